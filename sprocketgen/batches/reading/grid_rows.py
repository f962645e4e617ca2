"""Reads the rows of a CSV or XLSX table into fields, and keeps the user's own columns beside them."""

import re
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

from sprocketgen.batches.reading.cells import carried_value, cell_fields
from sprocketgen.batches.reading.columns import Column, heading_text, read_header
from sprocketgen.batches.reading.grids import Grid
from sprocketgen.batches.reading.vocabulary import meaning
from sprocketgen.batches.reading.words import FREE_TEXT
from sprocketgen.core import InputError, field_label, notify, quoted
from sprocketgen.core.inputs.unused import UnusedInput
from sprocketgen.parts.spec import PartSpec


@dataclass(frozen=True)
class TableRow:
    """One row of a table as it was read, before defaults are added and ranges are expanded.

    Attributes:
        fields: Its fields. Of a row with an `error`, only the name is used.
        carried: Its cells in the user's own columns, by heading.
        error: Why it could not be read.
        unused: What the reading left out.
    """

    number: int
    fields: dict[str, Any]
    carried: dict[str, Any] = field(default_factory=dict)
    error: Exception | None = None
    unused: tuple[UnusedInput, ...] = ()


def grid_rows(grid: Grid, file_name: str) -> list[TableRow]:
    """Read the rows of a grid. A row of units under the header is applied, and rows of totals are skipped."""
    rows = dict(grid.rows)
    columns = read_header(grid.header, list(rows.values()))
    for cell, column in zip(grid.header, columns, strict=True):
        if column.is_counted:
            reading = f"the heading {quoted(cell)} in {file_name} is read as the field {column.field}"
            notify(f"{reading}; to mark the column as your own, start the heading with ##")
    for number, cells in grid.rows.items():
        is_first = number == next(iter(grid.rows))
        if is_first and (with_units := _with_units(grid.header, columns, list(rows.values()))):
            columns = with_units
            del rows[number]
        elif _gives_units(cells, columns):
            reason = "some do not suit their columns" if is_first else "it is not directly under the header"
            advice = 'put each unit in its heading, such as "bore (in)"'
            raise InputError(f"row {number}", f"this row gives units, but {reason}; {advice}")
    own = _own_headings(grid.header, columns)
    if own:
        headings = ", ".join(quoted(grid.header[at]) for at in own)
        notify(
            f"these columns of {file_name} are copied to the index and do not affect the parts: {headings}"
        )
    if totals := [number for number, cells in rows.items() if _is_total(cells, columns)]:
        notify(f"the totals in {file_name} are skipped: row {', '.join(map(str, totals[:20]))}")
        for number in totals:
            del rows[number]
    return [_row(number, columns, own, grid) for number in rows]


def _with_units(header: list[Any], columns: list[Column], rows: list[list[Any]]) -> list[Column] | None:
    """Return the columns with the units of the first row, or None if that is not a row of units."""
    units = [str(cell or "").strip(" -()[]") for cell in rows[0]]
    if not any(units) or any(re.fullmatch(r"[\d.,]+", unit) for unit in units):
        return None
    headings = []
    for heading, column, unit in zip_longest(header, columns, units):
        if column and column.field and unit:
            headings.append(f"{heading} {unit}")
        elif column or not unit:
            headings.append(heading)
        else:
            return None
    try:
        with_units = read_header(headings, rows[1:])[: len(columns)]
    except InputError:
        return None
    is_same = [column.field for column in with_units] == [column.field for column in columns]
    return with_units if is_same else None


def _gives_units(cells: list[Any], columns: list[Column]) -> bool:
    """Return whether a row has a unit in place of a size. Ignoring it would misread the other rows."""
    texts = {
        column.field: text
        for cell, column in zip(cells, columns, strict=False)
        if column.field and (text := heading_text(cell).strip(" -()[]"))
    }
    if any(re.search(r"\d", texts.get(name, "")) for name in ("chain", "teeth")):
        return False
    return any(
        PartSpec.rule(name).with_unit("1", meaning("(unit)", text) or text) is not None
        for name, text in texts.items()
        if not text[0].isdigit()
    )


def _own_headings(header: list[Any], columns: list[Column]) -> dict[int, str]:
    """Return the headings of the user's own columns by column index, made unique and without their #."""
    own: dict[int, str] = {}
    for at, (cell, column) in enumerate(zip(header, columns, strict=True)):
        if heading_text(cell) and not column.field:
            text = str(carried_value(heading_text(cell)))
            heading = re.sub(r"^#(?=\w)|^#(?=#)", "", text)
            own[at] = f"{heading} ({at + 1})" if heading in own.values() else heading
    return own


def _is_total(cells: list[Any], columns: list[Column]) -> bool:
    """Return whether a row is a line of totals.

    Such a row has no chain, and either starts with a word for "total" or has only numbers, all in the user's
    own columns.
    """
    filled = [(cell, column) for cell, column in zip(cells, columns, strict=False) if heading_text(cell)]
    fields = {column.field: cell for cell, column in filled if column.field}
    has_chains = any(column.field == "chain" for column in columns)
    is_numbers = all(re.fullmatch(r"[\d\s.,]+", str(carried_value(cell) or 0)) for cell, _ in filled)
    if has_chains and filled and is_numbers and not fields:
        return True
    label = next((str(cell) for cell, _ in filled if isinstance(cell, str)), "")
    first_word = re.split(r"[\s:(]", label.strip())[0]
    if meaning("(total)", label) is None and meaning("(total)", first_word) is None:
        return False
    return bool(fields.get("chain" if has_chains else "teeth", label) == label)


def _row(number: int, columns: list[Column], own: dict[int, str], grid: Grid) -> TableRow:
    cells = grid.rows[number]
    carried = {heading: carried_value(cells[at]) if at < len(cells) else None for at, heading in own.items()}
    fields: dict[str, Any] = {}
    unused = []
    try:
        for at, (cell, column) in enumerate(zip_longest(cells, columns)):
            if column and column.field:
                if (styled := grid.formats.get((number, at))) and column.field in FREE_TEXT:
                    cell = styled.shown
                elif styled and styled.is_rounded:
                    label = field_label(column.field)
                    problem = f"the {label} cell shows {styled.shown}, but its full value, {cell}, is used"
                    advice = "show all of its decimals, or type the value that you mean"
                    unused.append(UnusedInput(column.field, problem, advice))
                fields |= cell_fields(cell, column, grid.has_decimal_commas)
            elif at not in own and cell is not None and str(cell).strip():
                advice = "add a heading, or put quotes around any value that contains a comma"
                raise InputError("row", f"{quoted(cell)} is in a column with no heading; {advice}")
    except Exception as error:
        unread = {column.field: cell for cell, column in zip(cells, columns, strict=False)}
        return TableRow(number, {"name": unread.get("name")}, carried, error)
    return TableRow(number, fields, carried, unused=tuple(unused))
