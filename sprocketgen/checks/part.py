"""Runs every check that applies to a part."""

from dataclasses import replace

from sprocketgen.checks.chain_fit import guides_fit, plate_checks, tooth_fits
from sprocketgen.checks.cutting import cutting_checks
from sprocketgen.checks.holes import hole_checks
from sprocketgen.checks.outline import outline_is_simple, tip_keeps_land
from sprocketgen.checks.rollers import roller_checks
from sprocketgen.checks.silent import silent_checks, with_involute_remedy
from sprocketgen.checks.walls import wall_checks
from sprocketgen.parts.part import Part
from sprocketgen.rating.running import wear_limit
from sprocketgen.rating.verdict import Verdict
from sprocketgen.records import Check
from sprocketgen.teeth.roller import RollerToothing
from sprocketgen.teeth.silent import SilentToothing


def check_part(part: Part) -> list[Check]:
    return tooth_checks(part) + body_checks(part)


def body_checks(part: Part) -> list[Check]:
    return [*plate_checks(part), *wall_checks(part), *hole_checks(part), *cutting_checks(part)]


def tooth_checks(part: Part) -> list[Check]:
    toothing = part.toothing
    checks = [outline_is_simple(toothing.outline), tip_keeps_land(toothing)]
    if isinstance(toothing, SilentToothing):
        checks = with_involute_remedy(toothing, [*checks, *silent_checks(toothing)])
        return [*checks, guides_fit(part.body, toothing.wheel.chain)]
    assert isinstance(toothing, RollerToothing)
    worn = wear_limit(part.spec, part.chain)
    return [*checks, *roller_checks(toothing, worn), tooth_fits(part.body, toothing.wheel.chain)]


def with_tooth_faults(verdict: Verdict, teeth: float, checks: list[Check]) -> Verdict:
    """A silent chain's rating rests on the teeth's shape, so it cannot pass on teeth that do not mesh."""
    faults = [each for each in checks if each.status == "fail"]
    if verdict.method != "silent" or not faults:
        return verdict
    detail = f"the wheel of {teeth:g} teeth fails: {'; '.join(each.name for each in faults)}"
    check = Check("fit of the teeth", "fail", unit="", detail=detail, remedy=faults[0].remedy)
    return replace(verdict, loads=(check, *verdict.loads))
