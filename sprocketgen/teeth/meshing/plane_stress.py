"""Plane stress in a flat steel part, by quadratic triangles. Importing this needs scikit-fem."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import shapely
from scipy.spatial import Delaunay

from sprocketgen.core import SprocketError
from sprocketgen.geometry.contours import Contour, xy
from sprocketgen.geometry.segments import Floats, Points

try:
    import skfem
    from skfem.helpers import sym_grad
    from skfem.models.elasticity import linear_elasticity
except ImportError:
    _PROBLEM = 'the finite element analysis needs scikit-fem; install it with `pip install ".[fem]"`'
    raise SprocketError(f"fem: {_PROBLEM}") from None

# With the loads given, the stresses do not depend on these.
_MODULUS, _POISSON = 206_000.0, 0.3
_LAME = (_MODULUS * _POISSON / (1 - _POISSON**2), _MODULUS / (2 * (1 + _POISSON)))

# A load is a weight for each point of the edge, and the force in N/mm of thickness that it shares out.
# The weight is a complex number, so that it can turn the pressure as it goes round a hole.
Load = tuple[Callable[[Points], Points], complex]


def _edge_points(contour: Contour, size: float) -> Points:
    runs = []
    for segment in contour.segments:
        count = max(round(segment.length / size), 2 * segment.steps(size / 20) if segment.bulge else 1)
        runs.append(segment.points(np.arange(count) / count))
    return np.concatenate(runs)


class MeshedPart:
    """A finite-element mesh of a part, with its stiffness. `size` is that of an element, in mm.

    The nodes are points along the edges, and a triangular lattice inside.
    """

    def __init__(self, outline: Contour, holes: Sequence[Contour], size: float) -> None:
        outer, *inner = rings = [_edge_points(contour, size / 2) for contour in (outline, *holes)]
        region = shapely.Polygon(xy(outer), [xy(ring) for ring in inner])
        left, bottom, right, top = region.bounds
        rows = np.arange(bottom, top, size * 0.866)
        stagger = size / 2 * (np.arange(len(rows)) % 2)[:, None]
        lattice = (np.arange(left, right, size) + stagger + 1j * rows[:, None]).ravel()
        lattice = lattice[shapely.contains_xy(region.buffer(-0.45 * size), lattice.real, lattice.imag)]
        self.points: Points = np.concatenate([*rings, lattice])
        triangles = Delaunay(xy(self.points)).simplices
        corners = self.points[triangles]
        middles = corners.mean(axis=1)
        areas = ((corners[:, 1] - corners[:, 0]).conjugate() * (corners[:, 2] - corners[:, 0])).imag
        is_inside = shapely.contains_xy(region, middles.real, middles.imag)
        self.triangles = triangles[is_inside & (np.abs(areas) > 1e-6 * size**2)]
        self._mesh = skfem.MeshTri(xy(self.points).T.copy(), self.triangles.T.copy())
        self._basis = skfem.Basis(self._mesh, skfem.ElementVector(skfem.ElementTriP2()))
        self._stiffness = linear_elasticity(*_LAME).assemble(self._basis)

    def principal_stress(self, loads: Sequence[Load]) -> Floats:
        """Return the greater principal stress at each point in MPa, for loads that balance."""
        edge = self._basis.boundary(intorder=6)
        places, lengths = np.asarray(edge.global_coordinates()), edge.dx
        pressure = np.zeros(lengths.shape, dtype=complex)
        for weight, force in loads:
            shares = weight(places[0] + 1j * places[1])
            pressure += shares * force / (shares * lengths).sum()
        form = skfem.LinearForm(lambda v, w: v[0] * w.px + v[1] * w.py)
        forces = form.assemble(edge, px=pressure.real, py=pressure.imag)
        # Three supports stop it from drifting; as the loads balance, they carry nothing.
        first, last = self.points.real.argmin(), self.points.real.argmax()
        held = np.array([*self._basis.nodal_dofs[:, first], self._basis.nodal_dofs[1, last]])
        return self._at_points(skfem.solve(*skfem.condense(self._stiffness, forces, D=held)))

    def _at_points(self, displacements: Any) -> Floats:
        """Return that stress from the strains of the elements that meet at each point, averaged."""
        corners = (np.array([[0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]), np.full(3, 1 / 6))
        at_corners = skfem.Basis(self._mesh, self._basis.elem, quadrature=corners)
        strain = sym_grad(at_corners.interpolate(displacements))
        nodes, components = self._mesh.t.T.ravel(), (strain[0, 0], strain[1, 1], strain[0, 1])
        xx, yy, shear = (np.bincount(nodes, values.ravel()) / np.bincount(nodes) for values in components)
        return np.asarray((_LAME[0] + _LAME[1]) * (xx + yy) + 2 * _LAME[1] * np.hypot((xx - yy) / 2, shear))
