import csv
import itertools
import json
import math
import random
import shlex

import pytest

from sprocketgen import InputError, identify, make
from sprocketgen.chains.naming.names import find_roller_chain
from sprocketgen.chains.roller.table import roller_chains
from tests.support import ROOT

STOCK = list(
    csv.DictReader((ROOT / "tests/data/stock_sprockets.csv").read_text(encoding="utf-8").splitlines())
)
# For the rows that print none: B29.1's 0.93 W − 0.006 in, and ISO 606's 0.95 b1.
WIDTHS = {"80": 14.6, "100": 17.6, "120": 23.5, "140": 23.5, "160": 29.4, "24B": 24.1}


def names(found):
    return [match.chain for match in found.matches]


def has(found, chain):
    return any(chain in (match.chain, *match.same_wheel) for match in found.matches)


@pytest.mark.slow
def test_every_stock_wheel_is_among_the_first_three_with_the_worst_errors():
    for row, (tip_error, width_error) in itertools.product(STOCK, itertools.product((-0.2, 0.2), repeat=2)):
        found = identify(
            teeth=row["teeth"],
            tip_diameter=float(row["outside_dia_mm"]) + tip_error,
            tooth_width=float(row["tooth_width_mm"] or WIDTHS[row["chain"]]) + width_error,
        )
        assert find_roller_chain(row["chain"]).name in names(found)[:3], row
        assert found.is_certain or found.next_measurement


@pytest.mark.slow
def test_calipers_on_our_own_worn_wheels_never_rule_out_their_chain():
    """The readings come from the outline: flat jaws on the tips, and points in the gaps."""
    chance = random.Random(1)
    for chain in roller_chains():
        teeth = chance.choice([9, 11, 12, 15, 20, 27])
        wheel = make(chain.name, teeth)
        _, low, _, high = wheel.polygon.bounds
        # Of the two gap bottoms that are furthest apart.
        gaps = wheel.root_diameter * math.sin(math.pi * (teeth // 2) / teeth)
        found = identify(
            teeth=teeth,
            tip_diameter=high - low + chance.uniform(-0.2, 0.2),
            root_diameter=gaps - chance.uniform(0, 0.03) * chain.pitch + chance.uniform(-0.2, 0.2),
            tooth_width=wheel.dimensions["b_f1"].value * chance.uniform(0.9, 1),
        )
        assert has(found, chain.name), (chain.name, teeth)


@pytest.mark.parametrize(("teeth", "inches"), [(9, 1.127), (17, 2.397), (18, 2.567)])
def test_tsubakis_caliper_diameters_tell_no_40_from_08b(teeth, inches):
    assert names(identify(teeth=teeth, tooth_width=7.2, caliper_diameter=f"{inches}in"))[0] == "08A-1"
    # At 9 teeth this is also the true root diameter for 08B.
    as_root = identify(teeth=teeth, tooth_width=7.2, root_diameter=f"{inches}in")
    assert "08A-1" in names(as_root)[: 2 if teeth == 9 else 1]


def test_the_measurement_that_is_asked_for_decides():
    measured = {"teeth": 19, "tip_diameter": 82.5, "tooth_width": 7.2}
    sheet = identify(**measured).sheet()
    asked = sheet["next_measurement"]
    assert {"08B-1", "08A-1"} <= {each["chain"] for each in sheet["matches"][:2]} and not sheet["certain"]
    for match, size in zip(sheet["matches"], asked["expected"], strict=True):
        assert names(identify(**measured, **{asked["field"]: size}))[0] == match["chain"]


def test_chains_that_take_one_wheel_are_one_entry():
    (match,) = identify(length=127, links=10, roller=8.5, inner_width=7.8).matches
    assert (match.chain, match.same_wheel) == ("08B-1", ("428", "PR-12.7-18.2"))
    assert match.misfits == pytest.approx({"length": 0, "roller": -0.01, "inner_width": 0.05})


@pytest.mark.parametrize(
    ("fields", "chain", "wear", "is_worn_out"),
    [
        ({"length": 321, "links": 20, "roller": 10.1, "inner_width": 6.4}, "520", 1.10, False),
        ({"length": 391, "links": 20, "roller": 11.9, "inner_width": 12.7}, "12A-1", 2.62, True),
        (
            {"length": 391, "links": 20, "roller": 11.9, "inner_width": 12.7, "wear_limit": 3},
            "12A-1",
            2.62,
            False,
        ),
        ({"length": "12.125in", "links": 24, "roller": 7.7, "inner_width": 3.2}, "1/2x1/8", 1.04, True),
    ],
)
def test_wear_against_the_limit(fields, chain, wear, is_worn_out):
    best = identify(**fields).sheet()["matches"][0]
    assert (best["chain"], best["wear"], best["worn_out"]) == (chain, wear, is_worn_out)


def test_a_double_cut_wheel_and_a_duplex_are_told_from_their_lookalikes():
    wheel = make("2040", 10, double_cut=True)
    best = identify(teeth=20, root_diameter=wheel.root_diameter, tooth_width=7.3).matches[0]
    assert make(**best.fields).polygon.equals(wheel.polygon)
    assert names(identify(teeth=21, tip_diameter=113.4, strands=2, strand_pitch=18.1)) == ["10A-2"]


def test_the_command_that_is_shown_makes_the_wheel(run):
    done = run("identify --teeth 17T --tip-diameter 2.98in --tooth-width 0.284in --units in --json")
    best = json.loads(done.out)["matches"][0]
    made = json.loads(run(shlex.join(shlex.split(best["command"])[1:]) + " --formats dxf --json").out)
    assert (done.status, made["name"]) == (0, "08A-1_z17")
    assert best["command"] in run("identify --teeth 17 --tip-diameter 2.98in --units in").out


def test_when_nothing_fits_the_custom_chain_has_the_measured_wheel(run):
    wheel = make("custom", 21, pitch=14, roller=9, inner_width=6)
    across = (wheel.pitch_diameter * math.cos(math.pi / 42)) - 9
    line = f"identify --teeth 21 --caliper-diameter {across:.3f} --roller 9 --inner-width 6"
    sheet = json.loads(run(f"{line} --json").out)
    assert (sheet["matches"], sheet["custom"]["missing"]) == ([], [])
    assert make(**sheet["custom"]["fields"]).polygon.equals(wheel.polygon)
    done = run(line)
    assert done.status == 1 and sheet["custom"]["command"] in done.out


def test_a_size_that_was_not_measured_is_not_made_up():
    assert identify(teeth=30, tip_diameter=142).sheet()["custom"]["missing"] == ["roller", "inner_width"]


@pytest.mark.parametrize(
    ("fields", "chain"),
    [
        ({"teeth": 17, "tip_diameter": 2.975, "tooth_width": 0.284}, "40"),
        ({"length": 127, "links": 11, "roller": 8.5}, "08B"),
        ({"teeth": 21, "caliper_diameter": 72.67, "roller": 8.5}, "08B"),
        ({"teeth": 19, "tip_diameter": 82, "tooth_width": 21}, "08B-2"),
        ({"teeth": 19, "tip_diameter": 82, "tooth_width": 34.9, "strands": 3}, "08B-3"),
    ],
    ids=["inches without a unit", "pins counted", "a tooth too many", "over two rows", "over three rows"],
)
def test_a_slip_is_suggested(fields, chain):
    sheet = identify(**fields).sheet()
    assert sheet["custom"] and not sheet["certain"] and f"chain {chain} would fit" in sheet["notes"][0]


@pytest.mark.parametrize(
    ("fields", "at_fault"),
    [
        ({}, "teeth"),
        ({"tip_diameter": 82}, "teeth"),
        ({"teeth": 19, "tooth_width": 7}, "tip_diameter"),
        ({"length": 127}, "links"),
        ({"teeth": 19, "tip_diameter": 68, "root_diameter": 82}, "root_diameter"),
        ({"pitch": 12.7, "strand_pitch": 14}, "strand_pitch"),
    ],
)
def test_measurements_that_tell_nothing(fields, at_fault):
    with pytest.raises(InputError) as caught:
        identify(**fields)
    assert caught.value.field == at_fault


def test_the_sketch_keeps_the_caliper_diameter_in_the_gaps():
    picture = (ROOT / "sprocketgen/web/static/measuring.svg").read_text(encoding="utf-8")
    assert "opposite tip" not in picture and picture.count("tip diameter") == 2
    slip = identify(teeth=17, caliper_diameter=75.1, tooth_width=7.2)
    assert not slip.is_certain and "chain 40 then fits" in slip.sheet()["notes"][0]
    assert names(identify(teeth=17, tip_diameter=75.1, tooth_width=7.2))[0] == "08A-1"


def test_the_order_agrees_with_the_misfits():
    misfits = [each.misfit for each in identify(teeth=39, tip_diameter=162.61, root_diameter=149.89).matches]
    assert max(misfits[:6]) < 0.3 < min(misfits[6:])


@pytest.mark.parametrize("size", [68.3, 68.6, 69.0])
def test_what_has_been_measured_is_not_asked_for(size):
    measured = {"teeth": 19, "caliper_diameter": size, "tooth_width": 7.2}
    assert identify(**measured).next_measurement not in measured


@pytest.mark.slow
def test_a_badly_worn_sprocket_is_never_certainly_another():
    for chain, teeth in itertools.product(roller_chains(), (11, 25)):
        new = make(chain.name, teeth)
        found = identify(
            teeth=teeth,
            tip_diameter=new.tip_diameter - 0.2 * chain.pitch,
            tooth_width=0.8 * new.dimensions["b_f1"].value,
        )
        assert has(found, chain.name), (chain.name, teeth)


def test_a_chain_that_would_be_far_past_worn_out_is_not_certain():
    sheet = identify(length=200, links=10, roller=12, inner_width=12).sheet()
    assert sheet["matches"][0]["chain"] == "12B-1" and sheet["custom"] and not sheet["certain"]


def test_the_sketch_names_what_to_measure(run):
    done = run("identify --sketch")
    assert done.status == 0 and all(name in done.out for name in ("tip diameter", "inner width", "length"))


def test_prose_is_in_the_users_units():
    sheet = identify(teeth=19, tip_diameter=82, tooth_width=34.9, strands=3, units="in").sheet()
    assert "0.278 in" in sheet["custom"]["slips"][0]
    assert sheet["notes"][0] == sheet["custom"]["slips"][0]
