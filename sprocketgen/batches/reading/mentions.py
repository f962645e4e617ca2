"""Compares a part with text that is not read as a field: its name, a remark, or the user's own column."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any

from sprocketgen.batches.reading.vocabulary import words_of
from sprocketgen.chains.naming.feature_words import feature_text
from sprocketgen.chains.naming.names import chain_or_none
from sprocketgen.chains.naming.part_numbers import MARKED_TEETH, PartNumber
from sprocketgen.chains.naming.sizes import ROUNDING, possible_lengths
from sprocketgen.chains.naming.spellings import normalised_name
from sprocketgen.chains.roller.equivalence import share_sprocket
from sprocketgen.chains.roller.table import RollerChain
from sprocketgen.core import InputError, read_table
from sprocketgen.mounts.registry import key_width
from sprocketgen.parts.naming.part_names import LONGEST_PART_NAME, read_part_name
from sprocketgen.parts.naming.shop_wording import Wording, read_wording
from sprocketgen.parts.naming.shorthand import is_given, refines
from sprocketgen.parts.spec import PartSpec

_LONGEST_PHRASE = 3
# These count only as a whole cell, because in a sentence they may be about anything.
_PLAIN_ALONE = ("single", "double", "triple", "einfach", "flat", "disk", "scheibe", "oneside", "bothsides")
# A part number needs a marked tooth count, or a hub type between two numbers. 25-12 could be any number.
_NUMBER_MARKS = re.compile(r"(?i)z ?=? ?\d|\d ?-?[tzз齿]|\d ?[a-zавс]{1,3}-?\d\d|\d[abc][6-9]")
_MARKED_CHAIN = re.compile(
    r"(?<![\w.-])(?:# ?\d{2,3}H?(?:-\d)?|\d\d[AB](?:-\d)?|\d{2,3}H?(?= CHAIN))(?![\w.-])"
)
_GIVE_A_HUB = ("hub_diameter", "hub_length", "stock", "stock_maker", "bush", "bearing")


@cache
def _phrases() -> dict[str, dict[str, str]]:
    """Return the row of cell_words.csv for each phrase about a feature, by its words without spaces."""
    return {
        "".join(words_of(phrase)): row
        for row in read_table(__file__, "cell_words.csv")
        if row["field"] in ("strands", "hub", "(about)")
        for phrase in row["words"].split("|")
    }


@lru_cache(maxsize=4096)
def _wording(text: str) -> Wording:
    """Return the features that a text describes, including hubs and strands as table cells word them."""
    try:
        wording = read_wording(text[:LONGEST_PART_NAME])
    except ValueError:
        wording = Wording("", unread=[text])
    words = words_of(normalised_name(text[:LONGEST_PART_NAME]))
    for at in range(len(words)):
        for end in range(at + 1, min(at + _LONGEST_PHRASE, len(words)) + 1):
            phrase = "".join(words[at:end])
            if phrase in _phrases() and (phrase not in _PLAIN_ALONE or end - at == len(words)):
                field, value = _phrases()[phrase]["field"], _phrases()[phrase]["value"]
                if field == "(about)":
                    wording.wanted[value] = ""
                elif field not in wording.implied or value != "B":
                    wording.fields.setdefault(field, value)
    return wording


def mentions(text: str) -> list[str]:
    """Return the fields that a text speaks of.

    >>> mentions("Duplex mit Nabe"), mentions("Taper lock"), mentions("double-check the price")
    (['strands', 'hub'], ['bush'], [])
    """
    wording = _wording(text)
    return list(wording.fields | wording.implied | wording.wanted)


def disagreements(text: str, spec: PartSpec) -> list[str]:
    """Return what the text promises and the part does not have, each as a phrase."""
    wording, number = _wording(text), _number_in(text)
    exact, implied, wanted = dict(wording.fields), dict(wording.implied), set(wording.wanted)
    counts = {found["teeth"] for mark in MARKED_TEETH[:2] for found in re.finditer(mark, wording.rest)}
    if len(counts) == 1:
        exact["teeth"] = counts.pop()
    marked = [] if number else list(filter(chain_or_none, _MARKED_CHAIN.findall(wording.rest)))
    if len(marked) == 1:
        number = PartNumber(text, marked[0], {})
    if not (number or exact or implied or wanted or wording.unread):
        return []
    chain, unmet = spec.any_chain(), []
    if number:
        exact, implied = exact | number.fields, implied | number.usual | number.implied
        wanted |= number.needs.keys() - {"hardness"}
        if (named := chain_or_none(number.chain)) and isinstance(chain, RollerChain):
            # 08B Z19 does not say simplex, as 40B17 does.
            if named.strands > 1 or "hub" in number.fields or "-1" in number.chain:
                exact.setdefault("strands", named.strands)
            if not share_sprocket(chain_or_none(named.designation) or named, chain):
                unmet.append("chain " + named.everyday_name)
    made = dict(spec) | {
        "strands": chain.strands,
        "pitch": chain.pitch,
        "double_pitch": isinstance(chain, RollerChain) and chain.is_double_pitch,
        "hub": spec.hub or ("B" if any(getattr(spec, name) for name in _GIVE_A_HUB) else "A"),
        "keyway": "auto" if spec.keyway_width or spec.keyway_depth else spec.keyway,
        "keyway_width": key_width(spec),
        "set_screws": spec.set_screws or int(bool(spec.set_screw_size)),
    }
    lacking = [name for name in sorted(wanted) if not is_given(name, made)]
    lacking += [name for name, told in implied.items() if not refines(name, made[name], told)]
    for name in lacking:
        unmet.append(implied[name] if name == "material" else feature_text(name))
    # A size that could be of several things is no fault if the part has it.
    sizes = [value for value in made.values() if isinstance(value, float)]
    unread = [word for word in wording.unread if not set(possible_lengths(word.lstrip("Ø⌀ "))) & set(sizes)]
    return [*unmet, *_unequal(exact, made), *map(str.lower, unread)]


def _number_in(text: str) -> PartNumber | None:
    """Return the part number that a text clearly is, or None."""
    with suppress(InputError):
        return read_part_name(text) if _NUMBER_MARKS.search(text) else None
    return None


def _unequal(promised: dict[str, Any], made: dict[str, Any]) -> Iterator[str]:
    """Yield each promised field that the part has with another value, and the promised value."""
    for name, told in promised.items():
        rule = PartSpec.rule(name)
        try:
            value = rule.parse(told)
        except ValueError:
            continue
        if name == "keyway":
            is_met = (value == "none") == (made[name] == "none")
        elif made[name] is None:
            is_met = name == "hardness"
        elif isinstance(value, float):
            is_met = abs(value - made[name]) < max(0.01, ROUNDING.get(name, 0) * value)
        else:
            is_met = value == made[name]
        if not is_met:
            yield feature_text(name, told)
