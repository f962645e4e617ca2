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
    subject_text,
    unit_size,
)
from sprocketgen.parts.remedies.trials import Build, Fault, Fix, Setting, Trials, changes_of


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
    return replace(check, remedy=_remedy(fixes, check.remedy), fixes=_values(fixes), _levers=())


def _values(fixes: list[Fix]) -> tuple[dict[str, object], ...]:
    """Return the changes of those fixes that do no harm."""
    return tuple(changes_of(fix.settings) for fix in fixes if not fix.harm)


def _remedy(fixes: list[Fix], advice: str) -> str:
    """Describe the fixes, or give the `advice` if there are none."""
    if not fixes:
        return Message("no single change fixes this; {}", advice)
    best = fixes[0]
    if best.harm:
        return Message("{}, but then {}", _instruction(best), _harm_text(best.harm))
    if len(best.settings) > 1 and any(setting.direction for setting in best.settings):
        return _instruction(best)
    if any(map(_leaves_out, fixes)):
        return joined(", or ", map(_instruction, fixes))
    return "use " + joined(" or ", map(_settings_text, fixes))


def _leaves_out(fix: Fix) -> bool:
    """Return whether a fix only takes one field back to its default, as None and a count of 0 do."""
    value = fix.settings[0].value
    return len(fix.settings) == 1 and (value is None or (type(value) is int and value == 0))


def _instruction(fix: Fix) -> str:
    if _leaves_out(fix):
        return Message("leave out {}", FieldRef(fix.settings[0].field))
    return "use " + _settings_text(fix)


def _settings_text(fix: Fix) -> str:
    return joined(" with ", (FieldRef(setting.field, _exact_value(setting)) for setting in fix.settings))


def _exact_value(setting: Setting) -> object:
    """Return a value exactly as it was tried, in the unit of the round number that was chosen."""
    if not (setting.shown_in and isinstance(setting.value, float)):
        return setting.value
    return Quantity(setting.value / unit_size(setting.shown_in), setting.shown_in, places=6)


def _harm_text(harm: Sequence[Fault]) -> str:
    if isinstance(harm[0], InputError):
        return Message("{} has to change too", FieldRef(harm[0].field))
    checks = [fault for fault in harm if isinstance(fault, Check)]
    outcome = "it fails on" if any(check.status == "fail" for check in checks) else "it gets a warning for"
    return Message("{} {}", outcome, joined(" and ", map(subject_text, checks)))
