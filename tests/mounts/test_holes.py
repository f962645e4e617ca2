"""Bolt patterns, recesses, spokes and split plates."""

import cmath
import math

import ezdxf
import pytest
import shapely

from sprocketgen import make
from tests.support import bulged_points, check_by_id, dxf_polygon, faults, read_step, unremedied, values

REAR = {"bore": 110, "bolts": 6, "bolt_circle": 130, "bolt_diameter": 10.5}
# The smallest rings of Sheldon Brown's crib sheets.
LEAST_TEETH = (
    "5x56:20 5x58:20 5x74:24 5x86:28 5x94:29 5x110:34 5x116:35 5x118:36 5x122:38 5x128:38 5x130:38 5x135:39 "
    "5x144:41 5x151:44 4x64:22 4x68:22 4x104:32 4x112:34"
)


def holes(polygon):
    """Each round hole's circle, angle from +Y and diameter."""
    found = ((complex(*ring.centroid.coords[0]), ring.length / math.pi) for ring in polygon.interiors)
    return sorted(
        (round(2 * abs(at), 2), round(math.degrees(cmath.phase(at / 1j)), 2) % 360, round(size, 2))
        for at, size in found
        if abs(at) > 1
    )


@pytest.mark.parametrize("chain", ["1/2x3/32", "1/2x1/8"])
def test_real_chainrings_pass_at_their_least_teeth(chain):
    for pattern, teeth in (pair.split(":") for pair in LEAST_TEETH.split()):
        bore = int(pattern[2:]) - 20
        assert faults(unremedied(chain=chain, teeth=teeth, bolt_pattern=pattern, bore=bore)) == {}, pattern


def test_a_thin_wall_warns_and_offers_a_smaller_bore_until_it_cannot_be_cut():
    ring = {"bolts": 5, "bolt_circle": 110, "bolt_diameter": 10.2}
    check = check_by_id(make("1/2x3/32", 39, bore=97, **ring), "bolt_clearance.bore")
    assert (check.status, check.measured, check.fixes[0]) == (
        "warn",
        pytest.approx(1.4, abs=1e-3),
        {"bore": 94.7},
    )
    assert not make("1/2x3/32", 39, bore=99, **ring).ok


def test_a_pattern_is_never_moved():
    sprocket = make("1/2x3/32", 30, bore=98, bolt_pattern="5x110")
    fields = {name for check in sprocket.checks for fix in check.fixes for name in fix}
    assert fields == {"teeth", "bore"}


def test_several_circles_with_uneven_angles(run):
    line = "make 08B 40 --bolt-pattern 6-bolt --bolt-pattern 3x4inx8@10/100/-120 2x130x5 --formats dxf -o ."
    assert run(line).status == 0
    assert holes(dxf_polygon("08B-1_z40_6-bolt_3x101.6x8_2x130x5.dxf")) == [
        *((44, 30 + 60 * index, 5.3) for index in range(6)),
        *((101.6, angle, 8) for angle in (10, 100, 240)),
        *((130, angle, 5) for angle in (90, 270)),
    ]
    uneven = make("08B", 40, bolt_angles=[35, 145, 215, 325], bolt_circle=110, bolt_diameter=10)
    assert holes(uneven.polygon) == [(110, angle, 10) for angle in (35, 145, 215, 325)]


def test_a_pattern_brings_its_centre_hole():
    sprocket = make("25", 32, bolt_pattern="gobilda")
    assert values(sprocket)["bore"] == 14
    corners = [ring.centroid.coords[0] for ring in sprocket.polygon.interiors[1:]]
    assert [abs(coordinate) for corner in corners for coordinate in corner] == pytest.approx(
        [8] * 8, abs=1e-3
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fields", "volume", "side"),
    [
        ({"counterbore": 11, "counterbore_depth": 4}, math.pi * (5.5**2 - 3**2) * 4, 1),
        # A cone of 90° from Ø12 to Ø6, less the hole.
        ({"countersink": 12, "head_side": "back"}, math.pi * (36 + 18 + 9) - math.pi * 9 * 3, -1),
    ],
)
def test_recesses_take_their_volume_from_their_side(tmp_path, fields, volume, side):
    plain, sunk = (make("16B", 9, bolt_pattern="3x30x6@0", **extra) for extra in ({}, fields))
    assert values(plain)["volume"] - values(sunk)["volume"] == pytest.approx(3 * volume, rel=1e-4)
    solid, face = read_step(sunk.write(tmp_path, "step")["step"]), values(sunk)["b_f1"] / 2 - 0.5
    assert [solid.isInside((5, 15, z * side)) for z in (face, -face)] == [False, True]


def test_spokes_save_real_mass_and_a_cutter_can_follow_them(tmp_path):
    holed = make("520", 45, **REAR, lightening="auto")
    assert check_by_id(holed, "mass_saving").fixes == ({"lightening": 0, "spokes": "auto"},)
    sprocket = make("520", 45, **REAR, spokes=6, cutter=10)
    assert faults(sprocket) == {}
    assert values(sprocket)["mass"] < 0.6 * values(make("520", 45, **REAR))["mass"]
    plate, radius = dxf_polygon(sprocket.write(tmp_path, "dxf")["dxf"]), values(sprocket)["r_window"] - 0.01
    windows = [shapely.Polygon(ring) for ring in plate.interiors if 100 < ring.length < 300]
    assert len(windows) == 6
    assert all(window.buffer(-radius, 64).buffer(radius, 64).area > 0.999 * window.area for window in windows)
    # Each bolt's head, of twice its hole, bears on metal; through the hole is the spoke's least section.
    assert min(window.distance(shapely.Point(65, 0)) for window in windows) >= 10.5 - 1e-3
    spokes = sprocket._part.features[-1]
    assert spokes.least_section(sprocket._part.context) == pytest.approx(
        11 * values(sprocket)["b_f1"], rel=0.05
    )


def test_spokes_have_their_given_sizes():
    sprocket = make(
        "10B",
        76,
        bore=30,
        hub="B",
        spokes=4,
        spoke_width=20,
        window_inner=100,
        window_outer=330,
        window_radius=2,
    )
    window = shapely.Polygon(sprocket.polygon.interiors[1])
    assert (window.bounds[3], window.distance(shapely.Point(0, 0))) == pytest.approx((165, 50), abs=0.002)
    on_spoke = shapely.Point(160 / math.sqrt(2), 160 / math.sqrt(2))
    assert window.distance(on_spoke) == pytest.approx(10 + 4 * 5 / 115, abs=0.05)


@pytest.mark.parametrize(("teeth", "kerf"), [(44, 0), (45, 0.8)])
def test_a_split_plate_is_two_halves_parted_through_gaps(tmp_path, teeth, kerf):
    sprocket = make("520", teeth, **REAR, split=True, spokes=6, kerf=kerf)
    assert faults(sprocket) == {}
    layout = ezdxf.readfile(sprocket.write(tmp_path, "dxf")["dxf"]).modelspace()
    halves = [
        shapely.Polygon(bulged_points(list(entity.get_points("xyb")), 10))
        for entity in layout.query('*[layer=="OUTLINE"]')
    ]
    assert len(halves) == 2 and halves[0].distance(halves[1]) >= max(kerf, 0.499)
    bolts = [shapely.Point(circle.dxf.center.vec2) for circle in layout.query("CIRCLE")]
    for half in halves:
        assert half.is_valid and sum(map(half.contains, bolts)) == 3
    # All that the halves lack of the whole plate is two slots, from the bore to the root.
    whole = make("520", teeth, bore=110)
    slots = 2 * 0.5 * (whole.root_diameter - 110) / 2
    assert whole.polygon.area - sum(piece.polygon().area for piece in sprocket._part.pieces) == pytest.approx(
        slots, rel=0.01
    )
    if kerf:
        # The halves are apart, and each has its own holes where they belong: 65 mm from bolt to bolt.
        for half in halves:
            own = [bolt for bolt in bolts if half.contains(bolt)]
            assert sorted(a.distance(b) for a in own for b in own)[3] == pytest.approx(65)


@pytest.mark.parametrize(
    ("check", "status", "fields"),
    [
        ("recess_floor.1", "fail", REAR | {"counterbore": 16, "counterbore_depth": 6}),
        ("recess_floor.1", "warn", REAR | {"counterbore": 16, "counterbore_depth": 4.5}),
        ("recess_clearance.bore", "warn", REAR | {"counterbore": 22, "counterbore_depth": 1}),
        ("recess_clearance.root", "fail", {"bolt_pattern": "4x200x8", "countersink": 18}),
        ("recess_clearance.each_other", "fail", {"bolt_pattern": "6x28x6", "countersink": 14}),
        ("bolt_clearance.bolts.2", "fail", {"bolt_pattern": "4x100x8 4x110x8"}),
        ("bolt_clearance.each_other", "fail", {"bolt_pattern": "3x100x8@0/5/180"}),
        ("window_clearance.root", "fail", {"spokes": 5, "window_outer": 217}),
        ("window_clearance.bore", "fail", {"bore": 60, "spokes": 5, "window_inner": 60}),
        ("window_clearance.hub", "fail", {"hub_diameter": 80, "spokes": 5, "window_inner": 70}),
        ("window_clearance.bolts", "fail", REAR | {"spokes": 5, "window_inner": 120}),
        ("spoke_width", "warn", {"spokes": 5, "spoke_width": 5}),
        ("spoke_width", "fail", {"spokes": 5, "spoke_width": 1}),
        ("mass_saving", "warn", {"spokes": 3, "window_inner": 40, "window_outer": 60}),
        ("split_bolts", "warn", {"bore": 60, "split": True, "bolt_pattern": "3x100x8"}),
        ("bolt_clearance.split", "fail", {"bore": 30, "split": True, "bolt_pattern": "45x150x8@0"}),
        ("lightening_clearance.split", "fail", {"bore": 30, "split": True, "lightening": 5}),
    ],
)
def test_each_check_of_the_holes_can_fail(check, status, fields):
    assert faults(unremedied(chain="520", teeth=45, **fields))[check] == status
