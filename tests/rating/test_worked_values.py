"""Each expected value is printed in the source that its test names, or is worked by hand beside it."""

import math

import pytest

from sprocketgen import rate
from sprocketgen.chains.naming.names import find_roller_chain
from sprocketgen.rating.loop import centre_for, links_for
from sprocketgen.rating.methods.csn import power_factor
from sprocketgen.rating.methods.curves import ansi_limits, rated_power
from sprocketgen.rating.methods.factors import base_pressure
from sprocketgen.rating.methods.iwis import shaft_count_factor
from tests.rating.support import by_id, values
from tests.support import failed_ids

IWIS = {"teeth": (17, 68), "power": 0.25, "speed": 40, "centre": 380, "shock": 2}


def test_iwis_example():
    rating = rate("08B-1", **IWIS, method="iwis")
    found = values(rating, "f_1", "f_2", "f_3", "f_4", "f_5", "f_6", "f_G", "P_D")
    assert found == pytest.approx([1.12, 0.96, 1.37, 1.09, 1, 1, 1.60, 0.40], abs=0.007)


@pytest.mark.parametrize("method", ["csn", "iwis"])
def test_iwis_duty_needs_10b(method):
    assert rate("08B-1", **IWIS, method=method).status == "fail"
    assert rate("10B-1", **IWIS, method=method).passes


def test_the_rebuilt_curves_meet_what_iwis_reads_from_its_diagram():
    for name, power in (("08B", 0.252), ("10B", 0.41)):
        chain = find_roller_chain(name)
        found = rated_power(chain, 40, chain.bearing_area, chain.strength, chain.line_mass)
        assert found == (pytest.approx(power, rel=0.01), "wear")


def test_a_few_percent_over_the_rebuilt_curve_warns_and_more_fails():
    duty = {"teeth": (19, 57), "speed": 40, "method": "iwis"}
    found = [by_id(rate("10B", **duty, power=0.4114 * k), "design_power").status for k in (0.99, 1.03, 1.06)]
    assert found == ["pass", "warn", "fail"]


def test_iwis_length_thirds():
    rating = rate("10B-1", (17, 17), power=0.1, speed=40, links=63)
    assert values(rating, "L", "L_1", "L_2", "L_3") == pytest.approx(
        [1000.13, 1000.63, 1001.13, 1001.63], abs=0.006
    )


def test_iwis_shaft_factor():
    assert shaft_count_factor((19, 57), 120) == pytest.approx(1, abs=0.0005)


def test_textbook_links_and_centre_distance():
    assert links_for(500 / 12.7, 21, 63) == pytest.approx(121.875, abs=0.005)
    rating = rate("08A", (21, 63), power=1, speed=500, centre=500)
    assert values(rating, "links", "a") == pytest.approx([122, 500.8], abs=0.05)


@pytest.mark.parametrize(
    ("ratio", "printed", "within"),
    [(12, 0.8106, 1e-4), (2, 0.8138, 1e-4), (1.3, 0.8243, 1e-4), (1.1, 0.8425, 6e-4), (1.052, 0.8567, 1e-4)],
)
def test_cz_table_7(ratio, printed, within):
    z1, z2 = 20, 120
    links = z1 + ratio * (z2 - z1)
    spare = 2 * links - z1 - z2
    factor = (spare**2 - (8 * centre_for(links, z1, z2) - spare) ** 2) / (z2 - z1) ** 2
    assert factor == pytest.approx(printed, abs=within * 1.2)


@pytest.mark.parametrize(("teeth", "swing"), [(14, 2.5), (20, 1.2)])
def test_textbook_speed_swing(teeth, swing):
    assert values(rate("08B", (teeth, 40), power=0.1, speed=100), "speed_swing") == pytest.approx(
        [swing], abs=0.04
    )


@pytest.mark.parametrize(("chain", "growth"), [("08B", 12.7), ("12B", 19.0), ("16B", 25.5)])
def test_cz_wear_over_50_links(chain, growth):
    (worn,) = values(rate(chain, (19, 57), power=0.1, speed=100), "L_wear")
    assert worn - 50 * find_roller_chain(chain).pitch == pytest.approx(growth, abs=0.11)


@pytest.mark.parametrize(
    ("chain", "teeth", "speed", "printed", "limit"),
    [
        ("40", 17, 100, 0.80, "link plate"),
        ("40", 19, 1000, 8.12, "link plate"),
        ("40", 17, 1800, 8.96, "impact"),
        ("40", 32, 4000, 1.41, "galling"),
        ("60", 19, 500, 13.96, "link plate"),
        ("60", 17, 2000, 10.58, "impact"),
        ("60", 45, 2000, 12.45, "galling"),
        ("80", 25, 900, 75.42, "link plate"),
        ("80", 17, 1000, 37.68, "impact"),
        ("80", 40, 1600, 40.16, "galling"),
    ],
)
def test_mott_tables(chain, teeth, speed, printed, limit):
    sheet = rate(chain, (teeth, 60), power="0.5hp", speed=speed, method="ansi", units="in").sheet()
    assert sheet["values"]["P_R"]["value"] == pytest.approx(
        printed, abs=0.115 if limit == "galling" else 0.011
    )
    assert sheet["values"]["P_R"]["unit"] == "hp" and limit in sheet["governs"]


def test_ansi_strands_application_factors_and_no_41():
    duty = {"teeth": (19, 57), "power": 1, "speed": 100, "method": "ansi"}
    rated = [values(rate(f"40-{strands}", **duty), "P_R")[0] for strands in (1, 2, 3, 4)]
    assert [power / rated[0] for power in rated] == pytest.approx([1, 1.7, 2.5, 3.3])
    factors = [
        values(rate("40", **duty, shock=shock, prime_mover=mover), "P_D")[0]
        for shock in (1, 2, 4)
        for mover in ("hydraulic", "electric", "engine")
    ]
    assert factors == pytest.approx([1.0, 1.0, 1.2, 1.2, 1.3, 1.4, 1.4, 1.5, 1.7])
    light, standard = (ansi_limits(find_roller_chain(name), 19, 100) for name in ("41", "40"))
    assert [light[key] / standard[key] for key in ("link plate", "impact")] == pytest.approx([0.55, 0.2])


def test_cz_tables_and_their_repairs():
    cells = [(0.1, 11), (6, 23), (2.5, 24), (24, 19), (24, 40), (10, 15)]
    assert [base_pressure(*cell).value for cell in cells] == pytest.approx(
        [31.29, 18.25, 23.74, 5, 9.12, 9.12]
    )
    assert [base_pressure(*cell) for cell in ((10.01, 15), (18.5, 18), (24.1, 25))] == [None] * 3
    assert power_factor(4, 1, 19)[0].value == pytest.approx(0.83 * 0.58, abs=0.005)
    assert [power_factor(1, ratio, 19)[0].value for ratio in (1, 3, 9)] == [0.83, 1.0, 1.15]


def test_csn_by_hand():
    """16B-1, 19/57 teeth, 40 pitches, 5 kW at 2 m/s: Table 5 has 2325 N/cm², and λ is 1.00 / 1.59."""
    speed = 2 * 60_000 / (math.pi * 154.319)
    rating = rate("16B-1", (19, 57), power=5, speed=speed, shock=3, lubrication="poor")
    total = 2500 + 2.8 * 4
    expected = {"F_t": total, "p_p": total / 210, "p_d": 23.25 / 1.59, "k_s": 60_000 / total}
    expected |= {"k_d": 20_000 / total, "P_D": 5 / (0.6 * 0.63), "rho": 1}
    assert values(rating, *expected) == pytest.approx(list(expected.values()), rel=0.001)


def test_din_by_hand():
    """The same drive at 60°, 120 links and 1030 mm; the sag pull is 2.8 × 9.81 × 1.03 × 0.5 / 0.16."""
    speed = 2 * 60_000 / (math.pi * 154.319)
    duty = {"power": 5, "speed": speed, "shock": 2, "links": 120, "method": "din"}
    rating = rate("16B-1", (19, 57), **duty, incline=60)
    sag, total = 88.4, 1.3 * 2500 + 11.2 + 88.4
    k_h = (226 * 3 / 15_000 * (40.55 / 4 + 4.75)) ** (1 / 3)
    expected = {
        "F_G": sag,
        "F_t": total,
        "F_V": 1.3 * (2500 + 2 * sag),
        "S_M": 60_000 / total,
        "p_d": 23.25 * k_h,
    }
    expected |= {"P_D": 1.3 * 5 / (0.45 * 40.55**0.215)}
    assert values(rating, *expected) == pytest.approx(list(expected.values()), rel=0.002)
    (life,) = values(rating, "L_h")
    at_its_life = rate("16B-1", (19, 57), **duty, incline=60, life=life)
    assert by_id(at_its_life, "joint_pressure").margin == pytest.approx(0, abs=1e-6)
    assert values(rate("16B-1", (19, 57), **duty, incline=90), "F_G") == pytest.approx(
        [2.8 * 9.81 * 1.03], rel=0.002
    )


@pytest.mark.parametrize(
    ("fields", "hours", "printed"),
    [({}, 8, 140), ({}, 24, 88), ({"prime_mover": "engine"}, 8, 115), ({"shock": 3}, 16, 63)],
)
def test_handbook_limits(fields, hours, printed):
    rating = rate("10B", **IWIS | {"shock": 1} | fields, daily_hours=hours)
    (check,) = [check for check in rating.checks if check.id.startswith("handbook_pressure")]
    assert (check.limit, check.status) == (pytest.approx(printed * 0.0980665), "warn")


@pytest.mark.parametrize(
    ("method", "check_id"),
    [
        ("csn", "safety.k_s"),
        ("csn", "safety.k_d"),
        ("csn", "joint_pressure"),
        ("din", "safety.S_M"),
        ("din", "design_power"),
        ("ansi", "ansi_power"),
    ],
)
def test_every_load_check_can_fail(method, check_id):
    assert check_id in failed_ids(rate("40", (19, 57), power=2, speed=40, method=method))
