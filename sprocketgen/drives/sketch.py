"""The contents of a drive's picture, which exists even if the drive cannot be laid out."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from sprocketgen.core import Check, InputError, errors_in
from sprocketgen.drives.adjustment import adjustment_checks, idler_checks
from sprocketgen.drives.belt import Belt, Wheel, unchecked_belt
from sprocketgen.drives.checks import place_checks
from sprocketgen.drives.errors import LayoutError, MissedWheelError, wheel_error
from sprocketgen.drives.faults import Fault, faults_of, refusal_fault
from sprocketgen.drives.layout import Layout, Station, lay_out, placed_wheels
from sprocketgen.drives.report import chain_values, needed_take_up
from sprocketgen.drives.spec import DriveSpec, WheelSpec, parse_drive
from sprocketgen.geometry.segments import unit
from sprocketgen.parts.design import Design, unchecked_design

# A sprocket that is dragged in the page stays the same part.
_cached_design = lru_cache(maxsize=64)(unchecked_design)


@dataclass(frozen=True)
class SketchedWheel:
    """A sprocket in a picture. `turn` is its rotation, as a unit vector."""

    station: Station
    wheel: Wheel
    turn: complex = 1


@dataclass(frozen=True)
class Sketch:
    """What a picture of a drive shows.

    Attributes:
        wheels: The sprockets, in the file's order.
        chain: The pins of a laid-out drive. Otherwise it has points along the route that was tried, if any.
        links: The link count, or None if the drive cannot be laid out.
        take_up: The movable sprocket, and its centre at the end of the take-up.
    """

    spec: DriveSpec
    wheels: tuple[SketchedWheel, ...]
    chain: tuple[complex, ...]
    faults: tuple[Fault, ...]
    links: int | None = None
    take_up: tuple[Wheel, complex] | None = None


def sketch_of(spec: DriveSpec, layout: Layout, checks: Sequence[Check], take_up: float | None) -> Sketch:
    """Return the sketch of a laid-out drive. `take_up` is the movable sprocket's needed move in mm."""
    wheels = [
        SketchedWheel(station, layout.belt.wheels[index], layout.rotation(index))
        for index, station in enumerate(layout.stations)
    ]
    wheels.sort(key=lambda wheel: wheel.station.number)
    end = None
    if layout.movable is not None and take_up is not None:
        wheel = layout.belt.wheels[layout.movable]
        end = wheel, wheel.centre + take_up * layout.direction
    faults = tuple(faults_of(layout, checks))
    return Sketch(spec, tuple(wheels), tuple(layout.pins.tolist()), faults, layout.links, end)


def quick_sketch(document: Mapping[str, Any]) -> Sketch:
    """Sketch a drive with only the checks that depend on the positions of its sprockets.

    It skips the rating, the sprockets' own checks and the search for fixes. Raises InputError for a field
    or a sprocket that is wrong in itself.
    """
    spec, wheels = parse_drive(document)
    with errors_in(spec.units):
        stations = [Station(number, wheel, _design(wheel)) for number, wheel in enumerate(wheels, 1)]
    try:
        layout = lay_out(spec, stations)
    except LayoutError as error:
        placed = tuple(map(SketchedWheel, stations, placed_wheels(spec, stations)))
        belt = error.belt
        if belt and isinstance(error, MissedWheelError):
            # The belt circles a missed sprocket nearly once, but a real chain runs past it.
            belt = unchecked_belt([wheel for wheel in belt.wheels if wheel not in error.culprits])
        route = _route(belt) if belt else ()
        return Sketch(spec, placed, route, (refusal_fault(error, placed[0].wheel.pitch, spec.units),))
    take_up = needed_take_up({value.symbol: value for value in chain_values(spec, layout)})
    checks = place_checks(layout, spec.shock_class)
    checks += [*idler_checks(layout, None), *adjustment_checks(spec, layout, take_up)]
    return sketch_of(spec, layout, checks, take_up.value if take_up else None)


def _design(wheel: WheelSpec) -> Design:
    try:
        # A DXF file may have changed since the last call, so a part that names one is not cached.
        if any(isinstance(value, str) and value.lower().endswith(".dxf") for _, value in wheel.part):
            return unchecked_design(wheel.part)
        return _cached_design(wheel.part)
    except InputError as error:
        raise wheel_error(wheel.label, error) from None


def _route(belt: Belt) -> tuple[complex, ...]:
    """Return points along a belt, at most 0.15 radians apart on the sprockets."""
    points: list[complex] = []
    for index, (wheel, wrap) in enumerate(zip(belt.wheels, belt.wraps, strict=True)):
        arm, steps = belt.spans[index - 1].end - wheel.centre, math.ceil(wrap / 0.15) or 1
        points += [wheel.centre + arm * unit(wheel.sense * wrap * step / steps) for step in range(steps + 1)]
    return tuple(points)
