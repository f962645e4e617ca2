"""The terminal's answer holds what the drawing and the sheet hold."""

import re

import pytest
from pypdf import PdfReader

import sprocketgen


@pytest.mark.slow
def test_the_take_up_is_the_one_on_the_layout(run):
    shown = run("drive 08B-1 19 57 --centre 500 --formats pdf --brief").out
    drawn = PdfReader("output/drive.layout.pdf").pages[0].extract_text()
    take_ups = [float(re.search(r"(?i)take-up\D*([\d.]+)", text)[1]) for text in (shown, drawn)]
    assert take_ups[0] == pytest.approx(take_ups[1], abs=0.006)


@pytest.mark.slow
def test_what_must_be_bought_is_named(run, tmp_path):
    assert "Taper-Lock 1610" in run("dims 08B-1 25 --bush 1610 --brief").out
    (tmp_path / "a.toml").write_text(
        'chain = "08B"\n[[wheel]]\nteeth = 25\nbush = "1610"\n[[wheel]]\nteeth = 30\nbearing = "6203"\n'
    )
    sprocketgen.drive(tmp_path / "a.toml").write(tmp_path / "out", ["pdf"])
    drawn = PdfReader(tmp_path / "out" / "a.layout.pdf").pages[0].extract_text()
    assert "Taper-Lock 1610 bush" in drawn and "Bearing 6203" in drawn


def test_a_rating_names_an_ansi_chain_by_its_number(run):
    assert "No. 35" in run("rate 35 19 57 --power 0.5 --speed 500 --units in --brief").out


def test_bare_inches_are_suggested_in_the_brief_answer(run):
    assert "3.3in" in run("identify --teeth 19 --tip-diameter 3.3 --tooth-width 0.28 --brief").out
