"""Numbers as people write them: with units, fractions or a decimal comma."""

import math
import re
import unicodedata
from dataclasses import dataclass

from sprocketgen.core import HORSEPOWER, INCH, INCH_UNITS, POUND, POUND_FORCE, Quantity, quoted


@dataclass(frozen=True)
class QuantityKind:
    """A kind of quantity, such as length or torque.

    Attributes:
        unit: The unit of a number that is given without one.
        sizes: The size of each unit that may be typed, in `unit`. The keys are in lower case.
        marks: A pattern for text beside the number that is ignored, such as the T of "14T".
    """

    unit: str
    sizes: dict[str, float]
    marks: str = ""

    def quantity(self, value: float) -> Quantity:
        """Return a value of this kind for use in a message."""
        return Quantity(value, "N·m" if self.unit == "Nm" else self.unit)

    @property
    def has_inch_unit(self) -> bool:
        """Whether inch users see this kind in another unit."""
        return self.quantity(1).unit in INCH_UNITS


class AmbiguousNumberError(ValueError):
    """A number that can be read in two ways. The message says how to write it."""


class WithUnit(float):
    """A number that was written with its unit, and so cannot have been meant in another."""


_INCH_MARKS = ("in", "inch", "inches", '"', "''", "”", "“", "′′")

# In Chinese shops, 分 is an eighth of an inch.
_LENGTHS = {"mm": 1, "мм": 1, "cm": 10, "m": 1000, "ft": 12 * INCH, "分": INCH / 8}

LENGTH = QuantityKind("mm", _LENGTHS | dict.fromkeys(_INCH_MARKS, INCH))
ANGLE = QuantityKind("°", {"°": 1, "deg": 1})
NUMBER = QuantityKind("", {})
TEETH = QuantityKind(
    "",
    {},
    r"\b[zt](?: ?[=:.-])? ?(?=\d)"
    r"|(?<=\d)[ -]?(?:t|z|teeth|tooth|z(?:ä|ae?)hne|zub\w*|з|зуб\w*|[齿齒歯])\b\.?(?! ?=)",
)
PERCENT = QuantityKind("%", {"%": 1})
POWER = QuantityKind("kW", {"kw": 1, "w": 0.001, "hp": HORSEPOWER, "ps": 0.73549875})
SPEED = QuantityKind("rpm", {"rpm": 1, "1/min": 1, "/min": 1, "min-1": 1, "r/min": 1, "rad/s": 30 / math.pi})
TORQUE = QuantityKind(
    "Nm",
    {"nm": 1, "knm": 1000}
    | dict.fromkeys(("lbfin", "inlbf", "lbin", "inlb"), POUND_FORCE * 0.0254)
    | dict.fromkeys(("lbfft", "ftlbf", "lbft", "ftlb"), POUND_FORCE * 0.3048),
)
FORCE = QuantityKind("kN", {"kn": 1, "n": 0.001, "lbf": POUND_FORCE / 1000})
STRESS = QuantityKind(
    "MPa", {"mpa": 1, "n/mm2": 1, "psi": POUND_FORCE / INCH**2, "ksi": 1000 * POUND_FORCE / INCH**2}
)
AREA = QuantityKind("mm²", {"mm2": 1, "cm2": 100, "in2": INCH**2})
HOURS = QuantityKind("h", {"h": 1, "hours": 1})
LINE_MASS = QuantityKind("kg/m", {"kg/m": 1, "lb/ft": POUND / 0.3048})
DENSITY = QuantityKind("kg/m³", {"kg/m3": 1, "g/cm3": 1000})

_INCH_DENOMINATORS = (2, 3, 4, 8, 10, 16, 32, 64, 100, 128, 1000)
_FRACTION = re.compile(r"(?:(\d+)[ -])?(\d+)/(\d+)(.*)")
_DECIMAL = re.compile(r"([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?)(.*)")
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")


def parse_quantity(value: object, kind: QuantityKind) -> float:
    """Return a number or a text as a value in the kind's own unit.

    The result is a `WithUnit` if the text had a unit. Raises ValueError with a message for the user.

    >>> [parse_quantity(text, LENGTH) for text in ("20", "Ø 20,5 mm", '1-1/4"', "½in")]
    [20.0, 20.5, 31.75, 12.7]
    >>> [parse_quantity(text, TEETH) for text in ("14T", "Z19", "z = 19", "21 Zähne")]
    [14.0, 19.0, 19.0, 21.0]
    """
    if isinstance(value, str):
        number = _parse_text(value, kind)
    elif isinstance(value, bool) or not hasattr(value, "__float__"):
        raise ValueError(f"{quoted(value)} is not a number")
    else:
        try:
            number = value if isinstance(value, WithUnit) else float(value)
        except (OverflowError, TypeError):
            number = math.inf
    if not math.isfinite(number):
        raise ValueError(f"{quoted(value)} is not a finite number")
    return number


def is_inch_size(size: float) -> bool:
    """Return whether a size in mm is a multiple of 1/32 in, or was clearly converted from decimal inches.

    >>> [is_inch_size(size) for size in (19.05, 19, 15.88, 1.188 * 25.4, 20.5)]
    [True, False, True, True, False]
    """
    if size % 1 == 0:
        return size % 127 == 0
    is_decimal = abs(size - round(size / INCH, 4) * INCH) < 1e-7 and abs(size - round(size, 1)) > 1e-7
    return is_decimal or abs(size - round(size / INCH * 32) * INCH / 32) < 0.0051


def _parse_text(typed: str, kind: QuantityKind) -> float:
    if len(typed) > 60:
        raise ValueError(f"{quoted(typed)} is not a number")
    spaced = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", typed)
    text = unicodedata.normalize("NFKC", spaced).lower().replace("⁄", "/").replace("−", "-")
    text = re.sub(kind.marks, "", " ".join(text.strip().lstrip("ø⌀φ").split()))
    # British catalogues write 1 1/4 as 1.1/4.
    text = re.sub(r"^(\d)\.(?=1/2|[13]/4|[1357]/8|\d\d?/(?:16|32))", r"\1 ", text) if kind is LENGTH else text
    if (fraction := _FRACTION.fullmatch(text)) and int(fraction[3]):
        number, unit = int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]), fraction[4]
        is_usual = int(fraction[3]) in ((2,) if unit.strip() in ("mm", "мм") else _INCH_DENOMINATORS)
        if kind is LENGTH and not is_usual:
            raise AmbiguousNumberError(
                f"{quoted(typed)} could mean two different sizes; give one size as a decimal"
            )
        if kind is LENGTH and not unit:
            raise AmbiguousNumberError(
                f"the fraction {quoted(typed)} has no unit; for inches, write {text}in"
            )
    elif decimal := _DECIMAL.fullmatch(text):
        digits, unit = decimal.groups()
        if _MAYBE_THOUSANDS.fullmatch(digits):
            meanings = f"{digits.replace(',', '.')} or {digits.replace(',', '')}"
            raise AmbiguousNumberError(f"{quoted(typed)} could mean {meanings}; write one of those")
        number = float(digits.replace(",", "."))
    else:
        raise ValueError(f"{quoted(typed)} is not a number")
    unit = re.sub(r"[ ·*]|\.$|(?<=[a-z])[.-](?=[a-z])", "", unit)
    if unit and unit not in kind.sizes:
        raise ValueError(f"{quoted(typed)} is not a number" + (" with a known unit" if kind.sizes else ""))
    number = round(number * kind.sizes.get(unit, 1), 12)
    return WithUnit(number) if unit else number
