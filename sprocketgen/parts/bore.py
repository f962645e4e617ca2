"""The bore: round with or without a keyway, hexagonal, square or D-shaped."""

import cmath
import math
from dataclasses import dataclass
from itertools import pairwise

from sprocketgen.errors import InputError
from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.fits import with_fit
from sprocketgen.geometry.segments import Arc, Line, unit
from sprocketgen.parts.keyways import Keyway, build_keyway
from sprocketgen.parts.spec import BoreFields
from sprocketgen.records import Dimension
from sprocketgen.rounding import round_down, round_up

_KEYWAY_FIELDS = ("keyway", "keyway_width", "keyway_depth")


@dataclass(frozen=True)
class Bore:
    """`contour` includes the keyway. A keyway or a flat is on +Y."""

    shape: str
    size: float
    contour: Contour
    dimensions: tuple[Dimension, ...]
    keyway: Keyway | None = None


def build_bore(spec: BoreFields) -> Bore | None:
    if (size := spec.bore) is None:
        spec.refuse(("bore_shape", "bore_flat", "bore_fit", *_KEYWAY_FIELDS), "needs a bore; give one, as 20")
        return None
    if spec.bore_shape != "round":
        spec.refuse(_KEYWAY_FIELDS, "needs a round bore; leave out the keyway or bore_shape")
    if spec.bore_shape != "D":
        spec.refuse(("bore_flat",), "belongs to a D bore; set bore_shape to D")
    sides = {"hex": 6, "square": 4}.get(spec.bore_shape)
    name = f"{spec.bore_shape} bore across flats" if sides else "bore"
    main = with_fit(Dimension("bore", name, size, "mm", "given; ISO 286"), spec.bore_fit)
    if sides:
        corner = 1j * size / 2 / math.cos(math.pi / sides)
        corners = [corner * unit(math.pi * (2 * index + 1) / sides) for index in range(sides)]
        return Bore(spec.bore_shape, size, Contour.through(corners), (main,))
    if spec.bore_shape == "D":
        flat = _flat(spec, size)
        height = flat.value - size / 2
        half_width = math.sqrt((size / 2) ** 2 - height**2)
        return Bore("D", size, _interrupted_circle(complex(half_width, height)), (main, flat))
    if (keyway := build_keyway(spec, size)) is None:
        return Bore("round", size, Contour.circle(0, size / 2), (main,))
    half_width = keyway.width.value / 2
    mouth = complex(half_width, math.sqrt((size / 2) ** 2 - half_width**2))
    contour = _interrupted_circle(mouth, complex(half_width, keyway.over.value - size / 2))
    return Bore("round", size, contour, (main, keyway.width, keyway.over), keyway)


def _flat(spec: BoreFields, size: float) -> Dimension:
    least, most = round_up(0.6 * size, 0.01), round_down(0.99 * size, 0.01)
    if spec.bore_flat is None or not least <= spec.bore_flat <= most:
        problem = "is missing" if spec.bore_flat is None else f"{spec.bore_flat:g} mm does not suit the bore"
        advice = f"give the size from the flat to the opposite side, {least:g} to {most:g} mm"
        raise InputError("bore_flat", f"{problem}; {advice}")
    return with_fit(Dimension("bore_flat", "size over the flat", spec.bore_flat, "mm", "given"), "H11")


def _interrupted_circle(*right_corners: complex) -> Contour:
    """A circle that leaves off at the first corner, and runs through the corners and their mirror images."""
    corners = [*right_corners, *(-corner.conjugate() for corner in reversed(right_corners))]
    arc = Arc.about(0, corners[-1], math.tau - cmath.phase(corners[-1] / corners[0]))
    return Contour((arc, *(Line(start, end) for start, end in pairwise(corners))))
