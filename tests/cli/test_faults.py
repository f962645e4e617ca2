from dataclasses import replace

import pytest

import sprocketgen
from sprocketgen.core import Criterion, cautions, failure_text, fault_text, verdict_text
from sprocketgen.core.faults import distinct_figures
from tests.support import check_by_id


def test_a_failure_gives_its_figures_in_the_sheets_units():
    # Half of 68.65 - 67.4, less half the root's allowance, against a quarter of 12.7.
    sprocket = sprocketgen.make("08B-1", 19, bore=67.4)
    wall = (sprocket.dimensions["d_f"].value - 67.4) / 2
    figures = f"is {wall:.2f} mm; at least 3.2 mm is required."
    verdict = sprocket.sheet()["verdict"]
    assert verdict.startswith("fail. Failed: ") and verdict.endswith(figures)
    assert figures in failure_text(sprocket.checks)
    in_inches = sprocketgen.make("08B-1", 19, bore="67.4mm", units="in")
    assert f"is {round(wall / 25.4, 3):g} in; at least 0.125 in" in in_inches.sheet()["verdict"]
    with pytest.raises(sprocketgen.CheckError, match=r"in; at least 0\.125 in"):
        in_inches.write()


def test_a_check_without_words_of_its_own_is_described_by_its_name():
    criterion = Criterion("new", "stress in the pin", unit="MPa", severity="warn")
    check = criterion.at_most(120, 100, "by shear", "use a thicker pin")
    assert cautions([check]) == [
        "Warning: the stress in the pin is 120 MPa; at most 100 MPa is recommended. Use a thicker pin."
    ]
    assert verdict_text([criterion.result("fail", "")]).endswith("the stress in the pin is not acceptable.")


def test_a_fault_names_its_sprocket_and_its_bolt_circle():
    sprocket = sprocketgen.make("08B-1", 30, bore=20, bolt_pattern="4x50x6 4x104x8")
    check = check_by_id(sprocket, "bolt_clearance.root.2")
    text = fault_text(replace(check, wheel="rear"))
    assert text.startswith("rear") and "circle 2" in text


@pytest.mark.parametrize("pair", [(3.1749, 3.175), (999.96, 1000), (2e-6, 1e-6), (-0.0004, 0)])
def test_a_near_miss_never_reads_as_equal_figures(pair):
    measured, limit = map(float, distinct_figures(*pair, "mm"))
    assert measured != limit and (measured < limit) == (pair[0] < pair[1])
