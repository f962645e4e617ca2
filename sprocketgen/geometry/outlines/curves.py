"""Curves in a drawing's space, and their lines and arcs in the plane that they share."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from ezdxf.math import OCS, Matrix44, Vec3

from sprocketgen.geometry.curve_fitting import fitted_arcs
from sprocketgen.geometry.outlines.splines import Spline
from sprocketgen.geometry.outlines.text import bulge_segment
from sprocketgen.geometry.segments import Arc, Floats, Line, Points, Segment, cross

# A slope that shortens an edge by less than a millionth.
_LEVEL = 0.001


@dataclass(frozen=True)
class PlaneCurve:
    """A line or an anticlockwise arc, in which x + iy stands for the point origin + x u + y v.

    With unequal `u` and `v`, the arc is part of an ellipse.
    """

    segment: Segment
    origin: Vec3
    u: Vec3
    v: Vec3

    @classmethod
    def line(cls, start: Vec3, end: Vec3) -> "PlaneCurve":
        return cls(Line(0, 1), start, end - start, Vec3())

    def transformed(self, matrix: Matrix44) -> "PlaneCurve":
        u, v = matrix.transform_direction(self.u), matrix.transform_direction(self.v)
        return PlaneCurve(self.segment, matrix.transform(self.origin), u, v)

    def samples(self) -> Floats:
        """Return a few points along the curve, as rows of x, y and z."""
        fractions = (0, 1) if isinstance(self.segment, Line) else (0, 0.25, 0.5, 0.75, 1)
        points = map(self.segment.at, fractions)
        return np.array([(self.origin + self.u * point.real + self.v * point.imag).xyz for point in points])

    def segments(self, tolerance: float) -> Iterator[Segment]:
        """Yield the lines and arcs of its projection onto the XY plane."""
        origin, u, v = (complex(vector.x, vector.y) for vector in (self.origin, self.u, self.v))
        segment = self.segment

        def at(fraction: float) -> complex:
            point = segment.at(fraction)
            return origin + u * point.real + v * point.imag

        if isinstance(segment, Line):
            yield Line(at(0), at(1))
        elif min(abs(v - 1j * u), abs(v + 1j * u)) <= 1e-6 * abs(u):
            # A mirrored arc runs clockwise.
            quarter = math.copysign(segment.sweep / 4, cross(u, v))
            if segment.sweep <= math.pi + 1e-9:
                yield bulge_segment(at(0), at(1), math.tan(quarter))
            else:
                yield bulge_segment(at(0), at(0.5), math.tan(quarter / 2))
                yield bulge_segment(at(0.5), at(1), math.tan(quarter / 2))
        else:
            yield from _ellipse_arcs(segment, origin, u, v, tolerance)


def _ellipse_arcs(arc: Arc, origin: complex, u: complex, v: complex, tolerance: float) -> Iterator[Segment]:
    def curve(fractions: Floats) -> tuple[Points, Points]:
        points = arc.points(fractions)
        tangents = 1j * (points - arc.centre)
        return origin + u * points.real + v * points.imag, u * tangents.real + v * tangents.imag

    return fitted_arcs(curve, np.linspace(0.0, 1.0, 5), tolerance)


Curve = PlaneCurve | Spline


def plan_view(curves: Sequence[Curve]) -> tuple[Matrix44, bool]:
    """Return the transformation that lays the curves flat in XY, and whether their own plane is tilted."""
    samples = [curve.samples() for curve in curves]
    points = np.concatenate(samples)
    slack = 1e-6 * np.ptp(points, axis=0).max()
    extents = np.array([np.ptp(sample, axis=0) for sample in samples])
    across, high = np.hypot(extents[:, 0], extents[:, 1]), extents[:, 2]
    is_level = high <= _LEVEL * across + slack
    if is_level.all():
        return Matrix44(), False
    points = points - points.mean(axis=0)
    normal = np.linalg.eigh(points.T @ points)[1][:, 0]
    if np.abs(points @ normal).max() <= 100 * slack:
        # A plane is seen from above, or else as CAD programs show their front and right views.
        side = next(np.sign(slope) for slope in (normal[2], -normal[1], normal[0]) if abs(slope) > _LEVEL)
        axes = OCS(Vec3(side * normal))
        view = Matrix44.ucs(axes.ux, axes.uy, axes.uz)
        view.transpose()
        return view, True
    # The wire frame of a plate has upright edges between its two faces.
    if (is_level | (across <= _LEVEL * high)).all():
        return Matrix44(), False
    raise ValueError("has edges that do not lie in one plane; export one face as a flat sketch")
