"""The fields that shape a silent chain's teeth."""

from typing import Annotated

from pydantic import Field

from sprocketgen.core.inputs.fields import Number
from sprocketgen.core.inputs.model import Model
from sprocketgen.core.inputs.quantities import ANGLE, NUMBER


class SilentToothFields(Model):
    heading = "Silent chain teeth"

    reduction: Annotated[float | None, Number(0.2, 0.5, NUMBER)] = Field(
        None,
        description="how far the meshing circle of involute teeth lies inside the pitch circle, as a "
        "fraction of the pitch; by default 0.35, or the nearest value that works",
    )
    pressure_angle: Annotated[float | None, Number(15, 40, ANGLE)] = Field(
        None, description="the pressure angle of involute teeth; by default 30°, or the nearest that works"
    )
    backlash: Annotated[float | None, Number(0, 25)] = Field(
        None,
        description="the amount taken off the tooth thickness; by default 1% of the pitch for the involute "
        "form, and 0 for the ANSI, DIN and GOST forms",
    )
    root_clearance: Annotated[float | None, Number(0.001, 75)] = Field(
        None,
        description="the clearance between the root and the toes of a link plate; by default up to 5% of "
        "the pitch",
    )
    root_radius: Annotated[float | None, Number(0.01, 75)] = Field(
        None, description="the radius of the root fillet; by default up to 8% of the pitch"
    )
