"""Drawings, catalogues and answers say what a fitter needs, and agree with each other."""

from pathlib import Path

import pytest
from pypdf import PdfReader

from sprocketgen import batch, drive, identify, make
from sprocketgen.core import fault_text
from sprocketgen.export.drawing.part.text import drawing_notes
from tests.drives.test_layout import wheel
from tests.support import ROOT, check_by_id


def notes_of(*words, **fields):
    return " ".join(drawing_notes(make(*words, **fields)._design))


def test_thick_sheet_gets_the_instruction_to_thin_the_teeth():
    assert "machine the teeth to a width of 7.2" in notes_of("08B", 19, sheet_thickness=8)
    assert "machine the teeth" not in notes_of("08B", 19, sheet_thickness=6)


def test_the_mean_gap_is_explained_only_where_it_is_drawn():
    assert "mean gap" in notes_of("08B", 19)
    assert "mean gap" not in notes_of("08B", 19, gap="min") + notes_of("40", 19)


@pytest.mark.parametrize("angles", [None, (90, 270, 0)])
def test_a_bush_has_one_name_for_its_jacking_hole(angles):
    assert "jacking hole" in notes_of("08B", 25, bush="1610", bush_holes=angles)


@pytest.mark.parametrize(
    ("fields", "check", "words"),
    [
        ({"bore": 72}, "bore_wall.root", "the bore would cut through the tooth root"),
        (
            {"bore": 30, "keyway": True, "hub_diameter": 34},
            "bore_wall.hub",
            "the corners of the keyway would cut through the outside of the hub",
        ),
        ({"bore": 30, "bolt_pattern": "4x34x6"}, "bolt_clearance.bore", "bolt holes would cut into the bore"),
    ],
)
def test_a_missing_wall_says_what_cuts_through_what(fields, check, words):
    assert words in fault_text(check_by_id(make("08B", 19, **fields), check))


@pytest.mark.slow
def test_the_catalogue_rounds_a_size_once(tmp_path):
    # The tip diameter is 3.71845 in, which would become 3.719 by way of 3.7185.
    batch([{"chain": "50", "teeth": 17, "bearing": "6203", "units": "in"}], tmp_path, formats="json")
    page = (tmp_path / "index.html").read_text(encoding="utf-8")
    assert "3.718" in page and "3.719" not in page and "for a shaft of 17 mm" in page
    assert ",3.7185," in (tmp_path / "index.csv").read_text(encoding="utf-8")


@pytest.mark.slow
def test_the_layout_gives_a_main_direction_in_words(tmp_path):
    wheels = [wheel("a", 19, 0, 0), wheel("b", 38, 400, 0, move="x")]
    drive(chain="08B", wheel=wheels).write(tmp_path, formats="pdf")
    text = " ".join(PdfReader(tmp_path / "drive.layout.pdf").pages[0].extract_text().split())
    assert "by moving item 2 to the right." in text


def test_the_answer_gives_the_position_of_the_tensioner(run):
    idler = 'name="i"\nrole="idler"\nteeth=19\nx=200\ny=-130\nmove="y"'
    wheels = ("teeth=19", idler, "teeth=38\nx=400\ny=0")
    Path("d.toml").write_text('chain="08B"' + "".join(f"\n[[wheel]]\n{fields}" for fields in wheels))
    assert 'fits with "i" at x = 200 mm, y = -1' in run("drive d.toml --formats json --brief").out


def test_the_answer_says_that_the_teeth_are_hardened(run):
    def answer(flags):
        return run(f"dims 08B 19 --brief {flags}").out

    assert "hardened to 45-55 HRC (for soft teeth, use --hardness none)" in answer("--material C45")
    assert "hardened to 45-55 HRC\n" in answer("--material C45 --hardness yes")
    assert "hardened" not in answer("--material C45 --hardness none")


def test_identify_says_if_only_when_it_is_in_doubt():
    certain = identify(length=127.4, links=10, roller=8.51, inner_width=7.75)
    assert certain.is_certain and certain.sheet()["notes"][0].startswith("The chain's elongation is")
    assert identify(length=127.4, links=10).sheet()["notes"][0].startswith("If the chain is")


def test_both_sketches_show_the_strand_pitch(run):
    assert "strand pitch" in run("identify --sketch").out
    assert "strand pitch" in (ROOT / "sprocketgen/web/static/measuring.svg").read_text(encoding="utf-8")
