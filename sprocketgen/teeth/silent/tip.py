"""The tip of a silent-chain sprocket's teeth, which must keep a land and clear the plates' crotch."""

import math
from dataclasses import replace

import numpy as np
import shapely

from sprocketgen.core import AdjustableError, Dimension, Message, Sweep, mm
from sprocketgen.geometry.contours import xy
from sprocketgen.geometry.crossings import cut_at
from sprocketgen.geometry.segments import Arc, Floats, Path, Points, cross, nearest_on, sample_path, unit
from sprocketgen.geometry.solving import bisect_boundary
from sprocketgen.teeth.silent.form import Root, SilentForm, SilentToothInput
from sprocketgen.teeth.toothing import LEAST_LAND, PREFERRED_LAND, cut_at_radius, tip_for_land

# This project's own limits, in pitches: the least clearance to a plate, the least height of a flank, and how
# far a given tip may stand outside the pitch circle.
LEAST_CLEARANCE, _LEAST_FLANK, _HIGHEST = 0.005, 0.1, 0.05
# A default keeps so many times the least land and the least clearance.
_LAND_MARGIN, _CLEARANCE_MARGIN = 1.05, 1.2
# In pitches: the depth at which a traced plate's toes begin, and how far its ear may brush a tip.
_TOES, _BRUSH = 0.25, 0.0005
_SWING_STEPS = 9


def silent_tip(
    sprocket: SilentToothInput, form: SilentForm, working: Path
) -> tuple[Dimension, Path, list[str]]:
    """Return the tip diameter, the working flank with any round tip, and notes.

    The form's own tip is lowered if the teeth would be pointed or would touch the plate's crotch.
    """
    t = sprocket.chain.pitch
    lowest = 2 * (abs(working[0].start) + _LEAST_FLANK * t)
    undersides = [sprocket.seated(underside, 1) for underside in sprocket.undersides]
    rise = _CLEARANCE_MARGIN * LEAST_CLEARANCE * t * unit(sprocket.half_step)
    traced = _TracedLinks(sprocket) if sprocket.chain.traced else None

    def shaped(diameter: float) -> Path:
        return _rounded(sprocket, working, diameter / 2, form.tip_radius) if form.tip_radius else working

    def clears(diameter: float) -> bool:
        flank = cut_at_radius(shaped(diameter), diameter / 2)
        head = flank[-1]
        # A round tip's shoulders, like the flank, may rightly lie close to the plate.
        shares = (0.6, 0.7, 0.8, 0.9, 1.0) if form.tip_radius and isinstance(head, Arc) else (1.0,)
        points = [head.at(share) + rise for share in shares]
        if traced and not traced.clear_of(flank, points):
            return False
        return all(_is_below(point, underside) for point in points for underside in undersides)

    if given := sprocket.tip_diameter:
        highest = min(2 * (sprocket.pitch_radius + _HIGHEST * t), 2 * abs(working[-1].end))
        if not lowest <= given <= highest:
            start, end = (lowest, form.tip.value) if given < lowest else (highest + t, lowest)
            problem = "is too small" if given < lowest else "is too large"
            cause = Message("a tip diameter of {} {} for this sprocket", mm(given), problem)
            raise AdjustableError("tip_diameter", cause, Sweep("tip_diameter", start, end))
        return replace(form.tip, value=given, source="given", confirmed=True), shaped(given), []
    if isinstance(form.root, Root):
        # A rack that cuts the root has cut the tip too.
        return form.tip, working, []
    land = _LAND_MARGIN * (PREFERRED_LAND if form.tip_radius else LEAST_LAND) * t
    landed = tip_for_land(working, sprocket.teeth, land)
    # A tooth that is pointed far below its tip is left so, and fails its check.
    floor = min(form.tip.value - 0.2 * t, 2 * sprocket.chord_radius - 0.3 * t)
    diameter = max(min(form.tip.value, landed), floor)
    if not clears(diameter) and clears(shortest := max(diameter - 0.8 * t, lowest)):
        diameter = bisect_boundary(clears, shortest, diameter, 14)
    if diameter > form.tip.value - 1e-9:
        return form.tip, shaped(diameter), []
    note = "The tip diameter is reduced from {}, so that the tips are wide enough and clear the link plates."
    tip = replace(form.tip, value=diameter, source=f"{form.tip.source}; reduced")
    return tip, shaped(diameter), [Message(note, mm(form.tip.value, 2))]


class _TracedLinks:
    """The seated and the arriving links of a traced plate, above its toes.

    A traced outline may have what our plate has not: a crotch of any shape, and ears above its outer flanks.
    """

    def __init__(self, sprocket: SilentToothInput) -> None:
        t, pin = sprocket.chain.pitch, sprocket.pitch_radius
        self._axis, self._tolerance = unit(sprocket.half_step), t / 20_000
        self._across: list[shapely.Geometry] = []
        self._arriving: list[shapely.Geometry] = []
        upper = shapely.box(-2 * t, -_TOES * t, 2 * t, 2 * t)
        for outline in sprocket.plate_outlines:
            body = outline.polygon(self._tolerance).intersection(upper).buffer(-self._tolerance)
            self._across.append(_placed(body, sprocket, 1, 1))
            # A link that swings to its seat about the pin in the gap brings its ear to the tooth ahead.
            for angle in np.linspace(0, 2 * sprocket.half_step, _SWING_STEPS).tolist():
                self._arriving.append(_placed(body.buffer(-_BRUSH * t), sprocket, -1, unit(angle), pin))

    def clear_of(self, flank: Path, raised_tip: list[complex]) -> bool:
        """Return whether the links clear the tooth, and its tip when that is raised by the clearance.

        Only the tip needs a clearance: a flush inner flank rightly touches the tooth's.
        """
        edge = sample_path(flank, self._tolerance)
        tooth = shapely.Polygon(xy(self._with_other_side(edge)))
        cap = shapely.MultiPoint(xy(self._with_other_side(np.array([*raised_tip, edge[-1]])))).convex_hull
        return not (
            shapely.intersects(cap, self._across).any()
            or shapely.intersects(tooth, self._across + self._arriving).any()
        )

    def _with_other_side(self, edge: Points) -> Points:
        return np.append(edge, (edge[::-1] / self._axis).conjugate() * self._axis)


def _placed(
    plate: shapely.Geometry, sprocket: SilentToothInput, side: int, turn: complex, about: float = 0
) -> shapely.Geometry:
    """Place a plate as `SilentToothInput.seated` does, and then turn it about a point on +X."""

    def moved(places: Floats) -> Floats:
        seated = (sprocket.chord_radius + places[:, 1] + 1j * places[:, 0]) * unit(side * sprocket.half_step)
        return xy(about + (seated - about) * turn)

    return shapely.transform(plate, moved)


def _is_below(point: complex, underside: Path) -> bool:
    index, fraction = nearest_on(underside, point)
    return cross(underside[index].tangent(fraction), point - underside[index].at(fraction)) > 0


def _rounded(sprocket: SilentToothInput, working: Path, tip: float, radius: float) -> Path:
    """Return the flank with a round tip of this radius, or unchanged if the arc does not meet it.

    The turned blank leaves the least land on the tip, which raises the arc by 0.0004 t.
    """
    axis, half_land = unit(sprocket.half_step), _LAND_MARGIN * LEAST_LAND * sprocket.chain.pitch / 2
    height = math.sqrt(tip**2 - half_land**2) - math.sqrt(radius**2 - half_land**2)
    arc = Arc(height * axis, radius, sprocket.half_step - math.pi / 2, math.pi / 2)
    # The flank runs into the arc's circle, and it is where it leaves it again that the tip begins.
    below = working[-1].reversed()
    above = cut_at((below,), arc)[-1]
    if above == below or not 0 <= arc.fraction_of(above.end) < 1:
        return working
    flank = working[-1].part(0.0, working[-1].fraction_of(above.end))
    return (*working[:-1], flank, arc.part(arc.fraction_of(above.end), 1.0))
