"""The involute on a reduced pitch circle, after chapter 6 of the thesis. It is not the text of DIN 8191."""

import math
from collections.abc import Iterator

import numpy as np

from sprocketgen.core import Dimension
from sprocketgen.geometry.segments import Line, dot
from sprocketgen.teeth.silent.form import SilentForm, SilentToothInput, involute_arcs
from sprocketgen.teeth.toothing import LEAST_LAND, TIP_DIAMETER

THESIS_REDUCTION, THESIS_ANGLE = 0.35, 30.0
THESIS = "silent-chain thesis"
# In pitches: the defaults of the backlash, and of the clearance between a tooth's tip and the crotch.
BACKLASH, TIP_CLEARANCE = 0.01, 0.02
# Nearer the base circle than this roll angle, the involute's tangent stands in for it.
_LEAST_ROLL = 0.08
# The values that a search tries: the reduction in hundredths, and the pressure angle in degrees.
_HUNDREDTHS, _ANGLES = range(20, 51), [halves / 2 for halves in range(30, 81)]


def meshing_diameter(d: float, t: float, a: float) -> float:
    """Return D_z = D − 2 a t in mm, for a from 0.2 to 0.5. Thesis (8), whose sprocket is the example.

    >>> round(meshing_diameter(50.665, 6.35, 0.35), 3)
    46.22
    """
    return d - 2 * a * t


def base_diameter(d_z: float, alpha_z: float) -> float:
    """Return D_b = D_z cos α_z in mm, for α_z from 15° to 40°. Thesis (9).

    >>> round(base_diameter(46.22, 30), 3)
    40.028
    """
    return d_z * math.cos(math.radians(alpha_z))


def reduced_pitch(t: float, d_z: float, d: float) -> float:
    """Return t_z = t D_z / D in mm. Thesis (17); the module is t_z / π (16).

    >>> round(reduced_pitch(6.35, 46.22, 50.665), 3)
    5.793
    """
    return t * d_z / d


def tip_diameter(across_flats: float, t: float, c: float) -> float:
    """Return D_a = D − 2 (c + c_a) in mm. Thesis (10), with c_a the sag of a seated link plus 0.02 t.

    >>> tip_diameter(50, 10, 0.8)
    48.0
    """
    return across_flats - 2 * c - 2 * TIP_CLEARANCE * t


def _polar_angle(base: float, radius: np.ndarray | float) -> np.ndarray:
    """Return the angle about the axis through which the flank has turned at a radius, in radians."""
    roll = np.sqrt(np.maximum((radius / base) ** 2 - 1, _LEAST_ROLL**2))
    # Lower down, the flank follows the tangent, which passes the axis at base × roll.
    on_tangent = np.minimum(radius, base * math.hypot(1, _LEAST_ROLL))
    below = np.arcsin(np.minimum(base * _LEAST_ROLL / on_tangent, 1))
    return np.asarray(roll - np.arctan(roll) + math.atan(_LEAST_ROLL) - below)


class _Involute:
    """One involute flank, placed so that it seats the plate with the wanted backlash."""

    def __init__(self, sprocket: SilentToothInput, reduction: float, angle: float) -> None:
        self.sprocket, self.reduction, self.angle = sprocket, reduction, angle
        t, plate = sprocket.chain.pitch, sprocket.plate
        self.mesh_radius = meshing_diameter(2 * sprocket.pitch_radius, t, reduction) / 2
        self.base = base_diameter(2 * self.mesh_radius, angle) / 2
        self.backlash = BACKLASH * t if sprocket.backlash is None else sprocket.backlash
        self.tip_radius = tip_diameter(2 * sprocket.chord_radius, t, plate.sizes.crotch_depth) / 2
        rounding, self.flank = sprocket.seated((plate.tip[-1], plate.flank), -1)
        points = np.concatenate([edge.points(np.linspace(0, 1, 600)) for edge in (rounding, self.flank)])
        # The flank is turned until it just touches the seated plate, wherever that may be.
        touching = float((np.angle(points) - _polar_angle(self.base, np.abs(points))).max())
        self.base_angle = touching + self.backlash / 2 / self.mesh_radius

    def thickness(self, radius: float) -> float:
        """Return the tooth's thickness along the circle of this radius."""
        half_angle = self.sprocket.half_step - self.base_angle - float(_polar_angle(self.base, radius))
        return 2 * radius * half_angle

    @property
    def works(self) -> bool:
        """Whether the tooth bears on the plate's straight flank, and keeps a land at its full height."""
        bearing = self.base - dot(self.flank.start, self.flank.tangent(0))
        t = self.sprocket.chain.pitch
        land = self.thickness(min(self.tip_radius, self.sprocket.chord_radius - 0.13 * t)) / t
        return 0 <= bearing <= 0.8 * self.flank.length and land >= 1.5 * LEAST_LAND


def _chosen(sprocket: SilentToothInput) -> _Involute:
    """Return the involute with the thesis's values, or else the nearest that works.

    Given values are kept, and the reduction is changed before the angle.
    """
    nearest_reductions = [hundredths / 100 for hundredths in sorted(_HUNDREDTHS, key=lambda n: abs(n - 35))]
    nearest_angles = sorted(_ANGLES, key=lambda angle: abs(angle - THESIS_ANGLE))
    reductions = [sprocket.reduction] if sprocket.reduction else nearest_reductions
    angles = [sprocket.pressure_angle] if sprocket.pressure_angle else nearest_angles
    trials = (_Involute(sprocket, reduction, angle) for angle in angles for reduction in reductions)
    first = next(trials)
    return first if first.works else next((trial for trial in trials if trial.works), first)


def nearest_that_work(
    sprocket: SilentToothInput, reduction: float, angle: float
) -> Iterator[tuple[float, float]]:
    """Yield the pairs of reduction and pressure angle that work, the nearest to the given pair first.

    A step of 0.05 in the reduction counts as one of 5° in the angle, as in the thesis's Table 10.
    """
    grid = [(hundredths / 100, degrees) for hundredths in _HUNDREDTHS for degrees in _ANGLES]
    grid.sort(key=lambda pair: math.hypot(100 * (pair[0] - reduction), pair[1] - angle))
    return (pair for pair in grid if _Involute(sprocket, *pair).works)


def involute_form(sprocket: SilentToothInput) -> SilentForm:
    tooth, t = _chosen(sprocket), sprocket.chain.pitch
    top = max(sprocket.pitch_radius, (sprocket.tip_diameter or 0) / 2) + 0.05 * t
    toes = sprocket.pitch_radius - sprocket.chain.plate.toe_depth
    bottom = toes - (sprocket.root_clearance or 0.0) - 0.1 * t
    first, last = (math.sqrt(max((radius / tooth.base) ** 2 - 1, _LEAST_ROLL**2)) for radius in (bottom, top))
    bearing = sprocket.half_gap_angle - tooth.base_angle
    arcs = involute_arcs(tooth.base, tooth.base_angle, first, bearing, last)
    working = (Line(arcs[0].start - arcs[0].tangent(0) * t, arcs[0].start), *arcs)
    t_z = reduced_pitch(t, 2 * tooth.mesh_radius, 2 * sprocket.pitch_radius)
    s_z = tooth.thickness(tooth.mesh_radius)
    sizes = (
        Dimension("a", "pitch circle reduction", tooth.reduction, "", _origin(sprocket.reduction)),
        Dimension("alpha_z", "pressure angle", tooth.angle, "°", _origin(sprocket.pressure_angle)),
        Dimension("D_z", "meshing diameter", 2 * tooth.mesh_radius, "mm", f"{THESIS}, equation 8: d − 2 a p"),
        Dimension("D_b", "base diameter", 2 * tooth.base, "mm", f"{THESIS}, equation 9: D_z cos alpha_z"),
        Dimension("t_z", "pitch on meshing circle", t_z, "mm", f"{THESIS}, equation 17: p D_z / d"),
        Dimension("m", "module", t_z / math.pi, "mm", f"{THESIS}, equation 16: t_z / π"),
        Dimension("s_z", "meshing tooth thickness", s_z, "mm", "arc that seats the link plate, less j"),
        Dimension("j", "backlash", tooth.backlash, "mm", f"given, or {BACKLASH} p by default"),
    )
    notes = ["The teeth are a special involute form. They do not conform to DIN 8191."]
    wanted = sprocket.reduction or THESIS_REDUCTION, sprocket.pressure_angle or THESIS_ANGLE
    if (tooth.reduction, tooth.angle) != wanted:
        notes.append(
            f"A pitch circle reduction of {wanted[0]:g} with a pressure angle of {wanted[1]:g}° gives no "
            "usable tooth for this link plate and tooth count, so the nearest values that work are used."
        )
    source = f"{THESIS}, equation 10, measured from the chord: p cot(180°/z) − 2 (c + {TIP_CLEARANCE} p)"
    tip = Dimension("d_a", TIP_DIAMETER, 2 * tooth.tip_radius, "mm", source)
    title = "involute tooth form, made to suit the link plate"
    return SilentForm(title, working, tip, sizes, tooth.backlash, tuple(notes))


def _origin(given: float | None) -> str:
    return "given" if given else f"{THESIS}, or the nearest value that works"
