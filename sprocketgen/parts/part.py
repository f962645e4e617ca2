"""The whole sprocket, built from its spec."""

import math
from dataclasses import dataclass
from functools import cached_property

import shapely

from sprocketgen.chains.chain import Chain
from sprocketgen.errors import InputError
from sprocketgen.geometry.contours import POLYGON_TOLERANCE, Contour, xy
from sprocketgen.geometry.offset import offset_contour
from sprocketgen.geometry.solving import last_true
from sprocketgen.parts.body import Body
from sprocketgen.parts.bore import Bore, build_bore
from sprocketgen.parts.holes import HoleCircle, build_holes
from sprocketgen.parts.hub import build_body
from sprocketgen.parts.mass import volume_and_inertia
from sprocketgen.parts.materials import known_material
from sprocketgen.parts.set_screws import SetScrews, build_set_screws
from sprocketgen.parts.spec import PartSpec
from sprocketgen.parts.toothing import build_toothing
from sprocketgen.records import Dimension
from sprocketgen.rounding import round_down
from sprocketgen.teeth.toothing import Toothing


@dataclass(frozen=True)
class Part:
    """A sprocket as specified, whether or not it passes its checks. All geometry is in mm."""

    spec: PartSpec
    chain: Chain
    toothing: Toothing
    body: Body
    bore: Bore | None
    holes: tuple[HoleCircle, ...]
    set_screws: SetScrews | None

    @property
    def name(self) -> str:
        return part_name(self.spec, self.chain)

    @property
    def outline(self) -> Contour:
        return self.toothing.outline

    @cached_property
    def cutouts(self) -> list[Contour]:
        """The bore first, then the holes."""
        return [
            *([self.bore.contour] if self.bore else []),
            *(c for each in self.holes for c in each.contours),
        ]

    def polygon(self, tolerance: float = POLYGON_TOLERANCE) -> shapely.Polygon:
        """The flat profile. It is not valid if the cutouts run into each other or into the teeth."""
        holes = [xy(cutout.points(tolerance)[::-1]) for cutout in self.cutouts]
        return shapely.Polygon(xy(self.outline.points(tolerance)), holes)

    @cached_property
    def volume_and_inertia(self) -> tuple[float, float] | None:
        """None where the bore or holes break out, and the part is no longer what its dimensions say."""
        collars = [each for each in (self.body.hub_radius, self.body.shroud_radius) if each]
        if not self.body.has_flat_sides(self.outline.least_radius):
            return None
        if self.bore and self.bore.contour.reach >= min(collars, default=float("inf")):
            return None
        if not self.polygon(0.01).is_valid:
            return None
        return volume_and_inertia(self.body, self.outline, self.cutouts, self.set_screws)

    @property
    def density(self) -> float | None:
        known = known_material(self.spec.material)
        return self.spec.density or (known[1] if known else None)

    @cached_property
    def dimensions(self) -> dict[str, Dimension]:
        records = [
            *self.toothing.dimensions,
            *(self.bore.dimensions if self.bore else ()),
            *self.body.dimensions(),
            *(self.set_screws.dimensions(self.body) if self.set_screws else ()),
            *(dimension for holes in self.holes for dimension in holes.dimensions()),
            *self._mass_dimensions(),
        ]
        return {record.symbol: record for record in records}

    def _mass_dimensions(self) -> list[Dimension]:
        if self.volume_and_inertia is None:
            return []
        volume, inertia = self.volume_and_inertia
        records = [Dimension("volume", "volume", volume, "mm³", "integrated over the solid")]
        if density := self.density:
            source = f"{density:g} kg/m³, {'given' if self.spec.density else 'typical of the material'}"
            records += [
                Dimension("mass", "mass", volume * density * 1e-9, "kg", source),
                Dimension("inertia", "inertia about the axis", inertia * density * 1e-9, "kg·mm²", source),
            ]
        return records

    @cached_property
    def cut_contours(self) -> list[Contour]:
        """The outline and the cutouts, each moved into the waste by half the kerf."""
        contours = self._compensated(self.spec.kerf)
        if contours is None:
            steps = math.ceil(math.log2(self.spec.kerf / 0.005))
            fits = last_true(lambda kerf: self._compensated(kerf) is not None, 0.0, self.spec.kerf, steps)
            problem = f"{self.spec.kerf:g} mm is too wide for the smallest gap, hole or edge"
            raise InputError("kerf", f"{problem}; give at most {round_down(fits, 0.01):g}")
        return contours

    def _compensated(self, kerf: float) -> list[Contour] | None:
        moved = [
            offset_contour(self.outline, kerf / 2),
            *(offset_contour(c, -kerf / 2) for c in self.cutouts),
        ]
        return None if None in moved else [contour for contour in moved if contour]


def part_name(spec: PartSpec, chain: Chain) -> str:
    bore = f"_b{spec.bore:g}" if spec.bore else ""
    return spec.name or f"{chain.name.replace('/', '_')}_z{spec.teeth:g}{bore}"


def build_part(spec: PartSpec) -> Part:
    """Raises InputError where values contradict each other. Clearances are left to the checks."""
    if spec.dxf_curves != "flattened":
        spec.refuse(("dxf_tolerance",), "applies to flattened curves; set dxf_curves to flattened")
    toothing = build_toothing(spec)
    bore = build_bore(spec)
    body = build_body(spec, toothing, bore)
    holes = build_holes(spec, toothing, body, bore)
    part = Part(spec, toothing.wheel.chain, toothing, body, bore, holes, build_set_screws(spec, body, bore))
    _ = part.cut_contours  # A kerf that cannot work is bad input now, not when the file is written.
    return part
