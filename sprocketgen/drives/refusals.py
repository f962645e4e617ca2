"""Finds the values that cure a drive which cannot be laid out, and adds them to its error."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from sprocketgen.core import AdjustableError, Changes, Check, InputError, Lever, Options, Sweep, problem_of
from sprocketgen.drives.belt import Belt, Wheel, tangent
from sprocketgen.drives.checks import place_checks
from sprocketgen.drives.errors import LayoutError, MissedWheelError, OverlapError, SlackError, wheel_error
from sprocketgen.drives.layout import Station, is_plain_pair, lay_out, placed_wheels, spacing_field
from sprocketgen.drives.spec import DriveSpec, WheelFields
from sprocketgen.geometry.segments import dot
from sprocketgen.parts.remedies.wording import remedied_refusal
from sprocketgen.rating.loop import centre_for, links_for


def varied(
    spec: DriveSpec, stations: Sequence[Station], changes: Changes, label: str
) -> tuple[DriveSpec, list[Station]]:
    """Return the drive with changed fields. Those that belong to a sprocket go to the sprocket `label`."""
    of_wheel = {name: value for name, value in changes.items() if name in WheelFields.model_fields}
    own = {name: value for name, value in changes.items() if name not in of_wheel}
    if "centre" in own and not is_plain_pair(stations):
        raise InputError("centre", "a centre distance applies only to two sprockets without positions")

    def moved(station: Station) -> Station:
        return replace(station, spec=replace(station.spec, place=station.spec.place.changed(**of_wheel)))

    wheels = [moved(station) if station.spec.label == label else station for station in stations]
    return spec.changed(fem=None, **own), wheels


def layout_refusal(error: LayoutError, spec: DriveSpec, stations: Sequence[Station]) -> InputError:
    """Return the refusal for a layout error, offering only values with which the drive can be laid out."""
    label = error.culprits[-1].label if error.culprits else ""
    field = spacing_field(spec, stations) if error.field == "wheel" else error.field
    levers = (*error.levers, *_levers(error, spec, stations))
    if not levers:
        return InputError(field, problem_of(error))

    def build(changes: Changes) -> list[Check]:
        try:
            return place_checks(lay_out(*varied(spec, stations, changes, label)), spec.shock_class)
        except InputError as other:
            # One refusal in place of another is no cure.
            raise InputError(field, problem_of(other)) from None

    adjustable = AdjustableError(field, error.cause, *levers, advice=error.advice)
    refusal = remedied_refusal(adjustable, build, spec.units)
    changes_drive = any(fix.keys() - WheelFields.model_fields.keys() for fix in refusal.fixes)
    if label and field in ("wheel", "move") and not changes_drive:
        return wheel_error(label, refusal)
    return refusal


def _levers(error: LayoutError, spec: DriveSpec, stations: Sequence[Station]) -> list[Lever]:
    """Return the changes that may cure an error, apart from those that it names itself."""
    is_slack = isinstance(error, SlackError)
    if is_plain_pair(stations) and (is_slack or isinstance(error, OverlapError)):
        levers = _pair_levers(spec, *placed_wheels(spec, stations))
    elif isinstance(error, OverlapError):
        levers = [_moves(error.culprits[1], _clear_places(*error.culprits))]
    elif isinstance(error, MissedWheelError) and error.belt:
        wheel = error.culprits[0]
        side = next(station.spec.place.side for station in stations if station.spec.label == wheel.label)
        other_side = Options.of("side", "inside" if side == "outside" else "outside")
        levers = [_moves(wheel, _pressing_places(error.belt, wheel)), other_side]
    else:
        levers = []
    if is_slack and spec.fixed:
        levers.append(Options.of("fixed", False))
    elif is_slack:
        levers.append(Options.of("sag", *(sag for sag in (2, 1, 0.5, 0) if sag < spec.sag)))
    return levers


def _pair_levers(spec: DriveSpec, first: Wheel, second: Wheel) -> list[Lever]:
    """Return the changes of `centre` or `links` that set the two sprockets of a plain pair further apart."""
    pitch, teeth, least = first.pitch, (first.teeth, second.teeth), first.reach + second.reach
    start = max(least, abs(second.centre - first.centre))
    fewest = 2 * math.ceil(links_for(start / pitch, *teeth) / 2)
    if spec.links and not spec.centre:
        return [Sweep("links", fewest - 2, 2 * fewest, 2, None)]

    def centre_of(links: int) -> float:
        """Return a centre distance a little short of taut, which leaves room for chordal action."""
        return round(centre_for(links - 0.15, *teeth) * pitch, 1)

    counts = range(fewest, fewest + 24, 2)
    if spec.links and spec.links < fewest:
        pairs = [{"centre": centre_of(links), "links": links} for links in counts]
        return [Options(lambda: pairs, ("centre",))]
    if spec.links:
        return [Options.of_lengths("centre", centre_of(spec.links))]
    sweep = Sweep("centre", start, 2 * start, 1, 0.05)
    if not spec.fixed:
        return [sweep]
    # A fixed drive works only near the distances that suit a link count, so there is no least one.
    return [Options.of_lengths("centre", *(size for size in map(centre_of, counts) if size > start)), sweep]


def _moves(wheel: Wheel, places: Iterator[complex]) -> Options:
    """Return a lever that moves a sprocket to each place, in whole mm. It omits a coordinate that stays."""
    changes = []
    for place in places:
        pairs = {"x": (place.real, wheel.centre.real), "y": (place.imag, wheel.centre.imag)}
        changes.append({axis: round(new) for axis, (new, old) in pairs.items() if abs(new - old) > 0.5})
    return Options(lambda: filter(None, changes), ("x", "y"))


def _clear_places(held: Wheel, moving: Wheel) -> Iterator[complex]:
    """Yield centres for the `moving` sprocket that are ever further clear of the `held` one."""
    apart = (moving.centre - held.centre) or 1
    for gap in (0.5, 1, 2, 4, 8, 16):
        yield held.centre + apart / abs(apart) * (held.reach + moving.reach + gap * held.pitch)


def _pressing_places(belt: Belt, wheel: Wheel) -> Iterator[complex]:
    """Yield centres for a missed sprocket that press it ever deeper into the span which runs past it."""
    index = belt.wheels.index(wheel)
    span = tangent(belt.wheels[index - 1], belt.wheels[(index + 1) % len(belt.wheels)])
    push = -1j * wheel.sense * span.tangent(0)
    gap = dot(span.start - wheel.centre, push) - wheel.belt_radius
    for depth in (0.1, 0.15, 0.2, 0.25, 0.35, 0.5, 0.7):
        yield wheel.centre + push * (gap + depth * span.length)
