"""The calculation in the report: each formula with its numbers, for the chain and for the sprockets."""

from collections.abc import Iterator, Sequence
from typing import Any

from reportlab.lib.enums import TA_RIGHT
from reportlab.platypus import Flowable

from sprocketgen.core import Step, capitalised, rendered, steps_of
from sprocketgen.export.report.typesetting import GREY, Typesetter, formula_markup
from sprocketgen.rating.assessment import Assessment
from sprocketgen.rating.calculation import Section

_NOT_SHOWN = (Section.INPUTS, Section.OTHER)
_SPROCKETS_IN_A_TABLE = 2
# About so many characters of a formula fit on a line.
_ONE_LINE = 80


def _grey(markup: str) -> str:
    return f'<font color="{GREY.hexval()}">{markup}</font>'


def _result(page: Typesetter, step: Step) -> str:
    return page.escaped(step.result).replace(" ", "&nbsp;") + ("" if step.confirmed else "&nbsp;†")


def _numbers(page: Typesetter, step: Step) -> str:
    return formula_markup(rendered(step.formula.numbers, page.units)) if step.formula else ""


def _chain_row(page: Typesetter, step: Step) -> list[Flowable]:
    working = ""
    if step.formula and not step.formula.terms:
        working = f"= {_numbers(page, step)}"
    elif step.formula:
        is_long = len(step.formula.text) + len(step.formula.numbers) > _ONE_LINE
        working = (
            f"= {formula_markup(step.formula.text)}{'<br/>' if is_long else ' '}= {_numbers(page, step)}"
        )
    if basis := page.escaped(step.basis):
        working += _grey(f"; {basis}" if working else basis)
    return [
        page.text(capitalised(step.name)),
        page.markup("" if step.symbol in step.name.split() else formula_markup(step.symbol)),
        page.markup(working),
        page.markup(_result(page, step), alignment=TA_RIGHT),
        page.text(page.citation(step), colour=GREY, leftIndent=3),
    ]


def chain_section(page: Typesetter, assessment: Assessment) -> list[Flowable]:
    rows: list[list[Flowable]] = []
    for section, steps in assessment.calculation.sections().items():
        if section not in _NOT_SHOWN:
            rows += [[page.bold(section.value)], *(_chain_row(page, step) for step in steps)]
    return [page.table(rows, (20, 4.2, 54, 9.6, 12.2))]


def _sprocket_steps(assessment: Assessment) -> dict[str, dict[tuple[str, ...], Step]]:
    """Return each sprocket's steps, under keys that are the same for the same step of another sprocket."""
    found: dict[str, dict[tuple[str, ...], Step]] = {}
    groups = [(loads.label, "", loads.steps) for loads in assessment.sprocket_loads]
    groups += [(check.wheel, check.id, steps_of(check)) for check in assessment.sprocket_checks]
    for label, check_id, steps in groups:
        for step in steps:
            own, key = found.setdefault(label, {}), (step.name, step.formula.text if step.formula else "")
            # Several checks share a limit, which is then shown once.
            own.setdefault(key if own.get(key, step).result == step.result else (*key, check_id), step)
    return found


def _sprocket_row(page: Typesetter, steps: Sequence[Step | None]) -> list[Flowable]:
    """Return the row of one step: its formula in words, and then its numbers for each sprocket."""
    known = [step for step in steps if step]
    first = known[0]
    is_basis_shared = len({step.basis for step in known}) == 1
    formula = f" = {formula_markup(first.formula.text)}" if first.formula else ""
    sources = dict.fromkeys(
        [page.escaped(first.basis) if is_basis_shared else "", *map(page.citation, known)]
    )
    source = _grey("; " + ", ".join(filter(None, sources))) if any(sources) else ""

    def cell(step: Step | None) -> Flowable:
        if step is None:
            return page.text("")
        basis = "" if is_basis_shared else _grey(page.escaped(step.basis))
        return page.markup(
            " = ".join(filter(None, (_numbers(page, step), _result(page, step)))) + f" {basis}"
        )

    return [page.markup(page.escaped(capitalised(first.name)) + formula + source), *map(cell, steps)]


def sprocket_section(page: Typesetter, assessment: Assessment) -> Iterator[Flowable]:
    """Yield the strength calculations of the sprockets, with a column for each."""
    by_sprocket = list(_sprocket_steps(assessment).items())
    for start in range(0, len(by_sprocket), _SPROCKETS_IN_A_TABLE):
        labels, columns = zip(*by_sprocket[start : start + _SPROCKETS_IN_A_TABLE], strict=True)
        rows: list[list[Any]] = [[page.bold("Strength of the sprockets and shafts"), *map(page.bold, labels)]]
        for key in dict.fromkeys(key for column in columns for key in column):
            rows.append(_sprocket_row(page, [column.get(key) for column in columns]))
        shares = (58, 42) if len(labels) == 1 else (44, 28, 28)
        yield page.table(rows, shares, has_header=True)
