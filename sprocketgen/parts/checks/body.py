"""Collects the checks of everything but the teeth, and finds the thin walls among them."""

from collections.abc import Iterable

from sprocketgen.core import BLANK, Check, Criterion, Message, criterion_of, mm, overall_status
from sprocketgen.mounts.feature import BORE_WALL
from sprocketgen.mounts.walls import PLATE_CLEARANCE, PLATES_CLEAR, thinnest_wall
from sprocketgen.parts.checks.cutting import cutting_checks
from sprocketgen.parts.materials import find_material
from sprocketgen.parts.part import Part

# In kg/m³.
_LIGHTEST_IRON = 6500
# In mm, about the most that the tolerances of a wall's two sides can take from it.
_AT_RISK = 1.0
_TORQUE_PATH_WALLS = (BORE_WALL.id, "bush_holes", "bush_seat", "lightening_clearance")


SOUND_CUTOUTS = Criterion("sound_cutouts", "bore and hole contours", place="holes", unmeasured="{detail}")
"""The contours of the bore and the holes must not cross the teeth, the edge of a hub, each other or
themselves. This check covers features that have no clearance checks of their own, so it is listed only if it
fails and no other check does."""


def body_checks(part: Part) -> list[Check]:
    """Return the checks of the bore, the hub, the holes and the cutting. None of them needs a duty."""
    checks, family = _room_for_a_hub(part), _material_family(part)
    checks += [check for feature in part.features for check in feature.checks(part.context)]
    checks += [check for feature in part.features for check in feature.material_checks(part.context, family)]
    checks += cutting_checks(part)
    if part.cutouts and overall_status(checks) != "fail" and (fault := _cutout_fault(part)):
        checks.append(SOUND_CUTOUTS.result("fail", fault, "change the sizes of the bore or the holes"))
    # A blank is a sound part, but its verdict must not be read as saying that it can be mounted.
    if part.is_blank:
        checks.append(BLANK.result("pass", "the sprocket is a blank, to be bored later"))
    return checks


def _cutout_fault(part: Part) -> str:
    """Return what makes the bore or the holes impossible to cut as drawn, or an empty string."""
    breaks_out = any(width < 0 for width, feature in part.cut_bridges if feature is not part.bore)
    if breaks_out or not (part.coarse_polygon.is_valid or part.polygon().is_valid):
        return "the contour of the bore or of a hole crosses another edge, or crosses itself"
    # The polygon has the cutouts reversed. A clockwise one would get its kerf on the wrong side.
    if any(ring.is_ccw for ring in part.coarse_polygon.interiors):
        return "the contour of the bore or of a hole runs clockwise, which is a fault in the program"
    return ""


def is_thin(check: Check) -> bool:
    """Return whether a check has found too little metal where the torque passes."""
    return check.status in ("warn", "fail") and check.id.startswith(_TORQUE_PATH_WALLS)


def walls_at_risk(checks: Iterable[Check], pitch: float) -> list[tuple[Check, float]]:
    """Return the check of each wall that tolerances could make fail, with its minimum thickness in mm."""
    found = []
    for check in checks:
        thin_metal = criterion_of(check).thin_metal
        if thin_metal and check.measured is not None and check.limit is not None:
            least = thinnest_wall(pitch, check.limit) if thin_metal == "wall" else check.limit
            if 0 <= check.measured - least < _AT_RISK:
                found.append((check, least))
    return found


def _material_family(part: Part) -> str | None:
    """Return the family of the part's material. An unlisted one counts as steel if it is as dense as iron."""
    if material := find_material(part.spec.material):
        return material.family
    return "steel" if (part.spec.density or 0) >= _LIGHTEST_IRON else None


def _room_for_a_hub(part: Part) -> list[Check]:
    """Check a plate as if it had the largest hub: its drawing gives that size, and one may be welded on."""
    allowed, depth = part.body.rim.largest_shroud, part.chain.inward_reach
    if part.body.collars or allowed is None or depth is None:
        return []
    reach = part.toothing.link_distance - depth
    detail = "gap between the chain plates and a hub of the maximum hub diameter, if one is added later"
    advice = Message(
        "if you add a hub, keep its diameter to {} or less", mm(max(2 * (reach - PLATE_CLEARANCE), 0), 1).down
    )
    criterion = PLATES_CLEAR.variant("d_g", field="plate_depth", place="teeth", severity="warn")
    return [criterion.at_least(reach - allowed / 2, PLATE_CLEARANCE, detail, advice)]
