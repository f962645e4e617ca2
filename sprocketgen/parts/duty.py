"""The rating of the drive that a part belongs to."""

from sprocketgen.chains.chain import Chain
from sprocketgen.errors import InputError
from sprocketgen.inputs.model import Model
from sprocketgen.parts.spec import MateFields, PartSpec
from sprocketgen.rating.drive import Drive, two_wheel_drive
from sprocketgen.rating.spec import LoadFields, LoopFields
from sprocketgen.rating.verdict import Verdict, rate_drive


def verdict_of(drive: Drive, spec: Model) -> Verdict:
    return rate_drive(drive)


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
    return verdict_of(two_wheel_drive(chain, spec, spec, *(pair[::-1] if spec.driven else pair)), spec)
