"""Names as catalogues and shops write them, and whole part numbers."""

import json
import re
from pathlib import Path

import pytest

from sprocketgen import InputError, load, make, rate
from sprocketgen.chains.naming.names import find_roller_chain
from sprocketgen.chains.roller.search import search_chains
from sprocketgen.chains.roller.table import listed_chains
from sprocketgen.parts.spec import PartSpec


def read(name, **fields):
    spec = PartSpec.parse({"chain": name, **fields})
    return spec.any_chain().name, {
        key: value for key, value in spec.given().items() if key not in ("chain", "hub_diameter")
    }


def refusal(name, **fields):
    with pytest.raises(InputError) as caught:
        read(name, **fields)
    return caught.value


def test_an_american_part_number_is_tsubakis_wheel():
    wheel = make("40B17", bore="5/8in")
    assert wheel.tip_diameter / 25.4 == pytest.approx(2.975, abs=0.001)
    assert wheel.dimensions == make("40", 17, hub="B", bore="5/8in").dimensions
    assert "40B17" in wheel.notes[0]
    assert make(**wheel.spec).dimensions == wheel.dimensions


@pytest.mark.parametrize("typed", ["40B17", "25B9", "D40B17", "E160C60", "2042B8", "2060B11", "PHS 08B-1B13"])
def test_a_part_number_alone_is_a_blank_with_a_hub_that_clears_the_chain(typed):
    wheel = make(typed)
    assert "d_hub" in wheel.dimensions and "bore" not in wheel.dimensions
    assert [check.id for check in wheel.checks if check.place == "hub" and check.status != "pass"] == []
    assert wheel.ok


@pytest.mark.parametrize(
    ("typed", "chain", "teeth", "others"),
    [
        ("D40B17", "08A-2", 17, {"hub": "B"}),
        ("E60C12H", "12A-3", 12, {"hub": "C", "hardness": "yes"}),
        ("80A20", "16A-1", 20, {"hub": "A"}),
        ("40B9", "08A-1", 9, {"hub": "B"}),
        ("RS40-2B-20TQ", "08A-2", 20, {"hub": "B", "hardness": "yes"}),
        ("40B17SS", "08A-1", 17, {"hub": "B", "material": "stainless steel"}),
        ("40B20-1", "08A-1", 20, {"hub": "B", "bore": 25.4}),
        ("50BS16 1 1/4", "10A-1", 16, {"hub": "B", "bore": 31.75, "keyway": "auto", "set_screws": 2}),
        ("35SH40", "06C-1", 40, {"bush": "SH"}),
        ("2042B10", "C2042", 10, {"hub": "B"}),
        ("PHS 08B-1B19", "08B-1", 19, {"hub": "B"}),
        ("08B17", "08B-1", 17, {}),
        ("428-14T", "428", 14, {}),
        ("428-10", "428", 10, {}),
        ("25T 40", "08A-1", 25, {}),
        ("08B-1 Z19", "08B-1", 19, {}),
        ("08B-2, z = 19", "08B-2", 19, {}),
        ("12 tooth #35 sprocket", "06C-1", 12, {}),
        ('Kettenrad 08B-1 1/2 x 5/16" Z=19', "08B-1", 19, {}),
        ("Звездочка 08В-1 Z=19", "08B-1", 19, {}),
        ("T8F 54T", "T8F", 54, {}),
        ("T8F54T", "T8F", 54, {}),
        ("double pitch 40B17", "208A", 17, {"hub": "B"}),
        ("60 double-pitch 17T", "212A", 17, {}),
        ("04C17", "04C-1", 17, {}),
        ("06C17", "06C-1", 17, {}),
        ("06C-2B17", "06C-2", 17, {"hub": "B"}),
        ("NK40B 17T", "08A-1", 17, {"hub": "B"}),
        ("Martin 40B 17T", "08A-1", 17, {"hub": "B"}),
        ("NK40-2B 17T", "08A-2", 17, {"hub": "B"}),
        ("50B 17", "10A-1", 17, {"hub": "B"}),
        ("80A 30T", "16A-1", 30, {"hub": "A"}),
        ("420-86T", "420", 86, {}),
        ("219-81", "219", 81, {}),
        ("35-10T", "06C-1", 10, {}),
        ("428 14T 20mm", "428", 14, {"bore": 20}),
        ("#35 12T 3/4", "06C-1", 12, {"bore": 19.05}),
        ("#40 12T 1/2 bore", "08A-1", 12, {"bore": 12.7}),
        ("50B17-1.1/4", "10A-1", 17, {"hub": "B", "bore": 31.75}),
        ("silent-6.35 z25", "silent-6.35", 25, {}),
    ],
)
def test_part_numbers(typed, chain, teeth, others):
    assert read(typed) == (chain, {"teeth": teeth, **others})


@pytest.mark.parametrize(
    ("typed", "fields", "at_fault"),
    [
        ("40B17", {"teeth": 19}, "teeth"),
        ("40B17", {"hub": "C"}, "hub"),
        ("D40B17", {"strands": 3}, "strands"),
        ("40B17-1", {"bore": 20}, "bore"),
        ("40BS17", {}, "bore"),
        ("40BTB17", {}, "bush"),
        ("DS40A19", {}, "strand_pitch"),  # Its rows stand further apart than a duplex's.
        ("40B17-20", {}, "chain"),
        ("520-120", {}, "teeth"),  # A chain of 120 links.
        ("08B-8", {}, "teeth"),
        ("#35 x 106", {}, "teeth"),
        ("420-86", {}, "chain"),
        ("40-100", {}, "chain"),
        ("08B17-2", {}, "chain"),
        ("08B217", {}, "chain"),
        ("40/41", {}, "chain"),
        ("#40 12T 1/2", {}, "chain"),  # Its pitch, or its bore.
        ("428 14T 20", {}, "chain"),
        ("KANA 40B", {"teeth": 17}, "chain"),
        ("428 double pitch", {"teeth": 17}, "chain"),
        ("40SS double pitch", {"teeth": 17}, "chain"),
        ("ПР-25,4-114", {}, "chain"),  # The force of two strands.
        ("08B", {"teeth": 19, "pitch": 12.5}, "pitch"),
        ("08B", {"teeth": 19, "roller": 7.92}, "roller"),
        ("08B", {"teeth": 19, "bore": "20H7", "bore_fit": "H8"}, "bore_fit"),
    ],
)
def test_what_contradicts_a_name_or_is_missing_beside_it(typed, fields, at_fault):
    assert refusal(typed, **fields).field == at_fault


@pytest.mark.parametrize(
    ("typed", "advice"), [("35-10", "35-10T"), ("06B-8", "06B-8T"), ("#40/41 10T", "`tooth_width = 5.7`")]
)
def test_a_refusal_offers_what_would_work(typed, advice):
    assert advice in refusal(typed).problem


def test_a_wheel_for_two_single_chains_takes_its_spacing():
    assert make("DS40A19", strand_pitch=28.6).dimensions["p_t"].value == 28.6


def test_what_agrees_with_a_name_may_be_given_again():
    assert read("40B17", teeth="17T", hub="b") == read("40B17")
    assert make("10B", 19, pitch=15.88).pitch_diameter == make("10B", 19).pitch_diameter
    assert read("08B", teeth="Z19", bore="20 H8")[1] == {"teeth": 19, "bore": 20, "bore_fit": "H8"}


@pytest.mark.parametrize(("typed", "name"), [("40B", "40B-1"), ("40A", "40A-1"), ("40B9", "40B-9")])
def test_a_name_with_two_readings_keeps_the_old_one_and_says_so(typed, name):
    wheel = make(typed, 17)
    assert (wheel.name, wheel.dimensions["p"].value) == (f"{name}_z17", 63.5)
    assert "No. 40" in wheel.notes[0]


def test_a_plain_name_needs_no_note():
    assert [find_roller_chain(name).notes for name in ("40B-1", "ISO 40B", "08B", "#40", "ПР-12,7-18,2")] == [
        ()
    ] * 5


@pytest.mark.parametrize(
    ("typed", "name"),
    {
        "1/2 x 5/16": "08B-1",
        "3/8 x 7/32": "06B-1",
        "8x3": "05B-1",
        "1/2x3/16": "415",
        '3/4" × 7/16" duplex': "12B-2",
        '1" x 17,02 mm': "16B-1",
        "1½×1": "24B-1",
        "12.7x7.85": "08A-1",
        "1/2x5/16x7.92": "08A-1",
        "ANSI 1/2x5/16": "08A-1",
        "6x2,8 mm, R 4,0 mm": "04B-1",
        "1/2x1/8x116L": "1/2x1/8",
        "RK 428H-120L": "428H",
        "RF2040R": "C2042",
        "40 double pitch": "208A",
        "double pitch 08B": "208B",
        "100 double pitch": "220A",
        "2040 double pitch": "208A",
        "C208A": "208A",
        "C208AL": "C2042",
        "60-2H": "12AH-2",
        "16B-1H": "16BH-1",
        "DID 50VA": "530",
        "#35 x 106": "06C-1",
        "08B-1 simplex": "08B-1",
        "08Bduplex": "08B-2",
        "04-1": "04B-1",
        "ПР-12,7-18,2": "PR-12.7-18.2",
        "PR-12.7-18.2-1": "PR-12.7-18.2-1",  # The narrow chain, and not one strand of the wide one.
        "ПР-12,7-1820-2": "PR-12.7-18.2",
        "Цепь 2ПР-19,05-64 ГОСТ 13568-97": "2PR-19.05-64",
    }.items(),
)
def test_sizes_and_trade_names(typed, name):
    assert find_roller_chain(typed).name == name


def test_a_size_that_several_chains_have_names_them_with_their_rollers():
    assert re.search(r"40\b.*roller 7\.92", find_roller_chain("1/2 x 5/16").notes[0])
    assert re.search(r"420 \(roller 7\.77.*423 \(roller 8\.51", refusal("1/2x1/4", teeth=19).problem)


@pytest.mark.parametrize(
    ("typed", "base"),
    [
        ("40SS", "40"),
        ("25NP", "25"),
        ("08B-2SS", "08B-2"),
        ("428RX", "428"),
        ("DID 520VX3", "520"),
        ("219HTM", "219"),
    ],
)
def test_a_makers_version_has_the_teeth_but_not_the_strength(typed, base):
    assert make(typed, 19).polygon.equals(make(base, 19).polygon)
    assert (find_roller_chain(typed).strength, bool(find_roller_chain(base).strength)) == (None, True)


@pytest.mark.parametrize("method", ["csn", "ansi", "catalogue"])
def test_a_stainless_chain_does_not_pass_as_plain_steel(method):
    duty = {"power": 0.2, "speed": 200, "method": method}
    assert (rate("40", (19, 57), **duty).passes, rate("40SS", (19, 57), **duty).passes) == (True, False)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("typed", "pitch"),
    [
        ("427", 12.7),
        ("20", 31.75),
        ("24", 38.1),
        ("535", 15.875),
        ("08C", 12.7),
        ("50VX", 15.875),
        ("12.7", 12.7),
        ("C2060R", 38.1),
        ("40B17ZZ", 12.7),
    ],
)
def test_a_hint_keeps_to_the_pitch_of_the_name_and_says_it(typed, pitch):
    found = re.findall(r"pitch (?:of )?([\d.]+) mm", refusal(typed, teeth=19).problem)
    assert set(map(float, found)) == {pitch}


@pytest.mark.parametrize(
    "typed", ["2ПВ-9,525-20", "2ПР-19,05-7200", "ПР-12,7", "1/2x5/16 10B", "08B-2 simplex", "270H"]
)
def test_a_name_that_is_near_another_chain_is_not_taken_for_it(typed):
    assert refusal(typed, teeth=19).field == "chain"


@pytest.mark.parametrize(
    ("name", "sizes"),
    [("T8F", (8, 4.7)), ("532", (15.875, 11.1)), ("C2042", (25.4, 15.88)), ("ПВ-9,525-13", (9.525, 6))],
)
def test_chains_that_are_near_others_have_their_own_sizes(name, sizes):
    dimensions = make(name, 19).dimensions
    assert (dimensions["p"].value, dimensions["d_1"].value) == sizes


def test_05t_is_said_to_be_unconfirmed():
    wheel = make("05T", 44)
    assert not wheel.dimensions["d_1"].confirmed and "unconfirmed" in wheel.notes[0]


def test_every_listed_chain_is_found_by_its_name_with_any_strands():
    for chain in listed_chains():
        for strands in (1, 2, 5) if chain.strand_pitch else (1,):
            name = (
                PartSpec.parse({"chain": chain.designation, "teeth": 19, "strands": strands}).any_chain().name
            )
            found = find_roller_chain(name)
            assert (found.designation, found.strands) == (chain.designation, strands)


def test_the_command_and_a_part_file_take_part_numbers(run):
    for words in ("428-14T", "428 14T", "428 z = 14", "428 Z14"):
        assert json.loads(run(f"dims {words} --json").out)["name"] == "428_z14"
    assert json.loads(run("dims 40BS17 3/4 --json").out)["spec"]["bore"] == 19.05
    Path("a.toml").write_text('chain = "D40B17"\nbore = 20')
    assert load("a.toml").name == "08A-2_z17_b20"
    assert run("make 40B17 19 --bore 20").status == 2


def test_a_chain_is_shown_as_it_was_named_and_its_files_stay(run):
    assert run("dims '#25' 19").out.startswith("04C-1_z19: sprocket with 19 teeth for chain No. 25 (04C-1)")
    assert make("#25", 19).sheet()["chain"] == "04C-1"


@pytest.mark.parametrize(
    ("query", "designations"),
    [
        ("kart", ["219", "219H", "25H", "T8F", "05T"]),
        ("GOST 9,525", ["PR-9.525-9.1", "PV-9.525-11.5", "PV-9.525-13"]),
        ("heavy motorcycle", ["415H", "428H"]),
        ("5/8x1/4", ["520", "PR-15.875-23-1"]),
        ("1/2x1/8", ["1/2x1/8"]),
        ("40B17", ["08A"]),
    ],
)
def test_words_filter_the_list(query, designations):
    assert [chain.designation for chain in search_chains(query)] == designations
