"""The sources' rules of thumb for a drive's teeth, speed and layout. They only warn."""

import math
from collections.abc import Iterator

from sprocketgen.core import Changes, Check, Criterion, Message, Options, Sweep, mm
from sprocketgen.rating.drive import REFERENCE_CENTRE, RatedDrive
from sprocketgen.rating.loop import links_for

ADVISED_TEETH, MOST_ADVISED_TEETH = 17, 120
# The fewest teeth up to each chain speed in m/s: Table 2 of the thesis on silent chains, for all chains.
_LEAST_TEETH = {1.0: 9, 2.0: 11, 3.0: 13, 6.0: 15, 10.0: 18, 15.0: 22, 30.0: 26, math.inf: 45}

SMALL_SPROCKET = Criterion(
    "small_wheel",
    "tooth count of the small sprocket",
    "teeth",
    "chain",
    unit="",
    severity="warn",
)
"""The tooth count of the small sprocket. It warns under 17 teeth, or under the count that the chain speed
needs, which rises to 45 above 30 m/s."""

LARGE_SPROCKET = Criterion(
    "large_wheel",
    "tooth count of the large sprocket",
    "teeth",
    "chain",
    unit="",
    severity="warn",
)
"""The tooth count of the largest sprocket. It warns over 120 teeth, because a worn chain climbs the teeth."""

RATIO = Criterion("ratio", "ratio", "teeth", "chain", unit="", severity="warn")
"""The highest ratio between the driving sprocket and a driven one, large over small. It warns over 7."""

CHAIN_SPEED = Criterion("chain_speed", "chain speed", "speed", "chain", unit="m/s", severity="warn")
"""The chain speed. It warns over the top speed for the kind of chain, which is 25 m/s for a roller chain
and 30 m/s for a silent chain."""

EVEN_LINKS = Criterion(
    "even_links",
    "even number of links",
    "links",
    "chain",
    severity="warn",
    fault="the number of links is odd",
)
"""An odd link count warns. It needs an offset (cranked) link, which costs 20% of the chain's strength."""

CENTRE_DISTANCE = Criterion(
    "centre_distance",
    "centre distance",
    "centre",
    "chain",
    unit="p",
    severity="warn",
)
"""The centre distance of a drive with two sprockets. It warns outside 30 to 50 pitches."""

WRAP = Criterion("wrap", "wrap on the small sprocket", "centre", "chain", unit="°", severity="warn")
"""The wrap angle of the smaller of two sprockets. It warns under 90°, or under 120° with
shock class 3 or 4."""

INCLINE = Criterion("incline", "incline", "incline", "chain", unit="°", severity="warn")
"""The angle of the line of centres from the horizontal. It warns over 60°, where a tensioner is needed."""


def teeth_for_speed(speed: float) -> int:
    """Return the fewest teeth for a chain speed in m/s, by Table 2 of the thesis.

    >>> [teeth_for_speed(speed) for speed in (1, 2, 3, 6, 10, 15, 30, 30.1)]
    [9, 11, 13, 15, 18, 22, 26, 45]
    """
    return next(teeth for top, teeth in _LEAST_TEETH.items() if speed <= top)


def least_wrap(shock: int) -> float:
    """Return the handbook's least wrap angle in degrees, for a shock class.

    >>> least_wrap(2), least_wrap(3)
    (90.0, 120.0)
    """
    return 120.0 if shock > 2 else 90.0


def odd_links_warning(links: int | None = None) -> Check:
    detail = "the chain needs an offset (cranked) link, which reduces its strength by 20%"
    levers = [Options.of("links", links + 1, links - 1)] if links else []
    return EVEN_LINKS.result("warn", detail, "add a link", levers)


def advice_checks(drive: RatedDrive) -> Iterator[Check]:
    """Yield a check for each rule of thumb that applies to the drive."""
    for_speed = teeth_for_speed(drive.chain_speed)
    detail = f"against the minimum for {'this chain speed' if for_speed > ADVISED_TEETH else 'a long life'}"
    criterion = SMALL_SPROCKET
    if for_speed > ADVISED_TEETH:
        criterion = criterion.variant(fault="{subject} is {measured}; at this speed, {limit} are recommended")
    yield criterion.at_least(drive.small, max(for_speed, ADVISED_TEETH), detail, "use more teeth")
    detail = "a worn chain climbs the teeth of a larger sprocket"
    yield LARGE_SPROCKET.at_most(max(drive.tooth_counts), MOST_ADVISED_TEETH, detail, "use two stages")
    detail = "large sprocket to small; up to 10 is possible at a low speed"
    ratio = max(drive.ratio, (drive.largest_driven or drive.driven) / drive.driver)
    yield RATIO.variant(name="highest ratio" if drive.others else RATIO.name).at_most(
        ratio, 7, detail, "use two stages"
    )
    detail = "against the usual top speed for this kind of chain"
    yield CHAIN_SPEED.at_most(drive.chain_speed, drive.chain.top_speed, detail, "use a smaller chain")
    if drive.is_cranked:
        yield odd_links_warning(drive.links)
    if not drive.others:
        yield _centre_check(drive)
        least = least_wrap(drive.duty.shock_class)
        yield WRAP.at_least(
            drive.wrap, least, "the angle over which the chain is in mesh", "move the shafts apart"
        )
        detail = "a steeper drive needs a tensioner"
        yield INCLINE.at_most(drive.incline, 60, detail, "fit a tensioner with an odd tooth count")


def _centre_check(drive: RatedDrive) -> Check:
    pitch, pitches = drive.chain.pitch, drive.centre / drive.chain.pitch
    detail = Message(
        "30 to 50 pitches are best, which is {:bare} to {}", mm(30 * pitch, 0), mm(50 * pitch, 0)
    )
    if pitches > drive.chain.longest_centre:
        detail += f"; over {drive.chain.longest_centre} pitches is too long"
    is_short = pitches < REFERENCE_CENTRE
    # Rounding to an even link count moves the centres by up to half a pitch.
    aims = (31 if is_short else 49, REFERENCE_CENTRE)

    def changes() -> Iterator[Changes]:
        if drive.large / math.pi < min(aims):
            yield from ({"links": 2 * round(links_for(aim, drive.driver, drive.driven) / 2)} for aim in aims)

    # A sweep's first value is the one after its start.
    start = round(aims[0] * pitch) + (-0.5 if is_short else 0.5)
    levers = (Sweep("centre", start, aims[1] * pitch, 1, 0.25), Options(changes))
    if is_short:
        return CENTRE_DISTANCE.at_least(pitches, 30, detail, "move the shafts apart if you can", levers)
    return CENTRE_DISTANCE.at_most(pitches, 50, detail, "move the shafts closer if you can", levers)
