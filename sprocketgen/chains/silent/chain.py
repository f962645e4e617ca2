"""The record of a silent (inverted-tooth) chain, and this project's own reference plate."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sprocketgen.chains.chain import Chain
from sprocketgen.chains.silent.din_series import DinSeries
from sprocketgen.core import field_label, listed
from sprocketgen.geometry.contours import Contour

REFERENCE_PITCH = 6.35
REFERENCE, GENERIC = "built-in reference plate", "built-in generic plate"
# The number of guide plates that run in grooves, for each kind of guide.
GROOVES = {"side": 0, "centre": 1, "double": 2}


@dataclass(frozen=True)
class PlateSizes:
    """A link plate, in mm and degrees. Depths run from the pin line towards the sprocket.

    Each flank lies its distance from the nearer pin, at its angle from the radial. With an `inner_radius`,
    the inner flank is a convex arc that touches that line.
    """

    pitch: float
    toe_depth: float
    crotch_depth: float
    flank_angle: float
    flank_distance: float
    toe_radius: float
    inner_angle: float
    inner_distance: float
    inner_radius: float | None
    pin: float

    @property
    def is_flush(self) -> bool:
        """Whether the inner flanks mirror the outer ones, and so never lift the chain."""
        return self == self.made_flush()

    def made_flush(self) -> "PlateSizes":
        """Return the same plate with inner flanks that mirror the outer ones."""
        return replace(
            self, inner_angle=self.flank_angle, inner_distance=self.flank_distance, inner_radius=None
        )


@dataclass(frozen=True)
class TracedPlate:
    """A user's outline of a plate, in the coordinates of `link_plate`.

    `hands` holds the outline, and its mirror image too if that differs. `sizes` are those of the parametric
    plate that is fitted to it, and `deviation` is how far in mm its toes stray from that plate.
    """

    hands: tuple[Contour, ...]
    sizes: PlateSizes
    deviation: float
    notes: tuple[str, ...]
    has_round_holes: bool


@dataclass(frozen=True, kw_only=True)
class SilentChain(Chain):
    """A silent chain.

    Attributes:
        lacing: The numbers of toothed plates in two consecutive links.
        guide: Where the guide plates run: "side", "centre" or "double".
        standard: The tooth form that the chain is made for.
        standard_plate: A GOST or ANSI chain's plate, before measured sizes replace any of its own.
        width: The working width of a stock chain.
        face: The sprocket's face width, where the chain's standard gives it.
        groove: The width of the sprocket's guide groove, likewise.
        guide_spacing: The distance between the two grooves of a double guide, likewise.
        assumed: The names of the sizes that no source gives.
        confirmed: The names of the sizes that a source gives, although "all" are marked unconfirmed.
    """

    plate: PlateSizes
    plate_thickness: float
    lacing: tuple[int, int]
    guide: str = "side"
    standard: str = "involute"
    series: DinSeries | None = None
    traced: TracedPlate | None = None
    standard_plate: PlateSizes | None = None
    width: float | None = None
    overall_width: float | None = None
    face: float | None = None
    groove: float | None = None
    guide_spacing: float | None = None
    assumed: frozenset[str] = frozenset()
    confirmed: frozenset[str] = frozenset()
    strength: float | None = None
    line_mass: float | None = None

    # ČZ advises 1% of wear for fast timing chains. The back of the plates has no teeth.
    top_speed, longest_centre, own_wear_limit, takes_outside_idler = 30, 70, 1, False

    @property
    def is_ansi(self) -> bool:
        return self.standard == "ansi"

    @property
    def label(self) -> str:
        return self.name.replace("DIN8190-", "DIN 8190 ")

    @property
    def lifts_links(self) -> bool:
        """Whether its inner flanks were given a shape that lifts the arriving links."""
        is_shaped = bool(self.given & {"inner_angle", "inner_distance", "inner_radius"})
        return is_shaped and not self.plate.is_flush

    @property
    def order_name(self) -> str:
        return f"{self.label} with special plates" if self.lifts_links and not self.traced else self.label

    def is_confirmed(self, value: str) -> bool:
        return value in self.confirmed or super().is_confirmed(value)

    def source_of(self, value: str) -> str:
        if value == "bearing_area":
            return self._area_source
        if self.traced and hasattr(self.traced.sizes, value):
            return "fitted to the outline"
        return (
            "assumed, to suit the standard sprocket" if self.assumed_of(value) else super().source_of(value)
        )

    @property
    def _area_source(self) -> str:
        sizes = "pin", "lacing", "plate_thickness"
        unconfirmed = [size for size in sizes if not self.is_confirmed(size)]
        unknown = self.assumed_of(*sizes) if self.assumed else unconfirmed
        source = "derived: pin diameter × total thickness of the loaded plates"
        return f"{source}; based on the assumed {sizes_in_words(unknown)}" if unknown else source

    def assumed_of(self, *sizes: str) -> list[str]:
        """Return those of the named sizes that neither a source nor the user gives."""
        return [size for size in sizes if size in self.assumed - self.given]

    @property
    def mass_bound(self) -> float | None:
        """An upper bound of a stock chain's mass, in kg/m.

        It is the mass of a solid steel bar from the toes to 0.75 pitches above the pins, as ANSI B29.2 lets
        no chain stand higher. Where the overall width is unknown, four plates are added to the working width.
        """
        if self.width is None:
            return None
        width = self.overall_width or self.width + 4 * self.plate_thickness
        return 7.85e-3 * width * (self.plate.toe_depth + 0.75 * self.pitch)

    @property
    def loaded_width(self) -> float:
        """The total thickness of the plates in the link that has fewer of them. Thesis (18)."""
        return min(self.lacing) * self.plate_thickness

    @property
    def total_bearing_area(self) -> float:
        return self.plate.pin * self.loaded_width

    @property
    def outward_reach(self) -> float:
        return self.plate.flank_distance

    @property
    def inward_reach(self) -> float:
        """The depth of the toes. The guide plates are assumed to be equally deep."""
        return self.plate.toe_depth

    @property
    def running_width(self) -> float:
        """The width between the side guides, or over all plates if the guides are among them."""
        return self.width or (sum(self.lacing) + GROOVES[self.guide]) * self.plate_thickness

    @property
    def link_note(self) -> str:
        note = "The links have the given sizes, but the guide plates are schematic."
        if self.unconfirmed - self.given:
            note = "The links and the guide plates are schematic, because some of their sizes are assumed."
        joints = "The rocker joints are shown as plain pins, and the plates are raised to clear the teeth."
        return f"{note} {joints}" if self.series else note


def sizes_in_words(fields: Sequence[str]) -> str:
    """List one or more of a chain's sizes for a sentence.

    >>> sizes_in_words(["pin", "lacing", "plate_thickness"])
    'pin diameter, lacing and plate thickness'
    """
    return listed([field_label(name) for name in fields])


def lacing_for(plates: int, guide: str) -> tuple[int, int]:
    """Return the lacing of a chain that is so many plates wide, including those that run in grooves.

    >>> lacing_for(11, "side"), lacing_for(15, "centre")
    ((5, 6), (7, 7))
    """
    toothed = max(plates - GROOVES[guide], 2)
    return toothed // 2, toothed - toothed // 2


def reference_plate(pitch: float) -> PlateSizes:
    """Return a plate with the thesis's depths b and c and the flanks of GOST 13576, scaled to the pitch."""
    scale = pitch / REFERENCE_PITCH
    return PlateSizes(
        pitch=pitch,
        toe_depth=4.2 * scale,
        crotch_depth=0.7 * scale,
        flank_angle=30.0,
        flank_distance=0.375 * pitch,
        toe_radius=0.2 * scale,
        inner_angle=30.0,
        inner_distance=0.375 * pitch,
        inner_radius=None,
        pin=0.4 * pitch,
    )


def generic_chain(designation: str, pitch: float) -> SilentChain:
    """Return a chain of reference plates, all of whose sizes but the pitch are unconfirmed."""
    return SilentChain(
        designation=designation,
        family="silent",
        pitch=pitch,
        plate=reference_plate(pitch),
        plate_thickness=pitch / REFERENCE_PITCH,
        lacing=(5, 6),
        source=GENERIC,
        unconfirmed=frozenset({"all"}),
        given=frozenset({"pitch"}),
    )


def with_high_crotch(chain: SilentChain) -> SilentChain:
    """Return the chain with its crotch above the pin line, which straight-flank teeth reach."""
    return replace(chain, plate=replace(chain.plate, crotch_depth=-0.1 * chain.pitch))
