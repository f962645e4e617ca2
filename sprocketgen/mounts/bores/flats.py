"""Hex, square, D and double-D bores, which pass the torque through flats. Each has a flat on +Y."""

import math
from dataclasses import dataclass

from sprocketgen.core import (
    AdjustableError,
    Check,
    Criterion,
    Dimension,
    InputError,
    Lever,
    Message,
    Sweep,
    mm,
    round_down,
    round_up,
)
from sprocketgen.geometry.contours import Contour, interrupted_circle
from sprocketgen.geometry.fits import with_fit
from sprocketgen.geometry.segments import Arc, Line, unit
from sprocketgen.mounts.bores.fields import BoreFields
from sprocketgen.mounts.bores.round_bore import diameter_across
from sprocketgen.mounts.declaration import BoreMount
from sprocketgen.mounts.feature import Bore, SprocketContext
from sprocketgen.mounts.marks import Across, Edge, Marks
from sprocketgen.mounts.tiles import FormValues, SizingHints, Tile
from sprocketgen.rating.strength.load import SprocketLoad, pressure_limit
from sprocketgen.rating.strength.shafts import Shaft
from sprocketgen.rating.strength.stresses import flat_pressure

# When the edge of a flat yields, the pressure evens out over its half, which carries so much more torque.
_PLASTIC_RESERVE = 1.5
# Limits of size alone would allow rounded corners, or flats out of place, that stop the shaft.
_TAKES_ITS_SHAFT = "The bore must accept a sharp-cornered plug gauge of the nominal size and shape."

FLAT_PRESSURE = Criterion("flat_pressure", "pressure on the flats", "bore_shape", "bore", unit="MPa")
"""In a hex, square, D or double-D bore, the pressure is highest at the edges of the flats. The check warns
above 90% of the material's yield strength. It fails above 1.5 times that limit, where half of each flat would
yield, unless bolts can carry the torque. These limits are rules of thumb."""


def _given_flat(spec: BoreFields, least_share: float, meaning: str) -> float:
    """Return the field `bore_flat`, which must be from `least_share` to 0.99 of the bore."""
    assert spec.bore
    least, most = round_up(least_share * spec.bore, 0.01), round_down(0.99 * spec.bore, 0.01)
    if (flat := spec.bore_flat) is None:
        problem = Message("is missing; give {}, from {:bare} to {}", meaning, mm(least).up, mm(most).down)
        raise InputError("bore_flat", problem)
    if not least <= flat <= most:
        cause = Message("{} cannot be {} in a bore of {}", meaning, mm(flat), mm(spec.bore))
        into_range = Sweep("bore_flat", flat, most if flat < least else least, 0.01)
        raise AdjustableError("bore_flat", cause, into_range)
    return flat


@dataclass(frozen=True)
class FlatBore(Bore):
    """A bore that passes the torque through one or more equal flats.

    `across_flats` is measured from the flat on +Y to the opposite side. `corner` is that flat's right end.
    """

    shape: str
    across_flats: float
    corner: complex

    def description(self, context: SprocketContext) -> str:
        text = f"{self.shape} {self.sizes[0].fit}".strip()
        if self.across_flats < self.size:
            text += f", flat {context.size_text(self.across_flats)}"
        return text

    @property
    def wider_flats(self) -> tuple[Lever, ...]:
        """The levers that widen its flats."""
        return ()

    def shaft_in(self, context: SprocketContext) -> Shaft | None:
        return Shaft(self.across_flats, self.field)

    def strength(self, context: SprocketContext, load: SprocketLoad) -> list[Check]:
        """Warn when the flats' edges yield. Fail when they yield all over, unless bolts can take over."""
        flats = [segment for segment in self.contour.segments if isinstance(segment, Line)]
        pressure = flat_pressure(load.torque, len(flats), flats[0].length, self.engaged_length(context, load))
        joint, levers = load.with_shaft(), (*self.longer_engagement(context), *self.wider_flats)
        yields = joint.exceeds(pressure_limit, pressure.result.value / _PLASTIC_RESERVE)
        criterion = FLAT_PRESSURE.variant(severity="fail" if yields and not context.carriers else "warn")
        detail, advice = "the pressure at the edges of the flats", "use a larger shaft, a key or a spline"
        return [joint.against(pressure_limit, criterion, [pressure], detail, advice, levers)]


def polygon_bore(spec: BoreFields, sides: int) -> Bore:
    assert spec.bore
    corner = 1j * spec.bore / 2 / math.cos(math.pi / sides)
    corners = [corner * unit(math.pi * (2 * index + 1) / sides) for index in range(sides)]
    size = spec.main_size(f"{spec.bore_shape} bore across flats")
    return PolygonBore(spec.bore, Contour.through(corners), (size,), spec.bore_shape, spec.bore, corners[-1])


class PolygonBore(FlatBore):
    """A hexagonal or square bore. Its `size` is across the flats."""

    edge_name = "corners of the bore"

    def marks(self, context: SprocketContext) -> Marks:
        corner, reach = self.corner, self.contour.reach
        on_axis = any(abs(side.start.imag) < 1e-9 for side in self.contour.segments)
        return Marks(
            section=(Edge.line(context.body.low, context.body.high),) if on_axis else (),
            detail=(
                Across("bore", corner.conjugate(), corner, 1, reach, "Across flats ", 1, has_datum=True),
            ),
            sentences=(_TAKES_ITS_SHAFT,),
        )


def _polygon_mount(shape: str, sides: int, sample: float, *aliases: str) -> BoreMount[BoreFields]:
    return BoreMount(
        name=f"a {shape} bore",
        fields=BoreFields,
        shape=shape,
        aliases=aliases,
        uses=("bore_fit",),
        build=lambda spec: polygon_bore(spec, sides),
        tiles=[Tile(shape, shape.title(), {"bore": sample, "bore_shape": shape})],
    )


HEX_BORE = _polygon_mount("hex", 6, 22, "hexagon")
SQUARE_BORE = _polygon_mount("square", 4, 20)


def d_bore(spec: BoreFields) -> Bore:
    assert spec.bore
    flat = _given_flat(spec, 0.6, "the size from the flat to the opposite side")
    height = flat - spec.bore / 2
    corner = complex(math.sqrt((spec.bore / 2) ** 2 - height**2), height)
    over = with_fit(Dimension("bore_flat", "size from flat to opposite side", flat, "mm", "given"), "H11")
    return DBore(spec.bore, interrupted_circle(corner), (spec.main_size(), over), "D", flat, corner)


class DBore(FlatBore):
    @property
    def wider_flats(self) -> tuple[Lever, ...]:
        return (Sweep("bore_flat", self.across_flats, 0.75 * self.size),)

    def marks(self, context: SprocketContext) -> Marks:
        over = Across("bore_flat", -0.5j * self.size, self.corner, 1, self.polygon.bounds[2])
        return Marks(detail=(diameter_across(self.size), over), sentences=(_TAKES_ITS_SHAFT,))


def _flat_tile(shape: str, label: str, sample: dict[str, float], share: float) -> Tile:
    """Return the tile of a D or double-D bore, whose `bore_flat` starts as a `share` of the bore."""

    def starts(hints: SizingHints) -> list[FormValues]:
        return [{"bore_flat": hints.text(share * hints.bore)}]

    return Tile(shape.lower(), label, {"bore_shape": shape, **sample}, starts, clears=("bore_flat",))


D_BORE = BoreMount(
    name="a D bore",
    fields=BoreFields,
    shape="D",
    uses=("bore_flat", "bore_fit"),
    build=d_bore,
    tiles=[_flat_tile("D", "D", {"bore": 24, "bore_flat": 19}, 0.9)],
)


def double_d_bore(spec: BoreFields) -> Bore:
    assert spec.bore
    flats = _given_flat(spec, 0.3, "the size across the flats")
    corner = complex(math.sqrt(spec.bore**2 - flats**2), flats) / 2
    contour = Contour((Arc.between(0, corner.conjugate(), corner), Line(corner, -corner.conjugate())), 2)
    # The flats drive, so they are as close as the bore.
    across = with_fit(Dimension("bore_flat", "size across flats", flats, "mm", "given"), spec.bore_fit)
    return DoubleDBore(spec.bore, contour, (spec.main_size(), across), "double-D", flats, corner)


class DoubleDBore(FlatBore):
    @property
    def smallest_opening(self) -> float:
        return self.across_flats

    def marks(self, context: SprocketContext) -> Marks:
        corner = self.corner
        across = Across("bore_flat", corner.conjugate(), corner, 1, self.size / 2, "Across flats ", nearer=-6)
        return Marks(detail=(diameter_across(self.size), across), sentences=(_TAKES_ITS_SHAFT,))


DOUBLE_D_BORE = BoreMount(
    name="a double-D bore",
    fields=BoreFields,
    shape="double-D",
    aliases=("DD",),
    uses=("bore_flat", "bore_fit"),
    build=double_d_bore,
    name_tags=lambda spec: [f"DD{spec.bore_flat:g}"] if spec.bore_flat else [],
    tiles=[_flat_tile("double-D", "Double D", {"bore": 25, "bore_flat": 16}, 0.75)],
)
