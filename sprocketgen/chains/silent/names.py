"""Finds a silent (inverted-tooth) chain from its name."""

import re
from dataclasses import replace

from sprocketgen.chains.silent.ansi import ansi_chain
from sprocketgen.chains.silent.chain import REFERENCE, REFERENCE_PITCH, SilentChain, generic_chain
from sprocketgen.chains.silent.stock import din_chain, gost_chain, stock_silent_chains
from sprocketgen.core import InputError, Message, mm, quoted
from sprocketgen.core.inputs.quantities import LENGTH, parse_quantity

__all__ = ["SilentChain", "find_silent_chain", "is_silent_name", "stock_silent_chains"]

_DIN_NAME = r"din[\s_-]*819[01]|\d\d[\s_–-]\d{3}\s?[ab]\s*(din.*)?$"
# The digit 3 is often typed for the letter З.
_GOST_NAME = r"(цепь\s*)?(pz|п[з3])[\s_–-]*[\di]|(gost|гост)[\s_-]*13552"
_SILENT_NAME = rf"^\s*(silent|(ansi\s*)?sc[\s-]*\d|{_DIN_NAME}|{_GOST_NAME})"


def is_silent_name(name: str) -> bool:
    return re.match(_SILENT_NAME, name, re.IGNORECASE) is not None


def find_silent_chain(name: str, pitch: float | None = None) -> SilentChain:
    """Return the named silent chain, or raise InputError. `pitch` is used if the name gives none.

    >>> names = "silent-6.35", "Silent 3/8in", "SC408", "DIN 8190 16-050B", "ПЗ-1-19,05-74-45"
    >>> [find_silent_chain(name).pitch for name in names]
    [6.35, 9.525, 12.7, 25.4, 19.05]
    """
    text = re.sub(r"^(ansi\s*)?", "", name.strip().lower())
    if text.startswith("sc"):
        return ansi_chain(name, re.sub(r"[\s-]", "", text[2:]))
    if re.match(_DIN_NAME, text):
        return din_chain(name)
    if re.match(_GOST_NAME, text):
        return gost_chain(name)
    if size := text.removeprefix("silent").strip(" -_"):
        try:
            pitch = parse_quantity(size, LENGTH)
        except ValueError:
            pitch = None
    if pitch is None or not 2 <= pitch <= 250:
        problem = Message("{} does not give a pitch from {:bare} to {}", quoted(name), mm(2).up, mm(250).down)
        raise InputError("chain", problem + "; add the pitch to the name, such as silent-6.35")
    chain = generic_chain(f"silent-{pitch:g}", pitch)
    if pitch != REFERENCE_PITCH:
        return chain
    # The thesis gives these two depths, the lacing, the mass and the strength, but no drawing of its plate.
    unknown = {"flank_angle", "flank_distance", "toe_radius", "inner_angle", "inner_distance", "pin"}
    return replace(chain, source=REFERENCE, unconfirmed=frozenset(unknown), strength=10.0, line_mass=0.44)
