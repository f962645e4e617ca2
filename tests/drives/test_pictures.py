import json
import math
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import pytest
import shapely

from sprocketgen import InputError, drive
from sprocketgen.api.drive import drive_picture
from sprocketgen.core import fault_text
from tests.drives.test_layout import value, wheel
from tests.pdf_support import clashes, pdf_texts
from tests.support import check_by_id

PINCHED = [
    wheel("a", 12, 0, 0),
    wheel("i", 13, 300, -5, role="idler", side="outside"),
    wheel("b", 12, 600, 0, move=True),
]
CROSSED = [wheel("a", 19, 0, 0), wheel("b", 19, 500, 400), wheel("c", 19, 500, 0), wheel("d", 19, 0, 400)]
MISSED = [wheel("a", 19, 0, 0), wheel("i", 9, 250, 0, role="idler"), wheel("b", 40, 500, 0)]


def files():
    return sorted(path.name for path in Path("output").iterdir() if path.is_file())


@pytest.mark.parametrize(
    ("fields", "fault", "place", "within"),
    [
        ({"wheel": [wheel("a", 19, 0, 0), wheel("b", 19, 60, 0)]}, "wheels_overlap", (30, 0), 0.01),
        ({"wheel": CROSSED}, "spans_cross", (250, 200), 70),
        ({"wheel": MISSED}, "wheel_missed", (250, 0), 0.01),
        ({"teeth": (19, 57), "centre": 500, "links": 60}, "loop_open", (500, 0), 0.01),
    ],
)
def test_what_cannot_be_laid_out_is_marked_at_its_place(fields, fault, place, within):
    picture = json.loads(json.dumps(drive_picture({"chain": "08B", **fields})))
    (found,) = picture["faults"]
    assert not picture["laid_out"] and (found["id"], found["status"]) == (fault, "fail")
    assert math.dist((found["x"], found["y"]), place) < within
    assert ElementTree.fromstring(picture["svg"]).find(f".//*[@data-id='{fault}']") is not None


@pytest.mark.slow
def test_the_quick_picture_agrees_with_the_drive():
    fields = {"chain": "08B", "wheel": PINCHED, "sag": 0}
    picture, found = drive_picture(fields), drive(**fields)
    assert picture["chain"] == [pytest.approx(pin, abs=0.001) for pin in found.pins]
    faults = {each["id"]: each for each in picture["faults"]}
    assert faults.keys() == {each.id for each in found.checks if each.status == "fail"} - {"links_clear"}
    # The taut span runs over the idler, at the others' pitch radius.
    touch = faults["span_clearance.wheels"]
    assert (touch["x"], touch["y"]) == pytest.approx((300, 24), abs=1)
    with pytest.raises(InputError):
        drive_picture(fields | {"chain": "nonsense"})


def test_the_picture_names_fields_in_words():
    (fault,) = drive_picture({"chain": "08B", "teeth": (19, 57), "centre": 500, "links": 200})["faults"]
    assert "number of links" in fault["text"] and "`" not in str(fault)


@pytest.mark.slow
def test_the_drawings_of_a_failing_drive_state_each_problem_once_and_without_its_fix(tmp_path):
    wheels = [wheel("a", 19, 0, 0, bore=72), wheel("b", 19, 300, 60), wheel("c", 19, 600, 0, move=True)]
    found = drive(chain="08B", wheel=wheels)
    found.write(tmp_path, "pdf", force=True)
    wall, wrap = check_by_id(found, "bore_wall.root", "a"), check_by_id(found, "wheel_wrap", "b")
    for name in ("drive.layout.pdf", "drive-a.pdf", "drive-c.pdf"):
        words = " ".join(pdf_texts(tmp_path / name))
        assert words.count("DO NOT MAKE") == 1 and "`" not in words
        assert [words.count(fault_text(check).partition(": ")[2]) for check in (wall, wrap)] == [1, 1]
        assert wrap.remedy[1:] not in words


def test_names_stay_text_in_the_picture():
    name = '<b a="&">'
    svg = drive_picture({"chain": "08B", "wheel": [wheel(name, 19, 0, 0), wheel("b", 19, 9, 0)]})["svg"]
    assert name in ElementTree.fromstring(svg).itertext()


def test_the_command_pictures_a_failure_and_loses_nothing(run):
    good, picture = "drive 08B 19 57 --centre 500 --formats json", Path("output/drive.faults.svg")
    assert run("drive 08B 19 57 --centre x").status == 2 and not Path("output").exists()
    refused = run("drive 08B 19 57 --centre 100 --force")
    assert refused.status == 2 and str(picture) in refused.err and files() == [picture.name]
    assert "DO NOT MAKE" in picture.read_text(encoding="utf-8")

    assert run(good).status == 0 and not picture.exists()
    written = files()
    failing = run(f"{good} --power 50 --speed 700")
    assert failing.status == 1 and str(picture) in failing.err
    assert files() == sorted([*written, picture.name])

    picture.write_text("my own notes")
    run("drive 08B 19 57 --centre 100")
    assert b"my own notes" in [each.read_bytes() for each in Path("output/earlier").rglob("*.svg")]


def test_a_folder_that_cannot_be_written_hides_no_refusal(run):
    Path("taken").write_text("")
    refused = run("drive 08B 19 57 --centre 100 -o taken")
    assert refused.status == 2 and refused.err.startswith("error: centre")


def test_the_sheet_shows_take_up_and_hubs(tmp_path):
    hubs = {"bore": 20, "hub": "B", "hub_length": 31, "hub_diameter": 50}
    found = drive(chain="08B", teeth=(20, 20), links=60, defaults=hubs)
    sheet = ezdxf.readfile(found.write(tmp_path, "dxf")[0])
    sizes = sorted(each.get_measurement() for each in sheet.query("DIMENSION"))
    # Equal wheels move by half of the 2% that the chain grows.
    move, centre = 0.02 * 60 * 12.7 / 2, value(found, "a")
    assert sizes == pytest.approx([move, 31, 31, centre])
    circles = [each.dxf.center.x for each in sheet.query('CIRCLE[layer=="CENTRE"]')]
    assert circles == pytest.approx([centre + move])
    (hatch,) = sheet.query("HATCH")
    halves = sorted(shapely.Polygon([at[:2] for at in path.vertices]).bounds for path in hatch.paths)
    assert [high - low for _, low, _, high in halves] == pytest.approx([31] * 4, abs=0.01)
    walls = [halves[0][2], halves[1][0], halves[2][2], halves[3][0]]
    assert walls == pytest.approx([-10, 10, centre - 10, centre + 10], abs=0.01)


@pytest.mark.slow
def test_the_sheet_marks_faults_and_counts_equal_wheels(tmp_path):
    found = drive(chain="08B", wheel=PINCHED, sag=0)
    paths = {path.name: path for path in found.write(tmp_path, "dxf,pdf", force=True)}
    rings = ezdxf.readfile(paths["drive.layout.dxf"]).query('CIRCLE[layer=="HIDDEN"]')
    assert len(rings) == 2 and all(abs(each.dxf.center.x - 300) < 15 for each in rings)
    assert "2×" in pdf_texts(paths["drive.layout.pdf"]) and clashes(paths["drive.layout.pdf"]) == []


def test_an_old_fault_picture_is_not_called_another_design(run):
    run("drive 08B 19 57 --centre 100")
    notice = run("drive 08B 19 57 --centre 500 --formats json").err
    assert "picture of the earlier faults" in notice and "different design" not in notice
