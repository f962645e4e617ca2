"""Circles of bolt holes and lightening holes."""

import math
from dataclasses import dataclass

from sprocketgen.errors import InputError
from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.segments import unit
from sprocketgen.parts.body import Body
from sprocketgen.parts.bore import Bore
from sprocketgen.parts.spec import HoleFields
from sprocketgen.records import Dimension
from sprocketgen.rounding import round_down
from sprocketgen.teeth.toothing import Toothing


@dataclass(frozen=True)
class HoleCircle:
    """`kind` is bolt or lightening. `angle` is the first hole's, in degrees anticlockwise from +Y."""

    kind: str
    count: int
    circle: float
    diameter: float
    angle: float

    @property
    def centres(self) -> list[complex]:
        first = 1j * self.circle / 2 * unit(math.radians(self.angle))
        return [first * unit(math.tau * index / self.count) for index in range(self.count)]

    @property
    def contours(self) -> list[Contour]:
        return [Contour.circle(centre, self.diameter / 2) for centre in self.centres]

    def dimensions(self) -> list[Dimension]:
        kind, source = self.kind, "given" if self.kind == "bolt" else "given, or fitted"
        return [
            Dimension(f"n_{kind}", f"{kind} holes", self.count, "", source),
            Dimension(f"d_{kind}", f"{kind} hole diameter", self.diameter, "mm", source),
            Dimension(f"pcd_{kind}", f"circle of the {kind} holes", self.circle, "mm", source),
            Dimension(f"angle_{kind}", f"first {kind} hole from +Y", self.angle, "°", "given, or 180°/n"),
        ]


def build_holes(
    spec: HoleFields, toothing: Toothing, body: Body, bore: Bore | None
) -> tuple[HoleCircle, ...]:
    bolts = _bolts(spec)
    if not spec.lightening:
        spec.refuse(
            ("lightening_circle", "lightening_diameter"), "needs lightening, a number of holes or auto"
        )
        return bolts
    return (*bolts, _lightening(spec, toothing, body, bore, bolts))


def _bolts(spec: HoleFields) -> tuple[HoleCircle, ...]:
    if not spec.bolts:
        spec.refuse(("bolt_circle", "bolt_diameter", "bolt_angle"), "needs bolts, the number of holes, as 4")
        return ()
    if spec.bolt_circle is None or spec.bolt_diameter is None:
        missing = "bolt_circle" if spec.bolt_circle is None else "bolt_diameter"
        raise InputError(missing, "is missing; bolt holes need bolt_circle and bolt_diameter, as 40 and 6.5")
    angle = 180 / spec.bolts if spec.bolt_angle is None else spec.bolt_angle % (360 / spec.bolts)
    return (HoleCircle("bolt", spec.bolts, spec.bolt_circle, spec.bolt_diameter, angle),)


def _lightening(
    spec: HoleFields, toothing: Toothing, body: Body, bore: Bore | None, bolts: tuple[HoleCircle, ...]
) -> HoleCircle:
    """Holes as large as fit between hub and rim, with a web of half a pitch or more all round."""
    outer = body.shroud_radius or min(toothing.outline.least_radius, body.relief_start)
    web = max(toothing.pitch / 2, 0.06 * outer)
    # A plate keeps the metal that a welded hub or a bolt's head will need.
    centre = body.hub_radius + body.fillet if body.hub_radius else 1.5 * bore.contour.reach if bore else web
    inner = max([centre, *(each.circle / 2 + each.diameter for each in bolts)]) + web
    outer -= web
    step = 1.0 if outer - inner >= 8 else 0.5
    circle = spec.lightening_circle or round_down(inner + outer, step)
    room = 2 * min(circle / 2 - inner, outer - circle / 2)

    def widest(count: int) -> float:
        """The hole that leaves a spoke of the web's width, and of 0.3 of its own."""
        spacing = circle * math.sin(math.pi / max(count, 2))
        return min(spacing - web, spacing / 1.3)

    if isinstance(spec.lightening, int):
        count = spec.lightening
    elif spec.lightening_diameter:
        count = max((each for each in range(3, 25) if widest(each) >= spec.lightening_diameter), default=3)
    else:
        count = max(range(4, 13), key=lambda each: each * max(min(room, widest(each)), 0) ** 2)
    diameter = spec.lightening_diameter or round_down(min(room, widest(count)), step)
    if not spec.lightening_diameter and diameter < max(2.0, toothing.pitch / 4):
        advice = "leave them out, use fewer, or give lightening_circle and lightening_diameter"
        raise InputError(
            "lightening", f"there is no room for holes between the centre and the teeth; {advice}"
        )
    return HoleCircle("lightening", count, circle, diameter, 180 / count)
