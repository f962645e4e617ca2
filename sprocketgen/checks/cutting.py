"""Checks against the machine that cuts the profile."""

import cmath

from sprocketgen.checks.holes import bridges
from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.segments import Arc
from sprocketgen.parts.part import Part
from sprocketgen.records import Check, at_least, at_most
from sprocketgen.rounding import round_down


def cutting_checks(part: Part) -> list[Check]:
    spec = part.spec
    checks = _cutter_checks(part, spec.cutter) if spec.cutter else []
    if spec.sheet_thickness:
        width = part.dimensions["b_f1"].value
        detail, remedy = (
            "against the tooth width",
            f"face the teeth down to {round_down(width, 0.01):g} mm after cutting",
        )
        checks.append(
            at_most(
                "sheet fits in the chain",
                spec.sheet_thickness,
                width + 0.005,
                detail,
                remedy,
                otherwise="warn",
            )
        )
    # A hubbed wheel is turned and drilled, unless the spec speaks of sheet or kerf.
    is_sheet = spec.sheet_thickness or spec.kerf or (part.holes and part.body.hub_radius is None)
    if is_sheet and part.cutouts:
        checks += _sheet_checks(part, spec.sheet_thickness or part.dimensions["b_f1"].value)
    return checks


def _inside_features(contour: Contour, turn: int) -> tuple[list[float], int]:
    """The radii of the arcs, and the count of sharp corners, that bend the way of `turn`."""
    segments = contour.segments[: 2 * len(contour.period)]
    radii = [each.radius for each in contour.period if isinstance(each, Arc) and each.sweep * turn > 0]
    bends = [
        cmath.phase(segments[(index + 1) % len(segments)].tangent(0) / segment.tangent(1))
        for index, segment in enumerate(contour.period)
    ]
    return radii, contour.repeats * sum(bend * turn > 0.02 for bend in bends)


def _cutter_checks(part: Part, cutter: float) -> list[Check]:
    features = [_inside_features(part.outline, -1), *(_inside_features(each, 1) for each in part.cutouts)]
    radii = [radius for found, _ in features for radius in found]
    smallest = min([*radii, *([part.bore.size / 2] if part.bore else [])], default=0.0)
    remedy = f"use a cutter of {round_down(2 * smallest, 0.01):g} mm or less"
    detail = "smallest inside radius, against the cutter's"
    checks = [at_least("cutter fits", smallest, cutter / 2, detail, remedy)]
    if corners := sum(count for _, count in features):
        detail, remedy = f"{corners} inside corners are sharp", "broach, slot or file them after milling"
        checks.append(
            at_least("cutter reaches the corners", 0.0, cutter / 2, detail, remedy, otherwise="warn")
        )
    return checks


def _sheet_checks(part: Part, thickness: float) -> list[Check]:
    """Rules of thumb for laser, plasma and water jet, so they only warn."""
    bore = part.bore.contour.polygon() if part.bore else None
    holes = [each.diameter for each in part.holes] + ([part.bore.size] if part.bore else [])
    widths = [part.outline.least_radius - part.bore.contour.reach] if part.bore else []
    for each in part.holes:
        found = bridges(part, bore, each)
        widths += [found[name][0] for name in ("the root", "the bore", "each other") if name in found]
    return [
        at_least(
            "holes suit the sheet",
            min(holes),
            thickness,
            "smallest hole, against the sheet's thickness",
            "drill the small holes, or ask the cutter whether they can be cut",
            otherwise="warn",
        ),
        at_least(
            "bridges suit the sheet",
            min(widths),
            thickness / 2,
            "narrowest bridge, against half the sheet's thickness",
            "move the holes apart or drill them: heat can burn a narrow bridge away",
            otherwise="warn",
        ),
    ]
