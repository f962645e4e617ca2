"""Expands the ranges and lists in a row's chain, teeth, strands and bore."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from sprocketgen.chains.naming.names import chain_or_none, find_roller_chain, strands_in_name
from sprocketgen.chains.naming.sizes import SIZES
from sprocketgen.chains.naming.spellings import latin, normalised_name
from sprocketgen.chains.roller.table import RollerChain, roller_chains
from sprocketgen.chains.silent.names import is_silent_name
from sprocketgen.core import InputError, quoted
from sprocketgen.core.inputs.quantities import TEETH
from sprocketgen.parts.naming.part_names import LONGEST_PART_NAME, read_part_name
from sprocketgen.parts.spec import PartSpec

_TO = r"\s*(?:\bto\b(?! size)|\.\.+|…)\s*"
# Lighter or narrower variants of a standard size, as No. 41 is of No. 40. A range of chains skips them.
_BESIDE_THEIR_SERIES = (
    *("085", "25H", "425", "1/2x11/128", "1/2x5/32"),
    *("PR-12.7-10-1", "PR-12.7-9", "PR-12.7-18.2-1", "PR-15.875-23-1"),
)


def choices(fields: Mapping[str, Any]) -> dict[str, list[Any]]:
    """Return all the values of each field that may hold a range or a list."""
    found = {name: _numbers(name, fields[name]) for name in ("strands", "teeth") if name in fields}
    chains = {"chain": _chains(fields["chain"])} if "chain" in fields else {}
    bores = {"bore": fields["bore"]} if isinstance(fields.get("bore"), list) else {}
    for name, values in (result := chains | found | bores).items():
        if not values:
            raise InputError(name, "the list is empty; give at least one value")
    return result


def _numbers(field: str, value: Any) -> list[Any]:
    """Expand a cell of teeth or strands. Single values are left for the field to validate.

    >>> _numbers("teeth", "9-11, 45"), _numbers("strands", "1 to 3"), _numbers("teeth", "19,0")
    ([9, 10, 11, '45'], [1, 2, 3], ['19.0'])
    """
    if isinstance(value, list | tuple | range):
        # A range of any length is refused by its first value out of bounds.
        value = value[:1000] if isinstance(value, range) else value
        return [number for item in value for number in _numbers(field, item)]
    if not isinstance(value, str):
        return [value]
    text = re.sub(TEETH.marks, "", value.lower()) if field == "teeth" else value
    # No sprocket has 0 or 5 teeth, so such a digit after a comma is a decimal.
    text = re.sub(r"(?<=\d),(?=(?:0+|50*)\b(?<!,50))" if field == "teeth" else r"(?<=\d),(?=0+\b)", ".", text)
    numbers: list[Any] = []
    for piece in filter(None, re.split(r"[,;\s]+", re.sub(rf"{_TO}|\s*[-–]\s*", "-", text))):
        if ends := re.fullmatch(r"(\d+)-(\d+)", piece):
            try:
                first, last = (int(PartSpec.rule(field).parse(end)) for end in ends.groups())
            except ValueError as error:
                raise InputError(field, f"in the range {quoted(piece)}, {error}") from None
            if last < first:
                raise InputError(field, f"the range {quoted(piece)} runs backwards; write {last}-{first}")
            numbers += range(first, last + 1)
        elif re.fullmatch(r"[\d.]+", piece):
            numbers.append(piece)
        else:
            # Not a list after all: the field's own message will say what is wrong with it.
            return [value]
    return numbers


def _chains(value: Any) -> list[Any]:
    """Expand a cell of chains into their names.

    >>> _chains("06B to 10B, 40"), _chains("ПР-12,7-18,2, 8x3,0")
    (['06B', '08B', '10B', '40'], ['ПР-12,7-18,2', '8x3,0'])
    """
    if isinstance(value, list | tuple):
        return [name for item in value for name in _chains(item)]
    if not isinstance(value, str):
        return [value]
    names: list[str] = []
    for piece in _listed(value.strip()):
        ends = re.split(rf"{_TO}|(?<=[ABab])\s*[-–]\s*(?=\d\d[ABab])", piece)
        names += _series(*ends) if len(ends) == 2 else [piece]
    return names


def _listed(text: str) -> list[str]:
    """Split a list of chains. A comma may instead be a decimal mark, or come before the tooth count."""
    if _is_one_name(text):
        return [text]
    pieces = re.split(r"\s*;\s*|\s*,\s+", text)
    names = [name for piece in pieces for name in ([piece] if _is_one_name(piece) else piece.split(","))]
    return list(filter(None, map(str.strip, names)))


def _is_one_name(text: str) -> bool:
    """Return whether a text with a comma or a semicolon in it is still a single name."""
    if not re.search("[,;]", text) or len(text) > LONGEST_PART_NAME:
        return False
    if is_silent_name(text) or re.search(r"(?i)(?:\b|\d)(?:П[РPВ]|P[RV])[ -]*\d", text):
        return not re.search(r";|,(?!\d)|\d\.\d", text) and not re.match(r"(?i)(ansi\s*)?sc", text)
    try:
        number = read_part_name(text)
    except InputError:
        return False
    # 25,35 is two chains, and not one with its teeth.
    has_marked_teeth = number and re.search(r"(?i)z ?=? ?\d|\d[ -]?[tzз齿]", text)
    has_features = number and number.values.keys() - {"teeth"}
    return bool(
        has_marked_teeth
        or has_features
        or (SIZES.search(latin(normalised_name(text))) and chain_or_none(text))
    )


def _series_of(chain: RollerChain) -> tuple[str, str]:
    """Return the key that the chains of a series share. For motorcycle chains it has the last digit."""
    if chain.is_ansi:
        return "ANSI", ""
    return chain.family, "" if chain.is_gost else chain.designation[-1]


def _series(first_name: str, last_name: str) -> list[str]:
    """Return the names of a series' chains from the first to the last, or raise InputError."""
    first, last = find_roller_chain(first_name), find_roller_chain(last_name)
    # A heavy chain or a maker's version is no step of a series.
    is_plain = all(replace(end, strands=1) in roller_chains() for end in (first, last))
    if (
        _series_of(first) != _series_of(last)
        or first.pitch > last.pitch
        or first.strands != last.strands
        or "H" in first.name + last.name
        or not is_plain
    ):
        problem = f"{quoted(first_name)} to {quoted(last_name)} is not a valid range"
        advice = "go from small to large in one series, such as 06B to 16B, or list the chains with commas"
        raise InputError("chain", f"{problem}; {advice}")
    ends = {first.designation, last.designation} - {"085"}
    steps = [
        chain
        for chain in roller_chains()
        if _series_of(chain) == _series_of(first) and first.pitch <= chain.pitch <= last.pitch
        if chain.designation not in _BESIDE_THEIR_SERIES or chain.designation in ends
    ]
    if not strands_in_name(first_name):
        return [chain.designation for chain in steps]
    if first.is_gost:
        return [replace(chain, strands=first.strands).name for chain in steps if chain.strand_pitch]
    return [f"{chain.designation}-{first.strands}" for chain in steps]
