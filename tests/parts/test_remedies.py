"""Every suggested value has been tried: it cures its fault, and breaks nothing else."""

import json
import math
import pickle
import random
import re

import pytest

from sprocketgen import InputError, drive, make, rate, select
from sprocketgen.chains.roller.table import roller_chains
from sprocketgen.core import Criterion, Options, field_label, in_words, naming_fields, rendered
from sprocketgen.parts import design
from sprocketgen.parts.remedies.wording import with_remedies
from tests.support import PROFILES, check_by_id, unremedied

SEVERITY = {"pass": 0, "not checked": 1, "warn": 1, "fail": 2}


def suggestions(text):
    """Return the fixes as a user reads them in the text, and not as the code has them."""
    if re.search(r", but that (fails|gives)|, and change `", text):
        return []
    # A refusal states its cause first, and may end with a sentence about units.
    text = re.split(r"\. [A-Z`]", text)[0].rpartition("; ")[2]
    options = (
        re.findall(r'(leave out )?`(\w+)(?: = "?([^`"]+)"?)?`', option) for option in text.split(" or ")
    )
    fixes = ({field: value or None for verb, field, value in option if verb or value} for option in options)
    return [fix for fix in fixes if fix]


def careless_spec(seed):
    chance = random.Random(seed)
    chain, teeth = chance.choice(roller_chains()), chance.choice([7, 9, 12, 15, 19, 26, 34, 45])
    size, pitch = chain.pitch * teeth / math.pi, chain.pitch

    def share(of, least, most):
        return max(round(of * chance.uniform(least, most), 1), 0.5)

    spec = {"chain": chain.designation, "teeth": teeth, "bore": share(size, 0.1, 0.7)}
    extras = [
        {"hub": chance.choice("BC"), "hub_diameter": share(size, 0.3, 1)},
        {"hub": chance.choice("BC"), "hub_length": share(pitch, 0.4, 2), "set_screws": chance.choice([1, 2])},
        {"keyway": "din"},
        {"keyway_width": share(spec["bore"], 0.2, 0.9), "keyway_depth": share(spec["bore"], 0.05, 0.3)},
        {"bore_shape": chance.choice(["hex", "square"])},
        {
            "bolts": chance.randrange(2, 9),
            "bolt_circle": share(size, 0.3, 0.9),
            "bolt_diameter": share(size, 0.04, 0.2),
        },
        {"lightening": chance.randrange(3, 9), "lightening_diameter": share(size, 0.1, 0.3)},
        {"strands": 2, "shroud_diameter": share(size, 0.4, 1)},
        {"tip_diameter": round(size + share(pitch, 0.1, 1.1), 1)},
        {"tooth_width": share(chain.inner_width, 0.8, 1.2)},
        {"hub": "B", "chamfer": share(pitch, 0.05, 0.3), "fillet": share(pitch, 0.05, 0.4)},
        {"cutter": share(chain.roller, 0.6, 1.4), "kerf": share(pitch, 0.01, 0.3)},
        {"units": "in"},
        {"bush": chance.choice(["1008", "1610", "SH", "auto"])},
        {"spokes": chance.randrange(3, 9), "spoke_width": share(pitch, 0.1, 2)},
        {"bolt_pattern": f"4x{share(size, 0.4, 0.9)}x5", "countersink": chance.choice([5, 10, 20])},
    ]
    for extra in chance.sample(extras, chance.randrange(1, 4)):
        spec |= extra
    return spec


def careless_silent_spec(seed):
    chance = random.Random(seed)
    choices = [
        {"root_clearance": chance.choice([0.01, 0.12, 1.5, 4])},
        {"reduction": chance.choice([0.2, 0.5]), "pressure_angle": chance.choice([15, 38])},
        {"tooth_width": 20, "root_radius": chance.choice([0.3, 3])},
        {"toe_depth": chance.choice([2, 9])},
    ]
    return {"chain": "silent-9.525", "teeth": chance.choice([17, 25, 33])} | choices[seed % 4]


def failures(build, spec):
    try:
        return {check.id for check in build(**spec).checks if check.status == "fail"}
    except InputError:
        return set()


def assert_remedies_work(build, spec):
    """Returns how many values were tried."""
    try:
        before = build(**spec).checks
    except InputError as error:
        assert len(suggestions(error.problem)) >= len(error.fixes)
        for change in (*error.fixes, *suggestions(error.problem)[: len(error.fixes)]):
            assert failures(build, spec | change) <= failures(build, spec | {error.field: None}), (
                spec,
                str(error),
            )
            build(**spec | change)
        return len(error.fixes)
    worst = {(check.id, check.wheel): SEVERITY[check.status] for check in before}
    assert len(worst) == len(before)
    for check in before:
        read = suggestions(check.remedy)
        assert len(read) == len(check.fixes), check.remedy
        for as_read, fix in zip(read, check.fixes, strict=True):
            after = build(**spec | as_read)
            assert set(as_read) == set(fix)
            for later in after.checks:
                key = (later.id, later.wheel)
                assert SEVERITY[later.status] <= worst.get(key, 0), (spec, check.remedy, later.name)
                assert key != (check.id, check.wheel) or later.status in ("pass", "not checked")
    return sum(len(check.fixes) for check in before)


def first_in_full(spec):
    return lambda **fields: make(**fields) if fields == spec else unremedied(**fields)


@pytest.mark.slow
@pytest.mark.parametrize("first", range(0, 120, 30))
def test_every_suggested_value_of_careless_specs_works(first):
    specs = [careless_spec(seed) for seed in range(first, first + 30)]
    assert sum(assert_remedies_work(first_in_full(spec), spec) for spec in specs) > 25


@pytest.mark.slow
def test_every_suggested_value_of_careless_silent_specs_works():
    specs = [careless_silent_spec(seed) for seed in range(4)]
    assert sum(assert_remedies_work(first_in_full(spec), spec) for spec in specs) >= 3


@pytest.mark.slow
@pytest.mark.parametrize(
    "spec",
    [
        {"chain": "10B", "teeth": 25, "bore": 30, "hub": "C", "hub_length": 11, "set_screws": 1},
        {"chain": "525", "teeth": 26, "bolts": 4, "bolt_circle": 80.8, "bolt_diameter": 21}
        | {"lightening": 4, "lightening_diameter": 20},
        {"chain": "silent-9.525", "teeth": 33, "root_clearance": 0.12},
        {"chain": "08B", "teeth": 34, "bore": 101, "keyway_width": 70.8, "keyway_depth": 3},
        {"chain": "40", "teeth": 17, "bore": "2.5in", "keyway": True, "units": "in"},
        {
            "chain": "08B",
            "teeth": 19,
            "power": 1,
            "speed": 2000,
            "mate_teeth": 57,
            "lubrication": "none",
            "centre": 250,
        },
    ],
)
def test_remedies_that_are_easy_to_get_wrong(spec):
    assert assert_remedies_work(first_in_full(spec), spec)


def test_a_keyway_of_exactly_the_largest_width_is_not_refused():
    assert make("08B", 40, bore=101, keyway_width=70.7, keyway_depth=3).ok


def test_backlash_on_a_roller_chain_points_to_the_root_allowance():
    with pytest.raises(InputError, match="root_allowance"):
        make("1/2x1/8", 18, backlash=0.2)


def test_the_field_that_the_user_is_free_to_change_comes_first():
    ring = make("1/2x3/32", 39, bore=97, bolts=5, bolt_circle=110, bolt_diameter=10.2)
    assert [set(fix) for fix in check_by_id(ring, "bolt_clearance.bore").fixes] == [
        {"bore"},
        {"bolt_circle"},
    ]
    thin = make("08B", 19, bore=20, keyway=True, hub_diameter=28)
    assert set(check_by_id(thin, "bore_wall.hub").fixes[0]) == {"hub_diameter"}


def test_where_no_single_value_cures_it_the_remedy_says_what_to_change_together():
    """A larger wheel would lose its given tip, and a smaller bore would leave its flat outside."""
    spec = {"chain": "08B", "teeth": 19, "tip_diameter": 82, "bore": 66, "bore_shape": "D", "bore_flat": 64}
    check = check_by_id(make(**spec), "bore_wall.root")
    assert "together with" in check.remedy and len(suggestions(check.remedy)) == 1
    assert len(check.fixes[0]) == 2 and make(**spec | check.fixes[0]).ok


WALL, TIP, HUB = (Criterion(name, name) for name in ("wall", "tip", "hub"))


@pytest.mark.parametrize(
    ("changes", "harm", "text"),
    [
        ([{"teeth": 20}, {"bolt_angle": 45}], [], "use tooth count 20 or bolt angle 45°"),
        ([{"lightening": 0}, {"keyway": True}], [], "leave out {lightening}, or add keyway"),
        (
            [{"teeth": 20, "hub": "B", "bolts": 4}],
            [],
            "use tooth count 20 together with hub type B and {bolts} 4",
        ),
        (
            [{"teeth": 20}],
            [TIP, HUB],
            "use tooth count 20, but that gives a warning about the tip and the hub",
        ),
        ([{"teeth": 20}], [WALL], "use less; more than one change may be needed"),
    ],
)
def test_fixes_read_as_sentences(changes, harm, text):
    fault = WALL.at_least(1, 2, "", "use less", [Options([change].copy) for change in changes])
    after = [criterion.result("warn", "") for criterion in harm]
    (check,) = with_remedies([fault], lambda _: after, "mm")
    with naming_fields(in_words):
        assert rendered(check.remedy, "mm") == text.format(
            lightening=field_label("lightening"), bolts=field_label("bolts")
        )


def test_a_refusals_remedy_is_not_blamed_for_other_faults():
    with pytest.raises(InputError) as refusal:
        make("08B", 19, bore=20, hub="B", hub_length=5, cutter=12)
    assert refusal.value.fixes == ({"hub_length": 8},)


def test_a_value_that_cures_all_is_offered_for_every_failure():
    spec = {"chain": "08B", "teeth": 19, "bore": 20, "tip_diameter": 120}
    fixes = [fix for check in make(**spec).checks if check.status == "fail" for fix in check.fixes]
    assert fixes and all(make(**spec | fix).ok for fix in fixes)


def test_results_whose_remedies_were_not_searched_go_to_other_processes():
    compared = rate("08B", (19, 57), power=1, speed=700, centre=300).compare()["din"]
    screwed, silent = make("08B", 19, bore=20, hub="B", set_screws=1), make("silent-6.35", 25, tooth_width=20)
    for result in (
        compared,
        screwed,
        silent,
        select(power=1.5, speed=720, ratio=3, max_centre=250).drives[0],
    ):
        assert pickle.loads(pickle.dumps(result)).checks == result.checks


def test_an_inch_part_is_offered_inches():
    assert '`bore = "1.75in"`' in make("40", 17, bore="2.5in", keyway=True).sheet()["checks"][-1]["remedy"]


def test_a_part_that_passes_is_built_once(monkeypatch):
    builds, build_part = [], design.build_part
    monkeypatch.setattr(design, "build_part", lambda *arguments: builds.append(1) or build_part(*arguments))
    assert (
        make("08B", 30, bore=20, keyway=True, hub="B", set_screws=2, lightening="auto").sheet()["status"]
        == "pass"
    )
    assert len(builds) == 1


def test_a_ratings_and_a_drives_remedies_are_tried():
    duty = {"power": 1, "speed": 500, "centre": 250}
    assert assert_remedies_work(lambda **fields: rate("08B", (19, 57), **fields), duty) == 1
    assert assert_remedies_work(lambda **fields: drive(chain="08B", teeth=(19, 57), **fields), duty) == 1


def test_a_check_gives_its_id_field_place_and_fixes_as_values():
    wheel = make("08B", 19, bore=72)
    entry = next(
        check for check in json.loads(json.dumps(wheel.sheet()))["checks"] if check["status"] == "fail"
    )
    assert [entry[key] for key in ("id", "field", "place")] == ["bore_wall.root", "bore", "bore"]
    # The root is Ø68.42, and a quarter of a pitch must stay on each side.
    assert entry["fixes"][1] == {"bore": 62}
    assert pickle.loads(pickle.dumps(wheel.checks)) == wheel.checks and len(set(wheel.checks)) == len(
        wheel.checks
    )


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(PROFILES.glob("drives/*.toml")), ids=lambda path: path.stem)
def test_ids_are_unique_and_documented(path):
    manual = (PROFILES.parent / "docs/check-list.md").read_text(encoding="utf-8")
    laid_out = drive(path)
    for design_ in (laid_out, *laid_out.wheels.values()):
        keys = [(check.id, check.wheel) for check in design_.checks]
        assert len(set(keys)) == len(keys)
        assert [name for name, _ in keys if f"`{name.partition('.')[0]}" not in manual] == []
