"""The tolerance on a drive's centres, which follows from the sag that the slack span may have.

All limits hold for a chain of nominal length, at the position in which it is tightest.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from sprocketgen.core import Dimension
from sprocketgen.drives.adjustment import MAXIMUM_SAG
from sprocketgen.drives.layout import Layout, move_for_sag, spare_length
from sprocketgen.drives.links import LinkSolver
from sprocketgen.drives.route import moved_belt
from sprocketgen.drives.spec import DriveSpec

# In percent of the span. With the default sag of 2%, an adjustable drive may have from 1% to 3%.
_SAG_BAND = 1.0


def sag_limits(spec: DriveSpec, layout: Layout) -> tuple[float, float]:
    """Return the minimum and the maximum sag, in percent of the slack span.

    A drive that is laid out with little sag must keep at least half of it, so that it is never taut.
    """
    if layout.movable is None:
        return min(_SAG_BAND, layout.sag_percent / 2), MAXIMUM_SAG
    return max(spec.sag - _SAG_BAND, spec.sag / 2), spec.sag + _SAG_BAND


def with_tolerances(values: Mapping[str, Dimension], spec: DriveSpec, layout: Layout) -> dict[str, Dimension]:
    """Return the drive's values with limits on the sag, and on the positions that decide it."""
    minimum, maximum = sag_limits(spec, layout)
    percent = layout.slack_chord / 100
    limited = {"sag": replace(values["sag"], minimum=minimum * percent, maximum=maximum * percent)}
    if layout.movable is None and len(layout.stations) > 2:
        limited |= _fixed_positions(values, layout, minimum, maximum)
    else:
        limited |= _along_one_line(values, layout, minimum, maximum)
    return {**values, **limited}


def _along_one_line(
    values: Mapping[str, Dimension], layout: Layout, minimum: float, maximum: float
) -> dict[str, Dimension]:
    """Limit the position of the movable sprocket, and the centre distance of two sprockets."""
    belt, index, direction = layout.belt, layout.movable, layout.direction
    apart = belt.wheels[1].centre - belt.wheels[0].centre
    if index is None:
        index, direction = 1, apart / abs(apart)
    belt_after = partial(moved_belt, belt, layout.turning, index, direction)
    # Where the sprocket is blocked before it reaches a limit, it gets no tolerance in that direction.
    moves = [move_for_sag(belt_after, layout.slack, layout.links, sag) or 0.0 for sag in (maximum, minimum)]
    is_too_slack = layout.movable is None and layout.sag_percent > maximum
    if not is_too_slack:
        moves = [min(moves[0], 0.0), max(moves[1], 0.0)]
    limited = {}
    if layout.movable is not None:
        limited["moved"] = values["moved"].toleranced(*_without_noise(*moves))
    if centre := values.get("a"):
        pairs = (belt_after(move).wheels for move in moves)
        deviations = (abs(second.centre - first.centre) - centre.value for first, second in pairs)
        limited["a"] = centre.toleranced(*_without_noise(*deviations))
        if is_too_slack:
            # The limits then say where the centres should be. They are no tolerance on where they are.
            limited["a"] = replace(limited["a"], deviations=None)
    return limited


def _without_noise(lower: float, upper: float) -> tuple[float, float]:
    """Round off the solver's error, so that a deviation of nothing is exactly 0, and not −0."""
    return round(lower, 6) + 0.0, round(upper, 6) + 0.0


def _fixed_positions(
    values: Mapping[str, Dimension], layout: Layout, minimum: float, maximum: float
) -> dict[str, Dimension]:
    """Give each coordinate an equal tolerance from the driving sprocket, which holds if all errors add up."""
    belt, span = layout.belt, layout.belt.spans[layout.slack].length
    spare = layout.links * layout.chain.pitch - LinkSolver(belt, layout.slack).tightest()[0]
    allowed = min(spare - spare_length(minimum, span), spare_length(maximum, span) - spare)
    if allowed <= 0 or layout.sag_percent > maximum:
        return {}
    gradients = [belt.tightening(index) for index in range(1, len(belt.wheels))]
    tolerance = allowed / sum(abs(gradient.real) + abs(gradient.imag) for gradient in gradients)
    symbols = (f"{axis}_{station.number}" for station in layout.stations[1:] for axis in ("dx", "dy"))
    return {symbol: values[symbol].toleranced(-tolerance, tolerance) for symbol in symbols}
