"""Every check has a case in which it fails, and following its remedy mends it."""

from dataclasses import replace

import numpy as np
import pytest
import shapely

from sprocketgen import CheckError, make
from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.segments import Arc
from sprocketgen.teeth.checks import outline_is_simple
from sprocketgen.teeth.roller.checks import gap_within_limits, rollers_seat
from sprocketgen.teeth.toothing import toothed_outline
from tests.support import check_by_id, failed_ids, faults

HUB = {"bore": 20, "hub_diameter": 50, "hub_length": 28}


def bolts(count, circle, diameter):
    return {"bolts": count, "bolt_circle": circle, "bolt_diameter": diameter}


def toothing(**fields):
    return make(**{"chain": "08B", "teeth": 19} | fields)._part.toothing


@pytest.mark.slow
@pytest.mark.parametrize(
    ("check_id", "chain", "teeth", "fields"),
    [
        ("tip_land", "08B", 19, {"standard": "iso606", "gap": "max", "tip_diameter": 84.5}),
        ("roller_swing", "08B", 6, {"tip_diameter": 32.4}),
        ("tooth_width", "08B", 19, {"tooth_width": 8}),
        ("tooth_width", "08B-3", 19, {"tooth_width": 7.7}),
        ("plate_clearance.shroud", "08B-2", 19, {"shroud_diameter": 66}),
        ("plate_clearance.hub", "08B", 19, {"hub_diameter": 66}),
        ("plate_clearance.hub", "08B", 19, {"hub_diameter": 62, "fillet": 2}),
        ("bore_wall.root", "08B", 19, {"bore": 72}),
        ("bore_wall.root", "08B", 19, {"bore": 100}),
        ("bore_wall.root", "08B", 19, {"bore": 58, "keyway": True}),
        ("bore_wall.root", "08B", 19, {"bore": 50, "bore_shape": "square"}),
        ("bore_wall.shroud", "08B-2", 19, {"bore": 58}),
        ("bore_wall.hub", "08B", 19, {"bore": 20, "keyway": True, "hub_diameter": 28}),
        ("set_screw_room", "08B", 19, HUB | {"hub_length": 14, "set_screw_size": "M8"}),
        ("bolt_clearance.root", "08B", 19, bolts(4, 70, 8)),
        ("bolt_clearance.bore", "08B", 19, bolts(4, 27, 6) | {"bore": 20}),
        (
            "bolt_clearance.bore",
            "08B",
            19,
            bolts(4, 33, 6) | {"bore": 20, "keyway": 1, "bolt_angle": 0},
        ),
        ("bolt_clearance.hub", "08B", 30, bolts(4, 50, 6) | HUB),
        ("bolt_clearance.shroud", "08B-2", 30, bolts(4, 80, 6) | {"shroud_diameter": 80}),
        ("bolt_clearance.each_other", "08B", 30, bolts(12, 30, 8)),
        (
            "bolt_clearance.set_screws",
            "08B",
            30,
            bolts(4, 38, 6) | HUB | {"set_screws": 1, "bolt_angle": 0},
        ),
        (
            "lightening_clearance.root",
            "08B",
            30,
            {"lightening": 5, "lightening_diameter": 20, "lightening_circle": 100},
        ),
    ],
)
def test_a_check_fails_and_its_remedy_works(check_id, chain, teeth, fields):
    check = check_by_id(make(chain, teeth, **fields), check_id)
    assert check.status == "fail"
    assert check.margin < 0
    assert check.fixes and all(
        make(**{"chain": chain, "teeth": teeth} | fields | fix).ok for fix in check.fixes
    )


def test_an_open_or_crossed_outline_fails():
    period = toothing().outline.period
    assert outline_is_simple(Contour(period, 19)).status == "pass"
    assert outline_is_simple(Contour(period[:-1], 19)).status == "fail"
    assert outline_is_simple(Contour.through([0, 1 + 1j, 1, 1j])).status == "fail"


def test_concave_flanks_are_outside_the_limit_forms():
    sound = toothing()
    seat, flank = sound.flank
    concave = Arc.about(2 * flank.start - flank.centre, flank.start, -0.5)
    wrong = replace(sound, outline=toothed_outline((seat, concave), 19, 82))
    assert gap_within_limits(sound).margin == pytest.approx(0.0704, abs=0.001)
    assert gap_within_limits(wrong).margin < -0.1


def test_a_gap_for_the_wrong_roller_does_not_seat():
    wrong = toothing(chain="custom", pitch=15.875, roller=9.65, inner_width=9.65)
    check = rollers_seat(replace(toothing(chain="10B"), outline=wrong.outline))
    assert check.status == "fail"
    assert check.measured == pytest.approx(0.505 * 9.65 + 0.0345 * 9.65 ** (1 / 3) - 5.08, abs=0.001)


def test_known_margins_of_a_six_tooth_wheel():
    """Calculated separately: the roller cuts 0.21 into the min tooth and clears the mean one by 0.03."""
    tip = (25.4 + 4.255 + 25.4 + 15.875 - 8.51) / 2
    found = [
        check_by_id(make("08B", 6, gap=gap, tip_diameter=tip), "roller_swing").measured
        for gap in ("min", "mean")
    ]
    assert found == pytest.approx([-0.21, 0.03], abs=0.006)


def test_teeth_go_pointed_inside_the_band():
    wheel = make("08B", 19, standard="iso606", gap="max", tip_diameter=84.5)
    assert wheel.tip_diameter == pytest.approx(82.07, abs=0.005)


@pytest.mark.parametrize(("teeth", "status"), [(19, "pass"), (57, "pass"), (150, "warn")])
def test_wear_capacity_against_a_roller_that_climbs_the_tooth(teeth, status):
    wheel = make("08B", teeth)
    tooth = wheel.polygon.intersection(shapely.Point(0, wheel.tip_diameter / 2).buffer(10))
    centres = shapely.get_coordinates(tooth.buffer(8.51 / 2, 512).exterior.segmentize(0.002))
    centres = centres[(abs(centres[:, 0]) < 6.35) & (centres[:, 1] > wheel.root_diameter / 2)]
    contacts = shapely.get_coordinates(shapely.shortest_line(tooth, shapely.points(centres)))[::2]
    on_flank = np.hypot(*contacts.T) < wheel.tip_diameter / 2 - 0.002
    check = check_by_id(wheel, "wear_capacity")
    climb = 2 * np.hypot(*centres[on_flank].T).max() / wheel.pitch_diameter - 1
    assert (check.measured, check.status) == (pytest.approx(100 * climb, rel=0.01), status)


def test_a_hub_over_d_g_warns_only_if_its_plates_are_unknown():
    assert faults(make("06B", 19, bore=10, hub_diameter=45, hub_length=28)) == {}
    assert faults(make("520", 15, hub_diameter=60)) == {
        "plate_clearance.hub": "not checked",
        "within_d_g.hub": "warn",
    }


def test_an_unknown_plate_is_not_checked_unless_any_plate_would_touch():
    # Plates as deep as those of 423 come to 15.875 × (cot 12° − 12.4/12.7) = 59.19.
    assert check_by_id(make("520", 15, hub_diameter=59), "plate_clearance.hub").status == "pass"
    assert make("520", 15, hub_diameter=59.2).sheet()["status"] == "incomplete"
    assert make("T8F", 15, hub_diameter=20).sheet()["status"] == "incomplete"
    assert "plate_clearance.hub" in failed_ids(make("520", 15, hub_diameter=66))


@pytest.mark.parametrize(
    ("check_id", "status", "fields"),
    [
        ("cutter", "pass", {"cutter": 8}),
        ("cutter", "fail", {"cutter": 9}),
        ("cutter", "fail", {"cutter": 8} | bolts(4, 40, 6.5)),
        ("cutter_corners", "warn", {"cutter": 4, "bore": 20, "keyway": True}),
        ("sheet_holes", "warn", bolts(4, 40, 6.5)),
        ("sheet_holes", "pass", bolts(4, 40, 6.5) | {"sheet_thickness": 6}),
        ("sheet_bridges", "warn", bolts(4, 34, 8) | {"bore": 20}),
        ("tip_band", "warn", {"tip_diameter": 80}),
        ("set_screw_thread", "warn", HUB | {"hub_diameter": 25, "set_screws": 1}),
        ("plate_clearance.d_g", "warn", {"plate_depth": 18}),
    ],
)
def test_statuses(check_id, status, fields):
    assert check_by_id(make("08B", 19, **fields), check_id).status == status


def test_the_largest_bolt_circle_is_the_largest():
    wheel = make("08B", 19, **bolts(4, 70, 8))
    assert check_by_id(wheel, "bolt_clearance.root").fixes == ({"teeth": 23}, {"bolt_circle": 54})
    assert faults(make("08B", 19, **bolts(4, 54.1, 8)))["bolt_clearance.root"] == "warn"


def test_a_part_in_pieces_has_no_polygon():
    with pytest.raises(CheckError, match="not one piece"):
        _ = make("08B", 19, bore=72).polygon
