"""Finds the route of the smooth belt round the sprockets, and the move that gives it a certain length."""

import contextlib
import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import combinations

from sprocketgen.core import InputError, Message, mm
from sprocketgen.drives.belt import Belt, Wheel, sprocket_named, unchecked_belt
from sprocketgen.drives.errors import CrossingError, MissedWheelError, OverlapError
from sprocketgen.geometry.segments import Line, cross
from sprocketgen.geometry.solving import bisect_boundary

# Gives the belt after the movable sprocket has gone a distance in mm.
BeltAfter = Callable[[float], Belt]


def refuse_overlap(wheels: Sequence[Wheel], field: str = "wheel", reason: str = "") -> None:
    """Raise an OverlapError if two sprockets overlap, counting the chain on them.

    `field` is the input that placed the sprockets. A `reason` replaces their distance in the message.
    """
    for first, second in combinations(wheels, 2):
        apart, least = second.centre - first.centre, first.reach + second.reach
        if abs(apart) < least:
            where = reason or Message("at a centre distance of {}", mm(abs(apart), 1))
            cause = (
                where + f', sprockets "{first.label}" and "{second.label}" overlap when the chain is on them'
            )
            at = first.centre + apart * first.reach / least
            raise OverlapError(
                field, cause, advice="move them further apart", culprits=(first, second), at=at
            )


def _crossing(first: Line, second: Line) -> complex | None:
    """Return the point where two spans cross, or None."""
    one, other, apart = first.end - first.start, second.end - second.start, second.start - first.start
    if abs(area := cross(one, other)) < 1e-9:
        return None
    shares = [cross(apart, vector) / area for vector in (other, one)]
    return first.start + shares[0] * one if all(0 < share < 1 for share in shares) else None


def belt_round(wheels: Sequence[Wheel], turning: int) -> Belt:
    """Return the belt round the sprockets, or raise a LayoutError if no chain can take that route.

    `turning` is 1 for a loop that runs anticlockwise, and -1 for one that runs clockwise.
    """
    refuse_overlap(wheels)
    belt = unchecked_belt(wheels)
    total = sum(wheel.sense * wrap for wheel, wrap in zip(wheels, belt.wraps, strict=True))
    crossings = {
        (first, second): at
        for first, second in combinations(range(len(wheels)), 2)
        if (at := _crossing(belt.spans[first], belt.spans[second])) is not None
    }
    if round(total / math.tau) == turning and not crossings:
        return belt
    # A sprocket that the chain misses looks like one that it circles nearly once.
    widest = belt.wraps.index(max(belt.wraps))
    if belt.wraps[widest] > 1.5 * math.pi or not crossings:
        previous, missed = (sprocket_named(wheels[index].label) for index in (widest - 1, widest))
        cause = f"the chain coming from {previous} does not touch {missed}"
        advice = "move that sprocket towards the chain, or put it on the other side of the chain"
        raise MissedWheelError("wheel", cause, advice=advice, culprits=[wheels[widest]], belt=belt)
    # Report spans that share no sprocket first: any other crossing is only a consequence of theirs.
    first, second = min(crossings, key=lambda pair: pair[1] - pair[0] in (1, len(wheels) - 1))
    cause = f"{belt.span_name(first)} crosses {belt.span_name(second)}"
    advice = (
        "list the sprockets in the order that the chain passes them, "
        "and check which side of the chain each one is on"
    )
    raise CrossingError("wheel", cause, advice=advice, at=crossings[first, second], belt=belt)


def moved_belt(belt: Belt, turning: int, index: int, direction: complex, distance: float) -> Belt:
    """Return the belt after sprocket `index` has moved `distance` mm along the unit vector `direction`."""
    wheels = list(belt.wheels)
    wheels[index] = replace(wheels[index], centre=wheels[index].centre + direction * distance)
    return belt_round(wheels, turning)


def distance_for(belt_after: BeltAfter, length: float, present: float) -> float | None:
    """Return the move that takes the belt from its `present` length to `length`, all in mm.

    The result is None if the route becomes impossible first.
    """
    sign = math.copysign(1, length - present)

    def falls_short(distance: float) -> bool:
        try:
            return (length - belt_after(distance).length) * sign > 0
        except InputError:
            return False

    near, step = 0.0, sign * max(abs(length - present) / 4, 1e-6)
    for _ in range(40):
        if not falls_short(near + step):
            distance = _by_secants(belt_after, length, near, near + step)
            if distance is None:
                distance = bisect_boundary(falls_short, near, near + step, 40)
            return distance if abs(belt_after(distance).length - length) < 1e-4 else None
        near, step = near + step, step * 1.5
    return None


def _by_secants(belt_after: BeltAfter, length: float, near: float, far: float) -> float | None:
    """Find the move by the secant method, which takes a few steps where bisection takes 40.

    The result is None if the route becomes impossible between `near` and `far`.
    """
    low, high = sorted((near, far))
    with contextlib.suppress(InputError, ZeroDivisionError):
        last = belt_after(near).length - length
        for _ in range(10):
            if abs(error := belt_after(far).length - length) < 1e-10:
                return far
            near, far, last = far, far - error * (far - near) / (error - last), error
            if not low <= far <= high:
                break
    return None
