"""A part's refusals, notes and remedies give their quantities in the part's units."""

import pytest

from sprocketgen import InputError, make, select
from sprocketgen.parts.design import build_design
from sprocketgen.parts.spec import PartSpec


def test_a_refusal_keeps_its_units_when_a_remedy_is_added():
    spec = PartSpec.parse({"chain": "25", "teeth": 17, "bore": "1/4in", "kerf": "0.5in", "units": "in"})
    with pytest.raises(InputError, match=r'^kerf: .* 0\.5 in .*; use `kerf = "[\d.]+in"`$'):
        build_design(spec)


def test_a_name_with_only_a_pitch_lists_the_chains_in_inches():
    with pytest.raises(InputError, match=r"0\.5 in.* 0\.335 in"):
        make("1/2 pitch 17T", units="in")


def test_notes_and_advice():
    sprocket = make("40", 17, bore="1in", hub="B", kerf="0.01in", sheet_thickness="3/8in", units="in")
    notes = " ".join(sprocket.notes)
    assert "a kerf of 0.01 in" in notes and "1 plate 0.2846 in thick" in notes
    check = next(check for check in sprocket.checks if check.id == "sheet_thickness")
    assert "0.2846 in" in check.remedy


def test_a_selection_states_its_assumptions_in_inches():
    selection = select(power="1hp", speed=100, ratio=2, peak_torque="1000 lbf in", series="A", units="in")
    assert any("1000 lbf·in" in line for line in selection.assumptions)
    assert not any("m/s" in line for line in selection.assumptions)
