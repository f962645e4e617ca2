"""Input that a reader did not use, although it could change the part.

Every reader uses a piece of input, refuses it, or reports it. What it reports with `UnusedInput` becomes a
warning in the verdict, and so reaches every output.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from sprocketgen.core import Check, Criterion, joined

UNUSED_INPUT = Criterion("unused_input", "unused input", severity="warn", fault="{detail}")
"""Warns when a word in a name, a cell in a table or a loop in a DXF file was not used, although it could have
changed the part. The suffix of the id is the name of the field, or `row` for a row of a table."""


@dataclass(frozen=True)
class UnusedInput:
    """A piece of unused input. `problem` says what was left out of `field`, and `advice` what to do."""

    field: str
    problem: str
    advice: str


def unused_input_checks(unused: Iterable[UnusedInput]) -> list[Check]:
    """Return one warning for each field that has unused input."""
    by_field: dict[str, list[UnusedInput]] = {}
    for item in unused:
        by_field.setdefault(item.field, []).append(item)
    checks = []
    for field, items in by_field.items():
        problems = joined("; ", dict.fromkeys(item.problem for item in items))
        advice = joined("; ", dict.fromkeys(item.advice for item in items))
        checks.append(UNUSED_INPUT.variant(field, field=field).result("warn", problems, advice))
    return checks
