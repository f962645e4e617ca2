"""The swing of a driven wheel's speed that the two polygons cause (section 5.4 of the thesis)."""

import math
from dataclasses import dataclass, replace

import numpy as np

from sprocketgen.drives.belt import Belt, belt_round
from sprocketgen.drives.layout import Layout
from sprocketgen.drives.links import LinkSolver
from sprocketgen.geometry.segments import Floats

_POSITIONS = 360


@dataclass(frozen=True)
class Ripple:
    """The driver's `turns` in degrees through a pitch, and the wheel's `speeds` in percent over its mean."""

    label: str
    turns: Floats
    speeds: Floats

    @property
    def swing(self) -> float:
        return float(np.ptp(self.speeds))


def ripples(belt: Belt, slack: int, wheels: list[int]) -> list[Ripple]:
    """With the driver, wheel 0, at a steady speed."""
    solver = LinkSolver(belt, slack)
    states = [solver.phases(index / _POSITIONS)[0] for index in range(_POSITIONS + 1)]

    def pitches(index: int) -> Floats:
        return np.array([state[index] - states[0][index] for state in states]) / belt.wheels[index].step

    driver = pitches(0)
    turns = (driver[1:] + driver[:-1]) / 2 * 360 / belt.wheels[0].teeth
    return [
        Ripple(belt.wheels[at].label, turns, 100 * (np.diff(pitches(at)) / np.diff(driver) - 1))
        for at in wheels
    ]


def in_phase(layout: Layout) -> tuple[float, Ripple] | None:
    """The nearest centre distance at which the taut span is a whole number of pitches, and the ripple there.

    None if the wheel at the other end of that span is an idler, or is on the other side of the chain.
    """
    driver, driven = layout.belt.wheels[0], layout.belt.wheels[-1]
    if layout.stations[-1].spec.role != "driven" or driver.sense != driven.sense:
        return None
    offset, apart = driver.pitch_radius - driven.pitch_radius, driven.centre - driver.centre
    pitches = round(math.sqrt(abs(apart) ** 2 - offset**2) / driver.pitch)
    distances = (math.hypot(count * driver.pitch, offset) for count in (pitches, pitches + 1))
    distance = next(each for each in distances if each > driver.reach + driven.reach)
    pair = belt_round(
        [driver, replace(driven, centre=driver.centre + apart / abs(apart) * distance)], driver.sense
    )
    return distance, ripples(pair, 0, [1])[0]
