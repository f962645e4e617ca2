"""The verdict on a set of checks, in the words that every output uses."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from sprocketgen.core.checks import Check, Criterion, bare_name
from sprocketgen.core.faults import fault_text, further_detail, is_told_by_figures
from sprocketgen.core.messages import Message, capitalised, joined, listed, rendered
from sprocketgen.core.units import Units

BLANK = Criterion("blank", "blank", "bore", "bore", subject="the bore")
"""Marks a sprocket that has no bore. It always passes."""

# From the worst status down: the verdict that it gives, and the heading under which such checks are listed.
_VERDICTS = {
    "fail": ("fail", "Failed"),
    "not checked": ("incomplete", "Not checked"),
    "warn": ("warn", "Warning"),
}


def overall_status(checks: Iterable[Check]) -> str:
    """Return the worst result: fail, incomplete (something is not checked), warn or pass."""
    found = {check.status for check in checks}
    return next((verdict for status, (verdict, _) in _VERDICTS.items() if status in found), "pass")


def verdict_text(checks: Sequence[Check], units: Units = "mm") -> str:
    """Return the overall status, followed by its causes.

    >>> ratio = Criterion("ratio", "ratio", unit="", severity="warn", subject="the ratio")
    >>> verdict_text([ratio.at_most(8, 7, "", ""), Check("b", "pass")])
    'warn. Warning: the ratio is 8; at most 7 is recommended.'
    """
    return " ".join([f"{overall_status(checks)}.", *verdict_causes(checks, units)])


def faults_in(checks: Iterable[Check]) -> list[Check]:
    """Return the checks that do not pass, the worst first."""
    faults = (check for check in checks if check.status != "pass")
    return sorted(faults, key=lambda check: list(_VERDICTS).index(check.status))


def merged_faults(checks: Iterable[Check]) -> list[Check]:
    """Return `faults_in`, with one check for a fault that several sprockets have alike."""
    groups: dict[Check, list[str]] = {}
    for check in faults_in(checks):
        alike = replace(check, name=bare_name(check), wheel="")
        groups.setdefault(alike, []).append(check.wheel)
    return [replace(check, wheel=str(listed(labels))) for check, labels in groups.items()]


def verdict_causes(checks: Sequence[Check], units: Units = "mm") -> list[str]:
    """Return a sentence for each fault, without its remedy, and one for each sprocket that is a blank."""
    faults = (Message("{}: {}.", fault_heading(check), fault_text(check)) for check in faults_in(checks))
    sentences = list(dict.fromkeys(rendered(fault, units) for fault in faults))
    for wheel in dict.fromkeys(check.wheel for check in checks if check.id == BLANK.id):
        subject = f'The sprocket "{wheel}"' if wheel else "It"
        sentences.append(f"{subject} is a blank, with no bore.")
    return sentences


def not_rated_text(things: Sequence[str]) -> str:
    """Return the sentence that lists what a rating leaves out, or nothing."""
    return Message("Not rated: {}.", joined("; ", things)) if things else ""


def cautions(checks: Iterable[Check], units: Units = "mm") -> list[str]:
    """Return the `problem_text` of each check that warns or was not made."""
    return [problem_text(check, units) for check in checks if check.status in ("warn", "not checked")]


def failure_text(checks: Iterable[Check], units: Units = "mm") -> str:
    """Return the `problem_text` of each check that fails, as one text. It is empty if none fails."""
    return " ".join(problem_text(check, units) for check in checks if check.status == "fail")


def problem_text(check: Check, units: Units = "mm", *, with_remedy: bool = True) -> str:
    """Return sentences that say what is wrong and what to change.

    >>> ratio = Criterion("ratio", "ratio", unit="", severity="warn")
    >>> problem_text(ratio.at_most(8, 7, "large over small", "use two stages"))
    'Warning: the ratio is 8; at most 7 is recommended. Use two stages.'
    """
    return f"{fault_heading(check)}: {rendered(problem_body(check, with_remedy=with_remedy), units)}"


def problem_body(check: Check, *, with_remedy: bool = True) -> str:
    """Return the `problem_text` without its heading."""
    # Where the figures show the fault, the detail only says how they were measured.
    sentences = [fault_text(check), "" if is_told_by_figures(check) else further_detail(check)]
    if check.status == "not checked":
        sentences = [joined(", because ", sentences)]
    if with_remedy:
        sentences.append(check.remedy)
    return joined(". ", [sentences[0], *map(capitalised, sentences[1:])]) + "."


def fault_heading(check: Check) -> str:
    """Return "Failed", "Warning" or "Not checked"."""
    return _VERDICTS[check.status][1]
