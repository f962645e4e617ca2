"""The gap of a seat arc and two convex flank arcs, which the ČSN tables and ISO 606 share."""

import math
from dataclasses import dataclass, replace

from sprocketgen.core import Dimension
from sprocketgen.geometry.biarcs import arc_chain, involute
from sprocketgen.geometry.segments import Arc, Path
from sprocketgen.teeth.roller.form import RollerToothInput
from sprocketgen.teeth.toothing import TIP_DIAMETER, convex_flank, cut_at_radius

# The word for each choice of `gap`, in the title of a tooth form.
GAP_WORDS = {"min": "minimum", "mean": "mean", "max": "maximum"}


@dataclass(frozen=True)
class ArcGap:
    """The sizes of a gap: its two radii in mm, and the whole seat angle in degrees."""

    seat_radius: float
    flank_radius: float
    angle: float


def arc_gap(roller: float, teeth: float, which: str) -> ArcGap:
    """Return the `min`, `max` or `mean` gap in mm and degrees, by Table 8 of ČZ Řetězy and by ISO 606.

    min: r_i = 0.505 d1, r_e = 0.12 d1 (z + 2), α = 140° − 90°/z
    max: r_i = 0.505 d1 + 0.069 ∛d1, r_e = 0.008 d1 (z² + 180), α = 120° − 90°/z

    >>> arc_gap(10, 18, "min")
    ArcGap(seat_radius=5.05, flank_radius=24.0, angle=135.0)
    >>> [round(size, 6) for size in vars(arc_gap(8, 18, "max")).values()]
    [4.178, 32.256, 115.0]
    """
    d1, z = roller, teeth
    narrow = (0.505 * d1, 0.12 * d1 * (z + 2), 140 - 90 / z)
    wide = (0.505 * d1 + 0.069 * math.cbrt(d1), 0.008 * d1 * (z**2 + 180), 120 - 90 / z)
    share = {"min": 0.0, "mean": 0.5, "max": 1.0}[which]
    return ArcGap(*(low + share * (high - low) for low, high in zip(narrow, wide, strict=True)))


def root_diameter(d: float, d1: float, r_i: float, roller_on_root: bool) -> float:
    """Return d_f in mm: d − d1 where the roller rests on the root (ISO 606), else d − 2 r_i (ČZ Table 8).

    >>> root_diameter(100, 8, 4.25, True), root_diameter(100, 8, 4.25, False)
    (92, 91.5)
    """
    return d - (d1 if roller_on_root else 2 * r_i)


@dataclass(frozen=True)
class GapFamily:
    """The gaps that one sprocket may have, from `min` to `max`.

    The seat is centred on the pitch circle, or with `roller_on_root` placed so that the root meets the
    roller.
    """

    sprocket: RollerToothInput
    roller_on_root: bool

    def gap(self, which: str) -> ArcGap:
        return arc_gap(self.sprocket.chain.roller, self.sprocket.teeth, which)

    def root_diameter(self, gap: ArcGap) -> float:
        d, d1 = self.sprocket.pitch_diameter, self.sprocket.chain.roller
        return root_diameter(d, d1, gap.seat_radius, self.roller_on_root)

    def _seat(self, gap: ArcGap) -> Arc:
        centre = self.root_diameter(gap) / 2 + gap.seat_radius
        return Arc(centre, gap.seat_radius, math.pi, -math.radians(gap.angle) / 2)

    def arc_flank(self, gap: ArcGap) -> Path:
        seat = self._seat(gap)
        return seat, convex_flank((seat,), gap.flank_radius)

    def limit_flanks(self) -> tuple[Path, Path]:
        return self.arc_flank(self.gap("min")), self.arc_flank(self.gap("max"))

    def chosen(self, tip: Dimension, source: str) -> tuple[Path, tuple[Dimension, ...]]:
        """Return the flank and the dimensions of the gap that the user chose. `source` names the standard."""
        gap, narrow, wide = self.gap(self.sprocket.gap), self.gap("min"), self.gap("max")
        flank = self.arc_flank(gap)
        flank_source = f"{source}: 0.12 d_1 (z + 2) to 0.008 d_1 (z² + 180)"
        head = Dimension("r_e", "tooth flank radius", gap.flank_radius, "mm", flank_source)
        head = replace(head, minimum=narrow.flank_radius, maximum=wide.flank_radius)
        if self.sprocket.head == "involute":
            gap = self._with_involute_angle(gap, self.sprocket.tip_diameter or tip.value)
            flank = self._involute_flank(gap, max(self.sprocket.tip_diameter or 0, tip.maximum or 0))
            base_source = "ČZ Řetězy, Table 8, note 1: an involute that is tangent to the roller seat"
            head = Dimension("d_b", "involute base diameter", 2 * self._base_radius(gap), "mm", base_source)
        seat_source = f"{source}: 0.505 d_1 to 0.505 d_1 + 0.069 ∛d_1"
        angle_source = f"{source}: 120° − 90°/z to 140° − 90°/z"
        seat_limits = narrow.seat_radius, wide.seat_radius
        return flank, (
            Dimension("r_i", "roller seating radius", gap.seat_radius, "mm", seat_source, *seat_limits),
            head,
            Dimension(
                "alpha", "roller seating angle", gap.angle, "°", angle_source, wide.angle, narrow.angle
            ),
        )

    def _base_radius(self, gap: ArcGap) -> float:
        # The normal at the seat's end runs through the seat's centre and touches the base circle.
        return abs(self._seat(gap).centre) * math.sin(math.radians(gap.angle) / 2)

    def _involute_flank(self, gap: ArcGap, top_diameter: float) -> Path:
        seat, base = self._seat(gap), self._base_radius(gap)
        first, last = (math.sqrt((radius / base) ** 2 - 1) for radius in (abs(seat.end), top_diameter / 2))
        pressure_angle = math.pi / 2 - math.radians(gap.angle) / 2
        return seat, *arc_chain(involute(base, pressure_angle - first), first, last * 1.01)

    def _with_involute_angle(self, gap: ArcGap, tip_diameter: float) -> ArcGap:
        """Return the gap with the allowed seat angle at which the involute leaves the arc's tip width."""

        def corner(flank: Path) -> float:
            return cut_at_radius(flank, tip_diameter / 2)[-1].end.imag

        target = corner(self.arc_flank(gap))
        low, high = self.gap("max").angle, self.gap("min").angle
        for _ in range(14):
            trial = replace(gap, angle=(low + high) / 2)
            too_wide = corner(self._involute_flank(trial, tip_diameter)) > target
            low, high = (trial.angle, high) if too_wide else (low, trial.angle)
        return replace(gap, angle=round((low + high) / 2, 2))


def greatest_tip_diameter(d: float, p: float, d1: float) -> float:
    """Return d_a max = d + 1.25 p − d1 in mm, for short-pitch chains. ČZ Table 8 and ISO 606.

    >>> greatest_tip_diameter(100, 10, 6)
    106.5
    """
    return d + 1.25 * p - d1


def double_pitch_tip_diameters(d: float, p: float, z: float, d1: float) -> tuple[float, float]:
    """Return the least and the greatest d_a in mm, for small rollers. ISO 1275 †.

    They are d + p (0.5 − 0.4/z) − d1 and d + 0.625 p − d1.

    >>> double_pitch_tip_diameters(100, 20, 8, 6)
    (103.0, 106.5)
    """
    return d + p * (0.5 - 0.4 / z) - d1, d + 0.625 * p - d1


def default_tip_diameter(lowest: float, highest: float) -> float:
    """Return the diameter a quarter of the way up the standard's band.

    The rule is this project's own. Stock sprockets are made so, and higher teeth become pointed.

    >>> default_tip_diameter(100, 104)
    101.0
    """
    return lowest + (highest - lowest) / 4


def tip_band(sprocket: RollerToothInput, lowest: float, source: str) -> Dimension:
    """Return the default tip diameter, with the standard's band as its limits.

    `lowest` and `source` are those for a short-pitch chain. A double-pitch chain with large rollers has the
    proportions of a short-pitch one, and so takes that band too.
    """
    d, p, d1 = sprocket.pitch_diameter, sprocket.chain.pitch, sprocket.chain.roller
    highest = greatest_tip_diameter(d, p, d1)
    if sprocket.has_short_pitch_teeth:
        source += ", as for a short-pitch chain"
    elif sprocket.chain.is_double_pitch:
        lowest, highest = double_pitch_tip_diameters(d, p, sprocket.teeth, d1)
        source = "ISO 1275: d + p (0.5 − 0.4/z) − d_1 to d + 0.625 p − d_1"
    d_a, is_confirmed = default_tip_diameter(lowest, highest), not sprocket.chain.is_double_pitch
    return Dimension("d_a", TIP_DIAMETER, d_a, "mm", source, lowest, highest, confirmed=is_confirmed)
