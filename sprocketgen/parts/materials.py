"""Materials: their densities and strengths, and how they harden."""

import math
import re
from dataclasses import dataclass, replace
from functools import cache

from sprocketgen.core import read_table
from sprocketgen.rating.strength.load import Strength

FERROUS = ("steel", "stainless", "grey iron", "ductile iron")
# Words that may stand beside a grade, and the families that they go with.
_FAMILY_WORDS = {
    r"stainless(\s+steel)?|inox|ss": ("stainless",),
    r"((mild|carbon|alloy)\s+)?steel": ("steel", "stainless"),
    r"alumini?um(\s+alloy)?|alu?": ("aluminium",),
    r"((gr[ae]y|ductile)\s+)?(cast\s+)?iron": ("grey iron", "ductile iron"),
    r"brass": ("brass",),
    r"(3d[\s-]*)?printed": ("printed",),
}
# What to try in place of a material that is too weak: its own family first, the cheapest first.
_STRONGER = {
    "stainless": ("304",),
    "grey iron": ("GJL-250", "GJS-500"),
    "ductile iron": ("GJS-500",),
    "aluminium": ("6061-T6", "7075-T6"),
    "printed": ("POM", "6061-T6"),
    "plastic": ("POM", "6061-T6"),
}
_STRONGER_STEELS = ("C45", "C45+QT", "42CrMo4+QT")
# An unknown material below either of these, in MPa and kg/m³, is taken for a plastic.
_WEAKEST_METAL, _LIGHTEST_METAL = 120, 2200


@dataclass(frozen=True)
class Hardening:
    """How a steel is usually hardened.

    `method` is "case" (carburised) or "surface" (flame or induction). `hardness` is a range in HRC. Its
    source is in materials.csv.
    """

    method: str
    hardness: tuple[int, int]
    confirmed: bool


@dataclass(frozen=True)
class Material:
    """One row of materials.csv.

    Attributes:
        density: A typical density in kg/m³.
        strengths: Pairs of a maximum thickness in mm and the strength in MPa up to that thickness.
        thinnest: The strength of its thinnest section, with everything else that the checks need to know.
        usual: For the name of a family, its usual member. `strengths` are then those of its weakest ordinary
            member.
    """

    name: str
    family: str
    density: float
    strengths: tuple[tuple[float, float], ...]
    thinnest: Strength
    usual: str
    hardening: Hardening | None

    def strength_at(self, thickness: float) -> float | None:
        """Return the strength in MPa at a thickness in mm, or None beyond what the source covers."""
        return next((value for most, value in self.strengths if thickness <= most), None)


def _bare(name: str) -> str:
    """Return a name in lower case, without a standard's prefix, spaces, dashes and plus signs."""
    return re.sub(r"^(čsn|csn|aisi|sae|astm|en[\s-]*aw|en(?=[\s-]*gj))|[\s+-]", "", name.strip().lower())


def _material(row: dict[str, str]) -> Material:
    steps = (step.rpartition(":") for step in row["strength"].split("|"))
    strengths = tuple((float(most or math.inf), float(value)) for most, _, value in steps)
    family, unconfirmed = row["family"], row["unconfirmed"].split("|")
    hardening = None
    if row["hardening"] != "none":
        least, most = map(int, row["hardness"].split("-"))
        hardening = Hardening(row["hardening"], (least, most), confirmed="hardness" not in unconfirmed)
    thinnest = Strength(
        value=strengths[0][1],
        material=row["taken_as"] or row["material"],
        source=row["source"],
        confirmed="strength" not in unconfirmed,
        creeps=family in ("plastic", "printed"),
        is_printed=family == "printed",
        is_brittle=family == "grey iron",
        is_ferrous=family in FERROUS,
        can_harden=hardening is not None,
        is_listed=True,
        tensile=float(row["tensile"]) if row["tensile"] else None,
        brinell=float(row["brinell"]) if row["brinell"] else None,
    )
    density = float(row["density"])
    return Material(row["material"], family, density, strengths, thinnest, row["usual"], hardening)


@cache
def _by_name() -> dict[str, Material]:
    return {
        _bare(name): _material(row)
        for row in read_table(__file__, "materials.csv")
        for name in (row["material"], *filter(None, row["also"].split("|")))
    }


def find_material(name: str) -> Material | None:
    """Return the listed material that has this name, with or without the word for its family, or None.

    >>> [find_material(name).name for name in ("ČSN 14 220", "EN AW-6082 T6", "stainless steel 316L")]
    ['16MnCr5', '6082-T6', '316L']
    """
    if found := _by_name().get(_bare(name)):
        return found
    for word, families in _FAMILY_WORDS.items():
        grade = re.sub(rf"(?i)^({word})[\s,]*|[\s,]*({word})$", "", name.strip())
        if (found := _by_name().get(_bare(grade))) and found.family in families:
            return found
    return None


def strength_of(
    name: str, thickness: float, given: float | None = None, density: float | None = None
) -> Strength | None:
    """Return a material's strength at a thickness in mm, or None if it is neither listed nor `given`.

    `given` is the user's strength in MPa, and takes precedence. With `density` in kg/m³, it also decides
    whether an unlisted material is taken for a plastic.

    >>> strength_of("S235", 7).value, strength_of("S235", 50).value, strength_of("oak", 7)
    (235.0, 215.0, None)
    """
    material = find_material(name)
    if material is None:
        if given is None:
            return None
        creeps = given < _WEAKEST_METAL or (density or math.inf) < _LIGHTEST_METAL
        label = f"{name} (assumed to be a plastic)" if creeps else name
        return Strength(given, label, "given", creeps=creeps)
    listed = material.thinnest
    if given:
        return replace(listed, value=given, material=name, source="given", confirmed=True, tensile=None)
    if (value := material.strength_at(thickness)) is None:
        return None
    others = (*_STRONGER.get(material.family, ()), *_STRONGER_STEELS)
    stronger = (other for other in others if (_by_name()[_bare(other)].strength_at(thickness) or 0) > value)
    usual = strength_of(material.usual, thickness) if material.usual else None
    return replace(listed, value=value, usual=usual, stronger=tuple(stronger))


def is_steel(material: str) -> bool:
    """Return whether a material is a listed carbon or alloy steel. Stainless steel does not count."""
    found = find_material(material)
    return found is not None and found.family == "steel"


def is_c45(material: str) -> bool:
    found = find_material(material)
    return found is not None and found.name in ("C45", "C45+QT", "1045")
