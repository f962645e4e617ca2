"""Bare lengths: those given without a unit. They are mm even with `units in`, so inch users are warned."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from sprocketgen.core import Check, Criterion, InputError, field_label, mm, problem_of
from sprocketgen.core.inputs.fields import Number
from sprocketgen.core.inputs.model import Model
from sprocketgen.core.inputs.quantities import LENGTH, WithUnit, is_inch_size

BARE_LENGTH = Criterion(
    "bare_length",
    "sizes without a unit",
    severity="warn",
    fault="a size without a unit may have been meant in inches",
)
"""A length without a unit is always read as mm, even when the output is in inches. In that case this check
warns about the length if, read as inches, it would be less than twice the size of the sprocket. The limit is
a rule of thumb."""


def bare_lengths(model: type[Model], fields: Mapping[str, Any], units: str | None) -> dict[str, float]:
    """Return the validated lengths, by field, that an inch user gave without a unit.

    A length such as 19.05, which is clearly an inch size in mm, is left out.
    """
    if units != "in":
        return {}
    return {
        name: value
        for name, value in fields.items()
        if isinstance(rule := model.rule(name), Number)
        and rule.kind is LENGTH
        and value
        and not isinstance(value, WithUnit)
        and not is_inch_size(abs(value))
    }


def _unit_advice(value: float) -> str:
    return f"write {value:g}in for inches, or {value:g}mm for millimetres"


def inch_hint(lengths: Mapping[str, float], at_fault: str = "") -> str:
    """Return a sentence to append to an error, which says that a bare length was read as mm.

    It names the field `at_fault` if that is bare, and otherwise the shortest. It is empty if no length is
    bare.
    """
    if not lengths:
        return ""
    name = at_fault if at_fault in lengths else min(lengths, key=lambda field: abs(lengths[field]))
    return f". The {field_label(name)} has no unit, so it is read as mm; {_unit_advice(lengths[name])}"


@contextmanager
def with_inch_hint(lengths: Mapping[str, float]) -> Iterator[None]:
    """Add the `inch_hint` to any InputError that is raised in this block.

    A size that was meant in inches often causes an error in another field first.
    """
    try:
        yield
    except InputError as error:
        if not lengths:
            raise
        hinted = InputError(error.field, problem_of(error) + inch_hint(lengths, error.field))
        hinted.fixes = error.fixes
        raise hinted from None


def unit_checks(doubtful: Mapping[str, float], criterion: Criterion = BARE_LENGTH) -> list[Check]:
    """Return one warning that lists the bare lengths which may have been meant in inches, if any."""
    if not doubtful:
        return []
    detail = "; ".join(
        f"the {field_label(name)} is read as {mm(size)} ({mm(size).in_units('in')})"
        for name, size in doubtful.items()
    )
    name, value = next(iter(doubtful.items()))
    return [criterion.variant(field=name).result("warn", detail, _unit_advice(value))]
