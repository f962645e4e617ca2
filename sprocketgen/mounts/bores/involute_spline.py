"""A bore with the involute splines of DIN 5480, broached, with a space on +Y."""

import cmath
import math
from dataclasses import dataclass

from sprocketgen.core import Check, Criterion, Dimension, InputError, Message, mm, round_down
from sprocketgen.geometry.biarcs import arc_chain, involute
from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.fits import with_fit
from sprocketgen.geometry.pitch_circle import caliper_factor
from sprocketgen.geometry.segments import Arc, Line, Path, mirrored_path, moved_path, reversed_path, unit
from sprocketgen.geometry.solving import bisect_boundary
from sprocketgen.mounts.bores.splines import InvoluteSizes, SplinedBore, SplineFields, spline_sizes
from sprocketgen.mounts.declaration import BoreMount
from sprocketgen.mounts.feature import Bore, SprocketContext
from sprocketgen.mounts.marks import Across, Edge, Marks
from sprocketgen.mounts.tiles import Tile, nearest_sizes

_PRESSURE_ANGLE = math.radians(30)
# In mm. The flanks are set back by as much as their arcs may stray, so that they never reach into the space.
_STRAY = 0.001
# The limits of the actual space width lie this share of the play on either side of it. DIN 5480 divides its
# tolerances so: N120×3×38×9H is 0.034 to 0.090 mm wider than nominal.
_PLAY_BAND = 0.45
# In modules.
_MOST_PLAY = 0.2
_SOURCE = "DIN 5480-1 (secondary source)"
_WITH_PLAY = "Check the space width by the measurement between pins. The spline must also accept a GO gauge."
_NO_PLAY = "It is drawn without clearance: use the tolerances of DIN 5480, or fit it to the shaft."

SPLINE_PLAY = Criterion(
    "spline_play",
    "spline clearance",
    "spline_play",
    "bore",
    severity="warn",
    fault="the spline is drawn without clearance, so it may not fit onto its shaft",
)
"""Warns if an involute spline has no `spline_play`. The tolerance classes of DIN 5480 are not built in, so
the spline is otherwise drawn with no clearance."""


def _inv(angle: float) -> float:
    """Return the involute function inv α = tan α − α."""
    return math.tan(angle) - angle


def space_width(sizes: InvoluteSizes) -> float:
    """Return the space width e = π m/2 + 2 x m tan 30° on the pitch circle, by DIN 5480-1.

    The example is from HEXAGON's WN2 brochure.

    >>> round(space_width(InvoluteSizes(120, 3, 38)), 3)
    6.271
    """
    return sizes.module * (math.pi / 2 + 2 * sizes.shift * math.tan(_PRESSURE_ANGLE))


def _base_radius(sizes: InvoluteSizes) -> float:
    return sizes.module * sizes.count / 2 * math.cos(_PRESSURE_ANGLE)


def _half_space(sizes: InvoluteSizes, play: float = 0.0) -> float:
    """Return the angle from the middle of a space to where its flank leaves the base circle."""
    return (space_width(sizes) + play) / (sizes.module * sizes.count) + _inv(_PRESSURE_ANGLE)


def between_pins(sizes: InvoluteSizes, pin: float, play: float = 0.0) -> float:
    """Return the size between two pins, M = d_b / cos α − D, where inv α = e/d + inv 30° − D/d_b.

    With an odd tooth count, the first term is multiplied by cos(90°/z).
    """
    base = _base_radius(sizes)
    target = _half_space(sizes, play) - pin / (2 * base)
    angle = bisect_boundary(lambda alpha: _inv(alpha) < target, 0.0, 1.5)
    return 2 * base / math.cos(angle) * caliper_factor(sizes.count) - pin


def _gauge_pin(sizes: InvoluteSizes) -> float:
    """Return the diameter of a pin that touches near the middle of the flanks, and clears the teeth."""
    base = _base_radius(sizes)
    roll = math.sqrt(((sizes.reference / 2 - 0.5 * sizes.module) / base) ** 2 - 1)
    return round_down(2 * base * (roll - math.tan(roll - _half_space(sizes))), 0.05)


def _flank(sizes: InvoluteSizes, play: float) -> Path:
    """Return the −Y flank of the space about +X: from the tooth's tip, round the fillet, to the root."""
    base, tip, root = _base_radius(sizes), sizes.reference / 2 - sizes.module, sizes.reference / 2
    fillet = 0.16 * sizes.module
    curve = involute(base, -_half_space(sizes, play) - _STRAY / base)
    first = math.sqrt(max((tip / base) ** 2 - 1, 0.01))
    # The fillet's centre lies on the flank's normal, which touches the base circle.
    last = math.sqrt(((root - fillet) / base) ** 2 - 1) + fillet / base
    flank = arc_chain(curve, first, last, _STRAY)
    start, (end, heading) = flank[0].start, curve(last)
    centre = end + 1j * heading * fillet
    # With very few teeth, the tip lies inside the base circle.
    lead = (Line(start / abs(start) * tip, start),) if abs(start) > tip + 1e-6 else ()
    return (*lead, *flank, Arc.between(centre, end, centre / abs(centre) * root))


def involute_spline(spec: SplineFields) -> Bore:
    sizes = spline_sizes(str(spec.spline))
    assert isinstance(sizes, InvoluteSizes)
    play, most = spec.spline_play or 0.0, round_down(_MOST_PLAY * sizes.module, 0.005)
    if play > most:
        text = "a clearance of {} would make the spline teeth too thin; use at most {}"
        raise InputError("spline_play", Message(text, mm(play), mm(most).down))
    flank = _flank(sizes, play)
    other = reversed_path(mirrored_path(flank))
    land = Arc.about(0, other[-1].end, math.tau / sizes.count - 2 * cmath.phase(other[-1].end))
    period = (*flank, Arc.between(0, flank[-1].end, other[0].start), *other, land)
    contour = Contour(moved_path(period, unit(math.pi / 2)), sizes.count)
    return InvoluteSpline(sizes.reference, contour, _dimensions(sizes, play), sizes, play)


def _dimensions(sizes: InvoluteSizes, play: float) -> tuple[Dimension, ...]:
    def size(symbol: str, name: str, value: float, formula: str) -> Dimension:
        return Dimension(symbol, name, value, "mm", f"{_SOURCE}: {formula}", confirmed=False)

    pin, major, minor = _gauge_pin(sizes), sizes.reference, sizes.reference - 2 * sizes.module
    width, between = space_width(sizes), between_pins(sizes, pin, play)
    root = size(
        "D_spline", "spline root diameter", major, "reference diameter, broached; H14 is a rule of thumb"
    )
    if play:
        least, most = (between_pins(sizes, pin, share * play) for share in (1 - _PLAY_BAND, 1 + _PLAY_BAND))
        space = size("e_spline", "actual space width", width + play, "nominal width + given clearance")
        space = space.toleranced(-_PLAY_BAND * play, _PLAY_BAND * play)
        gauge = size("M_spline", "measurement between pins", between, "from the actual space width")
        gauge = gauge.toleranced(least - between, most - between)
    else:
        space = size("e_spline", "nominal space width", width, "module × (π/2 + 2 × profile shift × tan 30°)")
        gauge = size("M_spline", "measurement between pins", between, "from the nominal space width")
    return (
        with_fit(size("bore", "spline minor diameter", minor, "reference diameter − 2 × module"), "H11"),
        with_fit(root, "H14"),
        Dimension("d_spline", "spline pitch diameter", sizes.module * sizes.count, "mm", "module × n_spline"),
        Dimension("n_spline", "number of splines", sizes.count, "", "given"),
        space,
        gauge,
        Dimension("d_spline_pin", "spline gauge pin", pin, "mm", "chosen to touch the middle of the flanks"),
    )


@dataclass(frozen=True)
class InvoluteSpline(SplinedBore):
    """A bore with involute splines, whose spaces are `play` mm wider than nominal."""

    spline: InvoluteSizes
    play: float

    def checks(self, context: SprocketContext) -> list[Check]:
        if self.play:
            play = SPLINE_PLAY.result("pass", Message("the spaces are {} wider than nominal", mm(self.play)))
        else:
            detail = "the tolerance classes of DIN 5480 are not built in"
            advice = Message(
                "set `spline_play` to the mean actual space width of your tolerance class minus the nominal "
                "space width"
            )
            play = SPLINE_PLAY.result("warn", detail, advice)
        return [*super().checks(context), play]

    @property
    def smallest_opening(self) -> float:
        return space_width(self.spline)

    @property
    def identity_values(self) -> tuple[object, ...]:
        return (self.spline.tolerance or "9H",)

    @property
    def flank(self) -> tuple[float, float]:
        # It bears from the hub's tips at d_B − 2 m to the shaft's at d_B − 0.2 m.
        return 0.9 * self.spline.module, self.size / 2 - 0.55 * self.spline.module

    def marks(self, context: SprocketContext) -> Marks:
        spline, outer = self.spline, self.reach
        pitch = spline.module * spline.count / 2
        name = f"N {spline.reference:g} × {spline.module:g} × {spline.count} × {spline.tolerance or '9H'}"
        text = f"Spline DIN 5480 {name}, 30°, flank-centred. Align a space with a tooth."
        return super().marks(context) + Marks(
            detail=(
                Edge.ring(pitch, "centre"),
                *([Edge.ring(outer, "centre")] if spline.count % 2 else []),
                Across("d_spline", -pitch, pitch, -1j, outer, "Pitch Ø", has_datum=True, is_reference=True),
                Across("D_spline", -1j * outer, 1j * outer, 1, outer),
            ),
            sentences=(text, _WITH_PLAY if self.play else _NO_PLAY),
        )


# The splines that the page offers first, with their shafts' diameters.
_USUAL = {"N12x1.5x6": 12, "N20x2x8": 20, "N25x1.25x18": 25, "N35x3x10": 35}
INVOLUTE_SPLINE = BoreMount(
    name="an involute spline",
    fields=SplineFields,
    field="spline",
    matches=r"\D.*",
    example="N25x1.25x18",
    build=involute_spline,
    name_tags=lambda spec: [str(spec.spline)],
    tiles=[Tile("involute", "Involute spline", {"spline": "N25x2x11"}, nearest_sizes("spline", _USUAL))],
)
