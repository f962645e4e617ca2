"""A bore with straight-sided splines, centred on its minor diameter, with a groove on +Y."""

import cmath
import math
from dataclasses import dataclass
from functools import partial

from sprocketgen.core import Dimension
from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.fits import with_fit
from sprocketgen.geometry.segments import Arc, Line
from sprocketgen.mounts.bores.splines import SplinedBore, SplineFields, StraightSizes, spline_sizes
from sprocketgen.mounts.declaration import BoreMount
from sprocketgen.mounts.feature import Bore, SprocketContext
from sprocketgen.mounts.marks import Across, Edge, Marks
from sprocketgen.mounts.tiles import Tile, nearest_sizes


def straight_spline(spec: SplineFields) -> Bore:
    sizes = spline_sizes(str(spec.spline))
    assert isinstance(sizes, StraightSizes)
    foot = complex(sizes.width, math.sqrt(sizes.minor**2 - sizes.width**2)) / 2
    top = complex(sizes.width, math.sqrt(sizes.major**2 - sizes.width**2)) / 2
    land = math.tau / sizes.count - cmath.phase(-foot.conjugate() / foot)
    period = (
        Line(foot, top),
        Arc.between(0, top, -top.conjugate()),
        Line(-top.conjugate(), -foot.conjugate()),
        Arc.about(0, -foot.conjugate(), land),
    )
    source = f"{sizes.standard or 'given'}; tolerances from ISO 14"
    size = partial(Dimension, source=source, confirmed=sizes.standard != "GOST 1139")
    records = [
        with_fit(size("bore", "spline minor diameter", sizes.minor), spec.bore_fit),
        with_fit(size("D_spline", "spline major diameter", sizes.major), "H10"),
        with_fit(size("b_spline", "spline groove width", sizes.width), "H9"),
        size("n_spline", "number of splines", sizes.count, ""),
    ]
    if sizes.corners:
        chamfer, radius = sizes.corners
        records += [
            Dimension("c_spline", "spline tooth chamfer", chamfer, "mm", "GOST 1139", confirmed=False),
            Dimension("r_spline", "spline groove corner radius", radius, "mm", "GOST 1139", confirmed=False),
        ]
    return StraightSpline(sizes.major, Contour(period, sizes.count), tuple(records), sizes, top)


@dataclass(frozen=True)
class StraightSpline(SplinedBore):
    """A bore with straight-sided splines. `corner` is the right corner of the groove on +Y."""

    spline: StraightSizes
    corner: complex

    unlisted_symbols = ("c_spline", "r_spline")

    @property
    def smallest_opening(self) -> float:
        return self.spline.width

    @property
    def flank(self) -> tuple[float, float]:
        major, minor = self.spline.major, self.spline.minor
        chamfer = self.spline.corners[0] if self.spline.corners else 0.0
        return (major - minor) / 2 - 2 * chamfer, (major + minor) / 4

    def marks(self, context: SprocketContext) -> Marks:
        spline, inner, outer = self.spline, self.spline.minor / 2, self.spline.major / 2
        # Where a dimension meets no edge, it ends on a chain line: a full line would read as a step.
        rings = [] if spline.count % 4 == 2 else [inner]
        if spline.count % 2:
            rings.append(outer)
        standard = f"to {spline.standard}, " if spline.standard else ""
        sentence = f"Spline {standard}{spline.name.replace('x', ' × ')}"
        sentence += ". Align one groove with a sprocket tooth. The bore must accept a full-form GO gauge."
        if spline.corners:
            sentence += " Chamfer the spline teeth {c_spline}. Corners of the grooves: {r_spline} max."
        return super().marks(context) + Marks(
            detail=(
                *(Edge.ring(radius, "centre") for radius in rings),
                Across("bore", -inner, inner, -1j, outer, "Ø", has_datum=True),
                Across("D_spline", -1j * outer, 1j * outer, 1, outer),
                Across("b_spline", -self.corner.conjugate(), self.corner, 1j, outer, nearer=2),
            ),
            sentences=(sentence,),
        )


# The splines that the page offers first, with their shafts' diameters.
_USUAL = {"6x11x14": 14, "6x16x20": 20, "6x23x26": 26, "8x32x36": 36, "8x46x50": 50}
STRAIGHT_SPLINE = BoreMount(
    name="a straight spline",
    fields=SplineFields,
    field="spline",
    matches=r"\d.*",
    example="6x23x26",
    uses=("bore_fit",),
    without=("spline_play",),
    build=straight_spline,
    name_tags=lambda spec: [str(spec.spline)],
    tiles=[Tile("spline", "Straight spline", {"spline": "6x21x25"}, nearest_sizes("spline", _USUAL))],
)
