"""The calculation report, read back from its PDF."""

import re

import pytest
from pypdf import PdfReader
from reportlab.lib.pagesizes import A4, LETTER

import sprocketgen
from sprocketgen.export.report.typesetting import STATUS_COLOURS
from tests.formulas import worked_out
from tests.support import PROFILES, check_by_id

pytestmark = pytest.mark.slow

KEYED = {"keyway": True, "hub": "B", "set_screws": 2}
CONVEYOR = {"chain": "08B-1", "power": 2.2, "speed": 960, "driven_machine": "conveyor", "links": 108}
CONVEYOR |= {"wheel": [{"teeth": 17, "bore": 28, **KEYED}, {"teeth": 54, "bore": 40, **KEYED}]}


def text_of(pages):
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def report_of(rating, tmp_path):
    return PdfReader(rating.report(tmp_path / "report.pdf")).pages


def drive_report(document, tmp_path):
    paths = sprocketgen.drive(**document).write(tmp_path, "pdf", force=True)
    return PdfReader(next(path for path in paths if path.name.endswith(".rating.pdf"))).pages


@pytest.mark.parametrize(("units", "size"), [("mm", A4), ("in", LETTER)])
@pytest.mark.parametrize("method", ["csn", "din", "catalogue"])
def test_an_ordinary_drive_takes_two_portrait_pages(method, units, size, tmp_path):
    pages = drive_report(CONVEYOR | {"method": method, "units": units}, tmp_path)
    assert [(page.mediabox.width, page.mediabox.height) for page in pages] == [pytest.approx(size)] * 2
    assert "page 2 of 2" in text_of(pages[1:])


def test_the_sections_come_in_a_checkers_order_and_each_reference_is_cited(tmp_path):
    text = text_of(drive_report(CONVEYOR, tmp_path))
    titles = ["Result", "Inputs", "Calculation", "Checks", "Power diagram", "Assumptions", "References"]
    places = [text.index(f"{number}. {title}") for number, title in enumerate(titles, 1)]
    assert places == sorted(places) and text.index("Checked by") < text.index("PASS") < places[1]
    cited, listed = (re.findall(r"\[(\d+)\]", part) for part in (text[: places[-1]], text[places[-1] :]))
    assert listed == [str(number) for number in range(1, len(listed) + 1)] == list(dict.fromkeys(cited))


@pytest.mark.parametrize("units", ["mm", "in"])
def test_a_checker_gets_the_printed_results_from_the_printed_numbers(units, tmp_path):
    text = text_of(drive_report(CONVEYOR | {"units": units}, tmp_path))
    quantity = r"[\d.]+ (?:N·m|lbf·in|N|lbf|MPa|psi)"
    sums = re.findall(rf"(?<= )((?:[\d.]+ × )?{quantity} / \([^=a-h]+?\)) = ({quantity})", text)
    assert len(sums) >= 4
    for numbers, result in sums:
        assert worked_out(numbers) == pytest.approx(worked_out(result), rel=0.005)


def bars_of(page, status):
    """The lengths of the bars in a status's colour, each as a share of the track drawn before it."""
    colour, widths, shares = STATUS_COLOURS[status].rgb(), [], []
    for operands, operator in page.get_contents().operations:
        if operator == b"rg":
            fill = tuple(map(float, operands))
        elif operator == b"re":
            widths.append((float(operands[2]), float(operands[3])))
            if fill == pytest.approx(colour, abs=1e-3) and widths[-2:-1] and widths[-2][1] == widths[-1][1]:
                shares.append(widths[-1][0] / widths[-2][0])
    return shares


def test_a_bar_is_as_long_as_the_utilisation_and_a_failure_leads_the_report(tmp_path):
    rating = sprocketgen.rate("08B-1", (19, 57), power=3.3, speed=700)
    power, safety = check_by_id(rating, "design_power"), check_by_id(rating, "safety.k_s")
    pages = report_of(rating, tmp_path)
    failing, passing = (
        [share for page in pages for share in bars_of(page, status)] for status in ("fail", "pass")
    )
    assert pytest.approx(power.measured / power.limit, abs=0.002) in failing
    assert pytest.approx(safety.limit / safety.measured, abs=0.002) in passing
    assert len(failing + passing) == sum(check.margin is not None for check in rating.checks)
    result = text_of(pages).partition("2. Inputs")[0]
    assert "FAIL" in result and f"chain {power.fixes[0]['chain']}" in result


def test_the_diagram_names_the_operating_point(tmp_path):
    rating = sprocketgen.rate("60", (19, 57), power="5hp", speed=500, shock=2, method="ansi", units="in")
    assert "operating point: 6.5 hp at 500 rpm" in text_of(report_of(rating, tmp_path))


def test_a_part_carries_the_report_after_its_drawing_with_users_text_as_text(tmp_path):
    duty = {"mate_teeth": 57, "power": 1, "speed": 500, "owner": "<b>Smith & {Sons}", "name": "a<i>"}
    part = sprocketgen.make("08B-1", 19, bore=20, **KEYED, **duty)
    first, second = (part.write(tmp_path / folder, "pdf")["pdf"] for folder in "ab")
    drawing, *report = PdfReader(first).pages
    assert drawing.mediabox.width > drawing.mediabox.height and len(report) == 2
    assert "<b>Smith & {Sons}" in text_of(report) and "calculation: a<i>" in text_of(report)
    assert first.read_bytes() == second.read_bytes()
    fonts = [font.get_object() for page in report for font in page["/Resources"]["/Font"].values()]
    assert all("/FontFile2" in font["/FontDescriptor"] for font in fonts)


def test_a_long_report_loses_no_check_and_stays_inside_its_margins(tmp_path):
    drive = sprocketgen.drive(PROFILES / "drives" / "three-shafts.toml", power=40, life=500, peak_torque=3000)
    pages = PdfReader(next(p for p in drive.write(tmp_path, "pdf", force=True) if ".rating" in p.name)).pages
    heights = []
    for page in pages:
        page.extract_text(
            visitor_text=lambda text, cm, tm, *_: text.strip() and heights.append(cm[5] + tm[5])
        )
    assert len(pages) > 2 and min(heights) > 15 and max(heights) < A4[1] - 25
    text = text_of(pages).lower()
    assert all(check.name.lower() in text for check in drive.rating.checks)


def test_a_report_needs_the_name_of_a_pdf(tmp_path):
    with pytest.raises(sprocketgen.InputError) as error:
        sprocketgen.rate("40", (19, 57), power=1, speed=500).report(tmp_path / "report.docx")
    assert error.value.field == "report" and not list(tmp_path.iterdir())
