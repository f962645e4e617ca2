"""A link plate that is given as a DXF outline. The plates here are drawn with shapely, and are not ours."""

import math

import ezdxf
import numpy as np
import pytest
import shapely
from shapely import affinity

from sprocketgen import InputError, load, make, mesh, optimise
from sprocketgen.export.formats.cut_dxf import cut_dxf
from tests.support import PROFILES, values
from tests.teeth.silent_support import cut_polygon, seated, teeth_of

PITCH = 6.35


def cam_plate(angle=30.0, flank=2.45, inner=2.3, depth=3.9, crotch=0.9):
    """Straight flanks all the way up, round toes, a crotch of that radius, and a hollow back."""

    def half_plane(distance, degrees):
        plane = shapely.box(-40, -40, distance, 40)
        return affinity.translate(affinity.rotate(plane, degrees, (0, 0)), PITCH / 2)

    half = shapely.box(-0.5, -depth, 5.9, 2.6).intersection(half_plane(flank, -angle))
    right = half.intersection(half_plane(inner, 180 + angle).union(shapely.box(-9, 1.2, 9, 9)))
    plate = right.union(affinity.scale(right, -1, 1, origin=(0, 0))).difference(
        shapely.Point(0, 8.3).buffer(6)
    )
    return plate.buffer(-0.5, 8).buffer(0.5, 8).buffer(crotch, 8).buffer(-crotch, 8)


def drawn(
    folder, plate, factor=1, holes=(-0.5, 0.5), change=lambda points: points, closed=True, hole=None, bush=0
):
    """`factor` turns and scales it. `hole` is the shape of the right one, about its pin.

    `bush` is the radius of a second circle inside each round hole.
    """

    def placed(points):
        return [(point.real, point.imag) for point in change(np.asarray(points)) * factor + 40 + 17j]

    document = ezdxf.new(units=4)
    points = placed((shapely.get_coordinates(plate.exterior) @ [1, 1j])[:-1])
    document.modelspace().add_lwpolyline(points if closed else points[: len(points) // 2], close=closed)
    for side in (-1, 1) if hole else ():
        x, y = shapely.get_coordinates(hole.exterior)[:-1].T
        document.modelspace().add_lwpolyline(placed(side * (x + PITCH / 2) + 1j * y), close=True)
    for centre in [] if hole else placed([PITCH * offset + 0j for offset in holes]):
        document.modelspace().add_circle(centre, 1.2 * abs(factor))
        if bush:
            document.modelspace().add_circle(centre, bush)
    document.saveas(path := folder / "plate.dxf")
    return path


def with_flat(at, degrees=0):
    """Ø2.6, cut off `at` from its centre on the side of the other pin, and then turned."""
    hole = shapely.Point(0, 0).buffer(1.3, 12).intersection(shapely.box(-at, -2, 2, 2))
    return affinity.rotate(hole, degrees, (0, 0))


def faults(wheel):
    return {check.id: check.status for check in wheel.checks if check.status != "pass"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("shape", "factor", "teeth", "standard"),
    [({}, np.exp(2.5j), 19, None), ({"angle": 33, "depth": 3.6}, -1, 38, None), ({}, 25.4j, 23, "gost")],
)
def test_a_plate_in_any_pose_gets_a_wheel_that_seats_it(tmp_path, shape, factor, teeth, standard):
    plate = cam_plate(**shape)
    path = drawn(tmp_path, plate, factor)
    wheel = make("silent-6.35", teeth, plate_outline=path, standard=standard, backlash=0)
    sizes = values(wheel)
    assert faults(wheel) == {}
    expected = shape.get("angle", 30), 2.45, shape.get("depth", 3.9)
    assert (sizes["beta"], sizes["f"], sizes["b"]) == pytest.approx(expected, abs=0.011)
    assert sizes["e_fit"] < 0.01
    cut, link = cut_polygon(wheel, tmp_path), seated(plate, PITCH, teeth)
    assert not cut.intersects(link.buffer(-0.002))
    for side in (-1, 1):
        assert cut.distance(link.intersection(shapely.box(side * 3.2, 0, side * 9, 99))) < 0.002
    assert any("scaled" in note for note in wheel.notes) == (abs(factor) > 2)


@pytest.mark.slow
def test_our_own_plate_comes_back_with_its_sizes_and_its_gain(tmp_path):
    original = load(PROFILES / "silent-optimised.toml")
    plate = original._part.toothing.inputs.plate
    (path := tmp_path / "own.dxf").write_bytes(cut_dxf([plate.contour, *plate.holes], original._part.spec))
    wheel = make("silent-6.35", 25, plate_outline=path, reduction=0.2587, pressure_angle=30)
    path.unlink()
    assert faults(wheel) == {} and values(wheel)["e_fit"] < 0.002
    assert values(wheel)["s_z"] == pytest.approx(values(original)["s_z"], abs=0.002)
    assert mesh(make(**wheel.spec), positions=48).reduction > 85
    with pytest.raises(InputError, match=r"^inner_flank: "):
        optimise(wheel)


@pytest.mark.slow
def test_the_checks_see_what_the_fit_leaves_out(tmp_path):
    """A burr in the crotch is no part of our plate, but the tips must clear it."""
    plain = teeth_of("silent-6.35", 19, plate_outline=drawn(tmp_path, cam_plate()))
    top = plain.outline.reach - plain.link_distance
    burred = cam_plate().union(shapely.box(0.1, top - 0.3, 0.2, 1))
    path = drawn(tmp_path, burred)
    lowered = make("silent-6.35", 19, plate_outline=path)
    assert lowered.ok and lowered.tip_diameter < 2 * plain.outline.reach - 0.5
    forced = make("silent-6.35", 19, plate_outline=path, tip_diameter=round(2 * plain.outline.reach, 2))
    assert {"plate_seats", "interference"} <= set(faults(forced))


def test_the_tip_is_lowered_just_enough_for_the_plates_ears(tmp_path):
    """The flanks of this plate run on where ours curve round the pins, and so swing into a tall tooth."""
    path = drawn(tmp_path, cam_plate())

    def overlap(**fields):
        toothing = teeth_of("silent-6.35", 23, plate_outline=path, standard="ansi", **fields)
        pin = PITCH / 2, toothing.link_distance
        ahead = shapely.clip_by_rect(toothing.outline.polygon(1e-4), pin[0], pin[1] - 5, 9, pin[1] + 1)
        link = seated(cam_plate().intersection(shapely.box(3, -1.5, 9, 9)), PITCH, 23).buffer(-0.0035)
        swung = [affinity.rotate(link, -angle, pin) for angle in np.linspace(0, 360 / 23, 30)]
        return toothing.value("d_a"), shapely.intersects(ahead, swung).any()

    tip, touches = overlap()
    assert not touches and overlap(tip_diameter=tip + 0.03)[1]


@pytest.mark.slow
def test_a_mirrored_plate_with_unlike_ends_gets_the_same_wheel(tmp_path):
    plate = cam_plate().intersection(affinity.translate(cam_plate(), -0.1).union(shapely.box(-9, -9, 3, 9)))
    first, second = (
        make("silent-6.35", 21, plate_outline=drawn(tmp_path, plate, change=change))
        for change in (np.asarray, np.conjugate)
    )
    assert values(first) == pytest.approx(values(second), abs=0.01)
    assert faults(first) == {"plate_fit": "warn"} and any("either way" in note for note in first.notes)
    assert values(first)["e_fit"] == pytest.approx(0.1 * math.cos(math.pi / 6), abs=0.01)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("hole", "factor"),
    [
        (with_flat(1.05), 1),
        (with_flat(0.8, 70), 25.4j),
        (with_flat(1.24), 1),
        (shapely.box(-1, -1.2, 1, 1.2), 1),
    ],
)
def test_holes_that_are_not_round_neither_scale_nor_shift_the_plate(tmp_path, hole, factor):
    toothing = teeth_of("silent-6.35", 21, plate_outline=drawn(tmp_path, cam_plate(), factor, hole=hole))
    assert (toothing.value("f"), toothing.value("b")) == pytest.approx((2.45, 3.9), abs=0.002)
    assert not toothing.outline.polygon().intersects(seated(cam_plate(), PITCH, 21))


@pytest.mark.slow
def test_a_rocker_joints_hole_confirms_no_pin(tmp_path):
    def is_confirmed(**drawing):
        path = drawn(tmp_path, cam_plate(), **drawing)
        return teeth_of("silent-6.35", 21, plate_outline=path).chain.is_confirmed("pin")

    assert is_confirmed() and not is_confirmed(hole=with_flat(1.05))


@pytest.mark.slow
@pytest.mark.parametrize(("chain", "teeth", "extra"), [("PZ-1-12.7-26-22.5", 25, 0), ("SC408", 21, 0.08)])
def test_a_flush_inner_flank_leaves_the_standards_tip(tmp_path, chain, teeth, extra):
    plate = teeth_of(chain, teeth).inputs.plate.contour.polygon(1e-4)
    wheel = make(chain, teeth, plate_outline=drawn(tmp_path, plate, holes=(-1, 1)))
    assert faults(wheel) == {}
    assert wheel.tip_diameter == pytest.approx(12.7 * (1 / math.tan(math.pi / teeth) + extra))


def test_a_din_wheel_fails_an_outline_that_does_not_reach_it(tmp_path):
    plate = affinity.scale(cam_plate(flank=2.38, depth=3.7), 2, 2, origin=(0, 0))
    wheel = make("08-020A", 25, plate_outline=drawn(tmp_path, plate, holes=(-1, 1)))
    (check,) = (check for check in wheel.checks if check.id == "flank_gap")
    assert (check.status, check.measured) == ("fail", pytest.approx(5.085 - 4.76, abs=0.002))


def test_a_shaky_tracing_seats(tmp_path):
    noise = np.random.default_rng(1).normal(0, 0.004, (2, 2000))
    plate = shapely.segmentize(cam_plate().simplify(0.01), 0.2)
    path = drawn(tmp_path, plate, 1.012, change=lambda at: at + (noise[0] + 1j * noise[1])[: len(at)])
    wheel = make("silent-6.35", 21, plate_outline=path)
    assert faults(wheel) == {}
    assert values(wheel)["beta"] == pytest.approx(30, abs=0.5)


@pytest.mark.parametrize(
    ("drawing", "words"),
    [
        ({"factor": 1.26}, "silent-8.001"),
        ({"factor": 1 / 25.4}, "plate.dxf in"),
        ({"hole": with_flat(1.05), "factor": 1.02}, "not round.*6.477"),
        ({"hole": with_flat(0.8), "factor": 1.26}, "not round.*circles"),
        ({"hole": with_flat(0.8), "factor": 1 / 25.4}, "plate.dxf in"),
        ({"hole": shapely.box(-0.9, -1, 1.1, 1)}, "not round.*6.55"),
        ({"hole": shapely.Polygon([(-1, -1), (1.3, 0), (-1, 1)])}, "no centre"),
        ({"holes": (0.5,)}, "only one hole"),
        ({"holes": (0.5,), "bush": 0.6}, "one hole inside the other; draw each of the two pin holes once"),
        ({"holes": (-0.5, 0.5, 3)}, "beside the plate"),
        ({"closed": False}, "open|gap"),
        ({"plate": cam_plate().convex_hull}, "no toes"),
        ({"plate": shapely.box(-6, -4, 6, 3).difference(shapely.box(-1, -5, 1, 0))}, "no straight outer"),
    ],
)
def test_refusals_give_the_cause(tmp_path, drawing, words):
    with pytest.raises(InputError, match=words) as refusal:
        make("silent-6.35", 21, plate_outline=drawn(tmp_path, **{"plate": cam_plate()} | drawing))
    assert refusal.value.field == "plate_outline"


def test_an_outline_and_sizes_contradict_each_other(tmp_path):
    with pytest.raises(InputError, match=r"^toe_depth: "):
        make("silent-6.35", 21, plate_outline=drawn(tmp_path, cam_plate()), toe_depth=4)
