"""Splined, flatted and drawn bores and bearings' seats, against shafts that are modelled here."""

import cmath
import math

import cadquery as cq
import ezdxf
import numpy as np
import pytest
import shapely
from shapely import affinity

from sprocketgen import InputError, load, make
from sprocketgen.core import read_table
from sprocketgen.mounts.bores.splines import SplineFields
from sprocketgen.mounts.bores.straight_spline import straight_spline
from tests.support import ROOT, dxf_polygon, faults, read_step, serration, unremedied, values


def bore_of(sprocket):
    return shapely.Polygon(sprocket.polygon.interiors[0])


def disc(diameter, centre=(0, 0)):
    return shapely.Point(centre).buffer(diameter / 2, 512)


def straight_shaft(count, minor, major, width):
    spline = shapely.box(-width / 2, 0, width / 2, major).intersection(disc(major))
    turned = (affinity.rotate(spline, 360 * index / count, (0, 0)) for index in range(count))
    return shapely.union_all([disc(minor), *turned])


def involute_shaft(reference, module, count, more=0.0, steps=40):
    """W of DIN 5480, at its greatest thickness and `more`."""
    alpha, shift = math.radians(30), (reference / module - count - 1.1) / 2
    thickness, base = (
        module * (math.pi / 2 + 2 * shift * math.tan(alpha)) + more,
        module * count / 2 * math.cos(alpha),
    )
    radii = np.linspace(max(reference / 2 - 1.1 * module, base), reference / 2 - 0.1 * module, steps)
    pressure = np.arccos(base / radii)
    half = thickness / (module * count) + math.tan(alpha) - alpha - np.tan(pressure) + pressure
    if (root := reference / 2 - 1.1 * module) < base:
        radii, half = np.r_[root, radii], np.r_[half[0], half]
    tooth = 1j * np.r_[radii * np.exp(-1j * half), (radii * np.exp(1j * half))[::-1]]
    points = np.outer(np.exp(1j * math.tau * np.arange(count) / count), tooth).ravel()
    return shapely.Polygon(np.c_[points.real, points.imag])


@pytest.mark.slow
def test_a_straight_splined_shaft_fits_the_solid_and_one_a_tenth_larger_collides(tmp_path):
    solid = read_step(make("12B", 9, spline="6x23x26").write(tmp_path, "step")["step"])

    def overlap(minor, major, width):
        bars = [
            cq.Solid.makeBox(width, 60, 40, (-width / 2, -30, -20)).rotate((0, 0, 0), (0, 0, 1), a)
            for a in (0, 60, 120)
        ]
        inner, outer = (cq.Solid.makeCylinder(size / 2, 40, (0, 0, -20)) for size in (minor, major))
        return solid.intersect(inner.fuse(*bars).intersect(outer).clean()).Volume()

    assert overlap(23, 26, 6) < 1e-6
    assert min(overlap(23.1, 26, 6), overlap(23, 26.1, 6), overlap(23, 26, 6.1)) > 5


@pytest.mark.slow
def test_an_involute_shaft_fits_the_solid_and_one_a_tenth_thicker_collides(tmp_path):
    solid = read_step(make("12B", 9, spline="N20x2x8").write(tmp_path, "step")["step"])

    def overlap(more):
        corners = involute_shaft(20, 2, 8, more, steps=4).exterior.coords[:-1]
        return solid.intersect(cq.Workplane().polyline(corners).close().extrude(1).val()).Volume()

    assert overlap(0) < 1e-6 and overlap(0.1) > 0.3


@pytest.mark.slow
def test_every_straight_spline_is_its_shafts_section():
    for row in read_table(str(ROOT / "sprocketgen/mounts/bores/x"), "straight_splines.csv"):
        count, *sizes = (float(row[column]) for column in ("count", "minor", "major", "width"))
        bore = straight_spline(SplineFields.parse({"spline": f"{count:g}x{sizes[0]:g}x{sizes[1]:g}"})).polygon
        assert bore.symmetric_difference(straight_shaft(int(count), *sizes)).area < 0.001 * bore.length


@pytest.mark.slow
@pytest.mark.parametrize(
    "sizes", [(25, 1.25, 18), (120, 3, 38), (8, 1, 6), (30, 2, 14), (35, 2, 16), (40, 3, 12), (47, 0.8, 57)]
)
def test_involute_splines_hold_their_shafts_and_their_pins(tmp_path, sizes):
    sprocket = make("32B", 11, spline="N{}x{}x{}".format(*sizes))
    found, bore = (
        values(sprocket),
        shapely.Polygon(dxf_polygon(sprocket.write(tmp_path, "dxf")["dxf"]).interiors[0]),
    )
    assert involute_shaft(*sizes).difference(bore).area < 1e-6
    assert involute_shaft(*sizes, more=0.01).difference(bore).area > 0.003 * sizes[1] * sizes[2]
    assert (found["bore"], found["D_spline"]) == pytest.approx((sizes[0] - 2 * sizes[1], sizes[0]))
    pin, slant = found["d_spline_pin"], math.cos(math.pi / 2 / sizes[2]) if sizes[2] % 2 else 1
    centre = (found["M_spline"] + pin) / slant / 2
    assert bore.exterior.distance(shapely.Point(0, centre)) == pytest.approx(pin / 2, abs=0.0025)
    assert centre - pin / 2 < found["bore"] / 2


def test_a_spline_has_its_fits_and_flanks():
    sprocket = make("12B", 21, spline="ISO 14 6 × 23 × 26", hub="B")
    assert [sprocket.dimensions[symbol].deviations[1] for symbol in ("bore", "D_spline", "b_spline")] == [
        0.021,
        0.084,
        0.03,
    ]
    bore = sprocket._part.bore
    assert (sprocket.name, bore.spline.count, *bore.flank) == (
        "12B-1_z21_6x23x26",
        6,
        pytest.approx(0.9),
        12.25,
    )


def test_a_double_d_bore():
    sprocket = make("415", 11, bore=15, bore_shape="double-D", bore_flat=10)
    shaft = disc(15).intersection(shapely.box(-9, -5, 9, 5))
    assert bore_of(sprocket).symmetric_difference(shaft).area < 0.02 and faults(sprocket) == {}


@pytest.mark.parametrize(
    ("fields", "limits", "length"),
    [({}, (39.967, 39.992), 12), ({"bearing_fit": "M7", "bearings": 2}, (39.975, 40), 24)],
)
def test_a_bearing_has_its_fit_and_a_hub_as_wide(fields, limits, length):
    """The limits are SKF's for a housing of 30 to 50 mm."""
    sprocket = make("08B", 18, bearing="6203-2RS", **fields)
    seat = sprocket.dimensions["bore"]
    assert (seat.minimum, seat.maximum) == pytest.approx(limits)
    assert (values(sprocket)["l_hub"], faults(sprocket), sprocket.name) == (length, {}, "08B-1_z18_6203")


def test_a_bearing_lies_on_its_shoulder_under_the_teeth(tmp_path):
    solid = read_step(make("12B", 11, bearing=6203, bearing_shoulder=35.8).write(tmp_path, "step")["step"])

    def overlap(diameter, low):
        return solid.intersect(cq.Solid.makeCylinder(diameter / 2, 12, (0, 0, low))).Volume()

    assert overlap(40, -6) < 1e-6 and overlap(40.1, -6) > 50
    assert overlap(40, -6.1) == pytest.approx(0.1 * math.pi * (20**2 - 17.9**2))


@pytest.mark.parametrize(
    ("check", "status", "chain", "teeth", "fields"),
    [
        ("bearing_seat", "warn", "05B", 38, {"bearing": 6203, "hub": "A"}),
        ("plate_clearance.bearing", "fail", "40", 13, {"bearing": "17x42x12", "hub": "A"}),
        ("bore_wall.root", "fail", "08B", 12, {"bearing": 6203}),
        ("bore_wall.root", "fail", "08B", 9, {"spline": "6x26x30"}),
        ("bore_wall.hub", "fail", "08B", 19, {"spline": "N25x1.25x18", "hub_diameter": 26}),
        ("bore_wall.root", "fail", "08B", 9, {"bore_outline": serration(13, 12, 14.5)}),
        ("bore_centred", "warn", "08B", 19, {"bore_outline": "outline: 0,0 20,0 17,9 3,14"}),
    ],
)
def test_each_check_of_a_bore_can_fail(check, status, chain, teeth, fields):
    assert faults(unremedied(chain=chain, teeth=teeth, **fields))[check] == status


KEYED = disc(20).union(shapely.box(-3, 0, 3, 12.8)).simplify(0.002)


def drawn(folder, units, draw):
    document = ezdxf.new(units=units)
    draw(document.modelspace())
    document.saveas(folder / "shaft.dxf")
    return folder / "shaft.dxf"


def keyed_as_arc(layout):
    mouth = cmath.phase(complex(3, math.sqrt(91)))
    layout.add_arc((70, 40), 10, 180 - math.degrees(mouth), math.degrees(mouth))
    layout.add_lwpolyline([(73, 40 + math.sqrt(91)), (73, 52.8), (67, 52.8), (67, 40 + math.sqrt(91))])


def keyed_as_lines_in_inches(layout):
    layout.add_lwpolyline((np.array(KEYED.exterior.coords[:-1]) / 25.4 + 3).tolist(), close=True)


@pytest.mark.parametrize(("units", "draw"), [(4, keyed_as_arc), (1, keyed_as_lines_in_inches)])
def test_an_outline_is_centred_on_its_shaft_and_not_on_its_area(tmp_path, units, draw):
    sprocket = make("520", 14, bore_outline=drawn(tmp_path, units, draw))
    assert bore_of(sprocket).hausdorff_distance(KEYED) < 0.01 and faults(sprocket) == {}


def test_a_stored_sheet_does_not_need_the_outlines_file(tmp_path):
    lobes = [(10 + math.cos(3 * turn)) * cmath.rect(1, turn) + 500j for turn in np.linspace(0, math.tau, 49)]
    spline = ezdxf.math.closed_uniform_bspline([(corner.real, corner.imag) for corner in lobes[:-1]])
    path = drawn(tmp_path, 4, lambda layout: layout.add_spline().apply_construction_tool(spline))
    sprocket = make("520", 9, bore_outline=path, kerf=0.2)
    paths = sprocket.write(tmp_path / "out", "json,dxf")
    path.unlink()
    again = load(paths["json"]).write(tmp_path / "again", "dxf")
    assert again["dxf"].read_bytes() == paths["dxf"].read_bytes()
    assert bore_of(sprocket).centroid.coords[0] == pytest.approx((0, 0), abs=0.002)


def test_the_bore_is_found_in_a_whole_sprocket_and_asked_for_among_others(tmp_path):
    whole = make("520", 14, bore=20, keyway=True, bolts=2, bolt_circle=40, bolt_diameter=6)
    path = whole.write(tmp_path, "dxf")["dxf"]
    assert bore_of(make("520", 15, bore_outline=path)).hausdorff_distance(KEYED) < 0.01
    with pytest.raises(InputError, match="bore_loop"):
        make("520", 45, bore_outline=path)
    assert values(make("520", 45, bore_outline=path, bore_loop=3))["bore"] == pytest.approx(6)


def test_a_given_centre_and_a_kerf_over_very_short_edges(tmp_path):
    wavy = disc(20).difference(disc(6, (0, 11))).buffer(-0.05, 8).buffer(0.05, 8).simplify(0.0005)
    text = "outline: " + " ".join(f"{x:.6f},{y:.6f}" for x, y in wavy.exterior.coords[:-1])
    sprocket = make("520", 14, bore_outline=text, bore_centre="1 0", kerf=0.3)
    (cut,) = dxf_polygon(sprocket.write(tmp_path, "dxf")["dxf"]).interiors
    assert cut.hausdorff_distance(affinity.translate(wavy, -1).buffer(-0.15).exterior) < 0.005
