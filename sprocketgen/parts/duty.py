"""The rating of the drive that a part belongs to."""

from dataclasses import replace

from sprocketgen.chains.chain import Chain
from sprocketgen.chains.silent import SilentChain
from sprocketgen.errors import InputError
from sprocketgen.meshing.gear_tooth import gear_tooth
from sprocketgen.parts.materials import is_steel
from sprocketgen.parts.spec import MateFields, PartSpec, SilentToothFields
from sprocketgen.parts.toothing import build_toothing
from sprocketgen.rating.drive import Drive, two_wheel_drive
from sprocketgen.rating.findings import Findings, guarded
from sprocketgen.rating.silent import BENDING_LIMIT, rate_silent
from sprocketgen.rating.spec import LoadFields, LoopFields, SilentLoadFields
from sprocketgen.rating.verdict import Verdict, rate_drive
from sprocketgen.records import Check, at_most
from sprocketgen.teeth.silent import SilentToothing


def verdict_of(drive: Drive, small_wheel: PartSpec) -> Verdict:
    """A silent chain's rating rests on the small wheel's teeth; a roller chain's needs their count only."""
    if not isinstance(drive.chain, SilentChain):
        for model, spec in ((SilentLoadFields, drive.duty), (SilentToothFields, small_wheel)):
            spec.refuse(tuple(model.model_fields), "belongs to a silent chain; leave it out")
        verdict = rate_drive(drive)
        return replace(verdict, advice=(*verdict.advice, *_unusual_teeth(small_wheel, drive.chain)))
    drive.duty.refuse(("method", "life", "daily_hours"), "belongs to a roller chain; leave it out")
    toothing = build_toothing(small_wheel)
    assert isinstance(toothing, SilentToothing)

    def method(drive: Drive, found: Findings) -> None:
        tooth = gear_tooth(toothing) if toothing.wheel.standard == "involute" else None
        pull = rate_silent(drive, found, toothing.wheel.chain, tooth, is_steel(small_wheel.material))
        if drive.duty.fem:
            _add_plate_stress(found, drive, toothing, pull)
        else:
            found.notes.append("Set fem to have the plate's own stress checked too.")

    return rate_drive(drive, method)


def _unusual_teeth(spec: PartSpec, chain: Chain) -> list[Check]:
    is_thin = (
        spec.tooth_width is not None and chain.strands == 1 and spec.tooth_width < 0.8 * chain.running_width
    )
    if not is_thin and is_steel(spec.material):
        return []
    detail = "the methods rate the chain alone, on steel teeth of the standard's width"
    return [
        Check(
            "teeth are as rated",
            "warn",
            unit="",
            detail=detail,
            remedy="check these teeth's strength and wear yourself",
        )
    ]


def _add_plate_stress(found: Findings, drive: Drive, toothing: SilentToothing, pull: float) -> None:
    from sprocketgen.meshing.plate_stress import plate_stress

    chain = toothing.wheel.chain
    found.stress = plate_stress(toothing.wheel.plate, chain.plate_thickness, pull)
    is_known = chain.is_confirmed("pin") and chain.is_confirmed("plate_thickness")
    peak = max(
        found.add(
            f"sigma_P{number}",
            f"plate's tension {name}",
            float(stress.max()),
            "MPa",
            "plane-stress FEM",
            is_known,
        )
        for number, (name, stress) in enumerate(found.stress.cases.items(), 1)
    )
    limit = dict(drive.duty.factors).get("sigma_Flim", BENDING_LIMIT)
    detail = "under the nominal pull, against the bending fatigue limit"
    check = at_most("plate stress", peak, limit, detail, "use a wider lacing or a larger pitch", unit="MPa")
    found.loads.append(
        guarded(check, ["" if is_known else "the plate is assumed; give pin and plate_thickness"])
    )


def part_verdict(spec: PartSpec, chain: Chain) -> Verdict | None:
    """None if the spec has no duty."""
    fields = {*LoadFields.model_fields, *LoopFields.model_fields, *MateFields.model_fields}
    if not fields & set(spec.given()):
        return None
    spec.require(("mate_teeth",), "a duty needs the teeth of the other wheel, as 57")
    if spec.teeth % 1:
        raise InputError(
            "teeth", f"a duty needs a whole number; give {int(spec.teeth)}, or leave the duty out"
        )
    pair = (int(spec.teeth), spec.mate_teeth or 0)
    drive = two_wheel_drive(chain, spec, spec, *(pair[::-1] if spec.driven else pair))
    if drive.small == spec.teeth:
        return verdict_of(drive, spec)
    own_choices = dict.fromkeys((*SilentToothFields.model_fields, "tip_diameter"))
    return verdict_of(drive, spec.changed(teeth=drive.small, **own_choices))
