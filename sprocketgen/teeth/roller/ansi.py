"""The ANSI B29.1 tooth form. The standard is in inches; these functions take and give mm, and degrees.

P is the pitch, N the teeth, Dr the roller and W the chain's nominal width. The doctests are in inches.
"""

import math
from dataclasses import replace

from sprocketgen.chains.roller.table import RollerChain
from sprocketgen.core import INCH, Dimension, round_up
from sprocketgen.geometry.segments import Arc, Line, Path
from sprocketgen.teeth.roller.form import RollerForm, RollerToothInput, across_flats, is_ansi_double_pitch
from sprocketgen.teeth.roller.iso606 import iso_run_outs
from sprocketgen.teeth.toothing import TIP_DIAMETER, convex_flank


def flank_angles(n: float) -> tuple[float, float, float]:
    """Return the angles A = 35° + 60°/N and B = 18° − 56°/N, and the least pressure angle, 17° − 64°/N.

    >>> flank_angles(8)
    (42.5, 11.0, 9.0)
    """
    return 35 + 60 / n, 18 - 56 / n, 17 - 64 / n


def seat_radius(dr: float) -> float:
    """Return the radius of the seat, R = (1.005 Dr + 0.003 in) / 2.

    >>> round(seat_radius(0.4 * INCH) / INCH, 6)
    0.2025
    """
    return (1.005 * dr + 0.003 * INCH) / 2


def working_radius(dr: float) -> float:
    """Return the radius of the working arc, E = 1.3025 Dr + 0.0015 in.

    >>> round(working_radius(0.4 * INCH) / INCH, 6)
    0.5225
    """
    return 1.3025 * dr + 0.0015 * INCH


def straight_length(dr: float, n: float) -> float:
    """Return the length of the flank's straight part, yz = Dr [1.4 sin(17° − 64°/N) − 0.8 sin B].

    >>> round(straight_length(INCH, 8) / INCH, 5)
    0.06636
    """
    _, b, c = map(math.radians, flank_angles(n))
    return dr * (1.4 * math.sin(c) - 0.8 * math.sin(b))


def topping_radius(dr: float, n: float) -> float:
    """Return the topping radius, F = Dr [0.8 cos B + 1.4 cos(17° − 64°/N) − 1.3025] − 0.0015 in.

    >>> round(topping_radius(INCH, 8) / INCH, 5)
    0.86407
    """
    _, b, c = map(math.radians, flank_angles(n))
    return dr * (0.8 * math.cos(b) + 1.4 * math.cos(c) - 1.3025) - 0.0015 * INCH


def outside_diameter(p: float, n: float) -> float:
    """Return the tip diameter, P (0.6 + cot(180°/N)).

    A tooth may be pointed below it. The example is a No. 40 sprocket of 17 teeth.

    >>> round(outside_diameter(0.5 * INCH, 17) / INCH, 3)
    2.975
    """
    return 0.6 * p + across_flats(p, n)


def bottom_tolerance(p: float, n: float) -> float:
    """Return how far under PD − Dr the bottom diameter may be: 0.002 P √N + 0.006 in.

    >>> round(bottom_tolerance(INCH, 25) / INCH, 6)
    0.016
    """
    return 0.002 * p * math.sqrt(n) + 0.006 * INCH


def largest_hub(p: float, n: float, plate_pitch: float) -> float:
    """Return the largest hub diameter, P (cot(180°/N) − 1) − 0.030 in.

    The 1 stands for the plates' depth, which is `plate_pitch`: the pitch of the chain that they come from.

    >>> round(largest_hub(INCH, 12, INCH) / INCH, 4)
    2.7021
    """
    return across_flats(p, n) - plate_pitch - 0.03 * INCH


def width_share(strands: int) -> float:
    """Return the share of W in the tooth width: 0.93 for one strand, 0.90 for up to three †, else 0.88 †.

    >>> [width_share(strands) for strands in (1, 2, 3, 4)]
    [0.93, 0.9, 0.9, 0.88]
    """
    if strands == 1:
        return 0.93
    return 0.90 if strands <= 3 else 0.88


def tooth_width(w: float, strands: int) -> float:
    """Return the tooth width, which is 0.93 W − 0.006 in for one strand. The example is No. 80.

    >>> round(tooth_width(0.625 * INCH, 1) / INCH, 5)
    0.57525
    """
    return width_share(strands) * w - 0.006 * INCH


def chamfer(p: float, w: float) -> tuple[float, float]:
    """Return the width and the radius of the chamfer on the tooth's sides. †

    The width is P/8, and at most W/3. The radius is that of the tangent arc that makes it 0.5 P deep.

    >>> chamfer(16, 10), chamfer(16, 3)
    ((2.0, 17.0), (1.0, 32.5))
    """
    depth, width = p / 2, min(p / 8, w / 3)
    return width, (depth**2 + width**2) / (2 * width)


def nominal_width(chain: RollerChain) -> float:
    """Return W. The table has the least inner width, and an ANSI chain's nominal one is the next 1/32 in."""
    if chain.is_ansi or is_ansi_double_pitch(chain):
        return round_up(chain.inner_width - 0.01, INCH / 32)
    return chain.inner_width


def ansi_form(sprocket: RollerToothInput) -> RollerForm:
    """Return the ANSI form. ANSI B29.3 was not seen, so what is derived for double pitch is marked †."""
    chain = sprocket.chain
    d_f = sprocket.pitch_diameter - chain.roller
    flank, gap = _gap(sprocket)
    root = Dimension("d_f", "root diameter", d_f, "mm", "ANSI B29.1: d − d_1")
    # A chain with small rollers is its base chain with every other joint left out.
    parts = 2 if chain.is_double_pitch and not sprocket.has_short_pitch_teeth else 1
    base_pitch = chain.pitch / parts
    tip_source = "ANSI B29.1: p (0.6 + cot(180°/z))"
    hub_source = "ANSI B29.1: p (cot(180°/z) − 1) − 0.030 in"
    if parts > 1:
        tip_source = "ANSI B29.1, for the base chain of half the pitch: p/2 (0.6 + cot(90°/z))"
        hub_source = "ANSI B29.1, for the plates of the base chain: p (cot(180°/z) − 0.5) − 0.030 in"
    d_a = outside_diameter(base_pitch, parts * sprocket.teeth)
    d_g = largest_hub(chain.pitch, sprocket.teeth, base_pitch)
    width, side_radius, relief = _section(chain, base_pitch)
    is_short = not chain.is_double_pitch
    return RollerForm(
        title="ANSI B29.1 tooth form" if is_short else "ANSI B29.1 tooth form, adapted to double pitch",
        flank=flank,
        gap=gap,
        tip=Dimension("d_a", TIP_DIAMETER, d_a, "mm", tip_source, confirmed=is_short),
        root=root.toleranced(-bottom_tolerance(chain.pitch, sprocket.teeth), 0.0),
        shroud=Dimension("d_g", "maximum hub diameter", d_g, "mm", hub_source, confirmed=is_short),
        tooth_width=width,
        side_radius=side_radius,
        relief=relief,
        run_outs=iso_run_outs(d_f),
    )


def _gap(sprocket: RollerToothInput) -> tuple[Path, tuple[Dimension, ...]]:
    """Return the flank (seat, working arc, straight and topping arc) and its dimensions."""
    n, dr = sprocket.teeth, sprocket.chain.roller
    a, b, _ = map(math.radians, flank_angles(n))
    r, e, straight, f = seat_radius(dr), working_radius(dr), straight_length(dr, n), topping_radius(dr, n)
    # The seat is placed so that the drawn root is the stated bottom diameter.
    seat = Arc((sprocket.pitch_diameter - dr) / 2 + r, r, math.pi, a - math.pi / 2)
    working = Arc.about(seat.end - 1j * seat.tangent(1) * e, seat.end, -b)
    flank = (seat, working, Line(working.end, working.end + working.tangent(1) * straight))
    topping_source = "d_1 [0.8 cos beta + 1.4 cos(17° − 64°/z) − 1.3025] − 0.0015 in"
    straight_source = "d_1 [1.4 sin(17° − 64°/z) − 0.8 sin beta]"
    dimensions = (
        Dimension("r_i", "roller seating radius", r, source="(1.005 d_1 + 0.003 in)/2"),
        Dimension("r_w", "working curve radius", e, source="1.3025 d_1 + 0.0015 in"),
        Dimension("beta", "working curve angle", math.degrees(b), "°", "18° − 56°/z"),
        Dimension("l_w", "straight flank length", straight, source=straight_source),
        Dimension("r_e", "topping curve radius", f, source=topping_source),
        Dimension("alpha", "roller seating angle", 180 - 2 * math.degrees(a), "°", "180° − 2 (35° + 60°/z)"),
    )
    cited = tuple(replace(size, source=f"ANSI B29.1: {size.source}") for size in dimensions)
    return (*flank, convex_flank(flank, f)), cited


def _section(chain: RollerChain, base_pitch: float) -> tuple[Dimension, Dimension, Dimension]:
    """Return the tooth width, the side radius and the side relief."""
    w, strands = nominal_width(chain), chain.strands
    relief, radius = chamfer(base_pitch, w)
    source = f"ANSI B29.1: {width_share(strands)} × nominal chain width − 0.006 in"
    cited = "ANSI B29.1" if base_pitch == chain.pitch else "ANSI B29.1, for the base chain"
    radius_source = f"{cited}: for a chamfer half a pitch deep"
    relief_source = f"{cited}: an eighth of the pitch, at most a third of the chain width"
    return (
        Dimension("b_f1", "tooth width", tooth_width(w, strands), "mm", source, confirmed=strands == 1),
        Dimension("r_x", "tooth side radius", radius, "mm", radius_source, confirmed=False),
        Dimension("b_a", "tooth side relief", relief, "mm", relief_source, confirmed=False),
    )
