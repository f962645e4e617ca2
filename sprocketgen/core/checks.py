"""A `Criterion` declares a check, and a `Check` is its result for one design."""

import dataclasses
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass, replace
from typing import Any, Literal, Self

from sprocketgen.core.dimensions import converted, record_unit
from sprocketgen.core.levers import Changes, Lever
from sprocketgen.core.messages import rendered
from sprocketgen.core.steps import Step
from sprocketgen.core.units import Units

Status = Literal["pass", "warn", "fail", "not checked"]


@dataclass(frozen=True)
class Check:
    """The result of one check.

    Attributes:
        name: What is checked, in words. Wording may change between releases.
        status: "pass", "warn", "fail" or "not checked".
        measured: The value that was found, in `unit`, if the check measures one.
        limit: The value that it is compared with.
        margin: How far `measured` is on the good side of `limit`. It is negative for a fault.
        unit: A metric unit, unless the record came from `in_units`.
        detail: How the value was measured, or why it could not be.
        remedy: What to change, in words.
        id: The name for programs, which never changes.
        field: The input that is at fault.
        place: The feature of the part, such as "bore".
        wheel: The name of the sprocket, in a drive.
        fixes: Sets of fields and metric values that cure the fault. The design was built again with each.
    """

    name: str
    status: Status
    measured: float | None = None
    limit: float | None = None
    margin: float | None = None
    unit: str = "mm"
    detail: str = ""
    remedy: str = ""
    id: str = ""
    field: str | None = None
    place: str = ""
    wheel: str = ""
    fixes: tuple[Changes, ...] = dataclasses.field(default=(), hash=False)
    _levers: tuple[Lever, ...] = dataclasses.field(default=(), compare=False, repr=False)
    _criterion: "Criterion | None" = dataclasses.field(default=None, compare=False, repr=False)
    _steps: tuple[Step, ...] = dataclasses.field(default=(), compare=False, repr=False)

    def in_units(self, units: Units) -> Self:
        """Return a copy in metric or inch units.

        Args:
            units: "mm" or "in". A text that the public API returned is already a plain string, and
                stays as it is.

        Returns:
            The check with its numbers and its `unit` converted.
        """
        unit = record_unit(self.unit, units)
        return replace(
            self,
            unit=unit.label,
            measured=converted(self.measured, unit),
            limit=converted(self.limit, unit),
            margin=converted(self.margin, unit),
            detail=rendered(self.detail, units),
            remedy=rendered(self.remedy, units),
        )


@dataclass(frozen=True)
class Criterion:
    """Declares a check: its id, its unit, its severity and the words for its faults.

    Declare each one as a constant beside the code that measures it. The constant's docstring says what is
    measured and what the limit is, and becomes its entry in docs/check-list.md.

    By default a fault reads "<subject> is 1.2 mm; at least 3.2 mm is required". The three templates replace
    that sentence. They may hold {subject}, {measured}, {limit}, {depth} (how far below zero it measures),
    {name}, {detail}, {other} and {wheel}, and may mark fields as a `Message` does.

    Attributes:
        id: The name for programs. It never changes.
        name: What is checked, as a short noun phrase for tables.
        field: The input that is at fault when it fails.
        place: The feature that it belongs to.
        wheel: The name of the sprocket, in a drive.
        unit: The metric unit of what it measures.
        severity: The status of a value beyond the limit.
        subject: What is measured, as a noun phrase. It may hold {other}, {name} and {wheel}.
        fault: The template for a value beyond the limit. If it quotes no figure, it serves for every fault.
        overlap: The template for a value below zero.
        unmeasured: The template for a fault that has no figures.
        other: What the subject is measured against, such as "the hub".
        thin_metal: Set for metal that tolerances could take below its minimum, which the drawing then
            states. The minimum is that of any "wall", or the check's own "limit".
    """

    id: str
    name: str
    field: str | None = None
    place: str = ""
    wheel: str = ""
    _: KW_ONLY
    unit: str = "mm"
    severity: Literal["warn", "fail"] = "fail"
    subject: str = ""
    fault: str = ""
    overlap: str = ""
    unmeasured: str = ""
    other: str = ""
    thin_metal: Literal["wall", "limit"] | None = None

    def variant(self, suffix: str = "", **changes: Any) -> Self:
        """Return the check for one feature or sprocket. A suffix is added to the id after a point."""
        return replace(self, id=f"{self.id}.{suffix}" if suffix else self.id, **changes)

    def result(self, status: Status, detail: str, advice: str = "", levers: Sequence[Lever] = ()) -> Check:
        """Return a result that has no figures.

        `advice` is the remedy in words, and offers no value. Values are found by trying the `levers`, so
        list first the one that the user is most free to change.
        """
        return Check(
            self.name,
            status,
            unit="",
            detail=detail,
            remedy=advice,
            id=self.id,
            field=self.field,
            place=self.place,
            wheel=self.wheel,
            _levers=tuple(levers),
            _criterion=self,
        )

    def not_checked(self, reason: str, advice: str = "") -> Check:
        """Return the result of a check that lacks the data that it needs."""
        return self.result("not checked", reason, advice)

    def at_least(
        self,
        measured: float,
        limit: float,
        detail: str,
        advice: str,
        levers: Sequence[Lever] = (),
        *,
        otherwise: Status | None = None,
        resolution: float = 1e-9,
    ) -> Check:
        """Pass if `measured` reaches `limit`. A difference under `resolution` counts as none.

        `otherwise` replaces the declared severity, for a check that only warns in some cases.
        """
        if abs(measured - limit) <= resolution:
            measured = limit
        if measured >= limit:
            check = self.result("pass", detail)
        else:
            check = self.result(otherwise or self.severity, detail, advice, levers)
        return replace(check, measured=measured, limit=limit, margin=measured - limit, unit=self.unit)

    def at_most(
        self,
        measured: float,
        limit: float,
        detail: str,
        advice: str,
        levers: Sequence[Lever] = (),
        *,
        otherwise: Status | None = None,
    ) -> Check:
        """Pass if `measured` stays within `limit`."""
        mirrored = self.at_least(-measured, -limit, detail, advice, levers, otherwise=otherwise)
        return replace(mirrored, measured=measured, limit=limit)


def with_steps(check: Check, *steps: Step) -> Check:
    """Return a check with the steps that lead to its measured value and its limit, for the report."""
    return replace(check, _steps=steps)


def steps_of(check: Check) -> tuple[Step, ...]:
    return check._steps


def bare_name(check: Check) -> str:
    """Return a check's name without the name of its sprocket, which comes first in a drive."""
    return check.name.removeprefix(f"{check.wheel}: ")


def criterion_of(check: Check) -> Criterion:
    """Return the declaration of a check. One that a program made by hand gets a declaration with no words."""
    return check._criterion or Criterion(check.id, check.name)
