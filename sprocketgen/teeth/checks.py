"""Checks that hold for the outline of any tooth form."""

import math
from collections.abc import Sequence

from sprocketgen.core import Check, Criterion, Lever, Message, Sweep, mm
from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.segments import Arc, unit
from sprocketgen.teeth.toothing import LEAST_LAND, Toothing

# Twice the error of the polygons that are measured; a smaller difference counts as contact.
RESOLUTION = 0.001

OUTLINE = Criterion(
    "outline",
    "tooth outline",
    "tip_diameter",
    "teeth",
    fault="the tooth outline has an opening of {measured}; at most {limit} is allowed",
    unmeasured="the tooth outline crosses itself",
)
"""The outline of the teeth must be closed and must not cross itself. An opening of up to 0.001 mm between two
edges counts as closed."""

TIP_LAND = Criterion(
    "tip_land",
    "tip width",
    "tip_diameter",
    "teeth",
    overlap="the teeth are pointed; a tip width of at least {limit} is required",
)
"""The flat on top of each tooth must be at least 2% of the pitch wide, or about half of that on a double-cut
sprocket. The limit is a rule of thumb."""


def outline_is_simple(outline: Contour) -> Check:
    advice = "use the default tip diameter, or more teeth"
    period = outline.period
    starts = [*(segment.start for segment in period[1:]), period[0].start * unit(math.tau / outline.repeats)]
    opening = max(abs(segment.end - start) for segment, start in zip(period, starts, strict=True))
    if not outline.polygon(0.005).is_valid:
        return OUTLINE.result("fail", "the teeth cannot be cut with these sizes", advice)
    detail = "widest opening between two edges of the outline; no edges cross"
    return OUTLINE.at_most(opening, RESOLUTION, detail, advice)


def tip_keeps_land(toothing: Toothing, levers: Sequence[Lever] = ()) -> Check:
    outline = toothing.outline
    arcs = [segment for segment in outline.period if isinstance(segment, Arc) and abs(segment.centre) < 1e-9]
    land = sum(abs(arc.end - arc.start) for arc in arcs if math.isclose(arc.radius, outline.reach))
    detail = f"width of the flat on top of a tooth, against {LEAST_LAND:.0%} of the tooth spacing"
    if not land:
        detail += Message("; the teeth come to a point at Ø{}", mm(2 * outline.reach, 2))
    return TIP_LAND.at_least(land, toothing.least_land, detail, "use more teeth", levers, resolution=1e-6)


def lower_tip(toothing: Toothing) -> Sweep:
    """Return the lever that lowers the tip towards the root."""
    return Sweep("tip_diameter", 2 * toothing.outline.reach, 2 * toothing.outline.least_radius, 0.01, 0.001)
