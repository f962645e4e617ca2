"""Prints a command's result: the tables if they are wanted, then the answer, then the files."""

import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sprocketgen.cli.output.layout import coloured, columns, paragraph, print_stderr, styled, wrapped
from sprocketgen.cli.output.tables import figure
from sprocketgen.cli.output.terminal import display_width, line_width, printable
from sprocketgen.cli.parser import Options
from sprocketgen.core import BLANK, Check, Units, capitalised, overall_status, problem_text, with_unit
from sprocketgen.core.field_names import naming_fields
from sprocketgen.core.verdicts import merged_faults
from sprocketgen.export.formats.sheet_json import json_text

# An answer gives up its blank lines to stay within this many lines, of which some are kept for notices.
_SCREEN_LINES, _NOTICE_LINES = 20, 1
_DETAILS_HINT = "(--details shows more)"


@dataclass(frozen=True)
class Output:
    """The text of a result.

    Attributes:
        title: The first line of the answer.
        answer: The blocks under the title, of which the first follows it directly. Empty ones are left out.
        details: The tables and notes that come before the answer in a pipe, or with --details.
    """

    title: str
    answer: Sequence[str]
    details: Sequence[str] = ()


def shows_details(options: Options) -> bool:
    """Return whether the tables are printed. A person at a terminal gets them only on request."""
    return not options.brief and (options.details or options.tables_by_default or not sys.stdout.isatty())


def print_result(
    options: Options, sheet: dict[str, Any], describe: Callable[[], Output], paths: Iterable[Path] = ()
) -> None:
    """Print the sheet as JSON or the text that `describe` returns, and then the files that were written."""
    written = _written_lines(paths)
    if options.json:
        print(json_text(sheet), end="")
    else:
        with naming_fields(options.naming):
            text = _text(describe(), options, lines_after=sum(len(wrapped(line)) for line in written))
        print(text, end="\n" if text else "")
    sys.stdout.flush()
    for line in written:
        print_stderr(line)


def _text(output: Output, options: Options, lines_after: int) -> str:
    details = [block for block in output.details if block]
    title = styled(paragraph(output.title, hang=2), "bold")
    if details and not (options.brief or shows_details(options)):
        gap = line_width() - 1 - display_width(printable(output.title, sys.stdout)) - len(_DETAILS_HINT)
        title += ("  " if gap >= 2 else "\n  ") + styled(_DETAILS_HINT, "faint")
    first, *rest = output.answer or [""]
    blocks = [lines(title, first), *filter(None, rest)]
    spare = _SCREEN_LINES - _NOTICE_LINES - lines_after - sum(block.count("\n") + 1 for block in blocks)
    if spare < -_NOTICE_LINES or shows_details(options) or not sys.stdout.isatty():
        spare = len(blocks)
    answer = blocks[0]
    for position, block in enumerate(blocks[1:]):
        answer += ("\n\n" if position < spare else "\n") + block
    return "\n\n".join([title, *details, answer]) if details and shows_details(options) else answer


def lines(*texts: str) -> str:
    """Join the texts that are not empty into one block."""
    return "\n".join(filter(None, texts))


def sentences(texts: Iterable[str]) -> str:
    """Return a block with a paragraph for each text."""
    return lines(*(paragraph(text, hang=2) for text in texts))


def size_text(symbol: str, entry: Mapping[str, Any]) -> str:
    """Format one of a sheet's dimensions with its unit, the fit of a bore, and † if it is unconfirmed."""
    size = with_unit(figure(symbol, entry), entry["unit"])
    fit = entry["fit"] if symbol == "bore" else ""
    return " ".join(filter(None, (size, fit, "" if entry["confirmed"] else "†")))


def sizes_block(
    dimensions: Mapping[str, Any], labels: Mapping[str, str], more: Sequence[tuple[str, str]] = ()
) -> str:
    """Lay out those of a sheet's dimensions that `labels` names by symbol, and `more` labels with values.

    An empty label stands for the dimension's own name.
    """
    sizes = [
        (label or dimensions[symbol]["name"], size_text(symbol, dimensions[symbol]))
        for symbol, label in labels.items()
        if symbol in dimensions
    ]
    block = columns([(capitalised(label), value) for label, value in (*sizes, *more)])
    return lines(block, "  † unconfirmed value" if any("†" in value for _, value in sizes) else "")


def verdict_block(options: Options, checks: Sequence[Check], units: Units) -> str:
    """Return the last lines of an answer: each problem with its fix, and then the verdict."""
    problems = {problem_text(check, units): check.status for check in merged_faults(checks)}
    shown = [_with_first_words_coloured(text, status) for text, status in problems.items()]
    status = overall_status(checks)
    count = sum(found == status for found in problems.values())
    meaning = {
        "fail": "One check has failed." if count == 1 else f"{count} checks have failed.",
        "incomplete": "Not everything could be checked.",
        "warn": f"No check fails, but there {'is a warning' if count == 1 else f'are {count} warnings'}.",
    }
    verdict = " ".join(filter(None, (f"Verdict: {status}.", meaning.get(status), _blanks_text(checks))))
    emphasised = f"{styled('Verdict:', 'bold')} {coloured(status)}"
    return lines(
        *shown,
        paragraph(options.naming.key_note(problems), hang=2),
        paragraph(verdict, hang=2).replace(f"Verdict: {status}", emphasised, 1),
    )


def _with_first_words_coloured(problem: str, status: str) -> str:
    heading, colon, rest = paragraph(problem, hang=2).partition(":")
    return coloured(heading + colon, status) + rest


def _blanks_text(checks: Sequence[Check]) -> str:
    names = list(dict.fromkeys(check.wheel for check in checks if check.id == BLANK.id))
    if len(names) > 1:
        return f"{len(names)} sprockets are blanks, with no bore."
    if names and names[0]:
        return f'The sprocket "{names[0]}" is a blank, with no bore.'
    return "The sprocket is a blank, with no bore." if names else ""


def _written_lines(paths: Iterable[Path]) -> list[str]:
    """Return the lines that name the files: one for each in a pipe, and as few as possible in a terminal."""
    if not sys.stderr.isatty():
        return [f"wrote {path}" for path in paths]
    endings: dict[Path, list[str]] = {}
    for path in paths:
        stem = _design_stem(path)
        endings.setdefault(path.with_name(stem), []).append(path.name.removeprefix(stem))
    designs: dict[tuple[str, ...], list[Path]] = {}
    for design, its_endings in endings.items():
        designs.setdefault(tuple(its_endings), []).append(design)
    written = []
    for shared_endings, (first, *others) in designs.items():
        same = f"; the same for {', '.join(other.name for other in others)}" if others else ""
        written.append(f"Wrote {first}{', '.join(shared_endings)}{same}")
    return written


def _design_stem(path: Path) -> str:
    """Return a file's name without its endings.

    >>> _design_stem(Path("a_b19.05.drawing.dxf")), _design_stem(Path("d.layout.dxf"))
    ('a_b19.05', 'd')
    """
    stem = path.stem
    while (inner := Path(stem).suffix)[1:].isalpha():
        stem = stem.removesuffix(inner)
    return stem
