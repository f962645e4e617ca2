"""The straight flanks of ANSI B29.2 and GOST 13576, which lie flat against those of a seated plate."""

import math

from sprocketgen.chains.silent.chain import PlateSizes, reference_plate
from sprocketgen.core import Dimension, Message, Quantity, mm
from sprocketgen.geometry.segments import Line
from sprocketgen.teeth.marks import GapAngle
from sprocketgen.teeth.silent.form import SilentForm, SilentToothInput

# Flanks within these pitches and degrees count as the standards' own. GOST rounds 0.375 t to 0.01 mm.
_SAME_DISTANCE, _SAME_ANGLE = 0.0005, 0.05


def gap_angle(beta: float, z: int) -> float:
    """Return 2 β − 360°/z in degrees, for plates with flanks at β. GOST 13576 and ANSI B29.2 have β = 30°.

    >>> gap_angle(30, 24)
    45.0
    """
    return 2 * beta - 360 / z


def has_standard_flanks(plate: PlateSizes) -> bool:
    """Return whether the plate's outer flanks are those of GOST 13576 and ANSI B29.2."""
    usual = reference_plate(plate.pitch)
    return (
        abs(plate.flank_distance - usual.flank_distance) <= _SAME_DISTANCE * plate.pitch
        and abs(plate.flank_angle - usual.flank_angle) <= _SAME_ANGLE
    )


def _flanks_text(plate: PlateSizes) -> str:
    return Message(
        "at {}, {} from the pin centres", Quantity(plate.flank_angle, "°"), mm(plate.flank_distance)
    )


def straight_form(sprocket: SilentToothInput, standard: str, tip: Dimension) -> SilentForm:
    """Return the form whose flanks seat this plate, less any backlash. `standard` is its name in texts."""
    t, plate, backlash = sprocket.chain.pitch, sprocket.chain.plate, sprocket.backlash or 0.0
    (flank,) = sprocket.seated((sprocket.plate.flank,), -1)
    along = flank.tangent(0)
    working = Line(flank.start - along * 0.6 * t, flank.end + along * t)
    opened = working.offset(-backlash / 2 * math.cos(sprocket.half_gap_angle))
    angle = gap_angle(plate.flank_angle, sprocket.teeth)
    sizes = (
        Dimension("alpha", "tooth gap angle", angle, "°", "2 × flank angle − 360°/z"),
        Dimension("j", "backlash", backlash, "mm", "given, or 0 by default"),
    )
    apex = opened.start.real - opened.start.imag / math.tan(sprocket.half_gap_angle)
    title, notes = f"{standard} straight-flank tooth form", []
    if not has_standard_flanks(plate):
        title = f"special straight-flank tooth form, not to {standard}"
        note = "The teeth differ from {}. They are made for link plate flanks {}; the standard has them {}."
        notes.append(Message(note, standard, _flanks_text(plate), _flanks_text(reference_plate(plate.pitch))))
    return SilentForm(title, (opened,), tip, sizes, backlash, tuple(notes), marks=(GapAngle("alpha", apex),))
