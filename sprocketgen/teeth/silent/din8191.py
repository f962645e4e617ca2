"""The DIN 8191 sprocket: a 30° involute, cut by a rack that is the straight chain with its pins at height H.

The standard's text was not seen. Its formulas and tables are at second hand, and all marked †. Lengths are
mm, and the doctests are series 08 with 25 teeth.
"""

import cmath
import math

from sprocketgen.chains.silent.din_series import DinSeries
from sprocketgen.core import AdjustableError, Dimension, FieldRef, InputError, Message, Sweep, mm
from sprocketgen.geometry.biarcs import arc_chain
from sprocketgen.geometry.segments import Arc, Path, moved_path, unit
from sprocketgen.geometry.solving import bisect_boundary
from sprocketgen.teeth.marks import Span
from sprocketgen.teeth.silent.form import LEAST_THINNING, Root, SilentForm, SilentToothInput, involute_arcs
from sprocketgen.teeth.toothing import TIP_DIAMETER

FEWEST_TEETH = 15
PRESSURE_ANGLE = 30.0
_ALPHA = math.radians(PRESSURE_ANGLE)
_INV_ALPHA = math.tan(_ALPHA) - _ALPHA
# The angle between the radial and the normal of the rack's flank.
_FLANK_NORMAL = math.pi / 2 - _ALPHA
# H in the standard. No dimension has that symbol, so the sources say it in words.
_PIN_HEIGHT = "height of a seated link's pins"


def tip_diameter(h: float, two_c1: float) -> float:
    """Return d_a = 2 H − 2 c1, where H = (p + Δp) / (2 tan(180°/z)) is the height of a seated link's pins.

    >>> round(tip_diameter(50.528, 4.2), 2)
    96.86
    """
    return 2 * h - two_c1


def root_diameter(h: float, f: float, r1: float) -> float:
    """Return d_f = 2 (H − 2 f + r1). The rack's flanks meet 2 f below its pins, and are rounded by r1.

    >>> round(root_diameter(50.528, 5.085, 1), 2)
    82.72
    """
    return 2 * (h - 2 * f + r1)


def profile_shift(h: float, p: float, f: float, z: int) -> float:
    """Return the profile shift, x m = H + p / (4 tan 30°) − 2 f − m z / 2, where m = p / π.

    >>> round(profile_shift(50.528, 12.7, 5.085, 25), 3)
    -4.674
    """
    return h + p / (4 * math.tan(_ALPHA)) - 2 * f - p / math.pi * z / 2


def reference_thickness(p: float, shift: float) -> float:
    """Return the tooth thickness p/2 + 2 x m tan 30° on the circle m z, which lies above the tip.

    >>> round(reference_thickness(12.7, -4.674), 3)
    0.953
    """
    return p / 2 + 2 * shift * math.tan(_ALPHA)


def span_teeth(z: int, y: float) -> int:
    """Return the number of teeth that the span is measured over, k = z/6 − y, rounded half up.

    >>> span_teeth(17, 0.6), span_teeth(25, 0.6), span_teeth(23, 0.5), span_teeth(24, 0.5)
    (2, 4, 3, 4)
    """
    return math.floor(z / 6 - y + 0.5)


def span_size(p: float, z: int, k: int, shift: float) -> float:
    """Return the span over k teeth, W = m cos 30° ((k − 0.5) π + z inv 30°) + x m.

    >>> round(span_size(12.7, 25, 4, -4.674), 3)
    38.525
    """
    return p / math.pi * math.cos(_ALPHA) * ((k - 0.5) * math.pi + z * _INV_ALPHA) + shift


class _Rack:
    """The generating rack. It rolls on the reference circle, with a tooth in the gap on +X.

    A point of its profile is named by its slope: the angle of its normal from the radial.
    """

    def __init__(self, sprocket: SilentToothInput, series: DinSeries) -> None:
        self.series, p, z = series, series.pitch, sprocket.teeth
        self.radius = p * z / math.tau
        self.base = self.radius * math.cos(_ALPHA)
        self.shift = profile_shift(sprocket.chord_radius, p, series.f, z)
        half_thickness = reference_thickness(p, self.shift) / 2
        self.base_angle = sprocket.half_step - half_thickness / self.radius - _INV_ALPHA
        point = sprocket.chord_radius - 2 * series.f
        self.tip_centre = complex(point + series.r1 / math.sin(_ALPHA))
        self.root_centre = complex(point + p / 2 / math.tan(_ALPHA) - series.r2 / math.sin(_ALPHA), p / 2)

    def _cut(self, point: complex, slope: float) -> tuple[complex, complex]:
        """Return the point and the tangent that a point of the rack cuts on the sprocket.

        It cuts when its normal passes through the pitch point.
        """
        along = (self.radius - point.real) * math.tan(slope)
        turn = unit((point.imag - along) / self.radius)
        return complex(point.real, along) * turn, 1j * unit(-slope) * turn

    def root_curve(self, slope: float) -> tuple[complex, complex]:
        """Return a point and the tangent of the sprocket's root, which the rack's rounded tip cuts."""
        return self._cut(self.tip_centre - self.series.r1 * unit(-slope), slope)

    def tip_curve(self, slope: float) -> tuple[complex, complex]:
        """Return a point and the tangent of the trimmed tip, which the rack's rounded root cuts."""
        return self._cut(self.root_centre + self.series.r2 * unit(-slope), slope)

    def roll_at(self, point: complex) -> float:
        """Return the involute's roll angle at this point's distance from the axis."""
        return math.sqrt(max(abs(point / self.base) ** 2 - 1, 0))

    def _cuts_involute(self, point: complex) -> bool:
        roll = self.roll_at(point)
        return not roll or cmath.phase(point) > self.base_angle + roll - math.atan(roll)

    @property
    def undercuts(self) -> bool:
        """Whether the straight flank reaches past where the line of action touches the base circle."""
        return self.tip_centre.real - self.series.r1 * math.sin(_ALPHA) < self.base * math.cos(_ALPHA)

    def root_end(self) -> float:
        """Return the slope at which the root meets the involute."""
        if not self.undercuts:
            return _FLANK_NORMAL
        return bisect_boundary(
            lambda slope: self._cuts_involute(self.root_curve(slope)[0]), 0.0, _FLANK_NORMAL
        )

    def _climbs(self, slope: float) -> bool:
        """Return whether the cut of the rack's root still climbs at this slope.

        By Euler-Savary, the cut runs backwards where the path of r2's centre is flatter than r2.
        """
        arm = (self.radius - self.root_centre.real) / math.cos(slope)
        return arm**2 / (arm + self.radius * math.cos(slope)) < self.series.r2

    def trim_start(self) -> float:
        """Return the slope at which the rack's root starts to trim the involute."""
        if self._climbs(_FLANK_NORMAL):
            return _FLANK_NORMAL
        cusp = bisect_boundary(self._climbs, 0.0, _FLANK_NORMAL)
        return bisect_boundary(lambda slope: self._cuts_involute(self.tip_curve(slope)[0]), 0.0, cusp)


def din_form(sprocket: SilentToothInput) -> SilentForm:
    series, z, backlash = sprocket.chain.series, sprocket.teeth, sprocket.backlash or 0.0
    if series is None:
        problem = "the DIN 8191 tooth form fits only DIN 8190 chains; name one, such as DIN 8190 08-020A, "
        raise InputError(
            "standard", problem + Message("or use {}", FieldRef("standard", sprocket.chain.standard))
        )
    if z < FEWEST_TEETH:
        cause, more = (
            f"{z} teeth are too few for a DIN 8191 sprocket",
            Sweep.count("teeth", z, 2 * FEWEST_TEETH),
        )
        raise AdjustableError("teeth", cause, more, advice=f"use at least {FEWEST_TEETH} teeth")
    rack, h = _Rack(sprocket, series), sprocket.chord_radius
    d_a, d_f = tip_diameter(h, series.two_c1), root_diameter(h, series.f, series.r1)
    root_end, trim_start = rack.root_end(), rack.trim_start()
    lowest, highest = rack.root_curve(root_end)[0], rack.tip_curve(trim_start)[0]
    rolls = rack.roll_at(lowest), sprocket.half_gap_angle - rack.base_angle, rack.roll_at(highest)
    working = involute_arcs(rack.base, rack.base_angle, *rolls) + arc_chain(rack.tip_curve, trim_start, 0.0)
    # Backlash thickens the rack's tooth, which then has a flat between its two roundings.
    thinning = backlash / 2 / rack.radius
    flat: Path = (Arc(0, d_f / 2, 0.0, thinning),) if backlash else ()
    root = (*flat, *moved_path(arc_chain(rack.root_curve, 0.0, root_end), unit(thinning)))
    k = span_teeth(z, series.y)
    notes = [
        "The DIN 8191 sizes are from a secondary source, so conformity with the standard is unconfirmed."
    ]
    if rack.undercuts:
        notes.append(Message("The tooth flanks are undercut below Ø{}.", mm(2 * abs(lowest), 2)))
    if 2 * abs(highest) < (sprocket.tip_diameter or d_a):
        notes.append(Message("The tooth flanks have tip relief above Ø{}.", mm(2 * abs(highest), 2)))
    tip_source = f"2 × ({_PIN_HEIGHT} − {series.two_c1 / 2:g})"
    root_source = f"2 × ({_PIN_HEIGHT} − 2 × {series.f:g} + rho_1)"
    return SilentForm(
        title="DIN 8191 involute tooth form",
        working=moved_path(working, unit(thinning)),
        tip=_size("d_a", TIP_DIAMETER, d_a, tip_source),
        dimensions=_dimensions(sprocket, rack, k),
        play=0.0,
        notes=tuple(notes),
        root=Root(root, (_size("d_f", "root diameter", d_f, root_source),)),
        marks=(Span("W", k, rack.base),),
        is_fixed=True,
    )


def _size(symbol: str, name: str, value: float, formula: str, unit: str = "mm") -> Dimension:
    return Dimension(symbol, name, value, unit, f"DIN 8191: {formula}", confirmed=False)


def _dimensions(sprocket: SilentToothInput, rack: _Rack, k: int) -> tuple[Dimension, ...]:
    series, z, backlash = rack.series, sprocket.teeth, sprocket.backlash or 0.0
    p, m = series.pitch, series.pitch / math.pi
    w = span_size(p, z, k, rack.shift) - backlash * math.cos(_ALPHA)
    formula = "m cos 30° ((k − 0.5) π + z inv 30°) + x m − j cos 30°; the tolerance is a rule of thumb"
    shift = f"({_PIN_HEIGHT} + p / (4 tan 30°) − 2 × {series.f:g}) / m − z / 2"
    return (
        _size("m", "module", m, "p / π"),
        _size("alpha_z", "pressure angle", PRESSURE_ANGLE, "the flank angle of the link plates", "°"),
        _size("D_b", "base diameter", 2 * rack.base, "m z cos 30°"),
        _size("x", "profile shift coefficient", rack.shift / m, shift, ""),
        _size("rho_1", "tip radius of basic rack", series.r1, f"series {series.name}"),
        _size("rho_2", "root radius of basic rack", series.r2, f"series {series.name}"),
        _size("k", "number of teeth spanned", k, f"z/6 − {series.y}, rounded", ""),
        _size("W", "span measurement", w, formula).toleranced(-LEAST_THINNING * p * math.cos(_ALPHA), 0.0),
        Dimension("j", "backlash", backlash, "mm", "given, or 0 by default"),
    )
