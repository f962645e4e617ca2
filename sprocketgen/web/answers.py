"""What the server says to each question. The slow ones run in a worker process, so all is plain data."""

import io
import zipfile
from typing import Any

from sprocketgen.api.rating import select
from sprocketgen.errors import CheckError, InputError
from sprocketgen.export.command_line import command_line
from sprocketgen.export.folder import file_stem
from sprocketgen.export.formats import SUFFIXES, Exporter
from sprocketgen.export.sheet import Sheet
from sprocketgen.export.toml_file import toml_text
from sprocketgen.parts.spec import PartSpec
from sprocketgen.records import failure_text
from sprocketgen.web.picture import field_of, picture

Fields = dict[str, str]
DOWNLOADS = (*SUFFIXES, "toml", "zip")


def _sheet(fields: Fields) -> Sheet:
    spec = PartSpec.parse(fields)
    spec.refuse(("fem",), "is too slow for the page; use `sprocketgen rate --fem`")
    return Sheet.of(spec)


def preview(fields: Fields) -> dict[str, Any]:
    sheet = _sheet(fields)
    given = sheet.part.spec.given()
    return {
        "sheet": sheet.as_json(),
        "picture": picture(sheet.part, sheet.checks),
        "remedies": [
            {"field": field_of(check), "status": check.status, "text": f"{check.name}: {check.remedy}"}
            for check in sheet.checks
            if check.remedy
        ],
        "command": command_line("make", given, ("chain", "teeth")),
        "toml": toml_text(given),
    }


def download(fields: Fields, kind: str) -> tuple[str, bytes]:
    """The file's name and bytes. As with the command, a part that fails a check gives none."""
    sheet = _sheet(fields)
    if failures := failure_text(sheet.checks):
        raise CheckError(failures)
    exporter, stem = Exporter(sheet), file_stem(sheet.part.name)

    def file(kind: str) -> tuple[str, bytes]:
        if kind == "toml":
            return f"{stem}.toml", toml_text(sheet.part.spec.given()).encode()
        return stem + SUFFIXES[kind], exporter.render(kind)

    if kind != "zip":
        return file(kind)
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for each in DOWNLOADS[:-1]:
            archive.writestr(*file(each))
    return f"{stem}.zip", stream.getvalue()


def solid(fields: Fields) -> bytes:
    return Exporter(_sheet(fields)).render("stl")


def drawing(fields: Fields) -> bytes:
    from sprocketgen.export.drawing.svg_sheet import svg_sheet

    return svg_sheet(Exporter(_sheet(fields)).page)


def drives(fields: Fields) -> dict[str, Any]:
    return select(**fields).sheet()


def diagram(fields: Fields, rank: int) -> bytes:
    selection = select(**fields)
    ratings = [*selection.drives, *([selection.closest] if selection.closest else [])]
    if not 1 <= rank <= len(ratings):
        raise InputError("rank", f"there is no drive {rank}")
    return ratings[rank - 1]._plot("svg")
