"""Lays out tables and paragraphs for the width of the terminal."""

import math
import re
import sys
import textwrap
from collections.abc import Collection, Sequence
from itertools import zip_longest
from typing import TextIO

from sprocketgen.cli.output.flags import with_fields_named
from sprocketgen.cli.output.terminal import display_width, line_width, printable, supports_colour

_COLOURS = {"pass": 32, "warn": 33, "FAIL": 31, "not checked": 33, "fail": 31, "incomplete": 33}
_STYLES = {"bold": 1, "faint": 2}
# What a line break must not split: a flag with its values, a key with its value, a short command, and a
# figure with its unit.
_UNBREAKABLE = re.compile(
    r"""(?<![\w-])--[a-z][a-z-]*(?:[ =]"[^"]*"| (?!--)[^\s"]+(?: \d\S*)*)?"""
    r"|`(?:[a-z_]+ =|sprocketgen) [^`]{1,30}`"
    r"|(?<=\d) (?=(?:\d{3}|h|mm|kW|MPa|in|hp|psi)\b)"
)
_MOST_COLUMNS, _COLUMN_GAP = 3, 4
# A list of sizes is no wider than this, even in a pipe.
_WIDEST_LIST = 100


def shown(text: str, stream: TextIO | None = None) -> str:
    """Return a text as a stream, by default standard output, shows it: with flags, in its characters."""
    return printable(with_fields_named(text), stream or sys.stdout)


def table(header: Sequence[str], rows: Sequence[Sequence[str]], right: Collection[int] = ()) -> str:
    """Format rows in aligned columns. `right` holds the indices of the columns that are right-aligned.

    The last column wraps to the terminal's width, or moves under its row if too little room is left. Any
    other heading may have a line break.
    """
    header, *rows = ([shown(cell) for cell in row] for row in (header, *rows))
    sizes = [max(map(_cell_width, column)) for column in zip(header, *rows, strict=True)]
    sizes[:-1] = _narrowed(sizes[:-1], [header, *rows])
    indent = sum(sizes[:-1]) + 2 * len(sizes[:-1])
    is_narrow = line_width() - indent < min(30, sizes[-1])
    lines = []
    for row in (header, *rows):
        pieces = [_wrap_cell(cell, size) for cell, size in zip(row[:-1], sizes, strict=False)]
        last = [] if is_narrow else [line.lstrip() for line in wrapped(row[-1], indent)]
        for *cells, end in zip_longest(*pieces, last, fillvalue=""):
            cells = [_padded(cell, sizes[index], index in right) for index, cell in enumerate(cells)]
            lines.append("  ".join([*map(coloured, cells), end]))
        if is_narrow and row is not header:
            lines += wrapped(row[-1], sizes[0] + 4)
    return "\n".join(line.rstrip() for line in lines)


def columns(pairs: Sequence[tuple[str, str]]) -> str:
    """Lay out labels with their values, indented, in as many columns as fit. They read downwards."""
    pairs = [(shown(label), shown(value)) for label, value in pairs]
    lines: list[str] = []
    for count in range(_MOST_COLUMNS, 0, -1):
        height = max(math.ceil(len(pairs) / count), 1)
        stacks = [_stacked(pairs[start : start + height]) for start in range(0, len(pairs), height)]
        lines = [f"  {(' ' * _COLUMN_GAP).join(row)}".rstrip() for row in zip_longest(*stacks, fillvalue="")]
        if all(display_width(line) < min(line_width(), _WIDEST_LIST) for line in lines):
            break
    return "\n".join(lines)


def _stacked(pairs: Sequence[tuple[str, str]]) -> list[str]:
    """Return lines of equal width, each with a label and its value."""
    left, right = (max(map(display_width, texts)) for texts in zip(*pairs, strict=True))
    return [f"{_padded(label, left, False)}  {_padded(value, right, False)}" for label, value in pairs]


def _cell_width(cell: str) -> int:
    return max(map(display_width, cell.split("\n")))


def _padded(cell: str, size: int, is_right_aligned: bool) -> str:
    gap = " " * (size - display_width(cell))
    return gap + cell if is_right_aligned else cell + gap


def _narrowed(sizes: list[int], rows: Sequence[Sequence[str]]) -> list[int]:
    """Narrow the columns to fit the terminal: first by wrapping the headings, then the other cells too."""
    for wrapped_rows in (1, len(rows)):
        if (excess := sum(sizes) + 2 * (len(sizes) - 1) - line_width()) <= 0:
            break
        least = [_least_width(cells, wrapped_rows) for cells in zip(*rows, strict=True)]
        for _ in range(excess):
            _, index = max((size - least[index], index) for index, size in enumerate(sizes))
            sizes[index] = max(sizes[index] - 1, least[index])
    return sizes


def _least_width(cells: Sequence[str], wrapped_rows: int) -> int:
    """Return the width that a column needs if the cells of its first rows may be wrapped."""
    words = [word for cell in cells[:wrapped_rows] for word in wrap(cell, 1)]
    return max(map(display_width, [*words, *cells[wrapped_rows:]]), default=0)


def _wrap_cell(cell: str, size: int) -> list[str]:
    return cell.split("\n") if _cell_width(cell) <= size else wrap(cell, size)


def wrap(text: str, size: int, first: int = 0, rest: int = 0) -> list[str]:
    """Wrap a text without breaking a name, a path, a flag with its value, or a figure such as 10 000 h."""
    lines = textwrap.wrap(
        _UNBREAKABLE.sub(lambda found: found[0].replace(" ", "\0"), text),
        size,
        initial_indent=" " * first,
        subsequent_indent=" " * rest,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return [line.replace("\0", " ") for line in lines]


def wrapped(text: str, indent: int = 0, hang: int = 0) -> list[str]:
    """Wrap a text for standard output. Every line is indented by `indent`, and later ones by `hang` more."""
    return wrap(shown(text), max(line_width(), indent + 20), indent, indent + hang)


def paragraph(text: str, hang: int = 0) -> str:
    """Wrap a text as `wrapped` does, and return it as one string."""
    return "\n".join(wrapped(text, hang=hang))


def flowed(items: Sequence[str]) -> str:
    """Return a comma-separated list in indented lines, which break only between items."""
    lines: list[str] = []
    for position, item in enumerate(items, 1):
        item = printable(f"{item}," if position < len(items) else item, sys.stdout)
        if lines and display_width(lines[-1]) + 1 + display_width(item) <= line_width():
            lines[-1] += f" {item}"
        else:
            lines.append(f"  {item}")
    return "\n".join(lines)


def print_stderr(text: str) -> None:
    """Print a text on standard error, wrapped between words if that is a terminal."""
    text = shown(text, sys.stderr)
    if sys.stderr.isatty():
        lines = text.splitlines()
        text = "\n".join("\n".join(wrap(line, line_width(sys.stderr), 0, 2)) for line in lines)
    print(text, file=sys.stderr)


def coloured(text: str, status: str = "") -> str:
    """Give a text the colour of a status, if the terminal supports colour. The default is the text itself."""
    colour = _COLOURS.get(status or text.strip())
    return f"\033[{colour}m{text}\033[0m" if colour and supports_colour() else text


def styled(text: str, style: str) -> str:
    """Make a text "bold" or "faint", if the terminal supports that."""
    return f"\033[{_STYLES[style]}m{text}\033[0m" if text and supports_colour() else text
