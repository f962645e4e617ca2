"""The strength of a silent chain sprocket's teeth, rated to ISO 6336 as a gear against a rack."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from sprocketgen.core import Criterion, Message, Quantity, mm
from sprocketgen.geometry.pitch_circle import pitch_diameter
from sprocketgen.rating.calculation import Section
from sprocketgen.rating.drive import RatedDrive
from sprocketgen.rating.findings import Findings, assuming, unless_doubtful
from sprocketgen.rating.methods.factors import add_service_factor
from sprocketgen.rating.references import ISO_6336, THESIS
from sprocketgen.rating.silent import iso6336

# The fatigue limits of surface-hardened C45, in MPa.
CONTACT_LIMIT, BENDING_LIMIT = 1140.0, 400.0
WIDER = "use a wider chain, a larger pitch or more teeth"

_MATERIAL = "assumed, for surface-hardened C45"
_MATERIAL_FACTORS = {
    "sigma_Hlim": "contact fatigue limit",
    "sigma_Flim": "bending fatigue limit",
    "Z_E": "elasticity factor",
}
# These factors describe the shape of one tooth, so given values apply to the small sprocket only.
_SHAPE_FACTORS = ("eps_alpha", "Z_H", "Z_eps", "Y_Fa", "Y_Sa", "Y_eps")

CONTACT_SAFETY = Criterion("safety.S_H", "safety factor against pitting", "material", "teeth", unit="")
"""The safety factor of a silent chain sprocket's flanks against pitting, by ISO 6336. It must be at least
1.1. The fatigue limit is that of surface-hardened C45, unless `factors` gives `sigma_Hlim`."""

BENDING_SAFETY = Criterion("safety.S_F", "safety factor against tooth breakage", "material", "teeth", unit="")
"""The safety factor of a silent chain sprocket's teeth against breaking, by ISO 6336. It must be at
least 1.4. The fatigue limit is that of surface-hardened C45, unless `factors` gives `sigma_Flim`."""

TOOTH_STRENGTH = Criterion("tooth_strength", "strength of the teeth", "material", "teeth")
"""The strength of a silent chain sprocket with straight flanks. It is never checked, because ISO 6336
is for involute teeth."""


@dataclass(frozen=True)
class GearTooth:
    """The sizes of a sprocket's tooth in mm and radians, as measured on its outline.

    The root section is where the fillet's tangent lies at 30° to the tooth's axis. A load at the tip acts
    `load_arm` above it, at `load_angle` to it.
    """

    mesh_diameter: float
    pressure_angle: float
    face: float
    contact_ratio: float
    root_chord: float
    root_radius: float
    load_arm: float
    load_angle: float


@dataclass(frozen=True)
class RatedGear:
    """A silent chain sprocket whose teeth are to be rated.

    Attributes:
        name: What messages call it, such as "the small sprocket".
        label: Its name in a drive, or an empty string.
        tooth: The sizes of an involute tooth, or None for straight flanks.
    """

    name: str
    label: str
    teeth: int
    tooth: GearTooth | None
    material: str
    is_steel: bool
    is_c45: bool

    @property
    def has_grade(self) -> bool:
        """Whether its material is named more closely than just "steel"."""
        return self.material.casefold() != "steel"


def rate_teeth(
    drive: RatedDrive, findings: Findings, sprockets: Sequence[RatedGear], loaded_width: float, doubt: str
) -> None:
    """Check the teeth of each sprocket under the whole pull.

    The first sprocket must be the small one, and only its intermediate values are recorded. `loaded_width` is
    that of the chain's plates in mm, and `doubt` is the reason why it may be wrong, if there is one.
    """
    given = dict(drive.duty.factors)
    for number, sprocket in enumerate(sprockets, 1):
        own = findings if number == 1 else Findings()
        if (tooth := sprocket.tooth) is None:
            criterion = TOOTH_STRENGTH.variant(wheel=sprocket.label)
            remedy = "see the chain maker's rating"
            own.loads.append(criterion.not_checked("ISO 6336 covers only involute teeth", remedy))
        else:
            factors = given if number == 1 else _shared_factors(given, sprocket, sprockets[0])
            _GearRating(drive, own, sprocket, tooth, min(loaded_width, tooth.face), factors, doubt).rate()
            findings.tooth_demands[sprocket.material.casefold()] = _demand(sprocket, factors)
        if own is not findings:
            label = sprocket.label or sprocket.name
            findings.loads += [
                replace(check, name=f"{label}: {check.name}", wheel=label) for check in own.loads
            ]
    if given and not any(sprocket.tooth for sprocket in sprockets):
        findings.notes.append("The given ISO 6336 factors are not used, as the teeth have straight flanks.")
    if len(sprockets) == 1:
        findings.notes.append(
            "The teeth of the large sprocket are not rated. A drive file rates both sprockets."
        )


def _shared_factors(given: dict[str, float], other: RatedGear, small: RatedGear) -> dict[str, float]:
    """Return those of the small sprocket's given factors that also apply to another sprocket."""
    is_alike = other.material.casefold() == small.material.casefold()
    left_out = _SHAPE_FACTORS if is_alike else (*_SHAPE_FACTORS, *_MATERIAL_FACTORS)
    return {symbol: value for symbol, value in given.items() if symbol not in left_out}


def _demand(sprocket: RatedGear, given: dict[str, float]) -> str:
    """Return what the drawing must ask of the teeth for the rating to hold."""
    if {"sigma_Hlim", "sigma_Flim"} <= set(given):
        contact, bending = Quantity(given["sigma_Hlim"], "MPa"), Quantity(given["sigma_Flim"], "MPa")
        template = "The rating holds for teeth with fatigue limits of {} in contact and {} in bending."
        return Message(template, contact, bending)
    if sprocket.is_c45 or not sprocket.has_grade:
        return "The rating holds for C45 with surface-hardened teeth."
    return f"The teeth are not fully rated, as the fatigue limits of {sprocket.material} were not given."


@dataclass
class _GearRating:
    """The ISO 6336 calculation for one sprocket. `given` holds the user's values for its factors."""

    drive: RatedDrive
    findings: Findings
    sprocket: RatedGear
    tooth: GearTooth
    width: float
    given: dict[str, float]
    doubt: str

    def factor(
        self,
        symbol: str,
        name: str,
        value: float,
        formula: str = "",
        *,
        basis: str = "",
        unit: str = "",
        confirmed: bool = True,
    ) -> float:
        """Record and return a factor: the user's value if there is one, and otherwise `value`."""
        return self._given(symbol, name, unit) or self.step(
            symbol, name, value, unit, formula, basis, confirmed
        )

    def _given(self, symbol: str, name: str, unit: str) -> float | None:
        """Record and return the user's value of a factor, if there is one."""
        value = self.given.get(symbol)
        return value and self.findings.add(symbol, name, value, unit, basis="given")

    def step(
        self,
        symbol: str,
        name: str,
        value: float,
        unit: str,
        formula: str,
        basis: str = "",
        confirmed: bool = True,
    ) -> float:
        """Record and return a value of ISO 6336. Its formula may name the sizes of the tooth."""
        tooth = self.tooth
        terms = {
            "pressure angle": Quantity(math.degrees(tooth.pressure_angle), "°"),
            "meshing diameter": mm(tooth.mesh_diameter),
            "loaded width": mm(self.width),
            "module": mm(tooth.mesh_diameter / self.sprocket.teeth),
        }
        return self.findings.add(
            symbol,
            name,
            value,
            unit,
            formula,
            terms=terms,
            basis=basis,
            reference=ISO_6336,
            confirmed=confirmed,
        )

    def assumed(self, symbol: str, name: str) -> float:
        """Record and return a factor that is taken as 1 unless the user gives it."""
        return self._given(symbol, name, "") or self.findings.add(
            symbol, name, 1.0, basis="assumed", confirmed=False
        )

    def fatigue_limit(self, symbol: str, of_c45: float) -> float:
        """Record and return a fatigue limit in MPa: the user's, or that of surface-hardened C45."""
        name = _MATERIAL_FACTORS[symbol]
        return self._given(symbol, name, "MPa") or self.findings.add(
            symbol, name, of_c45, "MPa", basis=_MATERIAL, reference=THESIS, confirmed=False
        )

    def safety(
        self, criterion: Criterion, safety: float, formula: str, least: float, needs: list[str]
    ) -> None:
        """Record and check a safety. `needs` names the factors in it that depend on the material."""
        sprocket, lubrication = self.sprocket, self.drive.duty.lubrication
        detail = f"for {sprocket.name}, by ISO 6336"
        check = criterion.variant(wheel=sprocket.label).at_least(safety, least, detail, WIDER)
        doubts, remedy = [self.doubt], ""
        if lubrication != "perfect" and criterion is CONTACT_SAFETY and "Z_X" not in self.given:
            doubts.append("the fatigue limit assumes full lubrication")
        missing = " and ".join(_MATERIAL_FACTORS[factor] for factor in needs if factor not in self.given)
        if missing and not sprocket.has_grade:
            advice = Message("use `material = C45`, or give the material's {} in `factors`", missing)
            check = assuming(check, "surface-hardened C45", advice)
        elif missing and not sprocket.is_c45:
            doubts.append(f"the fatigue limits of {sprocket.material} are not known")
            remedy = Message("give its {} in `factors`", missing)
        check = unless_doubtful(check, doubts, remedy)
        name = f"{check.name}, with assumed values" if check.status == "not checked" else check.name
        self.step(criterion.id.partition(".")[2], name, safety, "", formula, confirmed=False)
        self.findings.loads.append(check)

    def rate(self) -> None:
        """Record the whole calculation, and check the contact safety and the bending safety."""
        drive, findings, tooth = self.drive, self.findings, self.tooth
        diameter = pitch_diameter(drive.chain.pitch, self.sprocket.teeth)
        force = drive.pull * diameter / tooth.mesh_diameter
        findings.section = Section.TEETH
        sizes = {"pitch diameter": mm(diameter), "meshing diameter": mm(tooth.mesh_diameter)}
        formula = "{F} × {pitch diameter} / {meshing diameter}"
        findings.add(
            "F_z", "tooth force", force, "N", formula, terms=sizes, reference=THESIS, place="equation 15"
        )
        k_a = add_service_factor(findings, drive, "K_A")
        # As in ISO 6336, the pinion sets the dynamic factor of the whole drive.
        speed = drive.chain_speed * tooth.mesh_diameter / diameter
        dynamic = iso6336.dynamic_factor(k_a * force / self.width, drive.small * speed / 100)
        k_v = self.factor("K_V", "dynamic factor", dynamic, basis="method C, quality 7", confirmed=False)
        ratio = self.factor(
            "eps_alpha", "contact ratio", tooth.contact_ratio, basis="with the plate's flank as a rack"
        )
        self._contact(force, k_a * k_v, max(ratio, 1.0))
        self._bending(force, k_a * k_v, max(ratio, 1.0))

    def _contact(self, force: float, load: float, ratio: float) -> None:
        tooth = self.tooth
        zone, sharing = iso6336.zone_factor(tooth.pressure_angle), iso6336.contact_ratio_factor(ratio)
        elasticity = iso6336.STEEL_ELASTICITY
        z_e = self.factor("Z_E", _MATERIAL_FACTORS["Z_E"], elasticity, basis="steel on steel", unit="√MPa")
        z_h = self.factor(
            "Z_H", "zone factor", zone, "√(2 / (cos({pressure angle}) × sin({pressure angle})))"
        )
        formula = "√((4 − min(max({eps_alpha}, 1), 3)) / 3)"
        z_eps = self.factor("Z_eps", "contact ratio factor", sharing, formula)
        stress = iso6336.nominal_contact_stress(force, tooth.mesh_diameter, self.width, z_e * z_h * z_eps)
        formula = "{Z_E} × {Z_H} × {Z_eps} × √({F_z} / ({meshing diameter} × {loaded width}))"
        self.step("sigma_H0", "nominal contact stress", stress, "MPa", formula)
        load *= self.assumed("K_Hbeta", "face load factor")
        load *= self.assumed("K_Halpha", "transverse load factor")
        stress *= math.sqrt(load)
        formula = "{sigma_H0} × √({K_A} × {K_V} × {K_Hbeta} × {K_Halpha})"
        self.step("sigma_H", "contact stress", stress, "MPa", formula)
        limit = self.fatigue_limit("sigma_Hlim", CONTACT_LIMIT)
        limit *= self.assumed("Z_X", "life, lubricant, roughness and size factors")
        needs = ["sigma_Hlim"] if self.sprocket.is_steel else ["sigma_Hlim", "Z_E"]
        self.safety(CONTACT_SAFETY, limit / stress, "{sigma_Hlim} × {Z_X} / {sigma_H}", 1.1, needs)

    def _bending(self, force: float, load: float, ratio: float) -> None:
        tooth, module = self.tooth, self.tooth.mesh_diameter / self.sprocket.teeth
        arm, chord = tooth.load_arm, tooth.root_chord
        form = iso6336.form_factor(arm, chord, module, tooth.load_angle, tooth.pressure_angle)
        correction = iso6336.stress_correction_factor(arm, chord, tooth.root_radius)
        sharing = iso6336.bending_ratio_factor(ratio)
        y_fa = self.factor("Y_Fa", "form factor", form, basis="from the tooth's outline, loaded at the tip")
        basis = "from the tooth's outline"
        y_sa = self.factor("Y_Sa", "stress correction factor", correction, basis=basis, confirmed=False)
        formula = "0.25 + 0.75 / max({eps_alpha}, 1)"
        y_eps = self.factor("Y_eps", "contact ratio factor for bending", sharing, formula)
        stress = iso6336.nominal_root_stress(force, self.width, module, y_fa * y_sa * y_eps)
        formula = "{F_z} × {Y_Fa} × {Y_Sa} × {Y_eps} / ({loaded width} × {module})"
        self.step("sigma_F0", "nominal root stress", stress, "MPa", formula)
        load *= self.assumed("K_Fbeta", "face load factor for bending")
        load *= self.assumed("K_Falpha", "transverse load factor for bending")
        formula = "{sigma_F0} × {K_A} × {K_V} × {K_Fbeta} × {K_Falpha}"
        stress = self.step("sigma_F", "root stress", stress * load, "MPa", formula)
        limit = self.fatigue_limit("sigma_Flim", BENDING_LIMIT)
        limit *= self.factor("Y_ST", "stress correction factor of the test gear", 2.0, basis="standard value")
        limit *= self.assumed("Y_X", "life, notch, roughness and size factors")
        formula = "{sigma_Flim} × {Y_ST} × {Y_X} / {sigma_F}"
        self.safety(BENDING_SAFETY, limit / stress, formula, 1.4, ["sigma_Flim"])
