"""Measures a written STEP file from its text, as a reader would, and refuses one of the wrong size.

Its errors are about the file's unit, so they give sizes in mm whatever the user's units are.
"""

import math
import re
from collections.abc import Sequence
from typing import NoReturn

import numpy as np

from sprocketgen.core import KernelError, Units, unit_size
from sprocketgen.export.solid.kernel import Point
from sprocketgen.export.solid.step_entities import Entities, references

_TOLERANCE = 1e-4
_METRIC_SIZES = {"$": 1000.0, ".CENTI.": 10.0, ".MILLI.": 1.0, ".MICRO.": 0.001}


def check_size(
    entities: Entities, units: Units, corners: Sequence[Point], places: Sequence[Point] = ()
) -> None:
    """Raise a KernelError unless the file has the right unit, and its points span what the model's do.

    `corners` are the solids' vertices, and `places` are the positions of an assembly's instances, in mm.
    """
    size, declared = unit_size(units), _declared_sizes(entities)
    if not declared:
        _refuse("with no unit of length")
    for found in declared:
        if not math.isclose(found, size):
            _refuse(f"in units of {found:g} mm, instead of {size:g} mm")
    vertices = _last_references(entities, "VERTEX_POINT(")
    _compare("corners", [_point(entities[vertex], size) for vertex in vertices], corners)
    frames = _last_references(entities, "ITEM_DEFINED_TRANSFORMATION(")
    origins = [references(entities[frame])[0] for frame in frames]
    _compare("instances", [_point(entities[origin], size) for origin in origins], places)


def _last_references(entities: Entities, kind: str) -> list[int]:
    """Return the last reference of each entity of one kind."""
    return [int(text[text.rindex("#") + 1 : -1]) for text in entities.values() if text.startswith(kind)]


def _point(entity: str, size: float) -> Point:
    """Return the coordinates of a CARTESIAN_POINT in mm, given the `size` of the file's unit."""
    return tuple(float(number) * size for number in entity[entity.rindex("(") + 1 : -2].split(","))


def _declared_sizes(entities: Entities) -> list[float]:
    """Return the unit of length of each solid and of each group of solids, in mm."""
    # Contexts are among the few entities of several types, which start with a bracket.
    contexts = "".join(text for text in entities.values() if text.startswith("("))
    assigned = "".join(re.findall(r"GLOBAL_UNIT_ASSIGNED_CONTEXT\(\((.*?)\)", contexts))
    units = [entities[number] for number in references(assigned)]
    return [_size_of(unit, entities) for unit in units if "LENGTH_UNIT()" in unit]


def _size_of(unit: str, entities: Entities) -> float:
    """Return the size in mm of an SI unit or of one that is defined by conversion, or NaN."""
    if metric := re.search(r"SI_UNIT\((.*?),\.METRE\.\)", unit):
        return _METRIC_SIZES.get(metric[1], math.nan)
    measure = entities[references(unit)[0]]
    factor = re.search(r"\(([\d.E+-]+)", measure)
    return float(factor[1]) * _size_of(entities[references(measure)[0]], entities) if factor else math.nan


def _compare(what: str, written: Sequence[Point], expected: Sequence[Point]) -> None:
    found, wanted = _box(written), _box(expected)
    if not np.allclose(found, wanted, rtol=0, atol=_TOLERANCE):
        _refuse(f"with its {what} {_box_text(found)}, although the model has them {_box_text(wanted)}")


def _box(points: Sequence[Point]) -> list[list[float]]:
    """Return the lowest and the highest corner of the points' bounding box."""
    array = np.array(points or [(0.0, 0.0, 0.0)])
    return [array.min(axis=0).tolist(), array.max(axis=0).tolist()]


def _box_text(box: list[list[float]]) -> str:
    low, high = (", ".join(f"{number:.6g}" for number in corner) for corner in box)
    return f"from ({low}) to ({high}) mm"


def _refuse(fault: str) -> NoReturn:
    raise KernelError(
        f"the CAD kernel wrote the STEP file {fault}, so the file was discarded; "
        "use the sprocketgen command, or a Python process in which nothing else uses the kernel"
    )
