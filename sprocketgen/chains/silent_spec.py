"""The fields that describe a silent chain's plate."""

from dataclasses import asdict, replace
from typing import Annotated, Any

from pydantic import Field

from sprocketgen.chains.silent import PlateSizes, SilentChain
from sprocketgen.inputs.fields import Choice, Number, Several, Whole
from sprocketgen.inputs.model import Model
from sprocketgen.inputs.quantities import ANGLE

_Size = Annotated[float | None, Number(0.01, 300)]
_Angle = Annotated[float | None, Number(15, 50, ANGLE)]


class PlateFields(Model):
    """Silent chain's plate, in place of the reference plate's"""

    toe_depth: _Size = Field(None, description="b, from the pin line down to the plate's tips")
    crotch_depth: Annotated[float | None, Number(-30, 300)] = Field(
        None, description="c, from the pin line down to the crotch; negative above it"
    )
    flank_angle: _Angle = Field(None, description="β, of the outer flanks from the radial")
    flank_distance: _Size = Field(None, description="from a pin's centre to its outer flank")
    toe_radius: _Size = Field(None, description="the rounding of the plate's tips")
    inner_angle: _Angle = Field(None, description="of the inner flanks; by default as the outer ones")
    inner_distance: _Size = Field(
        None, description="from a pin's centre to its inner flank; by default as the outer"
    )
    inner_radius: Annotated[float | None, Number(1, 100_000)] = Field(
        None, description="makes the inner flanks convex arcs of this radius"
    )
    pin: _Size = Field(None, description="the pin's diameter")
    plate_thickness: _Size = Field(None, description="the thickness of one plate")
    lacing: Annotated[tuple[int, int] | None, Several(Whole(1, 500), 2, 2)] = Field(
        None, description="the toothed plates in two links in a row, as 5x6"
    )
    guide: Annotated[str | None, Choice(("side", "centre"), {"center": "centre"})] = Field(
        None, description="where the guide plates run; a centre guide needs a groove"
    )

    def with_given_plate(self, chain: SilentChain) -> SilentChain:
        given: dict[str, Any] = {
            name: value for name, value in self.given().items() if name in PlateFields.model_fields
        }
        sizes = asdict(chain.plate)
        mirrored = {
            f"inner_{name}": given[f"flank_{name}"]
            for name in ("angle", "distance")
            if f"flank_{name}" in given
        }
        plate = PlateSizes(**sizes | mirrored | {name: given[name] for name in sizes if name in given})
        build = {name: given[name] for name in ("plate_thickness", "lacing", "guide") if name in given}
        result = replace(chain, plate=plate, **build, given=chain.given.union(given, mirrored))
        if result.running_width != chain.running_width or result.guide != chain.guide:
            result = replace(result, face=None, groove=None)
        # The catalogue's strength and mass hold while no more than the flanks' shape has changed.
        is_same = result.lacing == chain.lacing and result.plate_thickness == chain.plate_thickness
        is_same &= all(
            sizes[name] == getattr(plate, name) for name in ("pin", "flank_distance", "crotch_depth")
        )
        return result if is_same else replace(result, breaking_force=None, mass=None)
