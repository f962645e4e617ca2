"""A package of somebody else's, which adds to sprocketgen through the entry points beside this file."""

import math
from typing import Annotated

from pydantic import Field

from sprocketgen.core import Criterion, Dimension, Sweep
from sprocketgen.core.inputs.fields import Size, Switch
from sprocketgen.core.inputs.model import Model
from sprocketgen.export.formats.declaration import Format
from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.segments import unit
from sprocketgen.mounts.bores.fields import BoreFields
from sprocketgen.mounts.declaration import BoreMount, HoleMount
from sprocketgen.mounts.feature import Bore, Feature
from sprocketgen.mounts.marks import Across, Edge, Leader, Marks
from sprocketgen.mounts.tiles import Tile


def gauged_by_circle(diameter, reach):
    """Dimension the main size as a circle in the bore's detail, and make that circle the datum."""
    size = Across("bore", -diameter / 2, diameter / 2, -1j, reach, "Ø", has_datum=True)
    return Marks(detail=(Edge.ring(diameter / 2, "centre"), size))


class TriangleBore(Bore):
    def description(self, context):
        return f"triangle {context.size_text(self.size)}"

    def marks(self, context):
        return gauged_by_circle(self.size, self.reach)


def triangle(spec):
    """The bore is the diameter of the circle inside the triangle."""
    corners = [1j * spec.bore * unit(math.tau * index / 3) for index in range(3)]
    return TriangleBore(spec.bore, Contour.through(corners), (spec.main_size(),))


TRIANGLE = BoreMount(
    name="a triangular bore",
    fields=BoreFields,
    shape="triangle",
    uses=("bore_fit",),
    build=triangle,
    name_tags=lambda _: ["triangle"],
    tiles=[Tile("triangle", "Triangle", {"bore": 14, "bore_shape": "triangle"})],
)


class LobedFields(BoreFields):
    heading = "Lobed bore"

    lobed: Size = Field(None, description="the diameter over the lobes")
    lobe_depth: Size = Field(None, description="the depth of the lobes")
    lobes_clockwise: Annotated[bool, Switch()] = Field(False, description="make a mistake, for a test")


class LobedBore(Bore):
    field = "lobed"

    def description(self, context):
        return f"four lobes {context.size_text(self.size)}"

    def marks(self, context):
        return gauged_by_circle(self.size, self.reach)


def lobed(spec):
    radii = [spec.lobed / 2, spec.lobed / 2 - (spec.lobe_depth or 2)] * 4
    corners = [radius * unit(math.tau * index / 8) for index, radius in enumerate(radii)]
    if spec.lobes_clockwise:
        corners.reverse()
    return LobedBore(spec.lobed, Contour.through(corners), (Dimension("bore", "over the lobes", spec.lobed),))


LOBED = BoreMount(
    name="a lobed bore",
    fields=LobedFields,
    field="lobed",
    example="20",
    build=lobed,
    name_tags=lambda spec: [f"lobed{spec.lobed:g}"],
    tiles=[Tile("lobed", "Lobed", {"lobed": 24})],
)


class DowelFields(Model):
    heading = "Dowel"

    dowel: Annotated[bool, Switch()] = Field(False, description="a hole for a dowel")


DOWEL_WALL = Criterion("dowel_wall", "wall at the dowel", "bore", "dowel")


class Dowel(Feature):
    place = "dowel"

    @property
    def cutouts(self):
        return [Contour.circle(25j, 4)]

    def dimensions(self, context):
        return [Dimension("d_dowel", "dowel", 8)]

    def checks(self, context):
        if context.bore is None:
            return []
        smaller = Sweep("bore", context.bore.size, 1)
        return [DOWEL_WALL.at_least(21 - context.bore.contour.reach, 2, "", "", [smaller])]

    def marks(self, context):
        return Marks(front=(Leader(("dowel {d_dowel}",), (25j,), 4),))


DOWEL = HoleMount(fields=DowelFields, build=lambda spec, _: [Dowel()] if spec.dowel else [])


def points(source):
    corners = source.part.outline.points(0.01).tolist()
    return "".join(f"{corner.real:.4f} {corner.imag:.4f}\n" for corner in corners).encode()


POINTS = Format("points", ".xy", "Point list", points)
