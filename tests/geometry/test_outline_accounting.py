"""DXF files by the format's reference. Each loop is used, reported or asked about."""

import cmath
import math
import random
from itertools import pairwise

import ezdxf
import numpy as np
import pytest
import shapely
from ezdxf.math import BSpline

from sprocketgen import InputError, load, make
from sprocketgen.geometry.outlines.rule import Outline
from tests.geometry.test_outline_reading import SLOT_AREA, area, loose_slot, saved
from tests.support import faults
from tests.teeth.test_plate_outline import cam_plate, drawn

SQUARE = [(-10, -10), (10, -10), (10, 10), (-10, 10)]
WARNING = {"unused_input.bore_outline": "warn"}
# As OpenSCAD and OpenJSCAD write them: a polyline of R13 in a file with an older header, or with none.
MINIMAL = (
    "0 SECTION 2 ENTITIES 0 LWPOLYLINE {}8 0 90 4 70 1 10 -10 20 -10 10 10 20 -10 10 10,0 20 10 10 -10 20 10"
)
OLD_HEADER = "0 SECTION 2 HEADER 9 $ACADVER 1 AC1006 0 ENDSEC "


def square(space, **attributes):
    return space.add_lwpolyline(SQUARE, close=True, dxfattribs=attributes)


def box(space, left, low, right, high):
    space.add_lwpolyline([(left, low), (right, low), (right, high), (left, high)], close=True)


def sprocket(tmp_path, draw, **fields):
    return make("08B-1", 39, bore_outline=saved(tmp_path, draw), **fields)


def bore_of(made):
    return shapely.Polygon(made.polygon.interiors[0])


def tilted(space):
    square(space, extrusion=(0, -0.5, math.sqrt(0.75)))


def upright(space):
    space.add_polyline3d([(x, 5, y) for x, y in SQUARE], close=True)


def flat_block(space):
    square(space.doc.blocks.new("hub"))
    # ezdxf would put a scale of zero right.
    space.add_blockref("hub", (0, 0)).dxf.__dict__["zscale"] = 0.0


def stretched_block(space):
    space.doc.blocks.new("inner", base_point=(3, 4)).add_lwpolyline(
        [(3, 4), (8, 4), (8, 14), (3, 14)], close=True
    )
    space.doc.blocks.new("outer").add_blockref("inner", (1, 1), dxfattribs={"xscale": 4, "yscale": -2})
    space.add_blockref("outer", (7, 7), dxfattribs={"rotation": 90})


def spline_fit_polyline(space):
    polyline = space.add_polyline2d(
        [(-30, -30), (30, -30), (0, 40), *SQUARE], close=True, dxfattribs={"flags": 4}
    )
    for at, vertex in enumerate(polyline.vertices):
        vertex.dxf.flags = 16 if at < 3 else 8


def partly_doubled(space):
    square(space)
    space.add_line((-1, 10), (10, 10))
    space.add_line((-10, -3), (-10, 3))


def solid_with_a_dashed_name(space):
    space.doc.linetypes.add("ISO_SOLID_DOT", [0.0])
    square(space, linetype="ISO_SOLID_DOT")


def straight_beziers(space):
    """As Illustrator writes a path: handles on their anchors, and a last span of no length."""
    corners = [*SQUARE, SQUARE[0], SQUARE[0]]
    points = [corners[0], *(each for a, b in pairwise(corners) for each in (a, b, b))]
    space.add_open_spline(points, knots=[0, *(knot for knot in range(6) for _ in range(3)), 5])


def loose_beziers(space):
    """As Inkscape writes a path: a spline for each segment."""
    for start, end in zip(SQUARE, [*SQUARE[1:], SQUARE[0]], strict=True):
        space.add_open_spline(np.linspace(start, end, 4).tolist())


def hatched(space):
    square(space)
    space.add_hatch().paths.add_polyline_path(SQUARE)


def with_axes(space):
    square(space)
    space.add_line((-15, 0), (15, 0))
    space.add_line((10, 10), (-8, -8))
    space.add_line((0, -15), (0, 15), dxfattribs={"linetype": "CENTER"})


@pytest.mark.parametrize(
    "draw",
    [
        *(tilted, upright, flat_block, stretched_block, spline_fit_polyline, partly_doubled),
        *(solid_with_a_dashed_name, straight_beziers, loose_beziers, hatched, with_axes),
    ],
)
def test_one_square_however_it_is_drawn(tmp_path, draw):
    made = sprocket(tmp_path, draw)
    assert bore_of(made).symmetric_difference(shapely.Polygon(SQUARE)).area < 1e-3
    assert faults(made) == {}


@pytest.mark.parametrize(
    "text", [MINIMAL.format(""), OLD_HEADER + MINIMAL.format("100 AcDbEntity 100 AcDbPolyline ")]
)
@pytest.mark.parametrize(("line_end", "encoding"), [("\n", "ascii"), ("\r", "utf-8-sig"), ("\r\n", "utf-16")])
def test_minimal_files(tmp_path, text, line_end, encoding):
    (path := tmp_path / "a.dxf").write_bytes(line_end.join(f"{text} 0 ENDSEC 0 EOF".split()).encode(encoding))
    assert area(Outline().parse(path)) == pytest.approx(400)
    path.write_text("\n".join(text.split()))
    with pytest.raises(ValueError, match="is incomplete"):
        Outline().parse(path)


@pytest.mark.parametrize(("code", "size"), [(9, 0.0254), (14, 100), (13, 0.001), (1, 25.4)])
def test_units_by_their_codes(tmp_path, code, size):
    path = saved(tmp_path, lambda space: space.add_circle((0, 0), 10 / size), units=code)
    assert Outline().parse(path).contours[0].as_circle.radius == pytest.approx(10)


@pytest.mark.parametrize(
    ("inner", "outer", "is_edge"),
    [
        ({}, {"layer": "off"}, False),
        ({"layer": "plain"}, {"layer": "off"}, True),
        ({"layer": "plain"}, {"layer": "frozen"}, False),
        ({}, {"layer": "AXES"}, False),
        ({"linetype": "BYBLOCK"}, {"linetype": "Strich"}, False),
        ({"linetype": "BYBLOCK", "layer": "axes"}, {}, True),
        ({"layer": "plain"}, {"linetype": "Strich"}, True),
    ],
)
def test_a_blocks_entities_inherit_from_its_insert(tmp_path, inner, outer, is_edge):
    def draw(space):
        document = space.doc
        document.linetypes.add("Strich", [3.0, 2.0, -1.0])
        document.layers.add("off").off()
        document.layers.add("frozen").freeze()
        document.layers.add("axes", linetype="Strich")
        document.blocks.new("b").add_circle((0, 0), 3, dxfattribs=inner)
        space.add_blockref("b", (0, 0), dxfattribs=outer)
        square(space)

    assert len(Outline().parse(saved(tmp_path, draw)).contours) == 1 + is_edge


def test_an_array_of_blocks_and_its_limit(tmp_path):
    def draw(space, count=3):
        space.doc.blocks.new("b").add_circle((0, 0), 2)
        space.add_blockref("b", (0, 0), dxfattribs={"xscale": 2}).grid((count, count), (10, 20))

    contours = Outline().parse(saved(tmp_path, draw)).contours
    assert shapely.total_bounds([each.polygon() for each in contours]) == pytest.approx(
        [-4, -2, 44, 22], abs=0.003
    )
    with pytest.raises(ValueError, match="limit of 50,000 points"):
        Outline().parse(saved(tmp_path, lambda space: draw(space, 30_000)))


def test_a_closed_spline_through_points_is_closed_smoothly(tmp_path):
    def draw(space):
        points = [cmath.rect(12, math.tau * at / 24) for at in range(24)]
        space.add_spline([(each.real, each.imag) for each in points]).closed = True

    (contour,) = Outline().parse(saved(tmp_path, draw)).contours
    assert np.abs(contour.points()) == pytest.approx(12, abs=0.0025)


def test_a_long_spline_stays_within_the_tolerance(tmp_path):
    turns = np.linspace(0, math.tau, 3000)
    points = (20 + 2 * np.sin(12 * turns)) * np.exp(1j * turns)
    control = [(each.real, each.imag) for each in points]
    (contour,) = Outline().parse(saved(tmp_path, lambda space: space.add_open_spline(control))).contours
    true = shapely.points([each.xyz[:2] for each in BSpline(control).approximate(1777)])
    assert shapely.distance(contour.polygon(1e-4).exterior, true).max() < 0.0021


def frame_with_side_view(space):
    loose_slot(space)
    box(space, -100, -100, 200, 110)
    box(space, 30, -5, 70, 15)


def frame_with_title_block(space):
    loose_slot(space)
    box(space, -100, -120, 110, 177)
    box(space, 20, -120, 110, -90)


@pytest.mark.parametrize(("draw", "number"), [(frame_with_side_view, 3), (frame_with_title_block, 1)])
def test_a_drawing_with_other_views_asks_which_loop(tmp_path, draw, number):
    with pytest.raises(InputError, match=rf"{number} is 20 × 10 mm at \(5, 5\).*bore_loop"):
        sprocket(tmp_path, draw)
    assert bore_of(sprocket(tmp_path, draw, bore_loop=number)).area == pytest.approx(SLOT_AREA, abs=0.02)


def test_a_stored_sheet_keeps_the_loop_that_it_was_made_with(tmp_path):
    stored = Outline().parse(saved(tmp_path, frame_with_side_view))
    (path := tmp_path / "a.toml").write_text(f'chain = "08B"\nteeth = 39\nbore_outline = "{stored}"')
    assert (bore_of(load(path)).area, faults(load(path))) == (pytest.approx(800), WARNING)


def ring_with_bolts(space):
    space.add_circle((0, 0), 81)
    space.add_circle((0, 0), 48)
    for centre in (cmath.rect(58, math.tau * at / 3) for at in range(3)):
        space.add_circle((centre.real, centre.imag), 5)


def test_dropped_bolt_holes_are_given_as_a_pattern_that_cuts_them(tmp_path):
    made = sprocket(tmp_path, ring_with_bolts)
    assert faults(made) == WARNING and "3x116x10@30" in made.sheet()["verdict"]
    mended = sprocket(tmp_path, ring_with_bolts, bolt_pattern="3x116x10@30", bore_loop=2)
    assert "unused_input.bore_outline" not in faults(mended)
    assert not mended.polygon.contains(shapely.Point(58, 0))


def random_loop(chance, space, attributes):
    centre = cmath.rect(chance.choice([0, 0, 3, 10, 30, 60, 150]), chance.uniform(0, math.tau))
    radius, at = chance.choice([1, 4, 12, 40, 85, 120]), (centre.real, centre.imag)
    corners = [centre + cmath.rect(radius, math.tau * each / 5) for each in range(5)]
    points = [(each.real, each.imag) for each in corners]
    kind = chance.randrange(7)
    if kind == 0:
        space.add_circle(at, radius, dxfattribs=attributes)
    elif kind == 1:
        space.add_lwpolyline(points, close=True, dxfattribs=attributes)
    elif kind == 2:
        space.add_spline(points, dxfattribs=attributes).closed = True
    elif kind == 3:
        space.add_ellipse(at, (radius, 0), 0.6, dxfattribs=attributes)
    elif kind == 4:
        space.add_hatch().paths.add_polyline_path(points)
    elif kind == 5:
        space.add_3dface(points[:4])
    else:
        space.doc.blocks.new("added").add_circle((0, 0), radius)
        space.add_blockref("added", at, dxfattribs=attributes)


def lines(*ends, **attributes):
    return lambda space: [space.add_line(*each, dxfattribs=attributes) for each in ends]


def hatch_of(add_edges):
    return lambda space: add_edges(space.add_hatch().paths.add_edge_path())


KEYWAY = [(-3, 9.54), (-3, 13), (3, 13), (3, 9.54)]


@pytest.mark.parametrize(
    ("add", "warns"),
    [
        (lines(*pairwise(KEYWAY), linetype="DASHED"), True),
        (lines(((-6, 8), (6, 8)), linetype="HIDDEN"), True),
        (lines(((0, -2), (0, 90))), True),
        (lambda space: space.add_solid([KEYWAY[at] for at in (0, 1, 3, 2)]), True),
        (
            lambda space: space.add_hatch().paths.add_polyline_path([(10, 0), (0, 10), (-10, 0), (0, -10)]),
            True,
        ),
        (hatch_of(lambda path: path.add_arc((0, 0), 10)), False),
        (hatch_of(lambda path: path.add_ellipse((0, 0), (10, 0), 1)), False),
        (lines(((-1, 0), (1, 0)), ((2, 0), (12, 0)), ((-2, 0), (-12, 0))), False),
        (lines(((-32, 0), (32, 0)), ((20, 0), (29, 0))), False),
        (lines(((-10, 0), (10, 0)), ((0, -10), (0, 10))), False),
        (lambda space: space.add_solid([(12, 0), (15, 1), (15, -1)]), False),
    ],
)
def test_what_is_drawn_on_a_round_bore(tmp_path, add, warns):
    made = sprocket(tmp_path, lambda space: (space.add_circle((0, 0), 10), add(space)))
    assert faults(made) == (WARNING if warns else {})


def test_the_outlines_file_is_never_replaced_by_the_part(tmp_path):
    with pytest.raises(InputError, match="would replace"):
        sprocket(tmp_path, square, name="a").write(tmp_path, "dxf")


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(120))
def test_an_added_loop_never_passes_in_silence(tmp_path, seed):
    chance = random.Random(seed)

    def draw(space):
        chance.choice([square, loose_slot, lambda space: space.add_circle((0, 0), 11)])(space)
        random_loop(chance, space, chance.choice([{}, {}, {"linetype": "DASHED"}, {"layer": "other"}]))

    try:
        made = sprocket(tmp_path, draw)
    except InputError as error:
        assert error.field == "bore_outline"
    else:
        assert WARNING.items() <= faults(made).items()


def test_a_plate_reports_what_it_is_taken_without(tmp_path):
    document = ezdxf.readfile(path := drawn(tmp_path, cam_plate()))
    document.modelspace().add_circle((40, 18.7), 0.2)
    document.save()
    assert faults(make("silent-6.35", 25, plate_outline=path))["unused_input.plate_outline"] == "warn"
