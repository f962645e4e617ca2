"""Checks of bolt and lightening holes against the root, the hub, the bore and each other."""

import math
from dataclasses import replace
from functools import cache

import shapely

from sprocketgen.checks.walls import ROOT_WALL
from sprocketgen.geometry.contours import point, signed_distance
from sprocketgen.parts.holes import HoleCircle
from sprocketgen.parts.part import Part
from sprocketgen.records import Check, at_least
from sprocketgen.rounding import round_down

# What a hole must clear -> the metal between them, and the least that it may be.
Bridges = dict[str, tuple[float, float]]


def hole_checks(part: Part) -> list[Check]:
    bore = part.bore.contour.polygon() if part.bore else None
    checks = []
    for holes in part.holes:
        remedy = cache(lambda holes=holes: _remedy(part, bore, holes))
        for obstacle, (bridge, least) in bridges(part, bore, holes).items():
            name = f"{holes.kind} holes clear {obstacle}"
            checks.append(at_least(name, bridge, least, f"metal between a hole and {obstacle}", remedy))
    return checks


def bridges(part: Part, bore: shapely.Polygon | None, holes: HoleCircle) -> Bridges:
    body, pitch, centres = part.body, part.toothing.pitch, holes.centres
    radius, circle = holes.diameter / 2, holes.circle / 2
    least = min(holes.diameter, pitch) / 4
    found = {"the root": (part.outline.least_radius - circle - radius, ROOT_WALL * pitch)}
    if bore is not None:
        nearest = min(signed_distance(centre, bore) for centre in centres)
        found["the bore"] = (nearest - radius, max(least, body.chamfer + 0.1))
    # A hole may run through a hub or beside it, but not through its edge.
    for kind, edge in (("hub", body.hub_radius), ("shroud", body.shroud_radius)):
        if edge is not None:
            beside = body.fillet if circle > edge else body.chamfer
            found[f"the {kind}'s edge"] = (abs(circle - edge) - radius, max(least, beside + 0.1))
    spacings = [abs(centres[1] - centres[0]) - holes.diameter] if holes.count > 1 else []
    for other in part.holes:
        if other.kind != holes.kind:
            spacings += [abs(a - b) - radius - other.diameter / 2 for a in centres for b in other.centres]
    if spacings:
        found["each other"] = (min(spacings), least)
    if (screws := part.set_screws) and body.hub_radius and circle < body.hub_radius:
        axes = shapely.MultiLineString(
            [[point(0), point(each * body.hub_radius)] for each in screws.directions]
        )
        nearest = min(axes.distance(point(centre)) for centre in centres)
        found["the set screws"] = (nearest - radius - screws.diameter / 2, least)
    return found


def _remedy(part: Part, bore: shapely.Polygon | None, holes: HoleCircle) -> str:
    root = 2 * part.outline.least_radius
    step = 0.1 * math.ceil(root / 100)
    largest = round_down(root - 2 * ROOT_WALL * part.toothing.pitch - holes.diameter)
    circles = [round(largest - step * index, 1) for index in range(math.ceil(largest / step))]

    @cache
    def fits(circle: float) -> bool:
        found = bridges(part, bore, replace(holes, circle=circle))
        return all(bridge >= least for bridge, least in found.values())

    if (widest := next(filter(fits, circles), None)) is None:
        return f"no circle fits these holes; use fewer, or a smaller {holes.kind}_diameter"
    nearest = next(filter(fits, sorted(circles, key=lambda circle: abs(circle - holes.circle))))
    also = f"; the nearest is {nearest:g}" if nearest != widest else ""
    return f"the largest {holes.kind}_circle that fits is {widest:g}{also}"
