"""Every formula that a report prints gives its result, when worked out from the printed numbers."""

import random

import pytest

import sprocketgen
from sprocketgen.rating.calculation import Section
from sprocketgen.rating.spec import METHODS
from tests.formulas import assert_holds
from tests.support import PROFILES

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
