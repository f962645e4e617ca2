"""Against the catalogues of Renold, Chiaravalli and PEER Chain. docs/validation.md has the exceptions."""

import csv

import pytest

from sprocketgen import make
from tests.support import ROOT, failed_ids, values

ROWS = list(
    csv.DictReader((ROOT / "tests/data/stock_sprockets.csv").read_text(encoding="utf-8").splitlines())
)


def wheel(row, **fields):
    return make(row["chain"], row["teeth"], strands=row["strands"], **fields)


def exceptions(agrees, needs):
    return [
        (row["chain"], int(row["teeth"])) for row in ROWS if row[needs] and not agrees(row, float(row[needs]))
    ]


@pytest.mark.slow
def test_pitch_diameters():
    assert len(ROWS) == 90
    found = exceptions(lambda row, size: abs(wheel(row).pitch_diameter - size) <= 0.025, "pitch_dia_mm")
    assert found == [("140", 15), ("140", 21)]
    # PEER multiplies a three-place table for unit pitch, and rounds to 0.001 in again.
    assert exceptions(lambda row, size: abs(wheel(row).pitch_diameter - size) <= 0.035, "pitch_dia_mm") == []


@pytest.mark.slow
@pytest.mark.parametrize(("standard", "expected"), [("csn", []), ("iso606", [("35", 38)])])
def test_tip_bands(standard, expected):
    def agrees(row, size):
        tip = wheel(row, standard=standard).dimensions["d_a"]
        return tip.minimum <= size <= tip.maximum

    assert exceptions(agrees, "outside_dia_mm") == expected


def test_ansi_outside_diameters():
    """PEER prints them to 0.01 in at best, and no closer than 0.006 in."""
    rows = [row for row in ROWS if row["vendor"] == "PEER Chain"]
    assert [wheel(row).tip_diameter for row in rows] == pytest.approx(
        [float(row["outside_dia_mm"]) for row in rows], abs=0.15
    )


@pytest.mark.slow
def test_tooth_widths():
    def agrees(row, size):
        return abs(values(wheel(row, standard="csn"))["b_f1"] - size) <= 0.1

    assert exceptions(agrees, "tooth_width_mm") == [("120", 11), ("120", 13), ("120", 19)]


def test_stock_hubs_clear_the_chain():
    def agrees(row, size):
        sizes = {"hub_length": row["length_through_bore_mm"], "bore": row["pilot_bore_mm"]}
        return not failed_ids(wheel(row, hub_diameter=size, **sizes))

    assert exceptions(agrees, "hub_dia_mm") == []
