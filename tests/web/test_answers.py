import json
import math
import re
import shlex

import numpy as np
import pytest
import shapely

from sprocketgen import InputError, make
from sprocketgen.core.messages import FIELD_MARK
from sprocketgen.drives.spec import DriveSpec
from sprocketgen.mounts.registry import BORE_FIELDS, MountFields
from sprocketgen.parts.spec import PartSpec
from sprocketgen.rating.spec import SelectSpec
from sprocketgen.web import answers, drive_layout, drive_selection
from sprocketgen.web.form import form_description
from sprocketgen.web.inches import input_text, unmarked
from sprocketgen.web.tile_actions import GROUPS, TILES, choose_tile

WHEEL = {"chain": "08B-1", "teeth": "30", "bore": "20"}


def after(fields, tile):
    return {name: value for name, value in (fields | choose_tile(fields, tile)["changes"]).items() if value}


def area_of(data):
    rings = [np.array(re.findall(r"(-?[\d.]+) (-?[\d.]+)", ring), float) for ring in data.split("Z")[:-1]]
    return shapely.MultiPolygon([shapely.Polygon(ring) for ring in rings])


@pytest.mark.parametrize("name", TILES)
def test_each_tile_gives_a_wheel_that_can_be_made(name):
    fields = after(WHEEL, name)
    shown = answers.preview(fields)
    assert shown["sheet"]["status"] != "fail"
    assert TILES[name].is_on({"hub": shown["in_use"]["hub"]} | fields)
    if TILES[name].stands_alone:
        assert not TILES[name].is_on(after(fields, name))


def test_one_bore_gives_way_to_the_next():
    fields = {"chain": "40", "teeth": "30", "bore": "0.75in", "units": "in"}
    for tile in (*GROUPS["Bore"], GROUPS["Bore"][1]):
        fields = after(fields, tile.id)
        assert [other.id for other in GROUPS["Bore"] if other.is_on(fields)] == [tile.id]
        assert make(**fields).ok


@pytest.mark.parametrize(("tile", "bush"), [("taper-lock", "auto"), ("qd", "QD")])
def test_a_bush_keeps_the_shaft_and_says_if_none_fits(tile, bush):
    small = choose_tile({"chain": "08B", "teeth": "15", "bore": "38"}, tile)
    assert small["changes"] == {"bush": bush} and "38 mm" in small["note"]
    assert choose_tile(WHEEL, tile) == {"changes": {"bush": bush}, "note": ""}


def test_a_tile_is_tried_on_the_fields_and_not_on_the_part_number():
    number = answers.chain_name({"chain": "40BS18 x 3/4"})
    for tile in ("hub-a", "hub-c", "taper-lock"):
        clicks = [
            choose_tile(number["fields"] | {"chain": chain}, tile)
            for chain in ("40BS18 x 3/4", number["chain"])
        ]
        assert clicks[0] == clicks[1]
    assert choose_tile({"chain": "40B17", "teeth": "17", "hub": "B"}, "hub-a")["changes"] == {"hub": ""}


def test_the_chosen_bush_is_a_main_size():
    # The bush that makers stock in this wheel.
    assert answers.preview(WHEEL | {"bush": "auto"})["main"][0]["text"] == "Taper-Lock 2012 bush"
    wheels = {"w1.teeth": "19", "w1.x": "0", "w1.y": "0", "w2.teeth": "30", "w2.x": "400", "w2.y": "0"}
    main = drive_layout.whole({"chain": "08B", "w2.bore": "20", "w2.bush": "auto"} | wheels)["main"]
    assert [size["text"] for size in main if "text" in size] == ["Taper-Lock 2012 bush"]


@pytest.mark.parametrize("typed", ["6x5.25x0.28", "6x5.25inx0.28", "6x5-1/4x0.28@0"])
def test_a_bolt_pattern_in_bare_inches_is_refused_with_a_spelling_that_works(typed):
    with pytest.raises(InputError) as refusal:
        make("40", 60, bolt_pattern=typed)
    fields = {"chain": "40", "teeth": "60", "bolt_pattern": str(refusal.value).split()[-1], "units": "in"}
    shown = answers.preview(fields)
    assert [shown["sheet"]["dimensions"][symbol]["value"] for symbol in ("pcd_bolt", "d_bolt")] == [
        5.25,
        0.28,
    ]
    assert "6x5.25inx0.28in" in shown["command"]


@pytest.mark.parametrize(
    ("name", "typed", "meant"),
    [
        *(
            ("bore", typed, "1in")
            for typed in ("1.", "+1,", "1e0", "1.E0", "Ø 1", "\uff11", "2/2", "2\u20442")
        ),
        *(("bore", typed, typed) for typed in ("20mm", "20 \uff4d\uff4d", "2 cm", '3/4"', "20 mm H7")),
        ("bore", "1 ½", "1.5in"),
        ("bore", "1 (H7)", "1in H7"),
        ("bore", "0.5 hex", "0.5in hex"),
        ("power", "2", "2hp"),
        ("torque", "100", "100 lbf·in"),
        ("torque", "100 N·m", "100"),
        ("strength", "4000", "4000 lbf"),
        ("bearing_area", "0.1", "0.1in2"),
        ("chain_mass", "0.5", "0.5 lb/ft"),
        ("bolt_pattern", "6 x 5-1/4 x 0.28@0, 5x110", "6x5.25inx0.28in@0 5x110"),
        ("bolt_pattern", "4×4 BCD×8mm kart 5 x 110 BCD", "4x4inx8 kart 5x110"),
    ],
)
def test_a_bare_number_that_is_typed_among_inches_is_in_the_inch_unit(name, typed, meant):
    value = unmarked(name, f"inch:{typed}")
    fields = {"chain": "40", "teeth": "60"}
    assert PartSpec.parse(fields | {name: value}) == PartSpec.parse(fields | {name: meant})


@pytest.mark.parametrize(
    ("name", "value", "shown"),
    [
        ("bore", "20", "20 mm"),
        ("bore", "20H7", "20 mm H7"),
        ("bore", "3/4in", "3/4"),
        ("bore", "1 inch", "1 inch"),
        ("power", "1.5", "1.5 kW"),
        ("torque", "90", "90 Nm"),
        ("bearing_area", "0.1in2", "0.1"),
        ("bolt_pattern", "4x100x8.5@45 5x110", "4x100mmx8.5mm@45 5x110"),
        ("bolt_pattern", "4x4inx0.33in", "4x4x0.33"),
        ("bolt_pattern", "5x110in", "5x110in"),
    ],
)
def test_a_value_that_is_shown_among_inches_means_the_same_when_it_is_typed_again(name, value, shown):
    assert input_text(name, unmarked(name, f"metric:{value}"), "in") == shown
    fields, typed_again = {"chain": "40", "teeth": "60"}, unmarked(name, f"inch:{shown}")
    assert PartSpec.parse(fields | {name: typed_again}) == PartSpec.parse(fields | {name: value})


@pytest.mark.slow
@pytest.mark.parametrize(
    ("answer", "fields"),
    [
        (lambda _: form_description(), {}),
        (answers.preview, WHEEL | {"bore": "110", "material": "oak", "bolt_grade": "8.8"}),
        (answers.preview, {"chain": "520", "teeth": "15", "power": "1", "speed": "500", "mate_teeth": "40"}),
        (answers.chain_name, {"chain": "40BS18"}),
        (answers.matches, {"teeth": "19", "tip_diameter": "82"}),
        (drive_selection.drives, {"power": "1", "speed": "100", "ratio": "2", "series": "narrow"}),
        (drive_layout.sketch, {"chain": "08B", "teeth": "19 57", "centre": "90"}),
        (
            drive_layout.whole,
            {"chain": "520", "teeth": "19 57", "centre": "250", "power": "1", "speed": "500"},
        ),
    ],
)
def test_no_answer_names_a_field_by_its_key(answer, fields):
    marked = {name for name, _ in FIELD_MARK.findall(json.dumps(answer(fields)))}
    assert marked.isdisjoint({*PartSpec.model_fields, *SelectSpec.model_fields, *DriveSpec.model_fields})


def test_a_fix_names_its_field_as_the_form_does_and_a_download_as_the_command_does(tmp_path):
    fields = WHEEL | {"bore": "110"}
    labels = {
        field["name"]: field["label"] for group in form_description()["part"] for field in group["fields"]
    }
    (remedy,) = answers.preview(fields)["remedies"]
    assert re.search(rf"{labels['teeth'].lower()} \d+", remedy["text"])
    name, contents = answers.download(fields | {"bore": "107"}, "json")
    assert b"`teeth = " in contents
    make(**fields | {"bore": "107"}).write(tmp_path, "json")
    assert contents == (tmp_path / name).read_bytes()


def test_only_a_size_can_have_a_mark():
    assert unmarked("name", "inch:1") == "inch:1"


def test_in_inches_no_help_names_a_metric_unit_for_a_field_that_takes_inch_units():
    forms = [form_description()[name] for name in ("part", "duty", "identify", "drive", "wheel")]
    fields = [field["inch"] for form in forms for group in form for field in group["fields"]]
    texts = {field["help"] for field in fields if "unit" in field}
    assert [text for text in texts if re.search(r"\b(mm|kW|N·m|MPa|kN|kg)", text)] == []


def test_every_bore_has_a_tile():
    shapes = MountFields.rule("bore_shape").options
    assert set(BORE_FIELDS) <= {name for tile in GROUPS["Bore"] for name in tile.fields}
    assert all(any(tile.is_on({"bore_shape": shape}) for tile in GROUPS["Bore"]) for shape in shapes)


@pytest.mark.parametrize(
    "more",
    [
        {"chain": "08B-2", "bore": "20", "keyway": "din", "hub": "B", "hub_groove": "yes"},
        {"chain": "40", "teeth": "60", "bore": "1in", "spokes": "5", "units": "in"},
        {"teeth": "40", "lightening": "auto"},
    ],
)
def test_typing_the_values_in_use_gives_the_same_wheel(more):
    fields = WHEEL | more
    shown, unit = answers.preview(fields), fields.get("units", "")
    lengths = {
        field["name"]
        for group in form_description()["part"]
        for field in group["fields"]
        if field["unit"] == "mm"
    }
    settable = lengths & {*MountFields.model_fields, "tip_diameter", "tooth_width"} & set(shown["in_use"])
    typed = {name: shown["in_use"][name] + unit for name in settable}
    assert len(typed) >= 5
    again = answers.preview(typed | fields)["sheet"]["dimensions"]
    for symbol, size in shown["sheet"]["dimensions"].items():
        assert again[symbol]["value"] == pytest.approx(size["value"], rel=5e-3, abs=0.02), symbol


def test_the_side_view_is_the_section_of_hub_and_bore():
    fields = WHEEL | {"hub_diameter": "50", "hub_length": "30", "chamfer": "0", "fillet": "0"}
    shown = answers.preview(fields)
    cut, sizes = area_of(shown["picture"]["side"]["layers"]["cut"]), shown["sheet"]["dimensions"]
    width, root = sizes["b_f1"]["value"], sizes["d_f"]["value"]
    assert cut.area == pytest.approx((50 - 20) * 30 + (root - 50) * width, rel=1e-3)
    assert cut.bounds[2] == pytest.approx(30 - width / 2, abs=1e-3)


@pytest.mark.parametrize(
    "more", [{"bore": "200"}, {"hub_diameter": "130"}, {"bore": "110", "bore_shape": "square"}]
)
def test_a_wheel_that_fails_still_has_a_side_view(more):
    shown = answers.preview(WHEEL | more)
    assert shown["sheet"]["status"] == "fail" and shown["picture"]["side"]["layers"]["behind"]


def test_the_chain_in_3d_sits_on_the_pitch_circle_in_the_solids_units():
    mesh = np.frombuffer(answers.chain_mesh({"chain": "40", "teeth": "20", "units": "in"}), "<f4").reshape(
        -1, 3
    )
    # Only the pins' ends stand out so far.
    ends = mesh[mesh[:, 2] > mesh[:, 2].max() - 1e-4]
    radii = np.hypot(ends[:, 0], ends[:, 1])
    assert (radii.min() + radii.max()) / 2 == pytest.approx(0.5 / math.sin(math.pi / 20) / 2, abs=2e-3)


@pytest.mark.parametrize(
    "more",
    [
        {"bush": "1610", "bore": "1in"},
        {"stock": "yes"},
        {"kerf": "0.01in", "power": "2hp", "speed": "700", "mate_teeth": "60"},
        {"chain": "SC408"},
    ],
)
def test_in_inches_no_sentence_is_metric(more):
    shown = answers.preview({"chain": "40", "teeth": "30", "units": "in"} | more)
    sheet = shown["sheet"]
    texts = [*sheet["notes"], *sheet["instructions"], *(check["detail"] for check in sheet["checks"])]
    assert [text for text in texts if re.search(r"\b(mm|kW|m/s|MPa|kN)\b", text)] == []


def test_every_listed_chain_is_known_by_both_of_its_names():
    for chain in form_description()["chains"][:-1]:
        assert answers.chain_name({"chain": chain["name"]})["kind"], chain
        assert answers.chain_name({"chain": chain["inch"]["name"]})["kind"], chain


@pytest.mark.slow
@pytest.mark.parametrize(
    "duty",
    [
        {"power": "2hp", "speed": "720", "ratio": "3", "series": "A", "units": "in", "incline": "30"},
        {"output_torque": "90", "speed": "200", "ratio": "0.5", "method": "din", "driven_shaft": "20"},
        {"power": "3", "speed": "1500", "ratio": "2", "series": "silent"},
    ],
)
def test_a_chosen_drive_keeps_its_duty_in_its_wheels_and_its_layout(duty):
    drive, units = (
        drive_selection.drives(duty | {"top": "1"})["drives"][0],
        {"units": duty.get("units", "mm")},
    )
    fields = drive["layout"] | units
    assert shlex.split(drive["rate"])[2] == fields["chain"]
    whole = drive_layout.whole(fields)
    sheets = [answers.preview(opened | units)["sheet"] for opened in (*drive["opens"], *whole["opens"])]
    for rating in (sheet["rating"] for sheet in (*sheets, whole["sheet"])):
        assert rating["teeth"] == drive["teeth"]
        for symbol in ("P", "n_2", "links"):
            assert rating["values"][symbol]["value"] == pytest.approx(drive["values"][symbol]["value"])
    idler = drive_layout.new_idler(fields)
    fields = {key.replace("w2.", "w3."): value for key, value in fields.items()}
    picture = drive_layout.sketch(fields | {f"w2.{name}": value for name, value in idler["fields"].items()})
    assert (idler["index"], picture["laid_out"], picture["faults"]) == (1, True, [])
