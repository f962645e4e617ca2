"""The grades of bolts, and the check of their strength in shear."""

import math
import re
from collections.abc import Sequence
from typing import Any

from sprocketgen.core import Check, Criterion, Formula, Lever, Message, Options, Step, mm, with_steps
from sprocketgen.core.inputs.fields import Choice
from sprocketgen.core.inputs.quantities import is_inch_size
from sprocketgen.mounts.threads import largest_thread
from sprocketgen.rating.strength.references import EN_1993_1_8
from sprocketgen.rating.strength.stresses import BOLT_IN_HOLE, bolt_shear, mpa

# By grade: the nominal tensile strength in MPa, from ISO 898-1, ISO 3506-1 and SAE J429 (at the larger
# sizes), and the share of it that EN 1993-1-8 allows in shear through the thread. The grades which that
# standard does not list take its lower share.
_GRADES = {
    "4.6": (400, 0.6),
    "4.8": (400, 0.5),
    "5.6": (500, 0.6),
    "5.8": (500, 0.5),
    "6.8": (600, 0.5),
    "8.8": (800, 0.6),
    "9.8": (900, 0.5),
    "10.9": (1000, 0.5),
    "12.9": (1200, 0.5),
    "A2-70": (700, 0.5),
    "A2-80": (800, 0.5),
    "A4-70": (700, 0.5),
    "A4-80": (800, 0.5),
    "SAE 2": (414, 0.5),
    "SAE 5": (724, 0.5),
    "SAE 8": (1034, 0.5),
}
_PARTIAL_FACTOR = 1.25
_WEAKEST, _STRONGEST = "4.8", "12.9"

BOLT_SHEAR = Criterion("bolt_shear", "shear stress in the bolts", "bolt_grade", "bolts", unit="MPa")
"""The shear stress in the thread of the largest standard bolt that fits the hole must not exceed what
EN 1993-1-8 allows for `bolt_grade`. If no grade is given, the check warns above 160 MPa (grade 4.8) and fails
above 480 MPa (grade 12.9). It only warns if a key, spline, bush or stronger bolt circle can carry the torque
instead."""


class _BoltGrade(Choice):
    def parse(self, value: Any) -> str:
        text = re.sub(r"(?i)^(class|grade) ?(?=\d+[.,]\d)", "", str(value).strip()).replace(",", ".")
        return super().parse(re.sub(r"(?i)^(sae )?(grade|gr\.?) ?", "SAE ", text))


BOLT_GRADES = _BoltGrade(tuple(_GRADES))


def shear_limit(grade: str) -> Step:
    """Return the design shear stress α f_ub / γ_M2 of EN 1993-1-8, table 3.4, in MPa.

    >>> shear_limit("8.8").result.value
    384.0
    """
    tensile, share = _GRADES[grade]
    template = "{shear factor} × {bolt tensile strength} / {partial factor}"
    formula = Formula(template, share, mpa(tensile), _PARTIAL_FACTOR)
    limit = mpa(share * tensile / _PARTIAL_FACTOR)
    return Step("permitted shear stress", limit, formula, reference=EN_1993_1_8, place="Table 3.4")


def bolt_for(hole: float, grade: str | None) -> tuple[str, float]:
    """Return the largest usual bolt that passes a hole, and the stress area of its thread in mm².

    >>> [(name, round(area, 1)) for name, area in (bolt_for(5.5, None), bolt_for(9, "8.8"))]
    [('M5', 14.2), ('M8', 36.6)]
    """
    is_inch = grade.startswith("SAE") if grade else is_inch_size(hole)
    bolt = largest_thread(hole + 1e-9, "in" if is_inch else "mm")
    if bolt is None or bolt.diameter < 0.75 * hole:
        # A coarse thread has about three quarters of its shank's area.
        return Message("Ø{}", mm(BOLT_IN_HOLE * hole, 1)), 0.75 * math.pi / 4 * (BOLT_IN_HOLE * hole) ** 2
    # ISO 898-1 and ASME B1.1.
    diameter = bolt.diameter - (0.9743 if is_inch else 0.9382) * bolt.pitch
    return bolt.name, math.pi / 4 * diameter**2


def bolt_shear_check(
    criterion: Criterion,
    force: Step,
    hole: float,
    grade: str | None,
    levers: Sequence[Lever],
    may_fail: bool,
) -> Check:
    """Check the bolts. Without a grade, pass what the weakest carry, and fail what the strongest do not."""
    name, area = bolt_for(hole, grade)
    shear = bolt_shear(force, area)
    breaks = shear.result.value > shear_limit(grade or _STRONGEST).result.value
    judged = grade or (_STRONGEST if breaks else _WEAKEST)
    limit = shear_limit(judged)
    detail = (
        "the shear in the thread of {} bolts, with no friction; the limit is for grade {}, by EN 1993-1-8"
    )
    check = criterion.at_most(
        shear.result.value,
        limit.result.value,
        Message(detail, name, judged),
        "use more or larger bolts, or a larger bolt circle",
        (Options.of("bolt_grade", "8.8", "10.9", _STRONGEST), *levers),
        otherwise="fail" if breaks and may_fail else "warn",
    )
    return with_steps(check, force, shear, limit)
