"""Reads a hardness as users write it."""

import re
from dataclasses import dataclass
from typing import Any

from sprocketgen.core import quoted
from sprocketgen.core.inputs.fields import NO, YES, Rule

NONE, USUAL = "none", "yes"

_SCALES = {"HRC": (20, 70), "HV": (100, 1100), "HB": (100, 700)}
_SPELLINGS = {"HRC": "HRC|RC|ROCKWELL C", "HV": "HV", "HB": "HBW?|BHN"}
_WORDS = dict.fromkeys((*NO, "soft", "unhardened", "not hardened"), NONE)
_WORDS |= dict.fromkeys((*YES, "auto", "hard", "hardened"), USUAL)
_NUMBER = r"\d{2,4}(?:\.\d)?"
_FIGURES = re.compile(
    rf"(?:MIN\.?|>=?|≥)?(?P<first>{_NUMBER})"
    rf"(?:(?:[-–—]|\.{{2,3}}|…|TO)(?P<last>{_NUMBER})|(?P<sign>±|\+/?-|\+)(?P<step>\d\d?(?:\.\d)?)|MIN\.?|\+)?"
)
# HRC, HV and HB of steel, at the points that decisions rest on: the usual conversion table †.
_EQUIVALENTS = (
    (20, 238, 226),
    (30, 302, 286),
    (40, 392, 371),
    (45, 446, 421),
    (50, 513, 481),
    (60, 697, 654),
)
_ADVICE = 'give a value in HRC, HV or HB, such as "45-50 HRC", or give yes or none'


@dataclass(frozen=True)
class Hardness:
    """A range of hardness on the scale HRC, HV or HB. If `most` is None, it is just a minimum."""

    least: float
    most: float | None
    scale: str = "HRC"

    def __str__(self) -> str:
        if self.most is None:
            return f"{self.least:g} {self.scale} min"
        return f"{self.least:g}-{self.most:g} {self.scale}"

    @property
    def least_hrc(self) -> float:
        """The approximate minimum in HRC, to compare with what a steel can reach. No drawing shows it.

        >>> Hardness(446, None, "HV").least_hrc, Hardness(52, 55).least_hrc
        (45.0, 52.0)
        """
        column = list(_SCALES).index(self.scale)
        above = next((row for row in range(1, 5) if self.least <= _EQUIVALENTS[row][column]), 5)
        low, high = _EQUIVALENTS[above - 1], _EQUIVALENTS[above]
        return low[0] + (high[0] - low[0]) * (self.least - low[column]) / (high[column] - low[column])


def read_hardness(value: object) -> Hardness:
    """Parse a hardness with its scale, or raise ValueError with a message for the user.

    >>> [str(read_hardness(text)) for text in ("HRC 45–50", "50±2hrc", "58+4 HRC", "500 HV")]
    ['45-50 HRC', '48-52 HRC', '58-62 HRC', '500 HV min']
    """
    text = str(value).upper().replace(",", ".")
    scales = [scale for scale, pattern in _SPELLINGS.items() if re.search(pattern, text)]
    found = len(scales) == 1 and _FIGURES.fullmatch(re.sub(rf"{_SPELLINGS[scales[0]]}|\s", "", text))
    if not found:
        raise ValueError(f"{quoted(value)} is not a hardness with its scale; {_ADVICE}")
    least, most = float(found["first"]), float(found["last"]) if found["last"] else None
    if found["step"]:
        step = float(found["step"])
        least, most = (least if found["sign"] == "+" else least - step), least + step
    lowest, highest = _SCALES[scales[0]]
    if most is not None and most <= least:
        raise ValueError(f"the range {quoted(value)} must run from low to high; {_ADVICE}")
    if least < lowest or (most or least) > highest:
        raise ValueError(f"{quoted(value)} is out of range; give {lowest} to {highest} {scales[0]}")
    return Hardness(least, most, scales[0])


@dataclass(frozen=True)
class HardnessText(Rule):
    """A hardness in its standard spelling, or `NONE` for unhardened teeth, or `USUAL` for the default."""

    def parse(self, value: Any) -> str:
        return _WORDS.get(str(value).strip().lower()) or str(read_hardness(value))

    def with_unit(self, text: str, unit: str) -> str | None:
        scale = "|".join(_SPELLINGS.values())
        if not re.fullmatch(scale, unit.upper()):
            return None
        return f"{text} {unit}" if re.search(r"\d\d", text) and not re.search(scale, text.upper()) else text
