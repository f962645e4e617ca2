"""Speed ripple: the variation of a driven sprocket's speed by chordal action (section 5.4 of the thesis)."""

import math
from dataclasses import dataclass, replace

import numpy as np

from sprocketgen.drives.belt import Belt
from sprocketgen.drives.layout import Layout
from sprocketgen.drives.links import LinkSolver
from sprocketgen.drives.route import belt_round
from sprocketgen.geometry.segments import Floats

_POSITIONS = 360


@dataclass(frozen=True)
class Ripple:
    """The speed of one sprocket while the chain advances by a pitch.

    `turns` are the driver's angles in degrees, and `speeds` are in percent above the mean speed.
    """

    label: str
    turns: Floats
    speeds: Floats

    @property
    def swing(self) -> float:
        """The peak-to-peak variation of the speed, in percent."""
        return float(np.ptp(self.speeds))


def ripples(belt: Belt, slack: int, wheels: list[int]) -> list[Ripple]:
    """Return the ripple of the sprockets with these indices, while the driver turns at a steady speed."""
    solver = LinkSolver(belt, slack)
    states = [solver.phases(index / _POSITIONS)[0] for index in range(_POSITIONS + 1)]

    def pitches(index: int) -> Floats:
        return np.array([state[index] - states[0][index] for state in states]) / belt.wheels[index].step

    driver = pitches(0)
    turns = (driver[1:] + driver[:-1]) / 2 * 360 / belt.wheels[0].teeth
    return [
        Ripple(belt.wheels[index].label, turns, 100 * (np.diff(pitches(index)) / np.diff(driver) - 1))
        for index in wheels
    ]


def in_phase(layout: Layout) -> tuple[float, Ripple] | None:
    """Return the nearest centre distance with a taut span of whole pitches, and the ripple there.

    The result is None if the sprocket at the far end of that span is an idler, or is on the other side of the
    chain.
    """
    driver, driven = layout.belt.wheels[0], layout.belt.wheels[-1]
    if layout.stations[-1].spec.role != "driven" or driver.sense != driven.sense:
        return None
    offset, apart = driver.pitch_radius - driven.pitch_radius, driven.centre - driver.centre
    pitches = round(math.sqrt(abs(apart) ** 2 - offset**2) / driver.pitch)
    distances = (math.hypot(count * driver.pitch, offset) for count in (pitches, pitches + 1))
    distance = next(option for option in distances if option > driver.reach + driven.reach)
    moved = replace(driven, centre=driver.centre + apart / abs(apart) * distance)
    return distance, ripples(belt_round([driver, moved], driver.sense), 0, [1])[0]
