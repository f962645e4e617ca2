"""The torsion of the shaft at the sprocket. Bending is left out, because its bearings are not known."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from sprocketgen.core import Check, Criterion, Lever, Message, Options, Quantity, Status, Step, mm, with_steps
from sprocketgen.rating.strength.load import SHAFT_STRENGTH, Strength
from sprocketgen.rating.strength.references import ASME_SHAFTING
from sprocketgen.rating.strength.stresses import mpa, shaft_torsion

# The ASME code for transmission shafting: the shares of the yield and of the tensile strength that it allows
# in shear, and what is left of them with a keyway.
_OF_YIELD, _OF_TENSILE, _WITH_KEYWAY = 0.3, 0.18, 0.75
# The ordinary shaft steels, from the weakest up.
SHAFT_STEELS = ("steel", "C45", "1018 CD", "42CrMo4+QT")

SHAFT_TORSION = Criterion("shaft_torsion", "shear stress in the shaft", "shaft_material", "bore", unit="MPa")
"""The shear stress from the torque, calculated on the largest circle that fits inside the shaft's section.
The check warns above the limit of the ASME code for transmission shafting, and fails above the shear yield
strength. A keyway lowers both limits by a quarter. If `shaft_material` is not given, the warning limit is
that of mild steel and the failure limit is that of 42CrMo4+QT."""


@dataclass(frozen=True)
class Shaft:
    """The shaft in a sprocket's bore.

    Attributes:
        diameter: The diameter in mm of the largest circle inside its section.
        field: The input that gives the diameter.
        is_known: False if the diameter is only the largest that a bush takes.
        larger: The levers that make it thicker.
    """

    diameter: float
    field: str
    has_keyway: bool = False
    is_known: bool = True
    larger: Sequence[Lever] = ()


def _shaft_limit(
    name: str, stress: float, strength: Strength, has_keyway: bool, template: str, *values: float
) -> Step:
    """Return a limit that is `stress` without a keyway. `values` are the template's other terms, in MPa."""
    terms: list[Quantity | float] = [*map(mpa, values), *([_WITH_KEYWAY] if has_keyway else [])]
    template += " × {keyway factor}" if has_keyway else ""
    formula = replace(strength, term=SHAFT_STRENGTH).formula(template, *terms)
    return Step(name, mpa(stress * (_WITH_KEYWAY if has_keyway else 1)), formula)


def allowable_shear(strength: Strength, has_keyway: bool) -> Step:
    """Return the shear stress that the ASME code allows.

    The yield strength stands in for an unknown tensile strength, and the lower share then decides.
    """
    allowed = min(_OF_YIELD * strength.in_tension, _OF_TENSILE * (strength.tensile or strength.in_tension))
    template, values = f"{_OF_TENSILE} × {{strength}}", []
    if strength.tensile:
        template = f"min({_OF_YIELD} × {{strength}}, {_OF_TENSILE} × {{shaft tensile strength}})"
        values = [strength.tensile]
    step = _shaft_limit("permitted shear stress", allowed, strength, has_keyway, template, *values)
    return replace(step, reference=ASME_SHAFTING)


def yield_shear(strength: Strength, has_keyway: bool) -> Step:
    """Return the shear stress at which the shaft yields, by von Mises."""
    stress = strength.in_tension / math.sqrt(3)
    return _shaft_limit("shear yield strength", stress, strength, has_keyway, "{strength} / √(3)")


def shaft_check(shaft: Shaft, torque: float, weakest: Strength, strongest: Strength, may_fail: bool) -> Check:
    """Check a shaft under a torque in N·m, for the range of materials that it could be made of.

    It passes within the code's limit for the `weakest`. It fails if even the `strongest` would yield,
    provided that it `may_fail`. In all other cases it warns.
    """
    criterion = SHAFT_TORSION.variant(field=shaft.field)
    torsion, limit = shaft_torsion(torque, shaft.diameter), yield_shear(strongest, shaft.has_keyway)
    stress, advice = torsion.result.value, "use a larger shaft"
    levers = (Options.of("shaft_material", *SHAFT_STEELS[1:]), *shaft.larger)
    status: Status = "warn"
    if stress > limit.result.value:
        status = "fail" if may_fail else "warn"
        basis = "the shear yield strength of " + strongest.material
        yields = (
            "the shaft would yield" if weakest == strongest else "even the strongest usual grade would yield"
        )
        criterion = criterion.variant(fault=f"{{subject}} is {{measured}}, but {yields} at {{limit}}")
        if weakest == strongest:
            advice = Message("use a larger shaft or a stronger `shaft_material`")
        else:
            basis += ", the strongest material that the shaft is likely to be made of"
    elif not shaft.is_known:
        reason = "the shaft diameter is not given"
        return criterion.not_checked(reason, Message("set `bore` to the shaft diameter"))
    else:
        if weakest != strongest:
            criterion = criterion.variant(field="shaft_material")
        limit = allowable_shear(weakest, shaft.has_keyway)
        basis = "that of the ASME shafting code for " + weakest.material
        if weakest.tensile is None:
            basis += ", using its yield strength because its tensile strength is not known"
    keyway = " with a keyway" if shaft.has_keyway else ""
    detail = Message("the torsion in a Ø{} shaft{}; the limit is {}", mm(shaft.diameter, 2), keyway, basis)
    check = criterion.at_most(stress, limit.result.value, detail, advice, levers, otherwise=status)
    return with_steps(check, torsion, limit)
