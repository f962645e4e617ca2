"""The straight flanks of GOST 13576-81, for chains of type I and 17 to 96 teeth. Lengths are mm."""

import math
from dataclasses import replace

from sprocketgen.core import Dimension
from sprocketgen.geometry.fits import with_fit
from sprocketgen.teeth.silent.form import SilentForm, SilentToothInput, StandardRoot
from sprocketgen.teeth.silent.straight_flanks import has_standard_flanks, straight_form
from sprocketgen.teeth.toothing import TIP_DIAMETER

TEETH = (17, 96)
# The tooth's height h2 and the root fillet r1 for each pitch, from Table 1.
ROOTS = {12.7: (8.3, 1.5), 15.875: (10.3, 2.0), 19.05: (12.4, 2.0)}


def root_diameter(d: float, h2: float, z: int) -> float:
    """Return the root diameter, D_i = d − 2 h2 / cos(180°/z).

    >>> round(root_diameter(101.330, 8.3, 25), 2)
    84.6
    """
    return d - 2 * h2 / math.cos(math.pi / z)


def check_thickness(t: float, u: float, gamma: float) -> tuple[float, float]:
    """Return the depth y below the tip, and the tooth's thickness t_y there. γ is 30° − 360°/z, in degrees.

    y = u sin γ + 0.1 t cos γ, and t_y = t − 2 (u cos γ − 0.1 t sin γ). As the standard prints them:

    >>> [[round(size, 2) for size in check_thickness(12.7, 4.76, 30 - 360 / z)] for z in (17, 25, 40)]
    [[1.99, 3.68], [2.5, 4.21], [2.89, 4.72]]
    """
    sin, cos = math.sin(math.radians(gamma)), math.cos(math.radians(gamma))
    return u * sin + 0.1 * t * cos, t - 2 * (u * cos - 0.1 * t * sin)


def gost_form(sprocket: SilentToothInput) -> SilentForm:
    """Return the GOST form.

    A GOST chain gets the standard's teeth, whatever its plate measures. Other plates get teeth to suit.
    """
    if sprocket.chain.standard == "gost" and (plate := sprocket.chain.standard_plate):
        sprocket = replace(sprocket, chain=replace(sprocket.chain, plate=plate, traced=None))
    chain, t = sprocket.chain, sprocket.chain.pitch
    tip = Dimension("d_a", TIP_DIAMETER, 2 * sprocket.chord_radius, "mm", "GOST 13576: p cot(180°/z)")
    form = straight_form(sprocket, "GOST 13576", tip)
    gamma = chain.plate.flank_angle - math.degrees(2 * sprocket.half_step)
    y, t_y = check_thickness(t, chain.plate.flank_distance, gamma)
    t_y -= form.play * math.cos(sprocket.half_gap_angle) / math.cos(math.radians(gamma))
    origin = "GOST 13576" if has_standard_flanks(chain.plate) else "to suit the link plate"
    source = f"{origin}: p − 2 (u cos γ − 0.1 p sin γ), less the backlash, with u and γ as for y"
    thickness = Dimension("t_y", "tooth thickness at depth y", t_y, "mm", source)
    form = replace(form, gauge_height=sprocket.chord_radius - y)
    if chain.standard != "gost":
        return replace(form, dimensions=(*form.dimensions, thickness))
    h2, r1 = ROOTS[t]
    thickness = with_fit(thickness, "h7")
    d_f = root_diameter(2 * sprocket.pitch_radius, h2, sprocket.teeth)
    return replace(
        form,
        dimensions=(*form.dimensions, thickness),
        root=StandardRoot(d_f, r1, f"GOST 13576: d − 2 × {h2} / cos(180°/z)", "GOST 13576, Table 1"),
        tip_fit="h7",
        thinning=t_y - (thickness.minimum or t_y),
        teeth=TEETH,
        is_fixed=True,
    )
