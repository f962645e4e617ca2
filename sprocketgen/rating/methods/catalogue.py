"""The rating method of the makers' catalogues: a service factor, against the chain's fatigue limits."""

from sprocketgen.core import Check, Criterion, Message, joined
from sprocketgen.rating.breaking import add_breaking_guard, add_pulls
from sprocketgen.rating.calculation import Section
from sprocketgen.rating.drive import RatedDrive
from sprocketgen.rating.findings import STRONGER, Findings, WearLife, assuming, unless_doubtful
from sprocketgen.rating.life import beyond_the_tables
from sprocketgen.rating.methods import fatigue
from sprocketgen.rating.methods.ansi import (
    ANSI_POWER,
    LIMIT_NAMES,
    RATED_POWER,
    SYMBOLS,
    power_check,
    range_doubts,
)
from sprocketgen.rating.methods.csn import add_cz_life
from sprocketgen.rating.methods.curves import ansi_formula
from sprocketgen.rating.methods.extrapolation import vehicle_fatigue, vehicle_wear
from sprocketgen.rating.methods.factors import add_service_factor, add_sprocket_count_factor
from sprocketgen.rating.methods.wear import limit_adjustments
from sprocketgen.rating.references import ANSI, TSUBAKI

_MEASURE = "measure the chain's elongation often"

CATALOGUE_POWER = Criterion(
    "catalogue_power",
    "fatigue limit",
    "chain",
    "chain",
    unit="kW",
    subject=ANSI_POWER.subject,
    fault=ANSI_POWER.fault,
)
"""In the catalogue method, the power times the service factor of ISO 10823, against the lowest of the ANSI
limits for link plate fatigue, roller impact and galling. For any chain other than a standard ANSI one, the
limits are reduced by an estimate. A motorcycle, kart or bicycle chain only gets a warning."""

WEAR_LIFE = Criterion("wear_life", "wear life", "life", "chain", unit="h")
"""In the catalogue method, the wear life by the joint pressures of ČSN 01 4809, against the required life."""

PLATE_FATIGUE = Criterion(
    "plate_fatigue",
    "link plate fatigue",
    "chain",
    "chain",
    unit="kW",
    severity="warn",
    fault="the link plates are loaded with {measured}, but their fatigue limit is {limit}",
)
"""For a wear method with a required life under 10 000 h, the power times the service factor of ISO 10823,
against the fatigue limit of the link plates. A short life does not raise that limit."""


def add_plate_fatigue(findings: Findings, drive: RatedDrive) -> None:
    """Check the link plates for a wear method, as a short life raises its pressures but not their limit."""
    strands = fatigue.makers_strand_factor(drive.chain.strands)
    limit = findings.add(
        "P_L",
        LIMIT_NAMES["link plate"],
        fatigue.fatigue_limits(drive, drive.small_speed)["link plate"] * strands,
        "kW",
        ansi_formula(drive.chain, "link plate")
        + limit_adjustments(drive, "link plate")
        + " × {strand factor}",
        terms={"strand factor": strands},
        reference=ANSI,
        confirmed=not fatigue.is_estimated(drive),
        section=Section.POWER,
        is_listed=False,
    )
    detail = "the power with the ISO 10823 service factor, against a limit that a short life does not raise"
    findings.advice.append(PLATE_FATIGUE.at_most(fatigue.makers_design_power(drive), limit, detail, STRONGER))


def rate_catalogue(drive: RatedDrive, findings: Findings) -> None:
    """Rate a drive for fatigue as the makers do. The wear life is that of the ČSN method."""
    duty, chain, is_estimate = drive.duty, drive.chain, fatigue.is_estimated(drive)
    findings.section = Section.POWER
    add_service_factor(findings, drive, "f_1")
    add_sprocket_count_factor(findings, drive)
    formula = "{f_1} × {P} / {K_x}" if drive.others else "{f_1} × {P}"
    design = findings.add("P_D", "design power", fatigue.makers_design_power(drive), "kW", formula)
    limits = fatigue.limits_for_life(drive, drive.small_speed)
    for name, power in limits.items():
        formula = ansi_formula(chain, name) + limit_adjustments(drive, name)
        label = f"{LIMIT_NAMES[name]} per strand"
        findings.add(SYMBOLS[name], label, power, "kW", formula, reference=ANSI, confirmed=not is_estimate)
    strands = fatigue.makers_strand_factor(chain.strands)
    findings.add("K_n", "strand factor", strands, basis="for the number of strands", reference=TSUBAKI)
    if chain.strands > max(fatigue.MORE_STRANDS):
        findings.notes.append("Strand factor: the value for 6 strands is used, which is safe.")
    governing = min(limits, key=limits.__getitem__)
    rated = limits[governing] * strands
    name = "rated power, estimated" if is_estimate else "rated power"
    findings.add("P_R", name, rated, "kW", RATED_POWER, confirmed=not is_estimate)
    if is_estimate:
        estimate = "the ANSI formulas for its pitch, reduced for its strength and width"
        template = "The rating of {} is an estimate: {}. Prefer its maker's own rating, if you have it."
        findings.notes.append(Message(template, chain.shown_name, estimate))
    caveat = ", which is an estimate" if is_estimate else ""
    check = vehicle_fatigue(power_check(CATALOGUE_POWER, governing, design, rated, caveat), drive)
    findings.loads.append(
        unless_doubtful(check, range_doubts(drive), Message("use `method = csn` or `method = din`"))
    )
    add_pulls(findings, drive)
    add_breaking_guard(findings, drive)
    add_cz_life(findings, drive)
    if duty.life:
        findings.loads.append(_life_check(drive, findings.life, duty.life))


def _life_check(drive: RatedDrive, life: WearLife | None, required: float) -> Check:
    """Check the wear life. Beyond the tables it is only an upper bound, which can fail but cannot pass."""
    if life is None:
        return WEAR_LIFE.not_checked("the chain runs faster than the wear tables cover", _MEASURE)
    check = WEAR_LIFE.at_least(life.hours, required, "by ČSN 01 4809, against the required life", STRONGER)
    if doubts := joined("; ", life.doubts):
        check = assuming(check, "an extrapolated life: " + doubts, _MEASURE)
    check = vehicle_wear(check, drive, exponent=1)
    reason = beyond_the_tables(drive)
    return WEAR_LIFE.not_checked(reason, _MEASURE) if reason and check.status != "fail" else check
