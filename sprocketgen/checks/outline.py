"""Checks that hold for the outline of any tooth form."""

import math

from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.segments import Arc, unit
from sprocketgen.records import Check, at_least, at_most
from sprocketgen.rounding import round_down
from sprocketgen.teeth.toothing import LEAST_LAND, PREFERRED_LAND, Toothing, tip_for_land

# Twice the error of the polygons that are measured; a smaller difference counts as contact.
RESOLUTION = 0.001


def outline_is_simple(outline: Contour) -> Check:
    name, remedy = "outline is simple and closed", "use the default tip_diameter, or more teeth"
    period = outline.period
    starts = [*(segment.start for segment in period[1:]), period[0].start * unit(math.tau / outline.repeats)]
    opening = max(abs(segment.end - start) for segment, start in zip(period, starts, strict=True))
    if not outline.polygon(0.005).is_valid:
        return Check(name, "fail", unit="", detail="the outline crosses itself", remedy=remedy)
    return at_most(name, opening, RESOLUTION, "widest opening between two edges; none cross", remedy)


def tip_keeps_land(toothing: Toothing) -> Check:
    outline = toothing.outline
    arcs = [segment for segment in outline.period if isinstance(segment, Arc) and abs(segment.centre) < 1e-9]
    land = sum(abs(arc.end - arc.start) for arc in arcs if math.isclose(arc.radius, outline.reach))
    gap_pitch = toothing.gap_pitch

    def remedy() -> str:
        pointed, sound = (tip_for_land(toothing.flank, toothing.gaps, share * gap_pitch) for share in shares)
        if sound < 2 * toothing.pitch_radius:
            return "these teeth are too thin at any tip diameter; use a smaller gap or root_allowance"
        advice = f"set tip_diameter to {round_down(sound, 0.01):g} or less"
        return f"the teeth are pointed at Ø{pointed:.2f} mm; {advice}"

    shares = (0.0, PREFERRED_LAND)
    detail = f"width of the tip, against {LEAST_LAND} pitches"
    return at_least("tip keeps a land", land, LEAST_LAND * gap_pitch, detail, remedy, resolution=1e-6)
