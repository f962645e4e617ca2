"""Reads a link plate from a user's outline: finds its pins, aligns and scales it, and fits `PlateSizes`."""

import cmath
import math
from dataclasses import replace
from functools import lru_cache
from itertools import combinations

import numpy as np
import shapely

from sprocketgen.chains.silent.chain import PlateSizes, TracedPlate
from sprocketgen.chains.silent.link_plate import link_plate, mirrored_half
from sprocketgen.chains.silent.traced_holes import PinHole, pin_hole
from sprocketgen.core import INCH, AdjustableError, InputError, Message, mm
from sprocketgen.core.inputs.unused import UnusedInput
from sprocketgen.geometry.contours import Contour, centroid_of, xy
from sprocketgen.geometry.outlines.loops import place
from sprocketgen.geometry.outlines.text import OutlineText
from sprocketgen.geometry.segments import Floats, Points, unit

FIELD = "plate_outline"
# A tracing may be this far off its scale, and is set right. Further off, it is likely of another chain.
_TRACING_ERROR = 0.03
# Holes that are not round prove to be centred on the joints only by lying this near to a pitch apart.
_JOINT_ERROR = 0.002
_DRAW_PINS = "{}; replace the holes with circles on the joint centres, {} apart"
# What a drawing's true unit is, by how much too large it was read.
_TRUE_UNITS = {INCH: "mm", 10.0: "mm", 1000.0: "mm", 1 / INCH: "in", 0.1: "cm", 0.001: "m"}
# In pitches: the step between the points that are fitted, how far they may lie off a straight flank, the
# shortest such flank, and the depth from which the toes are fitted.
_STEP, _STRAIGHT, _SHORTEST_FLANK, _TOES = 0.004, 0.004, 0.1, 0.25


@lru_cache(maxsize=16)
def traced_plate(outline: OutlineText, pitch: float) -> TracedPlate:
    """Return the outline scaled to the pitch, with its pins on the X axis and its toes down.

    Raises InputError if it is not a toothed plate with two pin holes.
    """
    edge, holes = _edge_and_pins(outline.contours, pitch)
    first, second = (hole.centre for hole in holes)
    is_round = all(hole.is_round for hole in holes)
    spacing = abs(second - first)
    scale, notes = _scale(spacing, pitch) if is_round else _unit_scale(spacing, pitch)
    turn = scale * spacing / (second - first)
    contour = _toes_down(edge.moved(turn, -turn * (first + second) / 2), pitch)
    mirrored = Contour(mirrored_half(contour.segments))
    drawn, other = (hand.polygon(pitch / 50_000) for hand in (contour, mirrored))
    pin = scale * sum(hole.radius for hole in holes)
    # Both ends must seat, so the fit is to what either of them covers.
    both = _evenly_spaced(drawn.union(other), pitch)
    crotch, _ = _middle_section(contour, pitch)
    sizes = _fitted(np.sort_complex(both[both.real >= 0].round(7)), pitch, pin, -crotch)
    points = _evenly_spaced(drawn, pitch)
    deviation = float(np.abs(_outside(points[points.imag < -_TOES * pitch], sizes)).max())
    hands = [contour]
    apart = float(shapely.distance(shapely.points(xy(points)), other.exterior).max())
    if apart > _STRAIGHT * pitch / 4:
        hands.append(mirrored)
    if apart > 2 * _STRAIGHT * pitch:
        notes.append(
            Message("The two ends of the link plate differ by up to {}. ", mm(apart))
            + "The plate could run either way round, so the teeth are made and checked for both ways."
        )
    return TracedPlate(tuple(hands), sizes, deviation, tuple(notes), is_round)


def unused_in_plate(outline: OutlineText) -> tuple[UnusedInput, ...]:
    """Return what is drawn beside the plate's edge and its two pin holes."""
    things = [*outline.left_out, *(["other holes besides the two pin holes"] if outline.contours[3:] else [])]
    source, advice = outline.file_name or "the outline", "keep only the plate's edge and its two pin holes"
    problems = (Message("{} has {}, which the link plate does not use", source, thing) for thing in things)
    return tuple(UnusedInput(FIELD, problem, advice) for problem in problems)


def _edge_and_pins(contours: list[Contour], pitch: float) -> tuple[Contour, list[PinHole]]:
    edge, *others = contours
    if not edge.polygon().is_valid:
        raise InputError(FIELD, "the outline crosses itself; draw the plate's edge as one simple loop")
    holes = [contour.polygon() for contour in others]
    advice = "keep only one plate with its two pin holes"
    if outside := [hole for hole in holes if not edge.polygon().contains(hole)]:
        problem = "the drawing has other loops beside the plate, for example at {}; {}"
        raise InputError(FIELD, Message(problem, place(centroid_of(outside[0])), advice))
    if sum(holes[0].contains(hole) for hole in holes[1:]) > 1:
        raise InputError(FIELD, f"the drawing has a frame or another loop round the plate; {advice}")
    if len(holes) < 2:
        problem = "the plate has " + ("only one hole" if holes else "no holes")
        raise InputError(FIELD, f"{problem}; draw both pin holes, because they set its position and scale")
    # Any other holes lighten the plate, and lie between the pins.
    first, second = max(combinations(holes, 2), key=lambda pair: pair[0].centroid.distance(pair[1].centroid))
    if first.intersects(second):
        problem = "the plate has one hole inside the other; draw each of the two pin holes once"
        raise InputError(FIELD, problem)
    pins = [pin for hole in (first, second) if (pin := pin_hole(hole))]
    if len(pins) < 2:
        problem = "a pin hole is not round, and no centre can be found from its shape"
        raise InputError(FIELD, Message(_DRAW_PINS, problem, mm(pitch)))
    return edge, pins


def _unit_scale(apart: float, pitch: float) -> tuple[float, list[str]]:
    """Return the scale and its notes for holes that are not round.

    A rocker joint need not turn about its hole's centre, so such holes tell the drawing's unit and no more.
    """
    for factor in (1.0, *_TRUE_UNITS):
        if abs(apart / factor - pitch) <= _JOINT_ERROR * pitch:
            note = (
                "The pin holes of the outline are not round. Each joint is treated as a plain pin at the "
                "centre of its hole, so the change of pitch as a rocker joint bends is ignored."
            )
            return 1 / factor, [*_scale(factor * pitch, pitch)[1], note]
    problem = Message(
        "the pin holes are not round, and their centres are {} apart instead of one pitch, so the joints "
        "cannot be located",
        mm(apart),
    )
    raise InputError(FIELD, Message(_DRAW_PINS, problem, mm(pitch)))


def _scale(apart: float, pitch: float) -> tuple[float, list[str]]:
    """Return the factor that brings round holes to a pitch apart, and notes on why they were not."""
    if abs(apart - pitch) < 0.001 * pitch:
        return pitch / apart, []
    found = Message("{} apart, but the chain pitch is {}", mm(apart), mm(pitch))
    note = Message("The pin holes of the outline are {}. ", found)
    if abs(apart - pitch) <= _TRACING_ERROR * pitch:
        return pitch / apart, [note + "This is treated as a tracing error, and the outline is scaled to fit."]
    advice = f"scale the drawing to the pitch, or name the chain silent-{apart:.4g}"
    for factor, unit_name in _TRUE_UNITS.items():
        if abs(apart / factor - pitch) > _TRACING_ERROR * pitch:
            continue
        if factor > 1:
            return pitch / apart, [
                note + f"The unit is assumed to be {unit_name}, and the outline is scaled to fit."
            ]
        # Read too small, its curves and corners have been rounded off too coarsely to scale up.
        advice = f'the unit seems to be "{unit_name}", so add it after the file name: "plate.dxf {unit_name}"'
    raise InputError(FIELD, Message("the pin holes are {}; {}", found, advice))


def _toes_down(contour: Contour, pitch: float) -> Contour:
    """Turn the plate so that its toes point down. They are on the side with the deeper hollow."""
    _, low, _, high = contour.polygon().bounds
    crotch, back = _middle_section(contour, pitch)
    if max(crotch - low, high - back) < 0.2 * pitch:
        raise InputError(
            FIELD, "the plate has no toes, like a guide plate; give the outline of a toothed plate"
        )
    return contour if crotch - low > high - back else contour.moved(-1)


def _evenly_spaced(shape: shapely.Geometry, pitch: float) -> Points:
    """Return closely spaced points along a shape's edge, including its corners."""
    x, y = shapely.get_coordinates(shapely.segmentize(shape, _STEP * pitch)).T
    return np.asarray(x + 1j * y)


def _middle_section(contour: Contour, pitch: float) -> tuple[float, float]:
    """Return the lowest and the highest y of the plate, midway between its pins."""
    middle = contour.polygon().intersection(shapely.LineString([(0, -9 * pitch), (0, 9 * pitch)]))
    return middle.bounds[1], middle.bounds[3]


def _flank(points: Points, pitch: float) -> tuple[float, float, float]:
    """Return the angle, distance and length of the longest straight edge of points about a pin at 0."""

    def near(angle: float) -> Points:
        across = (points * unit(math.radians(angle))).real
        return np.asarray(points[across > across.max() - _STRAIGHT * pitch])

    def length(angle: float) -> float:
        return float(np.ptp((near(angle) * unit(math.radians(angle))).imag))

    angle = max(np.arange(10, 55, 0.25).tolist(), key=length)
    along = near(angle) * unit(math.radians(angle))
    # Its ends run into the roundings.
    middle = along[np.abs(along.imag - (along.imag.max() + along.imag.min()) / 2) <= 0.35 * length(angle)]
    if len(middle) > 4:
        angle += math.degrees(cmath.phase(complex(1, np.polyfit(middle.imag, middle.real, 1)[0])))
    angle = round(angle, 2)
    return angle, float((points * unit(math.radians(angle))).real.max()), length(angle)


def _outside(points: Points, sizes: PlateSizes) -> Floats:
    """Return how far each point lies outside the plate with these sizes. It is negative inside."""
    polygon = link_plate(sizes).contour.polygon(sizes.pitch / 50_000)
    distances = shapely.distance(shapely.points(xy(points)), polygon.exterior)
    return np.where(shapely.contains_xy(polygon, points.real, points.imag), -distances, distances)


def _fitted(points: Points, pitch: float, pin: float, crotch_depth: float) -> PlateSizes:
    """Fit the plate's sizes to points. Its flanks bound them, so teeth that clear it clear the outline."""
    from scipy.optimize import least_squares

    toes, toe_depth = points[points.imag < -_TOES * pitch], -float(points.imag.min())
    if not 0.4 * pitch <= toe_depth <= pitch:
        problem = Message("the toes reach {} below the pin centres", mm(toe_depth, 2))
        advice = "check that the two holes are the pin holes"
        raise InputError(FIELD, problem + f", but must reach 40% to 100% of the pitch; {advice}")
    angle, distance, length = _flank(toes - pitch / 2, pitch)
    if length < _SHORTEST_FLANK * pitch or not 15 <= angle <= 50:
        cause = "the plate has no straight outer flanks at 15° to 50° to its centre line"
        raise InputError(FIELD, f"{cause}; trace the outer flanks as straight lines")
    inner_angle, inner_distance, _ = _flank(-(toes - pitch / 2).conjugate(), pitch)
    fixed = PlateSizes(
        pitch=pitch,
        toe_depth=toe_depth,
        # The fitted crotch is a full round, within these limits. Tips are cleared against the traced one.
        crotch_depth=min(max(crotch_depth, -0.1 * pitch), toe_depth - 0.26 * pitch),
        flank_angle=angle,
        flank_distance=distance,
        toe_radius=0.01 * pitch,
        inner_angle=min(max(inner_angle, 15), 50),
        inner_distance=min(max(inner_distance, 0.25 * pitch), 0.48 * pitch),
        inner_radius=None,
        pin=min(max(pin, 0.1 * pitch), 1.6 * min(distance, inner_distance)),
    )
    start, sample = _buildable(fixed), toes[:: len(toes) // 120 + 1]

    def sizes(at: Floats) -> PlateSizes:
        """Return the plate for the toe's radius and the inner flank's angle, distance and curvature.

        Each is stored in `at` with 1 added, because the solver's steps are relative.
        """
        radius, slope, offset, curvature = (at - 1).tolist()
        return replace(
            start,
            toe_radius=radius * pitch,
            inner_angle=math.degrees(slope),
            inner_distance=offset * pitch,
            inner_radius=pitch / curvature if curvature > 0.01 else None,
        )

    def errors(at: Floats) -> Floats:
        try:
            return _outside(sample, sizes(at)) / pitch
        except InputError:
            return np.ones(len(sample))

    fits = []
    for curvature in (0.0, 0.3):
        first = [0.01, math.radians(start.inner_angle), start.inner_distance / pitch, curvature]
        fits.append(least_squares(errors, 1 + np.array(first), diff_step=[3e-4] * 4, max_nfev=25, xtol=1e-6))
    straight, curved = fits
    return _bounding(sizes((curved if curved.cost < straight.cost / 2 else straight).x), toes)


def _buildable(sizes: PlateSizes) -> PlateSizes:
    """Lower the crotch until the plate can be built, as some traced crotches are too high for it."""
    refusals = []
    for step in range(8):
        trial = replace(sizes, crotch_depth=sizes.crotch_depth + 0.03 * step * sizes.pitch)
        try:
            return link_plate(trial).sizes
        except AdjustableError as error:
            refusals.append(error)
    first = refusals[0]
    problem = Message("this shape of link plate is not supported, because {}", first.cause)
    raise InputError(FIELD, problem + "; check the pin holes, or give the plate's sizes instead")


def _bounding(sizes: PlateSizes, toes: Points) -> PlateSizes:
    """Move the inner flank out to the outline, or mirror the outer flank if that matches the outline."""
    tip = link_plate(sizes).tip[0].start
    inner = toes[(toes.real < tip.real) & (toes.imag > tip.imag)]
    proud = float(_outside(inner, sizes).max(initial=0))
    changed = replace(sizes, inner_distance=sizes.inner_distance + proud)
    mirrored = sizes.made_flush()
    try:
        is_mirrored = np.abs(_outside(inner, mirrored)).max() < sizes.pitch / 5000
        return mirrored if is_mirrored else link_plate(changed).sizes
    except InputError:
        return sizes
