"""Another package adds mounts and a format, each with one declaration, and every interface knows them."""

import csv
import json
import math
import os
import re
import subprocess
import sys
from urllib.request import urlopen

import pytest
import shapely

from sprocketgen import make
from tests.pdf_support import clashes, pdf_texts
from tests.support import ROOT, dxf_polygon, read_step, serving

pytestmark = pytest.mark.slow

FAULTY = """
from dataclasses import replace
from pydantic import create_model
from acme import *

def holes(heading, **fields):
    model = create_model("Fields", __base__=Model, **fields)
    model.heading = heading
    return replace(DOWEL, fields=model)

IT = {}
"""


@pytest.fixture
def command(tmp_path, monkeypatch):
    """Runs the real command in an empty folder, with the other package installed."""
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "tests" / "extension"), prepend=os.pathsep)
    monkeypatch.chdir(tmp_path)

    def command(line):
        words = [sys.executable, "-m", "sprocketgen", *line.split()]
        return subprocess.run(words, capture_output=True, encoding="utf-8")

    return command


def test_new_bores_are_in_the_help_and_the_flags(command):
    shown = command("make --help bore").stdout
    assert "--lobed" in shown and "--lobe-depth" in shown and "triangle" in shown


@pytest.mark.parametrize(
    ("flags", "name", "area"),
    [
        # A triangle round a circle of radius r has the area 3 √3 r².
        ("--bore 14 --bore-shape triangle", "08B-1_z25_b14_triangle", 3 * math.sqrt(3) * 7**2),
        ("--lobed 24 --lobe-depth 3", "08B-1_z25_lobed24", 8 * 12 * 9 * math.sin(math.pi / 4) / 2),
    ],
)
def test_a_new_bore_is_in_the_name_and_the_files(command, tmp_path, flags, name, area):
    done = command(f"make 08B-1 25 {flags} -o .")
    assert done.returncode == 0, done.stderr
    (hole,) = dxf_polygon(tmp_path / f"{name}.dxf").interiors
    assert shapely.Polygon(hole).area == pytest.approx(area)
    plain = make("08B-1", 25).dimensions
    volume = plain["volume"].value - area * plain["b_f1"].value
    assert read_step(tmp_path / f"{name}.step").Volume() == pytest.approx(volume, rel=1e-4)
    texts = pdf_texts(tmp_path / f"{name}.pdf")
    assert any(text.startswith(f"Ø{flags.split()[1]}") for text in texts) and "A" in texts


@pytest.mark.parametrize(
    ("flags", "field", "cause"),
    [
        ("--lobed 24 --bush 1210", "lobed", "only one bore"),
        ("--lobed 24 --bore 20", "bore", "does not apply to a lobed bore"),
        ("--lobed 24 --keyway", "keyway", "does not apply to a lobed bore"),
        ("--lobe-depth 2 --bush 1210", "lobe.depth", "does not apply to a Taper-Lock bush"),
        ("--lobe-depth 2 --bore 20", "lobe.depth", "requires a lobed bore; add one, such as .*lobed.* 20"),
        ("--bore 14 --bore-shape triangle --bush 1210", "bore.shape", "does not apply to a Taper-Lock bush"),
        ("--bore 14 --bore-shape triangle --keyway", "keyway", "requires a round bore"),
    ],
)
def test_a_new_bore_is_refused_beside_another(command, flags, field, cause):
    done = command(f"dims 08B-1 25 {flags}")
    assert done.returncode == 2 and re.match(f"error: (--)?{field}: .*{cause}", done.stderr)


def test_new_bores_are_in_the_catalogue(command, tmp_path):
    (tmp_path / "parts.csv").write_text(
        "chain,teeth,bore,bore_shape,lobed\n08B,25,14,triangle,\n08B,25,,,24\n"
    )
    done = command("batch parts.csv --formats json -o made")
    assert done.returncode == 0, done.stderr
    with (tmp_path / "made" / "index.csv").open(encoding="utf-8-sig") as index:
        assert [row["mount"] for row in csv.DictReader(index)] == ["triangle 14", "four lobes 24"]


def test_new_mounts_are_in_the_page(command):
    with serving() as address:

        def ask(route):
            with urlopen(f"{address}api/{route}") as answer:
                return json.load(answer)

        form = ask("form")
        tiles = {
            tile["id"]: tile for group in form["tiles"] if group["title"] == "Bore" for tile in group["tiles"]
        }
        assert tiles["triangle"]["picture"]["layers"]["metal"]
        assert tiles["lobed"]["shows"] == ["lobed", "lobe_depth", "lobes_clockwise"]
        assert "Lobed bore" in [group["title"] for group in form["part"]]

        part = "chain=08B&teeth=25"
        changes = ask(f"tile/lobed?{part}&bore=20&bush=1210")["changes"]
        assert changes == {"bush": "", "bore": "", "lobed": "20"}
        assert (
            ask(f"tile/triangle?{part}&lobed=20")["changes"].items()
            >= {"lobed": "", "bore_shape": "triangle"}.items()
        )

        shown = ask(f"part?{part}&bore=40&dowel=yes")
        remedy = shown["remedies"][0]
        assert "wall at the dowel is 1 mm" in remedy["text"] and "bore 38 mm" in remedy["text"]
        assert shown["picture"]["layers"]["faults"].startswith("M4.0000 -25.0000")


def test_a_new_hole_is_in_every_file(command, tmp_path):
    assert command("make 08B-1 25 --bore 20 --dowel --name part -o .").returncode == 0
    plain = make("08B-1", 25, bore=20).dimensions
    volume = plain["volume"].value - math.pi * 16 * plain["b_f1"].value
    assert len(dxf_polygon(tmp_path / "part.dxf").interiors) == 2
    assert read_step(tmp_path / "part.step").Volume() == pytest.approx(volume, rel=1e-4)
    assert "dowel Ø8" in pdf_texts(tmp_path / "part.pdf") and clashes(tmp_path / "part.pdf") == []


def test_a_hole_that_breaks_out_fails_even_if_its_mount_does_not_check_that(command):
    # The dowel's hole reaches 29 mm from the axis, and the root of 15 teeth only 26.3 mm.
    broken, sound = (json.loads(command(f"dims 08B-1 {teeth} --dowel --json").stdout) for teeth in (15, 25))
    assert [check["id"] for check in broken["checks"] if check["status"] == "fail"] == ["sound_cutouts"]
    hole = next(check for check in sound["checks"] if check["id"] == "sheet_holes")
    assert sound["status"] == "pass" and hole["measured"] == pytest.approx(8, abs=0.02)


@pytest.mark.parametrize(
    ("flags", "fault"),
    [
        ("--bore 20 --hub B --hub-diameter 50 --dowel", "crosses another edge"),
        # Lobes that are deeper than the radius cross each other.
        ("--lobed 20 --lobe-depth 15", "crosses itself"),
        ("--lobed 20 --lobes-clockwise", "runs clockwise"),
    ],
)
def test_an_unsound_cutout_fails(command, flags, fault):
    sheet = json.loads(command(f"dims 08B-1 25 {flags} --json").stdout)
    assert sheet["status"] == "fail" and fault in sheet["verdict"]


@pytest.mark.parametrize(
    ("group", "declaration", "message"),
    [
        ("mounts", 'replace(LOBED, field="lobd")', "a lobed bore needs either a shape, or a field"),
        ("mounts", 'replace(TRIANGLE, shape="")', "a triangular bore needs either a shape, or a field"),
        ("mounts", 'replace(TRIANGLE, shape="hex")', "the bore shape 'hex' is declared twice"),
        ("mounts", 'holes("Pegs", pegs=(int, 0))', "Fields.pegs needs a description, and a Rule"),
        ("mounts", 'holes("", peg=(Size, Field(None, description="a peg")))', "Fields needs a heading"),
        (
            "mounts",
            'holes("Pegs", bolts=(Size, Field(None, description="a peg")))',
            "'bolts' is declared twice",
        ),
        (
            "mounts",
            'replace(TRIANGLE, shape="x", aliases=("HEX",))',
            "the bore shape 'hex' is declared twice",
        ),
        ("mounts", 'replace(TRIANGLE, shape="x")', "the tile 'triangle' is declared twice"),
        ("mounts", 'replace(TRIANGLE, uses=("bore_fitt",))', "uses bore_fitt, which is not"),
        ("mounts", 'replace(LOBED, example="")', "needs an example of lobed"),
        ("mounts", 'holes("Pegs", gap=(Size, Field(None, description="a gap")))', "'gap' is declared twice"),
        ("formats", 'replace(POINTS, ending="xy")', "must start with a point"),
        ("formats", 'replace(POINTS, name="wkt", ending=".dxf")', "the file ending '.dxf' is declared twice"),
        ("formats", 'replace(POINTS, name="DXF", ending=".x")', "the format 'dxf' is declared twice"),
    ],
)
def test_a_mistake_in_a_declaration_is_named(command, tmp_path, group, declaration, message):
    (tmp_path / "faulty.py").write_text(FAULTY.format(declaration))
    (tmp_path / "faulty-1.dist-info").mkdir()
    (tmp_path / "faulty-1.dist-info" / "METADATA").write_text("Name: faulty\nVersion: 1\n")
    (tmp_path / "faulty-1.dist-info" / "entry_points.txt").write_text(
        f"[sprocketgen.{group}]\nit = faulty:IT\n"
    )
    done = command("dims 08B-1 25")
    assert done.returncode == 1 and message in done.stderr


def test_a_new_format_is_in_the_command_the_batch_and_the_page(command, tmp_path):
    assert "points" in command("make --help").stdout
    assert command("make 08B-1 25 --formats points --name part -o .").returncode == 0
    written = (tmp_path / "part.xy").read_bytes()
    reach = max(math.hypot(*map(float, line.split())) for line in written.splitlines())
    assert 2 * reach == pytest.approx(make("08B-1", 25).tip_diameter, abs=0.001)

    (tmp_path / "parts.csv").write_text("name,chain,teeth\npart,08B-1,25\n")
    assert command("batch parts.csv --formats points -o made").returncode == 0
    assert (tmp_path / "made" / "part.xy").read_bytes() == written

    with serving() as address, urlopen(f"{address}api/form") as form:
        assert json.load(form)["downloads"]["points"] == "Point list"
        with urlopen(f"{address}api/file/points?chain=08B-1&teeth=25") as download:
            assert download.read() == written
