import json
import shlex
from pathlib import Path

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from sprocketgen import InputError, load, make, rate, select
from sprocketgen.rating.loop import centre_for, links_for
from tests.rating.support import by_id, drawing_clashes, report_text
from tests.support import PROFILES, failed_ids

CHAINS = st.sampled_from(["05B", "06B", "08B", "12B", "16B", "32B", "35", "40", "60", "100"])
DUTIES = st.fixed_dictionaries(
    {
        "power": st.floats(0.01, 60),
        "speed": st.floats(2, 3000),
        "shock": st.integers(1, 4),
        "method": st.sampled_from(["csn", "din", "iwis", "ansi", "catalogue"]),
    }
)
TEETH = st.tuples(st.integers(9, 60), st.integers(9, 120))
DUTY = {"power": 1, "speed": 300}


def safeties(rating):
    found = {symbol: dimension.value for symbol, dimension in rating.values.items()}
    result = {symbol: found[symbol] for symbol in ("k_s", "k_d", "S_M", "L_h") if symbol in found}
    result["power"] = found["P_R"] / found["P_D"]
    return result | ({"pressure": found["p_d"] / found["p_p"]} if "p_d" in found else {})


@given(CHAINS, TEETH, DUTIES, st.floats(1, 3))
@pytest.mark.slow
def test_more_power_never_raises_a_safety(chain, teeth, duty, factor):
    before = safeties(rate(chain, teeth, **duty))
    after = safeties(rate(chain, teeth, **duty | {"power": duty["power"] * factor}))
    # A chain that breaks has no life.
    assert all(after.get(key, 0) <= before[key] * (1 + 1e-9) for key in before)


@pytest.mark.slow
@given(CHAINS, TEETH, DUTIES, st.integers(1, 2))
def test_more_strands_never_lower_a_safety(chain, teeth, duty, strands):
    fewer, more = (rate(chain, teeth, **duty, strands=count) for count in (strands, strands + 1))
    own_weight = sum(more.values[key].value for key in ("F_c", "F_G") if key in more.values)
    # A nearly idle chain carries mostly itself, and the catalogues' mass grows faster than their strength.
    assume(more.values["F_o"].value > own_weight / 3)
    assert all(safeties(more)[key] >= safety for key, safety in safeties(fewer).items())


@pytest.mark.slow
@given(st.integers(6, 300), st.integers(6, 300), st.integers(2, 5000))
def test_links_to_centre_distance_and_back(first, second, spare):
    links = max(first, second) + spare
    assert links_for(centre_for(links, first, second), first, second) == pytest.approx(links, abs=1e-8)


@pytest.mark.slow
@settings(max_examples=10)
@given(DUTIES, st.floats(0.25, 6), st.sampled_from([None, 500, 900]), st.sampled_from([None, 400]))
def test_every_drive_that_select_offers_passes_rate(duty, ratio, max_centre, max_diameter):
    selection = select(**duty, ratio=ratio, max_centre=max_centre, max_diameter=max_diameter)
    assert selection.drives or selection.reason
    for drive in selection.drives:
        again = rate(drive.chain, drive.teeth, **duty, links=drive.values["links"].value)
        assert again.passes and again.margin == drive.margin >= 0
        assert again.values["a"].value <= (max_centre or 1e9)
        assert again.values["i"].value == pytest.approx(ratio, rel=0.05)
        wheel = make(drive.chain, max(drive.teeth))
        assert wheel.ok and wheel.tip_diameter <= (max_diameter or 1e9)


def test_select_agrees_with_iwis_and_its_commands_run(run):
    line = "select --power 0.25 --speed 40 --ratio 4 --shock 2 --series B --strands 1 --json"
    first = json.loads(run(line).out)["drives"][0]
    assert (first["chain"], first["teeth"]) == ("10B-1", [17, 68])
    assert "08B-1" not in [found["chain"] for found in json.loads(run(f"{line} --teeth 17").out)["drives"]]
    for command in (first["rate"], *(f"{make_line} --formats dxf" for make_line in first["make"])):
        assert run(shlex.join(shlex.split(command)[1:])).status == 0


def test_select_says_what_came_closest(run):
    done = run("select --power 20 --speed 145 --ratio 3 --max-diameter 200")
    assert done.status == 1
    assert "16B-4" in done.err and "--max-diameter" in done.err


def test_a_speed_up_drive_rates_on_the_small_wheel():
    down, up = rate("10B", (19, 57), power=2, speed=900), rate("10B", (57, 19), power=2, speed=300)
    assert safeties(up) == pytest.approx(safeties(down))
    assert up.values["n_2"].value == pytest.approx(900)


def test_any_two_of_power_torque_and_speed():
    duties = [
        {"power": 1, "speed": 300},
        {"torque": 31.831, "speed": 300},
        {"power": "1000 W", "torque": 31.831},
    ]
    assert [rate("10B", (19, 57), **duty).values["F_t"].value for duty in duties] == pytest.approx(
        [662.3] * 3, abs=0.1
    )


def test_an_odd_link_count_is_on_request_and_costs_strength():
    even, odd = (rate("10B", (19, 57), **DUTY, centre=630, odd_links=allow) for allow in (False, True))
    assert (even.values["links"].value, odd.values["links"].value) == (118, 118)
    odd = rate("10B", (19, 57), **DUTY, centre=636, odd_links=True)
    assert (odd.values["links"].value, odd.status) == (119, "warn")
    assert odd.values["k_s"].value == pytest.approx(0.8 * even.values["k_s"].value)


@pytest.mark.parametrize(
    ("chain", "teeth", "fields", "check_id", "words"),
    [
        ("10B", (12, 36), {"power": 0.1}, "design_power", "13 teeth"),
        ("10B", (10, 30), {"power": 0.1}, "joint_pressure", "11 teeth"),
        ("10B", (19, 19), {"centre": 200}, "design_power", "20 pitches"),
        ("10B", (19, 57), {"method": "ansi"}, "ansi_power", "ANSI chains"),
    ],
)
def test_what_is_unknown_is_not_checked(chain, teeth, fields, check_id, words):
    rating = rate(chain, teeth, **DUTY | fields)
    assert (rating.status, rating.passes, rating.margin) == ("incomplete", False, None)
    assert by_id(rating, check_id).status == "not checked"
    assert words in by_id(rating, check_id).detail


def test_given_chain_data_completes_a_rating():
    custom = {"pitch": 15.875, "roller": 10.16, "inner_width": 6.35, **DUTY}
    assert rate("custom", (19, 57), **custom).status == "incomplete"
    assert rate("custom", (19, 57), **custom, strength=27, chain_mass=0.9, bearing_area=52).passes


@pytest.mark.parametrize(
    ("teeth", "fields", "check_id", "status"),
    [
        ((13, 13), {}, "recommended_duty", "warn"),
        ((15, 45), {}, "small_wheel", "warn"),
        ((19, 57), {"speed": 2500}, "small_wheel", "warn"),
        ((19, 125), {}, "large_wheel", "warn"),
        ((15, 114), {}, "ratio", "warn"),
        ((19, 57), {"centre": 1400}, "centre_distance", "warn"),
        ((19, 57), {"incline": 75}, "incline", "warn"),
        ((19, 95), {"centre": 330, "shock": 3}, "wrap", "warn"),
        ((15, 45), {"speed": 3000}, "permitted_speed", "fail"),
        ((19, 57), {"speed": 1000, "lubrication": "none"}, "lubrication", "fail"),
        ((19, 57), {"speed": 1500, "lubrication": "poor"}, "lubrication", "fail"),
    ],
)
def test_advice_and_forbidden_cells(teeth, fields, check_id, status):
    check = by_id(rate("10B", teeth, **DUTY | fields), check_id)
    assert check.status == status and check.remedy


@pytest.mark.parametrize(
    ("line", "field", "words"),
    [
        ("rate 10B --teeth 17 68 --power 0 --speed 40", "power", "0 is out of range"),
        ("rate 10B --teeth 17 68 --power -1 --speed 40", "power", "-1 is out of range"),
        ("rate 10B --teeth 17 68 --power 1", "speed", "is missing"),
        ("rate 10B --teeth 17 --power 1 --speed 40", "teeth", "2 values"),
        ("rate 10B --teeth 17 68 --power 1 --speed 40 --torque 5", "torque", "238.7 N·m"),
        ("rate 10B --teeth 17 68 --power 0.1 --speed 40 --centre 200", "centre", "--centre 230"),
        ("rate 10B --teeth 17 68 --power 0.1 --speed 40 --links 70", "links", "--links 78"),
        ("rate 10B --teeth 17 68 --power 1 --speed 40 --plot a.jpg", "plot", "'a.jpg'"),
        ("select --power 1 --speed 40", "ratio", "is missing"),
        ("select --power 1 --speed 40 --ratio 20 --teeth 19", "teeth", "6 to 15"),
        ("select --power 1 --speed 40 --ratio 2 --series C", "series", "'C'"),
        ("dims 10B 17 --power 1 --speed 40", "mate_teeth", "is missing"),
    ],
)
def test_bad_input_gets_one_line(run, line, field, words):
    done = run(line)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert done.err.startswith(f"error: {field}: ") and words in done.err


@pytest.mark.slow
def test_methods_side_by_side_and_the_plot(run):
    line = "rate 50 --teeth 17 68 --power 0.25 --speed 40 --shock 2 --compare"
    assert list(json.loads(run(f"{line} --json").out)["methods"]) == [
        "csn",
        "din",
        "iwis",
        "ansi",
        "catalogue",
    ]
    rows = [row.split()[-5:] for row in run(f"{line} --plot plots/a.svg").out.splitlines()]
    assert ["csn", "din", "iwis", "ansi", "catalogue"] in rows
    assert "design power 0.368 kW at 40 rpm" in Path("plots/a.svg").read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_part_with_a_duty_carries_its_rating(run, tmp_path):
    profile = PROFILES / "10b-17-with-duty.toml"
    paths = load(profile).write(tmp_path, "json,pdf")
    safety = json.loads(paths["json"].read_text())["rating"]["values"]["k_s"]["value"]
    assert safety == pytest.approx(22_200 / 1381.7, rel=1e-3)
    assert "16.07" in report_text(paths["pdf"], first_page=1)
    assert drawing_clashes(paths["pdf"]) == []
    assert "Verdict: pass" in run(f"dims {profile}").out
    assert "Verdict: pass" in run(f"rate {paths['json']}").out
    assert "joint_pressure" in failed_ids(load(profile, power=0.5))
    assert load(profile, driven=True).rating.teeth == (68, 17)


def test_teeth_in_a_duty_table_are_explained(tmp_path):
    (tmp_path / "a.toml").write_text('chain = "08B"\nteeth = 17\n[duty]\nteeth = [17, 68]')
    with pytest.raises(InputError, match="mate_teeth"):
        load(tmp_path / "a.toml")


def test_what_a_method_does_not_know_is_not_passed_over():
    duty = {"power": 1.5, "speed": 720}
    assert "breaking_safety" in failed_ids(rate("40", (19, 57), **duty, method="ansi", strength=1))
    lives = [
        rate("40", (19, 57), **duty, method="din", wear_limit=limit).values["L_h"].value for limit in (1, 3)
    ]
    assert lives[0] == pytest.approx(lives[1] / 3)
    wheel = make("08B", 100, **duty, mate_teeth=19, driven=True, wear_limit=3, material="nylon")
    assert {"wear_capacity", "teeth_as_rated"} <= {
        check.id for check in wheel.checks if check.status == "warn"
    }
