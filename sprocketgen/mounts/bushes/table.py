"""The tables of Taper-Lock bushes and QD bushings, and the fields that ask for one."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import Annotated, Any

from pydantic import Field

from sprocketgen.core import INCH, read_table
from sprocketgen.core.inputs.fields import YES, Choice, Number, Several, Size
from sprocketgen.core.inputs.quantities import ANGLE, is_inch_size
from sprocketgen.mounts.bores.fields import SIDES, BoreFields

TAPER_LOCK, QD = "Taper-Lock", "QD"


@dataclass(frozen=True)
class Bush:
    """A Taper-Lock bush or a QD bushing. Lengths are in mm.

    Attributes:
        taper: The change of diameter for each mm of length.
        holes: The number of holes in the hub. `screws` of them are tapped, and pull the bush in.
        shafts: The smallest and the largest metric shaft.
        inch_shafts: The smallest inch shaft, the largest with a full key, and the largest with a shallow one.
        usual_hub: The hub's diameter on stock sprockets, or a QD bushing's flange.
        torque: The published capacity in N·m, if there is one.
        published_hub: The hub's diameter that a table of Taper-Lock bushes advises.
    """

    name: str
    family: str
    large_end: float
    length: float
    taper: float
    hole_circle: float
    holes: int
    screws: int
    thread: str
    screw_diameter: float
    screw_pitch: float
    shafts: tuple[float, float]
    inch_shafts: tuple[float, float, float]
    usual_hub: float
    torque: float | None
    confirmed: bool
    screw_length: float = 0.0
    published_hub: float = 0.0
    flange: float = 0.0

    @property
    def title(self) -> str:
        return f"{self.family} {self.name}"

    @property
    def largest_shaft(self) -> float:
        return max(self.shafts[1], self.inch_shafts[2])

    def shaft_range(self, shaft: float) -> tuple[float, float]:
        """Return the smallest and the largest shaft of the same kind as this one: inch or metric."""
        return self.inch_shafts[::2] if is_inch_size(shaft) else self.shafts

    def takes(self, shaft: float) -> bool:
        least, most = self.shaft_range(shaft)
        return least - 0.02 <= shaft <= most + 0.02

    def has_shallow_key(self, shaft: float) -> bool:
        """Return whether the shaft needs a shallow key. Taper-Lock's table tells only for inch shafts."""
        return (bool(self.flange) or is_inch_size(shaft)) and shaft > self.inch_shafts[1] + 0.02


def _taper_lock(row: dict[str, str]) -> Bush:
    least, most, large_end = float(row["least_shaft"]), float(row["largest_shaft"]), float(row["large_end"])
    least_inch = float(row["least_shaft_in"] or 0) * INCH or least
    full = float(row["full_key_in"] or 0) * INCH or most
    return Bush(
        name=row["bush"],
        family=TAPER_LOCK,
        large_end=large_end,
        length=float(row["length"]),
        taper=2 * math.tan(math.radians(4)),
        hole_circle=float(row["hole_circle"]),
        holes=int(row["half_holes"]),
        screws=int(row["screws"]),
        thread=f"{row['screw_in']} in",
        screw_diameter=float(Fraction(row["screw_in"])) * INCH,
        screw_pitch=INCH / int(row["threads_per_in"]),
        shafts=(least, most),
        inch_shafts=(least_inch, full, float(row["shallow_key_in"] or 0) * INCH or full),
        # Where none is stocked, the proportion of the largest that are.
        usual_hub=float(row["usual_hub"] or 1.4 * large_end),
        torque=float(row["torque"]) if row["torque"] else None,
        confirmed=row["confirmed"] == "1",
        screw_length=float(row["screw_length_in"]) * INCH,
        published_hub=float(row["published_hub"]),
    )


def _qd(row: dict[str, str]) -> Bush:
    def size(column: str) -> float:
        return round(float(row[column]) * INCH, 9)

    return Bush(
        name=row["bush"],
        family=QD,
        large_end=size("barrel"),
        length=size("hub_length"),
        taper=0.75 / 12,
        hole_circle=size("bolt_circle"),
        holes=6,
        screws=3,
        thread=f"{row['thread']} UNC",
        screw_diameter=size("bolt"),
        screw_pitch=INCH / int(row["thread"].rpartition("-")[2]),
        shafts=(size("least_shaft"), size("shallow_key")),
        inch_shafts=(size("least_shaft"), size("full_key"), size("shallow_key")),
        usual_hub=size("flange"),
        torque=float(row["torque"]) if row["torque"] else None,
        confirmed=False,
        flange=size("flange"),
    )


@cache
def bushes() -> dict[str, Bush]:
    """Return all bushes by name, each family from its smallest up."""
    taper_locks = map(_taper_lock, read_table(__file__, "taper_lock.csv"))
    return {bush.name: bush for bush in (*taper_locks, *map(_qd, read_table(__file__, "qd.csv")))}


def bushes_of(family: str) -> list[Bush]:
    return [bush for bush in bushes().values() if bush.family == family]


def bushes_for(family: str, shaft: float) -> list[str]:
    """Return the names of the bushes for a shaft: the smallest first, but those with a shallow key last."""
    suitable = [bush for bush in bushes_of(family) if bush.takes(shaft)]
    return [bush.name for bush in sorted(suitable, key=lambda bush: bush.has_shallow_key(shaft))]


class _BushName(Choice):
    def parse(self, value: Any) -> str:
        words = r"(?i)taper[\s-]*(lock)?|^tlb?|^tb|qd|bush(ing)?|\.0$"
        bare = re.sub(words, "", str(value)).strip(" -_")
        return super().parse(bare or value)


_NAMES = _BushName(("auto", QD, *bushes()), dict.fromkeys((*YES, "taper-lock", "TL"), "auto"))


class BushFields(BoreFields):
    heading = "Taper bush"

    bush: Annotated[str | None, _NAMES] = Field(
        None,
        description="a Taper-Lock bush or a QD (quick-detachable) bushing. The bore is then the shaft "
        "diameter; auto chooses a Taper-Lock bush to suit it, and QD chooses a QD bushing",
    )
    bush_side: Annotated[str, SIDES] = Field(
        "front", description="the side from which the bush is fitted; the front is the hub side"
    )
    bush_holes: Annotated[tuple[float, ...] | None, Several(Number(-360, 360, ANGLE), 3, 6)] = Field(
        None,
        description="the angles of the screw holes for the bush, anticlockwise from the top (+Y) as seen "
        "from the front; list the holes that are tapped in the hub first",
    )
    bush_hole_depth: Size = Field(
        None,
        description="the depth of the jacking holes in the hub for a Taper-Lock bush; by default the length "
        "of its screws",
    )
