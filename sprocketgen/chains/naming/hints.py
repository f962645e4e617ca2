"""Hints for a name that is not a known chain. A name's number tells its pitch, so most hints go by that."""

import re

from sprocketgen.chains.naming.sizes import of_pitch, possible_lengths
from sprocketgen.chains.roller.equivalence import describe_groups, describe_sprockets
from sprocketgen.chains.roller.table import RollerChain, roller_chains
from sprocketgen.core import INCH, Message

# How a name starts, the inches of pitch for each unit of its number, and the families that are named so.
_NUMBERINGS = (
    (r"[AC]?2(\d\d)\d(?!\d)", 2 / 8, ("double-pitch",)),
    (r"2(\d\d)[AB]", 2 / 16, ("double-pitch",)),
    (r"([456])[1-3]\d(?!\d)", 1 / 8, ("motorcycle",)),
    (r"(08)\d(?!\d)", 1 / 16, ("narrow",)),
    (r"(1[026]|2[048]|32)(?![\dABC])", 1 / 16, ("B", "A")),
    (r"(\d\d?)[0-5](?![\dABC])", 1 / 8, ("A", "bush")),
    (r"(\d\d?)(?!\d)", 1 / 16, ("B", "A", "bush")),
)
_KINDS = {
    r"BIKE|BICYCLE|FAHRRAD|SPEED|BMX": "bicycle",
    r"MOTO|MOPED": "motorcycle",
    r"KART|SCOOTER": "kart",
}


def unknown_name_hint(text: str, core: str, near: list[RollerChain]) -> str:
    """Return a sentence with a leading space, or an empty string if there is no hint.

    `near` are the chains that the name would stand for without a typing error or a suffix.
    """
    if re.match(r"(?:[AB]L|L[HL])\d{3}", core):
        return " It is a leaf chain, which runs over sheaves and does not use a sprocket."
    if near:
        return Message(" Did you mean {}?", describe_groups([[chain] for chain in near]))
    for words, family in _KINDS.items():
        if re.search(words, text):
            chains = [chain for chain in roller_chains() if chain.family == family]
            return Message(" The {} chains are {}.", family, describe_sprockets(chains))
    if re.search(r"[/.,\"”]|MM|IN", text) and (chains := of_pitch(possible_lengths(text))):
        return Message(
            " It looks like a pitch. These chains have that pitch: {}.", describe_sprockets(chains)
        )
    for pattern, unit, families in _NUMBERINGS:
        if found := re.match(pattern, core):
            chains = [chain for chain in of_pitch((int(found[1]) * unit * INCH,)) if chain.family in families]
            if chains:
                return Message(" Its number suggests the same size as {}.", describe_sprockets(chains))
    return ""
