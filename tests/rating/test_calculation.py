"""Every formula that a report prints gives its result, when worked out from the printed numbers."""

import json
import random
import re

import pytest

import sprocketgen
from sprocketgen.rating.calculation import Section
from sprocketgen.rating.spec import METHODS
from tests.formulas import assert_holds
from tests.support import PROFILES, check_by_id

CHAINS = ("08B-1", "16B-3", "40", "41", "35", "60-2", "80-5", "520", "2040", "1/2x3/32")


def random_duty(chance):
    duty = chance.choice([{"power": 1.5}, {"torque": 40}, {"output_torque": 90}, {"power": 12}])
    duty |= {"speed": chance.choice([30, 400, 1450, 3600]), "shock": chance.choice([1, 2, 3, 4])}
    options = [{"life": 300}, {"life": 30_000}, {"links": 131}, {"incline": 80}, {"lubrication": "poor"}]
    options += [
        {"wear_limit": 1},
        {"peak_torque": 5000},
        {"prime_mover": "engine"},
        {"application_factor": 2.5},
    ]
    for option in chance.sample(options, 3):
        duty |= option
    return duty


def printed_steps(rating):
    assessment = rating._assessment
    steps = [step for steps in assessment.calculation.sections().values() for step in steps]
    return steps + [step for loads in assessment.sprocket_loads for step in loads.steps]


def assert_all_hold(rating, least):
    steps = [step for step in printed_steps(rating) if step.formula]
    assert len(steps) >= least
    for step in steps:
        assert_holds(step)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.slow
def test_the_formulas_of_a_roller_chain_hold(method):
    chance = random.Random(method)
    for _ in range(25):
        teeth = chance.choice([(17, 51), (12, 60), (38, 19), (25, 25)])
        assert_all_hold(
            sprocketgen.rate(chance.choice(CHAINS), teeth, method=method, **random_duty(chance)), 15
        )


@pytest.mark.parametrize(
    "fields", [{}, {"shock": 3, "peak_torque": 30}, {"factors": {"K_V": 1.3, "Z_E": 170}}]
)
def test_the_formulas_of_a_silent_chain_hold(fields):
    assert_all_hold(sprocketgen.rate("silent-6.35", (25, 50), power=4.9, speed=5500, **fields), 25)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.slow
def test_the_formulas_of_a_drive_with_four_sprockets_hold(method):
    drive = sprocketgen.drive(
        PROFILES / "drives" / "three-shafts.toml", method=method, life=5000, peak_torque=900
    )
    assert_all_hold(drive.rating, 20)


def test_a_wrong_formula_is_caught():
    steps = printed_steps(sprocketgen.rate("08B-1", (19, 57), power=1, speed=500))
    pull, total = (next(step for step in steps if step.symbol == symbol) for symbol in ("F_c", "F_t"))
    with pytest.raises(AssertionError):
        assert_holds(type(pull)(pull.name, total.result, pull.formula))


@pytest.mark.parametrize("method", METHODS)
def test_each_symbol_in_a_formula_is_defined_in_the_report(method):
    rating = sprocketgen.rate("40", (38, 19), torque=30, speed=500, method=method, life=3000, peak_torque=90)
    sections = rating._assessment.calculation.sections()
    hidden = {step.symbol for step in sections.pop(Section.OTHER)}
    terms = {
        term for steps in sections.values() for step in steps if step.formula for term in step.formula.terms
    }
    assert terms and not terms & hidden


def test_a_chain_that_fails_is_offered_one_that_passes():
    duty = {"power": 6, "speed": 700}
    rating = sprocketgen.rate("08B-1", (19, 57), **duty)
    fixes = {fix["chain"] for check in rating.checks if check.status == "fail" for fix in check.fixes}
    assert fixes and all(sprocketgen.rate(chain, (19, 57), **duty).status == "pass" for chain in fixes)
    with_own_data = sprocketgen.rate("08B-1", (19, 57), strength=18, **duty)
    assert not with_own_data.passes and not any(check.fixes for check in with_own_data.checks)


def test_a_small_sprocket_is_offered_more_teeth_at_the_same_ratio(run):
    command = "rate 40 12 36 --power 0.3 --speed 500 --brief"
    assert "Use --teeth 17 51." in run(command).out
    assert run(f"{command} --teeth 17 51").out.endswith("Verdict: pass.\n")
    assert sprocketgen.rate("40", "17 51", power=0.3, speed=500).teeth == (17, 51)


def test_the_command_writes_the_report_of_a_failing_drive_too(run, tmp_path):
    done = run("rate 40 19 57 --power 30 --speed 500 --report reports/a.pdf")
    assert done.status == 1 and (tmp_path / "reports" / "a.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.slow
def test_a_chain_that_may_crack_never_passes_and_its_quoted_safety_is_a_step(method):
    chance, cracking = random.Random(method), 0
    for _ in range(60):
        duty = random_duty(chance) | {"application_factor": chance.choice([None, 3])}
        rating = sprocketgen.rate(chance.choice(CHAINS), (19, 57), method=method, **duty)
        answer = rating.sheet()["breakage"]
        cracking += answer["answer"] == "in time"
        assert not (answer["answer"] == "in time" and rating.status == "pass")
        quoted = float(re.search(r"([\d.]+) times", answer["text"])[1])
        safeties = [step.result.value for step in printed_steps(rating) if "safety factor" in step.name]
        assert pytest.approx(quoted, rel=0.005) in safeties
    assert cracking


def test_a_wear_method_warns_of_the_fatigue_that_its_own_checks_miss():
    plates = sprocketgen.rate("08B-1", (19, 57), power=1, speed=500, application_factor=3)
    assert (plates.status, check_by_id(plates, "plate_fatigue").measured) == ("warn", 3)
    rollers = sprocketgen.rate("08B-1", (21, 42), power=2, speed=3000, application_factor=3)
    assert check_by_id(rollers, "roller_impact").status == "pass"
    check = check_by_id(rollers, "joint_fatigue")
    assert (check.status, check.measured) == ("warn", 3 * 2)


def test_an_overloaded_part_is_offered_a_chain_or_better_lubrication():
    duty = {"bore": 25, "keyway": True, "hub": "B", "mate_teeth": 57, "speed": 700}
    for fields, field in (({"power": 6}, "chain"), ({"power": 2.5, "lubrication": "poor"}, "lubrication")):
        part = sprocketgen.make("08B-1", 19, **duty, **fields)
        fix = check_by_id(part, "design_power").fixes[0]
        assert not part.ok and list(fix) == [field] and sprocketgen.make(**part.spec | fix).ok


def test_a_fault_of_geometry_is_not_one_of_strength(run, tmp_path):
    duty = "power = 0.5\nspeed = 500\nmate_teeth = 57"
    (tmp_path / "p.toml").write_text(
        f'chain = "08B"\nteeth = 19\nbore = 20\nkeyway = true\nhub_diameter = 67\n{duty}'
    )
    sheet = json.loads(run("rate p.toml --json").out)
    assert sheet["status"] == "fail" and sheet["breakage"]["answer"] == "no"


def test_teeth_that_fail_by_pitting_are_not_said_to_hold():
    wheels = [{"teeth": 25, "bore": 20, "keyway": True, "hub": "B", "material": "C45"}] * 2
    duty = {"power": 2, "speed": 3000, "pressure_limit": 100, "factors": {"sigma_Hlim": 200}}
    rating = sprocketgen.drive(chain="silent-6.35", wheel=wheels, **duty).rating
    assert check_by_id(rating, "safety.S_H").status == "fail"
    assert rating.sheet()["breakage"]["answer"] == "no" and "hold" not in rating.summary[0]
