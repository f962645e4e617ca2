"""Reads the words after `make`, `dims` or `mesh`, and lets flags override what they say."""

import re
from contextlib import suppress
from typing import Any

from sprocketgen.chains.naming.names import chain_or_none
from sprocketgen.chains.silent.names import find_silent_chain, is_silent_name
from sprocketgen.cli.commands.shared import note_override
from sprocketgen.core import InputError, quoted
from sprocketgen.core.field_names import field_label
from sprocketgen.parts.naming.part_names import is_part_name, read_part_name
from sprocketgen.parts.naming.shorthand import refines
from sprocketgen.parts.spec import PartSpec


def part_fields(words: list[str], flags: dict[str, Any]) -> dict[str, Any]:
    """Return the fields of a part. A flag overrides a word, so that a fix can be added to any command.

    >>> part_fields(["08B-1", "19"], {"bore": "20"})
    {'bore': '20', 'teeth': '19', 'chain': '08B-1'}
    """
    fields = dict(flags)
    is_lone_count = len(words) == 1 and "teeth" not in flags and words[0].isdigit()
    if is_lone_count and "chain" not in flags:
        advice = (
            "give a chain and a tooth count, such as 08B-1 19. Write #40 as 40, or your shell may drop it"
        )
        raise InputError("teeth", f"is missing; {advice}")
    is_chain_replaced = "chain" in flags and bool(words)
    if is_lone_count or _ends_in_teeth(words, "teeth" in flags, is_chain_replaced):
        *words, count = words
        if fields.setdefault("teeth", count) != count:
            note_override("teeth", flags["teeth"], f"the tooth count {quoted(count)}")
    name = " ".join(words)
    if not (is_chain_replaced and name):
        return _overriding(fields.get("chain", name), fields)
    chain = fields.pop("chain")
    if chain != name:
        note_override("chain", chain, f"the chain in {quoted(name)}")
    if is_part_name(chain) and not is_chain_name(chain):
        return _overriding(chain, flags)
    # In a part number such as 40B9, the last figure is the tooth count, even beside --teeth.
    has_teeth = "teeth" in fields and not ("teeth" in flags and _is_coded_part(name))
    return _overriding(name, fields, has_teeth, expand=True) | {"chain": chain}


def is_chain_name(name: str) -> bool:
    """Return whether every word of a text belongs to the name of a known chain."""
    if is_silent_name(name):
        with suppress(InputError):
            return not find_silent_chain(name).unused
        return False
    chain = chain_or_none(name)
    return chain is not None and not chain.unused


def _is_coded_part(name: str) -> bool:
    with suppress(InputError):
        return read_part_name(name) is not None
    return False


def _ends_in_teeth(words: list[str], has_teeth: bool, is_chain_replaced: bool) -> bool:
    """Return whether the last word is the tooth count, and not a piece of an unquoted name with spaces."""
    if len(words) < 2:
        return False
    start, whole = " ".join(words[:-1]), " ".join(words)
    try:
        PartSpec.rule("teeth").parse(words[-1])
    except ValueError:
        if has_teeth:
            # Even a tooth count that is out of range can be overridden.
            is_number = re.fullmatch(r"[\d.]+", words[-1]) is not None
            return is_number and is_chain_name(start) and not is_chain_name(whole)
        # The last word may belong to a part number, like the bore in 40BS17 3/4. Otherwise it is taken
        # as the teeth, so that the error message is about them.
        return words[-1].startswith("-") or not is_part_name(whole)
    if has_teeth:
        is_numbers = re.fullmatch(r"[\d.]+", words[0] + words[-1]) is not None
        return is_numbers or (is_chain_name(start) and (is_chain_replaced or not is_chain_name(whole)))
    # 50B is not a chain, but 50B 17T is a part number.
    if re.search(r"(?i)\d[abc]$", start) and not chain_or_none(start) and is_part_name(whole):
        return False
    # In "08B-1 z = 19", the count stays with the name, which is read as a part number.
    return not re.search(r"(?i) [zt] ?=?$", start)


def _overriding(
    name: str, fields: dict[str, Any], has_teeth: bool | None = None, expand: bool = False
) -> dict[str, Any]:
    """Return the fields with `name` as their chain. A part number is expanded if a field contradicts it."""
    number = read_part_name(name, "teeth" in fields if has_teeth is None else has_teeth) if name else None
    if number is None:
        return fields | {"chain": name}
    changes = {
        field: value
        for field, value in fields.items()
        if (field in number.fields and not _is_same(field, value, number.fields[field]))
        or (field in number.implied and not refines(field, _parsed(field, value), number.implied[field]))
    }
    if not (changes or expand):
        return fields | {"chain": name}
    for field, value in changes.items():
        note_override(field, value, f"the {field_label(field)} in {quoted(name)}")
    kept = {field: value for field, value in fields.items() if field not in changes}
    expanded = PartSpec.expand_shorthand(kept | {"chain": name})
    if "hub" in changes and _is_same("hub", changes["hub"], "A") and "hub_diameter" not in fields:
        # The part number of a blank brings a hub diameter, which a plate sprocket would refuse.
        expanded.pop("hub_diameter", None)
    return expanded | changes


def _parsed(field: str, value: Any) -> Any:
    """Return a field's validated value. A bad one stays as it is, and is refused when the part is built."""
    try:
        return PartSpec.rule(field).parse(value)
    except ValueError:
        return value


def _is_same(field: str, first: Any, second: Any) -> bool:
    return bool(_parsed(field, first) == _parsed(field, second))
