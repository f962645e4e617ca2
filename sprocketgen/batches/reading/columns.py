"""Finds a table's header, and what each column holds."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from sprocketgen.batches.reading.headings import (
    Heading,
    counted,
    doubt,
    is_about_trade,
    is_prose,
    known_heading,
)
from sprocketgen.batches.reading.mentions import mentions
from sprocketgen.batches.reading.vocabulary import meaning
from sprocketgen.batches.reading.words import suits
from sprocketgen.chains.roller.table import MOST_STRANDS
from sprocketgen.core import InputError, field_label, quoted

HEADER_WITHIN = 50
MOST_COLUMNS = 200
# In mm. A larger ID is an identifier.
_LARGEST_ID = 300
_STOCK = (
    "Its cells could mean that the part is in stock, or could ask for a catalogue hub and pilot bore. "
    'For the hub and bore, name the column "Stock hub".'
)


@dataclass(frozen=True)
class Column:
    """The meaning of one column.

    Attributes:
        field: The field that it gives. It is empty for a column of the user's own.
        unit: The unit or the fit in its heading.
        beside: The fields of the other columns.
        is_counted: Whether the # that starts its heading was read as "number of".
    """

    field: str
    unit: str = ""
    beside: frozenset[str] = frozenset()
    is_counted: bool = False


def heading_text(cell: object) -> str:
    return " ".join(str(cell or "").split())


def named_fields(cells: Sequence[object]) -> list[str]:
    """Return the field of each cell that clearly names one. A title like "Chain wheels 2026" names none."""
    names = []
    for text in map(heading_text, cells[:MOST_COLUMNS]):
        heading = known_heading(text)
        if name := counted(text) or (heading and heading.is_certain and "".join(heading.fields)):
            names.append(name)
    return names


def may_name_a_chain(cells: Sequence[object]) -> bool:
    """Return whether a row has a vague heading, such as Description, that could be over part numbers."""
    headings = filter(None, (known_heading(heading_text(cell)) for cell in cells[:MOST_COLUMNS]))
    return any(not heading.is_certain and {"chain", "name"} & set(heading.fields) for heading in headings)


def read_header(cells: Sequence[object], rows: Sequence[Sequence[Any]]) -> list[Column]:
    """Return the meaning of each column, or raise an InputError that lists the doubtful headings.

    The cells in `rows` decide what a vague heading, such as Type, stands for.
    """
    texts = [heading_text(cell) for cell in cells]
    if any(texts[MOST_COLUMNS:]):
        problem = f"the table has more than the limit of {MOST_COLUMNS} columns"
        raise InputError("header", f"{problem}; delete those that are not needed")
    headings = [known_heading(text) for text in texts]
    columns = _certain_columns(headings)
    doubts = {at: doubt(texts[at]) for at, heading in enumerate(headings) if heading is None}
    for at, text in enumerate(texts):
        if (name := counted(text)) and name not in [column.field for column in columns]:
            columns[at] = Column(name, is_counted=True)
    for at, heading in enumerate(headings):
        if heading and not heading.is_certain:
            free = [name for name in heading.fields if name not in [column.field for column in columns]]
            name, doubts[at] = _by_cells(free, _values(rows, at))
            columns[at] = Column(name)
    for at, text in enumerate(texts):
        if not (headings[at] or doubts.get(at)) and may_tell_of_part(text) and (spoken_of := mentions(text)):
            doubts[at] = f"It may describe the {field_label(spoken_of[0])}."
    taken = frozenset(column.field for column in columns)
    for at, text in enumerate(texts):
        if not (columns[at].field or doubts.get(at) or is_prose(text)) and may_tell_of_part(text):
            heading = headings[at]
            is_type = heading is not None and "hub" in heading.fields
            doubts[at] = _spoken_of(_values(rows, at), taken, is_type)
    told = [f"{quoted(texts[at])} is not a known heading. {why}" for at, why in sorted(doubts.items()) if why]
    if told:
        advice = "Use a field name as the heading, or start the heading with # to mark a column as your own"
        raise InputError("header", " ".join([*told, advice]))
    return [replace(column, beside=taken - {column.field}) for column in columns]


def may_tell_of_part(heading: str) -> bool:
    """Return whether a column of the user's own may describe the part: it has no # and is not commercial."""
    return bool(heading) and not heading.startswith("#") and not is_about_trade(heading)


def _values(rows: Sequence[Sequence[Any]], at: int) -> list[Any]:
    return [row[at] for row in rows if at < len(row) and heading_text(row[at]) not in ("", "-")]


def _spoken_of(values: list[Any], taken: frozenset[str], is_type: bool) -> str | None:
    """Return a doubt if a cell mentions a field that has no column. Under Type, a maker's code counts too."""
    for text in dict.fromkeys(value for value in values if isinstance(value, str)):
        code = meaning("(code)", text) if is_type else None
        for name in (*mentions(text), *filter(None, [code])):
            if name not in taken:
                return (
                    f"Its cell {quoted(text)} mentions the {field_label(name)}, which needs a {name} column."
                )
    return None


def _certain_columns(headings: list[Heading | None]) -> list[Column]:
    """Return a column for each heading. Only those whose heading is certain have their field yet."""
    certain = {at: known for at, known in enumerate(headings) if known and known.is_certain and known.fields}
    columns = [Column("")] * len(headings)
    ranks: dict[str, int] = {}
    for at, heading in sorted(certain.items(), key=lambda item: item[1].rank):
        name = heading.fields[0]
        if name not in ranks:
            columns[at], ranks[name] = Column(name, heading.unit), heading.rank
        # A part often has both a name and a number.
        elif name != "name" or heading.rank == ranks[name]:
            raise InputError("header", f"the table has two columns for {name}; keep only one")
    return columns


def _are_labels(values: list[Any], field: str) -> bool:
    """Return whether the numbers under a heading such as ID or Row are row labels, not bores or strands."""
    texts = [re.sub(r"\.0?$", "", str(value)) for value in values]
    if not all(text.isdecimal() and len(text) < 20 for text in texts):
        return False
    numbers = list(map(int, texts))
    if max(numbers) > (_LARGEST_ID if field == "bore" else MOST_STRANDS):
        return True
    is_rising = numbers == sorted(set(numbers))
    return is_rising and (numbers[0] == 1 or 2 < len(numbers) == numbers[-1] - numbers[0] + 1)


def _by_cells(fields: list[str], values: list[Any]) -> tuple[str, str | None]:
    """Return which of the fields a column's values suit, if any, and a doubt if that is unclear."""
    if not values:
        return "", None
    if fields in (["bore"], ["strands"]) and all(re.fullmatch(r"[\d.,/ ]+\D{0,4}", str(v)) for v in values):
        why = f"Its cells could be the {field_label(fields[0])}."
        return "", None if _are_labels(values, fields[0]) else why
    for name in fields:
        if name == "bore":
            continue
        share = sum(suits(name, value) for value in values) / len(values)
        if name == "name":
            is_suited = share == 1 and len(set(map(str, values))) == len(values)
        else:
            # Counts of stock may be 0 and 1 too. Elsewhere a bad cell fails its own row.
            is_suited = share == 1 if name == "stock" else share >= 0.5
        if is_suited and name == "stock":
            return "", _STOCK
        if is_suited:
            return name, None
        if share and name in ("hub", "strands"):
            return "", f"Some of its cells could be the {field_label(name)}."
    return "", None
