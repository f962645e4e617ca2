"""One verdict with its true cause, which rests on nothing but what the user gave."""

import json
import math
from pathlib import Path

import pytest

from sprocketgen import drive, load, make, rate
from tests.pdf_support import clashes, pdf_texts
from tests.rating.support import by_id, report_text
from tests.support import PROFILES, check_by_id

CASE_STUDY, TIMING = PROFILES / "silent-case-study.toml", PROFILES / "drives/silent-timing.toml"
JOINT = {"pressure_limit": 45, "pin": 2.5}
SHORT_TRAVEL = """
chain = "60"
units = "in"
power = "2hp"
speed = 175
wheel = [
  {teeth = 17, x = 0, y = 0, bore = "1.25in", keyway = true, hub = "B"},
  {teeth = 15, x = "12in", y = "2in", role = "idler", side = "outside"},
  {teeth = 48, x = "26in", y = "8in", bore = "1.75in", keyway = true, hub = "B"},
]
"""
TOOTH_SAFETIES = ("safety.S_H", "safety.S_F")


def tooth_statuses(rating, wheel):
    """Return the results of a silent sprocket's safeties against pitting and against tooth breakage."""
    return [check_by_id(rating, check_id, wheel).status for check_id in TOOTH_SAFETIES]


@pytest.mark.slow
def test_every_output_of_a_drive_gives_the_same_verdict(run):
    Path("d.toml").write_text(SHORT_TRAVEL)
    out = run("drive d.toml --formats json,pdf").out
    verdict = json.loads(Path("output/d.json").read_text())["verdict"]
    status, warning, *_ = verdict.split(". ")
    assert status == "warn" and "idler2" in warning and "take-up" in warning
    for printed in (out, run("rate d.toml").out):
        assert "Verdict: warn" in printed and printed.count("Verdict") == 1
        assert warning in " ".join(printed.split())
    for text in (" ".join(pdf_texts("output/d.layout.pdf")), report_text("output/d.rating.pdf")):
        # The layout names the sprocket by its item number.
        assert "WARNING" in text and warning.rpartition("idler2: ")[2] in text
    assert "has warnings" in " ".join(pdf_texts("output/d-driver.pdf"))
    drawings = set(Path("output").glob("*.pdf")) - {Path("output/d.rating.pdf")}
    assert len(drawings) == 4 and [clash for path in drawings for clash in clashes(path)] == []


def test_a_failing_part_fails_its_rating_page_and_rate(run):
    Path("p.toml").write_text('chain="08B"\nteeth=19\nbore=72\npower=1\nspeed=500\nmate_teeth=57\nname="p"')
    done = run("rate p.toml")
    assert done.status == 1 and done.out.splitlines()[-1].startswith("Verdict: fail")
    run("make p.toml --force --formats pdf")
    report = report_text("output/p.pdf", first_page=1)
    assert "Result FAIL" in report
    assert all("bore would cut through the tooth root by 1.8 mm" in text for text in (done.out, report))


@pytest.mark.parametrize(
    ("material", "factors", "contact", "bending"),
    [
        ("C45", None, "pass", "pass"),
        ("ČSN 12 050", None, "pass", "pass"),
        ("steel", None, "warn", "warn"),
        ("S235", None, "not checked", "not checked"),
        ("S235", "sigma_Flim=500", "not checked", "pass"),
        ("S235", "sigma_Hlim=400 sigma_Flim=140", "fail", "fail"),
        ("brass", "sigma_Hlim=1500 sigma_Flim=500", "not checked", "pass"),
    ],
)
def test_silent_teeth_pass_only_on_their_own_material(material, factors, contact, bending):
    rating = load(CASE_STUDY, **JOINT, material=material, factors=factors).rating
    assert tooth_statuses(rating, "") == [contact, bending]


def test_silent_teeth_pass_only_with_their_own_lubrication():
    fields = {"power": 0.5, "speed": 500, "material": "C45", "lacing": "5x6", "plate_thickness": 1, **JOINT}
    found = [
        rate("silent-6.35", (25, 50), **fields, lubrication=lubrication)
        for lubrication in ("perfect", "poor")
    ]
    assert [by_id(rating, "safety.S_H").status for rating in found] == ["pass", "not checked"]


@pytest.mark.slow
def test_every_loaded_wheel_of_a_silent_drive_is_rated_and_drawn_as_rated(tmp_path):
    timing = drive(TIMING)
    assert tooth_statuses(timing, "camshaft") == ["pass", "pass"]
    timing.write(tmp_path, "pdf")
    notes = " ".join(pdf_texts(tmp_path / "silent-timing-camshaft.pdf"))
    assert "C45 with surface-hardened teeth" in notes and "unhardened" not in notes
    soft = drive(TIMING, defaults={}, wheel=[{"teeth": 25}, {"teeth": 50, "name": "cam", "material": "POM"}])
    assert tooth_statuses(soft, "cam") == ["not checked", "not checked"]


def test_the_large_silent_wheel_is_rated_itself():
    fields = {"power": 1, "speed": 3000, "mate_teeth": 25, "driven": True, "bore": 70}
    checks = make("silent-6.35", 50, **fields).rating.checks
    for check_id in TOOTH_SAFETIES:
        small, large = (check.measured for check in checks if check.id == check_id)
        assert small != pytest.approx(large)


@pytest.mark.slow
@pytest.mark.parametrize("large", [{"material": "PLA"}, {"tooth_width": 4}, {"sheet_thickness": 4}])
def test_unusual_teeth_on_any_wheel_warn(large):
    laid_out = drive(
        chain="08B-2",
        power=1,
        speed=500,
        wheel=[{"teeth": 19}, {"teeth": 57, "bore": 90, "hub_diameter": 170, "hub_length": 110} | large],
        defaults={"bore": 30, "keyway": True, "hub_diameter": 55},
    )
    assert check_by_id(laid_out, "teeth_as_rated", "driven").status == "warn"
    assert [sprocket.sheet()["status"] for sprocket in laid_out.wheels.values()] == ["pass", "warn"]
    assert {by_id(rating, "teeth_as_rated").status for rating in laid_out.rating.compare().values()} == {
        "warn"
    }


def test_an_idlers_teeth_count_too():
    wheels = [
        {"teeth": 19},
        {"teeth": 17, "x": 250, "y": -160, "role": "idler", "material": "PLA"},
        {"teeth": 38, "x": 500},
    ]
    check = by_id(drive(chain="08B", power=1, speed=500, wheel=wheels), "teeth_as_rated")
    assert (check.status, check.wheel) == ("warn", "idler2")


@pytest.mark.slow
def test_the_wheels_of_a_failing_drive_say_not_to_make_them(tmp_path):
    drive(chain="08B", teeth=(19, 57), power=15, speed=500).write(tmp_path, "pdf", force=True)
    assert any(text.startswith("DO NOT MAKE") for text in pdf_texts(tmp_path / "drive-driven.pdf"))


@pytest.mark.slow
def test_the_plate_does_not_pass_on_the_wheels_steel():
    def status(factors):
        return by_id(load(CASE_STUDY, **JOINT, fem=True, factors=factors), "plate_stress").status

    assert (status("sigma_Flim=950"), status("sigma_Plim=100 sigma_Flim=950")) == ("warn", "fail")


def test_a_bare_position_in_a_drive_in_inches_warns():
    laid_out = drive(chain="25", units="in", wheel=[{"teeth": 19}, {"teeth": 38, "x": "10in", "y": 3}])
    assert " 3 mm" in check_by_id(laid_out, "bare_position", "driven").detail


def test_a_wheel_is_held_to_its_drives_wear_limit():
    laid_out = drive(chain="08B", teeth=(19, 57), power=1, speed=500, wear_limit=3)
    assert by_id(laid_out.wheels["driven"], "wear_capacity").limit == 3


def test_a_drive_has_one_centre_distance_wrap_and_sag():
    reducer = drive(PROFILES / "drives/reducer.toml")
    rated = reducer.rating.values
    for own, other in (("a", "a"), ("wrap_1", "wrap"), ("sag", "sag")):
        assert reducer.values[own].value == pytest.approx(rated[other].value, abs=1e-9)
    assert rated["a"].value == pytest.approx(514.68, abs=0.005)
    taut = rate("08B", (19, 57), power=1, speed=720, links=reducer.links).values["a"]
    assert round(taut.value, 2) == 514.96 and "taut" in taut.name and "taut" not in rated["a"].name


def test_the_advice_covers_every_wheel():
    assert by_id(drive(PROFILES / "drives/three-shafts.toml"), "large_wheel").measured == 38
    wheels = [{"teeth": 17}, {"teeth": 19, "x": 500, "y": -200}, {"teeth": 136, "x": 600, "y": 500}]
    assert by_id(drive(chain="08B", power=1, speed=300, wheel=wheels), "ratio").measured == 8


@pytest.mark.parametrize(("feet_a_minute", "kind"), [(165, "A"), (175, "B"), (1490, "B"), (1510, "C")])
def test_the_ansi_method_states_the_lubrication_of_its_ratings(feet_a_minute, kind):
    """For No. 80, McGuire Bearing's table ends type A at 170 ft/min and type B at 1500."""
    speed = feet_a_minute * 12 * math.sin(math.pi / 17) / math.pi
    detail = by_id(rate("80", (17, 51), power=1, speed=speed, method="ansi"), "lubrication").detail
    assert f"(ANSI type {kind})" in detail and ("hand" in detail) == (kind == "A")


@pytest.mark.parametrize("method", ["iwis", "csn", "din"])
def test_no_method_passes_over_the_impact_limit_of_the_real_teeth(method):
    limit = 0.7457 * 1000 * 17 * 13**1.5 * 0.5**0.8 / 2800**1.5
    rating = rate("08B", (13, 65), power=1.1 * limit, speed=2800, method=method)
    check = by_id(rating, "roller_impact")
    assert (check.status, check.limit) == ("fail", pytest.approx(limit, rel=1e-4))
    assert (
        by_id(rate("08B", (13, 65), power=0.9 * limit, speed=2800, method=method), "roller_impact").status
        == "pass"
    )


@pytest.mark.parametrize(
    ("speed", "units", "shown"),
    [(1200, "mm", "4.848 m/s"), (3000, "mm", "12.12 m/s"), (1200, "in", "954.3 ft/min")],
)
def test_a_message_gives_the_chain_speed_to_four_digits(speed, units, shown):
    rating = rate("08B-1", (19, 57), power=0.1, speed=speed, lubrication="none", units=units)
    assert f" {shown}" in by_id(rating, "lubrication").detail
