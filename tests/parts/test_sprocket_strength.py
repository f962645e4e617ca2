"""Expected stresses are worked by hand from the sizes of the standards."""

import math

import pytest

import sprocketgen
from sprocketgen import make
from sprocketgen.core import overall_status
from tests.support import ROOT

KEYED = {"bore": 20, "keyway": True, "hub": "B", "hub_length": 24}


def loaded(chain, teeth, torque, **fields):
    return make(chain, teeth, **{"torque": torque, "speed": 20, "mate_teeth": 38} | fields)


def check(part, check_id, wheel=""):
    (found,) = (check for check in part.checks if (check.id, check.wheel) == (check_id, wheel))
    return found


def assert_fails_and_is_cured(part, check_id):
    fault = check(part, check_id)
    assert (fault.status, part.ok) == ("fail", False)
    assert fault.fixes
    for fix in fault.fixes:
        assert all(check.status == "pass" for check in make(**part.spec | fix).checks if check.id == check_id)


def test_a_tiny_key_fails():
    wheel = loaded("10B", 19, 60, bore=8, keyway=True, hub="B")
    assert check(wheel, "key_pressure").measured == pytest.approx(2 * 60_000 / (8 * 0.8 * 1.3 * 8))
    assert_fails_and_is_cured(wheel, "key_pressure")
    assert not wheel.rating.passes


@pytest.mark.parametrize(
    ("fields", "pressure"),
    [
        ({}, 80_000 / (20 * 2.5 * 24)),
        ({"shock": 3}, 1.5 * 80_000 / (20 * 2.5 * 24)),
        ({"application_factor": 2}, 2 * 80_000 / (20 * 2.5 * 24)),
        ({"driven": True}, 80_000 / 2 / (20 * 2.5 * 24)),
        ({"bore": "3/4in"}, 80_000 / (19.05 * 2.38125 * 24)),
        ({"keyway_width": 2, "keyway_depth": 3}, 80_000 / (20 * 1 * 24)),
        ({"hub": None, "hub_length": None, "sheet_thickness": 5}, 80_000 / (20 * 2.5 * 5)),
    ],
)
def test_key_pressure(fields, pressure):
    assert check(loaded("10B", 19, 40, **KEYED | fields), "key_pressure").measured == pytest.approx(pressure)


@pytest.mark.parametrize(
    ("fields", "limit"),
    [
        ({}, 0.9 * 190),
        ({"material": "S235"}, 0.9 * 225),
        ({"material": "42CrMo4+QT"}, 0.9 * 370),
        ({"material": "PETG"}, 0.9 * 18 / 4),
        ({"material": "bronze", "yield_strength": 150}, 0.9 * 150),
        ({"material": "C45", "yield_strength": "200 MPa"}, 0.9 * 200),
    ],
)
def test_the_weaker_of_wheel_and_key_decides(fields, limit):
    assert check(loaded("10B", 19, 40, **KEYED | fields), "key_pressure").limit == pytest.approx(
        limit, rel=1e-4
    )


def test_plain_steel_asks_for_its_grade():
    fault = check(loaded("16B", 19, 130, **KEYED), "key_pressure")
    assert (fault.status, fault.fixes[0]) == ("warn", {"material": "C45"})


def test_an_unknown_material_is_not_checked_until_its_strength_is_given():
    wheel = loaded("10B", 19, 40, **KEYED, material="bronze")
    assert {check.field for check in wheel.checks if check.status == "not checked"} == {"yield_strength"}
    assert (overall_status(wheel.checks), wheel.ok) == ("incomplete", True)
    assert check(make(**wheel.spec, yield_strength=150), "key_pressure").status == "pass"


@pytest.mark.parametrize(
    "fields",
    [
        {"bore": 20},
        {"bore": 20, "hub": "B", "set_screws": 2},
        {},
        {"bearing": "6203"},
    ],
)
def test_a_grip_that_cannot_be_checked_is_named_and_does_not_fail(fields):
    wheel = loaded("10B", 19, 40, **fields)
    assert (check(wheel, "shaft_grip").status, overall_status(wheel.checks)) == ("not checked", "incomplete")
    assert wheel.ok
    assert wheel.rating.passes


def test_what_is_not_rated_stands_beside_the_verdict():
    sheet = loaded("10B", 19, 40, **KEYED).sheet()
    assert sheet["status"] == "pass"
    left_out = sheet["rating"]["not_rated"]
    assert any("shaft" in item for item in left_out)
    assert all(item in sheet["rating"]["summary"][-1] for item in left_out)
    assert left_out != loaded("10B", 19, 40, bush="1610").sheet()["rating"]["not_rated"]


@pytest.mark.parametrize(
    ("spline", "area_moment"),
    [("N25x1.25x18", 18 * 1.125 * 11.8125), ("6x23x26x5", 6 * 1.5 * 12.25)],
)
def test_splines(spline, area_moment):
    wheel = loaded("20B", 17, 400, spline=spline, tooth_width=8, material="S235")
    assert check(wheel, "spline_pressure").measured == pytest.approx(400_000 / (0.75 * area_moment * 8))
    assert_fails_and_is_cured(wheel, "spline_pressure")


def test_a_bush():
    wheel = loaded("16B", 19, 200, bush="1108")
    assert (check(wheel, "bush_torque").measured, check(wheel, "bush_torque").limit) == (
        pytest.approx(200),
        147,
    )
    assert_fails_and_is_cured(wheel, "bush_torque")
    for fields in (
        {"bush": "1610", "material": "7075"},
        {"bush": "1610", "hub_length": 20},
        {"bush": "1310"},
    ):
        assert check(loaded("16B", 19, 200, **fields), "bush_torque").status == "not checked"


BOLTED = {"bore": 20, "bolts": 3, "bolt_circle": 40, "bolt_diameter": 4.5, "tooth_width": 8}


@pytest.mark.slow
def test_bolts():
    wheel = loaded("10B", 40, 150, **BOLTED, material="6061-T4")
    pull = 2 * 150_000 / (15.875 / math.sin(math.pi / 40))
    fault = check(wheel, "bolt_bearing")
    assert fault.measured == pytest.approx((7500 + pull) / 3 / (0.88 * 4.5 * 8), rel=1e-3)
    assert "shaft_grip" not in [check.id for check in wheel.checks]
    weaker = make(**wheel.spec, counterbore=8, counterbore_depth=4)
    assert check(weaker, "bolt_bearing").measured == pytest.approx(2 * fault.measured)
    assert_fails_and_is_cured(weaker, "bolt_bearing")
    assert check(make(**weaker.spec, keyway=True), "bolt_bearing").status == "warn"


@pytest.mark.slow
def test_spokes():
    sizes = {"spokes": 4, "spoke_width": 9, "window_inner": 90, "window_outer": 240, "tooth_width": 8}
    wheel = loaded("10B", 57, 200, bore=40, keyway=True, hub_diameter=70, material="6061", **sizes)
    root = wheel.dimensions["b_spoke_hub"].value
    assert check(wheel, "spoke_bending").measured == pytest.approx(
        6 * 200_000 / 120 / 2 * 75 / (8 * root**2), rel=0.01
    )
    assert check(wheel, "spoke_bending").status == "warn"
    assert_fails_and_is_cured(make(**wheel.spec | {"torque": 360}), "spoke_bending")


@pytest.mark.slow
def test_webs_between_lightening_holes():
    holes = {"lightening": 6, "lightening_circle": 160, "lightening_diameter": 78}
    wheel = loaded("10B", 57, 300, bore=48, keyway=True, hub_diameter=70, material="6061-T4", **holes)
    assert_fails_and_is_cured(wheel, "web_stress")


@pytest.mark.parametrize(
    ("chain", "teeth", "fields"),
    [
        ("520", 45, {"bore": 110, "bolts": 6, "bolt_circle": 130, "bolt_diameter": 10.5, "spokes": 6}),
        ("219", 80, {"bolt_pattern": "kart"}),
        ("1/2x3/32", 44, {"bore": 90, "bolt_pattern": "5x110"}),
    ],
)
def test_7075_wheels_that_are_sold_hold(chain, teeth, fields):
    mate, torque, factor = {"520": (14, 375, 1.4), "219": (11, 20, 1.4), "1/2x3/32": (16, 62, 1)}[chain]
    duty = {"mate_teeth": mate, "driven": True, "application_factor": factor}
    wheel = loaded(chain, teeth, torque, material="7075-T6", **duty, **fields)
    faults = {check.id: check.status for check in wheel._design.strength.checks if check.status != "pass"}
    # Held as a running load, the hardest duty wears aluminium teeth.
    assert faults.pop("tooth_wear", "warn") == "warn"
    assert faults == ({"spoke_bending": "warn"} if "spokes" in fields else {})


def test_a_printed_wheel_fails_at_its_steel_chains_rating():
    duty = {"power": 3, "speed": 1000, "mate_teeth": 57}
    assert overall_status(make("08B", 19, **KEYED, **duty).checks) == "pass"
    assert_fails_and_is_cured(make("08B", 19, material="PLA", **duty), "tooth_pressure")
    assert sprocketgen.rate("08B", (19, 57), power=3, speed=1000, material="PLA").status == "fail"
    silent = make("silent-6.35", 25, material="PLA", power=0.5, speed=500, mate_teeth=50)
    assert check(silent, "tooth_root").status == "fail"


def test_every_wheel_of_a_drive_has_its_own_torque():
    drive = sprocketgen.drive(ROOT / "profiles/drives/three-shafts.toml")
    torque = 1.3 * 3000 / (480 * math.pi / 30)
    expected = {1: torque, 3: torque * 30 / 19 / 3, 4: torque * 38 / 19 * 2 / 3}
    values = drive.rating.values
    assert {n: values[f"T_w{n}"].value for n in expected} == pytest.approx(expected)
    assert [check.wheel for check in drive.checks if check.id == "key_pressure"] == ["motor", "feed", "mixer"]
    assert overall_status(drive.checks) == "pass"
    assert [check.id for check in drive.wheels["mixer"].checks].count("key_pressure") == 1


def test_a_weak_wheel_stops_its_drive():
    wheels = [{"teeth": 19, **KEYED}, {"teeth": 76, **KEYED, "material": "S235"}]
    drive = sprocketgen.drive(chain="10B", centre=635, torque=50, speed=20, wheel=wheels)
    fault = check(drive, "key_pressure", "driven")
    assert (check(drive, "key_pressure", "driver").status, fault.status, drive.ok) == ("pass", "fail", False)
    wheels[1] |= fault.fixes[0]
    assert sprocketgen.drive(chain="10B", centre=635, torque=50, speed=20, wheel=wheels).ok
