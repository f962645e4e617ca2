"""Adds the fixes that the trials find to checks and refusals, both as values and in words."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from sprocketgen.core import (
    AdjustableError,
    Check,
    FieldRef,
    InputError,
    Message,
    Quantity,
    Units,
    joined,
    listed,
    subject_text,
    unit_size,
)
from sprocketgen.core.inputs.fields import Number
from sprocketgen.parts.remedies.trials import Build, Fault, Fix, Setting, Trials, changes_of
from sprocketgen.parts.spec import PartSpec


def with_remedies(
    checks: Sequence[Check], build: Build, units: Units, fixed: Collection[str] = ()
) -> tuple[Check, ...]:
    """Return the checks, with a tried remedy for each fault that has levers. `fixed` fields do not change."""
    trials = Trials(build, checks, units, fixed)
    return tuple(_remedied(check, trials.fixes(check)) if check._levers else check for check in checks)


def remedied_refusal(
    error: AdjustableError, build: Build, units: Units, fixed: Collection[str] = ()
) -> InputError:
    """Return the error with a tried remedy. `fixed` fields do not change."""
    # Faults that the design has even without the refused value are not a remedy's doing.
    try:
        without = build({error.field: None})
    except InputError:
        without = ()
    fixes = Trials(build, without, units, fixed, was_refused=True).fixes(error)
    refusal = InputError(error.field, error.cause + "; " + _remedy(fixes, error.advice))
    refusal.fixes = _values(fixes)
    return refusal


def _remedied(check: Check, fixes: list[Fix]) -> Check:
    remedy = _remedy(fixes, check.remedy)
    if not fixes and check.status == "fail":
        remedy += "; more than one change may be needed"
    return replace(check, remedy=remedy, fixes=_values(fixes), _levers=())


def _values(fixes: list[Fix]) -> tuple[dict[str, object], ...]:
    """Return the changes of those fixes that do no harm."""
    return tuple(changes_of(fix.settings) for fix in fixes if not fix.harm)


def _remedy(fixes: list[Fix], advice: str) -> str:
    """Describe the fixes, or give the `advice` if there are none."""
    if not fixes:
        return advice
    best = fixes[0]
    if best.harm:
        return Message("{}, {}", _instruction(best), _harm_text(best.harm))
    if len(best.settings) > 1 and any(setting.direction for setting in best.settings):
        return _instruction(best)
    if all(len(fix.settings) == 1 and _verb(fix) == "use" for fix in fixes):
        return "use " + joined(" or ", (_field_ref(fix.settings[0]) for fix in fixes))
    return joined(", or ", map(_instruction, fixes))


def _verb(fix: Fix) -> str:
    """Return the verb that suits a fix. None and a count of 0 take a field back to its default."""
    value = fix.settings[0].value
    if len(fix.settings) == 1 and (value is None or (type(value) is int and value == 0)):
        return "leave out"
    return "add" if value is True else "use"


def _instruction(fix: Fix) -> str:
    if _verb(fix) == "leave out":
        return Message("leave out {}", FieldRef(fix.settings[0].field))
    first, *others = map(_field_ref, fix.settings)
    return joined(" together with ", [Message("{} {}", _verb(fix), first), listed(others)])


def _field_ref(setting: Setting) -> FieldRef:
    """Return a setting exactly as it was tried, in the unit of the round number that was chosen."""
    field, value = setting.field, setting.value
    if setting.shown_in and isinstance(value, float):
        value = Quantity(value / unit_size(setting.shown_in), setting.shown_in, places=6)
    elif isinstance(value, int | float) and _is_angle(field):
        value = Quantity(value, "°", places=6)
    return FieldRef(field, value)


def _is_angle(field: str) -> bool:
    rule = PartSpec.rule(field) if field in PartSpec.model_fields else None
    return isinstance(rule, Number) and rule.kind.unit == "°"


def _harm_text(harm: Sequence[Fault]) -> str:
    """Say what a fix costs. Warnings are left out if a check fails too."""
    if isinstance(harm[0], InputError):
        return Message("and change {} to suit", FieldRef(harm[0].field))
    checks = [fault for fault in harm if isinstance(fault, Check)]
    if failures := [subject_text(check) for check in checks if check.status == "fail"]:
        noun = "check" if len(failures) == 1 else "checks"
        return Message("but that fails the {} of {}", noun, listed(failures))
    return Message("but that gives a warning about {}", listed([subject_text(check) for check in checks]))
