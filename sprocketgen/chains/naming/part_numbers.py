"""Sprockets' part numbers, which hold the teeth, and often the strands, the hub and the bore.

The American form is that of Martin's "Sprocket Nomenclature": D160B16H 2 1/4 is two strands of No. 160,
a B hub, 16 hardened teeth and a bore of 2 1/4 in. Tsubaki's is RS40-1B17T.
"""

import re
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from sprocketgen.chains.naming.feature_words import feature_text
from sprocketgen.chains.naming.names import LONGEST_NAME, chain_or_none, find_roller_chain, strands_in_name
from sprocketgen.chains.naming.sizes import is_pitch_of
from sprocketgen.chains.naming.spellings import DOUBLE_PITCH, latin, normalised_name, without_trade_words
from sprocketgen.chains.roller.table import MOST_STRANDS, RollerChain
from sprocketgen.chains.silent.names import is_silent_name
from sprocketgen.core import INCH, InputError, Message, joined, quoted
from sprocketgen.core.inputs.hardness import USUAL

_STRANDS = {"D": 2, "E": 3, "F": 4}
_QD_BUSHINGS = "JA|SH|SDS|SK|SF|E|F|J|M|N"
# The hub of each type. BS and CS are bored to size, with a keyway and two set screws.
_HUBS = {"A": "A", "B": "B", "C": "C", "BS": "B", "CS": "C"}
_FINISHED = {"keyway": "auto", "set_screws": 2}
# Types that need a field which the number does not give.
_NEEDS = {
    r"[ABC]?T[BL]": ("bush", "a sprocket for a taper bush", "1610"),
    r"BB": ("bearing", "an idler with a ball bearing", "6203"),
}
_NUMBERED = re.compile(
    r"(?P<double>DS)?(?P<strands>[DEF])?(?P<hardened>H)?[ -]?(?:RS|#|ANSI |ASA |NO\.? ?)?"
    r"(?P<chain>\d\d[ABC](?=-[1-4])|C?\d{2,4}H?)(?:-(?P<count>[1-4]))?[ -]?"
    rf"(?P<type>[ABC]?T[BL]|BB|[BC]S|[ABC]|{_QD_BUSHINGS})(?P<hard>(?<=[ABCL])H)?-?(?P<teeth>\d{{1,3}})(?![\d.,/])(?P<rest>.*)"
)
_BORE = r"(?P<bore>(?:\d[ .-])?\d+/\d+|\d*[.,]?\d+) ?(?P<unit>MM|IN(?:CH)?|[\"”]|′′)?"
_BORE_AFTER_TEETH = re.compile(rf"(?:X ?)?(?P<before>BORE:? ?|BOHRUNG |[Ø⌀Φ] ?)?{_BORE}(?P<after> BORE)?")
_ENDING = re.compile(
    r"T?(?P<hardened>HT?|Q)?(?P<finished>F)?(?P<stainless>[ -]?SS)?"
    rf"(?:(?:[ X-]+){_BORE}(?: BORE)?)?"
)
_COUNT = r"\d{1,3}(?:[.,]5)?"
_WORDS = r"T|Z|TEETH|TOOTH|ZAE?HNE|ZUB\w*|Т|З|ЗУБ\w*"
# In 19Z 40 and 25T 40, the letter belongs to the number before it.
MARKED_TEETH = (
    rf"(?:(?<!\d)Z ?[=:-]? ?|Z[=:]?)(?P<teeth>{_COUNT})(?![\w/.])",
    rf"(?:(?<![^ ,;(X/-])|(?<=\d[FHT]))(?<!\d/)(?P<teeth>{_COUNT})[ -]?(?:{_WORDS})\b\.?",
    rf"(?<![A-Z])T[=:]?(?P<teeth>{_COUNT})(?![\w/.])",
)
# A smaller number in a name is never its teeth.
_LEAST_COUNT = 6
# A bare number that is larger than this is seldom the teeth of a vehicle's sprocket.
_MOST_BARE_TEETH = 89
# From these on, an even number may as well be a loop's links: of a vehicle's chain, and of any other.
_FEWEST_VEHICLE_LINKS, _FEWEST_LINKS = 60, 80


@dataclass(frozen=True)
class PartNumber:
    """The reading of a sprocket's part number.

    Attributes:
        typed: The number as the user gave it.
        chain: The name of its chain.
        fields: The part's other fields that the number gives.
        usual: The fields that go with those, unless the user says otherwise.
        needs: For each field that must be given beside the number, the reason.
        remarks: Sentences on other possible readings.
        implied: Defaults for features that the part must have in some form.
        unread: The words that were not understood.
    """

    typed: str
    chain: str
    fields: dict[str, Any]
    usual: dict[str, Any] = field(default_factory=dict)
    needs: dict[str, str] = field(default_factory=dict)
    remarks: tuple[str, ...] = ()
    implied: dict[str, Any] = field(default_factory=dict)
    unread: tuple[str, ...] = ()

    @property
    def values(self) -> dict[str, Any]:
        """Every field that the number sets when nothing else is given."""
        # The first operand only sets the order, and the last makes the number's own fields win.
        return self.fields | self.usual | self.implied | self.fields

    @property
    def notes(self) -> tuple[str, ...]:
        chain = self.chain if is_silent_name(self.chain) else find_roller_chain(self.chain).label
        told = [f"chain {chain}", *(feature_text(name, value) for name, value in self.values.items())]
        return (Message("{} is read as {}.", quoted(self.typed), joined(", ", told)), *self.remarks)


def part_number(name: str, has_teeth: bool = False) -> PartNumber | None:
    """Read a sprocket's part number. Return None for a chain's name, and for text that is neither.

    40B9 could be both. If the teeth are given separately (`has_teeth`), it is nine strands of ISO 40B.
    Otherwise it is a sprocket of nine teeth.

    >>> [(number.chain, number.fields) for number in map(part_number, ("D40B17", "428-14T"))]
    [('40-2', {'teeth': 17.0, 'hub': 'B'}), ('428', {'teeth': 14.0})]
    """
    return _part_number(name, has_teeth) if len(name) <= LONGEST_NAME else None


@lru_cache(maxsize=1024)
def _part_number(name: str, has_teeth: bool) -> PartNumber | None:
    if is_silent_name(name):
        return _marked(name, name.upper())
    if chain := chain_or_none(name):
        if has_teeth or chain.strands < _LEAST_COUNT:
            return None
        # With a dash, 40B-9 stays nine strands.
        if number := _bare(name) if "-" in normalised_name(name) else _numbered(name, normalised_name(name)):
            return number
        problem = f"{quoted(name)} is read as a chain with {chain.strands} strands"
        advice = f"For a sprocket with {chain.strands} teeth, write {chain.everyday_name}-{chain.strands}T"
        raise InputError("teeth", f"is missing; {problem}. {advice}")
    return _numbered(name, normalised_name(name)) or _marked(name, normalised_name(name)) or _bare(name)


def coded_part_number(name: str) -> PartNumber | None:
    """Return the reading of a name that is wholly a maker's code, such as 40B17, and None for any other."""
    try:
        return _numbered(name, normalised_name(name))
    except InputError:
        return None


def _numbered(name: str, text: str) -> PartNumber | None:
    """Read a maker's code of strands, chain, hub type, teeth and bore, such as D40B17 or RS40-1B17T."""
    text, says_double_pitch = re.subn(DOUBLE_PITCH, " ", text)
    found = _NUMBERED.fullmatch(latin(without_trade_words(text)))
    ending = found and _ENDING.fullmatch(found["rest"])
    if not (found and ending and int(found["teeth"]) >= _LEAST_COUNT):
        return None
    number, kind = found["chain"], found["type"]
    remarks: tuple[str, ...] = ()
    # 40 is both an ANSI number and an ISO size, and then the ANSI chain is meant.
    is_iso_size = number.isdigit() and not chain_or_none(number.lstrip("0"))
    if is_iso_size and re.fullmatch(r"[ABC](?:T[BL]|S)?", kind):
        if kind[0] == "A" and chain_or_none(other := number + "B"):
            remarks = (f"If the A means a plate sprocket for chain {other}, give that chain instead.",)
        # In 08B17 the letter is the chain's series, and so says nothing of the hub.
        number, kind = number + kind[0], kind if len(kind) > 1 else ""
    if not chain_or_none(number):
        return None
    if not (kind or found["count"] or found["strands"]):
        _refuse_hidden_strands(name, number, found["teeth"], ending)
    if says_double_pitch:
        number = find_roller_chain(f"{number} double pitch").everyday_name
    letter = "D" if found["double"] else found["strands"]
    counts = {_STRANDS.get(letter), found["count"] and int(found["count"])} - {None}
    if len(counts) > 1:
        raise InputError("chain", f"{quoted(name)} gives two different numbers of strands; keep only one")
    fields: dict[str, Any] = {"teeth": float(found["teeth"])}
    usual: dict[str, Any] = {"material": "stainless steel"} if ending["stainless"] else {}
    if kind in _HUBS:
        fields["hub"] = _HUBS[kind]
    elif re.fullmatch(_QD_BUSHINGS, kind):
        fields["bush"] = kind
    needs = {
        needed: f"{quoted(name)} is {what}. Give the size of the {needed}, such as {example}"
        for pattern, (needed, what, example) in _NEEDS.items()
        if re.fullmatch(pattern, kind)
    }
    if found["double"]:
        needs["strand_pitch"] = (
            f"{quoted(name)} is a sprocket for two single chains, and the row spacing varies between makers. "
            "Give the distance from the face of one row to the same face of the other"
        )
    if quantity := re.search(r" X(\d+)$", found["rest"]):
        problem = f"the x{quantity[1]} in {quoted(name)} could be a quantity or a bore"
        raise InputError("chain", f"{problem}; for a bore, write {quantity[1]}in or {quantity[1]}mm")
    if ending["bore"]:
        fields["bore"] = _bore(name, ending["bore"], ending["unit"])
    if kind in ("BS", "CS") or ending["finished"]:
        usual |= _FINISHED
        needs["bore"] = f"{quoted(name)} has a finished bore. Give its diameter, such as 3/4in"
    implied = {}
    if found["hardened"] or found["hard"] or ending["hardened"]:
        implied["hardness"] = USUAL
        if ending["stainless"]:
            needs["hardness"] = (
                f'{quoted(name)} is hardened stainless steel. Give a hardness such as "40-45 HRC"'
            )
    chain = f"{number}-{counts.pop()}" if counts else number
    return PartNumber(name, chain, fields, usual, needs, remarks, implied)


def _refuse_hidden_strands(name: str, chain: str, teeth: str, ending: re.Match[str]) -> None:
    """Raise InputError if a digit could be an ISO name's strands, as the 2 of 08B17-2 or 08B217 could."""
    if ending["bore"] in ("1", "2", "3") and not ending["unit"]:
        count = ending["bore"]
        advice = f"write {chain}-{count} Z{teeth} for the strands, or {chain}{teeth}-{count}in for the bore"
        problem = f"the last {count} in {quoted(name)} could be the number of strands or the bore"
        raise InputError("chain", f"{problem}; {advice}")
    if re.fullmatch(r"[1-3][1-9]\d", teeth):
        advice = f"write {chain}-{teeth[0]} Z{teeth[1:]} or {chain} Z{teeth}"
        raise InputError("chain", f"{quoted(name)} could have {teeth[1:]} or {teeth} teeth; {advice}")


def _bore(name: str, size: str, unit: str | None) -> str:
    """Return a bore with its unit. Without one it is in inches, and is refused if that is too large."""
    size = size.replace(",", ".")
    if unit == "MM":
        return f"{size}mm"
    if unit is None and "/" not in size and float(size) * INCH > 150:
        advice = f"for a bore, write {size}mm"
        raise InputError("chain", f"{quoted(name)} ends in {size}, which has no unit; {advice}")
    return f"{size}in"


def _marked(name: str, text: str) -> PartNumber | None:
    """Read a name in which the teeth stand anywhere, marked by a Z, a T or a word."""
    unknown = []
    for found in (match for pattern in MARKED_TEETH for match in re.finditer(pattern, text)):
        fields: dict[str, Any] = {"teeth": float(found["teeth"].replace(",", "."))}
        before, after = text[: found.start()].rstrip(" ,;(X/-"), text[found.end() :].lstrip(" ,;)-")
        rest = f"{before} {after}".strip()
        if is_silent_name(rest) and text.startswith(rest):
            return PartNumber(name, name[: len(rest)], fields)
        if fields["teeth"] < _LEAST_COUNT:
            continue
        # What stands on either side of the teeth must not join into a name: 40 17T B is not the chain 40B.
        apart = f"{before} ; {after}".strip(" ;")
        if chain_or_none(apart) and chain_or_none(rest):
            return PartNumber(name, rest, fields)
        # A Russian preposition after the teeth only looks like a hub's letter.
        with_type = _with_type(name, rest, found["teeth"]) if after.isascii() else None
        if number := with_type or _with_bore(name, found, fields):
            return number
        if re.search(r"\d", rest) and not is_silent_name(name):
            unknown.append(apart if chain_or_none(rest) else rest)
    if unknown:
        # The chain is refused under its own name, with the hints for that.
        find_roller_chain(unknown[0])
    return None


def _with_type(name: str, start: str, teeth: str) -> PartNumber | None:
    """Read a name whose chain seems to end in a hub type: 50B 17T is 50B17, as there is no chain 50B."""
    number = _numbered(name, start + teeth) if start[-1:].isalpha() else None
    return number if number and (len(number.fields) > 1 or number.needs) else None


def _with_bore(name: str, teeth: re.Match[str], fields: dict[str, Any]) -> PartNumber | None:
    """Read a name in which a bore follows the teeth, such as 428 14T 20mm."""
    start = teeth.string[: teeth.start()].rstrip(" ,;(X/-")
    after = re.sub(r"\b(?:FRONT|REAR|ENGINE|DRIVE|SPROCKET)\b", "", teeth.string[teeth.end() :])
    found = _BORE_AFTER_TEETH.fullmatch(after.strip(" ,;)-"))
    if not (found and (chain := chain_or_none(start))):
        return None
    # Marked as a diameter, a number that is far too large for inches is millimetres.
    is_metric = found["before"] and re.fullmatch(r"[1-9]\d+([.,]\d+)?", found["bore"])
    unit = found["unit"] or ("MM" if is_metric else None)
    if not (unit or "/" in found["bore"]):
        advice = f"for a bore, write {found['bore']}mm or {found['bore']}in"
        raise InputError("chain", f"{quoted(name)} ends in {found['bore']}, which has no unit; {advice}")
    bore = _bore(name, found["bore"], unit)
    if is_pitch_of(chain, bore.upper()) and not (found["before"] or found["after"]):
        problem = f"the {bore} in {quoted(name)} could be the pitch or the bore"
        raise InputError(
            "chain", f"{problem}; leave it out if it is the pitch, or write the word bore after it"
        )
    return PartNumber(name, start, fields | {"bore": bore})


def _bare(name: str) -> PartNumber | None:
    """Read a name that ends in the teeth without a mark, such as 08B-1-19, 428-14 or 520/45."""
    if not (found := re.fullmatch(r"(.*?[^ ,;/X-])( ?[,;/-] ?| )(\d{1,3})", normalised_name(name))):
        return None
    start, count = found[1], int(found[3])
    if not (chain := chain_or_none(start)):
        return _with_type(name, start, found[3])
    # In a GOST name, a number after a dash is the force.
    if chain.is_gost and found[2] == "-":
        return None
    if count < (MOST_STRANDS + 1 if strands_in_name(start) is None and chain.strand_pitch else _LEAST_COUNT):
        return None
    # 40/41 is two chains.
    if "/" in found[2] and (other := chain_or_none(found[3])) and other.pitch == chain.pitch:
        find_roller_chain(name)
    if _could_be_links(count, chain):
        problem = f"the {count} in {quoted(name)} could be the tooth count or the number of links"
        advice = f"write {start}-{count}T for teeth, or {start}-{count}L for links"
        raise InputError("chain", f"{problem}; {advice}")
    return PartNumber(name, start, {"teeth": float(count)})


def _could_be_links(count: int, chain: RollerChain) -> bool:
    if chain.strand_pitch:
        return count >= _FEWEST_LINKS and count % 2 == 0
    return count > _MOST_BARE_TEETH or (count >= _FEWEST_VEHICLE_LINKS and count % 2 == 0)
