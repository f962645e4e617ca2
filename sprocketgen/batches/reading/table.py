"""Reads a batch's table, in any of its formats, into the fields of each row."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Annotated, Any

from pydantic import Field

from sprocketgen.batches.reading.columns import heading_text, may_tell_of_part
from sprocketgen.batches.reading.grid_rows import TableRow, grid_rows
from sprocketgen.batches.reading.grids import LARGEST_TABLE, csv_grid, xlsx_grid
from sprocketgen.batches.reading.mentions import mentions
from sprocketgen.core import FieldRef, InputError, Message, did_you_mean, notify, quoted
from sprocketgen.core.inputs.fields import Number, Switch, Text, Whole
from sprocketgen.core.inputs.files import read_bytes, read_document, with_duty_fields
from sprocketgen.core.inputs.model import Model, normalised
from sprocketgen.core.inputs.outline_paths import resolve_outline_paths
from sprocketgen.core.inputs.quantities import NUMBER

_MOST_REMARKS = 20
SAYS_INCHES = re.compile(
    r'(?i)\b(inch|zoll|дюйм|palc|imperial)|^[(\[]?(in\.?|")[)\]]?$|[(\[]in[)\]]|(units?:?|\bin) in\b'
)


class BatchSpec(Model):
    """The options of a batch."""

    heading = "Batch"

    title: Annotated[str | None, Text()] = Field(
        None, description='the title of the catalogue; by default "Sprocket catalogue"'
    )
    pattern: Annotated[str | None, Text()] = Field(
        None, description="the pattern for naming parts that have no name, such as {chain}_z{teeth:03}"
    )
    jobs: Annotated[int | None, Whole(1, 256)] = Field(
        None, description="the number of parts to make at the same time; by default one per processor core"
    )
    time_limit: Annotated[float, Number(0.1, 86_400, NUMBER)] = Field(
        300.0, description="the maximum time to spend on one part, in seconds"
    )
    dry_run: Annotated[bool, Switch()] = Field(False, description="check every row without writing any files")
    overwrite: Annotated[bool, Switch()] = Field(
        False, description="replace existing files that were edited or were not written by a batch"
    )
    sheet: Annotated[str | None, Text()] = Field(
        None, description="the worksheet to read from an XLSX file; by default the one that lists parts"
    )
    encoding: Annotated[str | None, Text(30)] = Field(
        None, description="the text encoding of a CSV file, such as cp1250; by default it is detected"
    )


@dataclass
class Table:
    """A table as it was read.

    Attributes:
        defaults: The [defaults] of a TOML file.
        settings: The title, pattern and formats of a TOML file.
        compared_headings: The user's own columns whose text is compared with the part.
        remarks: Texts outside the rows, which are compared with every part.
    """

    rows: list[TableRow]
    defaults: dict[str, Any] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)
    compared_headings: frozenset[str] = frozenset()
    remarks: list[str] = field(default_factory=list)


def read_table(path: Path, batch: BatchSpec) -> Table:
    """Read a CSV, XLSX or TOML table. A bad row fails alone, and a bad file raises InputError."""
    if path.suffix.lower() == ".toml":
        report_unused_reading(batch)
        return _toml_table(path)
    data = read_bytes(path, LARGEST_TABLE)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        problem = "this Excel file is in the old XLS format or has a password; save it as XLSX or CSV"
        raise InputError(str(path), problem)
    is_xlsx = data.startswith(b"PK\x03\x04")
    reason = (
        f"this option applies only to {'a CSV' if is_xlsx else 'an XLSX'} file, not {path.name}; leave it out"
    )
    batch.refuse(("encoding",) if is_xlsx else ("sheet",), reason)
    grid = xlsx_grid(data, path, batch.sheet) if is_xlsx else csv_grid(data, path, batch.encoding)
    rows = grid_rows(grid, path.name)
    return Table(
        [replace(row, fields=resolve_outline_paths(path.parent, row.fields)) for row in rows],
        compared_headings=frozenset(filter(may_tell_of_part, map(heading_text, grid.header))),
        remarks=[text for text in grid.remarks if mentions(text) or SAYS_INCHES.search(text)][:_MOST_REMARKS],
    )


def report_unused_reading(batch: BatchSpec) -> None:
    """Tell the user of the options that only a CSV or XLSX file would use."""
    for name in ("sheet", "encoding"):
        if getattr(batch, name):
            notify(Message("{} is not used, because it applies only to a CSV or XLSX file", FieldRef(name)))


def _toml_table(path: Path) -> Table:
    document = read_document(path)
    known = ("title", "pattern", "formats", "defaults", "part")
    for key in document:
        if key not in known:
            hint = did_you_mean(key, known) or " Put a part's fields under [[part]] or [defaults]."
            raise InputError(quoted(key)[1:-1], f"this is not a known key in a catalogue file.{hint}")
    parts, defaults = document.pop("part", []), document.pop("defaults", {})
    parts = [parts] if isinstance(parts, dict) else parts
    if not (isinstance(parts, list) and all(isinstance(table, dict) for table in (*parts, defaults))):
        problem = "each part must be under a line [[part]], and shared fields under a line [defaults]"
        raise InputError(str(path), problem)
    rows = []
    for number, part in enumerate(parts, 1):
        try:
            rows.append(TableRow(number, with_duty_fields(normalised(part))))
        except InputError as error:
            rows.append(TableRow(number, part, error=error))
    return Table(rows, with_duty_fields(normalised(defaults)), document)
