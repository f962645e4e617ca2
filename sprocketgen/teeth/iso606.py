"""The form to the formulas of ISO 606, and of ISO 1275 for double-pitch chains."""

from dataclasses import replace

from sprocketgen.geometry.fits import with_fit
from sprocketgen.records import Dimension
from sprocketgen.teeth.arc_gap import GapFamily, tip_band
from sprocketgen.teeth.roller_form import RollerForm, RollerWheel

_SLIGHT_RELIEF = ("081", "083", "084", "085")


def iso606_form(wheel: RollerWheel) -> RollerForm:
    d, p, d1 = wheel.pitch_diameter, wheel.chain.pitch, wheel.chain.roller
    family = GapFamily(wheel, roller_on_root=True)
    lowest_tip = d + p * (1 - 1.6 / wheel.teeth) - d1
    tip = tip_band(wheel, lowest_tip, "ISO 606: d + p (1 − 1.6/z) − d1 to d + 1.25 p − d1")
    flank, gap = family.chosen(tip, "ISO 606")
    tooth_width, side_radius, relief = _section(wheel)
    return RollerForm(
        title=f"formulas of {'ISO 1275' if wheel.chain.is_double_pitch else 'ISO 606'}, {wheel.gap} gap",
        flank=flank,
        gap=gap,
        tip=tip,
        root=_root(d - d1),
        shroud=_shroud(wheel),
        tooth_width=tooth_width,
        side_radius=side_radius,
        relief=relief,
        run_outs=iso_run_outs(d - d1),
        limit_flanks=family.limit_flanks(),
    )


def iso_run_outs(d_f: float) -> tuple[Dimension, ...]:
    radial, axial = min(max(0.0008 * d_f + 0.08, 0.15), 0.76), min(0.0009 * d_f + 0.08, 1.14)
    run_outs = (
        Dimension(
            "radial_runout", "radial run-out", radial, "mm", "ISO 606: 0.0008 d_f + 0.08, 0.15 to 0.76"
        ),
        Dimension("axial_runout", "axial run-out", axial, "mm", "ISO 606: 0.0009 d_f + 0.08, to 1.14"),
    )
    return tuple(replace(each, confirmed=False) for each in run_outs)


def _root(d_f: float) -> Dimension:
    root = Dimension("d_f", "root diameter", d_f, "mm", "ISO 606: d − d1 (tolerance †)", confirmed=False)
    return with_fit(root, "h11") if d_f > 250 else root.toleranced(-0.25 if d_f <= 127 else -0.30, 0.0)


def _shroud(wheel: RollerWheel) -> Dimension | None:
    if wheel.chain.plate_depth is None:
        return None
    d_g = wheel.across_flats - 1.04 * wheel.chain.plate_depth - 0.76
    source = "ISO 606: p cot(180°/z) − 1.04 h2 − 0.76"
    confirmed = wheel.chain.is_confirmed("plate_depth")
    return Dimension("d_g", "largest shroud or hub", d_g, "mm", source, confirmed=confirmed)


def _section(wheel: RollerWheel) -> tuple[Dimension, Dimension, Dimension]:
    chain, p = wheel.chain, wheel.chain.pitch
    shares = (0.93, 0.91, 0.91, 0.88) if p <= 12.7 else (0.95, 0.93, 0.93, 0.93)
    width, radius = shares[min(chain.strands, 4) - 1], 1.0
    is_slight = chain.designation.removesuffix("H") in _SLIGHT_RELIEF
    relief, standard = 0.06 if is_slight else 0.13, "ISO 606"
    if chain.is_double_pitch:
        width, radius, relief, standard = (0.95 if chain.strands == 1 else width), 0.5, 0.065, "ISO 1275"
    section = (
        (
            Dimension("b_f1", "tooth width", width * chain.inner_width, source=f"{width} b1"),
            chain.strands < 4,
        ),
        (Dimension("r_x", "tooth side radius", radius * p, source=f"{radius:g} p"), True),
        (Dimension("b_a", "tooth side relief", relief * p, source=f"{relief} p"), not is_slight),
    )
    first, second, third = (
        replace(each, source=f"{standard}: {each.source}", confirmed=confirmed and not chain.is_double_pitch)
        for each, confirmed in section
    )
    return first, second, third
