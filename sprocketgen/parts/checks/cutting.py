"""Checks the flat profile against the milling cutter or the plate stock that it is cut with."""

import cmath

from sprocketgen.core import Check, Criterion, Message, Sweep, mm
from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.segments import Arc
from sprocketgen.parts.part import Part

CUTTER = Criterion(
    "cutter",
    "inside radius for the cutter",
    "cutter",
    "teeth",
    fault="the smallest inside radius is {measured}, but the cutter has a radius of {limit}",
)
"""The smallest inside radius of the teeth, the bore and the holes must be at least the radius of the milling
cutter. It is checked only if `cutter` is given."""

CUTTER_CORNERS = Criterion(
    "cutter_corners",
    "sharp inside corners",
    "cutter",
    "bore",
    severity="warn",
    fault="the cutter cannot reach into the sharp inside corners",
)
"""Warns of sharp inside corners, such as those of a keyway, because a milling cutter cannot reach into them.
It is checked only if `cutter` is given."""

SHEET_THICKNESS = Criterion(
    "sheet_thickness",
    "sheet thickness",
    "sheet_thickness",
    "teeth",
    severity="warn",
    fault="the sheet is {measured} thick, which is more than the tooth width",
)
"""Warns if the given `sheet_thickness` is more than the tooth width, because the teeth must then be machined
thinner to fit the chain."""

SHEET_HOLES = Criterion(
    "sheet_holes",
    "smallest hole in the sheet",
    "sheet_thickness",
    severity="warn",
    fault="the smallest hole is {measured} across, which is less than the sheet thickness of {limit}",
)
"""Warns if a sprocket that is cut from sheet has a hole that is smaller than the sheet thickness. This is a
rule of thumb for laser, plasma and water jet cutting."""

SHEET_BRIDGES = Criterion(
    "sheet_bridges",
    "narrowest strip between cuts",
    "sheet_thickness",
    severity="warn",
    subject="the narrowest strip of metal between two cuts",
    overlap="two cuts overlap by {depth}; at least {limit} of metal between them is recommended",
)
"""Warns if a sprocket that is cut from sheet has a strip of metal between two cuts that is narrower than half
the sheet thickness. This is a rule of thumb for laser, plasma and water jet cutting."""


def cutting_checks(part: Part) -> list[Check]:
    """Return the checks of the cutter and of the plate stock, as far as they apply to the part."""
    spec, width = part.spec, part.toothing.value("b_f1")
    checks = _cutter_checks(part, spec.cutter) if spec.cutter else []
    if spec.sheet_thickness:
        detail = "sheet thickness, compared with the tooth width"
        advice = Message("machine the teeth to a width of {} after cutting", mm(width, 2).down)
        checks.append(SHEET_THICKNESS.at_most(spec.sheet_thickness, width + 0.005, detail, advice))
    # A sprocket with a hub is turned and drilled, unless its spec gives plate stock or a kerf.
    has_holes = any(feature.cutouts for feature in part.features if feature is not part.bore)
    is_flat_cut = spec.sheet_thickness or spec.kerf or (has_holes and part.body.hub is None)
    if is_flat_cut and part.cutouts:
        thickness = spec.sheet_thickness or width
        checks += [_smallest_hole(part, thickness), _narrowest_bridge(part, thickness)]
    return checks


def _inside_bends(contour: Contour, turn: int) -> tuple[list[float], int]:
    """Return the radii of the arcs and the number of sharp corners that turn left (1) or right (−1)."""
    segments = contour.segments[: 2 * len(contour.period)]
    radii = [arc.radius for arc in contour.period if isinstance(arc, Arc) and arc.sweep * turn > 0]
    bends = [
        cmath.phase(segments[(index + 1) % len(segments)].tangent(0) / segment.tangent(1))
        for index, segment in enumerate(contour.period)
    ]
    return radii, contour.repeats * sum(bend * turn > 0.02 for bend in bends)


def _cutter_checks(part: Part, cutter: float) -> list[Check]:
    bends = [_inside_bends(part.outline, -1), *(_inside_bends(cutout, 1) for cutout in part.cutouts)]
    radii = [radius for found, _ in bends for radius in found]
    smallest = min([*radii, part.bore.smallest_opening / 2] if part.bore else radii, default=0.0)
    detail = "smallest inside radius, compared with the radius of the cutter"
    smaller = Sweep("cutter", min(cutter, 2 * smallest + 0.01), 0.01, 0.01, 1 / 64)
    checks = [CUTTER.at_least(smallest, cutter / 2, detail, "use a smaller cutter", (smaller,))]
    if corners := sum(count for _, count in bends):
        detail = f"the profile has {corners} sharp inside {'corner' if corners == 1 else 'corners'}"
        advice = "broach, slot or file the corners after milling"
        checks.append(CUTTER_CORNERS.at_least(0.0, cutter / 2, detail, advice))
    return checks


def _smallest_hole(part: Part, thickness: float) -> Check:
    holes = {feature: size for feature in part.features if (size := feature.smallest_opening)}
    if part.bore:
        # The grooves of a spline are cut from the bore, and are not pierced as holes of their own.
        holes[part.bore] = max(part.bore.smallest_opening, 2 * part.bore.contour.least_radius)
    hole, place = min((size, feature.place) for feature, size in holes.items())
    detail = "size of the smallest hole, compared with the sheet thickness"
    advice = "drill the small holes, or ask the cutting shop whether it can cut them"
    return SHEET_HOLES.variant(place=place).at_least(hole, thickness, detail, advice)


def _narrowest_bridge(part: Part, thickness: float) -> Check:
    bridge, place = min((width, feature.place) for width, feature in part.cut_bridges)
    detail = "narrowest metal between two cuts, compared with half the sheet thickness"
    advice = "move the holes apart or drill them, because the heat of cutting can burn a narrow strip away"
    return SHEET_BRIDGES.variant(place=place).at_least(bridge, thickness / 2, detail, advice)
