"""The report's table of checks, with a bar for the utilisation of each."""

from collections.abc import Sequence

from reportlab.lib.enums import TA_RIGHT
from reportlab.platypus import Flowable

from sprocketgen.core import Check, capitalised, format_number, unit_in_words, with_unit
from sprocketgen.export.report.typesetting import GREY, INK, RULE, STATUS_COLOURS, TABLE_SIZE, Typesetter
from sprocketgen.rating.assessment import Assessment
from sprocketgen.rating.findings import utilisation

# The bar's track reaches this far beyond the limit.
_FULL_SCALE = 1.2
_MOST_STATED = 9.99
# Two columns of so many rows still fit on a page.
_MOST_ROWS = 80


class _Bar(Flowable):
    """A bar that is as wide as its cell, with a mark at the limit."""

    def __init__(self, share: float, status: str) -> None:
        super().__init__()
        self._share, self._status = share, status

    def wrap(self, aW: float, aH: float) -> tuple[float, float]:
        self.width, self.height = aW, 1.2 * TABLE_SIZE
        return self.width, self.height

    def draw(self) -> None:
        canvas, limit = self.canv, self.width / _FULL_SCALE
        for colour, share in ((RULE, 1.0), (STATUS_COLOURS[self._status], min(self._share, _FULL_SCALE))):
            canvas.setFillColor(colour)
            canvas.rect(0, 1.2, share * limit, self.height - 3.2, stroke=0, fill=1)
        canvas.setStrokeColor(INK)
        canvas.setLineWidth(0.5)
        canvas.line(limit, 0, limit, self.height - 0.8)


def _comparison(check: Check) -> str:
    """Return the measured value against its limit, such as "12.83 < 13.75 MPa"."""
    if check.measured is None or check.limit is None:
        return ""
    unit = unit_in_words(check.unit)
    measured, limit = (format_number(value, unit) for value in (check.measured, check.limit))
    sign = "=" if check.measured == check.limit else "<" if check.measured < check.limit else ">"
    return f"{measured} {sign} {with_unit(limit, unit)}"


def _row(page: Typesetter, check: Check) -> list[Flowable]:
    share, colour = utilisation(check), STATUS_COLOURS[check.status]
    name, figures = page.text(capitalised(check.name)), page.text(_comparison(check.in_units(page.units)))
    if share is None or (check.measured or 0) < 0:
        return [name, figures, page.text(check.status, colour=colour)]
    percent = format_number(100 * share, places=0) if share <= _MOST_STATED else ">999"
    # Colour alone would be lost in a photocopy.
    mark = "" if check.status == "pass" else f" {check.status}"
    return [
        name,
        figures,
        _Bar(share, check.status),
        page.text(f"{percent}%{mark}", colour=colour, alignment=TA_RIGHT),
    ]


def check_section(page: Typesetter, assessment: Assessment, checks: Sequence[Check]) -> list[Flowable]:
    """Return the rating's checks, and those others among `checks` that do not pass."""
    others = [check for check in checks if check not in assessment.checks or check in assessment.other_faults]
    groups = {
        "Chain": assessment.loads,
        "Design rules": assessment.advice,
        "Sprockets and shafts": assessment.sprocket_checks,
        "Geometry and layout": [check for check in others if check.status != "pass"],
    }
    rows: list[list[Flowable]] = []
    for title, group in groups.items():
        if group:
            rows += [[page.bold(title)], *(_row(page, check) for check in group)]
    legend = "Each value is compared with its limit. The bar is the utilisation, with a mark at 100%."
    if passed := sum(check.status == "pass" for check in others):
        legend += f" A further {passed} checks of the geometry pass."
    tables = [
        _two_columns(page, rows[start : start + _MOST_ROWS]) for start in range(0, len(rows), _MOST_ROWS)
    ]
    return [page.text(legend, colour=GREY, spaceAfter=2, keepWithNext=True), *tables]


def _two_columns(page: Typesetter, rows: list[list[Flowable]]) -> Flowable:
    half = (len(rows) + 1) // 2
    # A heading stays with its first check.
    half -= len(rows[half - 1]) == 1
    left, right = (
        [page.table(part, (44, 27, 14, 15), width=page.column())] if part else []
        for part in (rows[:half], rows[half:])
    )
    return page.side_by_side(left, right)
