"""What straight and involute splines share: their field, the reading of their names, and their strength."""

import math
import re
from abc import abstractmethod
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field

from sprocketgen.core import Check, Criterion, Message, capitalised, did_you_mean, mm, quoted, read_table
from sprocketgen.core.inputs.fields import Number, Text
from sprocketgen.core.inputs.quantities import LENGTH, parse_quantity
from sprocketgen.mounts.bores.fields import BoreFields
from sprocketgen.mounts.feature import Bore, SprocketContext
from sprocketgen.mounts.marks import Edge, Marks
from sprocketgen.rating.strength.load import SprocketLoad, pressure_limit
from sprocketgen.rating.strength.stresses import spline_pressure

_EXAMPLES = (
    "write an ISO 14 spline like 6x23x26, any other straight-sided spline with its width like 6x23x26x6, "
    "or a DIN 5480 spline like N25x1.25x18"
)
# The profile shifts of DIN 5480, which go beyond 0.45 only with many teeth.
_LEAST_SHIFT, _MOST_SHIFT = -0.05, 0.88

SPLINE_PRESSURE = Criterion("spline_pressure", "pressure on the splines", "spline", "bore", unit="MPa")
"""The pressure on the flanks of the splines must not exceed 90% of the material's yield strength. Three
quarters of the flanks † are assumed to carry the torque, over a length of at most 1.3 shaft diameters."""


@dataclass(frozen=True)
class StraightSizes:
    """The sizes of a straight-sided spline, in mm.

    `corners` are the chamfer of its teeth and the radius in its grooves, where a standard gives them.
    """

    count: int
    minor: float
    major: float
    width: float
    standard: str = ""
    corners: tuple[float, float] | None = None

    @property
    def name(self) -> str:
        name = f"{self.count}x{self.minor:g}x{self.major:g}"
        return name if self.standard else f"{name}x{self.width:g}"


@dataclass(frozen=True)
class InvoluteSizes:
    """A spline of DIN 5480: its reference diameter and module in mm, its teeth, and the hub's class."""

    reference: float
    module: float
    count: int
    tolerance: str = ""

    @property
    def name(self) -> str:
        name = f"N{self.reference:g}x{self.module:g}x{self.count}"
        return f"{name}x{self.tolerance}" if self.tolerance else name

    @property
    def shift(self) -> float:
        """The profile shift x = (d_B/m − z − 1.1) / 2 of DIN 5480-1.

        >>> round(InvoluteSizes(120, 3, 38).shift, 9)
        0.45
        """
        return (self.reference / self.module - self.count - 1.1) / 2


def _count(text: str, least: int, most: int) -> int:
    if not re.fullmatch("[0-9]+", text) or not least <= int(text) <= most:
        raise ValueError(
            f"the number of splines must be from {least} to {most}, not {quoted(text)}; {_EXAMPLES}"
        )
    return int(text)


def _size(text: str) -> float:
    try:
        size = float(parse_quantity(text, LENGTH))
    except ValueError as error:
        raise ValueError(error.args[0] + f"; {_EXAMPLES}") from None
    if not 0.3 <= size <= 1000:
        problem = "a size of {} is out of range; each size must be from {:bare} to {}"
        raise ValueError(Message(problem, mm(size), mm(0.3).up, mm(1000).down))
    return size


def _listed(row: dict[str, str]) -> StraightSizes:
    minor, major, width = (float(row[column]) for column in ("minor", "major", "width"))
    corners = float(row["chamfer"]), float(row["radius"])
    return StraightSizes(int(row["count"]), minor, major, width, row["standard"], corners)


def _straight(words: list[str]) -> StraightSizes:
    count = _count(words[0], 2, 60)
    minor, major, *width = map(_size, words[1:])
    listed = [_listed(row) for row in read_table(__file__, "straight_splines.csv")]
    for sizes in listed:
        if (sizes.count, sizes.minor, sizes.major) == (count, minor, major) and width in ([], [sizes.width]):
            return sizes
    if not width:
        hint = did_you_mean("x".join(words), [sizes.name for sizes in listed])
        raise ValueError(f"{quoted('x'.join(words))} is not an ISO 14 size.{hint} {capitalised(_EXAMPLES)}")
    if major < minor + 0.2:
        raise ValueError(
            "the major diameter must be larger than the minor diameter; write the spline as number of "
            "splines x minor diameter x major diameter x width"
        )
    # At its widest, a groove leaves a tenth of the pitch as a tooth.
    if width[0] > (most := minor * math.sin(0.9 * math.pi / count)):
        problem = "{} grooves that are {} wide leave too little metal between them; use a width of at most {}"
        raise ValueError(Message(problem, count, mm(width[0]), mm(most, 1).down))
    return StraightSizes(count, minor, major, width[0])


def _involute(words: list[str]) -> InvoluteSizes:
    # The standard once had the pressure angle in the name, too.
    if len(words) > 3 and words[2] == "30" and words[3].isdigit():
        words = words[:2] + words[3:]
    if len(words) not in (3, 4):
        raise ValueError(f"an involute spline is named by reference diameter x module x teeth; {_EXAMPLES}")
    tolerance = words[3].upper() if len(words) > 3 else ""
    if tolerance and not re.fullmatch("([5-9]|1[0-2])H", tolerance):
        raise ValueError(
            f"{quoted(tolerance)} is not a tolerance class for a hub; use 5H to 12H, or leave it out for 9H"
        )
    sizes = InvoluteSizes(_size(words[0]), _size(words[1]), _count(words[2], 6, 100), tolerance)
    if not _LEAST_SHIFT - 0.005 <= sizes.shift <= _MOST_SHIFT:
        teeth = math.floor(sizes.reference / sizes.module - 1 + 1e-9)
        hint = f"with that diameter and module, it would have {teeth} or {teeth - 1} teeth"
        advice = hint if 6 < teeth <= 100 else _EXAMPLES
        raise ValueError(f"{sizes.name} is not a DIN 5480 spline; {advice}")
    return sizes


def spline_sizes(text: str) -> StraightSizes | InvoluteSizes:
    """Read a spline's name, or raise ValueError. A shaft's name, with W, gives the hub that fits it.

    >>> [spline_sizes(name).name for name in ("ISO 14 - 6 × 23 × 26", "DIN 5480 W 25x1,25x18x8f")]
    ['6x23x26', 'N25x1.25x18']
    """
    bare = re.sub(r"(?i)^(ISO ?14|DIN ?54(80|6[23])|GOST ?1139)[\s:–-]*", "", text)
    letter = bare[:1].upper() if bare[:1].isalpha() else ""
    words = re.split(r"\s*[xX×*]\s*", bare[len(letter) :].strip())
    if letter == "W" and re.fullmatch(r"\d+[a-z]", words[-1]):
        words.pop()
    if letter in ("N", "W") or "5480" in text:
        return _involute(words)
    if letter or len(words) not in (3, 4):
        raise ValueError(f"{quoted(text)} is not the name of a spline; {_EXAMPLES}")
    return _straight(words)


class _SplineName(Text):
    def parse(self, value: Any) -> str:
        return spline_sizes(super().parse(value)).name


class SplineFields(BoreFields):
    heading = "Splined bore"

    spline: Annotated[str | None, _SplineName(60)] = Field(
        None,
        description="a splined bore: an ISO 14 size such as 6x23x26, any other straight-sided spline with "
        "its width, such as 6x23x26x6, or a DIN 5480 involute spline such as N25x1.25x18",
    )
    spline_play: Annotated[float | None, Number(0.005, 1)] = Field(
        None,
        description="the clearance of an involute spline: how much wider than nominal its spaces are made, "
        "for example 0.05",
    )


@dataclass(frozen=True)
class SplinedBore(Bore):
    """A bore with either kind of spline. `size` is its major diameter."""

    spline: StraightSizes | InvoluteSizes

    field = "spline"
    edge_name = "grooves of the spline"
    carries_torque = True

    def description(self, context: SprocketContext) -> str:
        return f"spline {self.spline.name}"

    @property
    @abstractmethod
    def flank(self) -> tuple[float, float]:
        """The height over which a flank bears, and its mean radius."""

    def strength(self, context: SprocketContext, load: SprocketLoad) -> list[Check]:
        length = self.engaged_length(context, load)
        pressure = spline_pressure(load.torque, self.spline.count, *self.flank, length)
        detail = "the pressure with three quarters of the flanks carrying the torque †"
        advice = Message("use a larger spline, or through-harden the sprocket and give its `yield_strength`")
        joint, levers = load.with_shaft(), self.longer_engagement(context)
        return [joint.against(pressure_limit, SPLINE_PRESSURE, [pressure], detail, advice, levers)]

    def marks(self, context: SprocketContext) -> Marks:
        """Return the lines of the minor diameter, by which ISO 6413 shows a spline in a section."""
        low, high, radius = context.body.low, context.body.high, self.contour.least_radius
        apart = self.reach - radius
        edges = (Edge.line(complex(low, y), complex(high, y), apart=apart) for y in (radius, -radius))
        return Marks(section=tuple(edges))
