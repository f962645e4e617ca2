"""Each cell of a table is used as it is shown, reported, or refused."""

import csv
from pathlib import Path

import pytest
from openpyxl import load_workbook

from sprocketgen import InputError, make
from sprocketgen.batches import run
from sprocketgen.batches.reading import grid_rows
from sprocketgen.batches.reading import rows as expansion
from sprocketgen.batches.reading.number_formats import formatted
from sprocketgen.parts.spec import PartSpec
from tests.batches.test_runs import quickly
from tests.batches.test_tables import rows, saved, specs, workbook
from tests.pdf_support import pdf_text


def warnings(path):
    return [
        " ".join(each.problem for each in PartSpec.parse(row.fields).any_chain().unused) for row in rows(path)
    ]


@pytest.mark.slow
def test_a_description_that_contradicts_its_row_warns_in_every_output(run):
    Path("a.csv").write_text(
        "name,chain,teeth,bore,Description\na,25,16,0.5in,1/2in hex bore\nb,25,16,0.5in,1/2in round bore"
    )
    done = run("batch a.csv --formats pdf --jobs 1")
    assert "1 with warnings" in done.out and "bore shape hex" in done.err
    assert "hex bore" in pdf_text("output/a.pdf") and "WARNING" not in pdf_text("output/b.pdf")
    index = csv.DictReader(Path("output/index.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [row["status"] for row in index] == ["warn", "pass"]


@pytest.mark.parametrize(
    ("remark", "unmet"),
    [
        ("keyed", "a keyway"),
        ("25mm bore", "bore 25mm"),
        ("with hub", "a hub"),
        ("taper lock", "a bush"),
        ("21T", "21 teeth"),
        ("aluminium", "aluminium"),
        ("Kettenrad 10B-1", "chain 10B"),
        ("for #40 chain", "chain 40"),
        ("双排链轮", "2 strands"),
        ("Ø25 H7", "bore 25mm"),
        ("4 holes on 80 PCD", "bolt holes"),
        ("Nut nach DIN 6885", "a keyway"),
        ("steel plate, 20mm bore, no keyway, 19 teeth", ""),
        ("for the conveyor, check with Anna", ""),
    ],
)
def test_a_remark_is_compared_with_the_part(tmp_path, remark, unmet):
    (found,) = warnings(saved(tmp_path, f"chain;teeth;bore;notes\n08B;19;20;{remark}"))
    assert f"specifies {unmet}" in found if unmet else not found


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("All sizes in inches\n{}", "4 mm"),
        ("{}\n# units: in", "4 mm"),
        (",,in\n{}", "4 mm"),
        ("Duplex sprockets\n{}", "2 strands"),
        ("Parts in stock\n{}", ""),
    ],
)
def test_what_stands_outside_the_rows_is_compared_with_them(tmp_path, text, words):
    (found,) = warnings(saved(tmp_path, text.format("chain,teeth,bore\n80,40,4")))
    assert words in found and bool(found) == bool(words)


@pytest.mark.parametrize("heading", ["Hex", "Duplex", "Sechskant", "凸台"])
def test_a_column_that_is_named_after_a_feature_stops_the_run(tmp_path, heading):
    with pytest.raises(InputError, match=f"^header: '{heading}'"):
        specs(saved(tmp_path, f"chain,teeth,{heading}\n08B,17,yes"))


def test_a_descriptions_sizes_are_compared_with_those_that_the_part_gets(tmp_path):
    remarks = ("keyway 8x7", "2 keyways", "keyway 6x6", "hub Ø50")
    text = "chain;teeth;bore;keyway;hub_diameter;notes" + "".join(
        f"\n08B;19;20;yes;50;{each}" for each in remarks
    )
    assert list(map(bool, warnings(saved(tmp_path, text)))) == [True, True, False, False]


def test_a_units_row_is_applied(tmp_path):
    (part,) = specs(saved(tmp_path, "chain,teeth,bore,hardness\n,,in,HRC\n80,40,4,45-50"))
    assert (part["bore"], part["hardness"]) == (101.6, "45-50 HRC")


@pytest.mark.parametrize("lines", [",,in,furlongs\n80,40,4,yes", "80,40,4,yes\n,,[in],\n80,41,4,yes"])
def test_a_units_row_that_cannot_be_applied_stops_the_run(tmp_path, lines):
    with pytest.raises(InputError, match="gives units"):
        specs(saved(tmp_path, f"chain,teeth,bore,hardness\n{lines}"))


@pytest.mark.parametrize(
    ("heading", "cell", "fields"),
    [
        ("bolt_pattern (in)", "4x4x0.25@45", {"bolt_pattern": ("4x101.6x6.35@45",)}),
        ("bolt_pattern (in)", "4x100mmx0.25 kart", {"bolt_pattern": ("4x100x6.35", "kart")}),
        ("bore (in)", "0.5 hex", {"bore": 12.7, "bore_shape": "hex"}),
        ("bore (in)", "12 mm hex", {"bore": 12, "bore_shape": "hex"}),
        ("bore", '"3/4"" keyed"', {"bore": 19.05, "keyway": "auto"}),
        ("bore_centre (in)", "1 2", {"bore_centre": (25.4, 50.8)}),
        ("bolt_angles (deg)", '"45 157,5 270"', {"bolt_angles": (45, 157.5, 270)}),
    ],
)
def test_cells_with_words_or_several_sizes(tmp_path, heading, cell, fields):
    assert specs(saved(tmp_path, f"chain,teeth,{heading}\n08B,57,{cell}")) == [
        {"chain": "08B", "teeth": 57} | fields
    ]


def test_a_name_with_commas_is_one_part(tmp_path):
    (part,) = specs(saved(tmp_path, 'chain\tname\nSprocket, #25, 16 tooth, 1/2" hex bore\ta'))
    assert (part["teeth"], part["bore_shape"]) == (16, "hex")


@pytest.mark.parametrize(
    ("text", "angles"),
    [
        ("45 157,5 270", (45, 157.5, 270)),
        ("0; 120,25; 240", (0, 120.25, 240)),
        ("0, 120,5, 240", (0, 120.5, 240)),
        ("0,120,240", (0, 120, 240)),
        ("22.5,112.5 200", (22.5, 112.5, 200)),
        ("45,157,5,270", None),
        ("0,90 180", None),
        ("22,5", None),
    ],
)
def test_a_comma_in_a_list(text, angles):
    fields = {"bolt_angles": text, "bolt_circle": 100, "bolt_diameter": 8}
    if angles:
        sprocket = make("08B", 38, **fields)
        assert (sprocket.spec["bolt_angles"], len(sprocket.polygon.interiors)) == (angles, len(angles))
    else:
        with pytest.raises(InputError, match="decimal mark"):
            make("08B", 38, **fields)


def test_a_comma_in_a_pattern_or_in_half_teeth(tmp_path):
    with pytest.raises(InputError, match="decimal mark"):
        make("08B", 38, bolt_pattern="4x100,5x10")
    parts = specs(saved(tmp_path, "chain;teeth;double_cut\n2040;10,5 12,5 50;yes"))
    assert [part["teeth"] for part in parts] == [10.5, 12.5, 50]


def test_a_heading_that_was_once_a_comment_is_said_to_be_read(tmp_path, caplog):
    assert specs(saved(tmp_path, "chain,teeth,# strands\n08B,19,2"))[0]["strands"] == 2
    assert "'# strands' in table.csv is read as the field strands" in caplog.text
    assert "strands" not in specs(saved(tmp_path, "chain,teeth,## strands\n08B,19,2"))[0]


def styled(tmp_path, **cells):
    path = workbook(tmp_path, [list(cells), [value for value, _ in cells.values()]])
    book = load_workbook(path)
    for cell, (_, number_format) in zip(book["S0"][2], cells.values(), strict=True):
        cell.number_format = number_format
    book.save(path)
    return path


def test_excel_cells_are_read_as_they_are_shown(tmp_path):
    path = styled(
        tmp_path,
        name=(1234, '"SP-"0'),
        chain=(8, '00"B"'),
        teeth=(19, '"Z"0'),
        set_screw_size=(6, '"M"0'),
        wear_limit=(0.03, "0%"),
        speed=(1500, "#,##0"),
        bore=(0.75, '# ?/?\\"'),
    )
    expected = {"name": "SP-1234", "chain": "08B", "teeth": 19, "set_screw_size": "M6", "wear_limit": 3}
    assert (specs(path), warnings(path)) == ([expected | {"speed": 1500, "bore": 19.05}], [""])


def test_a_size_that_is_shown_rounded_keeps_its_digits_and_warns(tmp_path):
    path = styled(tmp_path, chain=(40, "General"), teeth=(19, "0.00"), bore=(19.05, "0"))
    assert specs(path)[0]["bore"] == 19.05 and "shows 19, but its full value, 19.05" in warnings(path)[0]


@pytest.mark.parametrize(
    ("value", "number_format", "shown"),
    [
        # From Microsoft's guidelines for customising a number format.
        (1234.59, "####.#", "1234.6"),
        (8.9, "#.000", "8.900"),
        (0.631, "0.#", "0.6"),
        (12, "#.0#", "12.0"),
        (1234.568, "#.0#", "1234.57"),
        (5.25, "# ???/???", "5 1/4"),
        (12000, "#,###", "12,000"),
        (12000, "#,", "12"),
        (12200000, "0.0,,", "12.2"),
        (-125.74, '$0.00" Surplus";$-0.00" Shortage"', "$-125.74 Shortage"),
        (5551234, "[<=9999999]###-####;(###) ###-####", "555-1234"),
        (12.5, "#,##0.00\\ [$€-407]", "12.50 €"),
        (7, "[Red]General_)", "7"),
        ("19", '"SP-"@', "SP-19"),
        ("19", "0.00", "19"),
    ],
)
def test_number_formats(value, number_format, shown):
    assert formatted(value, number_format).shown == shown


@pytest.mark.slow
@pytest.mark.parametrize(
    ("module", "name"),
    [(grid_rows, "cell_fields"), (expansion, "choices"), (expansion, "_spec"), (run, "write_designs")],
)
def test_an_unexpected_error_costs_only_its_row(tmp_path, monkeypatch, module, name):
    real, calls = getattr(module, name), []

    def fail_once(*arguments, **keywords):
        calls.append(name)
        return real(*arguments, **keywords) if calls[1:] else 1 / 0

    monkeypatch.setattr(module, name, fail_once)
    first, second = quickly(saved(tmp_path, "chain,teeth\n08B,19\n08B,20"), tmp_path / "out")
    assert "unexpected error (ZeroDivisionError" in first.problem and second.status == "made"


def test_an_unexpected_error_is_one_message(run, monkeypatch):
    monkeypatch.setattr("sprocketgen.api.sprocket.build_design", lambda _: 1 / 0)
    done = run("dims 08B 19")
    assert done.status == 1 and done.err.count("\n") == 1 and "unexpected error" in done.err
