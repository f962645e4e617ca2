"""What the measured sizes of a plate do to the wheel of a named DIN, GOST or ANSI chain."""

import math

import pytest

from sprocketgen import make
from tests.teeth.silent_support import cut_polygon, flank_gaps, teeth_of, thickness_at

GOST = "PZ-1-12.7-26-22.5"


def departs(toothing):
    return any("differ from" in note for note in toothing.drawing_notes)


@pytest.mark.parametrize(
    ("chain", "fields", "gap", "status"),
    [
        ("08-020A", {"flank_distance": 4.3, "toe_depth": 7}, 5.085 - 4.3, "fail"),
        ("08-020A", {"flank_distance": 4.98, "toe_depth": 7}, 5.085 - 4.98, "warn"),
        ("08-020A", {"backlash": 0.8}, 0.4 * math.cos(math.pi / 6), "pass"),
        (GOST, {"flank_distance": 4.4}, 4.76 - 4.4, "fail"),
        (GOST, {"flank_distance": 4.72}, 4.76 - 4.72, "pass"),
    ],
)
def test_a_plate_that_stands_clear_of_the_standards_teeth(chain, fields, gap, status):
    (check,) = (check for check in make(chain, 25, **fields).checks if check.id == "flank_gap")
    assert (check.status, check.measured) == (status, pytest.approx(gap, abs=0.002))
    if status == "fail":
        assert make(chain, 25, **fields | check.fixes[0]).ok


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fields", "is_ok"),
    [({"flank_distance": 4.85}, False), ({"flank_angle": 30.2, "flank_distance": 4.745}, True)],
)
def test_a_gost_chain_keeps_its_wheel_and_is_checked_against_it(tmp_path, fields, is_ok):
    wheel = make(GOST, 25, **fields)
    assert wheel.ok == is_ok
    assert wheel.dimensions["t_y"].value == pytest.approx(4.21, abs=0.005)
    if is_ok:
        height = 12.7 / 2 / math.tan(math.pi / 25) - 2.5
        assert thickness_at(cut_polygon(wheel, tmp_path), height) == pytest.approx(4.21, abs=0.008)
    assert wheel._part.toothing.flank == teeth_of(GOST, 25).flank


@pytest.mark.parametrize("teeth", [13, 21, 90])
def test_short_toes_leave_the_ansi_root_and_long_ones_deepen_it(teeth):
    usual, short = teeth_of("SC304", teeth), teeth_of("SC304", teeth, toe_depth=5.334)
    assert short.value("d_f") == pytest.approx(usual.value("d_f"))
    assert short.value("h_w") >= 0.55 * 9.525 and not departs(short)
    assert teeth_of("SC304", teeth, toe_depth=6.5).value("d_f") < usual.value("d_f")


@pytest.mark.parametrize(("chain", "fields"), [("SC408", {}), ("silent-12.7", {"standard": "gost"})])
def test_teeth_that_are_made_to_other_flanks_say_that_they_depart(chain, fields):
    toothing = teeth_of(chain, 25, flank_distance=4.6, toe_depth=7, **fields)
    gaps = flank_gaps(toothing.outline.polygon(), 12.7, toothing.link_distance, 4.6, 6.5)
    assert gaps == pytest.approx([0, 0], abs=0.001)
    assert departs(toothing) and not departs(teeth_of(chain, 25, **fields))
    assert not any("GOST" in size.source for size in toothing.dimensions if size.symbol == "t_y")
