"""The stresses in a sprocket, in MPa, for torques in N·m, forces in N and lengths in mm.

They are nominal stresses, without any notch factor. Most are returned as a `Step`, which carries the formula
that the calculation report prints. Its names hold no figure, so that one formula serves several sprockets.
"""

import math
from collections.abc import Iterable
from typing import NamedTuple

from sprocketgen.core import Formula, Quantity, Step, mm
from sprocketgen.rating.strength.references import DIN_6892, RULE_OF_THUMB, TSUBAKI_ANGLE

# A bolt's diameter over its clearance hole's, as for M8 in a hole of 9 mm.
BOLT_IN_HOLE = 0.88


def mpa(stress: float) -> Quantity:
    return Quantity(stress, "MPa")


def newton_metres(torque: float) -> Quantity:
    return Quantity(torque, "N·m")


def bearing_length(length: float, shaft: float) -> float:
    """Return the load-bearing length of a key or spline, by DIN 6892, method C.

    It is at most 1.3 d, because the shaft twists.

    >>> bearing_length(20, 20), bearing_length(40, 20)
    (20, 26.0)
    """
    return min(length, 1.3 * shaft)


def key_pressure(torque: float, shaft: float, height: float, length: float) -> Step:
    """Return the pressure of one key on the hub, by DIN 6892, method C.

    `height` is that of the key inside the hub. The formula holds for a torque in one direction.
    A square key's pressure is twice its shear stress. In a textbook's example, a key of 12.5 × 37.5 on a
    shaft of 50 has a shear stress of 200 MPa at 2344 N·m:

    >>> round(key_pressure(2344, 50, 6.25, 37.5).result.value)
    400
    """
    formula = "2 × {torque} / ({shaft diameter} × {flank height} × {key length})"
    return Step(
        "pressure on the key",
        mpa(2000 * torque / (shaft * height * length)),
        Formula(formula, newton_metres(torque), mm(shaft), mm(height), mm(length)),
        "the key bears over at most 1.3 shaft diameters",
        DIN_6892,
        "method C",
        confirmed=False,
    )


def spline_pressure(torque: float, count: int, height: float, radius: float, length: float) -> Step:
    """Return the pressure on `count` spline flanks of some height, at their mean radius.

    It holds for a hub that does not slide. The 0.75 is the usual allowance for pitch errors. The example is
    ISO 14's 6 × 23 × 26, without its chamfers:

    >>> round(spline_pressure(100, 6, 1.5, 12.25, 20).result.value, 1)
    60.5
    """
    formula = "{torque} / (0.75 × {number of splines} × {flank height} × {mean radius} × {spline length})"
    return Step(
        "pressure on the splines",
        mpa(1000 * torque / (0.75 * count * height * radius * length)),
        Formula(formula, newton_metres(torque), count, mm(height), mm(radius), mm(length)),
        "three quarters of the flanks bear, over at most 1.3 shaft diameters",
        confirmed=False,
    )


def flat_pressure(torque: float, count: int, width: float, length: float) -> Step:
    """Return the pressure p at the leading edges of `count` flats of width s and length l.

    Half of each flat bears, with a pressure that rises evenly from its middle to its edge. That is a force
    of p s l / 4 at an arm of s / 3. A hexagon of 12.7 across the flats has flats of 7.33:

    >>> round(flat_pressure(200, 6, 7.332, 4.27).result.value)
    1743
    """
    formula = "12 × {torque} / ({number of flats} × {flat width}² × {flat length})"
    return Step(
        "pressure on the flats",
        mpa(12_000 * torque / (count * width**2 * length)),
        Formula(formula, newton_metres(torque), count, mm(width), mm(length)),
        "half of each flat bears, over at most 1.3 shaft diameters",
    )


def keyway_wall_stress(torque: float, shaft: float, area: float) -> Step:
    """Return the tension from the key's force in the `area` over the keyway, where a hub would split.

    >>> keyway_wall_stress(100, 20, 50).result.value
    200.0
    """
    formula = "2 × {torque} / ({shaft diameter} × {area over the keyway})"
    return Step(
        "stress over the keyway",
        mpa(2000 * torque / (shaft * area)),
        Formula(formula, newton_metres(torque), mm(shaft), Quantity(area, "mm²")),
    )


def shaft_torsion(torque: float, diameter: float) -> Step:
    """Return the shear stress in a solid shaft.

    >>> round(shaft_torsion(400, 14).result.value)
    742
    """
    return Step(
        "shear stress in the shaft",
        mpa(16_000 * torque / (math.pi * diameter**3)),
        Formula("16 × {torque} / (π × {shaft diameter}³)", newton_metres(torque), mm(diameter)),
    )


def hub_torsion(torque: float, diameter: float, bore: float) -> Step:
    """Return the torsional stress in a hollow hub, as von Mises's equivalent tension.

    >>> round(hub_torsion(400, 40, 30).result.value, 1)
    80.7
    """
    formula = "√(3) × 16 × {torque} × {neck diameter} / (π × ({neck diameter}⁴ − {bore}⁴))"
    return Step(
        "torsional stress in the hub",
        mpa(math.sqrt(3) * 16_000 * torque * diameter / (math.pi * (diameter**4 - bore**4))),
        Formula(formula, newton_metres(torque), mm(diameter), mm(bore)),
        "von Mises stress in the hub beside the teeth",
    )


def bolt_force(torque: float, pull: float, count: int, circle: float) -> Step:
    """Return the force on the most loaded bolt, in N.

    On that bolt, the shares of the torque and of the pull are in line. This is the elastic method for a group
    of equal bolts, without friction.

    >>> bolt_force(100, 1000, 4, 50).result.value
    1250.0
    """
    formula = "(2 × {torque} / {bolt circle diameter} + {chain pull}) / {number of bolts}"
    return Step(
        "force on one bolt",
        Quantity((2000 * torque / circle + pull) / count, "N"),
        Formula(formula, newton_metres(torque), mm(circle), Quantity(pull, "N"), count),
        "no friction in the joint",
    )


def bolt_hole_pressure(force: Step, hole: float, length: float) -> Step:
    """Return the pressure on the projected area of a bolt, which bears over `length` of its hole.

    The Structural Steel Designer's Handbook (3.28a) has 34.3 kips on a 7/8 in bolt in 3/8 in plate, for
    0.75 × 2.4 × 58 = 104.4 ksi.

    >>> round(bolt_hole_pressure(Step("", Quantity(34.3, "")), 0.875 / BOLT_IN_HOLE, 0.375).result.value, 1)
    104.5
    """
    formula = "{force on one bolt} / ({bolt-to-hole ratio} × {bolt hole diameter} × {hole length})"
    return Step(
        "pressure in the bolt holes",
        mpa(force.result.value / (BOLT_IN_HOLE * hole * length)),
        Formula(formula, force.result, BOLT_IN_HOLE, mm(hole), mm(length)),
    )


def bolt_shear(force: Step, area: float) -> Step:
    """Return the shear stress in a bolt whose thread has that stress `area`, in mm²."""
    formula = Formula("{force on one bolt} / {thread stress area}", force.result, Quantity(area, "mm²"))
    return Step("shear stress in the bolts", mpa(force.result.value / area), formula)


def spoke_force(torque: float, count: int, radius: float, member: str) -> Step:
    """Return the force in N across one of `count` spokes or webs, at a radius. `member` says which they are.

    As in the rule for a pulley's arms, only the half of the spokes that is under the chain carries load.
    Modern Shop Practice has 645 lbf at 21 in on six arms, and 645/3 on each:

    >>> round(spoke_force(645 * 21 / 1000, 6, 21, "spoke").result.value)
    215
    """
    loaded = max(count / 2, 1)
    formula = "{torque} / ({load radius} × {loaded " + member + "s})"
    return Step(
        f"force on one {member}",
        Quantity(1000 * torque / (radius * loaded), "N"),
        Formula(formula, newton_metres(torque), mm(radius), loaded),
        f"half of the {member}s carry the torque; {RULE_OF_THUMB}",
    )


class Section(NamedTuple):
    """A section of a cantilever, `arm` from the force. `hole` is the diameter of a hole on its axis."""

    arm: float
    depth: float
    hole: float = 0.0

    def stress(self, force: float, width: float) -> float:
        """Return the bending stress σ = 6 F a s / (b (s³ − d³)), for a depth s and a width b.

        Without a hole, this is Lewis's 6 F a / (b s²) for a tooth.

        >>> Section(20, 10).stress(1000, 6), round(Section(20, 10, hole=5).stress(1000, 6), 1)
        (200.0, 228.6)
        """
        return 6 * force * self.arm * self.depth / (width * (self.depth**3 - self.hole**3))


def cantilever_stress(name: str, force: Step, width: float, sections: Iterable[Section], area: float) -> Step:
    """Return the bending stress in the worst of the `sections` of a tooth, a spoke or a web.

    A squat one is hardly bent. So the mean shear stress in its smallest `area`, as von Mises's equivalent
    tension, is returned if that is greater.

    >>> force = Step("force", Quantity(1000, "N"))
    >>> [round(cantilever_stress("", force, 6, [Section(arm, 10)], 60).result.value, 1) for arm in (1, 20)]
    [28.9, 200.0]
    """
    newtons, term = force.result.value, "{" + force.name + "}"
    worst = max(sections, key=lambda section: section.stress(newtons, width), default=Section(0, 1))
    bending, shear = worst.stress(newtons, width), math.sqrt(3) * newtons / area
    if shear >= bending:
        formula = Formula("√(3) × " + term + " / {section area}", force.result, Quantity(area, "mm²"))
        return Step(name, mpa(shear), formula, "shear governs here, as a von Mises stress")
    template = " × {lever arm} / ({section width} × {section depth}²)"
    values = [mm(worst.arm), mm(width), mm(worst.depth)]
    if worst.hole:
        template = (
            " × {lever arm} / ({section width} × ({section depth}² − {hole diameter}³ / {section depth}))"
        )
        values.append(mm(worst.hole))
    formula = Formula("6 × " + term + template, force.result, *values)
    return Step(name, mpa(bending), formula, "bending in the most stressed section")


def pressure_angle(teeth: float) -> float:
    """Return the pressure angle φ = 26° − 92°/z in degrees, between a link and the force on its roller.

    It is the mean over a chain's life, which Tsubaki gives for the ANSI tooth from 6 teeth. At the end of an
    ISO 606 seat the angle is about 25° − 135°/z.

    >>> pressure_angle(23)
    22.0
    """
    return 26 - 92 / teeth


def first_tooth_force(pull: float, teeth: float, angle: float) -> Step:
    """Return the force in N on the first seated tooth, for a pressure angle φ in degrees.

    This balances the roller between its two links, without friction. The next link keeps
    sin φ / sin(φ + 360°/z) of the pull, which is the usual formula for back tension.
    Three forces at 120° to each other are equal:

    >>> [round(first_tooth_force(1000, *case).result.value) for case in ((6, 60), (19, pressure_angle(19)))]
    [1000, 504]
    """
    turn = math.tau / teeth
    formula = "{chain pull} × sin(360° / {tooth count}) / sin({pressure angle} + 360° / {tooth count})"
    return Step(
        "force on the first tooth",
        Quantity(pull * (math.sin(turn) / math.sin(math.radians(angle) + turn)), "N"),
        Formula(formula, Quantity(pull, "N"), teeth, Quantity(angle, "°")),
        "pressure angle = 26° − 92° / tooth count",
        TSUBAKI_ANGLE,
    )


def tooth_pressure(force: Step, roller: float, width: float) -> Step:
    """Return the pressure on the projected area of a roller's seat. `width` is that of all rows of teeth."""
    formula = "{force on the first tooth} / ({roller diameter} × {loaded tooth width})"
    return Step(
        "pressure on the teeth",
        mpa(force.result.value / (roller * width)),
        Formula(formula, force.result, mm(roller), mm(width)),
    )
