"""Finds the values that cure a fault and break nothing else, by building the design again with each."""

import math
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from sprocketgen.core import (
    INCH,
    MOST_OPTIONS,
    AdjustableError,
    Changes,
    Check,
    InputError,
    Lever,
    Options,
    Sweep,
    Units,
)
from sprocketgen.core.inputs.quantities import WithUnit

# Builds the design with some fields changed, and gives its checks. It may raise InputError.
Build = Callable[[Changes], Sequence[Check]]
Fault = Check | InputError
_Outcome = Sequence[Check] | InputError
_Goal = Callable[[_Outcome], bool]

_SEVERITY = {"pass": 0, "not checked": 1, "warn": 1, "fail": 2}
_MOST_FIXES, _MOST_TOGETHER = 2, 4
# No stride of a sweep is longer than this share of its range.
_LONGEST_STRIDE = 1 / 10


@dataclass(frozen=True)
class Setting:
    """A new value for one field.

    Attributes:
        direction: 1 or −1 if a sweep found it as the first value that works, going up or down. Otherwise 0.
        shown_in: The unit in which to show a length. Its `value` is always in mm.
    """

    field: str
    value: object
    direction: int = 0
    shown_in: Units | None = None


_Settings = tuple[Setting, ...]


@dataclass(frozen=True)
class Fix:
    """Settings that were tried together. `harm` lists the faults that they cause, if nothing did better."""

    settings: _Settings
    harm: tuple[Fault, ...] = ()


def changes_of(settings: _Settings) -> Changes:
    return {setting.field: setting.value for setting in settings}


def _key(check: Check) -> tuple[str, str]:
    return check.id, check.wheel


def _levers(fault: Fault) -> tuple[Lever, ...]:
    if isinstance(fault, Check):
        return fault._levers
    return fault.levers if isinstance(fault, AdjustableError) else ()


def _is_cured(fault: Fault, outcome: _Outcome) -> bool:
    """Return whether a fault is gone. The refusal of another field cures a refusal, but not a check."""
    if isinstance(outcome, InputError):
        return isinstance(fault, InputError) and outcome.field != fault.field
    if isinstance(fault, InputError):
        return True
    return all(check.status in ("pass", "not checked") for check in outcome if _key(check) == _key(fault))


def _is_warning(fault: Fault) -> bool:
    return isinstance(fault, Check) and fault.status != "fail"


class Trials:
    """Searches for the fixes of one design's faults, and remembers each variant that it has built.

    `checks` are those of the design as given, and `fixed` names the fields that may not change. If the design
    `was_refused`, `checks` are those that it has without the refused value, and a new warning does not count
    as harm.
    """

    def __init__(
        self,
        build: Build,
        checks: Sequence[Check],
        units: Units,
        fixed: Collection[str],
        was_refused: bool = False,
    ) -> None:
        self._build, self._is_in_inches, self._fixed = build, units == "in", fixed
        self._severities = {_key(check): _SEVERITY[check.status] for check in checks}
        self._failures = [check for check in checks if check.status == "fail"]
        self._bearable = _SEVERITY["warn" if was_refused else "pass"]
        self._outcomes: dict[tuple[tuple[str, object], ...], _Outcome] = {}

    def fixes(self, fault: Fault) -> list[Fix]:
        """Return the best fixes that can be found for a fault.

        In order of preference, they are: single changes after which nothing fails; single changes that do no
        harm; several changes to make together; and, except for a warning, the least harmful change.
        """

        def is_clean(outcome: _Outcome) -> bool:
            return _is_cured(fault, outcome) and not self._broken(outcome)

        if found := self._whole_fixes(fault, is_clean) or self._single_fixes(fault, is_clean):
            return found
        for settings in self._lever_settings(fault, (), lambda outcome: _is_cured(fault, outcome)):
            if (together := self._completed(settings, fault)) and is_clean(self._outcome(together)):
                return [Fix(together)]
        return [] if _is_warning(fault) else self._least_harmful(fault)

    def _single_fixes(self, fault: Fault, goal: _Goal) -> list[Fix]:
        return [Fix(settings) for settings in islice(self._lever_settings(fault, (), goal), _MOST_FIXES)]

    def _whole_fixes(self, fault: Fault, is_clean: _Goal) -> list[Fix]:
        """Return single changes after which nothing fails, by this failure's levers or else by another's."""
        if _is_warning(fault) or (isinstance(fault, InputError) and self._failures):
            return []

        def is_whole(outcome: _Outcome) -> bool:
            if isinstance(outcome, InputError):
                return False
            return is_clean(outcome) and all(check.status != "fail" for check in outcome)

        for source in (fault, *(failure for failure in self._failures if failure is not fault)):
            if found := self._single_fixes(source, is_whole):
                return found
        return []

    def _least_harmful(self, fault: Fault) -> list[Fix]:
        """Return a change that trades a failure for warnings. Anything is better than a refusal."""

        def is_bearable(outcome: _Outcome) -> bool:
            only_warns = all(map(_is_warning, self._broken(outcome)))
            return _is_cured(fault, outcome) and (only_warns or isinstance(fault, InputError))

        settings = next(self._lever_settings(fault, (), is_bearable), None)
        return [Fix(settings, tuple(self._broken(self._outcome(settings))))] if settings else []

    def _completed(self, settings: _Settings, fault: Fault) -> _Settings | None:
        """Add settings that mend, one by one, what the first ones break. Return None if that fails."""
        mended = [fault]

        def holds(outcome: _Outcome) -> bool:
            return all(_is_cured(earlier, outcome) for earlier in mended)

        while broken := self._broken(self._outcome(settings)):
            mended.append(broken[0])
            further = next(self._lever_settings(broken[0], settings, holds), None)
            if further is None or len(further) > _MOST_TOGETHER:
                return None
            settings = further
        return settings

    def _broken(self, outcome: _Outcome) -> list[Fault]:
        """Return the faults of a variant that are worse than in the design as given."""
        if isinstance(outcome, InputError):
            return [outcome]
        faults = [check for check in outcome if _SEVERITY[check.status] > self._bearable]
        return [check for check in faults if _SEVERITY[check.status] > self._severities.get(_key(check), 0)]

    def _outcome(self, settings: _Settings) -> _Outcome:
        key = tuple(changes_of(settings).items())
        if key not in self._outcomes:
            try:
                self._outcomes[key] = self._build(changes_of(settings))
            except InputError as error:
                self._outcomes[key] = error
        return self._outcomes[key]

    def _lever_settings(self, fault: Fault, before: _Settings, goal: _Goal) -> Iterator[_Settings]:
        """Yield `before` with the settings of each lever that reaches the goal. A field is offered once."""
        taken = {*self._fixed, *changes_of(before)}
        for lever in _levers(fault):
            if isinstance(lever, Options):
                settings = self._listed(lever, before, goal, taken)
            else:
                settings = None if lever.field in taken else self._nearest(lever, before, fault, goal)
            if settings:
                taken |= set(changes_of(settings))
                yield settings

    def _listed(self, lever: Options, before: _Settings, goal: _Goal, taken: set[str]) -> _Settings | None:
        """Add the first of a lever's options that reaches the goal and changes no field that is `taken`."""
        for changes in islice(lever.changes(), MOST_OPTIONS):
            settings = (*before, *(self._setting(field, value, lever) for field, value in changes.items()))
            if taken.isdisjoint(changes) and goal(self._outcome(settings)):
                return settings
        return None

    def _setting(self, field: str, value: Any, lever: Options) -> Setting:
        if field not in lever.lengths:
            return Setting(field, value)
        if not self._is_in_inches:
            return Setting(field, float(value), shown_in="mm")
        return Setting(field, WithUnit(round(round(value / INCH, 4) * INCH, 9)), shown_in="in")

    def _nearest(self, sweep: Sweep, before: _Settings, fault: Fault, goal: _Goal) -> _Settings | None:
        """Add the first value of a sweep that reaches the goal.

        The search first finds where the fault ends. The values that also reach the goal may be a narrow range
        that starts there, which long strides would miss.
        """
        is_in_inches = sweep.inch_step is not None and (self._is_in_inches or sweep.prefers_inches)
        step = INCH * (sweep.inch_step or 0) if is_in_inches else sweep.step
        unit: Units | None = "in" if is_in_inches else None if sweep.inch_step is None else "mm"
        sign = 1 if sweep.end > sweep.start else -1
        origin, last = (math.floor(sign * value / step + 1e-6) for value in (sweep.start, sweep.end))

        def settings(index: int) -> _Settings:
            value = round(sign * index * step, 9) + 0.0
            if is_in_inches:
                value = WithUnit(value)
            elif sweep.inch_step is None and value.is_integer():
                value = int(value)
            return (*before, Setting(sweep.field, value, sign, unit))

        cured = _first(lambda index: _is_cured(fault, self._outcome(settings(index))), origin, last)
        if cured is None:
            return None
        reached = _first(lambda index: goal(self._outcome(settings(index))), cured - 1, last)
        return None if reached is None else settings(reached)


def _first(holds: Callable[[int], bool], after: int, last: int) -> int | None:
    """Return the first index from `after` + 1 to `last` that holds, by growing strides and then bisection.

    >>> _first(lambda index: 40 <= index < 60, 0, 100), _first(lambda index: False, 0, 100)
    (40, None)
    """
    longest, stride = max(round((last - after) * _LONGEST_STRIDE), 1), 1
    while after < last:
        index = min(after + stride, last)
        if holds(index):
            while index - after > 1:
                middle = (after + index) // 2
                after, index = (after, middle) if holds(middle) else (middle, index)
            return index
        after, stride = index, min(3 * stride, longest)
    return None
