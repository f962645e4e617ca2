"""Service factors, short lives, vehicles and peaks: each load reaches the checks that it bears on."""

import math

import pytest

from sprocketgen import InputError, drive, make, rate, select
from sprocketgen.rating.answers import chain_breakage
from sprocketgen.rating.life import FATIGUE_ONLY
from sprocketgen.rating.methods.extrapolation import VEHICLE_CAVEAT
from tests.rating.support import assumed, by_id, summary_line, values

MOTORCYCLE = {"chain": "520", "teeth": (14, 45), "speed": 2900, "prime_mover": "engine"}
KART = {"chain": "35", "teeth": (12, 60), "power": "6.5hp", "speed": 3600, "prime_mover": "engine"}
CHAINRING = {"bore": 90, "bolts": 5, "bolt_circle": 110, "bolt_diameter": 10, "material": "7075-T6"}


def test_a_service_factor_reaches_a_silent_chains_safety():
    duty = {"series": "silent", "power": 18, "speed": 1450, "ratio": 3, "teeth": 25, "top": 1}
    best = select(**duty, application_factor=5).drives[0]
    static, dynamic = values(best, "k_s", "k_d")
    assert dynamic == pytest.approx(static / 5) and dynamic >= 5
    light = rate("DIN8190-08-020A", (25, 75), power=18, speed=1450, application_factor=5)
    assert (
        by_id(light, "safety.k_d").status == "fail" and chain_breakage(light._assessment).answer == "in time"
    )
    crusher = rate("DIN8190-08-020A", (25, 75), power=18, speed=1450, driven_machine="crusher")
    assert values(crusher, "k_d")[0] == pytest.approx(values(crusher, "k_s")[0] / 4)


@pytest.mark.parametrize("method", ["csn", "din", "iwis", "ansi", "catalogue"])
def test_a_service_factor_reaches_the_answer_of_every_method(method):
    """At 0.0404 m/s, 13.9 kN is 0.562 kW."""
    sheets = [
        rate("40", (19, 57), power=0.14, speed=10, method=method, application_factor=factor).sheet()
        for factor in (3.9, 4.1)
    ]
    assert [sheet["breakage"]["answer"] for sheet in sheets] == ["in time", "yes"]


@pytest.mark.parametrize("method", ["csn", "iwis", "din"])
@pytest.mark.parametrize(
    ("chain", "teeth", "power", "speed", "life", "lubrication"),
    [
        ("12A-1", (17, 51), 2, 200, 100, "dirty"),
        ("1/2x1/8", (44, 16), 0.2, 70, 300, "dirty"),
        ("60", (35, 35), 1.3, 50, 50, "poor"),
    ],
)
def test_with_a_life_the_factors_of_wear_act_on_wear_alone(
    method, chain, teeth, power, speed, life, lubrication
):
    rating = rate(chain, teeth, power=power, speed=speed, life=life, lubrication=lubrication, method=method)
    assert {check.status for check in rating.checks if check.id != "small_wheel"} == {"pass"}


@pytest.mark.parametrize("method", ["csn", "iwis", "din"])
def test_with_a_life_breaking_and_impact_still_fail(method):
    """Mott has 3.67 kW for 15 000 h, so 1.4 × 3.67 × 4 / 1.4 kW lasts 15 000 / 32 = 469 h."""
    slow = rate("40", (19, 57), power=0.14, speed=10, life=1, method=method)
    assert slow.status == "fail" and by_id(slow, "design_power").status == "pass"
    for life, status, answer in ((460, "pass", False), (480, "fail", True)):
        fast = rate("40", (19, 57), power=3.67 * 4 / 1.4, speed=3000, shock=2, life=life, method=method)
        assert by_id(fast, "roller_impact").status == status
        assert ("rollers" in fast.sheet()["breakage"]["text"]) == answer


def test_the_default_life_of_a_method_of_fatigue_is_labelled():
    def origin(**fields):
        inputs = rate("40", (19, 57), power=5, speed=1000, **fields).sheet()["inputs"]
        return next(entry["origin"] for entry in inputs if entry["field"] == "life")

    assert FATIGUE_ONLY in origin(method="catalogue")
    assert (origin(method="catalogue", life=15_000), origin()) == ("given", "default")


def test_select_ranks_a_short_wear_life_down():
    duty = {"power": 75, "speed": 1480, "ratio": 3, "method": "catalogue", "top": 1}
    free = select(**duty)
    assert values(free.drives[0], "L_h")[0] > 2000 and FATIGUE_ONLY in free.assumptions[0]
    held, asked = (
        select(**duty, **fields).sheet()["drives"][0]
        for fields in ({"teeth": 35, "strands": 3}, {"life": 700})
    )
    assert held["chain"] == "10A-3" and "wear life" in " ".join(held["remarks"])
    assert asked["values"]["L_h"]["value"] < 2000 and "wear life" not in " ".join(asked["remarks"])


@pytest.mark.parametrize("method", ["csn", "iwis", "din", "catalogue"])
def test_industrial_limits_alone_do_not_fail_a_vehicles_chain(method):
    check_id = "catalogue_power" if method == "catalogue" else "roller_impact"
    rating = rate(**MOTORCYCLE, power=15, life=300, method=method)
    assert rating.status != "fail" and by_id(rating, check_id).status == "warn"
    assert VEHICLE_CAVEAT in assumed(rating) and VEHICLE_CAVEAT in by_id(rating, check_id).remedy
    industrial = rate(**MOTORCYCLE | {"chain": "50"}, power=15, life=300, method=method)
    assert by_id(industrial, check_id).status == "fail" and VEHICLE_CAVEAT not in assumed(industrial)
    assert rate(**MOTORCYCLE, power=120, life=300, method=method).status == "fail"


def test_karts_and_bicycles_are_vehicles_too():
    assert rate("219", (12, 76), power=5, speed=9000, life=10).status == "warn"
    assert rate("219", (12, 76), power=5, speed=12_000, life=10).status == "incomplete"
    assert rate("1/2x3/32", (44, 17), power=0.6, speed=60, method="catalogue").status == "warn"


@pytest.mark.parametrize(("method", "check_id"), [("csn", "design_power"), ("catalogue", "wear_life")])
def test_a_vehicle_fails_on_a_third_of_its_life(method, check_id):
    duty = MOTORCYCLE | {"power": 15, "method": method}
    # At this speed no life is stated, but a life that it is far from reaching still fails.
    life = by_id(rate(**duty | {"method": "catalogue"}, life=10_000), "wear_life").measured
    found = [by_id(rate(**duty, life=life * times), check_id).status for times in (2.5, 3.1)]
    assert found == ["warn" if method == "csn" else "not checked", "fail"]


def test_without_a_life_the_impact_check_has_no_service_factor():
    impact = by_id(rate(**MOTORCYCLE, power=2), "roller_impact")
    assert (impact.measured, impact.status) == (2, "pass")
    assert by_id(rate(**MOTORCYCLE, power=9), "roller_impact").status == "fail"


def test_the_service_factor_of_the_answers_fatigue_is_stated():
    """The impact check passes without it, but with ISO 10823's 1.3 the answer says that the rollers crack."""
    rating = rate(**MOTORCYCLE, power=2)
    assert "7 300 h" in summary_line(rating, "Strength")
    assert "1.3" in summary_line(rating, "Strength") + assumed(rating)


def test_a_wide_margin_is_extrapolated_and_a_narrow_one_is_not():
    """It lasts 500 h; on 12 teeth, 3 × (13/12)^7.2 = 5.3 times the life is wide."""
    wide, narrow = rate(**KART, life=50), rate(**KART, life=150)
    assert (wide.status, narrow.status) == ("warn", "incomplete")
    assert [by_id(rating, "design_power").status for rating in (wide, narrow)] == ["warn", "not checked"]
    (friction,) = values(wide, "lambda")
    permitted = 9.52 * 6 / 6.937 * friction * math.cbrt(10_000 / 50)
    assert by_id(wide, "joint_pressure").limit == pytest.approx(permitted, rel=1e-3)
    assert rate(**KART | {"power": 0.01, "speed": 100}).status == "incomplete"
    assert by_id(rate(**KART, life=1, lubrication="none"), "design_power").status == "not checked"


def test_the_wheel_takes_the_peak_and_wear_takes_the_running_duty():
    duty = CHAINRING | {"speed": 60, "mate_teeth": 17, "life": 300}
    steady, peaked, flat_out = (
        make("1/2x3/32", 44, **duty, **fields)
        for fields in ({"torque": 30}, {"torque": 30, "peak_torque": 170}, {"torque": 170})
    )
    assert peaked.ok and not flat_out.ok
    for check_id, twin in (("bolt_bearing", flat_out), ("tooth_wear", steady), ("design_power", steady)):
        assert by_id(peaked, check_id).measured == pytest.approx(by_id(twin, check_id).measured)
    assert {"field": "peak_torque", "value": 170, "unit": "N·m", "origin": "given"} in (
        peaked.rating.sheet()["inputs"]
    )


@pytest.mark.parametrize(("method", "service_factor"), [("csn", 1.2), ("catalogue", 1.3)])
@pytest.mark.parametrize(
    ("safety", "status", "answer"),
    [
        (3.02, "pass", "no"),
        (2.98, "warn", "unlikely"),
        (1.51, "warn", "unlikely"),
        (1.49, "fail", "unlikely"),
        (0.99, "fail", "yes"),
    ],
)
def test_the_chain_must_stand_the_peak(method, service_factor, safety, status, answer):
    """No. 40 breaks at 13.9 kN, and 19 teeth have a pitch radius of 38.58 mm."""
    peak = 13.9 * 38.58 / safety / service_factor
    rating = rate("40", (19, 57), torque=5, speed=50, peak_torque=peak, prime_mover="engine", method=method)
    assert values(rating, "k_p") == pytest.approx([safety], rel=1e-3)
    assert (by_id(rating, "safety.k_p").status, rating.sheet()["breakage"]["answer"]) == (status, answer)


def test_a_peak_under_the_running_torque_is_refused():
    assert rate("40", (19, 57), torque=10, speed=50, peak_torque=9.95).passes
    with pytest.raises(InputError) as refusal:
        rate("40", (19, 57), torque=10, speed=50, peak_torque=9.85)
    assert refusal.value.field == "peak_torque"


@pytest.mark.slow
def test_select_says_which_shaft_a_failing_key_needs(tmp_path, caplog):
    duty = {"power": 5, "speed": 100, "ratio": 3, "driver_shaft": 35, "top": 1}
    thin = select(**duty, driven_shaft=40)
    fault = by_id(thin.drives[0], "key_pressure")
    assert (fault.status, fault.field) == ("warn", "driven_shaft") and "`driven_shaft = 60`" in fault.remedy
    assert thin.sheet()["drives"][0]["wheels"][1]["material"] == "C45"
    assert not drive(thin.write_drive(tmp_path / "thin.toml")).ok and fault.remedy in caplog.text
    assert select(**duty, driven_shaft=45).drives[0].status == "warn"
    assert drive(select(**duty, driven_shaft=50).write_drive(tmp_path / "a.toml")).ok
    assert not [
        check for check in select(**duty, driven_shaft=60).drives[0].checks if check.wheel == "driven"
    ]


def test_a_drive_whose_key_fails_comes_last():
    """The driven wheel's torque goes with the real ratio, which the teeth round."""
    duty = {"speed": 300, "ratio": 1.5, "driven_shaft": 40, "series": "B", "top": 4}
    drives = select(**duty, torque=565).drives
    fails = [any(check.id == "key_pressure" for check in rating.checks) for rating in drives]
    assert fails == sorted(fails) and len(set(fails)) == 2


def test_the_double_pitch_factor_is_given_as_the_reason():
    rating = rate("2060", (19, 38), power=3, speed=300)
    assert [(other["method"], other["passes"]) for other in rating.sheet()["disagreements"]][:1] == [
        ("din", False)
    ]
    assert "DIN 8195 permits only 20%" in assumed(rating)
    assert "DIN 8195" not in assumed(rate("60", (19, 38), power=3, speed=300))


def test_the_centre_distance_has_its_range_in_mm():
    rating = rate("40", (19, 57), power=1, speed=500, centre=300).compare()["din"]
    assert "381 to 635 mm" in by_id(rating, "centre_distance").detail
