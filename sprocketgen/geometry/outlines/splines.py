"""The curve of a SPLINE entity, from its control points or from the points that it is fitted through."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from ezdxf.math import Matrix44

from sprocketgen.geometry.curve_fitting import fitted_arcs
from sprocketgen.geometry.outlines.dxf_file import Record
from sprocketgen.geometry.segments import Floats, Points, Segment

_CLOSED = 1
_HIGHEST_DEGREE = 25
_MALFORMED = "has a faulty spline; convert its splines to polylines and save it again"


@dataclass(frozen=True)
class Spline:
    """A spline in space.

    `function` is scipy's spline of the homogeneous coordinates, and `knots` are the ends of its spans.
    """

    function: Any
    knots: Floats
    matrix: Floats = field(default_factory=lambda: np.eye(4))

    def transformed(self, matrix: Matrix44) -> "Spline":
        return replace(self, matrix=self.matrix @ np.array(list(matrix.rows())))

    def samples(self) -> Floats:
        """Return a few points along each span, as rows of x, y and z."""
        parameters = np.interp(np.arange(4 * len(self.knots) - 3) / 4, range(len(self.knots)), self.knots)
        points = self.function(parameters) @ self.matrix
        return np.asarray(points[:, :3] / points[:, 3:])

    def segments(self, tolerance: float) -> Iterator[Segment]:
        """Yield the lines and arcs of its projection onto the XY plane."""
        return fitted_arcs(self._in_plane, self.knots, tolerance)

    def _in_plane(self, parameters: Floats) -> tuple[Points, Points]:
        values, slopes = (self.function(parameters, order) @ self.matrix for order in (0, 1))
        points = (values[:, 0] + 1j * values[:, 1]) / values[:, 3]
        return points, slopes[:, 0] + 1j * slopes[:, 1] - points * slopes[:, 3]


def read_spline(entity: Record) -> Spline:
    """Read a SPLINE entity. Control points define the curve exactly, so they are preferred to fit points."""
    if control_points := entity.vertices(10, 20, 30):
        return _from_control_points(entity, np.array(control_points))
    return _from_fit_points(entity, np.array(entity.vertices(11, 21, 31)).reshape(-1, 3))


def _from_control_points(entity: Record, points: Floats) -> Spline:
    from scipy.interpolate import BSpline

    degree, knots = int(entity.number(71, 3)), np.array(entity.numbers(40))
    weights = np.array(entity.numbers(41) or [1.0] * len(points))
    if len(weights) != len(points) or weights.min() < 1e-9 or not 1 <= degree <= _HIGHEST_DEGREE:
        raise ValueError(_MALFORMED)
    points = np.column_stack([points * weights[:, None], weights])
    # LibreCAD leaves the knots out. Its splines are uniform, and a closed one repeats its first points.
    if not len(knots) and entity.has_flag(_CLOSED):
        if not np.array_equal(points[:degree], points[-degree:]):
            points = np.concatenate([points, points[:degree]])
        knots = np.arange(len(points) + degree + 1.0)
    elif not len(knots):
        knots = np.clip(np.arange(len(points) + degree + 1.0), degree, len(points))
    ends = np.unique(knots[degree : len(points) + 1])
    if len(ends) < 2 or len(knots) != len(points) + degree + 1 or (np.diff(knots) < 0).any():
        raise ValueError(_MALFORMED)
    # The last parameter must fall in a span that has a length.
    count = int(np.searchsorted(knots, ends[-1]))
    return Spline(BSpline.construct_fast(knots[: count + degree + 1], points[:count], degree), ends)


def _from_fit_points(entity: Record, points: Floats) -> Spline:
    """Return the cubic spline that CAD programs draw through fit points, parametrised by chord length."""
    from scipy.interpolate import CubicSpline

    is_closed = entity.has_flag(_CLOSED)
    if len(points):
        near = 1e-9 * np.ptp(points, axis=0).max()
        points = np.concatenate([points, points[:1]]) if is_closed else points
        points = points[np.append(np.linalg.norm(np.diff(points, axis=0), axis=1) > near, True)]
    if len(points) < 2 + is_closed:
        raise ValueError(_MALFORMED)
    knots = np.append(0.0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum())
    tangents = [entity.point(code) for code in (12, 13)]
    ends: Any = tuple("natural" if end.is_null else (1, [*end.normalize().xyz, 0.0]) for end in tangents)
    if is_closed and ends == ("natural", "natural"):
        ends, points[0] = "periodic", points[-1]
    return Spline(CubicSpline(knots, np.column_stack([points, np.ones(len(points))]), bc_type=ends), knots)
