"""A part that passes can be put on its shaft, and stays there."""

import math

import numpy as np
import pytest
import shapely

from sprocketgen import InputError, make
from sprocketgen.export.catalogue.summary import descriptions
from tests.pdf_support import clashes, pdf_text
from tests.support import dxf_polygon, faults, read_step, values

# From DIN 472: a seat's groove diameter, the ring's thickness, and the groove's width.
DIN_472 = {22: (23, 1.0, 1.1), 40: (42.5, 1.75, 1.85), 72: (75, 2.5, 2.65)}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fields", "seat", "width", "faces"),
    [
        ({"bearing": "6203", "circlips": 2}, 40, 12, (-6, 6)),
        ({"bearing": "608", "circlips": 1}, 22, 7, (3.5,)),
        ({"bearing": "6306", "circlips": 2, "bearings": 2}, 72, 38, (-19, 19)),
    ],
)
def test_a_circlip_from_the_table_fits_the_written_solid(tmp_path, fields, seat, width, faces):
    import cadquery

    def disc(diameter, low, high):
        return cadquery.Solid.makeCylinder(diameter / 2, high - low, (0, 0, low))

    idler = make("10B", 23, **fields)
    paths = idler.write(tmp_path, "step,pdf")
    solid, (groove, thickness, groove_width) = read_step(paths["step"]), DIN_472[seat]

    def overlap(shape):
        return solid.intersect(shape).Volume()

    assert faults(idler) == {} and overlap(disc(seat, -width / 2, width / 2)) < 1e-6
    for face in faces:
        low, high = sorted((face, face + math.copysign(thickness, face)))
        assert overlap(disc(groove, low, high)) < 1e-6 < overlap(disc(groove + 0.1, low, high))
        # It is held: a little beyond the groove's play, it meets the wall.
        shift = math.copysign(groove_width - thickness + 0.05, face)
        assert overlap(disc(groove, low + shift, high + shift)) > 0.1
    if len(faces) == 1:
        assert overlap(disc(seat, -width / 2 - 0.1, 0)) > 1
    assert f"DIN 472 {seat} × {thickness:g}" in pdf_text(paths["pdf"]) and clashes(paths["pdf"]) == []


@pytest.mark.parametrize(("length", "expected"), [(24.4, {}), (24.2, {"circlip_margin": "warn"})])
def test_the_metal_beyond_a_circlip(length, expected):
    """12 of bearing, and on each side 1.85 of groove, 3.8 of margin and 0.5 of chamfer make 24.3."""
    assert faults(make("08B", 18, bearing="6203", circlips=2, hub_length=length)) == expected


@pytest.mark.parametrize(
    ("fields", "at_fault"),
    [
        ({"bore": 20, "circlips": 2}, "circlips"),
        ({"bearing": "R8", "circlips": 2}, "circlips"),
        ({"bearing": "6203", "circlips": 1, "bearings": 2}, "circlips"),
        ({"bearing": "6203", "circlips": 2, "bearing_shoulder": 35}, "circlips"),
        ({"bearing": "6203", "circlips": 2, "hub_length": 15}, "hub_length"),
        ({"bearing": "17x40x12", "bearing_shoulder": "auto"}, "bearing_corner"),
        ({"spline": "6x23x26", "spline_play": 0.05}, "spline_play"),
        ({"spline": "N25x1.25x18", "spline_play": 0.5}, "spline_play"),
    ],
)
def test_what_cannot_be_made_is_refused(fields, at_fault):
    with pytest.raises(InputError) as caught:
        make("08B", 25, **fields)
    assert caught.value.field == at_fault


@pytest.mark.parametrize(
    ("fields", "warns"),
    [
        ({"material": "POM"}, True),
        ({"material": "6061", "bearing_shoulder": "auto"}, True),
        ({"material": "PETG", "circlips": 2}, False),
        ({"material": "6061", "circlips": 1}, False),
        ({"material": "POM", "bearings": 2, "bearing_shoulder": "auto"}, False),
        ({"material": "steel"}, False),
    ],
)
def test_a_bearing_in_a_soft_material_must_be_retained(fields, warns):
    assert faults(make("08B", 18, bearing="6203", **fields)) == (
        {"bearing_retained": "warn"} if warns else {}
    )


def test_a_shoulder_reaches_beyond_the_bearings_corner():
    """The ring of a 6212 is Ø110, with corners of 1.5. Twice that and 0.4 leave a bore of 103.2."""

    def found(shoulder, bearing="6212", **fields):
        return faults(make("16B", 25, bearing=bearing, bearing_shoulder=shoulder, **fields))

    assert [found(shoulder) for shoulder in ("auto", 103.1, 103.3, 109)] == [
        {},
        {},
        *[{"bearing_shoulder": "warn"}] * 2,
    ]
    assert found(102, "60x110x22") == {"bearing_shoulder": "not checked"}
    assert found(102, "60x110x22", bearing_corner=1.5) == {}
    (fault,) = (
        check for check in make("16B", 25, bearing="6212", bearing_shoulder=109).checks if check.fixes
    )
    with pytest.raises(InputError) as caught:
        make("16B", 25, bearing="6212", bearing_shoulder=109.8)
    assert [found(source.fixes[0]["bearing_shoulder"]) for source in (fault, caught.value)] == [{}, {}]


@pytest.mark.slow
def test_a_taper_lock_is_incomplete_without_its_holes(tmp_path):
    plain = make("08B-1", 25, bush=1610, bore=25)
    assert (plain.sheet()["status"], faults(plain)) == ("incomplete", {"bush_screws": "not checked"})
    assert "asin" in next(check.remedy for check in plain.checks if check.id == "bush_screws")
    measured = make("08B-1", 25, bush=1610, bore=25, bush_holes="0 170 85")
    assert faults(measured) == {}
    for sprocket in (plain, measured):
        text = pdf_text(sprocket.write(tmp_path, "pdf")["pdf"])
        assert "3/8-16 UNC or 3/8-16 BSW" in text and text.index("Drill the screw holes") < text.index(
            "taper last"
        )
    # The holes of Ø9.525 lie on Ø53.97.
    assert values(plain)["d_bush_pilot"] < 53.97 - 9.525
    assert "1/2-13 UNC or 1/2-12 BSW" in pdf_text(make("16B", 25, bush=2517).write(tmp_path, "pdf")["pdf"])


@pytest.mark.slow
def test_an_involute_spline_has_the_limits_of_its_class(tmp_path):
    """N120×3×38×9H has actual space widths of 6.305 to 6.361, and an effective one of at least 6.271."""
    assert faults(make("24B", 25, spline="N120x3x38")) == {"spline_play": "warn"}
    sprocket = make("24B", 25, spline="N120x3x38", spline_play=0.062)
    space, gauge, pin = (sprocket.dimensions[symbol] for symbol in ("e_spline", "M_spline", "d_spline_pin"))
    assert faults(sprocket) == {} and (space.minimum, space.maximum) == pytest.approx(
        (6.305, 6.361), abs=0.001
    )
    bore = shapely.Polygon(dxf_polygon(sprocket.write(tmp_path, "dxf")["dxf"]).interiors[0])
    # On Ø116, by the involute from the base circle of 114 cos 30°.
    angle, thirty = math.acos(114 * math.cos(math.pi / 6) / 116), math.pi / 6
    expected = 116 * (6.333 / 114 + math.tan(thirty) - thirty - math.tan(angle) + angle)
    assert bore.intersection(shapely.Point(0, 0).buffer(58, 2000).exterior).length / 38 == pytest.approx(
        expected, abs=0.004
    )
    heights = np.arange(55, 59, 0.0005)
    is_free = shapely.distance(bore.exterior, shapely.points(0 * heights, heights)) >= pin.value / 2
    assert 2 * heights[is_free].max() - pin.value == pytest.approx(gauge.value, abs=0.01)
    assert gauge.minimum < gauge.value - 0.03 and gauge.maximum > gauge.value + 0.03


@pytest.mark.slow
@pytest.mark.parametrize(
    ("fields", "closes"),
    [
        ({"spline": "6x23x26"}, False),
        ({"spline": "N25x1.25x18", "spline_play": 0.04}, False),
        ({"bore": 25}, True),
        ({"bore": 25, "keyway": True}, True),
        ({"bore": 25, "bore_shape": "square"}, True),
        ({"bore": 25, "bore_shape": "hex"}, True),
    ],
)
def test_the_halves_of_a_split_plate_close_round_the_shaft_or_say_so(tmp_path, fields, closes):
    plate = make("08B-1", 40, split=True, bolt_pattern="4x80x8", **fields)
    assert ("split_closes" not in faults(plate)) == closes
    assert ("slide them on" not in pdf_text(plate.write(tmp_path, "pdf")["pdf"])) == closes


def test_a_sprocket_without_a_bore_is_called_a_blank(tmp_path):
    blank = make("08B", 19)
    assert blank.sheet()["verdict"] == "pass. It is a blank, with no bore."
    assert "Sprocket blank for" in pdf_text(blank.write(tmp_path, "pdf")["pdf"])
    for fields in ({"bore": 20}, {"bolt_pattern": "4x40x8"}):
        assert make("08B", 19, **fields).sheet()["verdict"] == "pass."


@pytest.mark.slow
def test_a_grooved_hub_may_be_wider_than_the_root(tmp_path):
    """As makers stock it. The root is Ø25.27."""
    pinion = make("40", 8, bore=12, hub_diameter=26, hub_groove=True)
    solid = read_step(pinion.write(tmp_path, "step")["step"])
    assert faults(pinion) == {} and solid.Volume() == pytest.approx(values(pinion)["volume"], rel=2e-4)
    assert not make("40", 8, bore=12, hub_diameter=26).ok


def test_a_grooved_hub_must_clear_the_ends_of_the_pins():
    """The pitch diameter is 33.19 and the pins 3.98, so their ends come in to Ø28.41."""
    found = [faults(make("40", 8, bore=12, hub_diameter=hub, hub_groove=True)) for hub in (28.2, 28.5)]
    assert found == [{}, {"pin_clearance": "fail"}]
    wide = make("40", 8, bore=12, hub_diameter=32, hub_groove_width=12, hub_length=30)
    assert faults(wide) == {"pin_clearance": "not checked"}


@pytest.mark.parametrize("chain", ["420", "428", "520", "525", "530"])
def test_an_ordinary_hubbed_motorcycle_sprocket_gets_a_verdict(chain):
    assert faults(make(chain, 15, bore=20, keyway=True, hub="B", set_screws=2)) == {}


def test_small_motorcycle_sprockets_that_are_sold():
    assert make("520", 11, bore="1in", keyway=True, hub="B", set_screws=2).sheet()["status"] == "warn"
    assert faults(make("520", 13, spline="6x21x25", bolt_pattern="2x37x7")) == {}


def test_the_american_kart_pattern_is_marked_unconfirmed():
    circle = make("35", 72, bolt_pattern="kart-5.25").dimensions["pcd_bolt"]
    assert (circle.value, circle.confirmed) == (pytest.approx(5.25 * 25.4), False)
    assert values(make("35", 72, bolt_pattern="kart"))["pcd_bolt"] == 132


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"bush_holes": "0 151 90"}, {}),
        ({"bush_holes": "0 149 90"}, {"bush_spacing": "warn"}),
        ({"bush_holes": "0 90 180"}, {"bush_spacing": "warn"}),
        # The hub is 25.4 long, and the screws 15.9.
        ({"bush_holes": "90 270 0", "bush_hole_depth": 24.3}, {}),
        ({"bush_holes": "90 270 0", "bush_hole_depth": 24.5}, {"bush_hole_depth": "warn"}),
        ({"bush_holes": "90 270 0", "bush_hole_depth": 8}, {}),
        ({"bush_holes": "90 270 0", "bush_hole_depth": 7.8}, {"bush_hole_depth": "warn"}),
    ],
)
def test_a_bushs_holes_must_clamp_and_jack_it(fields, expected):
    assert faults(make("10B", 23, bush="1610", bore=30, **fields)) == expected


@pytest.mark.parametrize(("side", "way"), [("front", " anticlockwise"), ("back", " clockwise")])
def test_a_bush_at_the_back_is_measured_the_other_way_round(side, way):
    checks = make("10B", 23, bush="1610", bush_side=side).checks
    assert way in next(check.remedy for check in checks if check.id == "bush_screws")


def test_an_unknown_material_may_be_one_that_lets_a_bearing_go():
    def found(**fields):
        return faults(make("10B", 19, bearing="6203", **fields))

    assert found(material="UHMW-PE") == found(material="Ertalon", density=1140)
    assert found(material="UHMW-PE") == {"bearing_retained": "warn"}
    assert found(material="UHMW-PE", circlips=2) == found(material="EN24", density=7850) == {}


@pytest.mark.parametrize(
    ("fields", "mount"),
    [
        ({}, "no bore (a blank)"),
        ({"bolt_pattern": "kart-5.25"}, "round H7"),
        ({"bearing": "6203", "circlips": 2}, "bearing 6203 for a shaft of 17 mm, 2 circlips, hub"),
    ],
)
def test_a_catalogue_says_how_a_part_is_mounted(fields, mount):
    assert descriptions(make("35", 60, **fields)._design.part)["mount"] == mount
