"""Sprockets with little room: their defaults must work where any size does, and their fixes must say so."""

import math

import pytest

from sprocketgen import InputError, make
from tests.support import faults, serration, unremedied, values

INCH = 25.4


def check(sprocket, check_id):
    return next(result for result in sprocket.checks if result.id == check_id)


@pytest.mark.parametrize(
    ("chain", "teeth", "bush"),
    [
        ("50", 12, "JA"),
        ("60", 11, "JA"),
        ("80", 11, "SH"),
        ("60-2", 14, "SH"),
        ("60-2", 22, "SF"),
        ("35", 18, "JA"),
    ],
)
def test_a_small_qd_sprocket_gets_a_hub_that_works(chain, teeth, bush):
    assert unremedied(chain=chain, teeth=teeth, bush=bush).ok


def test_a_flange_stands_an_eighth_of_an_inch_off_the_sprocket():
    plate = make("60-2", 22, bush="SF", hub_length=36)
    (length,) = (
        fix["hub_length"] for fix in check(plate, "plate_clearance.bush").fixes if "hub_length" in fix
    )
    # The groove of this chain is 0.5 to 1 mm wider than its plates, and the remedy has steps of 0.5.
    grooved = values(make("60-2", 22, bore=30, hub="B", hub_groove=True))
    width = grooved["l_hub"] - grooved["l_proj"]
    assert length - width + INCH / 8 == pytest.approx(grooved["b_neck"] - 0.5, abs=0.5)


def test_a_flange_at_the_back_is_offered_the_front():
    sprocket = make("60-2", 22, bush="SF", bush_side="back")
    assert {"bush_side": "front"} in check(sprocket, "plate_clearance.bush").fixes


@pytest.mark.parametrize(
    ("fields", "angle"),
    [
        ({"bush": 3020}, 8),
        ({"bush": 1610, "hub_length": 150}, 8),
        ({"bush": "SF"}, 2 * math.degrees(math.atan(0.75 / 24))),
    ],
)
def test_the_ends_and_length_of_a_taper_give_its_angle(fields, angle):
    sizes = values(make("16B-3", 25, **fields))
    slope = (sizes["d_taper"] - sizes["d_taper_small"]) / 2 / sizes["l_taper"]
    assert 2 * math.degrees(math.atan(slope)) == pytest.approx(angle)


@pytest.mark.parametrize(
    "fields",
    [
        {"bolt_pattern": "6x130x8.5", "countersink": 17},
        {"bolt_pattern": "6x130x8.5", "countersink": 17, "spokes": 5},
        {"bolt_pattern": "5x135x6.5", "counterbore": 11, "counterbore_depth": 2},
        {"bolt_pattern": "6x130x6.5"},
    ],
)
def test_fitted_windows_keep_clear_of_the_bolts(fields):
    assert faults(unremedied(chain="520", teeth=45, bore=110, **{"spokes": "auto"} | fields)) == {}


@pytest.mark.parametrize(
    ("chain", "teeth", "hub", "bore", "neck"),
    [
        ("50", 10, "1-9/16in", "1in", 35.5),
        ("60", 9, "1-9/16in", "1in", 37),
        ("60", 10, "1-15/16in", "1-1/4in", 43),
    ],
)
def test_a_groove_that_would_cut_into_the_keyway_is_for_waisted_plates(chain, teeth, hub, bore, neck):
    sprocket = make(
        chain, teeth, hub_diameter=hub, hub_length="1.25in", bore=bore, keyway="auto", hub_groove=True
    )
    # p / sin(180°/z) less the plate's depth and 0.4 mm, in steps of 0.5.
    assert sprocket.ok and values(sprocket)["d_neck"] == neck
    assert faults(sprocket)["plate_clearance.hub"] == "warn"


def test_a_shallower_groove_is_named_and_offered():
    plain = make("50", 10, hub_diameter="1-9/16in", hub_length="1in", bore="1in", keyway="auto")
    assert "hub_groove" in check(plain, "plate_clearance.hub").detail
    deep = make("08B", 19, bore=20, hub_diameter=64, hub_groove_diameter=22)
    assert {"hub_groove_diameter": 24} in check(deep, "bore_wall.hub").fixes


def test_an_outline_that_would_fit_in_inches_warns():
    assert faults(unremedied(chain="520", teeth=30, bore_outline=serration(6, 1.2, 1.5))) == {
        "bore_plausible": "warn"
    }
    assert faults(unremedied(chain="520", teeth=30, bore_outline=serration(6, 10, 12.5))) == {}


def test_a_short_thread_is_offered_more_teeth():
    sprocket = make("08B", 8, bore=20, hub="B", keyway="auto", set_screws=2)
    assert {"teeth": 13} in check(sprocket, "set_screw_thread").fixes


@pytest.mark.parametrize(
    ("fields", "missing", "given"), [({"hub_diameter": 40}, "bore", "hub"), ({"bore": 20}, "hub", "bore")]
)
def test_set_screws_ask_only_for_what_is_missing(fields, missing, given):
    with pytest.raises(InputError) as error:
        make("08B", 19, set_screws=1, **fields)
    assert missing in error.value.problem and given not in error.value.problem


@pytest.mark.parametrize("field", ["lightening", "spokes"])
def test_holes_that_have_no_room_may_be_left_out(field):
    with pytest.raises(InputError) as error:
        make("08B", 12, bore=20, **{field: "auto"})
    assert {field: 0} in error.value.fixes
    assert f"leave out `{field}`" in error.value.problem
