"""Collects the results of a laid-out drive: its values, checks, notes, rating and speed ripple."""

import cmath
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from sprocketgen.core import Check, Criterion, Dimension, Message, mm
from sprocketgen.drives.adjustment import adjustment_checks, idler_checks
from sprocketgen.drives.belt import sprocket_named
from sprocketgen.drives.checks import layout_checks
from sprocketgen.drives.duty import assess_drive, shaft_loads
from sprocketgen.drives.layout import Layout, starting_position
from sprocketgen.drives.ripple import Ripple, in_phase, ripples
from sprocketgen.drives.spec import DriveSpec
from sprocketgen.drives.tolerances import sag_limits, with_tolerances
from sprocketgen.parts.part import Part
from sprocketgen.rating.advice import odd_links_warning
from sprocketgen.rating.assessment import Assessment
from sprocketgen.rating.life import wear_limit

_LAID_OUT = "from the layout"

RATING = Criterion("rating", "chain rating", "power", "chain")
"""A drive that is given no power and speed is laid out, but its chain cannot be rated. This check then has
the status "not checked", so the verdict is incomplete."""


@dataclass(frozen=True)
class Report:
    """The results of a laid-out drive.

    Attributes:
        values: The figures by symbol. A sprocket's symbols end in its number in the drive file.
        checks: The checks of the layout, without those of the rating.
        assessment: The rating, if the drive has a duty.
        ripples: The speed ripple of each driven sprocket.
        phased: The ripple at the centre distance `a_phase`, if there is such a distance.
    """

    spec: DriveSpec
    layout: Layout
    values: dict[str, Dimension]
    checks: tuple[Check, ...]
    notes: tuple[str, ...]
    assessment: Assessment | None
    ripples: tuple[Ripple, ...]
    phased: Ripple | None

    @property
    def all_checks(self) -> tuple[Check, ...]:
        return (*self.checks, *(self.assessment.checks if self.assessment else ()))


def report_on(spec: DriveSpec, layout: Layout) -> Report:
    """Measure, check and rate a laid-out drive."""
    assessment = assess_drive(spec, layout)
    values = [*chain_values(spec, layout), *_wheel_values(layout, assessment)]
    driven = [index for index, station in enumerate(layout.stations) if station.spec.role == "driven"]
    swings = ripples(layout.belt, layout.slack, driven)
    for index, ripple in zip(driven, swings, strict=True):
        symbol, name = f"ripple_{layout.stations[index].number}", f"{ripple.label}: speed ripple"
        values.append(Dimension(symbol, name, ripple.swing, "%", "chordal action, peak to peak"))
    distance, phased = in_phase(layout) or (0.0, None)
    if phased:
        name = f"{phased.label}: alternative centres for running in phase"
        values.append(Dimension("a_phase", name, distance, "mm", "tight span of a whole number of pitches"))
        name = f"{phased.label}: speed ripple at the alternative centres"
        values.append(Dimension("ripple_phase", name, phased.swing, "%", "silent-chain thesis, 5.4"))
    by_symbol = with_tolerances({value.symbol: value for value in values}, spec, layout)

    checks = [*layout_checks(layout, spec.shock_class), *idler_checks(layout, assessment)]
    if assessment is None:
        checks.append(RATING.not_checked("no power or speed was given", Message("give `power` and `speed`")))
        if layout.is_cranked:
            checks.append(odd_links_warning())
    checks += adjustment_checks(spec, layout, needed_take_up(by_symbol))
    notes = [
        *_tension_notes(spec, layout, by_symbol),
        *_notes(layout, phased, is_rated=assessment is not None),
    ]
    return Report(spec, layout, by_symbol, tuple(checks), tuple(notes), assessment, tuple(swings), phased)


def needed_take_up(values: Mapping[str, Dimension]) -> Dimension | None:
    """Return the move that the mounting must allow. Once two links can be removed, it moves back."""
    return values.get("take_up_2") or values.get("take_up")


def adjustment_range(values: Mapping[str, Dimension]) -> tuple[float, float] | None:
    """Return how far the movable sprocket must be able to go back and forward from its place, in mm.

    It goes back to the maximum sag of a new chain, and forward to the end of the take-up.
    """
    take_up, moved = needed_take_up(values), values.get("moved")
    if not (take_up and moved and moved.deviations):
        return None
    return abs(moved.deviations[0]), take_up.value


def axial_sizes(part: Part) -> dict[str, Dimension]:
    """Return the sizes that locate a sprocket along its shaft."""
    body = part.body
    middle = (body.rim.rows[0][0] + body.rim.rows[-1][1]) / 2
    return {
        "width": Dimension("width", "overall width", body.high - body.low),
        "face": Dimension(
            "face", "distance from the chain's centre line to the front face", body.high - middle
        ),
    }


def _tension_notes(spec: DriveSpec, layout: Layout, values: Mapping[str, Dimension]) -> Iterator[str]:
    """Yield the notes on what the limits of the centres mean, and on the adjustment that the drive needs."""
    if any(value.minimum is not None for symbol, value in values.items() if symbol != "sag"):
        minimum, maximum = sag_limits(spec, layout)
        subject = "centre distance" if "a" in values else "shaft positions"
        yield (
            f"The limits on the {subject} keep the sag between {minimum:.3g}% and {maximum:.3g}% of the "
            "slack span, with a chain of nominal length."
        )
    if layout.movable is None:
        yield "The centres are fixed, so the sag will increase as the chain wears."
        if "sag" in spec.given():
            yield Message("The given `sag` is not used: with fixed centres it follows from the chain length.")
    elif moves := adjustment_range(values):
        yield Message(
            "The mounting of {} needs an adjustment range of {}: the take-up, and {} in the other direction.",
            sprocket_named(layout.stations[layout.movable].spec.label),
            mm(sum(moves), 2),
            mm(moves[0], 2),
        )


def _notes(layout: Layout, phased: Ripple | None, is_rated: bool) -> Iterator[str]:
    if phased:
        yield (
            f"To run {sprocket_named(phased.label)} in phase with the driving sprocket, fix their shafts "
            "at the alternative centres and take up the slack with an idler."
        )
    if not is_rated:
        yield from layout.chain.notes
    yield layout.chain.link_note
    if layout.is_cranked:
        is_plain = layout.stations[0].design.kind.cranked_links() is None
        shape = "as a plain link" if is_plain else "with a square step"
        yield f"Link {layout.links} is an offset (cranked) link. The assembly shows it simplified, {shape}."
    for station in layout.stations:
        if station.spec.is_name_cut:
            length = len(station.spec.label)
            yield f"The name of sprocket {station.number} has been shortened to {length} characters."


def chain_values(spec: DriveSpec, layout: Layout) -> Iterator[Dimension]:
    """Yield the link count, the sag, and the moves of the movable sprocket."""
    belt, sag = layout.belt, layout.spans[layout.slack].sag
    parity = "odd, so one is an offset link" if layout.is_cranked else "even, so no offset link is needed"
    yield Dimension("links", "number of links", layout.links, "", parity)
    if len(belt.wheels) == 2:
        distance = abs(belt.wheels[1].centre - belt.wheels[0].centre)
        yield Dimension("a", "centre distance", distance, "mm", "from the layout, allowing for the sag")
    source = f"{belt.span_name(layout.slack)}, where the chain is tightest"
    yield Dimension("sag", "sag of the slack span", sag, "mm", source)
    if layout.movable is None:
        return
    label, limit = belt.wheels[layout.movable].label, wear_limit(spec, layout.chain)
    name = f"{label}: shift from {starting_position(spec, layout.stations)}"
    yield Dimension("moved", name, layout.moved, "mm", "to fit the chain with its sag; positive is tighter")
    yield _direction("direction", f"{label}: direction of take-up", layout.direction)
    worn = layout.take_up(layout.links * limit / 100 * layout.chain.pitch)
    two = layout.take_up(2 * layout.chain.pitch)
    required = f"{label}: required take-up"
    is_shortened = two is not None and (worn is None or two < worn)
    if worn is not None:
        name = f"{label}: travel to the wear limit if no links are removed" if is_shortened else required
        yield Dimension("take_up", name, worn, "mm", f"for {limit:g}% elongation")
    if two is not None and is_shortened:
        yield Dimension("take_up_2", required, two, "mm", "until two links can be removed")


def _wheel_values(layout: Layout, assessment: Assessment | None) -> Iterator[Dimension]:
    """Yield the position and wrap of each sprocket and, in a rated drive, its speed and shaft load."""
    belt = layout.belt
    loads = shaft_loads(layout, assessment.drive) if assessment else []
    for index, station in sorted(enumerate(layout.stations), key=lambda item: item[1].number):
        wheel, number, label = belt.wheels[index], station.number, station.spec.label
        yield Dimension(f"x_{number}", f"{label}: X position", wheel.centre.real, "mm", _LAID_OUT)
        yield Dimension(f"y_{number}", f"{label}: Y position", wheel.centre.imag, "mm", _LAID_OUT)
        if index and len(belt.wheels) > 2:
            offset = wheel.centre - belt.wheels[0].centre
            for axis, way, size in (("dx", "horizontal", offset.real), ("dy", "vertical", offset.imag)):
                name = f"{label}: {way} distance from the driving shaft"
                yield Dimension(f"{axis}_{number}", name, abs(size), "mm", _LAID_OUT)
        wrap = math.degrees(belt.wraps[index])
        yield Dimension(f"wrap_{number}", f"{label}: wrap angle", wrap, "°", _LAID_OUT)
        if assessment:
            speed = assessment.drive.speed * belt.wheels[0].teeth / wheel.teeth
            rotation = "turns anticlockwise" if wheel.sense > 0 else "turns clockwise"
            yield Dimension(f"n_{number}", f"{label}: speed", speed, "rpm", rotation)
            name = f"{label}: shaft load without shocks"
            yield Dimension(f"F_{number}", name, abs(loads[index]), "N", "from the chain pull and the sag")
            yield _direction(f"angle_{number}", f"{label}: direction of the shaft load", loads[index])


def _direction(symbol: str, name: str, vector: complex) -> Dimension:
    return Dimension(symbol, name, math.degrees(cmath.phase(vector)), "°", "anticlockwise from the X axis")
