"""The straight flanks and round tips of ANSI B29.2, after Machinery's Handbook and GB/T 10855, in mm."""

from dataclasses import replace

from sprocketgen.core import Dimension
from sprocketgen.teeth.silent.form import SilentForm, SilentToothInput
from sprocketgen.teeth.silent.straight_flanks import straight_form
from sprocketgen.teeth.toothing import TIP_DIAMETER


def round_tip_diameter(across_flats: float, t: float) -> float:
    """Return the diameter over round tips, t (cot(180°/z) + 0.08).

    >>> round_tip_diameter(100, 12.5)
    101.0
    """
    return across_flats + 0.08 * t


def tip_radius(t: float) -> float:
    """Return the radius of a round tip, 0.15 t.

    Its centre is 0.11 t below the chord, and it meets the flanks at a slight corner.

    >>> tip_radius(20)
    3.0
    """
    return 0.15 * t


def working_depth(t: float) -> float:
    """Return how far below the chord the flanks must be straight, 0.55 t.

    >>> working_depth(20)
    11.0
    """
    return 0.55 * t


def largest_groove_diameter(across_flats: float, t: float) -> float:
    """Return the largest diameter of the guide groove, t (cot(180°/z) − 1.16).

    >>> round(largest_groove_diameter(100, 10), 6)
    88.4
    """
    return across_flats - 1.16 * t


def ansi_silent_form(sprocket: SilentToothInput) -> SilentForm:
    t, source = sprocket.chain.pitch, "ANSI B29.2: p (cot(180°/z) + 0.08), with round tips"
    tip = Dimension("d_a", TIP_DIAMETER, round_tip_diameter(2 * sprocket.chord_radius, t), "mm", source)
    form = straight_form(sprocket, "ANSI B29.2", tip)
    if sprocket.chain.is_ansi and (plate := sprocket.chain.standard_plate):
        form = replace(form, least_toe_depth=plate.toe_depth)
    return replace(form, tip_radius=tip_radius(t), working_depth=working_depth(t))
