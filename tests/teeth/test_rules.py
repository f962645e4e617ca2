"""The figures, limits and defaults that the manual states, on the teeth alone."""

import cmath
import math
import re
from dataclasses import replace
from itertools import islice, pairwise

import numpy as np
import pytest
import shapely

from sprocketgen import InputError
from sprocketgen.chains.naming.names import find_roller_chain
from sprocketgen.chains.silent.chain import reference_plate
from sprocketgen.chains.silent.link_plate import link_plate
from sprocketgen.geometry.contours import Contour, xy
from sprocketgen.geometry.segments import Arc, Line, sample_path
from sprocketgen.teeth.checks import lower_tip, outline_is_simple, tip_keeps_land
from sprocketgen.teeth.meshing.checks import silent_checks
from sprocketgen.teeth.roller.form import RollerToothInput
from sprocketgen.teeth.roller.toothing import roller_toothing
from sprocketgen.teeth.silent.din8191 import span_teeth
from sprocketgen.teeth.silent.fields import SilentToothFields
from sprocketgen.teeth.silent.involute import _Involute, nearest_that_work
from sprocketgen.teeth.silent.tip import silent_tip
from tests.teeth.silent_support import sizes_of, teeth_of

T, SILENT, GOST = 6.35, "silent-6.35", "PZ-1-12.7-26-22.5"
D = T / math.sin(math.pi / 25)
STRAIGHT = {"standard": "gost"}


def refusal(chain, teeth, **fields):
    try:
        teeth_of(chain, teeth, **fields)
    except InputError as error:
        return error
    return None


def is_closed(segments):
    return all(abs(a.end - b.start) < 1e-6 for a, b in pairwise([*segments, segments[0]]))


def land(toothing):
    return toothing.outline.period[-1].length


@pytest.mark.parametrize(
    ("field", "least", "most"),
    [
        ("reduction", 0.2, 0.5),
        ("pressure_angle", 15, 40),
        ("backlash", 0, 25),
        ("root_clearance", 0.001, 75),
        ("root_radius", 0.01, 75),
    ],
)
def test_limits_of_the_fields(field, least, most):
    for value in (least, most):
        assert getattr(SilentToothFields.parse({field: value}), field) == value
    for value in (least - 1e-5, most + 1e-5):
        with pytest.raises(InputError):
            SilentToothFields.parse({field: value})


def test_a_direct_wheel_has_no_allowance():
    assert (
        roller_toothing(RollerToothInput(find_roller_chain("08B"), 19)).outline == teeth_of("08B", 19).outline
    )


EDGES = {
    "allowance": ("08B", 19, {}, "root_allowance", 0.85, 0.851),
    "rows": ("08B-2", 19, {}, "tooth_width", 13.815, 13.825),
    "backlash": (SILENT, 25, STRAIGHT, "backlash", 0.634, 0.636),
    "root": (SILENT, 14, STRAIGHT, "root_clearance", 1.904, 1.906),
    "fillet": (SILENT, 25, STRAIGHT, "root_radius", 0.0255, 0.0253),
    "high tip": (SILENT, 25, STRAIGHT, "tip_diameter", D + 0.634, D + 0.636),
    "row": (SILENT, 25, {"guide": "centre", **STRAIGHT}, "tooth_width", 3.001, 2.999),
    "near grooves": ("SC312", 25, {}, "guide_spacing", 3.041, 3.039),
    "far grooves": ("SC312", 25, {}, "guide_spacing", 72.65, 72.67),
}


@pytest.mark.parametrize("name", EDGES)
def test_each_refusal_begins_at_its_edge(name):
    chain, teeth, fields, field, good, bad = EDGES[name]
    assert refusal(chain, teeth, **fields, **{field: good}) is None
    assert refusal(chain, teeth, **fields, **{field: bad}).field == field


def test_fewest_silent_teeth_and_least_slope():
    assert refusal(SILENT, 12, **STRAIGHT) is None and refusal(SILENT, 11, **STRAIGHT).field == "teeth"
    assert refusal(SILENT, 12, flank_angle=20.1, **STRAIGHT) is None
    assert refusal(SILENT, 12, flank_angle=19.9, **STRAIGHT).field == "teeth"


def test_a_given_silent_tip_leaves_a_tenth_of_a_pitch_of_flank():
    least = 2 * abs(teeth_of(SILENT, 25, **STRAIGHT).working[0].start) + 0.2 * T
    assert [bool(refusal(SILENT, 25, tip_diameter=least + by, **STRAIGHT)) for by in (0.01, -0.01)] == [0, 1]


def test_a_given_din_tip_ends_at_the_racks_root():
    most = 2 * (50.528 - 1.671)
    assert [bool(refusal("08-020A", 25, tip_diameter=most + by)) for by in (-0.005, 0.005)] == [0, 1]


def test_a_given_roller_tip_must_be_reached_by_the_flanks():
    top = 2 * abs(teeth_of("208B", 6, gap="min").flank[-1].end)
    assert [bool(refusal("208B", 6, gap="min", tip_diameter=top + by)) for by in (-0.1, 0.1)] == [0, 1]


def test_ansi_sheet():
    sizes = sizes_of("80", 25)
    assert sizes["alpha"].value == pytest.approx(180 - 2 * (35 + 60 / 25))
    assert sizes["d_f"].deviations == pytest.approx((-0.016 * 25.4, 0))
    assert "base chain" not in sizes["d_a"].source
    assert "base chain" in sizes_of("2080", 25, standard="ansi")["d_a"].source


@pytest.mark.parametrize(("standard", "last_confirmed"), [("ansi", 1), ("csn", 3), ("iso606", 3)])
def test_widths_are_confirmed_as_far_as_the_tables_go(standard, last_confirmed):
    widths = [sizes_of("40", 19, standard=standard, strands=last_confirmed + more)["b_f1"] for more in (0, 1)]
    assert [width.confirmed for width in widths] == [True, False]


@pytest.mark.parametrize("chain", ["08B", SILENT])
def test_roughness_and_run_outs(chain):
    sizes = sizes_of(chain, 25)
    assert (sizes["Ra"].value, sizes["Ra"].minimum, sizes["Ra"].maximum) == (3.2, 3.2, 6.3)
    assert sizes["radial_runout"].value == pytest.approx(0.0007 * sizes["d_f"].value + 0.076)
    assert sizes["axial_runout"].value == pytest.approx(0.0009 * sizes["d_f"].value + 0.076)
    assert ("roller" in sizes["Ra"].source) == (chain == SILENT)


def test_the_allowance_moves_each_radius_as_it_moves_the_outline():
    opened = teeth_of("40", 19, root_allowance=0.2)
    on_outline = [segment.radius for segment in opened.flank if isinstance(segment, Arc)]
    assert [opened.value(symbol) for symbol in ("r_i", "r_w", "r_e")] == pytest.approx(on_outline)


def test_rows_and_links_of_a_duplex():
    toothing, half = teeth_of("08B-2", 19), 0.91 * 7.75 / 2
    sides = [side for row in toothing.rim.rows for side in row]
    assert sides == pytest.approx([-6.96 - half, -6.96 + half, 6.96 - half, 6.96 + half])
    assert (toothing.value("p_t"), toothing.value("b_f2")) == pytest.approx((13.92, 13.92 + 2 * half))
    assert toothing.link_contours == (Contour.circle(6.35, 4.255),)
    assert toothing.link_distance == pytest.approx(6.35 / math.tan(math.pi / 19))


def test_the_side_relief_is_at_most_a_third_of_the_tooth():
    reliefs = [teeth_of("08B", 19, tooth_width=width).value("b_a") for width in (3.3, 3.0)]
    assert reliefs == pytest.approx([0.125 * 8.51, 1])


def test_the_size_over_pins_names_its_formula():
    assert ["cos" in sizes_of("08B", teeth)["M_R"].source for teeth in (20, 21)] == [False, True]


def test_the_involute_head_leaves_the_tip_of_the_arc():
    assert land(teeth_of("08B", 25, head="involute")) == pytest.approx(land(teeth_of("08B", 25)), abs=0.005)


def test_the_checks_of_any_outline():
    toothing = teeth_of("08B", 19, standard="iso606", gap="max", tip_diameter=84)
    check, lever = tip_keeps_land(toothing), lower_tip(toothing)
    assert (check.measured, check.limit) == (0, pytest.approx(0.02 * 12.7)) and "Ø82.07" in check.detail
    assert (lever.start, lever.end) == pytest.approx((82.07, 68.65), abs=0.005)
    opened = [Contour((Line(0, 1), Line(1, 1j), Line(1j, 1j * gap))) for gap in (0.00095, 0.00105)]
    assert [outline_is_simple(contour).status for contour in opened] == ["pass", "fail"]


def test_the_thesis_formulas_and_defaults():
    toothing = teeth_of(SILENT, 25)
    sizes, chord = {size.symbol: size for size in toothing.dimensions}, T / 2 / math.tan(math.pi / 25)
    expected = {
        "D_z": D - 0.7 * T,
        "d_a": 2 * (chord - 0.7 - 0.02 * T),
        "d_f": D - 2 * (4.2 + 0.05 * T),
        "d_g": 2 * (chord - 4.2) - 0.1 * T - 2 * max(0.05 * T - (D / 2 - chord), 0),
        "j": 0.01 * T,
        "s_z": 2.103 - 0.01 * T,
        "b_a": 0.04 * T,
        "b_f1": 10.2,
    }
    assert {symbol: sizes[symbol].value for symbol in expected} == pytest.approx(expected, abs=6e-4)
    assert (2 * toothing.pitch_radius, toothing.rim.plate_path) == pytest.approx((D, 2 * (chord - 4.2)))
    assert toothing.link_contours[1] == Contour.circle(T / 2, 0.2 * T)
    assert ["no usable tooth" in " ".join(teeth_of(SILENT, teeth).notes) for teeth in (25, 17)] == [0, 1]
    assert toothing.drawing_notes[0] == toothing.notes[0] and len(teeth_of(SILENT, 17).drawing_notes) == 3


@pytest.mark.parametrize(("teeth", "backlash"), [(24, 0.1), (24, 0)])
def test_the_tolerance_over_pins_is_that_of_the_thickness(teeth, backlash):
    """A straight tooth that is thinner by s lets the two pins sink by s / tan ψ."""
    slope = 1 / math.tan(math.radians(30 - 180 / teeth))
    limits = (-backlash / 2, backlash / 2) if backlash else (-0.01 * T, 0)
    size = sizes_of(SILENT, teeth, backlash=backlash, **STRAIGHT)["M_R"]
    assert size.deviations == pytest.approx([limit * slope for limit in limits])


def test_a_gauge_pin_touches_three_hundredths_of_a_pitch_below_the_tip():
    psi = math.radians(30 - 7.5)
    centre = T / 2 / math.sin(math.pi / 24) - 0.0625 * T / math.sin(psi)
    touch = abs(centre + 0.3125 * T * cmath.rect(1, psi + math.pi / 2))
    pins = [
        teeth_of(SILENT, 24, tip_diameter=2 * (touch + share * T), **STRAIGHT).gauge_pin
        for share in (0.031, 0.029)
    ]
    assert pins == [0.625 * T, 3.49]


def test_the_default_reduction_gives_way_outside_19_to_28_teeth():
    assert [teeth_of(SILENT, teeth).value("a") == 0.35 for teeth in (18, 19, 28, 29)] == [0, 1, 1, 0]


def test_the_search_for_an_involute_keeps_to_the_thesis_ranges():
    wheel = teeth_of(SILENT, 25).inputs
    assert next(nearest_that_work(wheel, 0.35, 30)) == (0.35, 30)
    assert next(nearest_that_work(wheel, 0.5, 15)) == (0.5, 15)
    assert next(nearest_that_work(wheel, 0.52, 14)) == (0.5, 15)
    assert next(nearest_that_work(wheel, 0.19, 32)) == (0.2, 32)
    # A hundredth of the reduction counts as a degree.
    steps = [
        math.hypot(100 * (a - 0.3), angle - 30) for a, angle in islice(nearest_that_work(wheel, 0.3, 30), 9)
    ]
    assert steps == pytest.approx([0, 0.5, 0.5, 1, 1, 1, 1, *[math.hypot(1, 0.5)] * 2])
    further = islice(nearest_that_work(wheel, 0.3, 30), 40)
    steps = [round(math.hypot(100 * (a - 0.3), angle - 30), 6) for a, angle in further]
    assert steps == sorted(steps)


@pytest.mark.parametrize(
    ("teeth", "reduction", "angle"), [(12, 0.35, 15), (25, 0.2, 15), (60, 0.2, 15), (60, 0.5, 40)]
)
def test_an_involute_just_touches_the_plate(teeth, reduction, angle):
    """Below its base circle, where it goes on straight; at the top of the plate's flank; and on the toe."""
    toothing = teeth_of(SILENT, teeth, reduction=reduction, pressure_angle=angle, backlash=0)
    wheel, working = toothing.inputs, toothing.form.working
    assert all(abs(a.end - b.start) + abs(a.tangent(1) - b.tangent(0)) < 1e-6 for a, b in pairwise(working))
    toe = sample_path(wheel.seated((wheel.plate.tip[-1], wheel.plate.flank), -1), 1e-5)
    toe = shapely.points(shapely.get_coordinates(shapely.segmentize(shapely.LineString(xy(toe)), 0.02)))
    flank = sample_path(working, 1e-5)
    metal = shapely.Polygon(xy(np.append(flank, flank[[-1, 0]] + 9j)))
    gaps = shapely.distance(toe, metal.exterior) * np.where(shapely.contains(metal, toe), -1, 1)
    assert gaps.min() == pytest.approx(0, abs=6e-4)


def test_a_default_involute_has_half_as_much_again_as_the_least_land():
    def width(reduction):
        toothing = teeth_of(SILENT, 18, reduction=reduction, pressure_angle=30)
        return land(
            teeth_of(
                SILENT,
                18,
                reduction=reduction,
                tip_diameter=2 * (toothing.link_distance - 0.827),
                pressure_angle=30,
            )
        )

    chosen = teeth_of(SILENT, 18).value("a")
    assert width(round(chosen + 0.01, 2)) < 0.03 * T < width(chosen) < 0.033 * T


def test_a_default_involute_bears_on_the_lower_four_fifths_of_the_flank():
    def share(angle):
        toothing = teeth_of(SILENT, 25, reduction=0.2, pressure_angle=angle)
        return toothing.contact.to_toe / toothing.inputs.plate.flank.length

    pairs = nearest_that_work(teeth_of(SILENT, 25).inputs, 0.2, 15)
    least = next(angle for reduction, angle in pairs if reduction == 0.2)
    assert share(least) <= 0.8 < share(least - 0.5)


def test_the_order_in_which_involutes_are_tried(monkeypatch):
    tried = []
    monkeypatch.setattr(_Involute, "works", property(lambda self: tried.append((self.reduction, self.angle))))
    teeth_of(SILENT, 25, pressure_angle=30)
    teeth_of(SILENT, 25, reduction=0.35)
    reductions, angles = [pair[0] for pair in tried[:31]], [pair[1] for pair in tried[31:]]
    assert reductions[:3] == [0.35, 0.34, 0.36] and sorted(reductions) == [
        hundredths / 100 for hundredths in range(20, 51)
    ]
    assert angles[:3] == [30, 29.5, 30.5] and sorted(angles) == [halves / 2 for halves in range(30, 81)]
    monkeypatch.setattr(_Involute, "works", True)
    assert next(nearest_that_work(teeth_of(SILENT, 25).inputs, 0.3, 41)) == (0.3, 40)


def test_an_involute_reaches_the_highest_tip_and_the_deepest_root():
    fields = {"reduction": 0.2, "pressure_angle": 15, "tip_diameter": D + 0.6}
    assert 2 * abs(teeth_of(SILENT, 25, **fields).working[-1].end) == pytest.approx(D + 0.6 + 0.1 * T)
    deep = teeth_of(SILENT, 60, reduction=0.5, pressure_angle=40, root_clearance=0.1, root_radius=0.05)
    assert abs(deep.form.working[1].start) == pytest.approx(deep.outline.least_radius - 0.1 * T)


def test_a_tooth_that_is_pointed_far_below_its_tip_is_lowered_only_so_far():
    chord = T / 2 / math.tan(math.pi / 25)
    assert teeth_of(SILENT, 25, pressure_angle=40).value("d_a") == pytest.approx(
        2 * (chord - 0.827) - 0.2 * T
    )
    high = teeth_of(SILENT, 25, reduction=0.35, pressure_angle=35, crotch_depth=-0.6)
    assert silent_tip(high.inputs, high.form, high.working)[0].value == pytest.approx(2 * chord - 0.3 * T)


def test_a_roller_tip_stays_under_the_end_of_its_flank():
    toothing = teeth_of("custom", 9, pitch=25, roller=4, inner_width=8, gap="min")
    assert toothing.value("d_a") == pytest.approx(2 * abs(toothing.flank[-1].end) - 0.01 * 4)


def test_where_a_plate_bears():
    flat = teeth_of(GOST, 25, tip_diameter=95)
    size = next(size for size in flat.dimensions if size.symbol == "d_c")
    assert (size.minimum, size.maximum) == pytest.approx((2 * abs(flat.contact.low), 95))
    notes = [teeth_of(SILENT, teeth, reduction=0.35, pressure_angle=30).notes[-1] for teeth in (25, 40)]
    assert ["past the lower end" in note for note in notes] == [False, True]


def test_a_pointed_tooth_is_lowered_to_keep_a_land():
    assert land(teeth_of(SILENT, 15)) > 0.021 * T - 1e-6
    assert land(teeth_of(SILENT, 17, reduction=0.35, pressure_angle=30)) == pytest.approx(0.021 * T, abs=1e-4)


def test_a_tip_is_lowered_to_clear_the_crotch():
    toothing = teeth_of(SILENT, 25, crotch_depth=0.7, **STRAIGHT)
    plate, corner = toothing.inputs.plate.contour.polygon(1e-5), toothing.outline.period[-1].start
    x, y = abs(corner.real), corner.imag - toothing.link_distance
    if x > T / 2:
        corner *= cmath.rect(1, math.copysign(math.tau / 25, corner.real))
        x, y = abs(corner.real), corner.imag - toothing.link_distance
    above = plate.intersection(shapely.LineString([(x, y), (x, y + 1)])).bounds[1] - y
    assert above == pytest.approx(0.006 * T, abs=4e-4)


def test_the_ansi_tip():
    toothing, t = teeth_of("SC408", 24), 12.7
    chord, (straight, arc) = t / 2 / math.tan(math.pi / 24), toothing.working
    assert (toothing.value("r_t"), arc.radius, land(toothing)) == pytest.approx(
        (0.15 * t, 0.15 * t, 0.021 * t), abs=1e-4
    )
    assert abs(arc.centre) == pytest.approx(chord - 0.11 * t + 0.0004 * t, abs=0.001)
    assert abs(toothing.root[-1].end - straight.start) + abs(straight.end - arc.start) < 1e-9
    assert toothing.value("h_w") == pytest.approx(
        chord - (straight.start * cmath.rect(1, -math.pi / 24)).real
    )
    shallow = teeth_of("SC408", 24, toe_depth=6, root_clearance=0.6)
    assert shallow.rim.groove == pytest.approx(2 * chord - 1.16 * t)


@pytest.mark.parametrize("teeth", [12, 13, 15])
def test_the_ansi_tip_holds_on_few_teeth(teeth):
    toothing = teeth_of("SC408", teeth)
    assert toothing.value("d_a") == pytest.approx(12.7 * (1 / math.tan(math.pi / teeth) + 0.08))
    assert all(check.status == "pass" for check in silent_checks(toothing))


def test_the_straight_under_an_involute_starts_at_a_roll_of_0_08():
    toothing = teeth_of(SILENT, 12, reduction=0.35, pressure_angle=15)
    assert abs(toothing.form.working[1].start) == pytest.approx(
        toothing.value("D_b") / 2 * math.hypot(1, 0.08)
    )


def test_the_root_gives_way_in_a_narrow_gap():
    def half_root(toothing):
        return toothing.root[-1].centre.imag

    narrow = teeth_of(SILENT, 100, **STRAIGHT)
    assert 0.005 * T <= half_root(narrow) < 0.0075 * T
    assert narrow.value("r_f") / (0.002 * T) == pytest.approx(round(narrow.value("r_f") / (0.002 * T)))
    # The clearance is the most that leaves room for a fillet of 0.03 t, but at least 0.01 t.
    deep = teeth_of(SILENT, 100, toe_depth=4.55, toe_radius=0.035, **STRAIGHT)
    assert deep.value("r_f") == pytest.approx(0.03 * T) and 0.005 * T <= half_root(deep) < 0.0055 * T
    assert 0.0005 * 12.7 <= half_root(teeth_of(GOST, 200)) < 0.002 * 12.7
    deepest = teeth_of(SILENT, 300, toe_depth=4.6, toe_radius=0.05, **STRAIGHT)
    assert deepest.pitch_radius - 4.6 - deepest.outline.least_radius == pytest.approx(0.01 * T)


def test_a_groove_is_two_plates_wide_and_a_relief_a_quarter_of_its_row():
    toothing = teeth_of(SILENT, 25, guide="centre", **STRAIGHT)
    assert toothing.rim.rows == ((-6, -1), (1, 6)) and toothing.value("b_f1") == 5
    assert teeth_of(SILENT, 25, guide="centre", tooth_width=3.2, **STRAIGHT).value("b_a") == pytest.approx(
        0.15
    )


def test_the_sizes_and_marks_of_a_double_guide():
    toothing = teeth_of("SC312", 21)
    sizes = [toothing.value(symbol) for symbol in ("b_f1", "b_fm", "e_s", "b_f3")]
    assert sizes == pytest.approx([24.13, 22.86, 25.4, 76.2])
    marks = [size for mark in toothing.marks[1:] for size in (mark.low, mark.high)]
    assert marks == pytest.approx([-13.97, -11.43, -13.97, 11.43])


def test_din_root_with_backlash_and_its_notes():
    plain, eased = (teeth_of("06-025B", 15, backlash=backlash) for backlash in (None, 0.2))
    flat, turn = eased.root[0], 0.1 / (9.525 * 15 / math.tau)
    assert (flat.centre, flat.start_angle) == (0, 0) and abs(flat.end - eased.root[1].start) < 1e-9
    assert eased.working[0].start == pytest.approx(plain.working[0].start * cmath.rect(1, turn))
    assert all(abs(a.end - b.start) < 1e-6 for a, b in pairwise(plain.flank))
    undercut, trimmed = (float(re.search(r"Ø([\d.]+)", note)[1]) for note in plain.notes[1:3])
    assert undercut == pytest.approx(2 * abs(plain.working[0].start), abs=0.005)
    assert plain.value("D_b") < undercut < trimmed < plain.value("d_a")
    sizes = {size.symbol: size for size in plain.dimensions}
    assert sizes["M_R"].deviations[1] == 0 and sizes["r_x"].source.startswith("DIN 8191")
    assert plain.rim.groove == pytest.approx(plain.value("d_a") - 2 * 6)
    assert span_teeth(24, 0.51) == 3


PLATES = {"straight": {}, "curved": {"inner_angle": 38, "inner_distance": 2.8, "inner_radius": 16}}


@pytest.mark.parametrize("name", PLATES)
def test_our_plate_has_its_sizes(name):
    plate = link_plate(sizes := replace(reference_plate(T), **PLATES[name]))
    segments, eye = plate.contour.segments, 0.375 * T
    assert is_closed(segments) and is_closed((*plate.toe, Line(plate.toe[-1].end, plate.toe[0].start)))
    assert all(abs(a.tangent(1) - b.tangent(0)) < 1e-5 for a, b in pairwise(segments))
    assert plate.contour.polygon(1e-5).bounds == pytest.approx(
        (-T / 2 - eye, -4.2, T / 2 + eye, eye), abs=1e-4
    )
    assert plate.crotch.start == pytest.approx(-0.7j)
    assert plate.holes == [Contour.circle(side * T / 2, 0.2 * T) for side in (-1, 1)]
    if sizes.inner_radius:
        # The arc touches the inner flank's line half-way from its foot to the tips.
        normal, arc = -cmath.rect(1, math.radians(38)), plate.inner[-1]
        touch = arc.centre + 16 * normal
        assert ((touch - T / 2) / normal).real == pytest.approx(2.8)
        assert touch.imag == pytest.approx(((2.8 * normal).imag - 4.2) / 2)


@pytest.mark.parametrize(
    ("field", "least", "most"),
    [
        ("flank_distance", 0.25, 0.48),
        ("toe_radius", 0.005, 0.15),
        ("toe_depth", 0.4, 1),
        ("crotch_depth", -0.11, 4.2 / T - 0.25),
        ("pin", 0.1, 1.7 * 0.375),
        ("inner_radius", 0.8, 1000),
    ],
)
def test_ranges_of_a_plates_sizes(field, least, most):
    with pytest.raises(InputError) as refused:
        link_plate(replace(reference_plate(1000), **{field: 2_000_000}))
    assert f"from {1000 * least:g} to {math.floor(1e5 * most + 1e-6) / 100:.10g} mm" in refused.value.problem
