"""Reads the words after `make`, `dims` or `mesh`, and lets flags override what they say."""

import re
from contextlib import suppress
from typing import Any

from sprocketgen.chains.naming.names import chain_or_none
from sprocketgen.chains.silent.names import find_silent_chain, is_silent_name
from sprocketgen.chains.spec import ReadName
from sprocketgen.cli.commands.shared import note_override
from sprocketgen.core import InputError, quoted
from sprocketgen.core.field_names import field_label
from sprocketgen.parts.naming.part_names import is_part_name, read_part_name
from sprocketgen.parts.naming.shorthand import blank_hub, refines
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
    has_count = is_lone_count or _ends_in_teeth(words, "teeth" in flags, is_chain_replaced)
    if has_count:
        *words, count = words
        if fields.setdefault("teeth", count) != count:
            note_override("teeth", flags["teeth"], f"the tooth count {quoted(count)}")
    name = " ".join(words)
    number = read_part_name(name, True) if has_count and "teeth" not in flags else None
    if number and not _is_same("teeth", count, number.fields.get("teeth", count)):
        # Only a flag overrides. Two tooth counts among the words are refused when the part is built.
        return fields | {"chain": name}
    if not (is_chain_replaced and name):
        return _overriding(fields.get("chain", name), fields, has_teeth="teeth" in fields)
    chain = fields.pop("chain")
    if chain != name:
        note_override("chain", chain, f"the chain in {quoted(name)}")
    if is_part_name(chain) and not is_chain_name(chain):
        return _overriding(chain, flags, has_teeth="teeth" in flags)
    # In a part number such as 40B9, the last figure is the tooth count, even beside --teeth.
    return _overriding(name, fields, has_teeth=has_count, new_chain=chain)


def is_chain_name(name: str) -> bool:
    """Return whether every word of a text belongs to the name of a known chain."""
    if is_silent_name(name):
        with suppress(InputError):
            return not find_silent_chain(name).unused
        return False
    chain = chain_or_none(name)
    return chain is not None and not chain.unused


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


def _overriding(name: str, fields: dict[str, Any], has_teeth: bool, new_chain: str = "") -> dict[str, Any]:
    """Return the fields with `name` as their chain. A part number is expanded if anything overrides it."""
    number = read_part_name(name, has_teeth) if name else None
    if number is None:
        return fields | {"chain": new_chain or name}
    changes = {
        field: value
        for field, value in fields.items()
        if (field in number.fields and not _is_same(field, value, number.fields[field]))
        or (field in number.implied and not refines(field, _parsed(field, value), number.implied[field]))
    }
    if not (changes or new_chain):
        return fields | {"chain": name}
    for field, value in changes.items():
        note_override(field, value, f"the {field_label(field)} in {quoted(name)}")
    kept = {field: value for field, value in fields.items() if field not in changes}
    if "teeth" in number.fields:
        # Without the flag, the name is read again in the same way.
        kept.pop("teeth", None)
    expanded = PartSpec.expand_shorthand(kept | {"chain": name}) | changes
    # The note on how the number was read would now mislead, but doubts about its words still count.
    remarks = () if new_chain else number.remarks
    expanded["chain"] = ReadName(new_chain or number.chain, remarks, expanded["chain"].unused)
    if "hub_diameter" in expanded and "hub_diameter" not in fields | number.values:
        _refit_blank_hub(expanded)
    return expanded


def _refit_blank_hub(fields: dict[str, Any]) -> None:
    """Fit the hub that the part number of a blank brings to the overridden fields.

    It never grows, because a fix that changes the tooth count was tried with this hub.
    """
    chain, teeth = chain_or_none(fields["chain"]), _parsed("teeth", fields["teeth"])
    if _is_same("hub", fields["hub"], "A"):
        del fields["hub_diameter"]
    elif chain and isinstance(teeth, float | int):
        fields["hub_diameter"] = min(fields["hub_diameter"], blank_hub(chain, teeth))


def _parsed(field: str, value: Any) -> Any:
    """Return a field's validated value. A bad one stays as it is, and is refused when the part is built."""
    try:
        return PartSpec.rule(field).parse(value)
    except ValueError:
        return value


def _is_same(field: str, first: Any, second: Any) -> bool:
    return bool(_parsed(field, first) == _parsed(field, second))
