import pytest

import sprocketgen
from sprocketgen.chains.naming.names import find_roller_chain
from sprocketgen.chains.roller.table import roller_chains
from sprocketgen.core import rendered


@pytest.mark.parametrize(
    ("typed", "name"),
    {
        "08B-1": "08B-1",
        "08b": "08B-1",
        "8b": "08B-1",
        "08 B-2": "08B-2",
        "08B–2": "08B-2",
        "08B2": "08B-2",
        "08 B - 3": "08B-3",
        "10B duplex": "10B-2",
        "ISO 10B-1": "10B-1",
        "ISO 606 16B-3": "16B-3",
        "DIN 8187 08B": "08B-1",
        "DIN 8188 12A-2": "12A-2",
        "08 B-2 ČSN 02 3311": "08B-2",
        "08 B-2 CSN 023311": "08B-2",
        "#35": "06C-1",
        "No. 41": "085-1",
        "ANSI 50": "10A-1",
        "ANSI B29.1 #60-2": "12A-2",
        "RS40": "08A-1",
        "RS40-2": "08A-2",
        "RS08B": "08B-1",
        "40-2": "08A-2",
        "40": "08A-1",
        "40B": "40B-1",
        "428H": "428H",
        "60h": "12AH-1",
        "25H": "25H",
        "520": "520",
        "C2040": "208A",
        "C2060H": "212AH",
        "410": "1/2x1/8",
        '1/2" × 3/32"': "1/2x3/32",
        "081": "081",
    }.items(),
)
def test_names_as_people_type_them(typed, name):
    assert find_roller_chain(typed).name == name


def test_every_chain_is_found_by_its_own_names():
    assert len(roller_chains()) == 92
    for chain in roller_chains():
        assert chain.source or chain.unconfirmed == {"all"}
        for name in filter(None, (chain.name, chain.designation, chain.ansi_number)):
            assert find_roller_chain(name) == chain


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("08BB", "Did you mean 08B"),
        ("81", "081"),
        ("ANSI 40B", "40 for ANSI No. 40"),
        ("DIN 8187 10A", "does not include"),
        ("40B19", "not a known chain"),
        ("08B-0", "0 strands"),
        ("08B-19", "19 strands"),
    ],
)
def test_doubtful_names_are_refused(typed, words):
    with pytest.raises(sprocketgen.InputError, match=words):
        find_roller_chain(typed)


@pytest.mark.parametrize(("name", "roller"), [("10B", 10.16), ("180", 35.71), ("40", 7.92), ("41", 7.77)])
def test_rollers_that_are_often_miscopied(name, roller):
    assert sprocketgen.make(name, 19).dimensions["d_1"].value == roller


def test_heavy_series_keeps_the_tooth_but_not_the_strand_pitch():
    assert sprocketgen.make("60H", 19).polygon.equals(sprocketgen.make("60", 19).polygon)
    with pytest.raises(sprocketgen.InputError, match=r"^strand_pitch: .*10AH"):
        sprocketgen.make("50H-2", 19)
    assert sprocketgen.make("60H-2", 19).dimensions["p_t"].value == 26.11
    given = sprocketgen.make("60H-2", 19, strand_pitch=26.2).dimensions
    assert given["b_f2"].value == pytest.approx(26.2 + given["b_f1"].value)
    assert given["p_t"].source == "given"


def test_custom_chain_gives_the_wheel_of_the_named_one():
    custom = sprocketgen.make("custom", 19, pitch=12.7, roller=8.51, inner_width=7.75)
    assert custom.polygon.equals(sprocketgen.make("08B", 19).polygon)


def test_unconfirmed_chain_data_is_marked():
    dimensions = sprocketgen.make("219", 20).dimensions
    assert (dimensions["p"].confirmed, dimensions["d_1"].confirmed) == (True, False)


@pytest.mark.parametrize(
    ("typed", "metric", "inch"), [("40-2", "08A-2", "No. 40-2"), ("08B", "08B-1", "08B-1")]
)
def test_a_message_names_a_chain_as_its_reader_knows_it(typed, metric, inch):
    name = find_roller_chain(typed).shown_name
    assert (rendered(name, "mm"), rendered(name, "in")) == (metric, inch)


def test_a_note_on_a_name_gives_sizes_in_the_users_units():
    (note,) = find_roller_chain("3/8 x 7/32").notes
    assert "06B (pitch 0.375 in, roller 0.25 in, inner width 0.2252 in)" in rendered(note, "in")
