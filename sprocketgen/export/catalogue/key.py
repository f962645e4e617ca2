"""The key of the printed catalogue: a lettered section for each type of sprocket, and notes on the tables."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from sprocketgen.chains.roller.table import RollerChain
from sprocketgen.export.catalogue.summary import SIZES, Entry, column_title
from sprocketgen.export.drawing.blocks import SMALL_TEXT
from sprocketgen.export.drawing.font import wrap
from sprocketgen.export.drawing.part.section import catalogue_section
from sprocketgen.export.drawing.shapes import Label, Shape, extent, marks_of, shifted
from sprocketgen.parts.design import unchecked_design
from sprocketgen.parts.spec import PartSpec

# The letter that ties each size in the sketches to its column.
LETTERS = dict(zip(("d", "d_a", "d_f", "d_g", "b_f1", "bore", "d_hub", "l_hub"), "ABCDEFGH", strict=True))

# In mm of paper.
_SECTION, _SPACE, _LINE = 15 + 42j, 5.0, 3.7
_STRANDS = {1: "Simplex", 2: "Duplex", 3: "Triplex"}
_STATUSES = {
    "pass": '"pass" means that every design check is met',
    "warn": '"warn" means that a recommendation is not met',
    "incomplete": '"incomplete" means that a check could not be made',
}


def _type_of(entry: Entry) -> str:
    chain = PartSpec.parse(entry.fields).any_chain()
    if not isinstance(chain, RollerChain):
        return "Silent chain sprocket"
    return f"{_STRANDS.get(chain.strands, f'{chain.strands}-strand')} sprocket"


def _sketch(caption: str, entries: Sequence[Entry]) -> list[Shape]:
    """Draw the section of a mid-sized part that has the most features, below and right of the origin."""
    entry = min(
        entries, key=lambda entry: (-sum(map(bool, map(entry.text, SIZES))), abs(entry.fields["teeth"] - 19))
    )
    view = catalogue_section(unchecked_design(PartSpec.parse(entry.fields)).part, _SECTION)
    letters = {view.figure(symbol): letter for symbol, letter in LETTERS.items()}

    def lettered(shape: Shape) -> Shape:
        if not isinstance(shape, Label):
            return shape
        middle = shape.start + shape.direction * shape.width / 2
        return replace(shape, text=letters.get(shape.text.strip("()"), shape.text), at=middle, anchor=0.5)

    shapes = [lettered(shape) for shape in marks_of(view.shapes)]
    low, high = extent(shapes)
    return [Label(caption, -3j), *shifted(shapes, complex(-low.real, -5 - high.imag))]


def _sketch_rows(entries: Sequence[Entry], width: float) -> Iterator[list[Shape]]:
    """Yield the sketches side by side, in rows of at most `width`."""
    chains: dict[str, list[Entry]] = {}
    for entry in entries:
        chains.setdefault((entry.summary or {})["chain"], []).append(entry)
    types: dict[str, list[Entry]] = {}
    for group in chains.values():
        types.setdefault(_type_of(group[0]), []).extend(group)
    row: list[Shape] = []
    left = 0.0
    for caption, group in types.items():
        sketch = _sketch(caption, group)
        own_width = extent(sketch)[1].real
        if row and left + own_width > width:
            yield row
            row, left = [], 0.0
        row += shifted(sketch, left)
        left += own_width + _SPACE
    yield row


def _notes(entries: Sequence[Entry]) -> list[str]:
    sizes = [symbol for symbol in LETTERS if any(entry.text(symbol) for entry in entries)]
    key = ", ".join(f"{LETTERS[symbol]} = {column_title(symbol).lower()}" for symbol in sizes)
    statuses = {entry.status for entry in entries}
    checks = "; ".join(text for status, text in _STATUSES.items() if status in statuses)
    reasons = (
        "" if statuses == {"pass"} else " The reasons are on the part's drawing and in the web catalogue."
    )
    return [f"{key}.".replace("tip diameter", "tip (outside) diameter"), f"Checks: {checks}.{reasons}"]


def key_blocks(entries: Sequence[Entry], width: float) -> Iterator[tuple[float, list[Shape]]]:
    """Yield the height and the shapes of each block of the key, which is drawn below the origin."""
    if not entries:
        return
    *rows, last = _sketch_rows(entries, width)
    top = extent(last)[0].imag - 2
    lines = [line for note in _notes(entries) for line in wrap(note, SMALL_TEXT, width)]
    last += [Label(line, 1j * (top - _LINE * number), SMALL_TEXT) for number, line in enumerate(lines, 1)]
    for shapes in (*rows, last):
        yield -extent(shapes)[0].imag, shapes
