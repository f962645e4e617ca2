"""Chooses the bore among the loops of an outline, and describes the loops that the part does not have."""

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

import shapely

from sprocketgen.core import InputError, Message, joined, mm
from sprocketgen.geometry.centres import centroid
from sprocketgen.geometry.contours import Contour, point
from sprocketgen.geometry.outlines.loops import place
from sprocketgen.geometry.outlines.text import OutlineText

_MOST_LISTED = 8
# The share of the circle round it that a shape must fill to be a sprocket's rim, or a round hole. A square
# fills 0.64, a hexagon 0.83, and a polygon of twelve sides 0.955.
_LIKE_A_RIM, _LIKE_A_HOLE = 0.8, 0.95
# In mm and in degrees.
_SAME_SIZE, _SAME_ANGLE = 0.05, 0.1


def span(contour: Contour) -> float:
    """Return the diameter of the smallest circle round a contour."""
    return 2 * float(shapely.minimum_bounding_radius(contour.polygon(0.002)))


def _roundness(polygon: shapely.Geometry) -> float:
    """Return the share of the circle round a polygon that the polygon fills."""
    return float(shapely.area(polygon) / (math.pi * shapely.minimum_bounding_radius(polygon) ** 2))


def certain_loop(outline: OutlineText, sprocket_diameter: float) -> int:
    """Return the number of the loop that must be the bore, or raise InputError with a list to choose from.

    That is the only loop, or the only one round the middle of a whole sprocket or of an empty frame.
    """
    loops, problem = outline.contours, f"the file contains {len(outline.contours)} closed outlines"
    if outline.faults:
        problem = Message(
            "{} {}. You can also choose one of its closed outlines", outline.file_name, outline.faults[0]
        )
    elif len(loops) == 1:
        return 1
    else:
        middle = point(centroid(loops[0]))
        central = [number for number, loop in enumerate(loops[1:], 2) if loop.polygon(0.01).contains(middle)]
        is_rim = _roundness(loops[0].polygon(0.01).convex_hull) > _LIKE_A_RIM
        # A JSON sheet of version 0.2 stores no bore_loop for a bore in the middle of a frame.
        is_stored = not outline.file_name
        is_large = span(loops[0]) > 0.8 * sprocket_diameter
        if len(central) == 1 and is_large and (is_rim or is_stored or len(loops) == 2):
            return central[0]
    listed = joined("; ", (_described(*numbered) for numbered in enumerate(loops[:_MOST_LISTED], 1)))
    if len(loops) > _MOST_LISTED:
        listed += "; …"
    raise InputError(
        "bore_outline",
        Message("{} ({}); set `bore_loop` to the number of the one that is the bore", problem, listed),
    )


def _described(number: int, loop: Contour) -> str:
    left, low, right, high = loop.polygon(0.002).bounds
    shape = Message("{:bare} × {}", mm(right - left, 2), mm(high - low, 2))
    if loop.as_circle:
        shape = Message("Ø{}", mm(span(loop), 2))
    return Message("number {} is {} at {}", number, shape, place(centroid(loop)))


def is_among(loop: Contour, cutouts: Sequence[Contour], may_turn: bool) -> bool:
    """Return whether a loop matches one of the cutouts. With `may_turn`, its angle is ignored."""
    centre, size = centroid(loop), span(loop)
    for cutout in cutouts:
        other = centroid(cutout)
        apart = abs(abs(other) - abs(centre)) if may_turn else abs(other - centre)
        if apart < 2 * _SAME_SIZE and abs(span(cutout) - size) < 2 * _SAME_SIZE:
            return True
    return False


def bolt_patterns_in(loops: Sequence[Contour]) -> tuple[list[str], list[Contour]]:
    """Return the bolt_pattern of each circle of equal round holes about the origin, and the other loops."""
    circles: dict[tuple[float, float], list[Contour]] = {}
    others = []
    for loop in loops:
        sizes = (round(2 * abs(centroid(loop)), 2), round(span(loop), 2))
        if sizes[0] > sizes[1] and _roundness(loop.polygon(0.002)) > _LIKE_A_HOLE:
            alike = (known for known in circles if math.dist(known, sizes) < _SAME_SIZE)
            circles.setdefault(next(alike, sizes), []).append(loop)
        else:
            others.append(loop)
    patterns = []
    for (circle, hole), holes in circles.items():
        angles = sorted(round(math.degrees(cmath.phase(centroid(loop) / 1j)), 2) % 360 for loop in holes)
        if all(abs(later - earlier - 360 / len(angles)) < _SAME_ANGLE for earlier, later in pairwise(angles)):
            angles = angles[:1]
        patterns.append(f"{len(holes)}x{circle:g}x{hole:g}@{'/'.join(f'{angle:g}' for angle in angles)}")
    return patterns, others
