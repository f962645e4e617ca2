"""Will it break, and how long does it last?"""

import math

import pytest

from sprocketgen import load, rate
from sprocketgen.core.field_names import METHOD_NAMES
from tests.rating.support import assumed, by_id, summary_line, values
from tests.support import PROFILES

# The reference drive of 16B-1 at 2 m/s, where ČZ's Table 5 has 2325 N/cm².
REFERENCE = {"chain": "16B", "teeth": (19, 57), "speed": 2 * 60_000 / (math.pi * 154.319)}
KART = {"chain": "35", "teeth": (12, 60), "power": "6.5hp", "speed": 3600, "prime_mover": "engine"}


@pytest.mark.parametrize("method", ["csn", "iwis", "ansi", "catalogue"])
def test_the_tables_pressure_lasts_10_000_hours(method):
    power = (23.25 * 210 - 2.8 * 4) * 2 / 1000
    lives = [
        values(rate(**REFERENCE, power=power, method=method, **fields), "L_h")[0]
        for fields in ({}, {"wear_limit": 3}, {"life": 500}, {"lubrication": "poor"})
    ]
    oiling = 1.4 if method == "iwis" else 1 / 0.6
    assert lives[:3] == pytest.approx([10_000, 15_000, 10_000], rel=0.002)
    assert lives[3] == pytest.approx(10_000 / oiling**3, rel=0.005)


@pytest.mark.parametrize("method", ["csn", "iwis", "din", "catalogue"])
@pytest.mark.parametrize("fields", [{}, {"shock": 2, "wear_limit": 1, "teeth": (23, 40), "centre": 700}])
def test_a_drive_just_passes_for_its_own_life(method, fields):
    duty = REFERENCE | {"power": 11, "method": method} | fields
    (life,) = values(rate(**duty), "L_h")
    checks = ("joint_pressure", "wear_life") + (() if method == "din" else ("design_power",))
    margins = [check.margin for check in rate(**duty, life=life).checks if check.id in checks]
    assert min(margins) == pytest.approx(0, abs=1e-6)
    assert rate(**duty, life=2 * life).status == "fail"


@pytest.mark.parametrize(("method", "hours"), [("csn", 10_000), ("iwis", 10_000), ("din", 15_000)])
def test_the_methods_own_life_changes_no_wear_and_another_moves_the_rollers_limit(method, hours):
    own, given, short = (
        rate("40", (19, 57), power=2, speed=1000, method=method, life=life)
        for life in (None, hours, hours / 32)
    )
    assert values(given, "P_R", "P_D", "L_h") == pytest.approx(values(own, "P_R", "P_D", "L_h"))
    assert values(short, "P_I")[0] == pytest.approx(4 * values(given, "P_I")[0])
    assert {entry["field"]: entry["value"] for entry in own.sheet()["inputs"]}["life"] == hours


def test_a_kart_beyond_the_table_is_given_no_life_but_is_told_what_limits_it():
    sheet = rate(**KART).sheet()
    assert (sheet["status"], round(sheet["margin"])) == ("fail", -66)
    assert sheet["lifetime"]["hours"] is None and "12 teeth" in sheet["lifetime"]["text"]
    assert sheet["breakage"]["answer"] == "in time" and "750 h" in sheet["breakage"]["text"]
    for_a_season = rate(**KART, life=50)
    assert for_a_season.status == "warn" and by_id(for_a_season, "plate_fatigue").status == "warn"
    assert [by_id(rate(**KART, life=life), "permitted_speed").status for life in (2000, 2001)] == [
        "warn",
        "fail",
    ]
    assert rate(**KART | {"teeth": (15, 75)}, life=50).passes
    assert by_id(rate(**KART, method="catalogue", life=50), "wear_life").status == "not checked"


@pytest.mark.parametrize("method", ["csn", "din", "iwis", "ansi", "catalogue"])
@pytest.mark.parametrize(
    ("teeth", "inside", "beyond"),
    [
        # Running dry is permitted to 4 m/s, which is 896 rpm here.
        ((21, 63), {"speed": 890, "lubrication": "none"}, {"speed": 1700}),
        ((12, 36), {"speed": 1500}, {"speed": 3600}),
        ((11, 33), {"speed": 100}, {"teeth": (10, 30)}),
        ((21, 63), {"speed": 100}, {"power": 10}),
    ],
)
def test_no_life_is_given_beyond_the_tables(method, teeth, inside, beyond):
    duty = {"chain": "40", "teeth": teeth, "power": 0.3, "method": method} | inside
    assert rate(**duty).sheet()["lifetime"]["hours"] > 0
    sheet = rate(**duty | beyond).sheet()
    assert sheet["lifetime"]["hours"] is None and "L_h" not in sheet["values"]


@pytest.mark.parametrize(
    ("chain", "power", "speed", "fields", "answer", "limit"),
    [
        ("40", 1, 500, {}, "no", "wear"),
        # On 19 teeth, Mott's table has 3.11 kW at 500 rpm, and 3.67 kW at 3000 rpm.
        ("40", 3.1, 500, {}, "no", "wear"),
        ("40", 3.2, 500, {}, "in time", "link plates"),
        ("40", 3.6, 3000, {}, "no", "rollers"),
        ("40", 3.7, 3000, {}, "in time", "rollers"),
        ("40", 3.7, 3000, {"life": 5000}, "no", "rollers"),
        # The galling limit is 0.51 kW.
        ("35", 0.55, 7900, {}, "in time", "galling"),
        ("35", 0.47, 7900, {}, "no", "wear"),
        ("41", 1.2, 2000, {}, "no", "rollers"),
        ("40", 1.6, 500, {"shock": 4}, "unlikely", "wear"),
        # At 0.0404 m/s, 13.9 kN is 0.562 kW.
        ("40", 0.55, 10, {}, "in time", "link plates"),
        ("40", 0.57, 10, {}, "yes", "breaking"),
        ("custom", 0.1, 500, {"pitch": 10, "roller": 6, "inner_width": 6}, "unknown", "wear"),
        ("40", 0.1, 6000, {}, "in time", None),
    ],
)
def test_the_two_answers(chain, power, speed, fields, answer, limit):
    sheet = rate(chain, (19, 57), power=power, speed=speed, **fields).sheet()
    assert (sheet["breakage"]["answer"], sheet["lifetime"]["limit"]) == (answer, limit)


@pytest.mark.parametrize(
    ("hours", "is_extrapolated"), [(1990, True), (2010, False), (49_900, False), (50_100, True)]
)
def test_a_life_far_from_the_sources_is_called_extrapolated(hours, is_extrapolated):
    power = (23.25 * 210 * (10_000 / hours) ** (1 / 3) - 2.8 * 4) * 2 / 1000
    rating = rate(**REFERENCE, power=power, method="iwis")
    assert rating.sheet()["lifetime"]["is_extrapolated"] == is_extrapolated
    assert ("extrapolated" in assumed(rating)) == is_extrapolated


@pytest.mark.parametrize(
    ("chain", "fields", "caveat"),
    [
        ("40", {}, "order of magnitude"),
        ("40", {"power": 0.01}, "dirt and rust"),
        ("40-4", {"power": 4}, "estimate of the chain mass"),
        ("40", {"teeth": (12, 36), "power": 0.6}, "13 teeth"),
    ],
)
def test_the_assumptions_say_how_far_a_life_can_be_trusted(chain, fields, caveat):
    assert caveat in assumed(rate(chain, **{"teeth": (19, 57), "power": 1.5, "speed": 500} | fields))


def test_each_method_that_disagrees_is_named():
    def others(chain="60", **fields):
        rating = rate(chain, (17, 65), speed=900, **fields)
        found = {other["method"]: other["passes"] for other in rating.sheet()["disagreements"]}
        line = summary_line(rating, "For comparison")
        assert {method for method, name in METHOD_NAMES.items() if name in line} == set(found)
        assert all(("accept" if passes else "reject") in line for passes in found.values())
        return found

    assert others(power=13) == {"ansi": True, "catalogue": True}
    assert others(power=13, method="catalogue") == {"csn": False, "din": False, "iwis": False}
    assert others("12B", power=11) == {"catalogue": True}
    assert others(power=1) == others(power=40) == {}


@pytest.mark.parametrize(("margin", "is_thin"), [(-0.5, False), (0.5, True), (9.9, True), (10.1, False)])
def test_a_thin_margin_is_remarked(margin, is_thin):
    duty = {"teeth": (19, 57), "speed": 100, "method": "catalogue"}
    power = values(rate("40", **duty, power=1), "P_R")[0] / (1 + margin / 100)
    assert bool(summary_line(rate("40", **duty, power=power), "Margin")) == is_thin


def test_the_safety_against_breaking_takes_the_shocks():
    """1 kW at 2.02 m/s pulls 495 + 2.4 N."""
    texts = [rate("40", (19, 57), power=1, speed=500, shock=shock).summary[0] for shock in (1, 2)]
    assert "27.9 times" in texts[0] and "14 times" in texts[1]
    assert ["shocks (class 2)" in text for text in texts] == [False, True]


def test_the_answer_says_what_full_lubrication_takes():
    full, poor = (rate("41", (19, 57), power=1, speed=500, lubrication=kind) for kind in ("perfect", "poor"))
    assert "4 to 14 drops" in summary_line(full, "Lubrication")
    assert not summary_line(poor, "Lubrication") and "4 to 14 drops" in by_id(poor, "lubrication").detail


def test_a_silent_chain_is_answered_too():
    sheet = load(PROFILES / "silent-case-study.toml").rating.sheet()
    assert (sheet["breakage"]["answer"], sheet["lifetime"]["hours"], sheet["disagreements"]) == (
        "no",
        None,
        [],
    )


def test_the_sheet_lists_every_input_with_its_origin():
    fields = {"torque": 20, "speed": 500, "driven_machine": "winch", "daily_hours": 8, "chain_mass": 0.7}
    sheet = rate("41", (19, 57), **fields, centre=508, units="in").sheet()
    inputs = {entry["field"]: entry for entry in sheet["inputs"]}
    assert {name for name, entry in inputs.items() if entry["origin"].startswith("given")} == {
        *fields,
        "chain",
        "teeth",
        "centre",
    }
    assert {"power", "shock", "lubrication", "life", "wear_limit", "incline", "strength"} < set(inputs)
    assert (inputs["centre"]["value"], inputs["centre"]["unit"]) == (20, "in")
    assert "pin diameter" in inputs["bearing_area"]["origin"]
    classes = [
        rate("41", (19, 57), power=1, speed=500, shock=shock).sheet()["inputs"] for shock in (1, 2, 3, 4)
    ]
    assert [entry["value"] for listed in classes for entry in listed if entry["field"] == "shock"] == [
        "1, none",
        "2, light",
        "3, medium",
        "4, heavy",
    ]
