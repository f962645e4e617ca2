"""Splits a list of numbers, in which a comma may be a separator or a decimal mark."""

import re

from sprocketgen.core import quoted

_SEPARATOR = r"\s*[;/]\s*|,?\s+|(?<=\d)[x×](?=\d)"
# A unit may stand apart from its number.
_SPACE_BEFORE_UNIT = r'(?<=\d)\s+(?=(?:mm|cm|in|inch|deg)\b|[°"])'


def split_list(text: str, counts: range, has_decimals: bool) -> list[str]:
    """Return the values in a text. `counts` are the numbers of values that the field takes.

    Raises ValueError if a comma can be read both ways.

    >>> [split_list(text, range(1, 9), True) for text in ("45 157,5 270", "0,90,180", "22.5,112.5 200")]
    [['45', '157,5', '270'], ['0', '90', '180'], ['22.5', '112.5', '200']]
    """
    pieces = re.split(_SEPARATOR, re.sub(_SPACE_BEFORE_UNIT, "", text.strip()))
    # In `pieces` every remaining comma is a decimal mark, and in `split_at_commas` it is a separator.
    pieces = [piece.strip(",") for piece in pieces if piece.strip(",")]
    split_at_commas = [value for piece in pieces for value in piece.split(",") if value]
    if not has_decimals or split_at_commas == pieces or "." in text:
        return split_at_commas
    if len(split_at_commas) not in counts:
        return pieces if len(pieces) in counts else split_at_commas
    commas = [(int(head), tail) for head, tail in re.findall(r"(?<!\d)(\d{1,9}),(?=(\d{1,9}))", text)]
    # Lists mostly rise, and decimals mostly have one or two places.
    suits_list = all(int(tail) > head and len(tail) > 1 and tail[0] != "0" for head, tail in commas)
    if len(pieces) == 1 or any(piece.count(",") > 1 for piece in pieces):
        has_short_drop = any(len(tail) < 3 and int(tail) < head for head, tail in commas)
        if len(counts) == 1 or not has_short_drop:
            return split_at_commas
    elif len(pieces) not in counts:
        return split_at_commas
    elif not suits_list:
        return pieces
    advice = "write decimals with a point and put spaces between the values, such as 45 157.5 270"
    raise ValueError(f"a comma in {quoted(text)} could be a decimal mark or a separator; {advice}")
