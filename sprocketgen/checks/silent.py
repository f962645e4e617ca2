"""Checks of a silent-chain wheel against the real outline of the link plate."""

import cmath
import math
from dataclasses import replace

import numpy as np
import shapely

from sprocketgen.checks.outline import RESOLUTION
from sprocketgen.geometry.contours import line_string, xy
from sprocketgen.geometry.crossings import cut_at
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
from sprocketgen.meshing.simulation import BRUSHING, Engagement, simulate
from sprocketgen.records import Check, at_least, at_most
from sprocketgen.teeth.link_plate import other_half
from sprocketgen.teeth.silent import LEAST_CLEARANCE, SilentToothing
from sprocketgen.teeth.silent_involute import nearest_that_work

_POSITIONS = 24
_BEARS = "plate bears on its flank"


def silent_checks(toothing: SilentToothing) -> list[Check]:
    engagement = simulate(toothing, _POSITIONS)
    return [
        *seat_checks(toothing),
        engages_freely(toothing, engagement),
        chain_comes_to_rest(toothing, engagement),
    ]


def seat_checks(toothing: SilentToothing) -> list[Check]:
    return [plate_seats(toothing), plate_bears(toothing), tip_clearance(toothing), root_clearance(toothing)]


def with_involute_remedy(toothing: SilentToothing, checks: list[Check]) -> list[Check]:
    """Where the choice of the involute is at fault, the remedy is the nearest choice that works."""
    faults = [each for each in checks if each.remedy and each.name in (_BEARS, "tip keeps a land")]
    if toothing.wheel.standard != "involute" or toothing.wheel.tip_diameter or not faults:
        return checks
    remedy = "no involute suits this plate and tooth count; use a deeper plate, more teeth or straight flanks"
    if nearest := nearest_that_work(toothing.wheel, toothing.value("a"), toothing.value("alpha_z")):
        remedy = (
            f"the nearest values that work are reduction {nearest[0]:g} and pressure_angle {nearest[1]:g}"
        )
    return [replace(each, remedy=remedy) if each in faults else each for each in checks]


def _teeth(toothing: SilentToothing, first: int, last: int) -> shapely.Polygon:
    """Some pitches of the wheel, counted anticlockwise from a gap on +X."""
    period, step = toothing.outline.period, math.tau / toothing.gaps
    points = sample_path(moved_path(period, toothing.first_gap.conjugate()), RESOLUTION / 4)[:-1]
    count = min(last - first + 1, toothing.gaps - 1)
    rim = np.outer(np.exp(1j * step * (first + np.arange(count))), points).ravel()
    return shapely.Polygon(xy(np.append(rim, 0)))


def clearance_of(metal: shapely.Polygon, edges: Points) -> float:
    """From closed outlines, one to a row, to the metal. If they overlap it is negative: the deepest point."""
    plates = np.asarray(shapely.polygons(xy(edges)))
    shapely.prepare(metal)
    if not (overlapping := shapely.intersects(metal, plates)).any():
        return float(shapely.length(shapely.shortest_line(metal, plates)).min())
    depth = 0.0
    for plate in plates[overlapping]:
        corners = shapely.points(shapely.get_coordinates(shapely.segmentize(plate.intersection(metal), 0.1)))
        depth = max(
            depth, *(shapely.distance(corners, each.exterior).max(initial=0) for each in (plate, metal))
        )
    return -float(depth)


def _seated(toothing: SilentToothing, path: Path) -> Path:
    """From the chain alone: the link whose pins lie in the gap on +X and in the one before it."""
    pin = toothing.pitch / 2 / math.sin(math.pi / toothing.gaps)
    other = pin * unit(-math.tau / toothing.gaps)
    return moved_path(mirrored_path(path), (pin - other) / abs(pin - other), (pin + other) / 2)


def plate_seats(toothing: SilentToothing) -> Check:
    plate = sample_path(_seated(toothing, toothing.wheel.plate.contour.segments), RESOLUTION / 4)
    clearance = clearance_of(_teeth(toothing, -2, 1), plate[None, :])
    detail = "least clearance of a link with its pins on the pitch circle"
    remedy = "lower the tip_diameter, or make the inner flanks less proud"
    return at_least("plate seats", clearance, 0.0, detail, remedy, resolution=RESOLUTION)


def plate_bears(toothing: SilentToothing) -> Check:
    """The tooth touches where it runs parallel to the plate's flank; that must be on the flank."""
    (flank,) = _seated(toothing, (toothing.wheel.plate.flank,))
    along, places = flank.tangent(0), []
    for segment in cut_at(toothing.working, Arc.circle(0, toothing.outline.reach)):
        first, last = (cmath.phase(segment.tangent(end) / along) for end in (0, 1))
        if isinstance(segment, Line) and abs(first) < 1e-6:
            places += [segment.at(min(max(segment.fraction_of(flank.at(0.5)), 0), 1))]
        elif first <= 1e-7 < last:
            places += [segment.at(first / (first - last))]
    remedy = "raise the tip_diameter"
    if not places:
        return Check(
            _BEARS, "fail", unit="", detail="the plate bears on a corner of the tooth", remedy=remedy
        )
    reach = max(min(dot(at - flank.start, along), dot(flank.end - at, along)) for at in places)
    detail = "from the contact to the nearer end of the plate's straight flank"
    # Just past the flank's end, the toe's rounding hardly stands clear and the load soon spreads onto the
    # flank.
    is_near = reach > -toothing.wheel.plate.sizes.toe_radius
    return at_least(
        _BEARS, reach, 0.0, detail, remedy, otherwise="warn" if is_near else "fail", resolution=RESOLUTION
    )


def tip_clearance(toothing: SilentToothing) -> Check:
    """Along the tooth's axis, from each point of its land up to the plate."""
    plate, axis = toothing.wheel.plate, unit(-math.pi / toothing.gaps)
    half = (plate.crotch, *plate.inner)
    underside = line_string(_seated(toothing, (*other_half(half), *half)), RESOLUTION / 4)
    corner = cut_at(toothing.flank, Arc.circle(0, toothing.outline.reach))[-1].end.conjugate()
    rises = []
    for point in Arc.between(0, corner, axis * abs(corner)).points(np.linspace(0, 1, 5)).tolist():
        ray = line_string((Line(point - axis * toothing.pitch / 4, point + axis * toothing.pitch),))
        heights = [
            dot(complex(*each) - point, axis) for each in shapely.get_coordinates(ray.intersection(underside))
        ]
        rises.append(max(heights, default=-toothing.pitch / 4))
    clearance = min(rises)
    detail = "from a tooth's tip up to the seated plate"
    return at_least(
        "tip clears the crotch",
        clearance,
        LEAST_CLEARANCE * toothing.pitch,
        detail,
        "lower the tip_diameter",
        resolution=RESOLUTION,
    )


def root_clearance(toothing: SilentToothing) -> Check:
    """Sweep the toe's tip from the straight span to its seat."""
    toe = sample_path(_seated(toothing, toothing.wheel.plate.tip[:2]), RESOLUTION)
    pin = toothing.pitch_radius
    swept = pin + np.outer(np.exp(1j * np.linspace(0, math.tau / toothing.gaps, 25)), toe - pin)
    root = line_string((toothing.flank[0].part(-1.0, 1.0),))
    gaps = shapely.distance(shapely.linestrings(xy(swept.astype(complex))), root)
    clearance = float(min(gaps.min(), np.abs(swept).min() - toothing.outline.least_radius))
    detail = "from the root to a plate's tip, as it swings to its seat"
    return at_least(
        "root clears the plate",
        clearance,
        LEAST_CLEARANCE * toothing.pitch,
        detail,
        "give more root_clearance",
    )


def link_poses(engagement: Engagement, span_links: int) -> Points:
    """The pins of each position, in the frame of a wheel with a tooth on +Y, with more of the level span."""
    pins, pitch = engagement.pins, abs(engagement.pins[0, 1] - engagement.pins[0, 0])
    longer = np.hstack([pins, pins[:, -1:] - pitch * np.arange(1, span_links + 1)])
    return np.asarray(longer * np.exp(1j * engagement.turns)[:, None])


def engages_freely(toothing: SilentToothing, engagement: Engagement) -> Check:
    """The simulation knows the loaded flanks only. Here the whole plates meet the whole wheel."""
    sizes = toothing.wheel.plate.sizes
    # Beyond this many links the span has risen clear of the tips.
    clear = math.ceil(
        math.sqrt(2 * toothing.pitch_radius * (sizes.toe_depth + toothing.pitch / 5)) / toothing.pitch
    )
    pins = link_poses(engagement, max(clear - 1, 0)) / toothing.first_gap
    lead, trail = pins[:, :-1].ravel(), pins[:, 1:].ravel()
    outline = toothing.wheel.plate.contour.points(RESOLUTION)
    plates = ((lead + trail) / 2)[:, None] + np.outer((lead - trail) / np.abs(lead - trail), outline)
    overlap = max(-clearance_of(_teeth(toothing, -1, pins.shape[1] + 1), plates), 0.0)
    detail = "deepest overlap of plates and wheel through one engagement"
    remedy = "lower the tip_diameter, or give more backlash or root_clearance"
    return at_most("no interference", overlap, BRUSHING * toothing.pitch + 2 * RESOLUTION, detail, remedy)


def chain_comes_to_rest(toothing: SilentToothing, engagement: Engagement) -> Check:
    detail = "how far a pin stays off the pitch circle a pitch after it has run on"
    remedy = "make the inner flanks less proud, or the plate's tips shorter"
    return at_most(
        "chain runs into its seat", engagement.lift_off_seat, BRUSHING * toothing.pitch, detail, remedy
    )
