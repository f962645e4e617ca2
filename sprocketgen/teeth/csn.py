"""The ČSN form, to Tables 8 and 9 of ČZ Řetězy's "Výpočet řetězových převodů"."""

from sprocketgen.records import Dimension
from sprocketgen.teeth.arc_gap import GapFamily, tip_band
from sprocketgen.teeth.roller_form import RollerForm, RollerWheel


def csn_form(wheel: RollerWheel) -> RollerForm:
    chain = wheel.chain
    d, p, d1 = wheel.pitch_diameter, chain.pitch, chain.roller
    family = GapFamily(wheel, roller_on_root=False)
    tip = tip_band(wheel, d + 0.5 * d1, "ČZ Table 8: d + 0.5 d1 to d + 1.25 p − d1")
    flank, gap = family.chosen(tip, "ČZ Table 8")
    d_f, deepest, shallowest = (family.root_diameter(family.gap(each)) for each in (wheel.gap, "max", "min"))
    # The tables give the root no tolerance but the one that the two limit gaps imply.
    root = Dimension("d_f", "root diameter", d_f, "mm", "ČZ Table 8: d − 2 r_i")
    f = 0.4 if chain.is_double_pitch else 0.7
    share = ((0.93, 0.91, 0.88) if p <= 12.7 else (0.95, 0.93, 0.93))[min(chain.strands, 3) - 1]
    width_source = f"ČZ Table 9: {share} b1" + (", as for three strands" if chain.strands > 3 else "")
    relief_source = "ČZ Table 9: 0.1 d1 to 0.15 d1"
    radial, axial = min(0.0007 * d_f + 0.076, 0.76), min(0.0009 * d_f + 0.076, 1.14)
    return RollerForm(
        title=f"ČSN, {wheel.gap} gap",
        flank=flank,
        gap=gap,
        tip=tip,
        root=root.toleranced(deepest - d_f, shallowest - d_f),
        shroud=Dimension("d_g", "largest shroud or hub", d - 2 * f * p, "mm", f"ČZ Table 9: d − 2 × {f} p"),
        tooth_width=Dimension(
            "b_f1", "tooth width", share * chain.inner_width, "mm", width_source, confirmed=chain.strands <= 3
        ),
        side_radius=Dimension("r_x", "tooth side radius", 1.5 * d1, "mm", "ČZ Table 9: 1.5 d1"),
        relief=Dimension("b_a", "tooth side relief", 0.125 * d1, "mm", relief_source, 0.1 * d1, 0.15 * d1),
        run_outs=(
            Dimension("radial_runout", "radial run-out", radial, "mm", "ČZ: 0.0007 d_f + 0.076, to 0.76"),
            Dimension("axial_runout", "axial run-out", axial, "mm", "ČZ: 0.0009 d_f + 0.076, to 1.14"),
        ),
        limit_flanks=family.limit_flanks(),
    )
