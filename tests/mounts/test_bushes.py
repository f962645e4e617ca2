"""Bushes, modelled here from the makers' tables alone, against the written solid."""

import math

import cadquery as cq
import pytest

from sprocketgen import InputError, make
from sprocketgen.mounts.bushes.table import bushes
from tests.support import faults, read_step, unremedied, values

INCH = 25.4


def cone(large_end, length, taper, face, side):
    """With its large end on the face at that height."""
    radii = large_end / 2, (large_end - taper * length) / 2
    return cq.Solid.makeCone(*radii, length, (0, 0, face), (0, 0, -side))


def overlap(solid, other):
    return solid.intersect(other).Volume()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fields", "large_end", "length", "taper"),
    [
        ({"bush": 1610}, 57.15, 25.4, 2 * math.tan(math.radians(4))),
        ({"bush": 1008, "bush_side": "back", "hub_length": 90}, 35.2, 22.2, 2 * math.tan(math.radians(4))),
        ({"bush": "SDS"}, 2.187 * INCH, 0.75 * INCH, 0.75 / 12),
    ],
)
def test_a_bush_fits_and_one_a_tenth_larger_collides(tmp_path, fields, large_end, length, taper):
    solid = read_step(make("20B", 13, **fields).write(tmp_path, "step")["step"])
    side, box = -1 if "bush_side" in fields else 1, solid.BoundingBox()
    face = box.zmax if side > 0 else box.zmin
    assert overlap(solid, cone(large_end - 0.002, length, taper, face, side)) < 1e-6
    # It touches all along: the overlap is a shell of 0.05 mm.
    length = min(length, box.zlen)
    shell = math.pi * (large_end - taper * length / 2) * length * 0.05
    assert overlap(solid, cone(large_end + 0.1, length, taper, face, side)) == pytest.approx(shell, rel=0.01)
    shaft = cq.Solid.makeCylinder(12.5, 400, (0, 0, -200))
    assert overlap(solid, shaft) == 0


def test_half_holes_are_cut_only_at_given_angles():
    plain = make("16B", 11, bush=1210)
    face = 25.4 - values(plain)["b_f1"] / 2

    def is_metal(solid, angle, depth):
        """Just outside the taper of a 1210, whose holes lie on Ø44.45."""
        x, y = -24.5 * math.sin(math.radians(angle)), 24.5 * math.cos(math.radians(angle))
        return solid.isInside((x, y, face - depth))

    assert all(is_metal(plain.solid, angle, 5) for angle in (80, 180))
    solid = make("16B", 11, bush=1210, bush_holes="80 280 180", bush_hole_depth=14).solid
    found = [is_metal(solid, *place) for place in ((80, 24), (280, 24), (180, 13.9), (180, 14.1), (100, 5))]
    assert found == [False, False, False, True, True]


def test_a_qd_has_three_tapped_and_three_plain_holes_on_its_circle():
    holes = sorted(make("40", 30, bush="QD-SDS").polygon.interiors, key=lambda ring: ring.length)[:6]
    assert [math.hypot(*ring.centroid.coords[0]) for ring in holes] == pytest.approx([2.6875 * INCH / 2] * 6)
    # The minor diameter of 1/4-20, and a 9/32 drill.
    sizes = [ring.length / math.pi / INCH for ring in holes]
    assert sizes == pytest.approx([0.1959] * 3 + [0.2813] * 3, abs=2e-4)


@pytest.mark.parametrize("name", bushes())
def test_every_bush_gets_a_hub_that_passes(name):
    assert faults(unremedied(chain="20B", teeth=38, bush=name)) in ({}, {"bush_screws": "not checked"})


@pytest.mark.parametrize(
    ("chain", "teeth", "fields", "tag"),
    [
        ("520", 45, {"bore": 25}, "b25_TL1008"),
        ("520", 45, {"bore": 26}, "b26_TL1108"),
        ("520", 45, {"bore": "1in"}, "b25.4_TL1108"),
        ("520", 45, {"bore": "1.5in", "bush": "qd"}, "b38.1_QD-SDS"),
        # Makers stock these sprockets for a 1610, which takes up to 42 mm.
        ("08B", 25, {"bore": 20}, "b20_TL1610"),
        ("08B", 25, {"bore": 45}, "b45_TL2012"),
        ("08B", 25, {"bush": "Taper Lock 1210"}, "TL1210"),
    ],
)
def test_the_bush_is_chosen_from_the_shaft_and_shows_in_the_name(chain, teeth, fields, tag):
    sprocket = make(chain, teeth, **{"bush": "auto"} | fields)
    assert sprocket.name.endswith(f"z{teeth}_{tag}")
    assert make(**sprocket.spec).dimensions == sprocket.dimensions


def test_a_bush_that_does_not_take_the_shaft_is_refused_for_one_that_does():
    with pytest.raises(InputError) as error:
        make("08B", 38, bush=1210, bore=40)
    assert error.value.fixes == ({"bush": "1610"},)


def test_a_hub_that_the_plates_would_touch_gets_a_groove():
    """Renold and SATI sell this sprocket with a hub of Ø60 × 25."""
    default = make("08B", 17, bush=1210)
    assert faults(default) == {"bush_screws": "not checked"}
    # Straight-sided plates come to p cot(180°/z) − h2; an inner and an outer one are 3.3 thick together.
    assert values(default)["d_neck"] < 12.7 / math.tan(math.pi / 17) - 11.81 < values(default)["d_hub"]
    assert values(default)["b_neck"] > 3.3 + 7.75 - values(default)["b_f1"]
    given = make("08B", 17, bush=1210, hub_diameter=60, hub_length=25)
    (fault,) = [check for check in given.checks if check.status == "fail"]
    assert fault.id == "plate_clearance.hub" and {"hub_groove": True} in fault.fixes


@pytest.mark.parametrize(
    ("check", "status", "teeth", "fields"),
    [
        ("bush_seat", "fail", 30, {"bush": 1610, "hub": "A"}),
        ("bush_seat", "warn", 30, {"bush": 1610, "hub_length": 20}),
        ("bore_wall.hub", "warn", 30, {"bush": 1610, "hub_diameter": 65}),
        ("bush_holes.hub", "fail", 30, {"bush": 1610, "hub_diameter": 62}),
        ("bush_holes.shroud", "warn", 30, {"bush": 1610, "strands": 2, "shroud_diameter": 63}),
        ("bush_holes.root", "fail", 18, {"bush": 1610, "hub": "A"}),
        ("plate_clearance.bush", "fail", 22, {"bush": "SDS", "bush_side": "back", "hub_diameter": 76}),
        ("groove_width", "fail", 17, {"bush": 1210, "hub_groove_width": 3}),
        ("bolt_clearance.bore", "fail", 40, {"bush": 1610, "hub_diameter": 90, "bolt_pattern": "4x68x5"}),
    ],
)
def test_each_check_of_a_bush_can_fail(check, status, teeth, fields):
    assert faults(unremedied(chain="08B", teeth=teeth, **fields))[check] == status


def test_the_side_makes_another_part(tmp_path):
    for side in ("front", "back"):
        make("08B", 25, bush=1610, bush_side=side).write(tmp_path, "json")
    assert list((tmp_path / "earlier").rglob("*.json"))
