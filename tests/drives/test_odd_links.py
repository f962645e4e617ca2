"""A chain that is closed by a cranked link."""

import json

import numpy as np
import pytest

from sprocketgen import drive
from tests.pdf_support import clashes, pdf_text, pdf_texts
from tests.rating.support import by_id


def test_teeth_may_follow_the_chain_and_links_may_be_odd(run):
    def links(flags):
        return json.loads(run(f"drive 08B-1 19 57 {flags} --formats json --json").out)["values"]["links"][
            "value"
        ]

    assert [links("--centre 508"), links("--centre 508 --odd-links --name odd")] == [118, 119]


@pytest.mark.parametrize("fields", [{"links": 119}, {"centre": 506, "fixed": True, "odd_links": True}])
def test_an_odd_chain_closes_and_is_rated_weaker(fields):
    odd = drive(chain="08B", teeth=(19, 57), power=1, speed=500, **fields)
    pins = np.array([complex(*pin) for pin in odd.pins])
    assert len(pins) == 119 and np.abs(pins - np.roll(pins, 1)) == pytest.approx(12.7, abs=1e-6)
    assert odd.ok and by_id(odd, "even_links").status == "warn"
    assert odd.rating.values["F_B"].value == pytest.approx(0.8 * 17_800)


@pytest.mark.slow
def test_the_layout_shows_the_cranked_link(tmp_path):
    odd = drive(chain="08B", teeth=(19, 57), links=119, power=1, speed=500)
    odd.write(tmp_path, "pdf")
    assert {"Offset link", "119 links, including one offset link"} <= set(
        pdf_texts(tmp_path / "drive.layout.pdf")
    )
    assert clashes(tmp_path / "drive.layout.pdf") == clashes(tmp_path / "drive.rating.pdf") == []
    assert "Breaking force with an offset link" in pdf_text(tmp_path / "drive.rating.pdf")


@pytest.mark.slow
@pytest.mark.parametrize(("chain", "rotation"), [("08B-1", "cw"), ("40-2", "ccw")])
def test_the_cranked_link_fits_between_its_neighbours(chain, rotation):
    odd = drive(chain=chain, teeth=(9, 11), links=31, rotation=rotation)
    assert by_id(odd, "even_links").status == "warn"
    links = {each.name: each for each in odd.assembly.children[-1].children}
    cranked = links["cranked link 31"].toCompound()
    assert len(cranked.Solids()) == 1 and cranked.isValid()
    for name in ("inner link 1", "outer link 30"):
        neighbour = links[name].toCompound()
        assert cranked.intersect(neighbour).Volume() < 1e-6
        assert cranked.distance(neighbour) < 0.03


def test_a_silent_chains_offset_link_is_marked_schematic():
    odd = drive(chain="silent-6.35", teeth=(25, 25), links=81)
    assert odd.links == 81 and any("as a plain link" in note for note in odd.sheet()["notes"])
