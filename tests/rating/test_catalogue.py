"""The makers' method, against published tables and selections."""

import re
from dataclasses import replace

import pytest

from sprocketgen import InputError, make, rate
from sprocketgen.chains.naming.names import find_roller_chain
from sprocketgen.rating.assessment import rate_drive
from sprocketgen.rating.drive import two_sprocket_drive
from sprocketgen.rating.methods.curves import ansi_limits
from sprocketgen.rating.methods.fatigue import estimated_shares
from sprocketgen.rating.spec import METHODS, LoadFields, LoopFields
from tests.rating.published import CELLS, DRIVES, allowed_power, rated, selected
from tests.rating.support import by_id, values

ACCEPTED_ANSI = [row for row in DRIVES if row["verdict"] == "accept" and "B" not in row["chain"]]
SLOW = {"teeth": (19, 57), "power": 1, "speed": 300, "method": "catalogue"}
AS_NO_40 = {"pitch": 12.7, "roller": 7.92, "inner_width": 7.85}


@pytest.mark.parametrize("row", ACCEPTED_ANSI, ids=lambda row: row["source"])
def test_every_accepted_ansi_example_passes(row):
    assert rated(row, "catalogue").passes
    assert rated(row, "catalogue", application_factor=None).passes


@pytest.mark.parametrize("row", ACCEPTED_ANSI, ids=lambda row: row["source"])
def test_select_picks_the_published_chain(row):
    assert selected(row)[0].chain == find_roller_chain(row["chain"]).name


def test_the_current_tables_are_met():
    cells = [cell[1:] for cell in CELLS if cell[0] in ("Renold", "Mott")]
    chains = {name: find_roller_chain(name) for name in {cell[0] for cell in cells}}
    # The tables print hundredths of a horsepower; their last cells fall steeply.
    misses = [
        (name, teeth, speed)
        for name, teeth, speed, printed in cells
        if min(ansi_limits(chains[name], teeth, speed).values())
        != pytest.approx(printed, rel=0.03, abs=0.045)
    ]
    # Mott's 8.16 hp there is beyond the galling limit.
    assert misses == [("80", 25, 2500)]
    for *cell, _ in cells[::9]:
        assert allowed_power(*cell, "catalogue") == allowed_power(*cell, "ansi")


@pytest.mark.parametrize("cell", [cell for cell in CELLS if cell[1].endswith("B")], ids=lambda cell: cell[1])
def test_an_estimate_is_never_above_a_published_cell(cell):
    assert 0.7 * cell[-1] < allowed_power(*cell[1:-1], "catalogue") <= cell[-1]


def test_iso_10823_service_factors():
    found = [
        values(rate("40", **SLOW, prime_mover=mover, shock=shock), "P_D")[0]
        for mover in ("electric", "hydraulic", "frequent-starts", "six-cylinder", "engine")
        for shock in (1, 2, 3)
    ]
    assert found == pytest.approx([1.0, 1.4, 1.8] * 2 + [1.1, 1.5, 1.9] * 2 + [1.3, 1.7, 2.1])
    assert values(rate("40", **SLOW, shock=3, application_factor=1.25), "P_D") == [1.25]


@pytest.mark.parametrize(("method", "factor"), [("catalogue", 1.3), ("ansi", 1.2), ("din", 1.2)])
def test_a_duty_has_one_service_factor(method, factor):
    """For an engine and a smooth load, ISO 10823 has 1.3 and Mott 1.2. No. 40 breaks at 13.9 kN."""
    duty = {"torque": 10, "speed": 50, "mate_teeth": 57, "prime_mover": "engine", "method": method}
    mounted = {"bore": 25, "keyway": True, "hub": "B"}
    running, peaked = (make("40", 19, **mounted, **duty, **peak).rating for peak in ({}, {"peak_torque": 30}))
    pull = 10 / 0.03858
    of_chain = "f_1" if method == "catalogue" else "C_A"
    assert values(running, of_chain, "K_w") == [factor, factor]
    assert values(running, "T_w", "F_w") == pytest.approx([factor * 10, factor * pull], rel=1e-3)
    assert values(peaked, "T_w", "k_p") == pytest.approx(
        [factor * 30, 13_900 / (factor * 3 * pull)], rel=1e-3
    )
    stated = [float(re.search(r"(\S+) times", rating.summary[0])[1]) for rating in (running, peaked)]
    assert stated == pytest.approx([13_900 / (factor * pull), 13_900 / (factor * 3 * pull)], rel=5e-3)


@pytest.mark.parametrize(("method", "answer"), [("catalogue", "yes"), ("ansi", "in time")])
def test_the_methods_service_factor_decides_whether_the_chain_breaks(method, answer):
    """At 0.0404 m/s, 13.9 kN is 0.562 kW, which is 1.25 times this power."""
    rating = rate("40", (19, 57), power=0.45, speed=10, prime_mover="engine", method=method)
    assert rating.sheet()["breakage"]["answer"] == answer


def test_a_driven_machine_gives_the_shock_class():
    found = [
        values(rate("40", **SLOW, driven_machine=name), "f_1")[0]
        for name in ("Fan", "machine tool", "crusher")
    ]
    assert found == [1.0, 1.4, 1.8]
    assert values(rate("40", **SLOW, driven_machine="winch", shock=2), "f_1") == [1.4]
    with pytest.raises(InputError) as refusal:
        rate("40", **SLOW, driven_machine="fan", shock=3)
    assert refusal.value.field == "shock"


@pytest.mark.parametrize(
    ("chain", "fields", "share"),
    [
        ("40", {}, 1),
        ("40", {"strength": 13.7}, 1),
        ("40", {"strength": 13.5}, 0.85 * 13.5 / 13.9),
        ("41", {}, 0.55),
        ("41", {"strength": 3.35}, 0.55 * 0.85 * 0.5),
        ("08B", {}, 0.85),
        ("custom", AS_NO_40 | {"strength": 6.95}, 0.85 * 0.5),
        ("custom", AS_NO_40, 0.85),
        ("40", {"links": 119}, 0.8),
    ],
)
def test_a_weaker_chain_is_scaled_down_and_marked(chain, fields, share):
    rating = rate(chain, **SLOW, **fields)
    assert values(rating, "H_1")[0] / values(rate("40", **SLOW), "H_1")[0] == pytest.approx(share, rel=1e-3)
    is_estimate = share not in (1, 0.55, 0.8)
    assert rating.values["P_R"].confirmed != is_estimate and bool(rating.notes) == is_estimate


def test_a_narrow_chains_joints_are_scaled_down():
    narrow = rate(
        "custom", **SLOW, **AS_NO_40 | {"inner_width": 3.81}, strength=15, strands=2, strand_pitch=9
    )
    shares = [
        a / b
        for a, b in zip(
            *(values(rating, "H_2", "H_3") for rating in (narrow, rate("40", **SLOW))), strict=True
        )
    ]
    assert shares == pytest.approx([0.2 + 0.8 * (7.5 / 13.9 - 0.48) / 0.42, 0.5], rel=1e-3)


@pytest.mark.parametrize("method", ["ansi", "catalogue"])
@pytest.mark.parametrize(
    ("chain", "fields", "status"),
    [
        ("40", {"teeth": (11, 33)}, "pass"),
        ("40", {"teeth": (10, 30)}, "not checked"),
        ("40", {"lubrication": "poor"}, "not checked"),
        ("custom", AS_NO_40, "not checked"),
        ("40", {"power": 3}, "fail"),
    ],
)
def test_the_range_of_the_ratings(method, chain, fields, status):
    rating = rate(chain, **SLOW | fields | {"method": method})
    assert by_id(rating, f"{method}_power").status == status
    assert "ANSI type B" in by_id(rate("40", **SLOW | {"method": method, "speed": 900}), "lubrication").detail


def test_a_chain_near_breaking_fails_whatever_the_formulas_say():
    """1 kW at 1.212 m/s pulls 825 N."""
    assert by_id(rate("40", **SLOW | {"method": "ansi"}, strength=2.4), "breaking_safety").limit == 3
    assert rate("40", **SLOW | {"method": "ansi"}, strength=2.5).passes


@pytest.mark.parametrize("method", METHODS)
def test_no_method_passes_a_stainless_chain_as_plain_steel(method):
    rating = rate("40SS", ("19T", "Z57"), power=0.3, speed=300, method=method)
    assert rating.status == "incomplete" and rating.notes and not rating.values["L_h"].confirmed


def test_a_very_weak_chains_rollers_fall_in_proportion():
    assert estimated_shares(0.24, 1)["impact"] == pytest.approx(0.1)


def test_an_unknown_strength_is_taken_as_the_standards():
    unknown = rate_drive(
        two_sprocket_drive(
            replace(find_roller_chain("40"), strengths=()),
            LoadFields.parse({"power": 1, "speed": 300, "method": "catalogue"}),
            LoopFields(),
            19,
            57,
        )
    )
    assert values(unknown, "H_1") == values(rate("40", **SLOW), "H_1") and unknown.status == "incomplete"
