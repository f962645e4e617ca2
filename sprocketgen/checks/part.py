"""Runs every check that applies to a part."""

from sprocketgen.checks.chain_fit import guides_fit, plate_checks, tooth_fits
from sprocketgen.checks.cutting import cutting_checks
from sprocketgen.checks.holes import hole_checks
from sprocketgen.checks.outline import outline_is_simple, tip_keeps_land
from sprocketgen.checks.rollers import roller_checks
from sprocketgen.checks.silent import silent_checks, with_involute_remedy
from sprocketgen.checks.walls import wall_checks
from sprocketgen.parts.part import Part
from sprocketgen.records import Check
from sprocketgen.teeth.roller import RollerToothing
from sprocketgen.teeth.silent import SilentToothing


def check_part(part: Part) -> list[Check]:
    toothing = part.toothing
    checks = [outline_is_simple(toothing.outline), tip_keeps_land(toothing)]
    if isinstance(toothing, RollerToothing):
        checks += [*roller_checks(toothing), tooth_fits(part.body, toothing.wheel.chain)]
    elif isinstance(toothing, SilentToothing):
        checks = [
            *with_involute_remedy(toothing, [*checks, *silent_checks(toothing)]),
            guides_fit(part.body, toothing.wheel.chain),
        ]
    return [*checks, *plate_checks(part), *wall_checks(part), *hole_checks(part), *cutting_checks(part)]
