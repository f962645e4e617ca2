"""The ČSN form, to Tables 8 and 9 of ČZ Řetězy's "Výpočet řetězových převodů". Lengths are mm."""

from sprocketgen.core import Dimension
from sprocketgen.teeth.roller.arc_gap import GAP_WORDS, GapFamily, tip_band
from sprocketgen.teeth.roller.form import RollerForm, RollerToothInput

_TABLE_8, _TABLE_9 = "ČZ Řetězy, Table 8", "ČZ Řetězy, Table 9"
ROUGHNESS = Dimension("Ra", "flank roughness", 3.2, "µm", f"{_TABLE_8}, note 2", 3.2, 6.3)


def least_tip_diameter(d: float, d1: float) -> float:
    """Return d_a min = d + 0.5 d1, for short-pitch chains. Table 8.

    >>> least_tip_diameter(100, 8)
    104.0
    """
    return d + 0.5 * d1


def shroud_share(is_double_pitch: bool) -> float:
    """Return f / p, the depth of the shroud below the pitch circle in pitches. Table 9.

    >>> shroud_share(False), shroud_share(True)
    (0.7, 0.4)
    """
    return 0.4 if is_double_pitch else 0.7


def largest_shroud(d: float, p: float, is_double_pitch: bool) -> float:
    """Return the largest shroud diameter, d_g = d − 2 f. Table 9.

    >>> largest_shroud(100, 10, False), largest_shroud(100, 10, True)
    (86.0, 92.0)
    """
    return d - 2 * shroud_share(is_double_pitch) * p


def width_share(p: float, strands: int) -> float:
    """Return b_f1 / b1, the tooth width as a share of the inner width. Table 9.

    The table ends at three strands, and more are taken as three.

    >>> [[width_share(p, strands) for strands in (1, 2, 3, 4)] for p in (12.7, 12.71)]
    [[0.93, 0.91, 0.88, 0.88], [0.95, 0.93, 0.93, 0.93]]
    """
    shares = (0.93, 0.91, 0.88) if p <= 12.7 else (0.95, 0.93, 0.93)
    return shares[min(strands, len(shares)) - 1]


def side_radius(d1: float) -> float:
    """Return the radius of the tooth's side, r_x = 1.5 d1. Table 9.

    >>> side_radius(8)
    12.0
    """
    return 1.5 * d1


def side_reliefs(d1: float) -> tuple[float, float, float]:
    """Return the middle, the least and the greatest side relief b_a, 0.1 d1 to 0.15 d1. Table 9.

    >>> side_reliefs(20)
    (2.5, 2.0, 3.0)
    """
    return 0.125 * d1, 0.1 * d1, 0.15 * d1


def radial_run_out(d_f: float) -> float:
    """Return the radial run-out of the root: 0.0007 d_f + 0.076, and at most 0.76. ČZ, under Table 9.

    >>> round(radial_run_out(100), 6), radial_run_out(1000)
    (0.146, 0.76)
    """
    return min(0.0007 * d_f + 0.076, 0.76)


def axial_run_out(d_f: float) -> float:
    """Return the axial run-out of the teeth's side: 0.0009 d_f + 0.076, at most 1.14. ČZ, under Table 9.

    >>> round(axial_run_out(100), 6), axial_run_out(1200)
    (0.166, 1.14)
    """
    return min(0.0009 * d_f + 0.076, 1.14)


def csn_run_outs(d_f: float) -> tuple[Dimension, ...]:
    radial, axial = (
        "ČZ Řetězy: 0.0007 d_f + 0.076, at most 0.76",
        "ČZ Řetězy: 0.0009 d_f + 0.076, at most 1.14",
    )
    return (
        Dimension("radial_runout", "radial run-out", radial_run_out(d_f), "mm", radial),
        Dimension("axial_runout", "axial run-out", axial_run_out(d_f), "mm", axial),
    )


def csn_form(sprocket: RollerToothInput) -> RollerForm:
    chain = sprocket.chain
    d, p, d1 = sprocket.pitch_diameter, chain.pitch, chain.roller
    family = GapFamily(sprocket, roller_on_root=False)
    tip = tip_band(sprocket, least_tip_diameter(d, d1), f"{_TABLE_8}: d + 0.5 d_1 to d + 1.25 p − d_1")
    flank, gap = family.chosen(tip, _TABLE_8)
    gaps = (family.gap(which) for which in (sprocket.gap, "max", "min"))
    d_f, deepest, shallowest = (family.root_diameter(gap) for gap in gaps)
    # The tables give the root no tolerance but the one that the two limit gaps imply.
    root = Dimension("d_f", "root diameter", d_f, "mm", f"{_TABLE_8}: d − 2 r_i")
    d_g = largest_shroud(d, p, chain.is_double_pitch)
    shroud_source = f"{_TABLE_9}: d − 2 × {shroud_share(chain.is_double_pitch)} p"
    share, is_tabled = width_share(p, chain.strands), chain.strands <= 3
    width_source = f"{_TABLE_9}: {share} b_1" + ("" if is_tabled else ", as for three strands")
    b_f1 = share * chain.inner_width
    b_a, least, most = side_reliefs(d1)
    return RollerForm(
        title=f"ČSN tooth form, {GAP_WORDS[sprocket.gap]} gap",
        flank=flank,
        gap=gap,
        tip=tip,
        root=root.toleranced(deepest - d_f, shallowest - d_f),
        shroud=Dimension("d_g", "maximum hub diameter", d_g, "mm", shroud_source),
        tooth_width=Dimension("b_f1", "tooth width", b_f1, "mm", width_source, confirmed=is_tabled),
        side_radius=Dimension("r_x", "tooth side radius", side_radius(d1), "mm", f"{_TABLE_9}: 1.5 d_1"),
        relief=Dimension(
            "b_a", "tooth side relief", b_a, "mm", f"{_TABLE_9}: 0.1 d_1 to 0.15 d_1", least, most
        ),
        run_outs=csn_run_outs(d_f),
        limit_flanks=family.limit_flanks(),
        roller_on_root=family.roller_on_root,
    )
