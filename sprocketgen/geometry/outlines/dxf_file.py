"""Splits a DXF file into its header, tables, blocks and entities, by the group codes of the DXF reference.

ezdxf's document loader is not used. It rejects the minimal files of OpenSCAD and OpenJSCAD, and its recovery
mode deletes or alters faulty entities without saying which, which could change a part.
"""

import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from ezdxf.lldxf.const import DXFError
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.math import Vec3

from sprocketgen.core import quoted
from sprocketgen.core.inputs.files import marked_encoding

Tag = tuple[int, Any]

_COMMENT = 999
_LARGEST_NUMBER = 1e12
_UNREADABLE = "cannot be read as DXF; save it again as DXF, version R12 or later"


@dataclass
class Record:
    """An entity, a table entry or a block. `children` are a POLYLINE's vertices or a block's entities."""

    kind: str
    tags: list[Tag] = field(default_factory=list)
    children: list["Record"] = field(default_factory=list)

    @cached_property
    def _values(self) -> dict[int, Any]:
        return dict(reversed(self.tags))

    def __contains__(self, code: int) -> bool:
        return code in self._values

    def name(self, code: int, default: str = "") -> str:
        """Return a name in capitals, as DXF ignores their case."""
        return str(self._values.get(code, "")).strip().upper() or default

    def number(self, code: int, default: float = 0.0) -> float:
        return self._number(self._values.get(code, default))

    def numbers(self, code: int) -> list[float]:
        return [self._number(value) for tag_code, value in self.tags if tag_code == code]

    def has_flag(self, flag: int) -> bool:
        return bool(int(self.number(70)) & flag)

    def point(self, code: int) -> Vec3:
        return Vec3(self.number(code), self.number(code + 10), self.number(code + 20))

    def vertices(self, code: int, *others: int) -> list[list[float]]:
        """Return a row for each tag with `code`, with the values of the `others` that follow it, or zero."""
        rows: list[list[float]] = []
        for tag_code, value in self.tags:
            if tag_code == code:
                rows.append([self._number(value), *[0.0] * len(others)])
            elif tag_code in others and rows:
                rows[-1][1 + others.index(tag_code)] = self._number(value)
        return rows

    def _number(self, value: Any) -> float:
        try:
            # Some programs write the decimal comma of their computer's language.
            number = float(value.replace(",", ".") if isinstance(value, str) else value)
        except ValueError:
            number = float("nan")
        if not abs(number) < _LARGEST_NUMBER:
            problem = f"has {quoted(value)} instead of a number in a {quoted(self.kind)} entry"
            raise ValueError(f"{problem}; save the drawing again")
        return number


@dataclass
class DxfFile:
    """The parts of a DXF file that can draw an outline.

    `entities` are those of the model space. Layers, linetypes and blocks are keyed by their names.
    """

    unit_code: int = 0
    layers: dict[str, Record] = field(default_factory=dict)
    linetypes: dict[str, Record] = field(default_factory=dict)
    blocks: dict[str, Record] = field(default_factory=dict)
    entities: list[Record] = field(default_factory=list)


def parse_dxf(data: bytes) -> DxfFile:
    """Read a text or binary DXF file. Raises ValueError, with a message that follows the file's name."""
    if data.startswith(b"AC1"):
        raise ValueError("is a DWG file; save it as DXF")
    file, finished = DxfFile(), set()
    section, entities = "", file.entities
    for record in _records(_tags(data)):
        if record.kind == "SECTION":
            section, entities = record.name(2), file.entities
            file.unit_code = _unit_code(record) or file.unit_code
        elif record.kind == "ENDSEC":
            finished.add(section)
            section = ""
        elif section == "TABLES" and record.kind in ("LAYER", "LTYPE"):
            (file.layers if record.kind == "LAYER" else file.linetypes)[record.name(2)] = record
        elif section == "BLOCKS" and record.kind == "BLOCK":
            file.blocks[record.name(2)], entities = record, record.children
        elif record.kind == "VERTEX" and entities and entities[-1].kind == "POLYLINE":
            entities[-1].children.append(record)
        elif section in ("BLOCKS", "ENTITIES") and record.kind not in ("ENDBLK", "SEQEND", "EOF"):
            is_on_paper = section == "ENTITIES" and record.number(67) == 1
            entities.append(Record("PAPER SPACE") if is_on_paper else record)
    if "ENTITIES" not in finished:
        raise ValueError("is incomplete; save it again" if section else _UNREADABLE)
    return file


def _unit_code(header: Record) -> int:
    for at, (code, value) in enumerate(header.tags):
        if code == 9 and str(value).strip().upper() == "$INSUNITS":
            return int(Record("$INSUNITS", header.tags[at + 1 : at + 2]).number(70))
    return 0


def _tags(data: bytes) -> list[Tag]:
    try:
        if data.startswith(b"AutoCAD Binary DXF"):
            return [(tag.code, tag.value) for tag in binary_tags_loader(data)]
        # Only names depend on the code page, and they need only be told apart.
        text = data.decode(marked_encoding(data) or "latin-1").lstrip("\ufeff \t\r\n")
        lines = iter(re.split(r"\r*\n|\r", text.rstrip("\x1a\0 \t\r\n")))
        tags: list[Tag] = []
        for code, value in zip(lines, lines, strict=False):
            tags.append((int(code), value))
            if tags[-1] == (0, "EOF"):
                break
        return tags
    except (ValueError, IndexError, DXFError, struct.error):
        raise ValueError(_UNREADABLE) from None


def _records(tags: list[Tag]) -> Iterator[Record]:
    record = Record("")
    for code, value in tags:
        if code == 0:
            yield record
            record = Record(str(value).strip().upper())
        elif code != _COMMENT:
            record.tags.append((code, value))
    yield record
