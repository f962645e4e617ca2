import datetime

import pytest
from openpyxl import Workbook

from sprocketgen import InputError
from sprocketgen.batches.reading.rows import table_rows
from sprocketgen.batches.reading.table import BatchSpec, read_table

CLEAN = "name,chain,teeth,bore,keyway\nA,08B-1,19,15.875,yes\nB,081,20,20.5,no\n"
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


def rows(path, **fields):
    table = read_table(path, BatchSpec.parse(fields))
    return table_rows(table, {}, table.settings.get("pattern"))


def saved(tmp_path, data, name="table.csv"):
    (tmp_path / name).write_bytes(data if isinstance(data, bytes) else data.encode())
    return tmp_path / name


def specs(path, **fields):
    return [row.fields or row.error for row in rows(path, **fields)]


def workbook(tmp_path, *sheets):
    book = Workbook()
    for index, cells in enumerate(sheets):
        sheet = book.create_sheet(f"S{index}")
        for row in cells:
            sheet.append(row)
    book.save(tmp_path / "table.xlsx")
    return tmp_path / "table.xlsx"


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        CLEAN.replace("\n", "\r").rstrip(),
        SEMICOLONS,
        "sep=;\n" + SEMICOLONS,
        SEMICOLONS.replace(";", "\t"),
        SEMICOLONS.replace(";19;", ";19,0;"),
        "Chain wheels, spring 2026\n\n" + CLEAN.replace("\nB", "\n,,,,\n\nB"),
        CLEAN.replace(
            "name,chain,teeth,bore,keyway", ' "Name" , CHAIN ,Z,Bore (mm),Keyway'.replace('" ', '"')
        ),
        CLEAN.replace("bore", "Bore Ø [cm]")
        .replace("15.875", "1.5875")
        .replace("20.5", "20.5 mm")
        .encode("cp1252"),
        CLEAN.replace("15.875", '"5/8"""').replace(",19,", ",19.0,").replace("081", "81"),
        CLEAN.replace("081", '="081"').replace("keyway", "keyway,Notes,#price").replace("yes", "YES,hello,3"),
    ],
)
def test_tables_as_people_save_them(tmp_path, data):
    assert specs(saved(tmp_path, data)) == specs(saved(tmp_path, CLEAN, "clean.csv"))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Řetězové kolo", "cp1250"),
        ("Звёздочка", "cp1251"),
        ("Größe Ø20", "cp1252"),
        ("Koło łańcuchowe", "cp1250"),
    ],
)
def test_code_pages(tmp_path, name, encoding):
    assert rows(saved(tmp_path, CLEAN.replace("A,", f"{name},").encode(encoding)))[0].name == name


def test_an_ambiguous_code_page_is_named(tmp_path):
    path = saved(tmp_path, CLEAN.replace("A,", "Kolečko,").encode("cp1250"))
    with pytest.raises(InputError, match=r"'Kolečko' \(cp1250\) or 'Koleèko' \(cp1252\)"):
        rows(path)
    assert rows(path, encoding="cp1250")[0].name == "Kolečko"


def test_xlsx_with_numbers_dates_and_formulas(tmp_path):
    cells = [["Stock list"], [], ["Name", "Chain", "Teeth", "Bore, in"], [7, 81, 19.0, 0.5]]
    cells += [["B", datetime.datetime(1940, 2, 1), 19], ["C", datetime.datetime(2026, 2, 25), 19]]
    cells += [
        ["D", datetime.datetime(2026, 7, 14), 19],
        ["E", 40, datetime.datetime(2026, 9, 12)],
        ["F", 40, "=9+9"],
    ]
    found = rows(workbook(tmp_path, [["remarks"]], cells))
    assert [(row.number, row.fields["chain"]) for row in found[:3]] == [(4, "081"), (5, "40-2"), (6, "25-2")]
    assert (found[0].name, found[0].fields["bore"]) == ("7", 12.7)
    assert [(row.error.field, "date" in row.error.problem) for row in found[3:]] == [
        ("chain", True),
        ("teeth", True),
        ("teeth", False),
    ]


def test_dates_in_a_csv(tmp_path):
    first, second = rows(saved(tmp_path, "chain;teeth\nFeb-40;19\n01.02.1940;19"))
    assert (first.fields["chain"], "is a date" in second.error.problem) == ("40-2", True)


def test_two_sheets_of_parts_need_a_choice(tmp_path):
    path = workbook(tmp_path, [["chain", "teeth"], ["08B", 19]], [["chain", "teeth"], ["10B", 19]])
    with pytest.raises(InputError, match=r"^sheet: .*'S0', 'S1'"):
        rows(path)
    assert rows(path, sheet="S1")[0].name == "10B-1_z19"


def test_ranges_defaults_and_the_pattern(tmp_path):
    text = 'pattern = "{chain}/{teeth:03}"\n[defaults]\nbore = 8\n[[part]]\nchain = "06B to 16B"\n'
    text += (
        'teeth = "9-40,45,57"\nstrands = "1 to 3"\n[[part]]\nchain = "35..50"\nteeth = [17, 19]\nbore = 10'
    )
    found = rows(saved(tmp_path, text, "a.toml"))
    assert len(found) == 5 * 34 * 3 + 6
    assert [(row.name, row.fields["bore"]) for row in (found[0], found[509], found[-1])] == [
        ("06B-1/009", 8),
        ("16B-3/057", 8),
        ("10A-1/019", 10),
    ]


@pytest.mark.parametrize(
    ("row", "field", "words"),
    [
        ("A,08B,19,20,5,yes", "row", "no heading"),
        ("A,08B,40-9", "teeth", "runs backwards"),
        ("A,08B,9-999999999", "teeth", "out of range"),
        ("A,16B to 40,19", "chain", "not a valid range"),
        ('A,08B,19,"1,250"', "bore", "could mean"),
    ],
)
def test_a_bad_row_names_its_number_and_field(tmp_path, row, field, words):
    *good, bad = rows(saved(tmp_path, CLEAN + "\n" + row))
    assert (len(good), bad.number, bad.error.field) == (2, 5, field)
    assert words in bad.error.problem


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("", "no header row"),
        ("chain,teeth\n", "has no parts"),
        ("chain,teeth,boer\n08B,19,20", "Did you mean bore"),
        ("chain,teeth,bore (kg)\n08B,19,20", "known unit"),
        ("chain,teeth,z\n08B,19,20", "two columns for teeth"),
        ('chain,teeth\n"08B,19\n10B,19', "row 2 is not valid CSV"),
        ("chain,teeth\n" + "08B,19\n" * 20_001, "limit of 20000 rows"),
        ("chain,teeth,strands\n04B to 72B,6-300,1-10", "limit of 20000 parts"),
        (b"PK\x03\x04junk", "cannot be read as XLSX"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_table_that_cannot_be_used(tmp_path, data, words):
    with pytest.raises(InputError, match=words):
        rows(saved(tmp_path, data))


def test_a_units_row_a_comment_and_a_name_that_looks_like_one(tmp_path):
    (row,) = rows(saved(tmp_path, "name,chain,teeth,bore,hub\n,,,[in],\n# spring range\n# 1 drive,80,25,1,-"))
    assert (row.name, row.fields["bore"], row.fields.get("hub")) == ("# 1 drive", 25.4, None)


def test_a_number_format_can_hold_the_unit(tmp_path):
    book = Workbook()
    for cells in (["name", "chain", "teeth", "bore"], [7, 80, 25, 1.25]):
        book.active.append(cells)
    book.active["A2"].number_format, book.active["D2"].number_format = "0000", '0.00" in"'
    book.save(tmp_path / "a.xlsx")
    (row,) = rows(tmp_path / "a.xlsx")
    assert (row.name, row.fields["bore"]) == ("0007", 31.75)
