"""Reads a sprocket's name as a shop or a parts list gives it, and accounts for each of its words.

The words for features are taken out first. What remains must be a chain or a part number; any word that it
can only be read without is reported as unused.
"""

import re
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from sprocketgen.chains.naming.feature_words import feature_text
from sprocketgen.chains.naming.names import UnknownChainError, chain_or_none
from sprocketgen.chains.naming.part_numbers import MARKED_TEETH, PartNumber, coded_part_number, part_number
from sprocketgen.chains.naming.sizes import SIZES, of_pitch, possible_lengths
from sprocketgen.chains.naming.spellings import KNOWN_WORDS
from sprocketgen.chains.roller.equivalence import describe_groups, group_by_sprocket
from sprocketgen.chains.silent.names import is_silent_name
from sprocketgen.core import FieldRef, InputError, Message, mm, quoted
from sprocketgen.parts.naming.shop_wording import Wording, read_wording

LONGEST_PART_NAME = 200

# A colour, or the kind of chain that the sprocket is sold for.
_HARMLESS = re.compile(r"BLACK|BLUE|GOLD|RED|SILVER|[OX]-?RING")
_WORD = re.compile(r"(?:[^\s,;()]|(?<=\d),(?=\d))+")


@lru_cache(maxsize=1024)
def read_part_name(name: str, has_teeth: bool = False) -> PartNumber | None:
    """Return what a name says of a sprocket, or None if it names just a chain, or nothing that is known.

    `has_teeth` says that the tooth count is given beside the name. Raises InputError if the name is
    ambiguous.

    >>> number = read_part_name("Acme #25 Sprocket 16T 1/2 Hex")
    >>> number.fields, number.unread
    ({'teeth': 16.0, 'bore': '1/2in', 'bore_shape': 'hex'}, ('ACME',))
    """
    if len(name) > LONGEST_PART_NAME:
        return None
    if _is_roller_chain(name) or coded_part_number(name):
        return part_number(name, has_teeth)
    wording = read_wording(name)
    text = name if wording.is_empty else wording.rest
    try:
        number = _understood(text, has_teeth)
    except InputError:
        if wording.is_empty:
            raise
        # A number that is left over beside words for features is reported with them, and not refused.
        number = None
    number = number or _without_unknown_words(wording.rest, has_teeth)
    if number is None or (wording.is_empty and not number.fields):
        _refuse_pitch_alone(name, wording)
        number = part_number(text, has_teeth)
        if number is None and not wording.is_empty:
            # The chain is refused, or its ending reported, under its own name.
            number = PartNumber(name, text or name, {})
    return number and _with_wording(replace(number, typed=name), wording)


def is_part_name(name: str) -> bool:
    """Return whether a name gives a sprocket with its teeth, even one that cannot be made."""
    try:
        number = read_part_name(name)
    except InputError:
        return True
    return number is not None and "teeth" in number.fields


def _is_roller_chain(name: str) -> bool:
    chain = chain_or_none(name)
    return chain is not None and not chain.unused


def _understood(text: str, has_teeth: bool) -> PartNumber | None:
    """Return the reading of a text whose every word is known."""
    try:
        number = part_number(text, has_teeth) or PartNumber(text, text, {})
    except UnknownChainError:
        return None
    return number if is_silent_name(number.chain) or _is_roller_chain(number.chain) else None


def _without_unknown_words(text: str, has_teeth: bool) -> PartNumber | None:
    """Read a text without its unknown words, and list those as unread.

    All doubtful words are left out first. Then each is put back if the text can still be read with it.
    """

    def reading(left_out: list[tuple[int, int]]) -> PartNumber | None:
        kept = text
        for start, end in reversed(left_out):
            kept = f"{kept[:start]} {kept[end:]}"
        return _understood(" ".join(kept.split()).strip(" ,;-"), has_teeth)

    left_out = _doubtful_spans(text)
    # Without its "to", "25 to 60" would be a No. 25 sprocket of 60 teeth.
    marks_teeth = any(re.search(pattern, text) for pattern in MARKED_TEETH)
    sides = [(text[:start], text[end:]) for start, end in left_out]
    joins_numbers = any(re.search(r"\d", before) and re.search(r"\b\d+$", after) for before, after in sides)
    if (joins_numbers and not marks_teeth) or not (number := reading(left_out)):
        return None
    for span in list(left_out):
        # Among other unknown words, a letter is an article or a preposition, and not a hub's type.
        if span[1] - span[0] == 1 and len(left_out) > 1:
            continue
        others = [other for other in left_out if other != span]
        with suppress(InputError):
            if fuller := reading(others):
                number, left_out = fuller, others
    words = [text[start:end] for start, end in left_out]
    return replace(number, unread=tuple(word for word in words if not _HARMLESS.fullmatch(word)))


def _doubtful_spans(text: str) -> list[tuple[int, int]]:
    """Return the places of the words that are neither known nor a chain's name."""
    patterns = (*MARKED_TEETH, *KNOWN_WORDS, SIZES.pattern)
    matches = (found for pattern in patterns for found in re.finditer(pattern, text))
    known = {at for found in matches for at in range(*found.span())}
    spans: list[tuple[int, int]] = []
    was_size = False
    for word in _WORD.finditer(text):
        if not known.isdisjoint(range(*word.span())) or _may_name_a_chain(word[0]):
            continue
        is_size = bool(possible_lengths(word[0]))
        # A size goes with the unknown word beside it: "6mm thick" is not a bore.
        if spans and text[spans[-1][1] : word.start()] == " " and (is_size or was_size):
            spans[-1] = (spans[-1][0], word.end())
        else:
            spans.append(word.span())
        was_size = is_size
    return spans


def _may_name_a_chain(word: str) -> bool:
    try:
        return bool(chain_or_none(word) or is_silent_name(word) or part_number(word))
    except InputError as error:
        return not isinstance(error, UnknownChainError)


def _refuse_pitch_alone(name: str, wording: Wording) -> None:
    """Raise InputError if a name gives a pitch but no chain, and list the chains of that pitch."""
    rest = wording.rest
    for pattern in MARKED_TEETH:
        rest = re.sub(pattern, "", rest)
    if "pitch" not in wording.fields or re.search(r"\d", rest):
        return
    if chains := of_pitch(possible_lengths(wording.fields["pitch"].upper())):
        template = (
            "{} gives only the pitch, {}, which matches these chains: {}; "
            "measure the roller diameter and the inner width, then give the name of the chain"
        )
        listed = describe_groups(group_by_sprocket(chains))
        raise InputError("chain", Message(template, quoted(name), mm(chains[0].pitch), listed))


def _with_wording(number: PartNumber, wording: Wording) -> PartNumber:
    """Add what the words for features say to a part number. Raises InputError if the two disagree."""
    name = quoted(number.typed)
    for field in number.fields.keys() & wording.fields.keys():
        if (first := number.fields[field]) != (second := wording.fields[field]):
            both = feature_text(field, first), feature_text(field, second)
            raise InputError("chain", Message("{} gives both {} and {}; keep only one", name, *both))
    fields = number.fields | wording.fields
    needs: dict[str, str] = {
        field: Message(
            "{} mentions {} but gives no size. Add it, for example {}",
            name,
            feature_text(field),
            FieldRef(field, example),
        )
        for field, example in wording.wanted.items()
    }
    if "bore_shape" in fields:
        needs["bore"] = f"{name} gives the shape of the bore but not its size. Give the size, such as 20mm"
    if "keyway_width" in fields:
        needs["bore"] = (
            f"the size beside the keyway in {name} is read as the key width. Give the bore as well, "
            'or write "keyed" after the size if it is the bore'
        )
    return replace(
        number,
        fields=fields,
        implied=number.implied | wording.implied,
        needs=needs | number.needs,
        unread=(*number.unread, *wording.unread),
    )
