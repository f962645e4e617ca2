"""Turns a cell into field values, and undoes what spreadsheets do to cells."""

import datetime
import re
from typing import Any

from sprocketgen.batches.reading.columns import Column
from sprocketgen.batches.reading.grids import Unreadable
from sprocketgen.batches.reading.words import Nothing, value_of
from sprocketgen.chains.naming.names import chain_or_none
from sprocketgen.core import InputError, Message, quoted
from sprocketgen.core.inputs.fields import Number
from sprocketgen.mounts.registry import standard_key
from sprocketgen.parts.spec import PartSpec

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct")
_DATE = re.compile(
    r"\d{1,4}[./-]\d\d?[./-]\d{2,4}( .*)?|[^\W\d]{3,4}[.-]\d\d|\d\d?[.-][^\W\d]{3,4}|\d{5}|[IVX]+\.\d\d"
)
_AS_TEXT = "format the column as text and type the value again"


def cell_fields(cell: Any, column: Column, has_decimal_commas: bool) -> dict[str, Any]:
    """Return the fields that a cell gives, which is usually just its column's.

    An empty cell gives none. A cell that says no gives None, which cancels a default.
    """
    value = _value(cell, column, has_decimal_commas)
    if isinstance(value, Nothing):
        return {column.field: None}
    if value is None or not str(value).strip():
        return {}
    sized = _sized_fields(column.field, str(value))
    for name in sized.keys() & column.beside:
        problem = f"{quoted(value)} also gives the value of the column {name}; keep only one of them"
        raise InputError(column.field, problem)
    return sized or {column.field: value}


def carried_value(cell: Any) -> str | float | None:
    """Return a cell of the user's own column in a form that the index can hold."""
    if isinstance(cell, int | float) and not isinstance(cell, bool) and abs(cell) < 1e15:
        return cell
    if cell is None or isinstance(cell, Unreadable):
        return None
    text = str(cell).removesuffix(" 00:00:00") if isinstance(cell, datetime.date) else str(cell)
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ufffe\uffff]+", " ", text).strip() or None


def _value(cell: Any, column: Column, has_decimal_commas: bool) -> Any:
    """Return a cell as its field takes it: None if it is empty, or `Nothing` if it says no."""
    field = column.field
    if isinstance(cell, Unreadable):
        raise InputError(field, cell.problem)
    if isinstance(cell, float) and cell.is_integer():
        cell = int(cell)
    if isinstance(cell, str):
        cell = re.sub(r'^="(.*)"$', r"\1", cell.strip())
    if field == "chain":
        return _chain(cell)
    if isinstance(cell, datetime.date) and field == "date":
        return f"{cell:%Y-%m-%d}"
    if isinstance(cell, datetime.date | datetime.time | datetime.timedelta):
        raise InputError(field, f"the spreadsheet has turned this value into the date {cell}; {_AS_TEXT}")
    if cell is None or cell in ("", "-"):
        return None
    if (cell := value_of(field, cell)) is None or isinstance(cell, Nothing):
        return cell
    if field == "pitch" and re.fullmatch(r"(\d[ -])?\d+/\d+", str(cell)) and not column.unit:
        return f"{cell}in"
    if has_decimal_commas and isinstance(cell, str) and isinstance(PartSpec.rule(field), Number):
        if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", cell) and field in ("speed", "life", "density", "centre"):
            meanings = f"{cell.replace('.', ',')} or {cell.replace('.', '')}"
            raise InputError(field, f"{quoted(cell)} could mean {meanings}; write one of those")
        # Among tooth counts, a comma may also separate a list.
        if field != "teeth":
            cell = re.sub(r",(?=\d)", ".", cell)
    return _with_unit(field, str(cell), column.unit) if column.unit else cell


def _with_unit(field: str, cell: str, unit: str) -> str:
    """Add the heading's unit and fit to a cell, except where the cell has its own."""
    bare_unit = re.sub(r" ?H\d\d?$", "", unit)
    fit = "" if re.search(r"(?<![A-Za-z]{3})H\d", cell) else unit[len(bare_unit) :].strip()
    sized = PartSpec.rule(field).with_unit(cell, bare_unit) if bare_unit else cell
    return f"{sized} {fit}".strip()


def _chain(cell: Any) -> Any:
    """Restore a chain's name that a spreadsheet has changed.

    A spreadsheet turns 081 into 81, 40-2 into February 1940, and 25-2 into the 25th of February.
    """
    text = re.sub(r"^(\d+)[.,]0+$", r"\1", str(cell))
    guess = None
    if isinstance(cell, datetime.date):
        guess = f"{cell.year % 100 if cell.day == 1 else cell.day}-{cell.month}"
    elif parts := re.fullmatch(r"([a-z]{3})-(\d\d)|(\d\d)-([a-z]{3})", text.lower()):
        month = parts[1] or parts[4]
        guess = f"{parts[2] or parts[3]}-{_MONTHS.index(month) + 1}" if month in _MONTHS else None
    if guess and chain_or_none(guess):
        return guess
    looks_like_date = _DATE.fullmatch(text) and not chain_or_none(text) and "sc" not in text.lower()
    if isinstance(cell, datetime.date) or looks_like_date:
        problem = f"{quoted(cell)} is a date (spreadsheets turn names such as 40-2 into dates); {_AS_TEXT}"
        raise InputError("chain", problem)
    if cell is None:
        return None
    return f"0{text}" if re.fullmatch(r"8[1345]", text) else text


def _sized_fields(field: str, text: str) -> dict[str, Any]:
    """Return the fields of a cell that gives a size in place of a kind or a count, and none for other cells.

    >>> _sized_fields("keyway", "8x7"), _sized_fields("set_screws", "M6")
    ({'keyway': 'din', 'keyway_width': 8.0}, {'set_screw_size': 'M6'})
    """
    if field == "set_screws":
        return _set_screws(text)
    if field == "keyway" and re.match(r"[\d.].*[xX×х*]", text):
        return _keyway(text)
    return {}


def _set_screws(text: str) -> dict[str, Any]:
    text = re.sub(r"^(2.*?) ?(?:@|at) ?90 ?°?$", r"\1", text).replace("М", "M")
    if found := re.fullmatch(r"(\d)(?: ?[x×х] ?|[ -](?=M))(\S.*)", text):
        return {"set_screws": found[1], "set_screw_size": found[2]}
    if re.fullmatch(r"[Mm] ?\d.*|\d+/\d+.*", text):
        return {"set_screw_size": text}
    return {"set_screws": text} if text == "2" else {}


def _keyway(text: str) -> dict[str, Any]:
    if key := standard_key(text):
        return {"keyway": key[0], "keyway_width": key[1]}
    template = (
        "{} is not the width × height of a standard key; write yes, or a key size such as 6x6 or 1/4x1/4, "
        "or add the columns `keyway_width` and `keyway_depth`"
    )
    raise InputError("keyway", Message(template, quoted(text)))
