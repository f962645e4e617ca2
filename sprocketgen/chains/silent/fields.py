"""The fields that describe a silent chain's plate."""

from dataclasses import fields, replace
from operator import attrgetter
from typing import Annotated

from pydantic import Field

from sprocketgen.chains.silent.chain import GROOVES, PlateSizes, SilentChain, lacing_for
from sprocketgen.core import InputError, Message, joined, mm
from sprocketgen.core.inputs.fields import Choice, Number, Several, Whole
from sprocketgen.core.inputs.model import Model
from sprocketgen.core.inputs.quantities import ANGLE
from sprocketgen.geometry.outlines.rule import Outline
from sprocketgen.geometry.outlines.text import OutlineText

_Size = Annotated[float | None, Number(0.01, 300)]
_Angle = Annotated[float | None, Number(15, 50, ANGLE)]
_SHAPE = tuple(field.name for field in fields(PlateSizes) if field.name not in ("pitch", "pin"))
# The catalogue's strength and mass hold for as long as these sizes are unchanged.
_strength_sizes = attrgetter(
    "lacing", "plate_thickness", "plate.pin", "plate.flank_distance", "plate.crotch_depth"
)
# The inner flanks follow the outer ones, unless they are given too.
_INNER_SIZES = {"flank_angle": "inner_angle", "flank_distance": "inner_distance"}
_GUIDES = Choice(tuple(GROOVES), {"center": "centre", "two centre": "double", "two center": "double"})


class PlateFields(Model):
    heading = "Silent chain link plate"

    plate_outline: Annotated[OutlineText | None, Outline(0.1, 15_000)] = Field(
        None, description="a DXF file of one toothed link plate with its two pin holes, instead of its sizes"
    )
    toe_depth: _Size = Field(
        None, description="the depth from the pin centres down to the toes, which are the plate's two points"
    )
    crotch_depth: Annotated[float | None, Number(-30, 300)] = Field(
        None,
        description="the depth from the pin centres down to the crotch, which is the top of the arch between "
        "the toes; negative if it is above the pin centres",
    )
    flank_angle: _Angle = Field(
        None, description="the angle of each outer flank to the plate's centre line; by default 30°"
    )
    flank_distance: _Size = Field(
        None, description="the distance from a pin centre to the nearer outer flank, square to that flank"
    )
    toe_radius: _Size = Field(None, description="the corner radius of the toes")
    inner_angle: _Angle = Field(
        None,
        description="the angle of each inner flank to the plate's centre line; by default that of the outer "
        "flanks",
    )
    inner_distance: _Size = Field(
        None,
        description="the distance from a pin centre to the nearer inner flank; by default that of the outer "
        "flank",
    )
    inner_radius: Annotated[float | None, Number(1, 100_000)] = Field(
        None, description="the radius of convex inner flanks; by default they are straight"
    )
    pin: _Size = Field(None, description="the pin diameter")
    plate_thickness: _Size = Field(None, description="the thickness of one link plate")
    lacing: Annotated[tuple[int, int] | None, Several(Whole(1, 500), 2, 2)] = Field(
        None, description="the numbers of toothed plates in two neighbouring links, such as 5x6"
    )
    guide: Annotated[str | None, _GUIDES] = Field(
        None,
        description="where the guide plates run: at the sides of the sprocket, in one centre groove, or in "
        "two grooves (double)",
    )
    guide_spacing: _Size = Field(None, description="the distance between the centres of two guide grooves")

    def with_given_plate(self, chain: SilentChain) -> SilentChain:
        """Return the chain with the plate sizes, the lacing and the guide that the user gave."""
        shaped = self._shaped(chain)
        if chain.width:
            return self._laced_to_width(shaped, chain.width)
        result = self._laced(shaped)
        is_same = _strength_sizes(result) == _strength_sizes(chain)
        return result if is_same else replace(result, strength=None, line_mass=None)

    def _shaped(self, chain: SilentChain) -> SilentChain:
        """Return the chain with the given sizes or outline of its plate."""
        given = {name: value for name, value in self.given().items() if name in PlateFields.model_fields}
        if self.plate_outline:
            from sprocketgen.chains.silent.traced_plate import traced_plate, unused_in_plate

            self.refuse(
                _SHAPE,
                Message("the outline already gives this size; leave it out, or leave out `plate_outline`"),
            )
            for fault in self.plate_outline.faults:
                raise InputError("plate_outline", joined(" ", [self.plate_outline.file_name, fault]))
            traced = traced_plate(self.plate_outline, chain.pitch)
            chain = replace(chain, traced=traced, unused=unused_in_plate(self.plate_outline))
            plate = replace(traced.sizes, pin=self.pin or traced.sizes.pin)
            measured = (*_SHAPE, "pin") if traced.has_round_holes else _SHAPE
            return replace(chain, plate=plate, given=chain.given.union(given, measured))
        mirrored = {inner: given[outer] for outer, inner in _INNER_SIZES.items() if outer in given}
        sizes = {name: value for name, value in given.items() if hasattr(chain.plate, name)}
        plate = replace(chain.plate, **mirrored | sizes)
        return replace(chain, plate=plate, given=chain.given.union(given, mirrored))

    def _laced(self, chain: SilentChain) -> SilentChain:
        """Return the chain with the given guide, lacing and plate thickness."""
        guide, thickness = self.guide or chain.guide, self.plate_thickness or chain.plate_thickness
        spacing = self.guide_spacing or chain.guide_spacing
        if guide != "double":
            self.refuse(("guide_spacing",), Message("this applies only to two guides; add `guide = double`"))
        elif not spacing:
            advice = "give the distance between the centres of the two guide plates"
            raise InputError("guide_spacing", f"is missing; {advice}")
        lacing = self.lacing or chain.lacing
        is_grooved = "side" not in (guide, chain.guide)
        if chain.face and is_grooved and not self.lacing:
            lacing = lacing_for(int(chain.face / thickness + 1e-9), guide)
        result = replace(chain, plate_thickness=thickness, lacing=lacing, guide=guide, guide_spacing=spacing)
        keeps_face = guide == chain.guide and result.running_width == chain.running_width
        if keeps_face or (is_grooved and not self.lacing):
            return result
        # The standard's groove is for the pitch, whatever the width.
        return replace(result, face=None, groove=chain.groove if is_grooved else None)

    def _laced_to_width(self, chain: SilentChain, width: float) -> SilentChain:
        """Lace a stock chain, whose name fixes its width and strength whatever is measured of its plates."""
        if self.guide not in (None, chain.guide):
            problem = f"the guide type of {chain.label} is {chain.guide}, and cannot be changed; "
            advice = Message("leave out `guide`, or name the chain silent-{:g}", chain.pitch)
            raise InputError("guide", problem + advice)
        self.refuse(("guide_spacing",), f"{chain.label} does not have two centre guides; leave it out")
        thickness, lacing = self.plate_thickness or chain.plate_thickness, self.lacing
        if lacing is None:
            lacing = lacing_for(int(width / thickness + 0.01), chain.guide)
        elif not self.plate_thickness:
            thickness = width / (sum(lacing) + GROOVES[chain.guide])
        if (stack := (sum(lacing) + GROOVES[chain.guide]) * thickness) > 1.02 * width:
            problem = Message("these plates are {} wide together, but {} is only ", mm(stack), chain.label)
            problem += Message("{} wide; check the value, or leave it out", mm(width))
            raise InputError("lacing" if self.lacing else "plate_thickness", problem)
        return replace(chain, plate_thickness=thickness, lacing=lacing)
