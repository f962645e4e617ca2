"""Checks of a laid-out drive, measured on its real links."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np
import shapely
from shapely.ops import nearest_points

from sprocketgen.core import Check, Criterion, Message, Options
from sprocketgen.drives.belt import Belt, sprocket_named
from sprocketgen.drives.layout import LEAST_IDLER_WRAP, Layout
from sprocketgen.geometry.contours import point, xy
from sprocketgen.rating.advice import least_wrap

# The most places along a take-up at which the gaps are measured.
_MOST_STOPS = 6

LOOP_CLOSES = Criterion("loop_closes", "pitch error of the laid-out chain", "wheel", "layout")
"""Confirms that the layout was solved exactly. Every pin of the chain must be one pitch from the next, to
within 0.000001 mm."""

LINKS_CLEAR = Criterion(
    "links_clear",
    "clearance between the chain and the teeth",
    "sag",
    "layout",
    overlap="the chain cuts into the teeth by {depth}",
)
"""The links of the laid-out chain must not overlap the teeth of any sprocket. For a silent chain whose inner
flanks lift the links as they enter the sprocket, an overlap gives only a warning."""

WHEEL_WRAP = Criterion("wheel_wrap", "wrap angle", "wheel", "layout", unit="°")
"""The angle through which the chain wraps each sprocket must be at least 90°, or 120° in shock classes 3 and
4. On an idler it must be at least 45°."""

WHEELS_APART = Criterion(
    "wheels_apart",
    "clearance between sprockets",
    "wheel",
    "layout",
    severity="warn",
    overlap="two sprockets, with the chain on them, overlap by {depth}",
)
"""Any two sprockets, with the chain on them, should be at least a quarter of the pitch apart. This limit is
a rule of thumb."""

SPAN_CLEARANCE = Criterion(
    "span_clearance",
    "clearance between spans and sprockets",
    "wheel",
    "layout",
    overlap="a span of the chain runs into a sprocket by {depth}",
)
"""A span is a free length of chain between two sprockets. With its sag, it must not touch a sprocket that it
passes (`span_clearance.wheels`) or another span (`span_clearance.spans`)."""

_SPANS_TO_WHEELS = SPAN_CLEARANCE.variant("wheels")
_SPANS_TO_SPANS = SPAN_CLEARANCE.variant(
    "spans", name="clearance between spans", overlap="two spans of the chain run into each other by {depth}"
)


@dataclass(frozen=True, order=True)
class Gap:
    """The clearance in mm between the two sprockets or spans in `names`. `wheels` has the sprockets."""

    size: float
    names: str
    at: complex = field(compare=False)
    wheels: tuple[str, ...] = ()


def layout_checks(layout: Layout, shock: int) -> list[Check]:
    """Check the real links and the positions of the sprockets. `shock` is the drive's shock class."""
    steps = np.abs(np.roll(layout.pins, -1) - layout.pins)
    error = float(np.abs(steps - layout.chain.pitch).max())
    detail = "the largest error in the distance from one pin to the next"
    closes = LOOP_CLOSES.at_most(error, 1e-6, detail, "move one of the sprockets slightly")
    return [closes, _links_clear(layout), *place_checks(layout, shock)]


def place_checks(layout: Layout, shock: int) -> list[Check]:
    """Return the checks that depend only on the positions of the sprockets. They are quick."""
    checks, gaps = list(_wrap_checks(layout, shock)), narrowest_gaps(layout)
    gap = gaps[WHEELS_APART.id]
    detail, advice = (
        f"measured between {gap.names}, with the chain on them",
        f"move {gap.names} further apart",
    )
    checks.append(WHEELS_APART.at_least(gap.size, layout.chain.pitch / 4, detail, advice))
    for criterion in (_SPANS_TO_WHEELS, _SPANS_TO_SPANS):
        if criterion.id in gaps:
            size, names = gaps[criterion.id].size, gaps[criterion.id].names
            detail, advice = f"measured between {names}", f"move a sprocket to separate {names}"
            checks.append(criterion.at_least(size, 0.0, detail, advice))
    return checks


def _wrap_checks(layout: Layout, shock: int) -> Iterator[Check]:
    for station, wrap in zip(layout.stations, map(math.degrees, layout.belt.wraps), strict=True):
        label = station.spec.label
        criterion = WHEEL_WRAP.variant(name=f"{label}: {WHEEL_WRAP.name}", wheel=label)
        if station.spec.role == "idler":
            detail = "compared with the minimum for an idler"
            advice = f"move {sprocket_named(label)} further into the chain"
            longer = Options.of("links", layout.links + 2, layout.links + 4)
            yield criterion.at_least(wrap, LEAST_IDLER_WRAP, detail, advice, [longer])
        else:
            detail = "the minimum is 90°, or 120° with medium or heavy shocks"
            advice = f"add an idler on the outside of the chain, next to {sprocket_named(label)}"
            yield criterion.at_least(wrap, least_wrap(shock), detail, advice)


def narrowest_gaps(layout: Layout) -> dict[str, Gap]:
    """Return the narrowest gap of each kind, by the id of its check."""
    return {check_id: min(gaps) for check_id, gaps in _gaps(layout, layout.belt).items() if gaps}


def gap_in_take_up(layout: Layout, distance: float) -> Gap | None:
    """Return the narrowest of the gaps that shrink while the movable sprocket goes `distance` mm.

    The result is None if all gaps widen, or if one is closed from the start, which another check reports.
    """

    def every_gap(belt: Belt) -> list[Gap]:
        return [gap for gaps in _gaps(layout, belt).values() for gap in gaps]

    before = {gap.names: gap.size for gap in every_gap(layout.belt)}
    if min(before.values()) < 0:
        return None
    stops = min(math.ceil(distance / layout.chain.pitch), _MOST_STOPS)
    closing = [
        gap
        for stop in range(1, stops + 1)
        for gap in every_gap(layout.belt_after(distance * stop / stops))
        if gap.size < before.get(gap.names, math.inf) - 0.01
    ]
    return min(closing, default=None)


def _gaps(layout: Layout, belt: Belt) -> dict[str, list[Gap]]:
    """Return all gaps of `belt` by the id of their check. Its spans take their sag from the layout's."""
    half_height, lines = max(layout.chain.outward_reach, layout.chain.inward_reach or 0.0), []
    for index, (old, new) in enumerate(zip(layout.belt.spans, belt.spans, strict=True)):
        stretch = (new.end - new.start) / (old.end - old.start)
        lines.append(shapely.LineString(xy(new.start + (layout.span_pins(index) - old.start) * stretch)))
    return {
        WHEELS_APART.id: list(_between_wheels(belt)),
        _SPANS_TO_WHEELS.id: list(_from_spans_to_wheels(belt, lines, half_height)),
        _SPANS_TO_SPANS.id: list(_between_spans(belt, lines, half_height)),
    }


def _between_wheels(belt: Belt) -> Iterator[Gap]:
    for first, second in combinations(belt.wheels, 2):
        apart = second.centre - first.centre
        size = abs(apart) - first.reach - second.reach
        at = first.centre + apart / abs(apart) * (first.reach + size / 2)
        yield Gap(size, f'sprockets "{first.label}" and "{second.label}"', at, (first.label, second.label))


def _from_spans_to_wheels(belt: Belt, lines: list[shapely.LineString], half_height: float) -> Iterator[Gap]:
    for index, line in enumerate(lines):
        for place, wheel in enumerate(belt.wheels):
            if place not in (index, (index + 1) % len(lines)):
                at = complex(*nearest_points(line, point(wheel.centre))[0].coords[0])
                names = f"{belt.span_name(index)} and {sprocket_named(wheel.label)}"
                yield Gap(abs(at - wheel.centre) - half_height - wheel.reach, names, at, (wheel.label,))


def _between_spans(belt: Belt, lines: list[shapely.LineString], half_height: float) -> Iterator[Gap]:
    for pair in combinations(range(len(lines)), 2):
        # Spans that meet on a sprocket are bound to be close there, so that part of them is left out.
        shared = [belt.wheels[index] for index in pair if (index - 1) % len(lines) in pair]
        discs = [point(wheel.centre).buffer(wheel.reach + 2 * half_height) for wheel in shared]
        near = shapely.union_all(discs)
        first, second = (lines[index].difference(near) if shared else lines[index] for index in pair)
        if not (first.is_empty or second.is_empty):
            start, end = (complex(*nearest.coords[0]) for nearest in nearest_points(first, second))
            names = " and ".join(map(belt.span_name, pair))
            yield Gap(abs(end - start) - 2 * half_height, names, (start + end) / 2)


def tightest_wheel(layout: Layout) -> tuple[float, str]:
    """Return the smallest clearance in mm between links and teeth, and the label of that sprocket."""
    wheels = layout.belt.wheels
    return min((_tooth_clearance(layout, index), wheel.label) for index, wheel in enumerate(wheels))


def _links_clear(layout: Layout) -> Check:
    clearance, label = tightest_wheel(layout)
    detail = f"measured where it is smallest, which is on {sprocket_named(label)}"
    advice = Message("reduce the `sag`, or use more teeth on {}", sprocket_named(label))
    return layout.stations[0].design.kind.links_clear(LINKS_CLEAR, clearance, detail, advice)


def _tooth_clearance(layout: Layout, index: int) -> float:
    wheel, turn = layout.belt.wheels[index], layout.rotation(index)
    middles, directions = np.array(layout.link_places()).T
    is_near = np.abs(middles - wheel.centre) < wheel.reach + 1.5 * wheel.pitch
    kind = layout.stations[index].design.kind
    return kind.link_clearance((middles[is_near] - wheel.centre) / turn, directions[is_near] / turn)
