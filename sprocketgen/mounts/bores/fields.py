"""The fields that all bores share."""

from typing import Annotated

from pydantic import Field

from sprocketgen.core import Dimension
from sprocketgen.core.inputs.fields import NO, YES, Choice, Size
from sprocketgen.core.inputs.model import Model
from sprocketgen.geometry.fits import with_fit

_KEYWAYS = Choice(
    ("none", "auto", "din", "ansi"),
    dict.fromkeys(YES, "auto") | dict.fromkeys(NO, "none") | {"din 6885": "din", "ansi b17.1": "ansi"},
)
KEYWAY_FIELDS = ("keyway", "keyway_width", "keyway_depth")
SIDES = Choice(("front", "back"), {"hub": "front", "teeth": "back"})


class BoreFields(Model):
    heading = "Bore"

    bore: Size = Field(
        None, description="the bore diameter; for a hex or square bore, the size across the flats"
    )
    # The registry adds the choices, from the bores that declare a shape.
    bore_shape: str = "round"
    bore_flat: Size = Field(
        None,
        description="for a D bore, the size from the flat to the opposite side; for a double-D bore, the "
        "size across the flats",
    )
    bore_fit: Annotated[str, Choice(("H7", "H8", "H11"))] = Field(
        "H7", description="the ISO 286 tolerance class of the bore"
    )
    keyway: Annotated[str, _KEYWAYS] = Field(
        "none",
        description="a standard keyway, sized to suit the bore; auto uses ANSI B17.1 for an inch bore and "
        "DIN 6885 for a metric bore",
    )
    keyway_width: Size = Field(None, description="the keyway width, instead of the standard width")
    keyway_depth: Size = Field(
        None,
        description="the keyway depth, measured from the bore on the centre line of the keyway; by default "
        "the standard depth",
    )

    def main_size(self, name: str = "bore diameter") -> Dimension:
        """Return the field `bore` as a dimension, with its fit."""
        assert self.bore
        return with_fit(Dimension("bore", name, self.bore, "mm", "given; ISO 286"), self.bore_fit)
