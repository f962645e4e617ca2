"""The names of GOST 13568: strands, type, pitch, breaking force, and 1 or 2 where a pitch has two widths."""

import re
from dataclasses import replace

from sprocketgen.chains.naming.sizes import CUSTOM_CHAIN, of_pitch
from sprocketgen.chains.roller.equivalence import describe_groups
from sprocketgen.chains.roller.table import RollerChain
from sprocketgen.core import InputError, Message, Quantity, quoted

_NUMBER = r"\d+(?:[.,]\d+)?"
_STANDARD = r"\(?(?:ГОСТ|GOST)(?: ?13568(?:-\d+)?)?\)?"
_NAME = re.compile(
    rf"(?:([1-9]|10)[ -]?)?[ПP]([РPR]|[ВBV])[ -]*({_NUMBER})(?:[ -]+({_NUMBER}))?(?: ?- ?([12]))?"
)
# Editions differ in a chain's breaking force: ПР-12,7-900-1 became ПР-12,7-10-1.
_FORCE_TOLERANCE, _MULTIPLE_FORCE_TOLERANCE = 0.11, 0.02


def gost_chain(text: str, name: str) -> RollerChain | None:
    """Return the chain that a GOST 13568 name stands for, or None if the text is no such name.

    `text` has been through `normalised_name`, and `name` is what the user typed. The edition of 1975 gives
    the force in daN.

    >>> [gost_chain(text, text).name for text in ("ПР-12,7-18,2", "ПР-12,7-900-1", "2ПР-25,4-11340")]
    ['PR-12.7-18.2', 'PR-12.7-10-1', '2PR-25.4-114']
    """
    if not (found := _NAME.fullmatch(re.sub(_STANDARD, "", text).strip(" ,"))):
        return None
    strands, family = int(found[1] or 1), "GOST" if found[2] in "РPR" else "GOST bush"
    pitch, force = (float((digits or "0").replace(",", ".")) for digits in (found[3], found[4]))
    force /= 100 if force > 30 * pitch else 1
    same_pitch = [chain for chain in of_pitch((pitch,)) if chain.family == family]
    chains = [replace(chain, strands=strands) for chain in _of_width(same_pitch, found[5])]
    chains = [chain for chain in chains if strands == 1 or chain.strand_pitch]
    if force:
        within = _FORCE_TOLERANCE if strands == 1 else _MULTIPLE_FORCE_TOLERANCE
        nearest = sorted(chains, key=lambda chain: (_force_error(chain, force), _is_narrow(chain)))[:1]
        chains = [chain for chain in nearest if _force_error(chain, force) <= within]
    if len(chains) != 1:
        problem = f"{quoted(name)} does not identify a single known GOST 13568 chain"
        if same_pitch:
            problem += Message(
                ". These have that pitch: {}", describe_groups([[chain] for chain in same_pitch])
            )
        advice = "Run `sprocketgen chains GOST` for a list, or use " + CUSTOM_CHAIN
        raise InputError("chain", Message("{}. {}", problem, advice))
    chain = chains[0]
    if force and strands == 1 and force < (chain.strength or 0):
        note = Message("The breaking force of {} is taken from the chain's name.", Quantity(force, "kN"))
        return replace(chain, strengths=(force,), notes=(note,))
    return chain


def _is_narrow(chain: RollerChain) -> bool:
    return chain.designation.endswith("-1")


def _of_width(chains: list[RollerChain], width: str | None) -> list[RollerChain]:
    if width is None:
        return chains
    # Where a pitch has one width, the number could be meant as strands.
    has_two = any(map(_is_narrow, chains))
    return [chain for chain in chains if has_two and _is_narrow(chain) == (width == "1")]


def _force_error(chain: RollerChain, force: float) -> float:
    """Return the relative difference between the force in a name and the chain's breaking force."""
    # The table ends at three strands, and more are as strong as their pairs.
    known = chain.strength or chain.strands / 2 * (chain.strengths[1] or 0.0)
    return abs(force / known - 1)
