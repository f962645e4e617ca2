"""The chain as a smooth belt: its spans, wraps and length.

Each sprocket counts as a circle whose circumference is its tooth count times the pitch.
"""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

from sprocketgen.geometry.pitch_circle import pitch_diameter
from sprocketgen.geometry.segments import Line, unit


def sprocket_named(label: str) -> str:
    """Return how a sentence refers to a sprocket. The quotes keep a name such as "driven" readable."""
    return f'sprocket "{label}"'


@dataclass(frozen=True)
class Wheel:
    """A sprocket in its place. `reach` is its radius with the chain on it.

    `sense` is 1 if it turns anticlockwise, and -1 if it turns clockwise.
    """

    label: str
    centre: complex
    teeth: int
    pitch: float
    reach: float
    sense: int = 1

    @property
    def belt_radius(self) -> float:
        return self.teeth * self.pitch / math.tau

    @property
    def pitch_radius(self) -> float:
        return pitch_diameter(self.pitch, self.teeth) / 2

    @property
    def step(self) -> float:
        """The angle from one pin to the next in radians, signed by the direction of rotation."""
        return self.sense * math.tau / self.teeth


@dataclass(frozen=True)
class Belt:
    """A smooth belt round sprockets, which are in the order that the chain passes them.

    Each span leaves the sprocket that has the same index. The wraps are in radians.
    """

    wheels: tuple[Wheel, ...]
    spans: tuple[Line, ...]
    wraps: tuple[float, ...]

    @property
    def length(self) -> float:
        arcs = sum(wheel.belt_radius * wrap for wheel, wrap in zip(self.wheels, self.wraps, strict=True))
        return arcs + sum(span.length for span in self.spans)

    def span_name(self, index: int) -> str:
        following = self.wheels[(index + 1) % len(self.wheels)]
        return f'the span from "{self.wheels[index].label}" to "{following.label}"'

    def tightening(self, index: int) -> complex:
        """Return the gradient of the belt's length with respect to the position of a sprocket."""
        return self.spans[index - 1].tangent(0) - self.spans[index].tangent(0)


def tangent(first: Wheel, second: Wheel) -> Line:
    """Return the span that leaves the first sprocket and arrives at the second."""
    apart = second.centre - first.centre
    offset = first.sense * first.belt_radius - second.sense * second.belt_radius
    heading = apart / abs(apart) * unit(math.asin(offset / abs(apart)))
    start, end = (wheel.centre - 1j * heading * wheel.sense * wheel.belt_radius for wheel in (first, second))
    return Line(start, end)


def unchecked_belt(wheels: Sequence[Wheel]) -> Belt:
    """Return the belt round sprockets that do not overlap, whether or not a chain can take that route."""
    spans = tuple(tangent(wheel, wheels[(index + 1) % len(wheels)]) for index, wheel in enumerate(wheels))
    headings = [span.tangent(0) for span in spans]
    wraps = tuple(
        wheel.sense * cmath.phase(headings[index] / headings[index - 1]) % math.tau
        for index, wheel in enumerate(wheels)
    )
    return Belt(tuple(wheels), spans, wraps)
