import json
import math
import random
from pathlib import Path

import ezdxf
import numpy as np
import pytest
import shapely
from shapely import affinity

from sprocketgen import CheckError, InputError, drive, make, rate
from sprocketgen.drives.checks import layout_checks
from tests.pdf_support import clashes, pdf_texts
from tests.support import PROFILES, check_by_id, failed_ids, read_independently

pytestmark = pytest.mark.slow

DRIVES = PROFILES / "drives"


def value(result, symbol):
    return result.values[symbol].value


def wheel(name, teeth, x, y, **more):
    return {"name": name, "teeth": teeth, "x": x, "y": y, **more}


def random_drive(seed):
    chance = random.Random(seed)
    while True:
        chain, pitch = chance.choice(
            [("06B", 9.525), ("08B-2", 12.7), ("60", 19.05), ("208B", 25.4), ("520", 15.875)]
        )
        count, size = chance.randint(2, 5), pitch * chance.uniform(12, 40)
        angles = sorted((chance.uniform(0, math.tau) for _ in range(count)), reverse=chance.random() < 0.5)
        wheels = [
            wheel(f"w{at}", chance.randint(9, 70), size * math.cos(angle), size * math.sin(angle))
            for at, angle in enumerate(angles)
        ]
        if chance.random() < 0.6:
            x, y = ((wheels[0][axis] + wheels[1][axis]) / 2 * chance.uniform(0.3, 1) for axis in "xy")
            wheels.insert(1, wheel("idler", chance.randint(9, 25), x, y, role="idler", side="outside"))
        fields = {"sag": chance.choice([0, 1, 2, 4]), "rotation": chance.choice([None, "cw", "ccw"])}
        try:
            found = drive(chain=chain, wheel=wheels, **fields)
        except InputError:
            continue
        if set(failed_ids(found)) <= {"wheel_wrap"}:
            return found


@pytest.mark.parametrize("seed", range(30))
def test_random_layouts_are_real_chains(seed):
    found = random_drive(seed)
    sheet = found.sheet()
    pins, some = np.array(sheet["pins"]), next(iter(found.wheels.values())).dimensions
    assert len(pins) == found.links and found.links % 2 == 0
    assert np.hypot(*(pins - np.roll(pins, 1, axis=0)).T) == pytest.approx(some["p"].value, abs=1e-6)
    for place in sheet["wheels"]:
        part = found.wheels[place["name"]]
        teeth = affinity.translate(
            affinity.rotate(part.polygon, place["rotation"], (0, 0)), place["x"], place["y"]
        )
        assert shapely.distance(teeth, shapely.points(pins)).min() >= some["d_1"].value / 2 - 0.001
        seated = np.abs(np.hypot(*(pins - (place["x"], place["y"])).T) - part.pitch_diameter / 2) < 1e-6
        wrap = value(found, f"wrap_{sheet['wheels'].index(place) + 1}")
        assert seated.sum() == pytest.approx(wrap / 360 * place["teeth"] + 1, abs=2.5)


@pytest.mark.parametrize(
    ("first", "second", "centre"), [(19, 57, 500), (9, 9, 300), (60, 17, 420), (25, 114, 700)]
)
def test_two_wheels_agree_with_the_rating_core(first, second, centre):
    fields = {"chain": "08B", "teeth": (first, second), "centre": centre, "power": 0.1, "speed": 100}
    rating, tight = rate(**fields), drive(**fields, sag=0)
    assert tight.links == value(rating, "links")
    assert value(tight, "a") == pytest.approx(value(rating, "a"), abs=value(rating, "rise"))
    slack = drive(**fields)
    span = math.sqrt(value(slack, "a") ** 2 - ((second - first) * 12.7 / math.tau) ** 2)
    assert value(slack, "sag") == pytest.approx(0.02 * span, rel=0.06)
    assert value(slack, "a") < value(tight, "a")


def test_take_up_and_shaft_load_of_equal_wheels():
    found = drive(chain="08B", teeth=(20, 20), links=100, power=1, speed=600, method="din", shock=1)
    assert value(found, "take_up") == pytest.approx(0.03 * 1270 / 2)
    assert value(found, "take_up_2") == pytest.approx(12.7)
    assert value(found, "F_1") == pytest.approx(value(found.rating, "F_V"), rel=0.001)
    assert [value(found, "angle_1"), abs(value(found, "angle_2"))] == pytest.approx([0, 180], abs=1e-6)


def test_shaft_loads_balance_and_further_wheels_cost_life():
    found = drive(DRIVES / "three-shafts.toml")
    loads = [
        value(found, f"F_{at}") * np.exp(1j * np.radians(value(found, f"angle_{at}"))) for at in (1, 2, 3, 4)
    ]
    assert abs(sum(loads)) < 1e-6
    assert value(found.rating, "K_x") == pytest.approx(0.81)
    f6 = (1000 * (1 / 19 + 1 / 17 + 1 / 30 + 1 / 38) / 0.584 / 130) ** (1 / 3)
    assert value(drive(DRIVES / "three-shafts.toml", method="iwis").rating, "f_6") == pytest.approx(f6)


def test_ripple_of_equal_wheels_in_and_out_of_phase():
    """In phase the two polygons cancel.

    Half a pitch out, the ratio swings between cos(180°/z) and its inverse.
    """
    out = drive(chain="08B", teeth=(15, 15), centre=39.5 * 12.7, fixed=True)
    assert value(out, "ripple_2") == pytest.approx(
        100 * (1 / math.cos(math.pi / 15) - math.cos(math.pi / 15)), rel=0.03
    )
    assert value(out, "a_phase") / 12.7 in (pytest.approx(39), pytest.approx(40))
    assert value(out, "ripple_phase") < 0.001


def test_rotation_decides_which_span_is_taut():
    usual, other = (drive(chain="08B", teeth=(19, 57), rotation=way) for way in (None, "cw"))
    assert [min(y for x, y in each.pins if 200 < x < 210) < -75 for each in (usual, other)] == [True, False]


@pytest.mark.parametrize(
    ("wheels", "words"),
    [
        ([wheel("a", 19, 0, 0), wheel("b", 57, 100, 0)], '"a" and "b" overlap'),
        (
            [
                wheel("a", 19, 0, 0),
                wheel("i", 17, 250, -200, side="outside"),
                wheel("b", 19, 500, 0),
                wheel("c", 19, 250, 300),
            ],
            'does not touch sprocket "i"',
        ),
        (
            [wheel("a", 19, 0, 0), wheel("i", 9, 250, 0, role="idler"), wheel("b", 40, 500, 0)],
            'does not touch sprocket "i"',
        ),
        (
            [wheel("a", 19, 0, 0), wheel("b", 19, 500, 400), wheel("c", 19, 500, 0), wheel("d", 19, 0, 400)],
            'span from "." to "." crosses',
        ),
        ([wheel("a", 19, 0, 0), wheel("b", 57, 500, 0, move="y")], 'moving sprocket "b"'),
        ([wheel("a", 19, 0, 0, move=True), wheel("b", 57, 500, 0, move=True)], '^move: .*"a" and "b"'),
        ([wheel("a", 19, 0, 0), wheel("A", 57, 500, 0)], "^name: .*'a'"),
        (
            [wheel("a", 19, 0, 0), wheel("b", 57, 500, 0, boer=20)],
            r"^boer: \(sprocket 2\) .*bore",
        ),
        ([wheel("a", 19, 0, 0), wheel("b", 57, 500, 0, role="idler")], "at least one driven"),
        ([wheel("a", 19, 0, 0)], "2 to 20 sprockets"),
    ],
)
def test_an_impossible_layout_names_its_wheels(wheels, words):
    with pytest.raises(InputError, match=words):
        drive(chain="08B", wheel=wheels)


@pytest.mark.parametrize(
    ("wheels", "check_id", "label", "named"),
    [
        (
            [wheel("a", 19, 0, 0), wheel("b", 19, 300, 60), wheel("c", 19, 600, 0, move=True)],
            "wheel_wrap",
            "b",
            '"b"',
        ),
        (
            [
                wheel("a", 30, 0, 0),
                wheel("i", 11, 300, -75, role="idler", side="outside"),
                wheel("b", 30, 600, 0, move=True),
            ],
            "wheel_wrap",
            "i",
            '"i"',
        ),
        (
            [
                wheel("a", 12, 0, 0),
                wheel("i", 13, 300, -5, role="idler", side="outside"),
                wheel("b", 12, 600, 0, move=True),
            ],
            "span_clearance.wheels",
            "",
            'sprocket "i"',
        ),
        (
            [
                wheel("a", 12, 0, 0),
                wheel("i", 13, 300, -5, role="idler", side="outside"),
                wheel("b", 12, 600, 0, move=True),
            ],
            "span_clearance.spans",
            "",
            'from "b" to "a"',
        ),
        ([wheel("a", 19, 0, 0, bore=72), wheel("b", 19, 600, 0)], "bore_wall.root", "a", "bore"),
    ],
)
def test_layout_checks_can_fail(tmp_path, wheels, check_id, label, named):
    found = drive(chain="08B", wheel=wheels, sag=0)
    check = check_by_id(found, check_id, label)
    assert check.status == "fail" and named in check.remedy
    with pytest.raises(CheckError):
        found.write(tmp_path)
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("chain", ["08B", "silent-6.35"])
def test_a_wheel_out_of_phase_or_a_stray_pin_is_found(chain):
    layout = drive(chain=chain, teeth=(19, 38))._report.layout
    layout.phases[1] += 0.01
    layout.pins[5] += 1e-5
    assert [check.status for check in layout_checks(layout, 1)[:2]] == ["fail", "fail"]


@pytest.mark.parametrize(
    ("name", "units"), [("reducer", "in"), ("three-shafts", "mm"), ("silent-timing", "mm")]
)
def test_the_examples_write_a_full_set(tmp_path, name, units):
    found = drive(DRIVES / f"{name}.toml", units=units)
    paths = {path.name.removeprefix(name): path for path in found.write(tmp_path)}
    assert set(paths) >= {".layout.dxf", ".layout.pdf", ".rating.pdf", ".ripple.png", ".step", ".json"}
    assert len(paths) == 6 + 4 * len(found.wheels)
    assert clashes(paths[".layout.pdf"]) == clashes(paths[".rating.pdf"]) == []
    assert f"{found.links} links" in pdf_texts(paths[".layout.pdf"])
    sheet = json.loads(paths[".json"].read_text())
    sizes = [each["value"] for each in sheet["values"].values()]
    widths = [each._design.part.body for each in found.wheels.values()]
    sizes += [(body.high - body.low) / (25.4 if units == "in" else 1) for body in widths]
    for dimension in ezdxf.readfile(paths[".layout.dxf"]).query("DIMENSION"):
        assert pytest.approx(dimension.get_measurement()) in sizes
    assert drive(paths[".json"]).sheet() == sheet

    read = read_independently(paths[".step"], deflection=1)
    (root,) = read["root"]["children"]
    assert root["name"] == name and len(root["children"]) >= 1
    names = json.dumps(root) + json.dumps([mesh["name"] for mesh in read["meshes"]])
    assert all(label in names for label in found.wheels)
    assert len({tuple(mesh["color"]) for mesh in read["meshes"]}) >= 4
    pins = np.array(found.pins)
    low = np.min([mesh["low"] for mesh in read["meshes"]], axis=0)
    assert 1 < (pins.min(axis=0) - low[:2]).min() < 9
    text = paths[".step"].read_text()
    assert (
        text.count("NEXT_ASSEMBLY_USAGE_OCCURRENCE")
        == found.links + len(found.wheels) + 1 + {"reducer": 0, "three-shafts": 2, "silent-timing": 5}[name]
    )
    assert text.count("= PRODUCT(") <= len(found.wheels) + 5


@pytest.mark.parametrize("chain", ["40-3", "520", "silent-6.35", "SC303"])
def test_links_clear_each_other_and_leave_room_for_the_teeth(chain):
    import cadquery as cq

    from sprocketgen.export.solid.build import link_solids

    design = make(chain, 19)._design
    part, links = design.part, design.kind.links()
    pitch, (piece, outer) = part.chain.pitch, map(cq.Solid, link_solids(links))
    inner = cq.Compound.makeCompound([piece.translate((0, 0, z)) for z in links.heights])
    assert inner.isValid() and outer.isValid()
    assert inner.intersect(outer.translate((pitch, 0, 0))).Volume() == 0
    for low, high in part.body.rim.rows:
        tooth = cq.Solid.makeBox(0.1 * pitch, 0.3 * pitch, high - low, (-0.05 * pitch, -0.5 * pitch, low))
        assert inner.intersect(tooth).Volume() == outer.intersect(tooth).Volume() == 0


def test_a_drives_name_stays_text_in_step(tmp_path):
    path, *_ = drive(chain="520", teeth=(9, 9), links=24, name="Převod 'A' NAME1").write(tmp_path, "step")
    assert read_independently(path)["root"]["children"][0]["name"] == "Převod 'A' NAME1"


def test_a_duty_becomes_files_in_two_commands(run):
    assert run("select --power 2 --speed 900 --ratio 2.5 --shock 2 --write d.toml --pick 2").status == 0
    chosen = json.loads(run("select --power 2 --speed 900 --ratio 2.5 --shock 2 --json").out)["drives"][1]
    sheet = json.loads(run("drive d.toml --formats dxf,json --json").out)
    assert (sheet["chain"], sheet["rating"]["margin"]) == (chosen["chain"], chosen["margin"])
    assert Path("output/d-driven.dxf").exists()
    assert run("rate d.toml").status == 0
    written = Path("d.toml").read_bytes()
    again = run("select --power 1 --speed 900 --ratio 2 --write d.toml")
    assert again.status == 2 and "d.toml" in again.err and Path("d.toml").read_bytes() == written


def test_which_wheel_moves_and_how_far():
    held = drive(chain="08B", wheel=[wheel("a", 19, 0, 0), wheel("b", 38, 405, 0, move=False)])
    assert value(held, "x_2") == 405 and value(held, "x_1") != 0
    slide = [wheel("a", 19, 0, 0, travel=20), wheel("b", 38, 405, 0)]
    assert value(drive(chain="08B", wheel=slide), "x_2") == 405
    assert failed_ids(drive(chain="08B", wheel=slide, links=120)) == ["closing_move"]
    far = drive(chain="08B", teeth=(19, 57), centre=500, links=200)
    assert check_by_id(far, "closing_move").status == "warn"


def test_idlers_keep_their_wrap_and_are_advised_on():
    wheels = [
        wheel("a", 19, 0, 0),
        wheel("i", 17, 250, -30, role="idler", side="outside"),
        wheel("b", 57, 500, 0),
    ]
    assert check_by_id(drive(chain="08B", wheel=wheels), "wheel_wrap", "i").status == "pass"
    found = drive(chain="08B", wheel=wheels, rotation="cw", power=1, speed=2000)
    assert [check_by_id(found, name, "i").status for name in ("idler_side", "idler_teeth")] == ["warn"] * 2
