"""Says in words what a check found wrong."""

from sprocketgen.core.checks import Check, Criterion, bare_name, criterion_of
from sprocketgen.core.messages import ByUnits, Message
from sprocketgen.core.numbers import format_number, places_for_digits, unit_in_words, with_unit

_MOST_EXTRA_PLACES = 9


def subject_text(check: Check) -> str:
    """Return what the check is about, as a noun phrase."""
    template = _subject(criterion_of(check))
    subject, where = _filled(template, check), _where(template, check)
    return Message("{} ({})", subject, where) if where else subject


def fault_text(check: Check) -> str:
    """Return a clause that says what is wrong. For a check that was not made, it is just the subject.

    >>> wall = Criterion("bore_wall", "wall at the bore", subject="the wall at the bore")
    >>> fault_text(wall.at_least(1.21, 3.175, "", ""))
    'the wall at the bore is 1.2 mm; at least 3.2 mm is required'
    """
    if check.status == "not checked":
        return subject_text(check)
    template = _template(check, criterion_of(check))
    fault, where = _filled(template, check), _where(template, check)
    return Message("{}: {}", where, fault) if where else fault


def is_told_by_figures(check: Check) -> bool:
    """Return whether the figures show the fault. If they do not, only the check's `detail` does."""
    return check.margin is not None and check.margin < 0


def further_detail(check: Check) -> str:
    """Return the check's detail, unless its fault text quotes that already."""
    return "" if "{detail}" in _unmeasured(criterion_of(check)) else check.detail


def _subject(criterion: Criterion) -> str:
    return criterion.subject or "the {name}"


def _unmeasured(criterion: Criterion) -> str:
    has_figures = "{measured}" in criterion.fault or "{limit}" in criterion.fault
    if criterion.unmeasured or (criterion.fault and not has_figures):
        return criterion.unmeasured or criterion.fault
    return f"{_subject(criterion)} is not acceptable"


def _template(check: Check, criterion: Criterion) -> str:
    subject = _subject(criterion)
    if check.measured is None or check.limit is None:
        return _unmeasured(criterion).replace("{subject}", subject)
    if not is_told_by_figures(check):
        return f"{subject} passes, but not for certain"
    if template := (criterion.overlap if check.measured < 0 else "") or criterion.fault:
        return template.replace("{subject}", subject)
    bound = "at least" if check.measured < check.limit else "at most"
    demand = "recommended" if check.status != "fail" else "required" if bound == "at least" else "allowed"
    return f"{subject} is {{measured}}; {bound} {{limit}} is {demand}"


def _filled(template: str, check: Check) -> str:
    figures = map(ByUnits, _figures(check), _figures(check.in_units("in")))
    return Message(
        template,
        name=bare_name(check),
        detail=check.detail,
        other=criterion_of(check).other,
        wheel=check.wheel or "the sprocket",
        **dict(zip(("measured", "depth", "limit"), figures, strict=True)),
    )


def _figures(check: Check) -> list[str]:
    """Return the measured value, the same without its sign, and the limit, each with its unit."""
    measured, limit = distinct_figures(check.measured or 0.0, check.limit or 0.0, check.unit)
    unit = unit_in_words(check.unit)
    return [with_unit(figure, unit) for figure in (measured, measured.removeprefix("-"), limit)]


def _where(template: str, check: Check) -> str:
    """Name the sprocket of a drive, unless the template does."""
    return "" if "{wheel}" in template else check.wheel


def distinct_figures(measured: float, limit: float, unit: str) -> tuple[str, str]:
    """Format a value and its limit with the fewest decimals that give each two digits and tell them apart.

    >>> distinct_figures(3.16, 3.175, "mm"), distinct_figures(0.0476, 0.125, "in")
    (('3.16', '3.17'), ('0.048', '0.125'))
    """

    def figure(value: float, extra: int) -> str:
        places = 0 if abs(value) >= 100 else max(3 if unit == "in" else 1, places_for_digits(value, 2))
        return format_number(value, places=places + extra)

    for extra in range(_MOST_EXTRA_PLACES):
        first, second = figure(measured, extra), figure(limit, extra)
        if first != second or measured == limit:
            break
    return first, second
