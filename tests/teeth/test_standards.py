"""Expected values are the published formulas, worked on a calculator, or published tables."""

import cmath
import math
from itertools import pairwise

import pytest
import shapely

from sprocketgen import InputError, make
from sprocketgen.geometry.segments import Arc
from tests.support import check_by_id, radii, values

INCH = 25.4


def test_tables_8_and_9():
    assert values(make("08B-1", 19)) == pytest.approx(
        values(make("08B-1", 19))
        | {
            "d": 77.159,
            "r_i": 4.368,
            "r_e": 29.138,
            "alpha": 125.263,
            "d_a": 82.192,
            "d_f": 68.423,
            "d_g": 59.379,
            "b_f1": 7.2075,
            "r_x": 12.765,
            "b_a": 1.064,
            "radial_runout": 0.124,
            "axial_runout": 0.1376,
            "M_R": 85.180,
        },
        abs=0.001,
    )


@pytest.mark.parametrize(
    ("symbol", "limits"),
    [
        ("r_i", (4.298, 4.438)),
        ("r_e", (21.445, 36.831)),
        ("alpha", (115.263, 135.263)),
        ("d_a", (81.414, 84.524)),
        ("b_f1", (6.8475, 7.2075)),
    ],
)
def test_limits(symbol, limits):
    dimension = make("08B-1", 19).dimensions[symbol]
    assert (dimension.minimum, dimension.maximum) == pytest.approx(limits, abs=0.001)


def test_iso606():
    wheel = make("08B-1", 19, standard="iso606")
    found = [values(wheel)[symbol] for symbol in ("d_f", "d_g", "r_x", "b_a", "radial_runout")]
    assert found == pytest.approx([68.649, 63.065, 12.7, 1.651, 0.15], abs=0.001)
    assert wheel.dimensions["d_a"].minimum == pytest.approx(80.280, abs=0.001)
    assert wheel.dimensions["d_f"].deviations == (-0.25, 0)
    assert not wheel.dimensions["radial_runout"].confirmed


def test_pitch_diameter_is_not_the_circumference_over_pi():
    assert make("25", 10).pitch_diameter == pytest.approx(20.549, abs=0.0005)


@pytest.mark.parametrize(
    ("chain", "standard", "tooth", "overall"),
    [
        ("08B-2", "csn", 7.0525, 20.9725),
        ("08B-3", "csn", 6.82, 34.66),
        ("08B-3", "iso606", 7.0525, 34.8925),
        ("16B-3", "csn", 15.8286, 79.5886),
        ("08B-4", "iso606", 6.82, 48.58),
    ],
)
def test_widths_of_several_strands(chain, standard, tooth, overall):
    found = values(make(chain, 25, standard=standard))
    assert (found["b_f1"], found[f"b_f{chain[-1]}"]) == pytest.approx((tooth, overall))


@pytest.mark.parametrize("standard", ["csn", "iso606", "ansi"])
@pytest.mark.parametrize("teeth", [12, 19])
def test_the_outline_has_the_sheets_dimensions(standard, teeth):
    wheel = make("50", teeth, standard=standard)
    polygon, sheet = wheel.polygon, values(wheel)
    assert 2 * radii(polygon).max() == pytest.approx(sheet["d_a"])
    assert 2 * polygon.exterior.distance(shapely.Point(0, 0)) == pytest.approx(sheet["d_f"], abs=0.002)
    assert polygon.centroid.distance(shapely.Point(0, 0)) < 1e-9
    assert polygon.bounds[3] == pytest.approx(sheet["d_a"] / 2, abs=0.001)

    def resting_pin(gap):
        direction = cmath.rect(1, math.pi / 2 + math.pi * (2 * gap + 1) / teeth)
        low, high = sheet["d_f"] / 2, sheet["d_a"]
        for _ in range(30):
            middle = (low + high) / 2
            centre = shapely.Point((middle * direction).real, (middle * direction).imag)
            low, high = (middle, high) if polygon.distance(centre) < 10.16 / 2 else (low, middle)
        return low * direction

    assert abs(resting_pin(0) - resting_pin(teeth // 2)) + 10.16 == pytest.approx(sheet["M_R"], abs=0.003)


def test_flanks_are_convex_and_tangent_to_the_seat():
    flank, seat, other_flank, tip = make("08B", 19).outline.period
    assert flank.sweep > 0 > seat.sweep
    assert abs(other_flank.centre - seat.centre) == pytest.approx(4.368 + 29.138, abs=0.001)
    assert math.degrees(-seat.sweep) == pytest.approx(125.263, abs=0.001)
    assert tip.centre == 0


def test_the_default_tip_is_lowered_to_keep_a_land():
    wheel = make("08B", 40, standard="iso606", gap="max")
    assert check_by_id(wheel, "tip_land").measured == pytest.approx(0.05 * 12.7)
    assert "tip diameter is reduced" in wheel.notes[0]


def test_side_reliefs_leave_a_tip_on_a_bicycle_wheel():
    wheel = make("1/2x3/32", 44)
    assert values(wheel)["b_f1"] - 2 * values(wheel)["b_a"] > 0.7
    assert "side relief is reduced" in wheel.notes[0]


@pytest.mark.parametrize(
    ("number", "width"),
    {25: 0.110, 35: 0.168, 41: 0.227, 40: 0.284, 50: 0.343, 60: 0.459, 80: 0.575, 100: 0.692}.items()
    | {120: 0.924, 140: 0.924, 160: 1.156, 180: 1.301, 200: 1.389, 240: 1.738}.items(),
)
def test_published_ansi_tooth_widths(number, width):
    """As ANSI B29.1 tabulates them; the second row as Ryle Sprocket lists them."""
    assert values(make(f"#{number}", 20))["b_f1"] / INCH == pytest.approx(width, abs=0.001)


@pytest.mark.parametrize("teeth", [9, 20, 61])
def test_ansi_flank_closes_on_the_standards_centres(teeth):
    """The flank is built tangent to tangent; the standard gives each centre on its own."""
    wheel, dr = make("80", teeth), 15.88
    _, _, _, seat, working, straight, topping, _ = wheel.outline.period

    def local(point):
        return (point - seat.centre) / (seat.centre / abs(seat.centre)) * 1j

    assert local(working.centre) == pytest.approx(cmath.rect(0.8 * dr, math.radians(35 + 60 / teeth)))
    assert local(topping.centre) == pytest.approx(-cmath.rect(1.4 * dr, math.pi / teeth))
    assert not isinstance(straight, Arc)
    assert wheel.root_diameter == pytest.approx(wheel.pitch_diameter - dr)


def test_ansi_is_the_default_for_its_own_chains_alone():
    forms = {
        chain: make(chain, 19).sheet()["form"][:3] for chain in ("08A", "35", "41", "08B", "520", "2040")
    }
    assert list(forms.values()) == ["ANS"] * 3 + ["ČSN"] * 3


def test_double_pitch_single_and_double_cut():
    single, double = make("208B", 13, standard="iso606"), make("208B", 13.5, double_cut=True)
    assert values(single)["d"] == pytest.approx(106.136, abs=0.001)
    tip = single.dimensions["d_a"]
    assert (tip.minimum, tip.maximum, tip.confirmed) == pytest.approx((109.545, 113.501, False), abs=0.001)
    assert [values(single)[symbol] for symbol in ("b_f1", "b_a", "r_x")] == pytest.approx(
        [7.3625, 1.651, 12.7]
    )
    assert (single.outline.repeats, double.outline.repeats) == (13, 27)
    assert values(double)["d"] == pytest.approx(110.140, abs=0.001)
    assert double.ok
    with pytest.raises(InputError, match="double_cut"):
        make("208B", 13.5)


@pytest.mark.parametrize("teeth", [13, 19, 57])
def test_involute_head_is_an_involute_between_the_limit_gaps(teeth):
    wheel = make("08B", teeth, head="involute")
    assert wheel.ok
    period = wheel.outline.period
    head = period[len(period) // 2 : -1]
    # Every normal of an involute touches its base circle.
    arms = [abs((arc.start / arc.tangent(0)).real) for arc in head]
    assert arms == pytest.approx([values(wheel)["d_b"] / 2] * len(head), rel=0.002)
    assert all(abs(a.tangent(1) - b.tangent(0)) < 1e-9 for a, b in pairwise(period[:-1]))


def test_root_allowance_opens_the_gap_all_round():
    plain, opened = make("08B", 19), make("08B", 19, root_allowance=0.15)
    assert opened.root_diameter == pytest.approx(plain.root_diameter - 0.3) == values(opened)["d_f"]
    for check_id in ("rollers_seat", "roller_swing"):
        assert check_by_id(opened, check_id).measured == pytest.approx(
            check_by_id(plain, check_id).measured + 0.15, abs=0.001
        )
    assert check_by_id(opened, "gap_limits").status == "warn"
