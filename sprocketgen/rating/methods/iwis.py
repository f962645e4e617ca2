"""The factors f1 to f6 of the iwis catalogue, for chains to DIN 8187."""

import math
from collections.abc import Sequence

from sprocketgen.rating.breaking import add_breaking_safeties, add_pulls
from sprocketgen.rating.calculation import Section
from sprocketgen.rating.drive import RatedDrive
from sprocketgen.rating.findings import Findings, Reading, interpolated
from sprocketgen.rating.life import add_life, cz_rated_life
from sprocketgen.rating.methods.factors import SHOCK_FACTORS, add_table_centre, lubrication_factor
from sprocketgen.rating.methods.wear import add_base_pressure, add_design_power, load_on_curve
from sprocketgen.rating.references import IWIS

_F1 = {11.0: 1.72, 13.0: 1.46, 15.0: 1.27, 17.0: 1.12, 19.0: 1.0, 21.0: 0.91, 23.0: 0.83, 25.0: 0.76}
_F2 = {1.0: 1.22, 2.0: 1.08, 3.0: 1.0, 5.0: 0.92, 7.0: 0.86}
_F4 = {20.0: 1.18, 40.0: 1.0, 60.0: 0.91, 80.0: 0.87, 160.0: 0.69}


def shaft_count_factor(teeth: Sequence[int], links: int) -> float:
    """Return iwis's f6 = ∛(Σ(1/z) · 10³ / (0.584 X)), for more than two sprockets and X links.

    The formula is scrambled in the catalogue. As reconstructed here, it is 1 for iwis's reference drive:

    >>> round(shaft_count_factor((19, 57), 120), 3)
    1.0
    """
    return math.cbrt(sum(1 / count for count in teeth) * 1000 / (0.584 * links))


def table_factors(teeth: int, ratio: float, pitches: float) -> tuple[Reading, Reading, Reading]:
    """Return iwis's factors f1, f2 and f4, for the teeth, the ratio and the centre distance in pitches.

    The tables cover 11 to 25 teeth, ratios of 1 to 7 and 20 to 160 pitches. This is the catalogue's example:

    >>> [round(factor.value, 2) for factor in table_factors(17, 4, 380 / 12.7)]
    [1.12, 0.96, 1.09]
    """
    return (
        interpolated(_F1, teeth, "teeth"),
        interpolated(_F2, ratio, "to 1"),
        interpolated(_F4, pitches, "pitches"),
    )


def rate_iwis(drive: RatedDrive, findings: Findings) -> None:
    """Rate a drive for wear with iwis's factors, and for breaking as ČSN 01 4809 does."""
    f_1, f_2, f_4 = table_factors(drive.small, drive.ratio, drive.pitches)
    factors = {
        "tooth": f_1,
        "ratio": f_2,
        "shock": Reading(SHOCK_FACTORS[drive.duty.shock_class]),
        "centre distance": f_4,
        "lubrication": lubrication_factor(drive, as_f5=True),
        "sprocket count": Reading(
            shaft_count_factor(drive.tooth_counts, drive.links) if drive.others else 1.0
        ),
    }
    findings.section = Section.POWER
    add_table_centre(findings, drive)
    overall = math.prod(
        findings.read(f"f_{number}", f"{name} factor", reading, "", "from the table", IWIS, "")
        for number, (name, reading) in enumerate(factors.items(), 1)
    )
    formula = "{f_1} × {f_2} × {f_3} × {f_4} × {f_5} × {f_6}"
    findings.add("f_G", "overall factor", overall, "", formula, reference=IWIS)
    design = findings.add("P_D", "design power", drive.power * overall, "kW", "{P} × {f_G}", reference=IWIS)
    doubts = [reading.doubt for reading in factors.values()]
    add_design_power(findings, drive, design, doubts)
    # The method uses the table of joint pressures only for its permitted speeds.
    findings.section = Section.OTHER
    add_base_pressure(findings, drive, "p_1")
    add_pulls(findings, drive)
    add_breaking_safeties(findings, drive, drive.duty.shock_class)
    if load := load_on_curve(drive, design, cz_rated_life(drive), "{P_D}"):
        add_life(findings, drive, load, doubts)
