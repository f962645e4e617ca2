"""The index of a batch, as CSV and XLSX."""

import csv
import io
from collections.abc import Iterator, Sequence
from typing import Any

from sprocketgen.export.catalogue.summary import COLUMNS, DESCRIPTIONS, WIDTH, Entry


def _cells(entry: Entry) -> dict[str, Any]:
    """Return a part's cells by their headings. Programs rely on the order, so a new column goes last."""
    summary = entry.summary or {"values": {}, "unconfirmed": []}
    values = {symbol: round(value, 4) for symbol, value in summary["values"].items()}
    return {
        "row": entry.row,
        "name": entry.name,
        "chain": summary.get("chain", entry.fields.get("chain")),
        "status": entry.status,
        "units": summary.get("units"),
        **{symbol: values.get(symbol) for symbol in COLUMNS},
        "mass unit": {"mm": "kg", "in": "lb"}.get(summary.get("units", "")),
        "unconfirmed": " ".join(summary["unconfirmed"]),
        "form": summary.get("form"),
        "remarks": entry.remarks,
        "files": "; ".join(name for kind, name in entry.files.items() if kind != "thumbnail"),
        **{heading: entry.description(heading) for heading in DESCRIPTIONS},
        WIDTH: values.get(WIDTH),
    }


_HEADER = list(_cells(Entry(row=0, name="", fields={}, files={}, summary=None, problem="")))
_WIDTHS = {"name": 26, "chain": 16, "form": 28, "remarks": 40, "files": 40, "mount": 30, "keyway": 20}
_WIDTHS |= {"material": 12, "bolt pattern": 22, WIDTH: 14}
# This number format shows the †, while the cell stays a number.
_UNCONFIRMED = 'General" †"'


def _carried(entries: Sequence[Entry]) -> list[str]:
    """Return the headings of the user's own columns, which are carried over from the table of parts."""
    return list(dict.fromkeys(heading for entry in entries for heading in entry.carried))


def _rows(entries: Sequence[Entry]) -> Iterator[list[Any]]:
    carried, ours = _carried(entries), {heading.casefold() for heading in _HEADER}
    yield [*_HEADER, *(f"{name} (table)" if name.casefold() in ours else name for name in carried)]
    for entry in entries:
        yield [*_cells(entry).values(), *map(entry.carried.get, carried)]


def index_csv(entries: Sequence[Entry]) -> bytes:
    """Return the index as UTF-8 with a BOM, for Excel. Text that looks like a formula gets an apostrophe."""
    stream = io.StringIO()
    csv.writer(stream).writerows(
        [f"'{cell}" if isinstance(cell, str) and cell.startswith(tuple("=+-@")) else cell for cell in row]
        for row in _rows(entries)
    )
    return stream.getvalue().encode("utf-8-sig")


def index_xlsx(entries: Sequence[Entry]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("parts")
    sheet.freeze_panes = "C2"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(_HEADER) + len(_carried(entries)))}{len(entries) + 1}"
    for heading, width in _WIDTHS.items():
        sheet.column_dimensions[get_column_letter(_HEADER.index(heading) + 1)].width = width

    def text(value: str, is_heading: bool) -> Any:
        cell = WriteOnlyCell(sheet, value)
        # Otherwise =1+1 would be a formula, and #N/A an error.
        cell.data_type = "s"
        if is_heading:
            cell.font = Font(bold=True)
        return cell

    for entry, row in zip((None, *entries), _rows(entries), strict=True):
        cells = [text(cell, entry is None) if cell and isinstance(cell, str) else cell for cell in row]
        for symbol in entry.summary["unconfirmed"] if entry and entry.summary else ():
            at = _HEADER.index(symbol)
            cells[at] = WriteOnlyCell(sheet, row[at])
            cells[at].number_format = _UNCONFIRMED
        sheet.append(cells)
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
