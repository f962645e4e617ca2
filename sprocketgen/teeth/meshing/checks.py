"""Checks of a silent-chain sprocket against the real outline of the link plate."""

import cmath
import math
from collections.abc import Iterator
from operator import itemgetter

import numpy as np
import shapely

from sprocketgen.chains.silent.chain import TracedPlate, sizes_in_words
from sprocketgen.core import Changes, Check, Criterion, Lever, Message, Options, Status, Sweep
from sprocketgen.geometry.contours import line_string, xy
from sprocketgen.geometry.segments import (
    Arc,
    Line,
    Path,
    Points,
    dot,
    mirrored_path,
    moved_path,
    sample_path,
    unit,
)
from sprocketgen.teeth.checks import RESOLUTION, lower_tip, outline_is_simple, tip_keeps_land
from sprocketgen.teeth.meshing.overlap import clearance_of, overlap_of
from sprocketgen.teeth.meshing.simulation import BRUSHING, Engagement, simulate
from sprocketgen.teeth.silent.form import Root
from sprocketgen.teeth.silent.gauges import FLAT
from sprocketgen.teeth.silent.involute import nearest_that_work
from sprocketgen.teeth.silent.tip import LEAST_CLEARANCE
from sprocketgen.teeth.silent.toothing import SilentToothing
from sprocketgen.teeth.toothing import cut_at_radius

_POSITIONS = 24
# In pitches: the most that our plate may stray from a traced one, and what counts as near the root or tip.
_FIT, _NEAR = 0.01, 0.05
# This project's own limits of the gap at the flank beyond the backlash, in pitches: one that a measurement or
# the tooth's tolerance may explain, and one that only another chain does.
_LOOSE, _OTHER_CHAIN = 0.005, 0.02
_WHOLE_PLATE = ("toe_depth", "crotch_depth", "toe_radius", "inner_distance")
_USE_DEFAULTS = "use the default sizes for the teeth and the link plate"

PLATE_SEATS = Criterion(
    "plate_seats",
    "link plate seating",
    "tip_diameter",
    "teeth",
    overlap="a seated link plate overlaps the teeth by {depth}",
)
"""A silent chain's link plate must not overlap the teeth when its pins are on the pitch circle."""

PLATE_BEARS = Criterion(
    "plate_bears",
    "flank contact",
    "reduction",
    "teeth",
    overlap="the tooth touches the link plate {depth} beyond the end of the plate's straight flank",
    unmeasured="the link plate rests on a corner of the tooth",
)
"""The tooth must touch a seated link plate on the plate's straight flank. A straight-sided tooth must be
parallel to that flank within 0.5°. A contact that misses the flank by less than the `toe_radius` is only a
warning."""

FLANK_GAP = Criterion(
    "flank_gap",
    "flank clearance",
    "standard",
    "teeth",
    fault="the link plate is too small for these teeth: the flank clearance is {measured}, and the limit "
    "is {limit}",
)
"""DIN and GOST teeth have a fixed shape, so a link plate of another standard can sit loosely in them. The
clearance at the plate's outer flank should be no more than half the backlash plus 0.5% of the pitch. The
check fails above half the backlash plus 2% of the pitch. The limits are rules of thumb."""

TIP_CLEARANCE = Criterion(
    "tip_clearance",
    "tip clearance",
    "tip_diameter",
    "teeth",
    subject="the clearance between the tooth tips and the link plates",
    overlap="the tooth tips overlap the crotch of the link plates by {depth}",
)
"""The clearance between the tip of a tooth and the crotch of a seated link plate (the arch between its toes)
must be at least 0.5% of the pitch. The limit is a rule of thumb."""

ROOT_CLEARANCE = Criterion(
    "root_clearance",
    "root clearance",
    "root_clearance",
    "teeth",
    subject="the clearance between the root and the link plates",
    overlap="the toes of the link plates overlap the root by {depth}",
)
"""The clearance between the root and the toe of a link plate must be at least 0.5% of the pitch while the
link swings into its seat. The limit is a rule of thumb."""

INTERFERENCE = Criterion(
    "interference",
    "meshing interference",
    "backlash",
    "teeth",
    subject="the interference between the link plates and the teeth",
)
"""The deepest overlap between the link plates and the sprocket while a link engages, found by simulation. Up
to 0.1% of the pitch plus 2 µm is allowed, because a long toe brushes the flank just before it seats."""

COMES_TO_SEAT = Criterion(
    "comes_to_seat",
    "chain seating",
    "inner_distance",
    "teeth",
    fault="the chain rides up on the teeth by {measured} instead of seating; at most {limit} is allowed",
)
"""The chain must settle into the teeth instead of climbing them. One pitch after a pin has run onto the
sprocket, its distance from the pitch circle must be no more than 0.1% of the pitch."""

GUIDE_PLATES = Criterion(
    "guide_plates",
    "guide plate clearance",
    "tooth_width",
    "teeth",
    overlap="the guide plates overlap the sprocket by {depth}",
)
"""The side clearance between the guide plates and the sprocket must be at least 5% of the plate thickness on
each side."""

FORM_TEETH = Criterion(
    "form_teeth",
    "tooth count range",
    "teeth",
    "teeth",
    unit="",
    severity="warn",
    subject="the tooth count",
    fault="the tooth count is outside the range that the standard covers",
)
"""A sprocket for a GOST silent chain should have 17 to 96 teeth, which is the range of GOST 13576. Outside
it, the same formulas are used."""

WORKING_DEPTH = Criterion(
    "working_depth",
    "working depth",
    "root_clearance",
    "teeth",
    severity="warn",
    subject="the working depth of the tooth flanks",
)
"""For an ANSI silent chain, the tooth flanks should be straight to a depth of at least 55% of the pitch below
the pin centres, as ANSI B29.2 requires."""

PLATE_FIT = Criterion(
    "plate_fit",
    "link plate fitting error",
    "plate_outline",
    "chain",
    severity="warn",
    subject="the difference between your link plate outline and the simulated plate",
)
"""The chain's path is simulated with a simplified plate that is fitted to your `plate_outline`. The toes of
the two should differ by no more than 1% of the pitch."""


def silent_checks(toothing: SilentToothing) -> list[Check]:
    """Return all checks of the teeth against their own chain."""
    engagement, chain, form = simulate(toothing, _POSITIONS), toothing.chain, toothing.form
    less_backlash = Sweep("backlash", toothing.value("j"), 0, 0.01, 0.001)
    return [
        outline_is_simple(toothing.outline),
        tip_keeps_land(toothing, (_other_involute(toothing), lower_tip(toothing), less_backlash)),
        plate_seats(toothing),
        plate_bears(toothing),
        *([plate_reaches(toothing)] if form.is_fixed else []),
        tip_clearance(toothing),
        root_clearance(toothing),
        engages_freely(toothing, engagement),
        chain_comes_to_rest(toothing, engagement),
        guides_fit(toothing),
        *([teeth_within_range(toothing.inputs.teeth, *form.teeth)] if form.teeth else []),
        *([flanks_reach_depth(toothing, form.working_depth)] if form.working_depth and chain.is_ansi else []),
        *([plate_fits_outline(chain.traced, chain.pitch)] if chain.traced else []),
    ]


def _caveat(toothing: SilentToothing, *sizes: str) -> str:
    """Return the end of a check's detail that names those of the plate's sizes that are only assumed."""
    assumed = toothing.chain.assumed_of(*sizes)
    return f"; based on the assumed {sizes_in_words(assumed)}" if assumed else ""


def teeth_within_range(teeth: int, fewest: int, most: int) -> Check:
    detail = f"number of teeth to the nearer end of the standard's range, which is {fewest} to {most}"
    advice = f"use {fewest} to {most} teeth"
    inward = Sweep.count("teeth", teeth, most if teeth < fewest else fewest)
    return FORM_TEETH.at_least(min(teeth - fewest, most - teeth), 0, detail, advice, (inward,))


def flanks_reach_depth(toothing: SilentToothing, depth: float) -> Check:
    detail = "depth of the straight flanks below the pin centres, against 55% of the pitch"
    advice = "cut the root deeper, or a chain from another maker may not seat"
    return WORKING_DEPTH.at_least(toothing.value("h_w"), depth, detail, advice, _root_levers(toothing))


def plate_fits_outline(traced: TracedPlate, pitch: float) -> Check:
    detail = (
        f"largest distance from the outline's toes to the simulated plate, against {_FIT:.0%} of the pitch"
    )
    advice = "trace the toes more accurately, or try one sprocket with the chain before you make more"
    return PLATE_FIT.at_most(traced.deviation, _FIT * pitch, detail, advice)


def _other_involute(toothing: SilentToothing) -> Options:
    """Return the lever that tries the nearest reductions and pressure angles that work."""

    def changes() -> Iterator[Changes]:
        if toothing.inputs.standard == "involute":
            pairs = nearest_that_work(toothing.inputs, toothing.value("a"), toothing.value("alpha_z"))
            yield from ({"reduction": reduction, "pressure_angle": angle} for reduction, angle in pairs)

    return Options(changes)


def _shyer_flank(toothing: SilentToothing) -> Lever:
    """Return the lever that moves the plate's inner flanks back, or for a traced plate changes the teeth."""
    if toothing.chain.traced:
        return _other_form(toothing)
    return Sweep("inner_distance", toothing.chain.plate.inner_distance, 0.25 * toothing.pitch, 0.01, 0.0005)


def _other_form(toothing: SilentToothing) -> Options:
    """Return the lever that tries the involute and the GOST form, which are made to suit any plate."""
    others = (form for form in ("involute", "gost") if form != toothing.inputs.standard)
    return Options.of("standard", *others)


def _root_levers(toothing: SilentToothing) -> tuple[Lever, ...]:
    """Return the levers for a toe that touches the root, or the fillet beside it."""
    sprocket, t = toothing.inputs, toothing.pitch
    if isinstance(toothing.form.root, Root):
        return (_other_form(toothing),)
    depth = sprocket.pitch_radius - sprocket.chain.plate.toe_depth - toothing.outline.least_radius
    deeper = Sweep("root_clearance", depth, 0.3 * t, 0.01, 0.001)
    return deeper, Sweep("root_radius", toothing.value("r_f"), 0.01, 0.01, 0.001)


def guides_fit(toothing: SilentToothing) -> Check:
    chain, rim = toothing.chain, toothing.rim
    limit, caveat = 0.05 * chain.plate_thickness, _caveat(toothing, "plate_thickness")
    if chain.guide != "side":
        clearance = (rim.rows[1][0] - rim.rows[0][1] - chain.plate_thickness) / 2
        detail = "clearance on each side of the guide plate in its groove" + caveat
        return GUIDE_PLATES.at_least(clearance, limit, detail, Message("check the `plate_thickness`"))
    clearance = (chain.running_width - rim.width) / 2
    # A stock chain's width is known, whatever the thickness of its plates.
    detail = "clearance between the teeth and the guide plate on each side" + ("" if chain.width else caveat)
    thinner = Sweep("tooth_width", min(rim.width, chain.running_width), 0.5, 0.01, 0.001)
    return GUIDE_PLATES.at_least(clearance, limit, detail, "use a smaller tooth width", (thinner,))


def _teeth(toothing: SilentToothing, first: int, last: int) -> shapely.Polygon:
    """Return a sector of the sprocket: pitches `first` to `last`, counted anticlockwise from a gap on +X."""
    period, step = toothing.outline.period, math.tau / toothing.gaps
    points = sample_path(moved_path(period, toothing.first_gap.conjugate()), RESOLUTION / 4)[:-1]
    count = min(last - first + 1, toothing.gaps - 1)
    rim = np.outer(np.exp(1j * step * (first + np.arange(count))), points).ravel()
    return shapely.Polygon(xy(np.append(rim, 0)))


def _overlap_levers(toothing: SilentToothing, place: complex) -> tuple[Lever, ...]:
    """Return only the levers that act on the place of the overlap, as each costs many trial builds."""
    more_backlash = Sweep("backlash", toothing.value("j"), 0.1 * toothing.pitch, 0.01, 0.001)
    if abs(place) < abs(toothing.working[0].start) + _NEAR * toothing.pitch:
        return (*_root_levers(toothing), more_backlash)
    if abs(place) > toothing.outline.reach - _NEAR * toothing.pitch:
        return lower_tip(toothing), _shyer_flank(toothing)
    levers = more_backlash, lower_tip(toothing), _shyer_flank(toothing)
    if toothing.form.is_fixed and not toothing.chain.traced:
        return (*levers, _other_form(toothing))
    return levers


def _seated(toothing: SilentToothing, path: Path) -> Path:
    """Place a path of the plate on the link whose pins lie in the gap on +X and in the one before it.

    The place comes from the chain alone, so that the checks do not rely on the code that made the teeth.
    """
    pin = toothing.inputs.seated_pitch / 2 / math.sin(math.pi / toothing.gaps)
    other = pin * unit(-math.tau / toothing.gaps)
    return moved_path(mirrored_path(path), (pin - other) / abs(pin - other), (pin + other) / 2)


def plate_seats(toothing: SilentToothing) -> Check:
    seated = (_seated(toothing, outline.segments) for outline in toothing.inputs.plate_outlines)
    plates = (sample_path(path, RESOLUTION / 4) for path in seated)
    teeth = _teeth(toothing, -2, 1)
    clearance, place = min((clearance_of(teeth, plate[None, :]) for plate in plates), key=itemgetter(0))
    detail = "smallest clearance between the teeth and a link with its pins on the pitch circle"
    detail += _caveat(toothing, *_WHOLE_PLATE)
    advice, levers = _USE_DEFAULTS, _overlap_levers(toothing, place)
    return PLATE_SEATS.at_least(clearance, 0.0, detail, advice, levers, resolution=RESOLUTION)


def plate_reaches(toothing: SilentToothing) -> Check:
    """Measure the gap to teeth that are not made to the plate. If it is wide, the chain sinks and slaps."""
    sprocket, t, play = toothing.inputs, toothing.pitch, toothing.value("j") / 2
    outer = sprocket.seated((sprocket.plate.tip[-1], sprocket.plate.flank, sprocket.plate.back[0]), -1)
    gap = line_string(outer, RESOLUTION / 4).distance(line_string(toothing.working, RESOLUTION / 4))
    return FLANK_GAP.at_most(
        gap,
        play + _LOOSE * t,
        f"clearance at a seated plate's flank, against half the backlash plus {_LOOSE:.1%} of the pitch",
        Message(
            "check the chain's name and the plate's sizes, or use `standard = involute` to suit the plate"
        ),
        (_other_form(toothing),),
        otherwise="fail" if gap > play + _OTHER_CHAIN * t else "warn",
    )


def plate_bears(toothing: SilentToothing) -> Check:
    """Check that the contact, where the tooth runs parallel to the plate's flank, lies on that flank."""
    (flank,) = _seated(toothing, (toothing.inputs.plate.flank,))
    along, places = flank.tangent(0), []
    for segment in toothing.working_to_tip:
        first, last = (cmath.phase(segment.tangent(end) / along) for end in (0, 1))
        if isinstance(segment, Line) and abs(first) < FLAT:
            places += [segment.at(min(max(segment.fraction_of(flank.at(0.5)), 0), 1))]
        elif first <= 1e-7 < last:
            places += [segment.at(first / (first - last))]
    caveat = _caveat(toothing, "toe_depth", "toe_radius")
    advice = "use a link plate with longer toes, more teeth, or a straight-flank tooth form"
    higher_tip = Sweep("tip_diameter", 2 * toothing.outline.reach, 2 * toothing.pitch_radius)
    levers: list[Lever] = [_other_involute(toothing), higher_tip]
    if toothing.chain.traced or toothing.form.is_fixed:
        levers.append(_other_form(toothing))
    if not places:
        return PLATE_BEARS.result("fail", "the two flanks are nowhere parallel" + caveat, advice, levers)
    reach = max(min(dot(at - flank.start, along), dot(flank.end - at, along)) for at in places)
    detail = "distance from the contact point to the nearer end of the plate's straight flank" + caveat
    # Just past the flank's end, the toe's rounding is hardly clear, so the load soon spreads to the flank.
    status: Status = "warn" if reach > -toothing.inputs.plate.sizes.toe_radius else "fail"
    return PLATE_BEARS.at_least(reach, 0.0, detail, advice, levers, otherwise=status, resolution=RESOLUTION)


def tip_clearance(toothing: SilentToothing) -> Check:
    """Measure along the tooth's axis, from each point of its land up to the plate."""
    axis, t = unit(-math.pi / toothing.gaps), toothing.pitch
    undersides = [line_string(_seated(toothing, path), RESOLUTION / 4) for path in toothing.inputs.undersides]
    corner = cut_at_radius(toothing.flank, toothing.outline.reach)[-1].end.conjugate()
    rises = []
    for point in Arc.between(0, corner, axis * abs(corner)).points(np.linspace(0, 1, 5)).tolist():
        ray = line_string((Line(point - axis * t / 4, point + axis * t),))
        for underside in undersides:
            hits = shapely.get_coordinates(ray.intersection(underside))
            rises.append(max((dot(complex(*hit) - point, axis) for hit in hits), default=-t / 4))
    detail = "clearance between a tooth tip and the seated plate above it" + _caveat(toothing, "crotch_depth")
    limit, advice, levers = LEAST_CLEARANCE * t, "use the default tip diameter", (lower_tip(toothing),)
    return TIP_CLEARANCE.at_least(min(rises), limit, detail, advice, levers, resolution=RESOLUTION)


def root_clearance(toothing: SilentToothing) -> Check:
    """Sweep the toe's tip from the straight span to its seat."""
    toe = sample_path(_seated(toothing, toothing.inputs.plate.tip[:2]), RESOLUTION)
    pin = toothing.inputs.pitch_radius
    swept = pin + np.outer(np.exp(1j * np.linspace(0, math.tau / toothing.gaps, 25)), toe - pin)
    root = line_string((toothing.flank[0].part(-1.0, 1.0),))
    gaps = shapely.distance(shapely.linestrings(xy(swept.astype(complex))), root)
    clearance = float(min(gaps.min(), np.abs(swept).min() - toothing.outline.least_radius))
    detail = "clearance between the root and a toe that swings into its seat" + _caveat(toothing, "toe_depth")
    advice, levers = "use a link plate with shorter toes", _root_levers(toothing)
    return ROOT_CLEARANCE.at_least(clearance, LEAST_CLEARANCE * toothing.pitch, detail, advice, levers)


def _pins_on_sprocket(toothing: SilentToothing, engagement: Engagement) -> Points:
    """Return the pins of each position, in the frame of a sprocket with a gap on +X.

    The level span is continued for as many links as it needs to rise clear of the tips.
    """
    t, toe_depth = toothing.pitch, toothing.inputs.plate.sizes.toe_depth
    links = math.ceil(math.sqrt(2 * toothing.pitch_radius * (toe_depth + t / 5)) / t)
    pins, pitch = engagement.pins, abs(engagement.pins[0, 1] - engagement.pins[0, 0])
    longer = np.hstack([pins, pins[:, -1:] - pitch * np.arange(1, links)])
    return np.asarray(longer * np.exp(1j * engagement.turns)[:, None] / toothing.first_gap)


def engages_freely(toothing: SilentToothing, engagement: Engagement) -> Check:
    """Lay the whole plates over the whole sprocket, because the simulation knows only the loaded flanks."""
    pins = _pins_on_sprocket(toothing, engagement)
    lead, trail = pins[:, :-1].ravel(), pins[:, 1:].ravel()
    middles, directions = (lead + trail)[:, None] / 2, (lead - trail) / np.abs(lead - trail)
    teeth = _teeth(toothing, -1, pins.shape[1] + 1)
    plates = (np.outer(directions, outline.points(RESOLUTION)) for outline in toothing.inputs.plate_outlines)
    overlap, place = max((overlap_of(teeth, middles + edges) for edges in plates), key=itemgetter(0))
    detail = "deepest overlap of the plates and the teeth as a link engages" + _caveat(
        toothing, *_WHOLE_PLATE
    )
    advice, levers = _USE_DEFAULTS, _overlap_levers(toothing, place)
    return INTERFERENCE.at_most(overlap, BRUSHING * toothing.pitch + 2 * RESOLUTION, detail, advice, levers)


def chain_comes_to_rest(toothing: SilentToothing, engagement: Engagement) -> Check:
    detail = "distance of a pin from the pitch circle, one pitch after it has run onto the sprocket"
    detail += _caveat(toothing, "toe_depth", "inner_distance")
    advice, levers = "use a link plate with shorter toes", (_other_involute(toothing), _shyer_flank(toothing))
    return COMES_TO_SEAT.at_most(engagement.lift_off_seat, BRUSHING * toothing.pitch, detail, advice, levers)
