"""The chain as real links: seated on each sprocket's polygon, and straight between the sprockets.

Pins are numbered along the chain. A sprocket's phase is the angle at which pin 0 would sit on it, so pin k
sits at phase + k steps. The slack span is left out of the sequence and closed last.
"""

import cmath
import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from sprocketgen.drives.belt import Belt, Wheel, sprocket_named
from sprocketgen.drives.errors import SlackError
from sprocketgen.geometry.segments import Points, unit
from sprocketgen.geometry.solving import bisect_boundary

# The greatest angle through which the slack span may bend, in radians.
_MOST_BEND = 1.6


@dataclass(frozen=True)
class _Seat:
    """The end of a span on a sprocket. `heading` is the span's approximate direction, in radians."""

    wheel: Wheel
    phase: float
    heading: float

    def pin(self, number: int) -> complex:
        return self.wheel.centre + cmath.rect(self.wheel.pitch_radius, self.phase + number * self.wheel.step)

    def corner(self, direction: complex) -> int:
        """Return the number of the pin at which a span in that direction leaves the sprocket's polygon."""
        heading = self.heading + cmath.phase(direction / unit(self.heading))
        return round((heading - self.wheel.sense * math.pi / 2 - self.phase) / self.wheel.step)


@dataclass(frozen=True)
class Span:
    """The links from pin `first` at `start` to pin `last` at `end`, bent `bend` radians to the left."""

    first: int
    last: int
    start: complex
    end: complex
    bend: float = 0.0

    @property
    def count(self) -> int:
        return self.last - self.first

    @property
    def sag(self) -> float:
        return abs(self.end - self.start) / 2 * math.tan(abs(self.bend) / 4)

    def directions(self) -> Points:
        """Return the direction of each link, as a unit vector."""
        turns = self.bend * ((np.arange(self.count) + 0.5) / self.count - 0.5)
        return np.asarray((self.end - self.start) / abs(self.end - self.start) * np.exp(1j * turns))


def _taut(leaving: _Seat, arriving: _Seat, lap: int = 0) -> Span:
    """Return the straight span between two sprockets. `lap` is added to the pin numbers of the second."""
    direction = unit(leaving.heading)
    # The pins decide the span's direction, and the direction decides the pins.
    for _ in range(8):
        first, last = leaving.corner(direction), arriving.corner(direction)
        start, end = leaving.pin(first), arriving.pin(last)
        if end - start == direction:
            break
        direction = end - start
    return Span(first, last + lap, start, end)


def _shortfall(span: Span, pitch: float) -> float:
    """Return how much too short a span's links are for the distance between its ends, in mm."""
    return abs(span.end - span.start) - span.count * pitch


class LinkSolver:
    """Seats real links along a belt's route, starting at the sprocket after the span `slack`."""

    def __init__(self, belt: Belt, slack: int) -> None:
        count = len(belt.wheels)
        self.belt, self.pitch = belt, belt.wheels[0].pitch
        self.order = [(slack + 1 + index) % count for index in range(count)]

    def _seats(self, index: int, phase: float) -> tuple[_Seat, _Seat]:
        """Return the seats at which the chain arrives on a sprocket and leaves it."""
        wheel, arriving = self.belt.wheels[index], cmath.phase(self.belt.spans[index - 1].tangent(0))
        leaving = arriving + wheel.sense * self.belt.wraps[index]
        return _Seat(wheel, phase, arriving), _Seat(wheel, phase, leaving)

    def phases(self, advance: float) -> tuple[dict[int, float], dict[int, Span]]:
        """Return each sprocket's phase and the taut spans, after the chain has moved `advance` pitches."""
        start = self.order[0]
        phases, spans = {start: self.belt.wheels[start].step * advance}, {}
        for index, following in pairwise(self.order):
            leaving, wheel, phase = self._seats(index, phases[index])[1], self.belt.wheels[following], 0.0
            for _ in range(60):
                span = _taut(leaving, self._seats(following, phase)[0])
                if abs(shortfall := _shortfall(span, self.pitch)) < 1e-10:
                    break
                # Turning the sprocket back by a step feeds one more link into the span.
                phase -= wheel.step * shortfall / self.pitch
            phases[following], spans[index] = phase, span
        return phases, spans

    def _slack_ends(self, phases: dict[int, float]) -> tuple[_Seat, _Seat]:
        first, last = self.order[0], self.order[-1]
        return self._seats(last, phases[last])[1], self._seats(first, phases[first])[0]

    def needed_length(self, advance: float) -> float:
        """Return the length of a chain with no slack at this advance, in mm."""
        return _shortfall(_taut(*self._slack_ends(self.phases(advance)[0])), self.pitch)

    def tightest(self) -> tuple[float, float]:
        """Return the greatest needed length over one pitch of advance, and the advance that needs it."""
        best, spacing = 0.5, 1 / 32
        for reach in (16, 4, 4):
            advances = [best + spacing * step for step in range(-reach, reach + 1)]
            length, best = max((self.needed_length(advance), advance) for advance in advances)
            spacing /= 4
        return length, best

    def closed(self, advance: float, links: int, side: int) -> tuple[dict[int, float], dict[int, Span]]:
        """Return the phases and all spans. The slack span is an arc that bends left if `side` is 1."""
        phases, spans = self.phases(advance)
        leaving, arriving = self._slack_ends(phases)
        span, tried = self._bent(_taut(leaving, arriving, links), side), []
        while span not in tried:
            tried.append(span)
            first, last = leaving.corner(span.directions()[0]), arriving.corner(span.directions()[-1])
            span = self._bent(Span(first, last + links, leaving.pin(first), arriving.pin(last)), side)
        # If the search alternates, take the shorter span: a pin that stays seated cannot cut into the root.
        return phases, spans | {self.order[-1]: min(tried[tried.index(span) :], key=lambda span: span.count)}

    def _bent(self, span: Span, side: int) -> Span:
        """Return the span bent into the arc that uses up its slack."""
        chord, slack = abs(span.end - span.start), -_shortfall(span, self.pitch)

        def is_too_straight(bend: float) -> bool:
            return self.pitch * math.sin(bend / 2) / math.sin(bend / 2 / span.count) > chord

        if span.count < 1 or (slack > 1e-7 if span.count == 1 else is_too_straight(_MOST_BEND)):
            cause = f"{self.belt.span_name(self.order[-1])} is too short to take the slack of the chain"
            advice = "move the sprockets further apart, or make one of them adjustable"
            at = self.belt.spans[self.order[-1]].at(0.5)
            raise SlackError("wheel", cause, advice=advice, at=at, belt=self.belt)
        bend = bisect_boundary(is_too_straight, 0.0, _MOST_BEND, 60) if slack > 1e-9 else 0.0
        return replace(span, bend=side * bend)

    def pins(self, phases: dict[int, float], spans: dict[int, Span], links: int) -> Points:
        """Return the centre of every pin, in the chain's order."""
        pins = []
        for index in self.order:
            seat, span = self._seats(index, phases[index])[0], spans[index]
            first = spans[(index - 1) % len(spans)].last - (links if index == self.order[0] else 0)
            if first > span.first:
                cause = f"the slack chain hangs clear of {sprocket_named(seat.wheel.label)}"
                advice = "increase the wrap angle on that sprocket, or reduce the sag"
                raise SlackError("wheel", cause, advice=advice, culprits=[seat.wheel], belt=self.belt)
            pins += [seat.pin(number) for number in range(first, span.first + 1)]
            pins += (span.start + self.pitch * np.cumsum(span.directions()))[:-1].tolist()
        return np.array(pins, dtype=np.complex128)
