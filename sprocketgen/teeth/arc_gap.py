"""The gap of a seat arc and two convex flank arcs, which the ČSN tables and ISO 606 share."""

import math
from dataclasses import dataclass, replace

from sprocketgen.geometry.biarcs import arc_chain, involute
from sprocketgen.geometry.crossings import cut_at
from sprocketgen.geometry.segments import Arc, Path
from sprocketgen.records import Dimension
from sprocketgen.teeth.roller_form import RollerWheel
from sprocketgen.teeth.toothing import convex_flank


@dataclass(frozen=True)
class ArcGap:
    """Radii in mm; `angle` is the whole seat angle in degrees."""

    seat_radius: float
    flank_radius: float
    angle: float


def arc_gap(roller: float, teeth: float, which: str) -> ArcGap:
    """The `min`, `max` or `mean` gap, by Table 8 of ČZ Řetězy and by ISO 606.

    min: r_i = 0.505 d1, r_e = 0.12 d1 (z + 2), α = 140° − 90°/z
    max: r_i = 0.505 d1 + 0.069 ∛d1, r_e = 0.008 d1 (z² + 180), α = 120° − 90°/z

    >>> arc_gap(10, 18, "min")
    ArcGap(seat_radius=5.05, flank_radius=24.0, angle=135.0)
    """
    d1, z = roller, teeth
    narrow = (0.505 * d1, 0.12 * d1 * (z + 2), 140 - 90 / z)
    wide = (0.505 * d1 + 0.069 * math.cbrt(d1), 0.008 * d1 * (z**2 + 180), 120 - 90 / z)
    share = {"min": 0.0, "mean": 0.5, "max": 1.0}[which]
    return ArcGap(*(low + share * (high - low) for low, high in zip(narrow, wide, strict=True)))


@dataclass(frozen=True)
class GapFamily:
    """The gaps of one wheel. The seat is centred on the pitch circle, unless the root meets the roller."""

    wheel: RollerWheel
    roller_on_root: bool

    def gap(self, which: str) -> ArcGap:
        return arc_gap(self.wheel.chain.roller, self.wheel.teeth, which)

    def root_diameter(self, gap: ArcGap) -> float:
        depth = self.wheel.chain.roller if self.roller_on_root else 2 * gap.seat_radius
        return self.wheel.pitch_diameter - depth

    def _seat(self, gap: ArcGap) -> Arc:
        centre = self.root_diameter(gap) / 2 + gap.seat_radius
        return Arc(centre, gap.seat_radius, math.pi, -math.radians(gap.angle) / 2)

    def arc_flank(self, gap: ArcGap) -> Path:
        seat = self._seat(gap)
        return seat, convex_flank((seat,), gap.flank_radius)

    def limit_flanks(self) -> tuple[Path, Path]:
        return self.arc_flank(self.gap("min")), self.arc_flank(self.gap("max"))

    def chosen(self, tip: Dimension, source: str) -> tuple[Path, tuple[Dimension, ...]]:
        """The flank of the wheel's own gap, and its dimensions."""
        gap, narrow, wide = self.gap(self.wheel.gap), self.gap("min"), self.gap("max")
        flank = self.arc_flank(gap)
        flank_source = f"{source}: 0.12 d1 (z + 2) to 0.008 d1 (z² + 180)"
        head = Dimension("r_e", "flank radius", gap.flank_radius, "mm", flank_source)
        head = replace(head, minimum=narrow.flank_radius, maximum=wide.flank_radius)
        if self.wheel.head == "involute":
            gap = self._with_involute_angle(gap, self.wheel.tip_diameter or tip.value)
            flank = self._involute_flank(gap, max(self.wheel.tip_diameter or 0, tip.maximum or 0))
            base_source = "ČZ Table 8, note 1: involute tangent to the seat"
            head = Dimension("d_b", "base circle of the head", 2 * self._base_radius(gap), "mm", base_source)
        seat_source = f"{source}: 0.505 d1 to 0.505 d1 + 0.069 ∛d1"
        angle_source = f"{source}: 120° − 90°/z to 140° − 90°/z"
        seat_limits = narrow.seat_radius, wide.seat_radius
        return flank, (
            Dimension("r_i", "seat radius", gap.seat_radius, "mm", seat_source, *seat_limits),
            head,
            Dimension("alpha", "seat angle", gap.angle, "°", angle_source, wide.angle, narrow.angle),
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
        """The seat angle, within its limits, at which the involute leaves the same tip as the arc."""

        def corner(flank: Path) -> float:
            return cut_at(flank, Arc.circle(0, tip_diameter / 2))[-1].end.imag

        target = corner(self.arc_flank(gap))
        low, high = self.gap("max").angle, self.gap("min").angle
        for _ in range(14):
            trial = replace(gap, angle=(low + high) / 2)
            too_wide = corner(self._involute_flank(trial, tip_diameter)) > target
            low, high = (trial.angle, high) if too_wide else (low, trial.angle)
        return replace(gap, angle=round((low + high) / 2, 2))


def tip_band(wheel: RollerWheel, lowest: float, source: str) -> Dimension:
    """The tip diameter a quarter of the way up its band: higher up, teeth go pointed."""
    d, p, d1 = wheel.pitch_diameter, wheel.chain.pitch, wheel.chain.roller
    highest = d + 1.25 * p - d1
    if wheel.chain.is_double_pitch:
        lowest, highest = d + p * (0.5 - 0.4 / wheel.teeth) - d1, d + 0.625 * p - d1
        source = "ISO 1275: d + p (0.5 − 0.4/z) − d1 to d + 0.625 p − d1"
    tip = Dimension("d_a", "tip diameter", lowest + (highest - lowest) / 4, "mm", source, lowest, highest)
    return replace(tip, confirmed=not wheel.chain.is_double_pitch)
