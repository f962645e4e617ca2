"""Writes a drive as one STEP assembly, in which the links are instances of a few parts."""

import cmath
import re
from collections.abc import Sequence

from sprocketgen.core import KernelError, Units
from sprocketgen.drives.layout import Layout
from sprocketgen.export.solid import bindings as ocp
from sprocketgen.export.solid.drive_tree import Group, Leaf, drive_tree
from sprocketgen.export.solid.kernel import Geometry, Point, Shape, corners, rotation
from sprocketgen.export.solid.settings import step_settings
from sprocketgen.export.solid.step import isolate_translator, step_bytes, step_string, step_text
from sprocketgen.export.solid.step_entities import entities_text, in_fixed_order, read_entities
from sprocketgen.export.solid.step_size import check_size


class _Assembly:
    """A drive's tree as a document of the kernel.

    The kernel would mangle names, so it is given numbered tokens, which are replaced in the file's text.

    Attributes:
        names: The name for each token's number.
        corners: The vertices of all parts, by which the file's size is checked.
        places: The positions of all instances, for the same purpose.
    """

    def __init__(self, root: Group) -> None:
        self.document = ocp.TDocStd_Document(ocp.TCollection_ExtendedString("XmlXCAF"))
        ocp.XCAFDoc_DocumentTool.SetLengthUnit_s(self.document, 0.001)
        self.names: list[str] = []
        self.corners: list[Point] = []
        self.places: list[Point] = []
        self._shapes = ocp.XCAFDoc_DocumentTool.ShapeTool_s(self.document.Main())
        self._colours = ocp.XCAFDoc_DocumentTool.ColorTool_s(self.document.Main())
        self._labels: dict[Leaf | Group, Geometry] = {}
        self._add_group(root)
        self._shapes.UpdateAssemblies()

    def _named(self, label: Geometry, name: str) -> Geometry:
        ocp.TDataStd_Name.Set_s(label, ocp.TCollection_ExtendedString(f"NAME{len(self.names)}"))
        self.names.append(name)
        return label

    def _add_part(self, leaf: Leaf) -> Geometry:
        label = self._named(self._shapes.AddShape(leaf.shape, False), leaf.name)
        self.corners += corners(leaf.shape)
        colour = ocp.Quantity_Color(*leaf.colour, ocp.Quantity_TOC_sRGB)
        self._colours.SetColor(label, colour, ocp.XCAFDoc_ColorSurf)
        return label

    def _add_group(self, group: Group) -> Geometry:
        """Add a group with its instances. What several instances refer to is added only once."""
        label = self._named(self._shapes.NewShape(), group.name)
        for member in group.members:
            if (node := member.of) not in self._labels:
                self._labels[node] = self._add_part(node) if isinstance(node, Leaf) else self._add_group(node)
            self.places.append((member.position.real, member.position.imag, member.z))
            placing = rotation(cmath.phase(member.turn))
            placing.SetTranslationPart(ocp.gp_Vec(*self.places[-1]))
            instance = self._shapes.AddComponent(label, self._labels[node], ocp.TopLoc_Location(placing))
            self._named(instance, member.name)
        return label


def assembly_file(layout: Layout, solids: Sequence[Shape], name: str, units: Units) -> bytes:
    """Return the drive's STEP file. `solids` are those of the sprockets, in the layout's order."""
    with step_settings(units):
        assembly, writer = _Assembly(drive_tree(layout, solids, name)), ocp.STEPCAFControl_Writer()
        isolate_translator(writer.ChangeWriter(), ocp.STEPCAFControl_Controller())
        if not writer.Transfer(assembly.document):
            raise KernelError("the CAD kernel could not convert the assembly to STEP")
        header, data = step_text(writer.ChangeWriter())
    entities = read_entities(data)
    check_size(entities, units, assembly.corners, assembly.places)
    data = entities_text(in_fixed_order(entities))
    data = re.sub(r"'NAME(\d+)'", lambda token: step_string(assembly.names[int(token[1])]), data)
    return step_bytes(header, data, name)
