"""A circle of round holes that save weight."""

import cmath
import math
from dataclasses import dataclass
from typing import Annotated

from pydantic import Field

from sprocketgen.core import AdjustableError, Check, Criterion, Lever, Message, Options, Sweep, round_down
from sprocketgen.core.inputs.fields import Size, Whole
from sprocketgen.core.inputs.model import Model
from sprocketgen.mounts.declaration import HoleMount
from sprocketgen.mounts.feature import Feature, SprocketContext
from sprocketgen.mounts.holes.hole_circle import HoleCircle
from sprocketgen.mounts.tiles import ANY, Tile
from sprocketgen.rating.strength.load import SprocketLoad
from sprocketgen.rating.strength.stresses import Section, cantilever_stress, spoke_force

# In percent of the plate. Less is not worth the cutting.
_LEAST_SAVING = 5.0
_SIZES = ("lightening_circle", "lightening_diameter")

LIGHTENING_CLEARANCE = Criterion(
    "lightening_clearance",
    "wall around the lightening holes",
    place="lightening",
    thin_metal="wall",
)
"""The wall around a lightening hole has the same limits as the wall around a bolt hole (see
`bolt_clearance`)."""

MASS_SAVING = Criterion("mass_saving", "weight saved by the openings", unit="%", severity="warn")
"""The windows between spokes, or automatically sized lightening holes, should remove at least 5% of the plate
to be worth cutting (rule of thumb)."""

WEB_STRESS = Criterion(
    "web_stress", "stress between the lightening holes", "lightening", "lightening", unit="MPa"
)
"""The webs between lightening holes are calculated as short spokes that are fixed at both ends, with half of
them carrying the torque. The check warns above the material's yield strength. It fails above twice that,
where the webs would yield even if all of them shared the load. These limits are rules of thumb."""


class LighteningFields(Model):
    heading = "Lightening holes"

    lightening: Annotated[int | str, Whole(0, 72, ("auto",))] = Field(
        0, description="the number of lightening holes, or auto"
    )
    lightening_circle: Size = Field(
        None, description="the diameter of the circle through the lightening holes; by default sized to fit"
    )
    lightening_diameter: Size = Field(
        None, description="the diameter of each lightening hole; by default sized to fit"
    )


@dataclass(frozen=True)
class LighteningHoles(HoleCircle):
    """A circle of lightening holes. It `is_fitted` if the user gave neither its circle nor its holes."""

    is_fitted: bool

    place = "lightening"
    word = "lightening"
    clearance = LIGHTENING_CLEARANCE

    def checks(self, context: SprocketContext) -> list[Check]:
        if not self.is_fitted:
            return super().checks(context)
        others = Options(lambda: [{"lightening": 0, "spokes": "auto"}, {"lightening": 0}])
        return [
            *super().checks(context),
            saving_check(self, context, "lightening holes", "use spokes instead", others),
        ]

    def strength(self, context: SprocketContext, load: SprocketLoad) -> list[Check]:
        """Check each web as a short spoke, held at both ends, that widens from its waist."""
        radius, hole = self.circle / 2, self.diameter / 2
        waist = max(self.circle * math.sin(math.pi / max(self.count, 2)) - 2 * hole, 0.01)
        force, width = spoke_force(load.torque, self.count, radius, "web"), context.width_at(radius, load)
        angles = map(math.radians, range(5, 90, 5))
        sections = (Section(hole * math.sin(at), waist + 2 * hole * (1 - math.cos(at))) for at in angles)
        stress = cantilever_stress(WEB_STRESS.name, force, width, sections, waist * width)
        detail = "the stress in the webs between the holes, with half of them carrying the torque"
        levers = (Sweep("lightening_diameter", self.diameter, hole), Options.of("lightening", 0))
        return [load.in_spokes(WEB_STRESS, [force, stress], detail, "use smaller holes", levers)]


def saving_check(feature: Feature, context: SprocketContext, name: str, advice: str, lever: Lever) -> Check:
    """Check the share of the plate that a feature's cutouts take. `name` says what they are."""
    plate = context.toothing.outline.polygon(0.05).area - (context.bore.polygon.area if context.bore else 0.0)
    share = 100 * sum(cutout.polygon(0.01).area for cutout in feature.cutouts) / max(plate, 1.0)
    criterion = MASS_SAVING.variant(
        name=f"weight saved by the {name}", field=feature.place, place=feature.place
    )
    detail = f"the share of the plate that the {name} remove"
    return criterion.at_least(share, _LEAST_SAVING, detail, advice, (lever,))


def _free_band(context: SprocketContext) -> tuple[float, float, float]:
    """Return the radii between which holes can go, and the width of the web that must stay all round."""
    body = context.body
    outer = body.shroud_radius or min(context.root_radius, body.relief_start)
    web = max(context.toothing.pitch / 2, 0.06 * outer)
    if body.hub:
        centre = body.hub.radius + body.fillet
    elif context.bore:
        # A plate keeps the metal that a welded hub will need.
        centre = 1.5 * context.bore.reach
    else:
        centre = web
    return max([centre, *(feature.kept_clear for feature in context.features)]) + web, outer - web, web


def lightening(spec: LighteningFields, context: SprocketContext) -> list[Feature]:
    """Return the lightening holes. By default they are as large as fit between the hub and the rim."""
    if not spec.lightening:
        spec.refuse(
            _SIZES, Message("there are no lightening holes; add `lightening = auto`, or give a number")
        )
        return []
    inner, outer, web = _free_band(context)
    step = 1.0 if outer - inner >= 8 else 0.5
    circle = spec.lightening_circle or round_down(inner + outer, step)
    room = 2 * min(circle / 2 - inner, outer - circle / 2)
    # Each parting takes a spoke's place, and with odd teeth the two are not quite opposite.
    parted = context.toothing.pitch * (0.25 + context.toothing.gaps % 2 / 2) if context.partings else 0.0
    stride = 2 if context.partings else 1

    def widest(count: int) -> float:
        """Return the largest hole that leaves a spoke as wide as the web, and as 0.3 of the hole."""
        spacing = circle * math.sin(math.pi / max(count, 2))
        return min(spacing - web, spacing / 1.3) - parted

    if isinstance(spec.lightening, int):
        count = spec.lightening
    elif spec.lightening_diameter:
        fitting = (n for n in range(2 + stride, 25, stride) if widest(n) >= spec.lightening_diameter)
        count = max(fitting, default=2 + stride)
    else:
        count = max(range(4, 13, stride), key=lambda holes: holes * max(min(room, widest(holes)), 0) ** 2)
    diameter = spec.lightening_diameter or round_down(min(room, widest(count)), step)
    if not spec.lightening_diameter and diameter < max(2.0, context.toothing.pitch / 4):
        cause = "there is no room for lightening holes between the centre and the teeth"
        levers = (Sweep.count("lightening", count, 0), context.more_teeth)
        raise AdjustableError("lightening", cause, *levers, advice="leave out the holes")
    angle = 180 / count
    if context.partings:
        parting = math.degrees(cmath.phase((context.partings[0] - context.partings[1]) / 1j))
        angle = (angle + parting) % (360 / count)
    is_fitted = not (spec.lightening_circle or spec.lightening_diameter)
    return [LighteningHoles(count, circle, diameter, angle, is_fitted)]


LIGHTENING = HoleMount(
    fields=LighteningFields,
    build=lightening,
    stage=3,
    symbols={"lightening_circle": "pcd_lightening", "lightening_diameter": "d_lightening"},
    tiles=[
        Tile(
            "lightening",
            "Lightening holes",
            {"teeth": 30, "bore": 16, "lightening": 6},
            starts=[{"lightening": "auto"}],
            when={"lightening": ANY},
            shows=tuple(LighteningFields.model_fields),
            clears=("spokes", "spoke_width", "window_inner", "window_outer", "window_radius"),
            view="front",
            stands_alone=True,
        )
    ],
)
