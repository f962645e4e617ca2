"""The fields of spokes, and their sizes fitted between the centre and the rim."""

import cmath
import math
from typing import Annotated

from pydantic import Field

from sprocketgen.core import AdjustableError, InputError, Lever, Message, Options, Sweep, round_down, round_up
from sprocketgen.core.inputs.fields import Size, Whole
from sprocketgen.geometry.segments import distance_to, unit
from sprocketgen.mounts.declaration import HoleMount
from sprocketgen.mounts.feature import Feature, Pad, SprocketContext
from sprocketgen.mounts.holes.hole_circle import HoleCircle
from sprocketgen.mounts.holes.lightening import LighteningFields
from sprocketgen.mounts.holes.spokes import Spokes, least_bridge, spoke_edge, window
from sprocketgen.mounts.tiles import ANY, Tile

# A spoke's width at the hub, against that at the rim: it is bent most at the hub.
_TAPER = 1.4
_SIZES = ("spoke_width", "window_inner", "window_outer", "window_radius")


class SpokeFields(LighteningFields):
    heading = "Spokes"

    spokes: Annotated[int | str, Whole(0, 24, ("auto",))] = Field(
        0, description="the number of spokes, or auto"
    )
    spoke_width: Size = Field(
        None, description="the width of a spoke at the rim; by default sized to suit the sprocket"
    )
    window_inner: Size = Field(
        None, description="the inner diameter of the windows between the spokes; by default sized to fit"
    )
    window_outer: Size = Field(
        None, description="the outer diameter of the windows between the spokes; by default sized to fit"
    )
    window_radius: Size = Field(
        None, description="the corner radius of the windows between the spokes; by default sized to fit"
    )


def spokes(spec: SpokeFields, context: SprocketContext) -> list[Feature]:
    if not spec.spokes:
        spec.refuse(_SIZES, Message("the sprocket has no spokes; add `spokes = auto`, or give a number"))
        return []
    spec.refuse(("lightening",), "a sprocket cannot have both spokes and lightening holes; leave one out")
    if isinstance(spec.spokes, int):
        if spec.spokes < 3:
            raise InputError("spokes", "fewer than 3 spokes cannot hold the rim true; use 3 to 24")
        if context.partings and spec.spokes % 2:
            cause = "a split plate requires an even number of spokes"
            raise AdjustableError("spokes", cause, Sweep.count("spokes", spec.spokes, 3))
        counts = [spec.spokes]
    else:
        counts = _usual_counts(context)
    for count in counts:
        if fitted := _fitted(spec, context, count):
            return [fitted]
    levers: list[Lever] = [Sweep(name, size, 0.5) for name in _SIZES if (size := getattr(spec, name))]
    if spec.window_outer:
        levers.append(Sweep("window_outer", spec.window_outer, 2 * context.root_radius))
    levers += [Sweep.count("spokes", counts[-1], 3), context.more_teeth, Options.of("spokes", 0)]
    cause = "there is no room for windows between the centre, the spokes and the teeth"
    raise AdjustableError("spokes", cause, *levers, advice="leave out the spokes")


def _usual_counts(context: SprocketContext) -> list[int]:
    """Return the numbers of spokes to try: one for each of 4 to 8 bolts, else more on a larger sprocket."""
    if context.partings:
        return [6, 4]
    bolts = len(context.pads)
    by_size = 5 if context.toothing.gaps < 45 else 6
    if context.toothing.gaps > 100:
        by_size = 8
    return [*([bolts] if 4 <= bolts <= 8 else []), *range(by_size, 2, -1)]


def _fitted(spec: SpokeFields, context: SprocketContext, count: int) -> Spokes | None:
    """Return `count` spokes with the sizes that the fields leave out fitted, or None if there is no room."""
    body, pitch = context.body, context.toothing.pitch
    rim = body.shroud_radius or min(context.root_radius, body.relief_start)
    web = max(0.6 * pitch, 0.08 * rim)
    step = 0.5 if pitch > 8 else 0.25
    outer = spec.window_outer / 2 if spec.window_outer else round_down(rim - web, step)
    if outer <= 0:
        return None
    narrow = spec.spoke_width or round_up(max(0.75 * pitch, 0.11 * rim * math.sqrt(6 / count)), step)
    wide, pads = round_up(_TAPER * narrow, step), _pads(context)
    middles, angle = _layout(context, count, narrow / outer)

    def between(inner: float, wide: float, narrow: float) -> Spokes | None:
        if outer - inner < max(2.0, pitch / 4) or wide >= 2 * inner or narrow >= 2 * outer:
            return None
        room = min(outer - inner, angle * outer - narrow)
        corner = spec.window_radius or max(round_down(min(0.3 * room, 0.1 * outer), 0.5), 0.5)
        edge = spoke_edge(inner, outer, wide, narrow)
        shape = window(edge, angle, corner)
        return Spokes(shape, tuple(middles), angle, edge, corner) if shape else None

    if spec.window_inner:
        return between(spec.window_inner / 2, wide, narrow)
    inner = round_up(max(_solid_centre(context, web), 0.15 * rim) + web, step)
    if pads and not spec.spoke_width and _bolts_are_in_spokes(middles, angle, pads):
        # Each bolt sits in a spoke, so the windows may reach in between the bolts.
        widths = _over_pads(inner, outer, wide, narrow, pads, step)
        if widths and (found := between(inner, *widths)):
            return found
    solid = [feature.kept_clear + web / 4 for feature in context.features]
    solid += [abs(centre) + radius for centre, radius in pads]
    return between(max(inner, round_up(max(solid, default=0.0), step)), wide, narrow)


def _pads(context: SprocketContext) -> list[Pad]:
    """Return a disc at each bolt that is wide enough for its head, and for the bridge beside its hole."""
    # A cutter wants half of the plate stock's thickness. The rest allows for the windows' polygons.
    bridge = max(least_bridge(context), context.toothing.value("b_f1") / 2) + 0.01
    return [
        (centre, max(radius, circle.widest / 2 + bridge))
        for circle in context.features
        if isinstance(circle, HoleCircle)
        for centre, radius in circle.pads
    ]


def _solid_centre(context: SprocketContext, web: float) -> float:
    """Return the radius that stays solid whatever the spokes hold, before a web is added."""
    radii = [feature.kept_clear for feature in context.features if not feature.pads]
    if context.body.hub:
        radii.append(context.body.hub.radius + context.body.fillet - web / 2)
    elif context.bore:
        # A plate that is not bolted keeps the metal that a welded hub will need.
        radii.append(context.bore.reach * (1 if context.pads else 1.5))
    return max(radii, default=0.0)


def _layout(context: SprocketContext, count: int, spoke: float) -> tuple[list[complex], float]:
    """Return the windows' directions, and the angle between their spokes.

    Each half of a split plate keeps the angle `spoke` of metal beside its partings.
    """
    if partings := context.partings:
        halves = [cmath.phase(last / first) % math.tau for first, last in (partings, partings[::-1])]
        angle = (min(halves) - spoke) / (count // 2)
        middles = [start * unit(half / 2) for start, half in zip(partings, halves, strict=True)]
        turns = [unit(angle * (index + 0.5 - count / 4)) for index in range(count // 2)]
        return [middle * turn for middle in middles for turn in turns], angle
    # A spoke lies on the first bolt. With none, a window lies on +Y, where the section shows it.
    angle = math.tau / count
    first = unit(cmath.phase(context.pads[0][0]) + angle / 2) if context.pads else 1j
    return [first * unit(angle * index) for index in range(count)], angle


def _bolts_are_in_spokes(middles: list[complex], angle: float, pads: list[Pad]) -> bool:
    ways = [middle * unit(angle / 2) for middle in middles]
    return all(any(abs(centre / abs(centre) - way) < 1e-6 for way in ways) for centre, _ in pads)


def _over_pads(
    inner: float, outer: float, wide: float, narrow: float, pads: list[Pad], step: float
) -> tuple[float, float] | None:
    """Return the widths at the hub and at the rim with which a spoke covers its pad, if any do."""
    narrow = max(narrow, round_up(1.2 * max(radius for _, radius in pads), step))
    wide = max(wide, narrow)
    while wide < 1.2 * inner and narrow < outer and inner < outer:
        edge = (spoke_edge(inner, outer, wide, narrow),)
        if all(distance_to(edge, abs(centre)) >= radius for centre, radius in pads):
            return wide, narrow
        # The rim's end grows too, so that the taper stays gentle.
        wide += step
        narrow = max(narrow, round_up(wide / 2, step))
    return None


SPOKES = HoleMount(
    fields=SpokeFields,
    build=spokes,
    stage=2,
    symbols=dict(zip(_SIZES, ("b_spoke", "d_window", "D_window", "r_window"), strict=True)),
    name_tags=lambda spec: [f"{spec.spokes}spokes".removeprefix("auto")] if spec.spokes else [],
    tiles=[
        Tile(
            "spokes",
            "Spokes",
            {"teeth": 36, "bore": 16, "spokes": 5},
            starts=[{"spokes": "auto"}],
            when={"spokes": ANY},
            shows=("spokes", *_SIZES),
            clears=tuple(LighteningFields.model_fields),
            view="front",
            stands_alone=True,
        )
    ],
)
