import json
import re
import tomllib
from pathlib import Path

import pytest

# A metric unit after a figure, also across the gap between two columns, or in a column of its own.
# Density has no inch unit, so kg/m³ is allowed.
UNIT = r"(?:mm[²³]?|kW|MPa|k?N|N·?m|m/s²?|kg|kg/m|kg·mm²)"
METRIC = re.compile(rf"(?:\d *|  ){UNIT}(?![\w/·])")
DUTY = "--power 5hp --speed 500"


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("make 40 19 --bore 3/4in --keyway --hub B --set-screws 2 --formats json", 0),
        (f"make 60 19 --bore 1in --keyway --hub B --material C45 {DUTY} --mate-teeth 57 --formats json", 0),
        ("make 40 19 --bore 2.5in --bolt-pattern 4x2.6inx0.25in", 1),
        (f"make 25 19 --bore 1/2in --keyway --material POM {DUTY} --mate-teeth 57", 1),
        ("make 40 19 --bore 1in --hub B --hub-diameter 0.5in", 1),
        ("make 40 19 --bore 5000in", 2),
        (f"rate 60 19 57 {DUTY} --centre 30in --strength 7000lbf --chain-mass 1lb/ft", 0),
        (f"rate 60 19 57 {DUTY} --compare", 0),
        (f"rate 520 15 45 {DUTY} --peak-torque 9000lbfin", 1),
        (f"rate SC408 21 42 {DUTY}", 0),
        (f"rate 60 19 57 {DUTY} --centre 2in", 2),
        ("select --power 2hp --speed 720 --ratio 3 --driver-shaft 1in --driven-shaft 1.25in", 0),
        ("select --power 50hp --speed 100 --ratio 3 --max-diameter 6in", 1),
        ("select --power 2hp --speed 720 --ratio 3 --centre 5000in", 2),
        (f"drive 60 19 57 --centre 30in {DUTY} --formats json", 0),
        ("drive 40 19 57 --centre 20in --power 50hp --speed 500", 1),
        ("drive 40 19 57 --centre 3in", 2),
        ("mesh silent-6.35 25 --positions 12", 0),
        ("mesh silent-6.35 25 --positions 12 --bore 1.9in", 1),
        ("mesh silent-6.35 25 --tip-diameter 1in", 2),
        ("identify --teeth 19 --tip-diameter 3.3in", 0),
        ("identify --length 5.06in --links 10 --roller 0.312in --inner-width 0.312in", 0),
        ("identify --pitch 0.43in --roller 0.2in", 1),
        ("identify --teeth 19 --tip-diameter 3.3in --root-diameter 4in", 2),
    ],
)
@pytest.mark.slow
def test_an_inch_user_sees_no_metric_figure(run, line, status):
    done = run(f"{line} --units in")
    # The command for a custom chain gives its sizes in mm, as the JSON sheet's `custom.fields` do.
    lines = [text for text in (done.out + done.err).splitlines() if "sprocketgen make custom" not in text]
    assert lines and [text for text in lines if METRIC.search(text)] == []
    assert done.status == status


def test_the_search_finds_metric_figures(run):
    found = {figure.lstrip("0123456789 ") for figure in METRIC.findall(run(f"rate 60 19 57 {DUTY}").out)}
    assert found >= {"mm", "kW", "MPa", "N", "kN", "N·m", "m/s", "kg/m"}
    assert not METRIC.search("7850 kg/m³")


@pytest.mark.slow
@pytest.mark.parametrize(
    "command", ["rate 60 19 57", "dims 60 19 --mate-teeth 57", "drive 60 19 57 --formats json"]
)
def test_strength_and_mass_are_converted_in_the_terminal_but_not_in_json(run, command):
    line = f"{command} {DUTY} --strength 7000lbf --chain-mass 1.5lb/ft --units in"
    text = " ".join(run(line).out.split())
    assert "breaking force 7000 lbf given" in text and "chain mass 1.5 lb/ft given" in text
    sheet = json.loads(run(f"{line} --json").out)
    inputs = {
        entry["field"]: (entry["value"], entry["unit"]) for entry in sheet.get("rating", sheet)["inputs"]
    }
    assert inputs["strength"] == (pytest.approx(31.138, abs=0.001), "kN")
    assert inputs["chain_mass"] == (pytest.approx(2.232, abs=0.001), "kg/m")


def test_an_estimated_mass_is_converted_among_the_values(run):
    assert re.search(r"(?m)^q\b.* [\d.]+ +lb/ft", run(f"rate 219 19 38 {DUTY} --units in").out)


@pytest.mark.slow
def test_the_commands_and_the_file_of_a_selection_are_in_inches(run):
    done = run(
        "select --power 5hp --speed 1750 --ratio 3 --driver-shaft 1-1/8in --units in --json --write d.toml"
    )
    best = json.loads(done.out)["drives"][0]
    assert "--bore 1.125in" in best["make"][0] and "--power 5hp" in best["rate"]
    assert run(best["rate"].removeprefix("sprocketgen ")).status == 0
    written = tomllib.loads(Path("d.toml").read_text(encoding="utf-8"))
    assert (written["duty"]["power"], written["wheel"][0]["bore"]) == ("5hp", "1.125in")
    assert run("drive d.toml --formats json").status == 0
