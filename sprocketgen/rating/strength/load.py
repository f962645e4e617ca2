"""The load on one sprocket, the strength of its material, and the checks of a stress against it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from sprocketgen.core import Check, Criterion, Formula, Lever, Message, Options, Quantity, Step, with_steps
from sprocketgen.rating.strength.references import DIN_6892, RULE_OF_THUMB
from sprocketgen.rating.strength.stresses import mpa

# The permitted pressure on a face, as a fraction of the yield strength, by DIN 6892, method C.
BEARING_SHARE = 0.9
# The next three are rules of thumb. Plastics creep and fatigue, and grey iron breaks without yielding.
LASTING_SHARE = 0.25
BRITTLE_SAFETY = 2.0
BENDING_SAFETY = 1.5
SHAFT_STRENGTH = "shaft yield strength"


@dataclass(frozen=True)
class Strength:
    """The strength of a material.

    Attributes:
        value: The strength in MPa.
        material: The material and its condition, in words.
        usual: If only a family of materials was named, the strength of its usual member. `value` is then
            that of its weakest member.
        stronger: The materials to try as a fix.
        is_listed: Whether the material is in the table, which may also give `tensile` and `brinell`.
        term: What a formula calls `value`. It must differ for a part that is not the sprocket.
    """

    value: float
    material: str
    source: str
    confirmed: bool = True
    creeps: bool = False
    is_printed: bool = False
    is_brittle: bool = False
    is_ferrous: bool = False
    can_harden: bool = False
    usual: "Strength | None" = None
    stronger: tuple[str, ...] = ()
    is_listed: bool = False
    tensile: float | None = None
    brinell: float | None = None
    term: str = "yield strength"

    @property
    def lasting(self) -> float:
        """The strength under a long-term load, in MPa. It is reduced for a material that creeps."""
        return self.value * (LASTING_SHARE if self.creeps else 1)

    @property
    def in_tension(self) -> float:
        """The long-term strength in tension, in MPa. It is reduced for a brittle material."""
        return self.lasting / (BRITTLE_SAFETY if self.is_brittle else 1)

    def formula(self, template: str, *values: Quantity | float, in_tension: bool = True) -> Formula:
        """Return a formula whose first term, {strength}, is `in_tension` or `lasting` with its factors."""
        text, own = "{" + self.term + "}", [mpa(self.value)]
        if self.creeps:
            text, own = text + " × {creep factor}", [*own, Quantity(LASTING_SHARE, "")]
        if self.is_brittle and in_tension:
            text, own = text + " / {brittleness factor}", [*own, Quantity(BRITTLE_SAFETY, "")]
        return Formula(template.replace("{strength}", text), *own, *values)


# Gives the permitted stress in a material.
Limit = Callable[[Strength], Step]


def pressure_limit(strength: Strength) -> Step:
    """Return the permitted pressure on a face. It is that of a key, taken over for other faces."""
    formula = strength.formula(f"{BEARING_SHARE} × {{strength}}", in_tension=False)
    return Step("permitted pressure", mpa(BEARING_SHARE * strength.lasting), formula, RULE_OF_THUMB)


def key_pressure_limit(strength: Strength) -> Step:
    basis = "the weakest of sprocket, key and shaft decides"
    return replace(pressure_limit(strength), basis=basis, reference=DIN_6892, place="method C")


def tension_limit(strength: Strength) -> Step:
    formula = strength.formula("{strength} / {safety factor}", BENDING_SAFETY)
    return Step("permitted stress", mpa(strength.in_tension / BENDING_SAFETY), formula, RULE_OF_THUMB)


def _spoke_limit(strength: Strength) -> Step:
    return Step("permitted stress", mpa(strength.in_tension), strength.formula("{strength}"), RULE_OF_THUMB)


@dataclass(frozen=True)
class SprocketLoad:
    """The load on one sprocket, with the strength of its material.

    Attributes:
        torque: The torque in N·m, including the service factor.
        pull: The pull in the tauter of its two spans in N, including the service factor.
        speed: The chain speed in m/s.
        strength: The strength of `material`, or None if it is not known.
        stock_thickness: The thickness in mm of the plate stock that the sprocket is cut from.
        peak: The ratio of `torque` and `pull` to their running values.
        shaft: The strength of the shaft, if its grade is given.
    """

    torque: float
    pull: float
    speed: float
    material: str
    strength: Strength | None
    stock_thickness: float = math.inf
    has_hard_teeth: bool = False
    peak: float = 1.0
    shaft: Strength | None = None

    def at_most_as_strong_as(self, other: Strength) -> "SprocketLoad":
        """Return the load on a joint with a part of another strength. The weaker part decides."""
        if self.strength is None or self.strength.lasting <= other.lasting:
            return self
        return replace(self, strength=other)

    def with_shaft(self) -> "SprocketLoad":
        """Return the load on a face that the shaft presses on."""
        if (shaft := self.shaft) is None:
            return self
        material = "a shaft of " + shaft.material
        return self.at_most_as_strong_as(
            Strength(shaft.value, material, "", creeps=shaft.creeps, term=SHAFT_STRENGTH)
        )

    def exceeds(self, limit: Limit, stress: float) -> bool:
        """Return whether a stress in MPa is over the limit, even for the usual member of a family."""
        if self.strength is None:
            return False
        return all(
            stress > limit(grade).result.value for grade in (self.strength, self.strength.usual) if grade
        )

    def in_spokes(
        self, criterion: Criterion, steps: Sequence[Step], detail: str, advice: str, levers: Sequence[Lever]
    ) -> Check:
        """Check the stress in spokes or webs, which the `steps` give for half of them carrying the load.

        It fails only if they would yield with all of them carrying, and otherwise warns.
        """
        if not self.exceeds(_spoke_limit, steps[-1].result.value / 2):
            criterion = criterion.variant(severity="warn")
        return self.against(_spoke_limit, criterion, steps, detail, advice, levers)

    def against(
        self,
        limit: Limit,
        criterion: Criterion,
        steps: Sequence[Step],
        detail: str,
        advice: str,
        levers: Sequence[Lever] = (),
    ) -> Check:
        """Check the stress that the last of the `steps` gives against the `limit` of the material.

        A family of materials passes on its weakest member, and only warns while its usual member would hold.
        """
        stress = steps[-1].result.value
        if (strength := self.strength) is None:
            reason = f"the yield strength of {self.material} is not known for this thickness"
            unknown = criterion.variant(field="yield_strength").not_checked(
                reason, Message("give `yield_strength`")
            )
            return replace(unknown, measured=stress, unit=criterion.unit)
        detail += Message("; the limit is for {}{}", strength.material, "" if strength.confirmed else " †")
        material, permitted = Options.of("material", *strength.stronger), limit(strength)
        if strength.usual and permitted.result.value < stress <= limit(strength.usual).result.value:
            criterion = criterion.variant(severity="warn")
            levers, advice = (material, *levers), Message("set `material` to the exact grade")
            detail += "; it would pass in " + strength.usual.material
        else:
            levers = (*levers, material)
        check = criterion.at_most(stress, permitted.result.value, detail, advice, levers)
        return with_steps(check, *steps, permitted)
