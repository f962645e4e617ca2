"""What a worker does for one part. Both jobs take and return plain data, so any executor can run them."""

from typing import Any

from sprocketgen.errors import CheckError
from sprocketgen.export.catalogue.summary import part_summary
from sprocketgen.export.formats import Exporter
from sprocketgen.export.sheet import Sheet
from sprocketgen.parts.spec import PartSpec
from sprocketgen.records import failure_text


def check(fields: dict[str, Any]) -> dict[str, Any]:
    """The part's summary. Raises if it cannot be built or fails a check."""
    sheet = Sheet.of(PartSpec.parse(fields))
    if failures := failure_text(sheet.checks):
        raise CheckError(failures)
    return part_summary(sheet)


def render(fields: dict[str, Any], formats: tuple[str, ...]) -> list[bytes]:
    spec = PartSpec.parse(fields)
    # The checks have passed already, and only the sheet's own formats show them.
    exporter = Exporter(Sheet.of(spec, with_checks=bool({"json", "pdf", "drawing"} & set(formats))))
    return [exporter.render(each) for each in formats]
