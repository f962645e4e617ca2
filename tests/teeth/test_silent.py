import math
from itertools import pairwise

import numpy as np
import pytest
import shapely

from sprocketgen import InputError, make
from sprocketgen.parts.design import Variants
from sprocketgen.parts.spec import PartSpec
from tests.pdf_support import clashes
from tests.support import check_by_id, dxf_polygon, read_step, values
from tests.teeth.silent_support import thickness_at

THESIS = {"reduction": 0.35, "pressure_angle": 30}


def test_the_thesis_wheel():
    found = values(make("silent-6.35", 25))
    expected = {"d": 50.665, "D_z": 46.22, "t_z": 5.793, "m": 1.844, "a": 0.35, "alpha_z": 30, "D_b": 40.028}
    assert {symbol: found[symbol] for symbol in expected} == pytest.approx(expected, abs=0.0006)
    assert found["d_a"] == pytest.approx(50.665 - 2 * (0.7 + 0.1998 + 0.127), abs=0.001)
    assert found["d_f"] == pytest.approx(50.665 - 2 * (4.2 + 0.3175), abs=0.001)


def test_the_thesis_first_variant():
    wheel = make(
        "silent-6.35", 25, reduction=0.5, pressure_angle=15, toe_depth=4.65, toe_radius=0.05, crotch_depth=0.5
    )
    assert wheel.ok
    assert values(wheel)["D_b"] == pytest.approx((50.665 - 6.35) * math.cos(math.radians(15)), abs=0.001)


@pytest.mark.slow
@pytest.mark.parametrize(("teeth", "thickness"), [(17, 1.507), (25, 2.103), (50, 2.752)])
def test_thickness_follows_from_seating(tmp_path, teeth, thickness):
    """The closed form for a flank that touches the plate's, against the arc cut from the written DXF."""
    wheel = make("silent-6.35", teeth, **THESIS, backlash=0)
    circle = shapely.Point(0, 0).buffer(values(wheel)["D_z"] / 2, 2048).exterior
    arcs = dxf_polygon(wheel.write(tmp_path, "dxf")["dxf"]).intersection(circle)
    assert arcs.length / teeth == pytest.approx(thickness, abs=0.002)
    assert values(make("silent-6.35", teeth, **THESIS, backlash=0.1))["s_z"] == pytest.approx(
        thickness - 0.1, abs=0.001
    )


@pytest.mark.parametrize(("chain", "teeth"), [("silent-6.35", 25), ("silent-25.4", 19), ("silent-6.35", 114)])
def test_the_arcs_are_within_a_micron_of_the_involute(chain, teeth):
    wheel = make(chain, teeth)
    base, mesh, tip, s_z = (values(wheel)[symbol] / 2 for symbol in ("D_b", "D_z", "d_a", "s_z"))

    def inv(radius):
        return np.tan(np.arccos(base / radius)) - np.arccos(base / radius)

    radii = np.linspace(max(base * 1.004, wheel.root_diameter / 2 + values(wheel)["r_f"]), tip, 200)
    angles = s_z / mesh + inv(mesh) - inv(radii)
    points = shapely.points(radii * np.sin(angles), radii * np.cos(angles))
    assert shapely.distance(points, wheel.outline.polygon(1e-5).exterior).max() < 0.001
    period = wheel.outline.period[:-1]
    assert all(abs(a.tangent(1) - b.tangent(0)) < 1e-5 for a, b in pairwise(period))


def test_gost_figures():
    assert make("silent-10", 17, standard="gost").tip_diameter == pytest.approx(53.49, abs=0.006)
    wheel = make("silent-12.7", 25, standard="gost")
    assert values(wheel)["alpha"] == pytest.approx(60 - 360 / 25)
    assert thickness_at(wheel.polygon, wheel.tip_diameter / 2 - 2.50) == pytest.approx(4.21, abs=0.02)


def test_ansi_figures_and_names():
    wheel, cot = make("SC408", 24), 1 / math.tan(math.pi / 24)
    found = values(wheel)
    circle = found["d"] - 0.125 * 12.7 / math.sin(math.radians(30 - 7.5))
    assert [found[symbol] for symbol in ("d_a", "M_R")] == pytest.approx(
        [12.7 * (cot + 0.08), circle + 0.625 * 12.7]
    )
    assert [found[symbol] for symbol in ("b_f2", "b_s")] == pytest.approx([50.8, 2.54])
    assert found["d_s"] <= 12.7 * (cot - 1.16)
    assert values(make("ansi sc-302", 21))["b_f1"] == pytest.approx(0.410 * 25.4)
    assert not wheel.dimensions["b"].confirmed and "`toe_depth`" in " ".join(wheel.notes)


@pytest.mark.parametrize("teeth", [24, 25])
def test_pins_at_the_given_size_touch_the_flanks(teeth):
    wheel = make("silent-6.35", teeth)
    pin, over = values(wheel)["d_p"], values(wheel)["M_R"]
    radius = (over - pin) / 2 / math.sin(math.pi * (teeth // 2) / teeth)
    centre = shapely.Point(radius * math.sin(math.pi / teeth), radius * math.cos(math.pi / teeth))
    assert wheel.polygon.distance(centre) == pytest.approx(pin / 2, abs=0.001)
    assert radius + pin / 2 > wheel.tip_diameter / 2


@pytest.mark.slow
@pytest.mark.parametrize("teeth", [*range(15, 32), 38, 40, 44, 45, 57, 76, 95, 114, 120])
def test_defaults_are_sound(teeth):
    for chain, fields in (("silent-6.35", {}), ("SC408", {}), ("silent-9.525", {"standard": "gost"}))[
        : 1 + 2 * (teeth % 2)
    ]:
        assert {check.status for check in make(chain, teeth, **fields).checks} == {"pass"}
    assert (values(make("silent-6.35", teeth))["a"] == 0.35) == (19 <= teeth <= 28)


@pytest.mark.slow
def test_impossible_parameters_are_refused_with_values_that_work():
    wheel = make("silent-6.35", 25, reduction=0.5, pressure_angle=35)
    (fix,) = check_by_id(wheel, "plate_bears").fixes
    assert not wheel.ok and set(fix) == {"reduction", "pressure_angle"}
    assert make("silent-6.35", 25, **fix).ok
    assert check_by_id(make("silent-6.35", 25, **THESIS, toe_depth=3), "plate_bears").fixes
    assert make("silent-6.35", 25, toe_depth=3).ok


@pytest.mark.parametrize(
    ("fields", "check_id"),
    [
        ({"tip_diameter": 49.6}, "tip_clearance"),
        ({"tip_diameter": 49.6}, "plate_seats"),
        ({"tip_diameter": 49.6}, "interference"),
        ({"tip_diameter": 50.6}, "tip_land"),
        ({"tip_diameter": 44, "reduction": 0.2, "pressure_angle": 20}, "plate_bears"),
        ({"root_clearance": 0.005}, "root_clearance"),
        ({"inner_distance": 2.9, "backlash": 0}, "comes_to_seat"),
        ({"tooth_width": 11}, "guide_plates"),
        ({"hub_diameter": 42}, "plate_clearance.hub"),
    ],
)
def test_every_clearance_can_fail(fields, check_id):
    """Without the search for remedies, which other tests cover."""
    checks = Variants(PartSpec.parse({"chain": "silent-6.35", "teeth": 25, **fields})).checks({})
    assert check_id in [check.id for check in checks if check.status == "fail"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("chain", "teeth", "fields", "field", "words"),
    [
        ("silent-6.35", 25, {"toe_depth": 1.5}, "toe_depth", "1.5 mm makes the toes too short"),
        ("silent-6.35", 25, {"toe_depth": 5}, "toe_depth", "flanks meet.*`toe_depth = 4.5"),
        ("silent-6.35", 9, {}, "teeth", "`teeth = 12`"),
        ("silent-6.35", 25, {"gap": "min"}, "gap", "roller chain"),
        ("silent-6.35", 25, {"standard": "csn"}, "standard", "for roller chains"),
        ("silent-6.35", 25, {"root_radius": 3}, "root_radius", "does not fit"),
        ("silent", 25, {}, "chain", "silent-6.35"),
        ("SC708", 25, {}, "chain", "SC408"),
        ("08B", 25, {"reduction": 0.3}, "reduction", "silent chain"),
        ("08B", 25, {"lacing": "5x6"}, "lacing", "silent chain"),
    ],
)
def test_bad_input(chain, teeth, fields, field, words):
    with pytest.raises(InputError, match=words) as refusal:
        make(chain, teeth, **fields)
    assert refusal.value.field == field


@pytest.mark.slow
@pytest.mark.parametrize(
    ("chain", "teeth", "fields"),
    [
        ("silent-6.35", 25, {"bore": 15, "keyway": True, "hub": "B", "set_screws": 1}),
        ("silent-6.35", 15, {"guide": "centre", "bore": 8}),
        ("SC408", 21, {"bore": "1in", "units": "in"}),
        (
            "silent",
            22,
            {"pitch": 8, "lacing": "7x8", "plate_thickness": 1.2, "flank_angle": 32, "toe_depth": 4.8},
        ),
    ],
)
def test_they_go_through_every_exporter(tmp_path, chain, teeth, fields):
    wheel = make(chain, teeth, **fields)
    paths = wheel.write(tmp_path, "all")
    solid = read_step(paths["step"])
    assert solid.isValid() and len(solid.Solids()) == 1
    assert solid.Volume() == pytest.approx(values(wheel)["volume"], rel=3e-4)
    assert {face.geomType() for face in solid.Faces()} <= {"PLANE", "CYLINDER", "CONE", "TORUS"}
    assert b"\nSPLINE\n" not in paths["dxf"].read_bytes()
    assert clashes(paths["pdf"]) == []
