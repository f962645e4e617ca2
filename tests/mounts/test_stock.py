"""Against the catalogues of Renold, SATI and Tsubaki. docs/validation.md has the exceptions."""

import random

import pytest

from sprocketgen import InputError, make
from sprocketgen.core import read_table
from tests.support import ROOT, check_by_id, faults, unremedied, values

ROWS = read_table(str(ROOT / "sprocketgen/mounts/hubs/x"), "stock.csv")
WAISTED, WORN = {"plate_clearance.hub": "warn"}, {"wear_capacity": "warn"}


def stock_faults(row):
    fields = {name: row[name] for name in ("chain", "strands", "teeth", "bush")}
    return faults(unremedied(**fields, stock_maker=row["maker"]))


@pytest.mark.slow
def test_stock_sprockets_are_made():
    """The small sprockets with bushes are the tight ones; of the others, a sample."""
    tight = [row for row in ROWS if row["bush"] and int(row["teeth"]) <= 20]
    assert len(ROWS) == 1520 and len(tight) > 80
    for row in tight + random.Random(1).sample(ROWS, 100):
        if row["bush"] != "2017":
            found = stock_faults(row)
            assert found.pop("bush_screws", None) == ("not checked" if row["bush"].isdigit() else None)
            assert found in ({}, WAISTED, WORN), row


def test_stock_gives_the_catalogues_sizes_and_largest_bore():
    sprocket = make("12B", 24, stock=True)
    assert [values(sprocket)[symbol] for symbol in ("d_hub", "l_hub", "bore", "bore_max")] == [90, 40, 20, 55]
    assert "Renold" in sprocket.dimensions["d_hub"].source and sprocket.name == "12B-1_z24_stock"
    assert faults(make("12B", 24, stock=True, bore=55, keyway=True)) == {}
    assert faults(make("12B", 24, stock=True, bore=56)) == {"stock_bore": "warn"}
    assert not make("12B", 24, stock_maker="SATI").dimensions["bore_max"].confirmed
    bushed = make("08B", 24, stock=True, bush="auto")
    assert (bushed.name, values(bushed)["d_hub"], values(bushed)["l_hub"]) == (
        "08B-1_z24_TL1610_stock",
        76,
        25,
    )


def test_outside_the_table_it_says_so_and_offers_the_nearest():
    with pytest.raises(InputError) as error:
        make("08B", 100, stock=True)
    assert (error.value.field, error.value.fixes) == ("stock", ({"teeth": 95},))


def test_a_hub_that_only_straight_plates_touch_warns():
    assert faults(make("08B", 9, bore=10, hub_diameter=24, hub_length=25)) == WAISTED
    # A waisted plate comes to d − h2, which is 25.32.
    assert faults(unremedied(chain="08B", teeth=9, hub_diameter=25.2)) == WAISTED
    assert faults(unremedied(chain="08B", teeth=9, hub_diameter=25.3)) == {"plate_clearance.hub": "fail"}


def test_an_absurd_default_hub_keeps_its_size_and_points_to_stock():
    sprocket = make("16B-3", 114, bore=25, hub="B")
    check = check_by_id(sprocket, "hub_proportion")
    assert (values(sprocket)["d_hub"], check.status, check.fixes[0]) == (51, "warn", {"stock": True})


def test_a_catalogues_length_over_the_teeth_means_no_hub():
    assert "d_hub" not in make("06B-3", 19, bush=1008, hub_length=25.6).dimensions
