"""The rating method for silent chains, by equations 13 to 23 of the thesis."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from sprocketgen.chains.silent.names import SilentChain
from sprocketgen.core import Criterion, Message, Quantity, mm
from sprocketgen.rating.assessment import Assessment, rate_drive
from sprocketgen.rating.breaking import add_breaking_safeties, add_pulls, shock_factor
from sprocketgen.rating.calculation import Section
from sprocketgen.rating.drive import RatedDrive
from sprocketgen.rating.estimates import Estimate
from sprocketgen.rating.findings import Findings, PlateStress, assuming, unless_doubtful
from sprocketgen.rating.mechanics import joint_pressure
from sprocketgen.rating.methods.wear import JOINT_PRESSURE
from sprocketgen.rating.references import THESIS
from sprocketgen.rating.silent.gear import BENDING_LIMIT, WIDER, RatedGear, rate_teeth

PLATE_STRESS = Criterion("plate_stress", "stress in the link plates", "lacing", "chain", unit="MPa")
"""With `fem`, the highest tensile stress in a silent chain's link plate, against the fatigue limit
`sigma_Plim` in `factors`. Without that factor, the bending fatigue limit of the sprocket is assumed, and a
pass becomes a warning."""


def rate_silent_drive(
    drive: RatedDrive,
    chain: SilentChain,
    sprockets: Sequence[RatedGear],
    notes: Sequence[str] = (),
    plate_stress: Callable[[float], PlateStress] | None = None,
) -> Assessment:
    """Rate a silent chain and the teeth of its `sprockets`, of which the first must be the small one.

    `notes` are added to the rating's own. If `plate_stress` is given, it analyses one plate under a pull in
    N, and that stress is checked too.
    """
    if drive.line_mass is None and chain.mass_bound:
        mass = Estimate(chain.mass_bound, "high estimate, as for a solid steel bar", 0.0)
        drive = replace(drive, estimates={"chain_mass": mass})

    def method(drive: RatedDrive, findings: Findings) -> None:
        plate_pull = _rate(drive, findings, chain, sprockets)
        findings.notes += notes
        if plate_stress:
            add_plate_stress(findings, drive, chain, plate_stress(plate_pull))

    return rate_drive(drive, method)


def _rate(drive: RatedDrive, findings: Findings, chain: SilentChain, sprockets: Sequence[RatedGear]) -> float:
    """Record the pulls, check the chain and the teeth, and return the pull on one plate in N."""
    add_pulls(findings, drive, ("F", "F_e"))
    add_breaking_safeties(findings, drive, shock_factor(drive.duty))
    is_known = chain.is_confirmed("lacing") and chain.is_confirmed("plate_thickness")
    doubt = (
        ""
        if is_known
        else Message(
            "the number and thickness of the plates are unknown; give `lacing` and `plate_thickness`"
        )
    )
    terms = {"plates per link": Quantity(min(chain.lacing), ""), "plate thickness": mm(chain.plate_thickness)}
    add = partial(findings.add, terms=terms, reference=THESIS, confirmed=is_known, section=Section.PLATES)
    formula = "{plates per link} × {plate thickness}"
    add("b_e", "width of the loaded plates", chain.loaded_width, "mm", formula, place="equation 18")
    _add_joint_pressure(findings, drive, chain, doubt)
    rate_teeth(drive, findings, sprockets, chain.loaded_width, doubt)
    plate_pull = drive.total_pull / min(chain.lacing)
    return add("F_1", "pull on one plate", plate_pull, "N", "{F_t} / {plates per link}", place="equation 36")


def _add_joint_pressure(findings: Findings, drive: RatedDrive, chain: SilentChain, lacing_doubt: str) -> None:
    pin_doubt = "" if chain.is_confirmed("pin") else Message("the pin diameter is assumed; give `pin`")
    doubts = [] if drive.duty.bearing_area else [lacing_doubt, pin_doubt]
    pressure = joint_pressure(drive.total_pull, drive.duty.bearing_area or chain.total_bearing_area)
    findings.section = Section.PLATES
    findings.add("p_1", JOINT_PRESSURE.name, pressure, "MPa", "{F_t} / {S}", confirmed=not any(doubts))
    if limit := drive.duty.pressure_limit:
        check = JOINT_PRESSURE.at_most(pressure, limit, "against the given limit", WIDER)
        findings.loads.append(unless_doubtful(check, [*doubts, drive.mass_doubt]))
    else:
        reason = "no permitted joint pressure is published for silent chains"
        advice = Message("give `pressure_limit` and `pin` from the chain's maker")
        findings.loads.append(JOINT_PRESSURE.not_checked(reason, advice))


def add_plate_stress(findings: Findings, drive: RatedDrive, chain: SilentChain, stress: PlateStress) -> None:
    """Record the greatest tension in the plate for each load case, and check the greatest of all."""
    findings.stress, findings.section = stress, Section.PLATES
    is_known = chain.is_confirmed("pin") and chain.is_confirmed("plate_thickness")
    peaks = {case: float(field.max()) for case, field in stress.cases.items()}
    for number, (case, peak) in enumerate(peaks.items(), 1):
        name, basis = f"plate stress {case}", "plane-stress finite element analysis"
        findings.add(f"sigma_P{number}", name, peak, "MPa", basis=basis, confirmed=is_known)
    given = dict(drive.duty.factors)
    limit = given.get("sigma_Plim") or given.get("sigma_Flim", BENDING_LIMIT)
    detail = "under the nominal pull, against the fatigue limit"
    check = PLATE_STRESS.at_most(max(peaks.values()), limit, detail, "use a wider lacing or a larger pitch")
    if "sigma_Plim" not in given:
        assumption = Message(
            "that the plates have the sprocket's fatigue limit of {}", Quantity(limit, "MPa")
        )
        check = assuming(check, assumption, Message("give their own fatigue limit in `factors`"))
    doubt = "" if is_known else Message("the plate is assumed; give `pin` and `plate_thickness`")
    findings.loads.append(unless_doubtful(check, [doubt]))
