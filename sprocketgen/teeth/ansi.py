"""The ANSI B29.1 tooth form. Its formulas are in inches."""

import math
from dataclasses import replace

from sprocketgen.errors import InputError
from sprocketgen.geometry.segments import Arc, Line, Path
from sprocketgen.records import INCH, Dimension
from sprocketgen.rounding import round_up
from sprocketgen.teeth.iso606 import iso_run_outs
from sprocketgen.teeth.roller_form import RollerForm, RollerWheel
from sprocketgen.teeth.toothing import convex_flank


def ansi_form(wheel: RollerWheel) -> RollerForm:
    chain = wheel.chain
    if chain.is_double_pitch:
        raise InputError("standard", "ANSI B29.1 has no form for double-pitch chains; use csn or iso606")
    p, d_f = chain.pitch, wheel.pitch_diameter - chain.roller
    flank, gap = _gap(wheel)
    root = Dimension("d_f", "root diameter", d_f, "mm", "ANSI B29.1: PD − Dr")
    tip_source, hub_source = "ANSI B29.1: P (0.6 + cot(180°/N))", "ANSI B29.1: P (cot(180°/N) − 1) − 0.030 in"
    tooth_width, side_radius, relief = _section(wheel)
    return RollerForm(
        title="ANSI B29.1",
        flank=flank,
        gap=gap,
        tip=Dimension("d_a", "tip diameter", 0.6 * p + wheel.across_flats, "mm", tip_source),
        root=root.toleranced(-(0.002 * p * math.sqrt(wheel.teeth) + 0.006 * INCH), 0.0),
        shroud=Dimension(
            "d_g", "largest shroud or hub", wheel.across_flats - p - 0.03 * INCH, "mm", hub_source
        ),
        tooth_width=tooth_width,
        side_radius=side_radius,
        relief=relief,
        run_outs=iso_run_outs(d_f),
    )


def _gap(wheel: RollerWheel) -> tuple[Path, tuple[Dimension, ...]]:
    n, dr = wheel.teeth, wheel.chain.roller
    a, b, c = (math.radians(angle) for angle in (35 + 60 / n, 18 - 56 / n, 17 - 64 / n))
    seat_radius = (1.005 * dr + 0.003 * INCH) / 2
    working_radius = 1.3025 * dr + 0.0015 * INCH
    straight = dr * (1.4 * math.sin(c) - 0.8 * math.sin(b))
    topping_radius = dr * (0.8 * math.cos(b) + 1.4 * math.cos(c) - 1.3025) - 0.0015 * INCH

    # The seat is placed so that the drawn root is the bottom diameter of the sheet.
    seat = Arc((wheel.pitch_diameter - dr) / 2 + seat_radius, seat_radius, math.pi, a - math.pi / 2)
    working = Arc.about(seat.end - 1j * seat.tangent(1) * working_radius, seat.end, -b)
    line = Line(working.end, working.end + working.tangent(1) * straight)
    flank = (seat, working, line)
    dimensions = (
        Dimension("r_i", "seat radius", seat_radius, source="(1.005 Dr + 0.003 in)/2"),
        Dimension("r_w", "working radius", working_radius, source="1.3025 Dr + 0.0015 in"),
        Dimension("beta", "working angle", math.degrees(b), "°", "B = 18° − 56°/N"),
        Dimension("l_w", "straight of the flank", straight, source="Dr [1.4 sin(17° − 64°/N) − 0.8 sin B]"),
        Dimension(
            "r_e",
            "topping radius",
            topping_radius,
            source="Dr [0.8 cos B + 1.4 cos(17° − 64°/N) − 1.3025] − 0.0015 in",
        ),
        Dimension("alpha", "seat angle", 180 - 2 * math.degrees(a), "°", "180° − 2 (35° + 60°/N)"),
    )
    cited = tuple(replace(each, source=f"ANSI B29.1: {each.source}") for each in dimensions)
    return (*flank, convex_flank(flank, topping_radius)), cited


def _section(wheel: RollerWheel) -> tuple[Dimension, Dimension, Dimension]:
    chain = wheel.chain
    # The table has the least inner width; the formulas take the nominal one, the next 1/32 in.
    w = round_up(chain.inner_width - 0.01, INCH / 32) if chain.is_ansi else chain.inner_width
    share = 0.93 if chain.strands == 1 else 0.90 if chain.strands <= 3 else 0.88
    depth, relief = chain.pitch / 2, min(chain.pitch / 8, w / 3)
    width = Dimension(
        "b_f1", "tooth width", share * w - 0.006 * INCH, "mm", f"ANSI B29.1: {share} W − 0.006 in"
    )
    radius = (depth**2 + relief**2) / (2 * relief)
    return (
        replace(width, confirmed=chain.strands == 1),
        Dimension(
            "r_x", "tooth side radius", radius, "mm", "ANSI B29.1: chamfer 0.5 P deep", confirmed=False
        ),
        Dimension("b_a", "tooth side relief", relief, "mm", "ANSI B29.1: P/8, to W/3", confirmed=False),
    )
