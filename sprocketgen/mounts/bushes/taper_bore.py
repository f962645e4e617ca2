"""The cone that a taper bush is drawn into, whatever its family."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import shapely

from sprocketgen.chains.chain import Chain
from sprocketgen.core import (
    CUT_THROUGH,
    AdjustableError,
    Check,
    Criterion,
    Dimension,
    InputError,
    Lever,
    Message,
    Options,
    Status,
    Step,
    Sweep,
    mm,
    round_down,
    round_up,
    with_steps,
)
from sprocketgen.core.inputs.quantities import is_inch_size
from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.crossings import outside_of
from sprocketgen.geometry.segments import Arc, Path
from sprocketgen.mounts.bores.turned_bore import TurnedBore
from sprocketgen.mounts.bushes.table import QD, TAPER_LOCK, Bush, BushFields, bushes, bushes_for, bushes_of
from sprocketgen.mounts.feature import SprocketContext
from sprocketgen.mounts.hubs.builder import LEAST_PROJECTION
from sprocketgen.mounts.hubs.collar import Collar
from sprocketgen.mounts.hubs.groove import default_width, plates_width
from sprocketgen.mounts.hubs.sizes import HubSizes, clear_diameter, fitted_diameter
from sprocketgen.mounts.hubs.stock import StockFields, stock_sprocket, stocked_bushes
from sprocketgen.mounts.marks import Diameter, Edge, Leader, Marks, edge_style, spread_on
from sprocketgen.mounts.openings import hole_centres, least_spacing
from sprocketgen.mounts.threads import core_diameter
from sprocketgen.mounts.tiles import FormValues, SizingHints
from sprocketgen.rating.findings import unless_doubtful
from sprocketgen.rating.strength.load import SprocketLoad
from sprocketgen.rating.strength.shafts import Shaft
from sprocketgen.rating.strength.stresses import newton_metres
from sprocketgen.teeth.toothing import Toothing

# In mm: the metal outside the bush's holes that the thinnest stock hubs have, and that under the root.
_HOLE_WALL, _HOLE_ROOT_WALL = 0.25, 1.0
# The shares of the bush's length that its seat should have, and must have. Makers round 25.4 down to 25.
_FULL_SEAT, _LEAST_SEAT = 0.95, 0.5

BUSH_SEAT = Criterion(
    "bush_seat", "bush has its seat", "hub_length", "bore", subject="the length of the bush's seat"
)
"""The length through the bore warns under 0.95 of the bush's length, and fails under half of it. The limit is
this project's own."""

BUSH_HOLES = Criterion(
    "bush_holes",
    "bush's holes clear the root",
    "bush",
    "bore",
    subject="the metal from the bush's screws to the root",
    overlap=CUT_THROUGH,
)
"""The metal outside the holes for a bush's screws should be 1 mm to the root, and fails if it is too thin to
cut. In a hub or shroud it warns under 0.25 mm, and fails if the holes slit the hub. The limit is this
project's own."""

BUSH_TORQUE = Criterion(
    "bush_torque", "torque on the bush", "bush", "bore", unit="N·m", subject="the torque on the bush"
)
"""The torque may be what the bush's maker publishes. It is `not checked` where no figure is known, in a short
seat, or in a hub that is not iron or steel."""


def _shafts_taken(candidates: list[Bush], shaft: float) -> str:
    """Return the range of shafts that some bushes take, of the same kind as this one: inch or metric."""
    ends = [end for bush in candidates for end in bush.shaft_range(shaft)]
    return Message("{:bare} to {}", mm(min(ends)).up, mm(max(ends)).down)


def _named_bush(spec: BushFields) -> Bush:
    """Return the part's bush, or refuse a shaft or holes that do not suit it."""
    bush = bushes()[str(spec.bush)]
    if spec.bore and not bush.takes(spec.bore):
        span = _shafts_taken([bush], spec.bore)
        cause = Message("{} takes shafts of {}, and not {}", bush.title, span, mm(spec.bore))
        others = Options.of("bush", *bushes_for(bush.family, spec.bore))
        raise AdjustableError("bush", cause, others, advice="give another bush or bore")
    if angles := spec.bush_holes:
        if len(angles) != bush.holes:
            problem = f"{bush.title} has {bush.holes} holes; give an angle for each"
            raise InputError("bush_holes", f"{problem}, the {bush.screws} that are tapped in the hub first")
        if least_spacing(hole_centres(bush.hole_circle, angles)) < 1.2 * bush.screw_diameter:
            raise InputError("bush_holes", "two holes run into each other; measure the bush's angles again")
    return bush


@dataclass(frozen=True)
class TaperBore(TurnedBore):
    """The seat of a taper bush, for a `shaft` whose size may be unknown.

    `side` is 1 with the large end at +Z, else −1. The holes lie at the `angles`, the tapped ones first.
    """

    bush: Bush
    shaft: float | None
    side: int
    angles: tuple[float, ...]

    field = "bush"
    edge_name = "taper"
    carries_torque = True
    not_rated = ("the hub's wall round the bush",)
    # The wall of the thinnest stock hubs.
    collar_wall = 0.075
    unlisted_symbols = ("d_taper", "d_bush_drill", "d_bush_pilot")

    @classmethod
    def from_fields(cls, spec: BushFields, usual_angles: tuple[float, ...] = ()) -> Self:
        bush = _named_bush(spec)
        side = 1 if spec.bush_side == "front" else -1
        contour = Contour.circle(0, bush.large_end / 2)
        return cls(bush.large_end, contour, (), bush, spec.bore, side, spec.bush_holes or usual_angles)

    def description(self, context: SprocketContext) -> str:
        return f"{self.bush.title} for Ø{context.size_text(self.shaft)}" if self.shaft else self.bush.title

    @property
    def purchased(self) -> tuple[int, str]:
        return 1, f"{self.bush.title} bush"

    @property
    def plain_radius(self) -> float:
        """The radius of the holes that are not tapped."""
        return self.bush.screw_diameter / 2

    @property
    def hole_reach(self) -> float:
        """The greatest distance of the bush's holes from the axis."""
        return self.bush.hole_circle / 2 + self.plain_radius

    @property
    def core_radius(self) -> float:
        """The radius of the tapped holes, at the minor diameter of their thread."""
        return core_diameter(self.bush.screw_diameter, self.bush.screw_pitch) / 2

    @property
    def centres(self) -> list[complex]:
        return hole_centres(self.bush.hole_circle, self.angles)

    @property
    def identity_values(self) -> tuple[object, ...]:
        return self.side, self.angles

    @property
    def usual_collar(self) -> float:
        return self.bush.usual_hub

    @cached_property
    def polygon(self) -> shapely.Polygon:
        """The circle round the bush's holes, so that others keep clear wherever those are drilled."""
        return Contour.circle(0, self.hole_reach).polygon()

    @property
    def smaller(self) -> tuple[Lever, ...]:
        names = [bush.name for bush in reversed(bushes_of(self.bush.family)) if bush.large_end < self.size]
        return (Options.of("bush", *names),)

    def hub_sizes(self, toothing: Toothing, step: float) -> HubSizes:
        least = max((1 + 2 * self.collar_wall) * self.size, 2 * self.hole_reach + 3)
        diameter = fitted_diameter(toothing, self.bush.usual_hub, least, step)
        if diameter > clear_diameter(toothing) and plates_width(toothing):
            # It needs a groove anyway, so only the root limits it.
            largest = round_down(2 * toothing.outline.least_radius - 0.4, step)
            diameter = max(diameter, min(round_down(self.bush.usual_hub, step), largest))
            if largest >= 2 * (self.hole_reach + _HOLE_WALL):
                diameter = min(diameter, largest)
        length, width = self.bush.length, toothing.rim.width
        projection = self.least_projection(toothing)
        if projection or length >= width + LEAST_PROJECTION:
            projection = max(projection, self._grooved_projection(toothing, step))
        if projection and width + projection > length:
            length = round_up(width + projection, step)
        return HubSizes("B", diameter, length, f"to suit {self.bush.title}")

    def least_projection(self, toothing: Toothing) -> float:
        """Return how far the bush needs a hub to stand out, whatever its own length."""
        return 0.0

    def _grooved_projection(self, toothing: Toothing, step: float) -> float:
        """Return the length of a groove and its lip, if the holes would slit a hub that clears the plates."""
        groove = default_width(toothing, step)
        if groove is None or round_down(clear_diameter(toothing), step / 2) >= 2 * self.hole_reach:
            return 0.0
        return groove + self.bush.screw_diameter / 2

    @property
    def cone_length(self) -> float:
        return (self.size - 2 * self.contour.reach) / self.bush.taper

    def between(self, low: float, high: float) -> "TaperBore":
        # A cone that would close on the largest shaft runs on as a cylinder.
        small_end = max(self.size - self.bush.taper * (high - low), self.bush.largest_shaft + 1)
        return replace(self, contour=Contour.circle(0, small_end / 2))

    def profile(self, low: float, high: float, chamfer: float) -> tuple[complex, ...]:
        """Return the cone's corners. It has no chamfer, so that its large end can be measured."""
        mouth, end = (high, low) if self.side > 0 else (low, high)
        small = self.contour.reach
        corners = [complex(self.size / 2, mouth), complex(small, end)]
        if self.cone_length < high - low - 0.02:
            corners.insert(1, complex(small, mouth - self.side * self.cone_length))
        return tuple(corners[:: self.side])

    def mouth(self, context: SprocketContext) -> float:
        """Return the height of the end face that the bush goes in from."""
        return context.body.high if self.side > 0 else context.body.low

    def in_section(self, context: SprocketContext) -> Diameter:
        return Diameter("d_taper", self.mouth(context), self.side)

    def _size(self, symbol: str, name: str, value: float, unit_name: str = "mm") -> Dimension:
        return Dimension(symbol, name, value, unit_name, self.bush.title, confirmed=self.bush.confirmed)

    def dimensions(self, context: SprocketContext) -> list[Dimension]:
        bush = self.bush
        return [
            self._size("d_taper", "large end of the taper", self.size),
            self._size("d_taper_small", "small end of the taper", 2 * self.contour.reach),
            self._size("l_taper", "taper's length, end to end", self.cone_length),
            self._size("angle_taper", "taper, included", 2 * math.degrees(math.atan(bush.taper / 2)), "°"),
            self._size("l_bush", "bush's length in the taper", bush.length),
            self._size("pcd_bush", "circle of the bush's holes", bush.hole_circle),
            Dimension("Ra_bore", "bore roughness", 1.6, "µm", "this project's, for a taper"),
            *([Dimension("d_shaft", "shaft, in the bush", self.shaft, "mm", "given")] if self.shaft else []),
        ]

    def checks(self, context: SprocketContext) -> list[Check]:
        checks = [*super().checks(context), self._seat_check(context), self._root_check(context)]
        collars = [feature for feature in reversed(context.features) if isinstance(feature, Collar)]
        return checks + [self._collar_check(context, collar) for collar in collars]

    def shaft_in(self, context: SprocketContext) -> Shaft | None:
        diameter = self.shaft or self.bush.largest_shaft
        larger = Sweep("bore", diameter, self.bush.largest_shaft, 1, 1 / 16, is_inch_size(diameter))
        return Shaft(diameter, "bore", has_keyway=True, is_known=bool(self.shaft), larger=(larger,))

    def strength(self, context: SprocketContext, load: SprocketLoad) -> list[Check]:
        """Check the torque against the maker's, which holds for a full seat in a hub of iron or steel."""
        bush = self.bush
        if bush.torque is None:
            unknown = BUSH_TORQUE.not_checked(f"no torque is known for {bush.title}", "ask its maker")
            return [replace(unknown, measured=load.torque, unit=BUSH_TORQUE.unit)]
        stronger = [other.name for other in bushes_of(bush.family) if (other.torque or 0) >= load.torque]
        detail, levers = f"against what is published for {bush.title}", (Options.of("bush", *stronger),)
        check = BUSH_TORQUE.at_most(load.torque, bush.torque, detail, "use a larger bush", levers)
        rated = Step("permitted torque", newton_metres(bush.torque), basis="the maker's rating of the bush")
        check = with_steps(check, Step("torque", newton_metres(load.torque)), rated)
        doubts = []
        if not (load.strength and load.strength.is_ferrous):
            doubts.append("its torque is published for hubs of iron or steel, and this is " + load.material)
        if self._seat_check(context).status != "pass":
            doubts.append("its torque is published for a full seat")
        return [unless_doubtful(check, doubts, "ask its maker")]

    def _seat_check(self, context: SprocketContext) -> Check:
        length, wanted = context.body.length, _FULL_SEAT * self.bush.length
        detail = f"the length through the bore, against {_FULL_SEAT} of what the bush needs"
        levers = (context.longer_hub, Options.of("hub", "B"), *self.smaller)
        severity: Status = "warn" if length >= _LEAST_SEAT * self.bush.length else "fail"
        return BUSH_SEAT.at_least(length, wanted, detail, "use a longer hub", levers, otherwise=severity)

    def _root_check(self, context: SprocketContext) -> Check:
        criterion, metal = BUSH_HOLES.variant("root"), context.root_radius - self.hole_reach
        detail = "metal between a hole for the bush's screws and the root"
        advice, levers = "use more teeth", (context.more_teeth, *self.smaller)
        return context.wall_check(criterion, metal, _HOLE_ROOT_WALL, detail, advice, *levers)

    def _collar_check(self, context: SprocketContext, collar: Collar) -> Check:
        """Check the metal outside the bush's holes in the hub or the shroud."""
        place = collar.place
        name, subject = f"bush's holes stay in the {place}", f"the {place}'s wall at the bush's screws"
        criterion = BUSH_HOLES.variant(place, name=name, field=collar.field, place=place, subject=subject)
        # A hole may show in a groove, but a hub that it slits has no thread left.
        is_slit = place == "hub" and collar.radius < self.hole_reach
        detail = f"metal outside a hole for the bush's screws, in the {place}"
        levers = [collar.larger(context), context.more_teeth, *self.smaller]
        if collar.groove:
            levers[0] = context.larger_diameter("hub_groove_diameter", 2 * collar.neck)
            detail += "'s groove"
            if collar.neck < self.hole_reach:
                detail += ": see that the plates clear a screw that shows there"
        elif place == "hub":
            levers.insert(1, context.longer_hub)
            if is_slit and context.body.projection < self._grooved_projection(context.toothing, 1.0):
                detail += "; a longer hub can be wider, with a groove for the plates"
        severity: Status = "fail" if is_slit else "warn"
        metal = collar.neck - self.hole_reach
        return criterion.at_least(metal, _HOLE_WALL, detail, "use more teeth", levers, otherwise=severity)

    def cone_marks(self, context: SprocketContext, holes: Sequence[Contour] = ()) -> Marks:
        """Return the marks of the taper. The `holes` interrupt the edge of its large end."""
        mouth: list[Path] = [(Arc.circle(0, self.size / 2),)]
        for hole in holes:
            mouth = [piece for path in mouth for piece in outside_of(path, hole)]
        edges = (Edge(path, edge_style(self.side), self.size / 2 - self.contour.reach) for path in mouth)
        leader = Leader((f"For {self.bush.title}", "{angle_taper} included"), spread_on(self.contour.reach))
        sentences = [
            f"The bush goes in from the {'front' if self.side > 0 else 'back'}.",
            "Finish the taper to it, not to the general tolerances, so that it bears all along.",
        ]
        if len(context.body.bore_profile) > 2:
            sentences.append("The taper is {l_taper} long; beyond it the bore is straight, {d_taper_small}.")
        return Marks((*edges, leader), self.section_edges(context), sentences=tuple(sentences))

    def notes(self, context: SprocketContext) -> list[str]:
        text = "{} takes shafts up to {}. The cut DXF has the small end of its taper, to be bored out."
        notes: list[str] = [Message(text, self.bush.title, mm(self.bush.shafts[1]).down)]
        if self.shaft and self.bush.has_shallow_key(self.shaft):
            notes.append("For a shaft of this size the bush has a shallow key.")
        return notes


def resolved_bush(spec: StockFields, chain: Chain, teeth: float) -> dict[str, str]:
    """Choose the bush if the fields leave that to us: one that takes the shaft, a stocked one first."""
    if stocked := stock_sprocket(spec, chain, teeth):
        return {"bush": stocked.bush}
    if spec.bush not in ("auto", QD):
        return {}
    family = QD if spec.bush == QD else TAPER_LOCK
    if spec.bore is None:
        raise InputError("bush", "needs the shaft's size to be chosen; give it as bore, or name a bush")
    if not (suitable := bushes_for(family, spec.bore)):
        span = _shafts_taken(bushes_of(family), spec.bore)
        problem = Message("no {} bush takes a shaft of {}; give one of {}", family, mm(spec.bore), span)
        raise InputError("bore", problem)
    return {"bush": next((name for name in stocked_bushes(chain, teeth) if name in suitable), suitable[0])}


def bushes_to_try(hints: SizingHints, family: str, automatic: str, *usual: str) -> list[FormValues]:
    """List the bushes for a tile: the whole family if the user has given a shaft, and else the usual ones."""
    whole_family = [bush.name for bush in bushes_of(family)]
    return [{"bush": name} for name in (automatic, *(whole_family if hints.is_bore_given else usual))]
