"""Builds the solids of a part and of a chain's links."""

import math

from sprocketgen.core import KernelError, Quantity, rendered
from sprocketgen.export.solid import kernel
from sprocketgen.export.solid.kernel import Shape
from sprocketgen.export.solid.teeth import toothed_row
from sprocketgen.export.solid.topology import EdgeUse, face, level_plane
from sprocketgen.export.solid.turned import turned_faces
from sprocketgen.geometry.contours import Contour
from sprocketgen.mounts.cuts import Cut, Prism, RadialHole
from sprocketgen.parts.kinds.links import Links
from sprocketgen.parts.part import Part


def build_solid(part: Part) -> Shape:
    """Return the part's solid, or a compound of two for a split sprocket.

    The kernel can fail silently, so the number of solids and their volume are checked against the part's own.

    Raises:
        KernelError: If there is no such solid, or the kernel made a wrong one.
    """
    if not part.body.has_flat_sides(part.outline.least_radius):
        raise KernelError(
            "the solid cannot be built, because the hub or the shroud reaches the teeth; make it smaller"
        )
    shape = _blank(part)
    if part.cuts:
        shape = kernel.cut(shape, [_shape_of(cut) for cut in part.cuts])
    solids = list(kernel.explore(shape))
    if len(solids) != len(part.pieces):
        left = f"{len(solids)} loose pieces" if solids else "nothing"
        raise KernelError(
            f"the solid cannot be built, because the bore and the holes leave {left}; make them smaller"
        )
    shape = solids[0] if len(solids) == 1 else kernel.compound_of(solids)
    if part.volume_and_inertia is not None:
        expected, actual = part.volume_and_inertia[0], kernel.volume(shape)
        if not math.isclose(actual, expected, rel_tol=2e-3):
            made, wanted = (rendered(Quantity(size, "mm³"), part.spec.units) for size in (actual, expected))
            advice = "move or resize the holes slightly"
            raise KernelError(
                f"the CAD kernel made a solid with a volume of {made} instead of {wanted}; {advice}"
            )
    return shape


def _blank(part: Part) -> Shape:
    """Return the solid before any cuts: the rows of teeth, and the turned surfaces that join them."""
    body = part.body
    joins = [turned_faces(path) for path in body.joins]
    faces = [turned for join in joins for turned in join.faces]
    for index, (low, high) in enumerate(body.rim.rows):
        row = toothed_row(part.outline, body.relief(low, 1), body.relief(high, -1))
        # Each flat side lies between the teeth and the circle, if any, at which a join meets it.
        below, above = joins[index - 1].last, joins[index].first
        lower = [row.lower_loop, [EdgeUse(below, True)]] if below else [row.lower_loop]
        upper = [row.upper_loop, [EdgeUse(above, False)]] if above else [row.upper_loop]
        faces += row.faces
        faces += [face(level_plane(low), lower, outward=False), face(level_plane(high), upper, outward=True)]
    return kernel.solid_of(faces)


def _shape_of(cut: Cut) -> Shape:
    """Return the solid of a prism, a radial hole or a drilling."""
    if isinstance(cut, Prism):
        return kernel.prism(cut.contour, cut.low, cut.high)
    if isinstance(cut, RadialHole):
        return kernel.radial_cylinder(cut.direction, cut.z, cut.radius, cut.start, cut.end)
    corners = [1j * cut.corners[0].imag, *cut.corners, 1j * cut.corners[-1].imag]
    faces = turned_faces(Contour.through(corners).segments[:-1]).faces
    return kernel.shifted(kernel.solid_of(faces), cut.centre)


def link_solids(links: Links) -> tuple[Shape, Shape]:
    """Return one piece of the inner link, and the outer link."""
    inner = kernel.fuse([_shape_of(prism) for prism in links.inner_piece])
    inner = kernel.only_solid(kernel.cut(inner, [_shape_of(hole) for hole in links.inner_holes]))
    return inner, kernel.fuse([_shape_of(prism) for prism in links.outer])
