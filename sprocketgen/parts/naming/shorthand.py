"""Expands values that stand for several fields: a sprocket's name, or a bore with its shape or fit."""

import math
import re
from collections.abc import Mapping
from typing import Any

from sprocketgen.chains.naming.feature_words import feature_text
from sprocketgen.chains.naming.names import chain_or_none
from sprocketgen.chains.naming.spellings import normalised_name
from sprocketgen.chains.roller.table import RollerChain
from sprocketgen.chains.spec import ReadName, refuse_unknown_chain
from sprocketgen.core import FieldRef, InputError, Message, quoted
from sprocketgen.core.inputs.fields import NO
from sprocketgen.core.inputs.model import Model
from sprocketgen.core.inputs.unused import UnusedInput
from sprocketgen.geometry.pitch_circle import pitch_diameter
from sprocketgen.mounts.registry import BORE_FIELDS
from sprocketgen.parts.materials import find_material
from sprocketgen.parts.naming.part_names import LONGEST_PART_NAME, read_part_name
from sprocketgen.parts.naming.shop_wording import ABSENT, read_wording

# Other fields that give a feature its size.
_ALSO_GIVEN_BY = {
    "bore": (*BORE_FIELDS, "stock", "stock_maker", "bolt_pattern"),
    "spline": ("bore_outline",),
    "bolt_pattern": ("bolts", "bolt_angles"),
}
_SIZE_THE_HUB = ("hub_diameter", "bore", *BORE_FIELDS, "stock", "stock_maker")
_SIZE_AND_FIT = re.compile(r"(.*\d[^H]{0,6}?) ?\(?(H\d\d?)\)?")
_BLANK_NOTE = Message(
    "This part number gives no bore or hub diameter, so the sprocket is a blank with a typical hub diameter. "
    "Give `bore` for a finished bore, or add `stock = true` for a catalogue hub and pilot bore."
)
# In pitches: about where the hubs of stock sprockets stop growing.
_LARGEST_BLANK_HUB = 6


def blank_hub(chain: RollerChain, teeth: float) -> float:
    """Return a blank's hub diameter in whole mm, within the largest of ANSI B29.1 and of the ČSN tables.

    >>> blank_hub(chain_or_none("40"), 17)
    51.0
    """
    d = pitch_diameter(chain.pitch, teeth)
    link = max(0.6 * chain.pitch, chain.roller) if chain.is_double_pitch else chain.pitch
    ansi, csn = d * math.cos(math.pi / teeth) - link - 0.76, d - 1.4 * link
    return float(math.floor(min(ansi, csn, _LARGEST_BLANK_HUB * link)))


def with_part_name(model: type[Model], fields: dict[str, Any]) -> dict[str, Any]:
    """Replace a part number, or a name with words for features, by the fields that it gives."""
    name = fields.get("chain")
    if not isinstance(name, str):
        return fields
    if not (number := read_part_name(name, "teeth" in fields)):
        if "teeth" not in fields:
            # If it is an unknown part number, that is the fault, and not the missing teeth.
            refuse_unknown_chain(name)
        return fields
    model.refuse_unknown(number.fields)
    stated = _merged(model, fields, number.fields, name)
    for needed, reason in number.needs.items():
        if not is_given(needed, stated):
            raise InputError(needed, "is missing; " + reason)
    result = number.usual | _with_implied(model, stated, number.implied, name)
    read = ReadName(name, number.notes, _unread(number.unread, name))
    notes = list(read.notes)
    is_sized = any(str(result.get(field)).lower() not in NO for field in _SIZE_THE_HUB)
    is_blank = number.values.get("hub") in ("B", "C") and not is_sized
    if is_blank and "teeth" in result and (roller_chain := chain_or_none(number.chain)):
        result["hub_diameter"] = blank_hub(roller_chain, _parsed(model, "teeth", result))
        notes.append(_BLANK_NOTE)
    return result | {"chain": ReadName(str(number.chain), notes, read.unused)}


def with_bore_words(model: type[Model], fields: dict[str, Any]) -> dict[str, Any]:
    """Replace a bore such as `1/2" hex` or `20 keyed` by its size and the fields that its words give."""
    bore = fields.get("bore")
    if not (isinstance(bore, str) and len(bore) <= LONGEST_PART_NAME and re.search(r"[^\W\d]{3}|[dD]", bore)):
        return fields
    wording = read_wording(bore, "bore")
    size = wording.fields.pop("bore", "")
    if not (size or wording.rest):
        # In this field, the one size of "20mm keyway" is the bore.
        size = wording.fields.pop("keyway_width", "")
    wording.wanted.pop("bore", None)
    has_size = size or (wording.rest and wording.rest != normalised_name(bore))
    if not has_size or wording.wanted or wording.unread:
        # The bore's own rule refuses it.
        return fields
    stated = _merged(model, fields | {"bore": f"{size} {wording.rest}".strip()}, wording.fields, bore)
    return _with_implied(model, stated, wording.implied, bore)


def is_given(name: str, fields: Mapping[str, Any]) -> bool:
    """Return whether the fields give the size of a feature that was only named."""
    return any(fields.get(field) for field in (name, *_ALSO_GIVEN_BY.get(name, ())))


def refines(name: str, value: Any, implied: Any) -> bool:
    """Return whether a field's parsed value is a case of what a word implies, as hub C is of "hub".

    >>> refines("hub", "C", "B"), refines("hub", "A", "B"), refines("material", "C45", "steel")
    (True, False, True)
    """
    if name != "material":
        return bool(value) and value != ABSENT.get(name)
    given, named = find_material(value), find_material(implied)
    if given is None or named is None:
        return str(implied).casefold() in str(value).casefold()
    # Only a family's name has a usual member.
    return given.family == named.family if named.usual else given.name.startswith(named.name)


def _unread(words: tuple[str, ...], text: str) -> list[UnusedInput]:
    """Report the words of a name that were not understood, spelt as the user typed them."""
    if not words:
        return []
    typed = {
        normalised_name(word): word
        for parts in (r"[\s,;()]+", r"[\s,;()/]+")
        for word in re.split(parts, text)
    }
    words = tuple(" ".join(typed.get(word, word) for word in phrase.split()) for phrase in words)
    listed, verb = ", ".join(map(quoted, words)), "is" if len(words) == 1 else "are"
    problem = f"{listed} in {quoted(text)} {verb} not understood and {verb} ignored"
    advice = "remove the unknown words from the name, and give any feature that they describe separately"
    return [UnusedInput("chain", problem, advice)]


def _contradiction(name: str, given: Any, source: str, says: object) -> InputError:
    template = "{} contradicts {}, which specifies {}; leave out {}, or make the two agree"
    return InputError(
        name, Message(template, quoted(given), quoted(source), feature_text(name, says), FieldRef(name))
    )


def _with_implied(
    model: type[Model], fields: dict[str, Any], implied: dict[str, Any], source: str
) -> dict[str, Any]:
    """Add the values that the words of `source` imply. A given field may refine them, but not deny them."""
    for name in filter(fields.__contains__, implied):
        if not refines(name, _parsed(model, name, fields), implied[name]):
            raise _contradiction(name, fields[name], source, implied[name])
    return implied | fields


def with_fit_apart(model: type[Model], fields: dict[str, Any]) -> dict[str, Any]:
    """Split a bore such as 20H7 into `bore` and `bore_fit`."""
    bore = fields.get("bore")
    if not (isinstance(bore, str) and (found := _SIZE_AND_FIT.fullmatch(bore.strip()))):
        return fields
    return _merged(model, fields | {"bore": found[1]}, {"bore_fit": found[2]}, bore)


def _parsed(model: type[Model], name: str, fields: dict[str, Any]) -> Any:
    try:
        return model.rule(name).parse(fields[name])
    except ValueError as error:
        raise InputError(name, error.args[0]) from None


def _merged(model: type[Model], fields: dict[str, Any], told: dict[str, Any], source: str) -> dict[str, Any]:
    """Add the values that `source` states. A given field may repeat one, but may not differ from it."""
    for name in filter(fields.__contains__, told):
        given, own = _parsed(model, name, fields), _parsed(model, name, told)
        if given != own:
            raise _contradiction(name, fields[name], source, told[name])
    return fields | told
