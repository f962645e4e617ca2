"""Reads CSV and XLSX files into rows of cells."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import Any

from sprocketgen.batches.reading.code_pages import code_page
from sprocketgen.batches.reading.columns import HEADER_WITHIN, MOST_COLUMNS, may_name_a_chain, named_fields
from sprocketgen.batches.reading.number_formats import Formatted, formatted
from sprocketgen.core import InputError, notify, quoted
from sprocketgen.core.inputs.files import decode, marked_encoding

MOST_PARTS = 20_000
LARGEST_TABLE = 10_000_000
_LARGEST_UNPACKED = 50_000_000


@dataclass(frozen=True)
class Unreadable:
    """A cell that has no usable value, and why."""

    problem: str


@dataclass(frozen=True)
class Grid:
    """The cells of a table.

    Attributes:
        rows: The rows under the header that are not empty, by their numbers in the spreadsheet.
        remarks: The texts above the header and in comment rows.
        formats: The cells whose number format changes how they look, by row number and column index.
    """

    header: list[Any]
    rows: dict[int, list[Any]]
    remarks: list[str]
    has_decimal_commas: bool = False
    formats: dict[tuple[int, int], Formatted] = field(default_factory=dict)


def _is_empty(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def _is_comment(row: list[Any]) -> bool:
    """Return whether a row is empty, a comment, a line of dashes, or the code fence of a pasted table."""
    if all(_is_empty(cell) or re.fullmatch(r"[-–—\s]+", str(cell)) for cell in row):
        return True
    return str(row[0]).startswith(("# ", "```")) and all(map(_is_empty, row[1:]))


def _header_index(rows: list[list[Any]]) -> tuple[int, int]:
    """Return how many fields the likeliest header row names, and that row's index."""
    scores = [len(named_fields(row)) for row in rows[:HEADER_WITHIN]] or [0]
    if rows and not any(scores):
        scores = [int(may_name_a_chain(row)) for row in rows[:HEADER_WITHIN]]
    return max(scores), scores.index(max(scores))


def _grid(rows: list[list[Any]], path: Path) -> Grid:
    """Sort a file's rows into the header, the rows of parts and the remarks."""
    score, index = _header_index(rows)
    if not score:
        advice = "start it with a row of headings, such as name, chain, teeth, bore"
        raise InputError(str(path), f"the table has no header row; {advice}")
    header = rows[index]
    remarks = [
        cell.strip()
        for row in (*rows[:index], *filter(_is_comment, rows[index + 1 :]))
        for cell in row
        if isinstance(cell, str) and cell.strip()
    ]
    counts = [sum(not _is_empty(cell) for cell in row) for row in rows[:index]]
    if above := [str(number) for number, count in enumerate(counts, 1) if count > 1]:
        notify(f"the text above the header in {path.name} is not used: row {', '.join(above)}")
    below = enumerate(rows[index + 1 :], index + 2)
    filled = {number: row for number, row in below if row != header and not _is_comment(row)}
    if len(filled) > MOST_PARTS:
        raise InputError(str(path), f"the table has more than the limit of {MOST_PARTS} rows; split it")
    return Grid(header, filled, list(dict.fromkeys(remarks)))


def _heading_count(text: str) -> int:
    """Return how many fields the header of a CSV text names, whatever its delimiter is."""
    lines = text[:20_000].splitlines()[:HEADER_WITHIN]
    return _header_index([re.split(r'"?[,;\t|]"?', line.strip('"')) for line in lines])[0]


def _has_sprocket_columns(rows: list[list[Any]]) -> bool:
    return bool(rows and {"chain", "teeth"} & set(named_fields(rows[_header_index(rows)[1]])))


def csv_grid(data: bytes, path: Path, encoding: str | None) -> Grid:
    """Read a CSV file, detecting its delimiter, its decimal mark and, unless it is given, its encoding."""
    try:
        codecs.lookup(encoding or "utf-8")
        text = decode(data, marked_encoding(data) or encoding or code_page(data, path, _heading_count), path)
    except LookupError:
        problem = f"{quoted(encoding)} is not a known text encoding; give one such as cp1250"
        raise InputError("encoding", problem) from None
    declared = re.match(r'"?sep=(.)"?.*\n', text, re.IGNORECASE)
    text = text[declared.end() :] if declared else text

    def rows(delimiter: str, most: int | None = None) -> list[list[Any]]:
        """Split the text into rows. Errors are ignored in a trial, which reads only the first `most`."""
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=not most)
        found: list[list[Any]] = []
        try:
            found.extend(islice(reader, most))
        except csv.Error as error:
            if not most:
                problem = f"row {len(found) + 1} is not valid CSV ({error})"
                advice = 'close any open quotes, and write "in" instead of the inch mark'
                raise InputError(str(path), f"{problem}; {advice}") from None
        return found

    candidates = declared[1] if declared else ",;\t|"
    delimiter = max(candidates, key=lambda mark: _header_index(rows(mark, HEADER_WITHIN))[0])
    grid = _grid(rows(delimiter), path)
    cells = [cell.strip() for row in grid.rows.values() for cell in row]
    commas, points = (
        any(re.fullmatch(rf"\d*{mark}(\d\d?|\d{{4,}})", cell) for cell in cells) for mark in (",", r"\.")
    )
    suggests_commas = delimiter == ";" or (delimiter != "," and commas)
    return replace(grid, has_decimal_commas=suggests_commas and not points)


def xlsx_grid(data: bytes, path: Path, sheet: str | None) -> Grid:
    """Read the worksheet named `sheet`, or else the only visible one that lists parts."""
    from openpyxl import load_workbook

    try:
        if sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(data)).infolist()) > _LARGEST_UNPACKED:
            limit = f"{_LARGEST_UNPACKED // 10**6} MB"
            raise InputError(str(path), f"the workbook unpacks to more than the limit of {limit}; split it")
        with warnings.catch_warnings(action="ignore"):
            book, formulas = (load_workbook(io.BytesIO(data), data_only=flag) for flag in (True, False))
    except InputError:
        raise
    except Exception:
        # A damaged workbook can raise anything.
        raise InputError(str(path), "the file cannot be read as XLSX; save it again as XLSX or CSV") from None
    names = [worksheet.title for worksheet in book.worksheets if worksheet.sheet_state == "visible"]
    if sheet is not None and sheet not in book.sheetnames:
        raise InputError("sheet", f"{path} has no worksheet {quoted(sheet)}; choose from {', '.join(names)}")
    formats = {name: _formats(book[name]) for name in ([sheet] if sheet else names)}
    cells = {name: _cells(book[name], formulas[name], formats[name], path) for name in formats}
    scores = {name: _header_index(rows)[0] for name, rows in cells.items()}
    tables = [name for name, score in scores.items() if score >= min(2, max(scores.values()))]
    # A price list beside the parts has part numbers and materials too.
    tables = [name for name in tables if _has_sprocket_columns(cells[name])] or tables
    if len(tables) > 1 and scores[tables[0]]:
        choices = ", ".join(map(quoted, tables))
        raise InputError("sheet", f"{path} has parts on several worksheets; choose one of {choices}")
    grid = _grid(cells[tables[0]] if tables else [], path)
    _report_hidden(book[tables[0]], grid, path)
    return replace(grid, formats=formats[tables[0]])


def _report_hidden(worksheet: Any, grid: Grid, path: Path) -> None:
    """Tell the user that hidden or struck-through rows, and hidden columns, are read like any other.

    They cannot be skipped, because a filter also hides rows that are still wanted.
    """
    hidden = {number for number, row in worksheet.row_dimensions.items() if row.hidden or row.height == 0}
    struck = {cell.row for cell in worksheet._cells.values() if cell.value is not None and cell.font.strike}
    for what, numbers in (("hidden rows", hidden), ("rows with struck-through cells", struck)):
        if read := sorted(numbers & grid.rows.keys()):
            listed = ", ".join(map(str, read[:20])) + (f" and {len(read) - 20} more" if read[20:] else "")
            notify(f"the {what} in {path.name} are also made: row {listed}; delete any that you do not want")
    spans = [(group.min, group.max) for group in worksheet.column_dimensions.values() if group.hidden]
    unseen = [cell for at, cell in enumerate(grid.header, 1) if any(low <= at <= top for low, top in spans)]
    if names := named_fields(unseen):
        notify(f"the hidden columns in {path.name} are also read: {', '.join(names)}")


def _formats(worksheet: Any) -> dict[tuple[int, int], Formatted]:
    return {
        (row, column - 1): formatted(cell.value, cell.number_format)
        for (row, column), cell in worksheet._cells.items()
        if type(cell.value) in (str, int, float) and cell.data_type != "e" and cell.number_format != "General"
    }


def _cells(
    worksheet: Any, formulas: Any, formats: dict[tuple[int, int], Formatted], path: Path
) -> list[list[Any]]:
    """Return a worksheet's values by row. `formulas` is the same worksheet, loaded with its formulas."""
    # Visit only the cells that exist, because formatting alone can make a worksheet a million rows long.
    # openpyxl has no public access to them, so pyproject.toml pins it to the series that has `_cells`.
    found: dict[tuple[int, int], Any] = {}
    for place, cell in worksheet._cells.items():
        if cell.data_type == "e":
            found[place] = Unreadable(f"the cell contains the error {cell.value}; correct its formula")
        elif cell.value is not None:
            styled = formats.get((place[0], place[1] - 1))
            found[place] = styled.exact if styled else cell.value
        elif cell.data_type != "str" and formulas.cell(*place).data_type == "f":
            advice = "open the file in a spreadsheet program and save it again"
            found[place] = Unreadable(f"the cell contains a formula with no stored result; {advice}")
    last_row, last_column = (max((place[axis] for place in found), default=0) for axis in (0, 1))
    if last_row > 2 * MOST_PARTS or last_column > MOST_COLUMNS:
        limit = f"{MOST_PARTS} rows or {MOST_COLUMNS} columns"
        raise InputError(str(path), f"the table has more than the limit of {limit}; split it")
    for merged in worksheet.merged_cells.ranges:
        # A cell merged down a column stands for each of its rows.
        for row in range(merged.min_row, min(merged.max_row, last_row) + 1):
            found[row, merged.min_col] = found.get((merged.min_row, merged.min_col))
    return [
        [found.get((row, column)) for column in range(1, last_column + 1)] for row in range(1, last_row + 1)
    ]
