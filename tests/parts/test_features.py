import math

import pytest
import shapely

from sprocketgen import InputError, make
from tests.support import check_by_id, failed_ids, values

INCH = 25.4


def bore_of(wheel):
    return shapely.Polygon(wheel.polygon.interiors[0])


@pytest.mark.parametrize(
    ("bore", "width", "over"),
    [(6, 2, 7), (17, 5, 19.3), (20, 6, 22.8), (22, 6, 24.8), (25, 8, 28.3), (50, 14, 53.8)],
)
def test_din_keyways(bore, width, over):
    wheel = make("16B", 25, bore=bore, keyway=True)
    assert (values(wheel)["b_key"], values(wheel)["d_key"]) == pytest.approx((width, over))
    _, low, _, high = bore_of(wheel).bounds
    assert high - low == pytest.approx(over, abs=0.001)
    assert bore_of(wheel).intersection(shapely.box(-99, high - 0.1, 99, high)).area == pytest.approx(
        0.1 * width
    )


@pytest.mark.parametrize(
    ("bore", "width", "over"),
    [("3/4in", 0.1875, 0.837), ("7/8in", 0.1875, 0.964), ('1-1/4"', 0.25, 1.367), (25.4, 0.25, 1.114)],
)
def test_ansi_keyways(bore, width, over):
    """The sizes over the keyway are the T values of ANSI B17.1's depth control table."""
    found = values(make("80", 25, bore=bore, keyway=True))
    assert (found["b_key"] / INCH, found["d_key"] / INCH) == pytest.approx((width, over), abs=0.0006)


def test_given_keyways():
    assert values(make("08B", 19, bore=20, keyway_width=5))["d_key"] == pytest.approx(22.3)
    assert values(make("08B", 19, bore=20, keyway_width=7, keyway_depth=2))["d_key"] == 22
    assert values(make("08B", 19, bore="3/4in", keyway="din"))["b_key"] == 6


@pytest.mark.parametrize(("fit", "upper"), [("H7", 0.021), ("h8", 0.033)])
def test_bore_fits(fit, upper):
    assert make("08B", 19, bore=20, bore_fit=fit).dimensions["bore"].deviations == (0, upper)


@pytest.mark.parametrize(
    ("fields", "area"),
    [
        ({"bore_shape": "hex"}, math.sqrt(3) / 2 * 400),
        ({"bore_shape": "square"}, 400),
        ({"bore_shape": "D", "bore_flat": 15}, 100 * (2 * math.pi / 3 + math.sqrt(3) / 4)),
    ],
)
def test_bore_shapes(fields, area):
    bore = bore_of(make("08B", 19, bore=20, **fields))
    assert bore.area == pytest.approx(area, rel=1e-4)
    assert bore.bounds[3] == pytest.approx(fields.get("bore_flat", 20) - 10)


def test_mass_and_inertia_of_a_hub_follow_the_tubes_formulas():
    short, long = (
        values(make("08B", 19, bore=20, hub_diameter=50, hub_length=length)) for length in (28, 38)
    )
    mass = 7850e-9 * math.pi * (25**2 - 10**2) * 10
    assert long["mass"] - short["mass"] == pytest.approx(mass)
    assert long["inertia"] - short["inertia"] == pytest.approx(mass * (25**2 + 10**2) / 2)


def test_materials():
    steel = values(make("08B", 19))["mass"]
    assert values(make("08B", 19, material="Aluminum"))["mass"] == pytest.approx(steel * 2700 / 7850)
    assert values(make("08B", 19, material="oak", density="0.785 g/cm3"))["mass"] == pytest.approx(steel / 10)
    unknown = make("08B", 19, material="oak")
    assert "mass" not in unknown.dimensions
    assert "`density`" in unknown.notes[0]


@pytest.mark.parametrize("chain", ["05B", "08B", "08B-2", "80", "32B-3"])
@pytest.mark.parametrize("teeth", [38, 57, 114])
def test_automatic_sizes_pass_their_checks(chain, teeth):
    bore = round(make(chain, teeth).pitch_diameter / 8)
    plain = make(chain, teeth, bore=bore, keyway="din", hub="B", set_screws=2)
    light = make(**plain.spec, lightening="auto")
    assert failed_ids(light) == []
    assert values(light)["mass"] < 0.9 * values(plain)["mass"]


def test_a_stack_of_plates_adds_up_to_the_wheel():
    wheel = make("08B-2", 19, bore=20, hub_diameter=50, hub_length=40)
    assert (
        "2 plates 7.05 mm thick, 1 spacer Ø59.38 mm × 6.87 mm, 1 collar Ø50 mm × 19.03 mm" in wheel.notes[0]
    )


@pytest.mark.parametrize(
    ("field", "fields"),
    [
        ("keyway", {"keyway": True}),
        ("keyway", {"bore": 4, "keyway": True}),
        ("keyway", {"bore": 127, "keyway": True}),
        ("keyway", {"bore": 20, "bore_shape": "hex", "keyway": True}),
        ("keyway_width", {"bore": 20, "keyway_width": 19}),
        ("keyway_depth", {"bore": 20, "keyway_width": 7}),
        ("bore_flat", {"bore": 20, "bore_shape": "D"}),
        ("bore_flat", {"bore": 20, "bore_flat": 18}),
        ("hub_length", {"hub_diameter": 40, "hub_length": 7}),
        ("hub_diameter", {"hub": "A", "hub_diameter": 40}),
        ("hub_diameter", {"hub": "B"}),
        ("shroud_diameter", {"shroud_diameter": 40}),
        ("fillet", {"fillet": 1}),
        ("fillet", {"strands": 2, "fillet": 4}),
        ("chamfer", {"bore": 20, "hub": "B", "chamfer": 9}),
        ("set_screws", {"bore": 20, "set_screws": 1}),
        ("set_screw_size", {"bore": 20, "hub": "B", "set_screw_size": "M7"}),
        ("set_screw_size", {"bore": 20, "hub": "B", "set_screw_size": "M20"}),
        ("bolt_circle", {"bolt_circle": 40}),
        ("bolt_diameter", {"bolts": 4, "bolt_circle": 40}),
        ("lightening", {"bore": 40, "lightening": "auto"}),
        ("kerf", {"kerf": 9}),
        ("root_allowance", {"root_allowance": 2}),
        ("tip_diameter", {"tip_diameter": 70}),
        ("gap", {"standard": "ansi", "gap": "max"}),
        ("double_cut", {"double_cut": True}),
        ("pitch", {"pitch": 13}),
        ("dxf_tolerance", {"dxf_tolerance": 0.1}),
    ],
)
def test_contradictions_name_their_field(field, fields):
    with pytest.raises(InputError) as error:
        make("08B", 19, **fields)
    assert error.value.field == field


@pytest.mark.parametrize(
    ("bore", "key"), [("1.188in", 0.25), ("0.563in", 0.125), ("1.251in", 0.25), ("1.438in", 0.375)]
)
def test_a_bore_in_decimal_inches_gets_an_inch_key(bore, key):
    assert values(make("60", 21, bore=bore, keyway=True))["b_key"] == pytest.approx(key * 25.4)


def test_inch_users_get_inch_advice():
    assert (
        '`bore = "0.875in"`'
        in check_by_id(make("40", 12, bore="1in", hub="B", keyway=True), "bore_wall.hub").remedy
    )
    assert "0.75in" in check_by_id(make("40", 17, bore=0.75), "bore_plausible").remedy


def test_the_sheet_is_compared_with_the_tooth():
    assert check_by_id(make("08B", 19, sheet_thickness=10), "sheet_thickness").status == "warn"
    assert "2 plates 6 mm thick, 1 spacer Ø59.38 mm × 7.92 mm" in " ".join(
        make("08B-2", 19, sheet_thickness=6).notes
    )


@pytest.mark.parametrize(
    ("chain", "fields", "field"),
    [
        ("08B", {"head": "involute", "tip_diameter": 60}, "tip_diameter"),
        ("08B", {"bore": 20, "keyway": "none", "keyway_width": 6}, "keyway_width"),
        ("08B", {"bore": 20, "hub": "B", "set_screws": 0, "set_screw_size": "M6"}, "set_screw_size"),
        ("08B-2", {"strand_pitch": 8}, "strand_pitch"),
    ],
)
def test_what_cannot_be_meant_is_refused(chain, fields, field):
    with pytest.raises(InputError) as refusal:
        make(chain, 19, **fields)
    assert refusal.value.field == field
