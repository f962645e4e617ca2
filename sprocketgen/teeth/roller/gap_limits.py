"""The narrowest and the widest gap that the drawing allows.

They are the standard's limits, tightened where a part that was made to those would fail our checks.
"""

import math
from dataclasses import replace

import numpy as np

from sprocketgen.core import INCH, Dimension, round_down, round_up
from sprocketgen.geometry.segments import Path, cross, moved_path, unit
from sprocketgen.geometry.solving import bisect_boundary
from sprocketgen.teeth.marks import GapLimit
from sprocketgen.teeth.roller.arc_gap import ArcGap, GapFamily
from sprocketgen.teeth.roller.form import RollerForm, RollerToothInput
from sprocketgen.teeth.toothing import LEAST_LAND, cut_at_radius

# The radii that grow, and those that shrink, when a gap is opened all round.
OPENING_FACTORS = {"r_i": 1, "r_w": 1, "r_e": -1}
# Extra tip width in mm, which allows for the rounding of the printed figures.
_SPARE_LAND = 0.02
_STEPS = 12


def ansi_seat_tolerance(dr: float) -> float:
    """Return how far the seat's diameter may be over size, in mm: 0.003 Dr + 0.005 in. ANSI B29.1 †.

    >>> round(ansi_seat_tolerance(INCH) / INCH, 6)
    0.008
    """
    return 0.003 * dr + 0.005 * INCH


def gap_limits(sprocket: RollerToothInput, form: RollerForm, tip_radius: float) -> tuple[GapLimit, ...]:
    """Return the limits of the gap's sizes. `form` must already include the root allowance."""
    if not form.limit_flanks:
        opening = ansi_seat_tolerance(sprocket.chain.roller) / 2
        return tuple(
            GapLimit(size, size.value, size.value + OPENING_FACTORS[size.symbol] * opening, confirmed=False)
            for size in form.gap
            if size.symbol in OPENING_FACTORS
        )
    narrow, wide = _limit_gaps(sprocket, form, tip_radius)
    allowance, records = sprocket.root_allowance, {size.symbol: size for size in form.gap}
    # An involute head has no flank radius, but must lie between two gaps that have.
    flank = records.get("r_e") or Dimension("r_e", "tooth flank radius", math.nan)
    return (
        GapLimit(records["r_i"], narrow.seat_radius + allowance, wide.seat_radius + allowance),
        GapLimit(flank, narrow.flank_radius - allowance, wide.flank_radius - allowance),
        GapLimit(records["alpha"], narrow.angle, wide.angle),
    )


def with_limits(record: Dimension, limits: tuple[GapLimit, ...]) -> Dimension:
    """Return the dimension with its limit as a tolerance, if it has a limit and lies within it."""
    for limit in limits:
        low, high = sorted((limit.narrowest - record.value, limit.widest - record.value))
        if limit.size == record and low < 1e-9 and high > -1e-9:
            return record.toleranced(min(low, 0.0), max(high, 0.0))
    return record


def _limit_gaps(sprocket: RollerToothInput, form: RollerForm, tip_radius: float) -> tuple[ArcGap, ArcGap]:
    """Return the narrowest gap that lets a roller swing, and the widest that leaves a land on the tip.

    Only the seat angle is changed from the standard's: it aims the flank, and so decides both. Neither limit
    ever rules out the drawn gap itself.
    """
    family = GapFamily(sprocket, form.roller_on_root)
    narrow, wide = family.gap("min"), family.gap("max")

    def flank_of(gap: ArcGap, angle: float) -> Path:
        flank = family.arc_flank(replace(gap, angle=angle))
        return tuple(segment.offset(-sprocket.root_allowance) for segment in flank)

    def land(flank: Path) -> float:
        """Return the width of the tip, which is negative if the flanks cross below it."""
        return 2 * cross(cut_at_radius(flank, tip_radius)[-1].end, unit(math.pi / sprocket.gaps))

    def keeps_land(angle: float) -> bool:
        flank = flank_of(wide, angle)
        deepest_root = (form.root.value + (form.root.deviations or (0.0, 0.0))[0]) / 2
        worst_land = land(moved_path(flank, 1, deepest_root - flank[0].start.real))
        least_land = LEAST_LAND * sprocket.gap_pitch + _SPARE_LAND
        return worst_land >= least_land or land(flank) >= land(form.flank) - 1e-9

    def lets_roller_swing(angle: float) -> bool:
        clearance = _swing_clearance(sprocket, flank_of(narrow, angle), tip_radius)
        return clearance >= min(0.002, _swing_clearance(sprocket, form.flank, tip_radius)) - 1e-9

    most, least = narrow.angle, wide.angle
    if not lets_roller_swing(most):
        angle = bisect_boundary(lets_roller_swing, least, most, _STEPS)
        narrow = replace(narrow, angle=round_down(angle, 0.01))
    if not keeps_land(least):
        wide = replace(wide, angle=round_up(bisect_boundary(keeps_land, most, least, _STEPS), 0.01))
    return narrow, wide


def _swing_clearance(sprocket: RollerToothInput, flank: Path, tip_radius: float) -> float:
    """Return the least clearance of a roller that swings over a tooth, about its seated neighbour."""
    seat, shares = sprocket.pitch_diameter / 2, np.linspace(0, 1, 40)
    pivot = seat * unit(math.tau / sprocket.teeth)
    points = np.concatenate([segment.points(shares) for segment in cut_at_radius(flank, tip_radius)]) - pivot
    # The roller never goes below the line of the seated link.
    passed = points[(points / (seat - pivot)).imag >= 0]
    return sprocket.chain.pitch - sprocket.chain.roller / 2 - float(np.abs(passed).max(initial=0))
