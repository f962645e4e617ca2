"""Chains that are named by pitch × inner width, and perhaps × roller, in inches or mm."""

import math
import re
from dataclasses import dataclass

from sprocketgen.chains.roller.equivalence import describe_groups, describe_sprockets, group_by_sprocket
from sprocketgen.chains.roller.table import RollerChain, roller_chains
from sprocketgen.core import INCH, InputError, Message, quoted

_NUMBER = r"(?:(?<![\d.,-])[1-4][ .-])?\d+/\d+|\d*[.,]\d+|\d+"
_SIZE = rf"""(?:{_NUMBER})(?: ?(?:MM|INCH|IN|ZOLL|["”“′']+))?"""
SIZES = re.compile(rf"(?<![\w/.])({_SIZE}) ?[X*] ?({_SIZE})(?:(?: ?[X*] ?|,? [RD] ?)({_SIZE}))?(?![\d/])")

CUSTOM_CHAIN = Message("`chain = custom` with `pitch`, `roller` and `inner_width`")

# The fraction by which a typed size may differ from the table, as 15.9 mm or 5/16 in do.
ROUNDING = {"pitch": 0.003, "roller": 0.01, "inner_width": 0.035}
# The pitch and width in inches by which European catalogues name the B series. The fractions are rough.
_TRADE_NAMES = {
    (3 / 8, 7 / 32): "06B",
    (1 / 2, 5 / 16): "08B",
    (5 / 8, 3 / 8): "10B",
    (3 / 4, 7 / 16): "12B",
    (1, 2 / 3): "16B",
    (1, 11 / 16): "16B",
    (5 / 4, 3 / 4): "20B",
    (3 / 2, 1): "24B",
    (7 / 4, 5 / 4): "28B",
    (2, 5 / 4): "32B",
}


def possible_lengths(size: str) -> tuple[float, ...]:
    """Return the lengths in mm that a typed size could mean.

    A fraction is in inches, and a number without a unit may be in either unit.

    >>> possible_lengths("1 1/4"), possible_lengths("17,02 MM"), possible_lengths("1")
    ((31.75,), (17.02,), (1.0, 25.4))
    """
    if not re.fullmatch(_SIZE, size):
        return ()
    if fraction := re.match(r"(?:(\d)[ .-])?(\d+)/(\d+)", size):
        whole, above, below = (int(digits or 0) for digits in fraction.groups())
        return ((whole + above / below) * INCH,) if below else ()
    digits, unit = re.findall(r"([\d.,]+) ?(.*)", size)[0]
    number = float(digits.replace(",", "."))
    if not unit:
        return number, number * INCH
    return (number,) if unit == "MM" else (number * INCH,)


def of_pitch(pitches: tuple[float, ...]) -> list[RollerChain]:
    """Return the chains that have one of these pitches, allowing for rounding."""
    return [chain for chain in roller_chains() if _is_near(chain, "pitch", pitches)]


def is_pitch_of(chain: RollerChain, size: str) -> bool:
    """Return whether a typed size could be the chain's pitch."""
    return _is_near(chain, "pitch", possible_lengths(size))


def _is_near(chain: RollerChain, name: str, sizes: tuple[float, ...], tolerance: float = 0.0) -> bool:
    return any(abs(size / getattr(chain, name) - 1) <= (tolerance or ROUNDING[name]) for size in sizes)


@dataclass(frozen=True)
class Sizes:
    """The sizes in a name, each as the lengths in mm that it could mean. Empty `rollers` allow any roller."""

    pitches: tuple[float, ...]
    widths: tuple[float, ...]
    rollers: tuple[float, ...]

    @classmethod
    def of(cls, found: re.Match[str]) -> "Sizes":
        """Return the sizes in a match of `SIZES`."""
        return cls(*(possible_lengths(size or "") for size in found.groups()))

    def _trade_name(self) -> str:
        for (pitch, width), name in _TRADE_NAMES.items():
            if pitch * INCH in self.pitches and width * INCH in self.widths:
                return name
        return ""

    def fitting(self) -> list[RollerChain]:
        """Return the chains of the table that have these sizes."""

        def fits(chain: RollerChain, widths: tuple[float, ...], rollers: tuple[float, ...]) -> bool:
            has_width = _is_near(chain, "inner_width", widths) or chain.designation == self._trade_name()
            return has_width and (not rollers or _is_near(chain, "roller", rollers))

        chains = of_pitch(self.pitches)
        found = [chain for chain in chains if fits(chain, self.widths, self.rollers)]
        # Some makers put the roller before the width.
        return found or [chain for chain in chains if self.rollers and fits(chain, self.rollers, self.widths)]

    def matches(self, chain: RollerChain) -> bool:
        """Return whether these are the chain's sizes. A heavy chain counts as its standard version."""
        base = chain.designation.removesuffix("H")
        return any(other.designation.removesuffix("H") == base for other in self.fitting())

    def chain(self, name: str, is_ansi: bool) -> tuple[RollerChain, str]:
        """Return the chain that is meant, and a sentence on any others that fit.

        Raises InputError if no chain fits, or if several fit equally well.
        """
        groups = group_by_sprocket(chain for chain in self.fitting() if chain.ansi_number or not is_ansi)
        if not groups:
            if same_pitch := of_pitch(self.pitches):
                problem = f"no known chain has the sizes {quoted(name)}. These chains have that pitch: "
                problem += describe_sprockets(same_pitch)
                raise InputError("chain", problem + ". Choose one of them, or use " + CUSTOM_CHAIN)
            raise InputError("chain", f"no known chain has the pitch of {quoted(name)}; use " + CUSTOM_CHAIN)
        meant = [group for group in groups if group[0].designation == self._trade_name()]
        meant = meant or [group for group in groups if self._has_exact_width(group)] or groups
        if len(meant) > 1:
            problem = Message("{} fits several chains: {}", quoted(name), describe_groups(groups))
            advice = "measure the roller diameter and the inner width, then give the name of the chain"
            raise InputError("chain", Message("{}; {}", problem, advice))
        others = [group for group in groups if group is not meant[0]]
        remark = Message(" Other chains of this size need a different sprocket: {}.", describe_groups(others))
        return meant[0][0], remark if others else ""

    def _has_exact_width(self, group: list[RollerChain]) -> bool:
        """Return whether the width is a chain's exact one in mm. A round inch size names many chains."""
        widths = tuple(width for width in self.widths if abs(math.remainder(width / INCH * 32, 1)) > 0.005)
        return any(_is_near(chain, "inner_width", widths, 0.001) for chain in group)
