"""Sorts the closed loops of a drawing, and tells its centre lines from lines that cut across a loop."""

import math
from collections.abc import Sequence
from itertools import compress

import numpy as np
import shapely
from shapely.ops import split

from sprocketgen.core import ByUnits, Message, mm
from sprocketgen.geometry.contours import centroid_of, line_string, xy
from sprocketgen.geometry.outlines.text import Loop, contour_of
from sprocketgen.geometry.segments import Points, Segment

# In mm. Ends within SAME_POINT are one corner, and a gap up to WIDEST_GAP is closed.
SAME_POINT, WIDEST_GAP = 0.002, 0.05


def ends_of(edges: Sequence[Segment]) -> Points:
    """Return the ends: number 2i starts edge i, and number 2i + 1 finishes it."""
    return np.array([point for edge in edges for point in (edge.start, edge.end)], dtype=np.complex128)


def place(point: complex) -> Message:
    """Return the coordinates of a point for use in a message."""
    return Message("({:bare}, {:bare}) {}", mm(point.real, 2), mm(point.imag, 2), ByUnits("mm", "in"))


def sorted_loops(loops: Sequence[Loop]) -> tuple[list[Loop], list[str]]:
    """Return the loops anticlockwise and the largest first, with one of any that coincide.

    Loops that cross are left out, and the second list tells of them.
    """
    kept: list[tuple[shapely.Polygon, Loop]] = []
    faults: list[str] = []
    crossed = set()
    for loop in loops:
        points = contour_of(loop).points(0.001)
        polygon = shapely.Polygon(xy(points)) if len(points) > 2 else shapely.Polygon()
        if polygon.is_empty or not polygon.is_valid:
            problem = "has a loop that crosses itself or has no area"
            faults.append(Message("{}, starting at {}; redraw that loop", problem, place(loop[0][0])))
            continue
        ring = polygon.exterior
        others = {at: other for at, (other, _) in enumerate(kept) if other.exterior.intersects(ring)}
        if any(shapely.hausdorff_distance(other, polygon) < WIDEST_GAP / 2 for other in others.values()):
            continue
        if others:
            crossings = others[min(others)].exterior.intersection(ring)
            crossing = place(complex(*shapely.get_coordinates(crossings)[0]))
            faults.append(Message("has two loops that cross at {}; trim them to form one outline", crossing))
            crossed |= {*others, len(kept)}
        kept.append((polygon, loop if ring.is_ccw else _reversed(loop)))
    sound = [entry for at, entry in enumerate(kept) if at not in crossed]
    return [loop for _, loop in sorted(sound, key=lambda entry: -round(entry[0].area, 6))], faults


def _reversed(loop: Loop) -> Loop:
    return [(loop[index][0], -loop[index - 1][1]) for index in range(len(loop))][::-1]


def without_centre_lines(lines: Sequence[Segment], loops: Sequence[Loop]) -> list[Segment]:
    """Return the lines that are not centre lines of any loop.

    A centre line points at a loop's middle, and goes on beyond it in the same piece or in another.
    """
    if not lines:
        return []
    ends = ends_of(lines).reshape(-1, 2)
    degrees = np.degrees(np.angle(ends[:, 1] - ends[:, 0])).round().astype(int) % 180
    is_axis = np.zeros(len(lines), dtype=bool)
    polygons = [contour_of(loop).polygon(0.01) for loop in loops]
    # A deep flat moves the centroid off the axis, but not the circle round the loop.
    circles = [shapely.minimum_bounding_circle(polygon) for polygon in polygons]
    for polygon, shape in zip(polygons * 2, polygons + circles, strict=True):
        # The real part runs along each line, and the imaginary part across it, from the loop's middle.
        seen = (ends - centroid_of(shape)) * np.exp(-1j * np.radians(degrees))[:, None]
        is_central = np.abs(seen.imag).min(axis=1) < 0.1 * math.sqrt(polygon.area)
        for direction in np.unique(degrees[is_central]):
            in_line = is_central & (degrees == direction)
            back, forth = -seen[in_line].real.min(), seen[in_line].real.max()
            is_axis |= in_line & (min(back, forth) > max(back, forth) / 5)
    return list(compress(lines, ~is_axis))


def first_chord(lines: Sequence[Segment], loops: Sequence[Loop]) -> Segment | None:
    """Return a line that cuts across a loop, and so may be a flat that was not trimmed."""
    margins = [2 * WIDEST_GAP / line.length for line in lines]
    longer = [line_string((line.part(-by, 1 + by),)) for line, by in zip(lines, margins, strict=True)]
    for polygon in (contour_of(loop).polygon(0.01) for loop in loops) if lines else ():
        shapely.prepare(polygon.exterior)
        is_touching = shapely.intersects(polygon.exterior, longer)
        for line, string in compress(zip(lines, longer, strict=True), is_touching):
            if len(split(polygon, string).geoms) > 1:
                return line
    return None
