"""Tapered spokes, with round-cornered windows between them."""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from sprocketgen.core import Check, Criterion, Dimension, Options, Step, Sweep
from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.crossings import crossings
from sprocketgen.geometry.offset import offset_contour
from sprocketgen.geometry.segments import Arc, Line, Segment, unit
from sprocketgen.mounts.feature import Bridge, Feature, SprocketContext
from sprocketgen.mounts.holes.lightening import saving_check
from sprocketgen.mounts.marks import Axis, Leader, Marks
from sprocketgen.mounts.openings import Openings
from sprocketgen.mounts.walls import ROOT_WALL
from sprocketgen.rating.strength.load import SprocketLoad
from sprocketgen.rating.strength.stresses import Section, cantilever_stress, spoke_force

WINDOW_CLEARANCE = Criterion(
    "window_clearance", "wall around the windows", "spokes", "spokes", thin_metal="wall"
)
"""Around the windows between the spokes, a wall of a quarter of the pitch is recommended (rule of thumb). A
thinner wall gives a warning, and fails only if it is too thin to cut."""

SPOKE_WIDTH = Criterion("spoke_width", "spoke width", "spoke_width", "spokes", thin_metal="wall")
"""At the rim, a spoke width of half the pitch is recommended (rule of thumb). A narrower spoke gives a
warning, and fails only if it is too thin to cut."""

SPOKE_BENDING = Criterion(
    "spoke_bending", "bending stress in the spokes", "spoke_width", "spokes", unit="MPa"
)
"""The spokes are calculated as cantilevers from the hub or from their bolts, with half of them carrying the
torque. The check warns above the material's yield strength. It fails above twice that, where the spokes
would yield even if all of them shared the load. These limits are rules of thumb."""


def spoke_edge(inner: float, outer: float, inner_width: float, outer_width: float) -> Line:
    """Return the +Y edge of a spoke on +X, pointing outward. Its widths are chords of the two circles."""
    start = complex(math.sqrt(inner**2 - inner_width**2 / 4), inner_width / 2)
    end = complex(math.sqrt(outer**2 - outer_width**2 / 4), outer_width / 2)
    return Line(start, end)


def window(edge: Line, angle: float, corner: float) -> Contour | None:
    """Return the window about +X between two spokes `angle` apart, or None if its corners leave no room.

    It is the path of a cutter's centre, grown by the cutter's radius. So where the spokes meet outside the
    inner circle, it has one round nose.
    """
    side = edge.moved(unit(-angle / 2)).offset(-corner)
    inner, outer = abs(edge.start) + corner, abs(edge.end) - corner
    feet, tops = (crossings(side, Arc.circle(0, radius)) for radius in (inner, outer))
    if outer < inner + 0.05 or not tops or tops[1].imag > -0.05:
        return None
    top, foot = tops[1], feet[1] if feet else 0j
    core: list[Segment] = [Arc.about(0, top, -2 * cmath.phase(top))]
    if foot.imag < -0.05:
        core += [Line(top, foot).mirrored(), Arc.about(0, foot.conjugate(), 2 * cmath.phase(foot))]
    else:
        foot = complex(max([inner, *(crossing.real for crossing in crossings(side, Line(0, 1)))]))
        core.append(Line(top.conjugate(), foot))
    return offset_contour(Contour((*core, Line(foot, top))), corner)


def least_bridge(context: SprocketContext) -> float:
    """Return the metal that is wanted between a window and any other edge."""
    return context.toothing.pitch / 4


def _bolt_holes(context: SprocketContext) -> list[tuple[float, float]]:
    """Return each bolt hole's distance from the axis, and its diameter."""
    circles = (cutout.as_circle for feature in context.features if feature.pads for cutout in feature.cutouts)
    return [(abs(circle.centre), 2 * circle.radius) for circle in circles if circle]


@dataclass(frozen=True)
class Spokes(Feature):
    """Spokes, and the windows between them.

    Attributes:
        shape: A window about +X.
        middles: The direction of each window.
        angle: The angle between the two spokes of a window, in radians.
        edge: The +Y edge of a spoke on +X.
        corner: The radius of the windows' corners.
    """

    shape: Contour
    middles: tuple[complex, ...]
    angle: float
    edge: Line
    corner: float

    place = "spokes"
    not_rated = ("the rim between the spokes",)

    @cached_property
    def cutouts(self) -> list[Contour]:
        return [self.shape.moved(middle) for middle in self.middles]

    @property
    def smallest_opening(self) -> float:
        height, width = self.shape.reach - self.shape.least_radius, 2 * self.shape.period[0].end.imag
        return max(2 * self.corner, min(height, width))

    @property
    def widths(self) -> tuple[float, float]:
        """A spoke's width at the hub and at the rim."""
        return 2 * self.edge.start.imag, 2 * self.edge.end.imag

    def least_section(self, context: SprocketContext) -> float:
        """Return a spoke's least section in mm²: at the rim, or through a bolt hole that lies in it."""
        widths = [self.widths[1]]
        for radius, hole in _bolt_holes(context):
            if 0 < (share := self.edge.fraction_of(radius)) < 1:
                widths.append(2 * self.edge.at(share).imag - hole)
        return min(widths) * context.body.rim.width

    def dimensions(self, context: SprocketContext) -> list[Dimension]:
        source, (wide, narrow) = "given, or sized to fit", self.widths
        first = min(round(math.degrees(cmath.phase(middle / 1j)), 9) % 360 for middle in self.middles)
        sizes = [
            Dimension("n_spoke", "number of spokes", len(self.middles), "", source),
            Dimension("d_window", "inner diameter of the windows", 2 * abs(self.edge.start), "mm", source),
            Dimension("D_window", "outer diameter of the windows", 2 * abs(self.edge.end), "mm", source),
            Dimension("b_spoke", "spoke width at the rim", narrow, "mm", source),
            Dimension("b_spoke_hub", "spoke width at the hub", wide, "mm", "sized to fit"),
            Dimension("r_window", "window corner radius", self.corner, "mm", source),
            Dimension(
                "angle_window",
                "angle of first window",
                first,
                "°",
                "midway between spokes; from the top (+Y)",
            ),
        ]
        if context.partings:
            spacing = math.degrees(self.angle)
            sizes.append(Dimension("angle_spoke", "angle between windows", spacing, "°", "sized to fit"))
        return sizes

    @cached_property
    def _openings(self) -> Openings:
        return Openings(tuple(window.polygon(0.002) for window in self.cutouts))

    def _bridges(self, context: SprocketContext) -> list[Bridge]:
        root_wall = ROOT_WALL * context.toothing.pitch
        return context.bridges(self, self._openings, least_bridge(context), root_wall)

    def cut_bridges(self, context: SprocketContext) -> list[float]:
        return [self.widths[1], *(bridge.metal for bridge in self._bridges(context) if bridge.is_cut_edge)]

    def checks(self, context: SprocketContext) -> list[Check]:
        inner, outer = 2 * abs(self.edge.start), 2 * abs(self.edge.end)
        smaller = (Sweep("window_inner", inner, outer, 0.5), Sweep("window_outer", outer, inner, 0.5))
        checks = []
        for bridge in self._bridges(context):
            criterion, levers = bridge.criterion(WINDOW_CLEARANCE, "windows"), (*smaller, *bridge.levers)
            detail, advice = f"the thinnest metal between a window and {bridge.name}", "use smaller windows"
            checks.append(context.wall_check(criterion, bridge.metal, bridge.wanted, detail, advice, *levers))
        narrow, pitch = self.widths[1], context.toothing.pitch
        detail, advice = "the width of a spoke at the rim; the limit is half the pitch", "use wider spokes"
        wider = Sweep("spoke_width", narrow, 2 * pitch, 0.5)
        width = context.wall_check(SPOKE_WIDTH, narrow, pitch / 2, detail, advice, wider)
        saving = saving_check(self, context, "windows", "use a solid plate instead", Options.of("spokes", 0))
        return [*checks, width, saving]

    def _stress(self, context: SprocketContext, load: SprocketLoad) -> tuple[Step, Step]:
        """Return the force on a spoke, and its stress as a cantilever from the hub or from a driving bolt."""
        inner, outer = abs(self.edge.start), abs(self.edge.end)
        holes = _bolt_holes(context)
        if holes and all(carrier.pads for carrier in context.carriers) and len(holes) >= len(self.middles):
            inner = max(inner, min(min(radius for radius, _ in holes), outer))
        places = [(inner + (outer - inner) * step / 10, 0.0) for step in range(10)]
        places += [(radius, size) for radius, size in holes if inner <= radius < outer]
        sections = []
        for radius, size in places:
            depth = 2 * self.edge.at(min(max(self.edge.fraction_of(radius), 0), 1)).imag
            sections.append(Section(outer - radius, depth, min(size, 0.99 * depth)))
        force, width = (
            spoke_force(load.torque, len(self.middles), outer, "spoke"),
            context.width_at(outer, load),
        )
        area = self.least_section(context) * width / context.body.rim.width
        return force, cantilever_stress(SPOKE_BENDING.name, force, width, sections, max(area, 0.01))

    def strength(self, context: SprocketContext, load: SprocketLoad) -> list[Check]:
        steps, detail = self._stress(context, load), "the stress with half of the spokes carrying the torque"
        wider = Sweep("spoke_width", self.widths[1], 4 * self.widths[1], 0.5)
        return [load.in_spokes(SPOKE_BENDING, steps, detail, "use wider spokes or a solid plate", (wider,))]

    def marks(self, context: SprocketContext) -> Marks:
        inner, outer = abs(self.edge.start), abs(self.edge.end)
        spacing = "centred in each half" if context.partings else "equally spaced"
        lines = ("{n_spoke} windows", "{d_window} to {D_window}", "corners {r_window}")
        return Marks(
            front=(
                *(Axis(middle * inner, middle * outer) for middle in self.middles),
                Leader(lines, tuple(middle * outer * unit(self.angle / 8) for middle in self.middles)),
            ),
            sentences=(
                f"Cut the windows through, {spacing}; their angle is anticlockwise from the top. Spoke "
                "widths apply on the inner and outer window diameters, before the corners are rounded.",
            ),
        )
