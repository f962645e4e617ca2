"""Silent chains: the thesis's equations 13 to 23, and the small wheel as a gear against a rack (ISO 6336)."""

import math
from dataclasses import dataclass

from sprocketgen.chains.silent import SilentChain
from sprocketgen.rating.drive import Drive
from sprocketgen.rating.factors import application_factor
from sprocketgen.rating.findings import Findings, guarded
from sprocketgen.rating.limits import add_breaking_safeties, mass_doubt
from sprocketgen.records import at_least, at_most, not_checked

CONTACT_LIMIT, BENDING_LIMIT = 1140.0, 400.0

_WIDER = "use a wider lacing, a larger pitch or more teeth"
_MATERIAL = "surface-hardened C45, as in the thesis; give yours in factors"


@dataclass(frozen=True)
class GearTooth:
    """The small wheel's tooth, in mm and radians, measured on its outline.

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


def rate_silent(
    drive: Drive, found: Findings, chain: SilentChain, tooth: GearTooth | None, is_steel: bool
) -> float:
    """Returns the pull on one plate in N. `tooth` is None for straight flanks."""
    found.add("F", "pull from the power", drive.pull, "N", "thesis (14): 2 M / D")
    if drive.line_mass:
        found.add("F_e", "centrifugal pull", drive.centrifugal_pull, "N", "thesis (20): v² m′")
    total = found.add(
        "F_t",
        "total pull",
        drive.pull + drive.centrifugal_pull,
        "N",
        "thesis (19): F + F_e",
        bool(drive.line_mass),
    )
    add_breaking_safeties(found, drive, total)
    is_known = chain.is_confirmed("lacing") and chain.is_confirmed("plate_thickness")
    unknown = "" if is_known else "the chain's build is a generic one; give lacing and plate_thickness"
    found.add("b_e", "width of the loaded plates", chain.loaded_width, "mm", "thesis (18): h i", is_known)
    _add_joint_pressure(found, drive, chain, total, unknown)
    if tooth:
        if not (is_steel or {"sigma_Hlim", "sigma_Flim", "Z_E"} <= set(dict(drive.duty.factors))):
            unknown = "the wheel is not of a known steel; give sigma_Hlim, sigma_Flim and Z_E in factors"
        _GearRating(drive, found, tooth, min(chain.loaded_width, tooth.face), unknown).add()
    else:
        found.loads.append(
            not_checked("tooth strength", "ISO 6336 is for involute teeth", "see the chain maker's rating")
        )
    return found.add(
        "F_1", "pull on one plate", total / min(chain.lacing), "N", "thesis (36): F_t / i", is_known
    )


def _add_joint_pressure(
    found: Findings, drive: Drive, chain: SilentChain, total: float, unknown: str
) -> None:
    name, has_area = "joint pressure", bool(drive.duty.bearing_area)
    doubts = (
        []
        if has_area
        else [unknown, "" if chain.is_confirmed("pin") else "the pin's diameter is assumed; give pin"]
    )
    area = drive.duty.bearing_area or chain.total_bearing_area
    pressure = found.add("p_1", name, total / area, "MPa", "thesis (23): F_t / (d h i)", not any(doubts))
    if limit := drive.duty.pressure_limit:
        check = at_most(name, pressure, limit, "against the given limit", _WIDER, unit="MPa")
        found.loads.append(guarded(check, [*doubts, mass_doubt(drive)]))
    else:
        found.loads.append(
            not_checked(name, "the thesis gives no permitted pressure", "give pressure_limit and pin")
        )


class _GearRating:
    def __init__(self, drive: Drive, found: Findings, tooth: GearTooth, width: float, unknown: str) -> None:
        self.drive, self.found, self.tooth, self.width, self.unknown = drive, found, tooth, width, unknown
        self.given = dict(drive.duty.factors)

    def factor(
        self, symbol: str, name: str, value: float, source: str, unit: str = "", confirmed: bool = True
    ) -> float:
        if symbol in self.given:
            return self.found.add(symbol, name, self.given[symbol], unit, "given")
        return self.found.add(symbol, name, value, unit, source, confirmed)

    def assumed(self, symbol: str, name: str) -> float:
        return self.factor(symbol, name, 1.0, "assumed", confirmed=False)

    def safety(self, symbol: str, name: str, safety: float, least: float) -> None:
        self.found.add(symbol, name, safety, "", "ISO 6336", confirmed=False)
        check = at_least(
            name, safety, least, f"{symbol} of the small wheel, with the factors shown", _WIDER, unit=""
        )
        self.found.loads.append(guarded(check, [self.unknown]))

    def add(self) -> None:
        drive, found, tooth = self.drive, self.found, self.tooth
        force = drive.pull * drive.small_diameter / tooth.mesh_diameter
        found.add("F_z", "force on the meshing circle", force, "N", "thesis (15): F D / D_z")
        k_a, source = application_factor(drive.duty)
        found.add("K_A", "application factor", k_a, "", source)
        speed = drive.chain_speed * tooth.mesh_diameter / drive.small_diameter
        dynamic = dynamic_factor(k_a * force / self.width, drive.small * speed / 100)
        k_v = self.factor("K_V", "dynamic factor", dynamic, "ISO 6336-1 method C, quality 7", confirmed=False)
        ratio = self.factor("eps_alpha", "contact ratio", tooth.contact_ratio, "the plate's flank as a rack")
        self._contact(force, k_a * k_v, max(ratio, 1.0))
        self._bending(force, k_a * k_v, max(ratio, 1.0))

    def _contact(self, force: float, load: float, ratio: float) -> None:
        angle = self.tooth.pressure_angle
        stress = math.sqrt(force / (self.tooth.mesh_diameter * self.width))
        stress *= self.factor("Z_E", "elasticity factor", 189.8, "steel on steel", "√MPa")
        stress *= self.factor(
            "Z_H", "zone factor", math.sqrt(4 / math.sin(2 * angle)), "√(2 / (cos α sin α))"
        )
        stress *= self.factor(
            "Z_eps", "contact ratio factor", math.sqrt(max(4 - ratio, 1) / 3), "√((4 − ε) / 3)"
        )
        self.found.add(
            "sigma_H0", "nominal contact stress", stress, "MPa", "Z_E Z_H Z_ε √(F_z / (D_z b)), for a rack"
        )
        load *= self.assumed("K_Hbeta", "face load factor") * self.assumed(
            "K_Halpha", "transverse load factor"
        )
        stress = self.found.add(
            "sigma_H", "contact stress", stress * math.sqrt(load), "MPa", "σ_H0 √(K_A K_V K_Hβ K_Hα)"
        )
        limit = self.factor(
            "sigma_Hlim", "contact fatigue limit", CONTACT_LIMIT, _MATERIAL, "MPa", confirmed=False
        )
        limit *= self.assumed("Z_X", "life, oil, roughness and size factors")
        self.safety("S_H", "contact safety", limit / stress, 1.1)

    def _bending(self, force: float, load: float, ratio: float) -> None:
        tooth, module = self.tooth, self.tooth.mesh_diameter / self.drive.small
        form = (
            6
            * tooth.load_arm
            * module
            * math.cos(tooth.load_angle)
            / (tooth.root_chord**2 * math.cos(tooth.pressure_angle))
        )
        stubbiness, notch = tooth.root_chord / tooth.load_arm, tooth.root_chord / (2 * tooth.root_radius)
        correction = (1.2 + 0.13 * stubbiness) * notch ** (1 / (1.21 + 2.3 / stubbiness))
        stress = force / (self.width * module)
        stress *= self.factor("Y_Fa", "form factor", form, "ISO 6336-3, load at the tip")
        stress *= self.factor("Y_Sa", "stress correction factor", correction, "ISO 6336-3", confirmed=False)
        stress *= self.factor(
            "Y_eps", "contact ratio factor, bending", 0.25 + 0.75 / ratio, "0.25 + 0.75 / ε"
        )
        self.found.add("sigma_F0", "nominal root stress", stress, "MPa", "F_z Y_Fa Y_Sa Y_ε / (b m)")
        load *= self.assumed("K_Fbeta", "face load factor, bending") * self.assumed(
            "K_Falpha", "transverse factor, bending"
        )
        stress = self.found.add("sigma_F", "root stress", stress * load, "MPa", "σ_F0 K_A K_V K_Fβ K_Fα")
        limit = self.factor(
            "sigma_Flim", "bending fatigue limit", BENDING_LIMIT, _MATERIAL, "MPa", confirmed=False
        )
        limit *= self.factor("Y_ST", "stress correction of the test gear", 2.0, "ISO 6336-3")
        limit *= self.assumed("Y_X", "life, notch, roughness and size factors")
        self.safety("S_F", "bending safety", limit / stress, 1.4)


def dynamic_factor(line_load: float, speed_term: float) -> float:
    """K_V = 1 + (K1 / w + K2) x K3 for spur teeth of quality 7.

    The line load w is at least 100 N/mm, and x = z v / 100.
    """
    k3 = 2.0 if speed_term <= 0.2 else max(2.071 - 0.357 * speed_term, 1.0)
    return 1 + (26.8 / max(line_load, 100) + 0.0193) * speed_term * k3
