"""The turned blank: rim, shrouds, hub, fillets and chamfers. A point of its section is radius + i·z."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from sprocketgen.core import Dimension
from sprocketgen.geometry.contours import Contour, rounded_path
from sprocketgen.geometry.crossings import cut_at
from sprocketgen.geometry.segments import Arc, Line, Path, Segment, reversed_path
from sprocketgen.teeth.toothing import Rim


@dataclass(frozen=True)
class Groove:
    """A groove in a hub, beside the teeth. `radius` is that of its bottom."""

    radius: float
    width: float


@dataclass(frozen=True)
class CollarSection:
    """The shape of a hub or a shroud: a cylinder from z = `low` to `high`."""

    radius: float
    low: float
    high: float
    groove: Groove | None = field(default=None, kw_only=True)

    @property
    def neck(self) -> float:
        """Its radius beside the teeth."""
        return self.groove.radius if self.groove else self.radius

    @property
    def groove_width(self) -> float:
        return self.groove.width if self.groove else 0.0

    def corners(self, side: float, face: float, chamfer: float) -> list[complex]:
        """Return its corners from the side of the teeth at z = `side` to its end face at z = `face`."""
        edge, outward = complex(self.radius, face), math.copysign(1, face) * 1j
        corners = [complex(self.neck, side)]
        if self.groove:
            lip = outward * self.groove.width
            corners += [complex(self.neck, side) + lip, complex(self.radius, side) + lip]
        return [*corners, edge - outward * chamfer, edge - chamfer]


def profile_reach(profile: tuple[complex, ...], low: float, high: float) -> float:
    """Return the greatest radius of a bore's profile between two heights."""
    radii = [corner.real for corner in profile if low <= corner.imag <= high]
    for upper, lower in pairwise(profile):
        heights = (z for z in (low, high) if lower.imag < z < upper.imag)
        radii += [Line(lower, upper).at((z - lower.imag) / (upper - lower).imag).real for z in heights]
    return max(radii)


@dataclass(frozen=True)
class Body:
    """The sprocket as a solid of revolution, before the teeth and the holes are cut.

    `low` and `high` are the heights of its end faces. `bore_radius` is zero unless a round bore is turned in
    it. If that bore is no plain cylinder, `bore_profile` has its corners, from the upper face down.
    """

    rim: Rim
    tip_radius: float
    hub: CollarSection | None
    shroud_radius: float | None
    fillet: float
    chamfer: float
    low: float
    high: float
    bore_radius: float
    bore_profile: tuple[complex, ...] = ()

    @property
    def length(self) -> float:
        """The length through the bore."""
        return self.high - self.low

    @property
    def collars(self) -> list[float]:
        """The radii of the hub and the shroud, where it has them."""
        return [radius for radius in (self.hub and self.hub.radius, self.shroud_radius) if radius]

    @property
    def necks(self) -> list[float]:
        """The radii of the hub and the shroud beside the teeth, where a hub may have a groove."""
        return [radius for radius in (self.hub and self.hub.neck, self.shroud_radius) if radius]

    def faces_at(self, radius: float) -> tuple[float, float]:
        """Return the heights of the lowest and the highest metal at a radius."""
        if self.hub and radius < self.hub.radius:
            return self.low, self.high
        return self.rim.rows[0][0], self.rim.rows[-1][1]

    @property
    def projection(self) -> float:
        """The length by which the hub stands out from the teeth on the upper side."""
        return self.high - self.rim.rows[-1][1]

    @property
    def relief_start(self) -> float:
        """The radius at which the side relief of the teeth starts."""
        return self.tip_radius - self.rim.relief_depth

    def has_flat_sides(self, root_radius: float) -> bool:
        """Return whether hub and shroud, with their fillets, stay inside the root and the side relief."""
        return max(self.necks, default=0.0) + self.fillet < self.flat_radius(root_radius)

    def flat_radius(self, root_radius: float) -> float:
        """Return the radius up to which the sides of the teeth are flat all round."""
        return min(root_radius, self.relief_start) - 0.01

    @cached_property
    def joins(self) -> tuple[Path, ...]:
        """The path from each row's upper face to the next one's lower face; the last is through the bore."""
        radius = self.shroud_radius or 0.0
        shrouds = [
            self._path([complex(radius, below[1]), complex(radius, above[0])], self.fillet, self.fillet)
            for below, above in pairwise(self.rim.rows)
        ]
        upper, lower = self._end(self.rim.rows[-1][1], self.high), self._end(self.rim.rows[0][0], self.low)
        upper_fillet = self.fillet if self.projection > 0 else 0.0
        lower_fillet = self.fillet if self.low < self.rim.rows[0][0] else 0.0
        return (*shrouds, self._path([*upper, *self.bore_profile, *lower[::-1]], upper_fillet, lower_fillet))

    def _end(self, side: float, face: float) -> list[complex]:
        """Return the corners from a row's side, over the hub if there is one, into the bore."""
        inward = -math.copysign(self.chamfer, face) * 1j
        corners = self.hub.corners(side, face, self.chamfer) if self.hub and face != side else []
        mouth = complex(self.bore_radius, face)
        if not self.bore_profile:
            corners += [mouth + self.chamfer, mouth + inward] if self.bore_radius else [mouth]
        return list(dict.fromkeys(corners))

    def _path(self, corners: list[complex], first_fillet: float, last_fillet: float) -> Path:
        """Return a path through the corners, with fillets into the rows that it starts and ends on."""
        radii = [0.0, first_fillet, *[0.0] * (len(corners) - 2), last_fillet, 0.0]
        lead = 2 * self.fillet + 1
        return rounded_path([corners[0] + lead, *corners, corners[-1] + lead], radii)[1:-1]

    def relief(self, side: float, inward: int) -> Arc:
        """Return the arc of the side relief, from the side face at z = `side` to the tip."""
        start = complex(self.relief_start, side)
        tip = complex(self.tip_radius, side + inward * self.rim.relief_width)
        return Arc.between(start + 1j * inward * self.rim.relief_radius, start, tip)

    def section(self, outer_radius: float | None = None) -> Contour:
        """Return the half section through a tooth, or through a gap whose bottom is at `outer_radius`."""
        segments: list[Segment] = []
        for index, (low, high) in enumerate(self.rim.rows):
            lower = self._side(self.joins[index - 1][-1].end, self.relief(low, 1), outer_radius)
            upper = self._side(self.joins[index][0].start, self.relief(high, -1), outer_radius)
            tip = Line(lower[-1].end, upper[-1].end)
            segments += [*lower, tip, *reversed_path(upper), *self.joins[index]]
        return Contour(tuple(segment for segment in segments if segment.length > 1e-9))

    def _side(self, start: complex, relief: Arc, outer_radius: float | None) -> Path:
        side = (Line(start, relief.start), relief)
        return side if outer_radius is None else cut_at(side, Line(outer_radius, outer_radius + 1j))

    def dimensions(self) -> list[Dimension]:
        fillet = Dimension(
            "r_a", "fillet radius beside the teeth", self.fillet, "mm", "given, or at most 0.04 p"
        )
        chamfer = Dimension(
            "chamfer", "edge chamfer (45°)", self.chamfer, "mm", "given, or sized to suit the hub"
        )
        return [size for size in (fillet, chamfer) if size.value]
