"""The outline of a silent chain's link plate. Its pins are at ±t/2 on X, and its toes point down."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial

from sprocketgen.chains.silent.chain import PlateSizes
from sprocketgen.core import AdjustableError, Message, Sweep, mm
from sprocketgen.core.field_names import field_label
from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.crossings import crossings
from sprocketgen.geometry.segments import (
    Arc,
    Line,
    Path,
    Segment,
    distance_to,
    mirrored_path,
    moved_path,
    path_from,
    reversed_path,
    unit,
)
from sprocketgen.geometry.solving import bisect_boundary


@dataclass(frozen=True)
class LinkPlate:
    """The right half of a plate's outline.

    It runs anticlockwise from the `crotch`: `inner` comes down to the `tip`, and `flank` goes up to the
    `back`.
    """

    sizes: PlateSizes
    crotch: Arc
    inner: Path
    tip: Path
    flank: Line
    back: Path

    @property
    def toe(self) -> Path:
        """The convex edge of the right toe, from the crotch to the top of the pin's eye."""
        return (*self.inner, *self.tip, self.flank, self.back[0])

    @cached_property
    def contour(self) -> Contour:
        crotch, back = self.crotch.part(-1.0, 1.0), self.back[1].part(0.0, 2.0)
        return Contour((crotch, *self.toe, back, *mirrored_half(self.toe)))

    @property
    def holes(self) -> list[Contour]:
        return [Contour.circle(side * self.sizes.pitch / 2, self.sizes.pin / 2) for side in (-1, 1)]


def mirrored_half(path: Path) -> Path:
    """Return a path's mirror image in the Y axis, reversed so that it still runs anticlockwise."""
    return reversed_path(moved_path(mirrored_path(path), -1))


def _require_range(sizes: PlateSizes, name: str, least: float, most: float, problem: str = "") -> None:
    """Raise AdjustableError if a size is out of range. The default `problem` blames the pitch."""
    if not least <= (value := getattr(sizes, name)) <= most:
        start, end = (least - 0.01, most) if value < least else (most + 0.01, least)
        problem = problem or Message("does not suit a pitch of {}", mm(sizes.pitch))
        cause = Message("the {} of {} {}", field_label(name), mm(value), problem)
        advice = Message("give a value from {:bare} to {}", mm(least, 2).up, mm(most, 2).down)
        raise AdjustableError(name, cause, Sweep(name, start, end, 0.01, 0.001), advice=advice)


@lru_cache(maxsize=64)
def link_plate(sizes: PlateSizes) -> LinkPlate:
    """Build the outline of a plate. Raise AdjustableError if its sizes do not suit each other."""
    t, pin, rounding = sizes.pitch, complex(sizes.pitch / 2), sizes.toe_radius
    require = partial(_require_range, sizes)
    require("flank_distance", 0.25 * t, 0.48 * t)
    require("inner_distance", 0.25 * t, 0.48 * t)
    require("toe_radius", 0.005 * t, 0.15 * t)
    require("toe_depth", 0.4 * t, t, "makes the toes too " + ("long" if sizes.toe_depth > t else "short"))
    crotch_problem = "leaves no room for a tooth" if sizes.crotch_depth > 0 else "makes the plate too weak"
    require("crotch_depth", -0.11 * t, sizes.toe_depth - 0.25 * t, crotch_problem)
    normal = unit(-math.radians(sizes.flank_angle))
    foot = pin + sizes.flank_distance * normal
    flank, inner = Line(foot - 2j * t * normal, foot), _inner_flank(sizes)
    eye_radius = min(sizes.flank_distance, inner[0].radius)
    require("pin", 0.1 * t, 1.7 * eye_radius, "does not suit the size of the link plate")

    def centres(depth: float) -> list[complex]:
        """Return the centres of the two roundings of a tip at this depth."""
        level = Line(-1j * (depth - rounding), 1 - 1j * (depth - rounding))
        found = [crossings(side.offset(-rounding), level) for side in (inner[1], flank)]
        return [min(points, key=lambda point: point.real, default=complex(t)) for points in found]

    def has_tip(depth: float) -> bool:
        left, right = centres(depth)
        return right.real - left.real > 0.002 * t

    deepest = bisect_boundary(has_tip, 0.3 * t, t + 0.01, 20)
    require("toe_depth", 0.4 * t, deepest, "is below the point where the inner and outer flanks meet")
    left, right = centres(sizes.toe_depth)
    touch = inner[1].at(inner[1].fraction_of(left))
    tip = (
        Arc.between(left, touch, left - 1j * rounding),
        Line(left - 1j * rounding, right - 1j * rounding),
        Arc.between(right, right - 1j * rounding, right + normal * rounding),
    )
    edge = (inner[0], inner[1].part(0.0, inner[1].fraction_of(left)))
    apex = -1j * sizes.crotch_depth
    radius = bisect_boundary(lambda trial: distance_to(edge, apex - 1j * trial) > trial, 0.0, t / 2)
    edge_below = path_from(edge, apex - 1j * radius)
    if radius < 0.01 * t or not edge_below or edge_below[0].start.imag <= touch.imag:
        levers = (Sweep("crotch_depth", sizes.crotch_depth, end * t, 0.01, 0.001) for end in (-0.11, 0.3))
        cause = Message("the crotch depth of {} does not suit the inner flanks", mm(sizes.crotch_depth))
        raise AdjustableError("crotch_depth", cause, *levers)
    top = pin + 1j * sizes.flank_distance
    back = (Arc.between(pin, foot, top), Line(top, 1j * top.imag))
    crotch = Arc.between(apex - 1j * radius, apex, edge_below[0].start)
    return LinkPlate(sizes, crotch, edge_below, tip, Line(tip[-1].end, foot), back)


def _inner_flank(sizes: PlateSizes) -> tuple[Arc, Segment]:
    """Return the arc round the pin's eye, and the inner flank that runs on from it to below the tips."""
    t, pin = sizes.pitch, complex(sizes.pitch / 2)
    normal = -unit(math.radians(sizes.inner_angle))
    foot, down = pin + sizes.inner_distance * normal, 1j * normal
    reach = (sizes.toe_depth + foot.imag) / -down.imag
    flank: Segment = Line(foot, foot + down * 2 * t)
    if sizes.inner_radius:
        _require_range(sizes, "inner_radius", 0.8 * t, 1000 * t)
        # The arc touches the line half-way from the foot to the tips.
        centre = foot + down * reach / 2 - normal * sizes.inner_radius
        flank = Arc(centre, sizes.inner_radius, cmath.phase(pin - centre), 1.2 * t / sizes.inner_radius)
    eye = Arc.between(pin, pin + abs(flank.start - pin) * unit(math.pi - 0.5), flank.start)
    return eye, flank
