"""Joins loose edges into closed loops. It repairs small gaps and duplicates, and reports other faults."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np
import shapely

from sprocketgen.core import Message, mm
from sprocketgen.geometry.contours import line_string, xy
from sprocketgen.geometry.outlines.loops import SAME_POINT, WIDEST_GAP, ends_of, place
from sprocketgen.geometry.outlines.text import Loop
from sprocketgen.geometry.segments import Arc, Line, Points, Segment, cross, distance_to, without_slivers

# These two keep the time linear, however many edges lie on one another.
_NEIGHBOURS, _MOST_LOOSE_ENDS = 8, 200


@dataclass
class JoinedEdges:
    """The result of joining edges.

    `lines` are the straight lines that belong to no loop, and `remarks` say what was repaired. Each of the
    `faults` describes edges that may have been meant as a loop, but are not one.
    """

    loops: list[Loop] = field(default_factory=list)
    lines: list[Segment] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


def join_edges(edges: Sequence[Segment]) -> JoinedEdges:
    """Join edges end to end into closed loops, after dropping duplicates and closing small gaps."""
    joined = JoinedEdges()
    kept, duplicates = _without_duplicates(without_slivers(edges, SAME_POINT / 2))
    if duplicates:
        joined.remarks.append(f"duplicate edges are ignored ({duplicates})")
    kept = _without_lone_lines(kept, joined)
    ends = ends_of(kept)
    branches = [end for end, others in enumerate(_meeting_edges(kept, SAME_POINT / 4)) if others[1:]]
    partners = _partners(ends, set(branches), joined)
    loose = [end for end in range(len(ends)) if end not in partners]
    # Centre lines that overlap have been joined into one straight run.
    runs = [_run_from(end, partners) for end in loose]
    straight = {at for run in runs if _is_straight([kept[at] for at in run]) for at in run}
    if branches:
        problem = Message("branches at {}, where more than two edges meet", place(ends[branches[0]]))
        joined.faults.append(problem + "; delete the lines that are not part of the outline")
    else:
        joined.lines += [kept[at] for at in sorted(straight)]
        if loose := [end for end in loose if end // 2 not in straight]:
            gap = np.abs(ends[loose[1:]] - ends[loose[0]]).min()
            problem = Message("has a gap of {} at {}", mm(gap, 2), place(ends[loose[0]]))
            joined.faults.append(problem + "; close the gap, and delete any stray lines")
    # Edge i has the ends 2i and 2i + 1, so `end // 2` is the edge and `end ^ 1` is its other end.
    seen: set[int] = set()
    for index in range(len(kept)):
        loop, end = [], 2 * index
        while end // 2 not in seen and end ^ 1 in partners:
            seen.add(end // 2)
            loop.append((complex(ends[end]), kept[end // 2].bulge * (-1 if end % 2 else 1)))
            end = partners[end ^ 1]
        if loop and end == 2 * index:
            joined.loops.append(loop)
    return joined


def _run_from(end: int, partners: dict[int, int]) -> list[int]:
    """Return the edges that follow one another from a loose end."""
    run = [end // 2]
    while end ^ 1 in partners:
        end = partners[end ^ 1]
        run.append(end // 2)
    return run


def _is_straight(run: list[Segment]) -> bool:
    return isinstance(run[0], Line) and all(_on_same_curve(run[0], edge) for edge in run)


def _without_lone_lines(edges: list[Segment], joined: JoinedEdges) -> list[Segment]:
    """Set aside each line that joins nothing, sticks out from a corner, or ends on edges that run on."""
    near, meeting = _meeting_edges(edges, WIDEST_GAP), _meeting_edges(edges, SAME_POINT / 4)
    kept: list[Segment] = []
    for index, edge in enumerate(edges):
        ends = (2 * index, 2 * index + 1)
        is_spur = any(not near[end] and (not near[end ^ 1] or meeting[end ^ 1][1:]) for end in ends)
        is_across = all(len(meeting[end]) == 2 and _on_same_curve(*meeting[end]) for end in ends)
        (joined.lines if isinstance(edge, Line) and (is_spur or is_across) else kept).append(edge)
    return kept


def _partners(ends: Points, branches: set[int], joined: JoinedEdges) -> dict[int, int]:
    """Pair each end with the end that it joins, the nearest pairs first."""
    partners: dict[int, int] = {}
    for _, first, second in _near_pairs(ends, WIDEST_GAP):
        is_free = all(end not in partners and end not in branches for end in (first, second))
        if is_free and first // 2 != second // 2:
            partners |= {first: second, second: first}
    widest = max((abs(ends[a] - ends[b]) for a, b in partners.items()), default=0.0)
    if widest > SAME_POINT:
        joined.remarks.append(Message("gaps of up to {} have been closed", mm(widest)))
    return partners


def _near_pairs(points: Points, distance: float) -> list[tuple[float, int, int]]:
    """Return the gap and the indices of each pair of points within a distance, the nearest pair first."""
    from scipy.spatial import KDTree

    if not len(points):
        return []
    nearest = KDTree(xy(points)).query(xy(points), _NEIGHBOURS, distance_upper_bound=distance)
    gaps, others = map(np.asarray, nearest)
    first, column = np.nonzero(np.isfinite(gaps))
    found = zip(gaps[first, column].tolist(), first.tolist(), others[first, column].tolist(), strict=True)
    return sorted({(gap, min(a, b), max(a, b)) for gap, a, b in found if a != b})


def _meeting_edges(edges: Sequence[Segment], distance: float) -> list[list[Segment]]:
    """Return, for each end, the other edges that end within a distance of it."""
    others: list[list[Segment]] = [[] for _ in range(2 * len(edges))]
    for _, first, second in _near_pairs(ends_of(edges), distance):
        if first // 2 != second // 2:
            others[first].append(edges[second // 2])
            others[second].append(edges[first // 2])
    return others


def _without_duplicates(edges: Sequence[Segment]) -> tuple[list[Segment], int]:
    """Return the edges with each stretch drawn once, and the number of pieces that were dropped."""
    distinct = _distinct(edges)
    pieces = _split_at_overlaps(distinct)
    kept = _distinct(pieces) if len(pieces) > len(distinct) else distinct
    return kept, len(edges) - len(distinct) + len(pieces) - len(kept)


def _distinct(edges: Sequence[Segment]) -> list[Segment]:
    # Exact copies go first, so that they cannot crowd out an edge's other neighbours.
    edges = list(dict.fromkeys(edges))
    duplicates = set()
    for _, first, second in _near_pairs(np.array([edge.at(0.5) for edge in edges]), SAME_POINT):
        a, b = edges[first], edges[second]
        apart = min(abs(a.start - b.start) + abs(a.end - b.end), abs(a.start - b.end) + abs(a.end - b.start))
        if apart < min(2 * SAME_POINT, a.length):
            duplicates.add(second)
    return [edge for index, edge in enumerate(edges) if index not in duplicates]


def _split_at_overlaps(edges: list[Segment]) -> list[Segment]:
    """Cut each edge where another that runs along it ends, so that what they share is a piece of both."""
    counts = list(map(len, _meeting_edges(edges, SAME_POINT)))
    suspects = [edge for at, edge in enumerate(edges) if counts[2 * at : 2 * at + 2] != [1, 1]]
    if not 0 < 2 * len(suspects) <= _MOST_LOOSE_ENDS:
        return edges
    ends = ends_of(suspects)
    tree = shapely.STRtree([line_string((edge,), WIDEST_GAP) for edge in edges])
    cuts: dict[int, set[float]] = defaultdict(set)
    for end, index in tree.query(shapely.points(xy(ends)), "dwithin", 2 * WIDEST_GAP).T.tolist():
        point, whole = complex(ends[end]), edges[index]
        is_inside = min(abs(point - whole.start), abs(point - whole.end)) > WIDEST_GAP
        is_along = _on_same_curve(whole, suspects[end // 2])
        if is_inside and is_along and distance_to((whole,), point) < SAME_POINT:
            cuts[index].add(round(whole.fraction_of(point), 9))
    pieces: list[Segment] = []
    for index, whole in enumerate(edges):
        spans = pairwise([0.0, *sorted(cuts[index]), 1.0])
        pieces += [whole.part(*span) for span in spans] if cuts[index] else [whole]
    return list(without_slivers(pieces, SAME_POINT / 2))


def _on_same_curve(first: Segment, second: Segment) -> bool:
    """Return whether two edges that touch lie on one straight line or on one circle."""
    if isinstance(first, Line) and isinstance(second, Line):
        slant = abs(cross(first.tangent(0), second.tangent(0)))
        return slant * min(first.length, second.length) < SAME_POINT
    if isinstance(first, Arc) and isinstance(second, Arc):
        return abs(first.centre - second.centre) < SAME_POINT
    return False
