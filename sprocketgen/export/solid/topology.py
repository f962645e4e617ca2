"""Builds edges and faces directly, without the kernel's searching and healing.

The caller gives each edge's curve in the (u, v) parameters of each surface that it bounds.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sprocketgen.core import KernelError, Message
from sprocketgen.export.solid import bindings as ocp
from sprocketgen.export.solid.kernel import Geometry, Shape, along, at, builder
from sprocketgen.geometry.segments import Arc, Floats

TOLERANCE = 2e-6

# Fractions of an edge at which a curve on a surface is sampled: Chebyshev points, for an even error.
FRACTIONS = (1 - np.cos(np.linspace(0, math.pi, 41))) / 2


@dataclass(frozen=True)
class EdgeUse:
    """One use of an edge in a face's boundary.

    Attributes:
        forward: Whether the boundary runs in the edge's own direction.
        curve: The edge in the surface's parameters. A seam has a pair of curves, and a plane needs none.
    """

    edge: Shape
    forward: bool
    curve: Geometry = None


def vertex(position: Geometry) -> Shape:
    result = ocp.TopoDS_Vertex()
    builder.MakeVertex(result, position, TOLERANCE)
    return result


def edge(curve: Geometry, last: float, start: Shape, end: Shape) -> Shape:
    """Return an edge along a curve, from parameter zero to `last`, between two vertices."""
    result = ocp.TopoDS_Edge()
    builder.MakeEdge(result, curve, TOLERANCE)
    builder.Add(result, start.Oriented(ocp.TopAbs_FORWARD))
    builder.Add(result, end.Oriented(ocp.TopAbs_REVERSED))
    builder.Range(result, 0.0, last)
    return result


def face(surface: Geometry, loops: Sequence[Sequence[EdgeUse]], outward: bool) -> Shape:
    """Return a face on a surface. Its loops must keep it on their left, as seen from outside the solid.

    `outward` says whether the surface's own normal points out of the solid.
    """
    result = ocp.TopoDS_Face()
    builder.MakeFace(result, surface, TOLERANCE)
    for loop in loops:
        wire = ocp.TopoDS_Wire()
        builder.MakeWire(wire)
        for use in loop if outward else reversed(loop):
            if isinstance(use.curve, tuple):
                builder.UpdateEdge(use.edge, *use.curve, result, TOLERANCE)
            elif use.curve is not None:
                builder.UpdateEdge(use.edge, use.curve, result, TOLERANCE)
            orientation = ocp.TopAbs_FORWARD if use.forward == outward else ocp.TopAbs_REVERSED
            builder.Add(wire, use.edge.Oriented(orientation))
        wire.Closed(True)
        builder.Add(result, wire)
    return result if outward else result.Reversed()


def upright_frame(centre: complex, z: float, x_direction: complex = 1) -> Geometry:
    """Return a coordinate system whose main axis is +Z."""
    return ocp.gp_Ax3(at(centre, z), along(0, 1), along(x_direction))


def level_plane(z: float) -> Geometry:
    return ocp.Geom_Plane(upright_frame(0, z))


def torus(section: Arc, x_direction: complex) -> Geometry:
    """Return the surface that an arc of a turned section sweeps about the axis. Its v is the arc's angle."""
    frame = upright_frame(0, section.centre.imag, x_direction)
    return ocp.Geom_ToroidalSurface(frame, section.centre.real, section.radius)


def straight_trace(start: complex, end: complex, last: float) -> Geometry:
    """Return a straight line between two points, u + iv, of a surface's parameters."""
    return _spline(np.array([[start.real, start.imag], [end.real, end.imag]]), last)


def fitted_curve(samples: Floats, last: float, scale: float = 1.0) -> Geometry:
    """Return the polynomial curve of least degree through 2D or 3D samples taken at FRACTIONS.

    Its parameter runs from zero to `last`. `scale` converts an error in the samples' units to mm.
    """
    for degree in (1, 3, 5, 7, 9, 12, 15, 19, 24):
        powers = np.arange(degree + 1)
        weights = np.array([math.comb(degree, power) for power in range(degree + 1)])
        basis = weights * FRACTIONS[:, None] ** powers * (1 - FRACTIONS[:, None]) ** powers[::-1]
        poles = np.linalg.lstsq(basis, samples, rcond=None)[0].astype(np.float64)
        if np.abs(basis @ poles - samples).max() * scale < TOLERANCE / 8:
            return _spline(poles, last)
    raise KernelError(
        Message("the side relief cannot be built on these teeth; change `tip_diameter` or `tooth_width`")
    )


def _spline(poles: Floats, last: float) -> Geometry:
    """Return the Bézier curve with these poles, as a B-spline whose parameter runs from zero to `last`."""
    is_flat, count = poles.shape[1] == 2, len(poles)
    points = (ocp.Array1_gp_Pnt2d if is_flat else ocp.Array1_gp_Pnt)(1, count)
    for index, pole in enumerate(poles.tolist(), 1):
        points.SetValue(index, (ocp.gp_Pnt2d if is_flat else ocp.gp_Pnt)(*pole))
    knots, multiplicities = ocp.Array1_double(1, 2), ocp.Array1_int(1, 2)
    knots.SetValue(1, 0.0)
    knots.SetValue(2, last)
    multiplicities.Init(count)
    spline = ocp.Geom2d_BSplineCurve if is_flat else ocp.Geom_BSplineCurve
    return spline(points, knots, multiplicities, count - 1)
