"""Measurements on a silent-chain sprocket's flank: the size over pins, and where the plate bears."""

import cmath
import math
from dataclasses import dataclass

from sprocketgen.core import Dimension, Message, mm, round_down
from sprocketgen.geometry.segments import Line, Path, distance_to, dot, nearest_on, unit
from sprocketgen.geometry.solving import bisect_boundary
from sprocketgen.teeth.silent.form import SilentForm, SilentToothInput
from sprocketgen.teeth.toothing import size_over_pins

# A measured flank that is so nearly parallel to a straight tooth lies flat on it. This project's own limit.
FLAT = math.radians(0.5)


def gauge_pins(t: float) -> list[float]:
    """Return the diameters of the gauge pins to try, in mm.

    The first is ANSI B29.2's pin of 0.625 t. The others serve where that would rest on the tips' corners.

    >>> gauge_pins(6.35)
    [3.96875, 3.49, 3.17, 2.85, 2.54]
    """
    return [0.625 * t, *(round_down(share * t, 0.01) for share in (0.55, 0.5, 0.45, 0.4))]


def pin_dimensions(sprocket: SilentToothInput, form: SilentForm, flank: Path) -> list[Dimension]:
    """Return the size over pins and the pin's diameter, for the largest pin that touches below the tip."""
    t = sprocket.chain.pitch
    for pin in gauge_pins(t):
        centre = _resting_place(flank, pin, sprocket.pitch_radius + 2 * t)
        index, fraction = nearest_on(flank, centre)
        touch = flank[index].at(fraction)
        if abs(touch) < abs(flank[-1].end) - 0.03 * t:
            break
    m_r = size_over_pins(sprocket.teeth, 2 * centre, pin)
    is_confirmed = all(dimension.confirmed for dimension in form.dimensions)
    source = "calculated for gauge pins that touch both flanks of a gap"
    size = Dimension("M_R", "measurement over pins", m_r, "mm", source, confirmed=is_confirmed)
    slope = abs((touch - centre).imag / (touch - centre).real)
    lower, upper = form.thickness_limits(t)
    return [
        size.toleranced(lower * slope, upper * slope),
        Dimension("d_p", "gauge pin diameter", pin, "mm", "ANSI B29.2: 0.625 p, or less for short teeth"),
    ]


def _resting_place(flank: Path, pin: float, above: float) -> float:
    """Return the distance from the axis at which a pin's centre stops, when lowered from `above`."""
    return bisect_boundary(lambda at: distance_to(flank, at) > pin / 2, above, flank[0].start.real)


@dataclass(frozen=True)
class SeatedContact:
    """The contact of a seated plate's outer flank with the tooth, on the flank of the gap on +X.

    Attributes:
        low: The lower end of the contact.
        high: Its upper end, which is the same point on an involute.
        depths: The depths of those two below the link's pin line, in mm.
        to_toe: The distance from `low` to the lower end of the plate's flank.
        to_root: The distance from `low` to the lower end of the tooth's flank.
    """

    low: complex
    high: complex
    depths: tuple[float, float]
    to_toe: float
    to_root: float

    @property
    def is_point(self) -> bool:
        return self.low == self.high


def seated_contact(sprocket: SilentToothInput, flank: Path) -> SeatedContact | None:
    """Return where a seated plate bears, or None if the tooth's flank is nowhere parallel to the plate's."""
    (plate,) = sprocket.seated((sprocket.plate.flank,), -1)
    along, places = plate.tangent(0), []
    for segment in flank:
        first, last = (cmath.phase(segment.tangent(end) / along) for end in (0, 1))
        if isinstance(segment, Line) and abs(first) < FLAT:
            fractions = (segment.fraction_of(end) for end in (plate.start, plate.end))
            places = [segment.at(min(max(fraction, 0), 1)) for fraction in fractions]
        elif first <= 1e-7 < last and not places:
            places = [segment.at(first / (first - last))] * 2
    if not places:
        return None
    low, high = places
    deepest, highest = (sprocket.chord_radius - dot(place, unit(-sprocket.half_step)) for place in places)
    to_toe, to_root = dot(low - plate.start, along), abs(low - flank[0].start)
    return SeatedContact(low, high, (deepest, highest), to_toe, to_root)


def contact_dimension(contact: SeatedContact) -> Dimension:
    limits = (None, None) if contact.is_point else (2 * abs(contact.low), 2 * abs(contact.high))
    d_c = abs(contact.low + contact.high)
    return Dimension(
        "d_c", "contact diameter", d_c, "mm", "where a seated link plate touches the tooth", *limits
    )


def contact_note(contact: SeatedContact) -> str:
    deepest, highest = (mm(depth, 2) for depth in contact.depths)
    root = Message("{} above the root fillet", mm(contact.to_root, 2))
    if not contact.is_point:
        band = Message("from {:bare} to {} below the pin centres", highest, deepest)
        return Message("A seated link plate lies flat on the tooth {}. The contact ends {}.", band, root)
    side = "above" if contact.to_toe >= 0 else "past"
    toe = Message("{} {} the lower end of the plate's straight flank", mm(abs(contact.to_toe), 2), side)
    note = "A seated link plate touches the tooth {} below the pin centres. That is {}, and {}."
    return Message(note, deepest, toe, root)


def depth_dimensions(
    sprocket: SilentToothInput, form: SilentForm, flank: Path, tip: float
) -> list[Dimension]:
    """Return the depths that the form's standard names, measured along the tooth's axis."""
    depths = []
    if form.gauge_height and form.gauge_height < tip:
        source = (
            "GOST 13576: u sin γ + 0.1 p cos γ below the tip, with u the flank distance and γ = 30° − 360°/z"
        )
        depths.append(Dimension("y", "tooth measuring depth", tip - form.gauge_height, "mm", source))
    if form.working_depth:
        straight = sprocket.chord_radius - dot(flank[0].start, unit(sprocket.half_step))
        source = "depth of the straight flank below the pin centres; ANSI B29.2 requires 0.55 p"
        depths.append(Dimension("h_w", "working depth", straight, "mm", source, form.working_depth))
    return depths
