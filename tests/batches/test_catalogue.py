import csv
import json
import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from sprocketgen import batch
from tests.pdf_support import clashes, pdf_texts, texts_of
from tests.support import chromium

pytestmark = pytest.mark.slow

ROWS = [
    {"teeth": 19, "bore": 20, "keyway": "din", "hub_length": 28, "set_screws": 2, "material": "C45"},
    {"teeth": 40, "bore": 60, "bolt_pattern": "4x100x8.5", "name": "W" * 80},
    {"teeth": 25, "bush": "1610", "bore": 25},
    {"teeth": 30, "bush": "SDS"},
    {"teeth": 21, "spline": "6x23x26"},
    {"teeth": 22, "bearing": "6203"},
    {"teeth": 19, "bore": 64},
    {"teeth": 19, "bore": 72},
    {"chain": "40-2", "teeth": 24, "bore": "1in", "keyway": "ansi", "hub": "B", "units": "in"},
    {"chain": "08B-3", "teeth": 17},
    {"chain": "DIN 8190 08-020A", "teeth": 99, "units": "in"},
]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("catalogue")
    with ThreadPoolExecutor(1) as executor:
        batch([{"chain": "08B-1"} | row for row in ROWS], folder, "dxf,svg,json", executor=executor)
    return folder


def test_the_index_tells_the_mounts_apart_after_its_released_columns(folder):
    rows = list(csv.DictReader((folder / "index.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert list(rows[0])[-6:] == ["files", "material", "mount", "keyway", "bolt pattern", "overall_width"]
    mounts = ["H7.*hub.*set screws", "H7[^,]*$", "1610.*25.*hub", "SDS.*†.*hub", "6x23x26", "6203.*17.*hub"]
    for row, pattern in zip(rows, mounts, strict=False):
        assert re.search(pattern, row["mount"])
    # DIN 6885-1 gives a 20 mm shaft a key of 6, and t2 = 2.8.
    assert rows[0]["material"] == "C45" and re.search(r"\b6 .*JS9.*22\.8", rows[0]["keyway"])
    assert re.search(r"4 .*8\.5 .*100", rows[1]["bolt pattern"])
    assert re.search(r"0\.25\b.*†$", rows[8]["keyway"])
    # Three strands are two strand pitches of 13.92, and one tooth.
    widths = [float(rows[at]["overall_width"]) for at in (0, 9)]
    assert widths == pytest.approx([28, 2 * 13.92 + float(rows[9]["b_f1"])])


def test_the_workbook_marks_an_unconfirmed_number_and_leaves_it_a_number(folder):
    header, *_, row = load_workbook(folder / "index.xlsx").active.rows
    cells = {heading.value: cell for heading, cell in zip(header, row, strict=True)}
    marked = {heading for heading, cell in cells.items() if "†" in cell.number_format}
    assert marked and marked == set(cells["unconfirmed"].value.split())
    assert all(cells[each].data_type == "n" for each in marked)


def book_texts(folder):
    path = folder / "catalogue.pdf"
    return [text for page in range(len(PdfReader(path).pages)) for text in pdf_texts(path, page)]


def test_the_book_describes_each_part_and_explains_its_mark(folder):
    text = " ".join(book_texts(folder))
    wanted = ("Material: C45", "JS9", "Ø8.5", "SDS", "Overall width", "not confirmed")
    assert [phrase for phrase in wanted if phrase not in text] == []
    assert clashes(folder / "catalogue.pdf") == []


def test_the_book_has_letters_and_words_instead_of_symbols(folder):
    texts = {text.strip("()") for text in book_texts(folder)}
    assert texts >= set("ABCDEFGH")
    assert not texts & {"z", "d", "da", "df", "dg", "MR", "bf1", "dhub", "lhub"}


def test_the_tables_run_on_without_empty_pages(tmp_path):
    with ThreadPoolExecutor(1) as executor:
        rows = [{"chain": "06B", "teeth": "13-60"}, {"chain": "08B to 16B", "teeth": 19}]
        parts = batch(rows, tmp_path, "dxf", executor=executor)
    names = [part.name for part in parts]
    assert [text for text in book_texts(tmp_path) if text in names] == names
    *full, _ = PdfReader(tmp_path / "catalogue.pdf").pages
    # The footer is below 14 mm, and the paper is 210 mm high.
    lowest = [min(box.bounds[1] for _, box in texts_of(page) if box.bounds[1] > 14) for page in full]
    assert lowest and max(lowest) < 70
    assert clashes(tmp_path / "catalogue.pdf") == []


def test_the_page_names_fields_in_words_and_the_index_as_columns(folder):
    page = re.sub(r"<script>.*</script>", "", (folder / "index.html").read_text(encoding="utf-8"), flags=re.S)
    assert "`" not in page and "bore 62 mm" in page
    assert "`bore = 62`" in (folder / "index.csv").read_text(encoding="utf-8-sig")


def test_a_manifest_without_the_causes_of_its_verdicts_still_opens(tmp_path):
    rows, manifest = [{"chain": "08B-1", "teeth": 19, "bore": 64}], tmp_path / ".sprocketgen-batch.jsonl"
    with ThreadPoolExecutor(1) as executor:
        batch(rows, tmp_path, "dxf", executor=executor)
        page = (tmp_path / "index.html").read_bytes()
        lines = [json.loads(line) for line in manifest.read_text().splitlines()]
        del lines[-1]["summary"]["in_words"]
        manifest.write_text("".join(json.dumps(line) + "\n" for line in lines))
        (tmp_path / "index.html").unlink()
        assert batch(rows, tmp_path, "dxf", executor=executor)[0].status == "current"
    assert (tmp_path / "index.html").read_bytes() == page


def test_the_page_fits_a_laptop(folder):
    with chromium() as browser:
        # Less the scroll bar.
        page = browser.new_page(viewport={"width": 1366 - 17, "height": 768})
        page.goto((folder / "index.html").as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") == 1366 - 17
        page.get_by_label("Filter").fill("taper-lock")
        assert page.locator("tbody:visible").count() == 1
        page.get_by_label("Filter").fill("08B-1 19 teeth")
        assert page.locator("tbody:visible").count() == 2
