"""What a taper and a bearing's seat share: a turned hole that holds a bought part instead of a shaft."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import shapely

from sprocketgen.core import Check, Lever
from sprocketgen.geometry.contours import Contour
from sprocketgen.mounts.feature import Bore, SprocketContext
from sprocketgen.mounts.hubs.groove import plates_width
from sprocketgen.mounts.marks import Edge
from sprocketgen.mounts.walls import PLATES_CLEAR, plates_clear


@dataclass(frozen=True)
class TurnedBore(Bore):
    """A stepped or tapered bore. `size` is the bought part's diameter, and `contour` the narrowest circle."""

    grips_shaft = False

    @property
    def reach(self) -> float:
        return self.size / 2

    @cached_property
    def polygon(self) -> shapely.Polygon:
        return Contour.circle(0, self.reach).polygon()

    @property
    def rings(self) -> tuple[float, ...]:
        return (self.size / 2,) if self.size / 2 > self.contour.reach + 1e-9 else ()

    @property
    def turned_radius(self) -> float:
        return self.contour.reach

    def section_edges(self, context: SprocketContext) -> tuple[Edge, ...]:
        """Return a line behind the section for each corner of the profile, which is a circle."""
        body = context.body
        radii: dict[float, float] = {}
        for corner in body.bore_profile:
            radii[corner.imag] = max(radii.get(corner.imag, 0.0), corner.real)
        gaps = {z: min(z - body.low, body.high - z) for z in radii}
        return tuple(
            Edge.line(complex(z, -radius), complex(z, radius), apart=gaps[z] if gaps[z] > 1e-9 else None)
            for z, radius in radii.items()
        )

    def plates_checks(
        self, context: SprocketContext, thing: str, radius: float, gap: float, levers: Sequence[Lever]
    ) -> list[Check]:
        """Check the plates against a bought `thing`, unless its `gap` from the teeth puts it beyond them."""
        if gap > (plates_width(context.toothing) or context.toothing.pitch / 2):
            return []
        field, name = self.field, f"chain plate clearance at {thing}"
        criterion = PLATES_CLEAR.variant(field, name=name, field=field, place="bore", other=thing)
        return [plates_clear(context.toothing, criterion, radius, thing, levers)]
