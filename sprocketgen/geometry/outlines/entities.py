"""Sorts the entities of a DXF file into edges and all the rest, through its blocks, layers and linetypes."""

import math
import re
from collections import Counter
from dataclasses import dataclass, replace

from ezdxf.math import Matrix44, Vec3

from sprocketgen.geometry.outlines.curves import Curve
from sprocketgen.geometry.outlines.dxf_file import DxfFile, Record
from sprocketgen.geometry.outlines.entity_curves import EDGE_READERS, MESH_FLAGS, fill_points, object_axes

MOST_POINTS = 50_000
_DEEPEST_BLOCK = 16
# Flags of a layer, and of a block.
_FROZEN, _EXTERNAL = 1, 4
_ANNOTATION = re.compile(
    r"M?TEXT|ATT(RIB|DEF)|.*DIMENSION|(M|MULTI)?LEADER|TOLERANCE|ACAD_TABLE|POINT|XLINE|RAY"
    r"|VIEWPORT|IMAGE|WIPEOUT|.*UNDERLAY|OLE2?FRAME|PAPER SPACE"
)
# The dashed linetypes of the standard libraries, for a linetype that the file does not define.
_STANDARD_DASHES = re.compile(r"CENT|DASH|HIDDEN|DOT|PHANTOM|DIVIDE|BORDER|ISO(0[2-9]|1)")


@dataclass(frozen=True)
class _Parent:
    """The properties that the entities of a block inherit from its INSERT."""

    matrix: Matrix44
    layer: str = "0"
    linetype: str = "CONTINUOUS"
    depth: int = 0


class Contents:
    """All that the model space of a drawing holds, in its own coordinates.

    `ignored` counts what cannot be an edge, and `unread` what might be one. Reading raises ValueError past
    `MOST_POINTS`.
    """

    def __init__(self, file: DxfFile) -> None:
        self.solid: list[Curve] = []
        self.dashed: list[Curve] = []
        self.fill_points: list[Vec3] = []
        self.ignored: Counter[str] = Counter()
        self.unread: Counter[str] = Counter()
        self._file, self._points = file, 0
        self._add_all(file.entities, _Parent(Matrix44()))

    def _add_all(self, entities: list[Record], parent: _Parent) -> None:
        for entity in entities:
            self._count(max(len(entity.children), sum(code in (10, 11) for code, _ in entity.tags)))
            self._add(entity, parent)

    def _count(self, points: int) -> None:
        self._points += max(points, 1)
        if self._points > MOST_POINTS:
            raise ValueError(f"has more than the limit of {MOST_POINTS:,} points; keep only the outline")

    def _add(self, entity: Record, parent: _Parent) -> None:
        kind = entity.kind
        name = entity.name(8, "0")
        name = parent.layer if name == "0" else name
        layer = self._file.layers.get(name, Record("LAYER"))
        linetype = entity.name(6, "BYLAYER")
        inherited = {"BYLAYER": layer.name(6, "CONTINUOUS"), "BYBLOCK": parent.linetype}
        linetype = inherited.get(linetype, linetype)
        # Freezing an INSERT's layer hides the whole block. Turning it off hides only what is on layer 0.
        is_off = layer.number(62) < 0 and kind != "INSERT"
        if is_off or layer.has_flag(_FROZEN) or entity.number(60):
            self.ignored["hidden entities"] += 1
        elif kind == "INSERT":
            self._insert(entity, _Parent(parent.matrix, name, linetype, parent.depth + 1))
        elif kind in EDGE_READERS and not (kind == "POLYLINE" and entity.has_flag(MESH_FLAGS)):
            curves = self.dashed if self._is_dashed(linetype) else self.solid
            curves += (curve.transformed(parent.matrix) for curve in EDGE_READERS[kind](entity))
        elif kind in ("HATCH", "SOLID") and (points := fill_points(entity)) is not None:
            self.fill_points += parent.matrix.transform_vertices(points)
            self.ignored["hatching and arrowheads"] += 1
        elif _ANNOTATION.fullmatch(kind):
            self.ignored["text, dimensions and other annotation"] += 1
        else:
            self.unread["mesh" if kind == "POLYLINE" else re.sub(r"\W", "?", kind[:30])] += 1

    def _is_dashed(self, linetype: str) -> bool:
        if pattern := self._file.linetypes.get(linetype):
            return any(length < 0 for length in pattern.numbers(49))
        return _STANDARD_DASHES.search(linetype) is not None

    def _insert(self, insert: Record, parent: _Parent) -> None:
        block = self._file.blocks.get(insert.name(2))
        if block is None or block.has_flag(_EXTERNAL):
            self.unread["block from another file"] += 1
            return
        if parent.depth > _DEEPEST_BLOCK:
            raise ValueError("has blocks that are nested too deeply; explode them in your CAD program")
        if not (insert.number(41, 1) and insert.number(42, 1)):
            raise ValueError("has a block with a scale of zero; give it a scale, or explode it")
        axes = object_axes(insert)
        scales = (insert.number(code, 1) for code in (41, 42, 43))
        scaled = Matrix44.translate(*-block.point(10)) @ Matrix44.scale(*scales)
        placed = Matrix44.chain(
            Matrix44.z_rotate(math.radians(insert.number(50))),
            Matrix44.translate(*insert.point(10)),
            Matrix44.ucs(axes.ux, axes.uy, axes.uz),
            parent.matrix,
        )
        columns, rows = (max(int(insert.number(code)), 1) for code in (70, 71))
        self._count(columns * rows)
        for at in range(columns * rows):
            shift = Matrix44.translate(at % columns * insert.number(44), at // columns * insert.number(45), 0)
            self._add_all(block.children, replace(parent, matrix=scaled @ shift @ placed))
