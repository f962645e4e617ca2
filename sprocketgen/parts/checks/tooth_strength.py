"""Checks the stresses in the teeth against their material."""

import cmath
import math

import numpy as np

from sprocketgen.core import Check, Criterion, Formula, Options, Quantity, Step, mm, with_steps
from sprocketgen.rating.strength import stresses
from sprocketgen.rating.strength.load import SprocketLoad, Strength, pressure_limit, tension_limit
from sprocketgen.rating.strength.references import RULE_OF_THUMB
from sprocketgen.rating.strength.stresses import Section, mpa
from sprocketgen.teeth.toothing import Toothing

# Abrasive wear grows with the pressure over the hardness (Archard's law). The pressure at which to warn, in
# MPa per unit of Brinell hardness, is a rule of thumb. An iron or steel of unknown hardness is given that of
# the softest listed steel, AISI 1015.
_WEAR_PER_BRINELL, _SOFTEST_STEEL = 0.6, 101
# Aluminium sprockets wear out sooner than steel ones, however strong they are: a dealer (Bike Torque Racing)
# gives the best of them this share of the life. Soft alloys are held to a share of their strength too.
_OF_STEEL, _OF_STRENGTH = 0.8, 0.3
# In m/s. Makers keep lubricated plastic teeth to about the first (unconfirmed); the second is our own.
_PLASTIC_SPEED, _PRINTED_SPEED = 2.5, 5.0

_STRONGER = "use a stronger material, more teeth or a larger chain"

TOOTH_PRESSURE = Criterion("tooth_pressure", "pressure on the teeth", "material", "teeth", unit="MPa")
"""The force on the first seated tooth, divided by the roller diameter and the tooth width, must not exceed
90% of the material's yield strength (rule of thumb)."""

TOOTH_WEAR = Criterion(
    "tooth_wear",
    "tooth wear",
    "material",
    "teeth",
    unit="MPa",
    severity="warn",
    fault="the teeth will wear quickly at a running pressure of {measured}; at most {limit} is recommended",
)
"""Warns if the running pressure on unhardened iron or steel teeth is more than 0.6 MPa times the Brinell
hardness. For aluminium and brass, the limit is 80% of that for the softest steel or 30% of their yield
strength, whichever is lower. These limits are rules of thumb."""

TOOTH_ROOT = Criterion("tooth_root", "bending stress in the teeth", "material", "teeth", unit="MPa")
"""The bending stress, calculated by the Lewis method on the actual tooth outline, must not exceed the
material's yield strength divided by 1.5 (rule of thumb). The load is the force of the first seated roller.
For a silent chain, it is the whole chain pull acting halfway up one tooth."""

PLASTIC_SPEED = Criterion("plastic_speed", "chain speed on plastic teeth", "material", "teeth", unit="m/s")
"""Warns if the chain runs faster than 2.5 m/s † on plastic teeth, which is about what makers allow with
lubrication. For 3D-printed teeth, the check fails above 5 m/s (rule of thumb)."""


def _loaded_width(toothing: Toothing, load: SprocketLoad) -> float:
    """Return the tooth width of all rows together in mm. Thinner plate stock reduces it."""
    return sum(min(high - low, load.stock_thickness) for low, high in toothing.rim.rows)


def root_stress(toothing: Toothing, force: Step, radius: float, width: float) -> Step:
    """Return the stress in the worst section below `radius`, where a force crosses the tooth's axis."""
    points = np.concatenate([segment.points(np.linspace(0, 1, 25)) for segment in toothing.flank])
    # With the tooth's axis on +X, the flank lies below it.
    points = points * cmath.exp(-1j * math.pi / toothing.gaps)
    below = points[(points.real < radius) & (points.imag < -1e-6)]
    sections = (Section(radius - point.real, -2 * point.imag) for point in below.tolist())
    root = float(-2 * points[0].imag * width)
    return stresses.cantilever_stress(TOOTH_ROOT.name, force, width, sections, root)


def _wear_limit(strength: Strength) -> Step:
    """Return the running pressure above which unhardened teeth are expected to wear fast."""
    if strength.is_ferrous:
        hardness = strength.brinell or _SOFTEST_STEEL
        limit = _WEAR_PER_BRINELL * hardness
        formula = Formula(
            "{pressure per unit of hardness} × {Brinell hardness}", mpa(_WEAR_PER_BRINELL), hardness
        )
    else:
        limit = min(_OF_STEEL * _WEAR_PER_BRINELL * _SOFTEST_STEEL, _OF_STRENGTH * strength.value)
        template = f"min({_OF_STEEL} × {{limit for soft steel}}, {_OF_STRENGTH} × {{yield strength}})"
        formula = Formula(template, mpa(_WEAR_PER_BRINELL * _SOFTEST_STEEL), mpa(strength.value))
    return Step("permitted pressure for tooth wear", mpa(limit), formula, RULE_OF_THUMB)


def _running_pressure(pressure: Step, peak: float) -> Step:
    """Return the pressure without the peak torque, which is too brief to wear the teeth."""
    if peak == 1:
        return pressure
    formula = Formula("{pressure on the teeth} / {peak-to-running ratio}", pressure.result, peak)
    return Step("running pressure on the teeth", mpa(pressure.result.value / peak), formula)


def _speed_checks(load: SprocketLoad) -> list[Check]:
    """Check the chain speed on plastic teeth, which impact and heat ruin however small the pull is."""
    if load.strength is None or not load.strength.creeps:
        return []
    criterion, limit, basis = PLASTIC_SPEED.variant(severity="warn"), _PLASTIC_SPEED, "makers' advice"
    if load.strength.is_printed and load.speed > _PRINTED_SPEED:
        criterion, limit, basis = PLASTIC_SPEED, _PRINTED_SPEED, RULE_OF_THUMB
    detail = "at a high chain speed, impact and heat destroy plastic teeth †"
    metals = Options.of("material", "6061-T6", "C45")
    check = criterion.at_most(load.speed, limit, detail, "make the sprocket from metal", (metals,))
    permitted = Step("permitted chain speed", Quantity(limit, "m/s"), basis=basis, confirmed=False)
    return [with_steps(check, Step("chain speed", Quantity(load.speed, "m/s")), permitted)]


def roller_tooth_checks(toothing: Toothing, roller: float, load: SprocketLoad) -> list[Check]:
    """Check the first seated tooth, which takes the largest force. `roller` is a diameter in mm."""
    teeth, width = toothing.value("z"), _loaded_width(toothing, load)
    angle = stresses.pressure_angle(teeth)
    force = stresses.first_tooth_force(load.pull, teeth, angle)
    pressure = stresses.tooth_pressure(force, roller, width)
    detail = "the pressure under the first seated roller"
    checks = [load.against(pressure_limit, TOOTH_PRESSURE, [force, pressure], detail, _STRONGER)]
    if load.strength and load.strength.is_listed and not load.strength.creeps and not load.has_hard_teeth:
        advice = "harden the teeth" if load.strength.can_harden else "use a steel that can be hardened"
        detail, running = "the running pressure on unhardened teeth", _running_pressure(pressure, load.peak)
        checks.append(load.against(_wear_limit, TOOTH_WEAR, [running], detail, advice))
    # The force runs from the roller's centre, and dips below the link by the pressure angle.
    centre = cmath.rect(toothing.pitch_radius, -math.pi / toothing.gaps)
    dip = math.radians(angle) + math.pi / teeth - math.pi / toothing.gaps
    formula = Formula(
        "{force on the first tooth} × cos({force angle})", force.result, Quantity(math.degrees(dip), "°")
    )
    across = Step("force across the tooth", Quantity(force.result.value * math.cos(dip), "N"), formula)
    stress = root_stress(toothing, across, centre.real + centre.imag * math.tan(dip), width)
    detail = "the bending stress from the first seated roller, by the Lewis method"
    root = load.against(tension_limit, TOOTH_ROOT, [across, stress], detail, _STRONGER)
    return [*checks, root, *_speed_checks(load)]


def silent_tooth_checks(toothing: Toothing, plates: float, load: SprocketLoad) -> list[Check]:
    """Check one tooth under the whole pull. Two links bear on it, each with `plates` mm of plates."""
    width = min(_loaded_width(toothing, load), 2 * plates)
    middle = (toothing.outline.reach + toothing.outline.least_radius) / 2
    template, radius = "{chain pull} × {pitch radius} / {radius at half tooth height}", toothing.pitch_radius
    formula = Formula(template, Quantity(load.pull, "N"), mm(radius), mm(middle))
    across = Step("force across the tooth", Quantity(load.pull * radius / middle, "N"), formula)
    steps = [across, root_stress(toothing, across, middle, width)]
    detail = "the bending stress from the whole chain pull halfway up one tooth, by the Lewis method"
    return [load.against(tension_limit, TOOTH_ROOT, steps, detail, _STRONGER), *_speed_checks(load)]
