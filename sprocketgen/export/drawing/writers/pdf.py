"""Writes pages as PDF, with searchable text in an embedded font."""

import io
import math
import unicodedata
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import Any, cast

from reportlab import rl_config
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from sprocketgen.core import VERSION, notify
from sprocketgen.export.drawing import pens
from sprocketgen.export.drawing.font import CAPITAL_HEIGHT, NARROWING, font_name, missing_characters
from sprocketgen.export.drawing.shapes import Hatch, Label, Page, Stroke, marks_of
from sprocketgen.export.drawing.writers.overrides import overridden
from sprocketgen.geometry.segments import Arc, Segment

_MOST_NAMED = 4
# The global settings that reach our files, with reportlab's defaults.
_SETTINGS = {
    "useA85": 1,
    "wrapA85": 0,
    "pdfMultiLine": 0,
    "pdfComments": 0,
    "documentLang": None,
    "canvas_baseColor": None,
}


@overridden(rl_config, **_SETTINGS)
def pdf_file(pages: Iterable[Page], title: str, append: Callable[[Canvas], list[str]] | None = None) -> bytes:
    """Return a PDF of the pages, and give a notice of any character that the font lacks.

    `append` draws further pages on the canvas, and returns their texts.
    """
    stream = io.BytesIO()
    # Without our font to start with, the file would name one that it does not hold. The stubs mistype this.
    canvas = Canvas(stream, invariant=True, pageCompression=1, initialFontName=cast(Any, font_name()))
    canvas.setTitle(title)
    canvas.setCreator(f"sprocketgen {VERSION}")
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setViewerPreference("PrintScaling", "None")
    texts = []
    for page in (page for first in pages for page in (first, *first.further)):
        _draw_page(canvas, page)
        texts += [mark.text for mark in marks_of(page.shapes) if isinstance(mark, Label)]
    if append:
        texts += append(canvas)
    canvas.save()
    _report_missing(missing_characters("".join(texts)), title)
    return stream.getvalue()


def _report_missing(characters: list[str], title: str) -> None:
    """Give a notice that names the characters by their codes, since a console may lack them too."""
    names = [f"U+{ord(char):04X} {unicodedata.name(char, '').lower()}".strip() for char in characters]
    if len(names) > _MOST_NAMED:
        names[_MOST_NAMED:] = [f"and {len(names) - _MOST_NAMED} more"]
    if names:
        notify(
            f"The PDF of {title} prints a box for each character that its font lacks: {', '.join(names)}. "
            "Use words, in Latin, Greek or Cyrillic letters."
        )


def _draw_page(canvas: Canvas, page: Page) -> None:
    canvas.setPageSize((page.size.real * mm, page.size.imag * mm))
    canvas.scale(mm, mm)
    canvas.setLineJoin(1)
    for mark in marks_of(page.shapes):
        if isinstance(mark, Stroke):
            _stroke(canvas, mark.pen, _path(mark.path) + (" h" if mark.is_closed else ""))
        elif isinstance(mark, Hatch):
            _stroke(canvas, pens.HATCHING, " ".join(_path([line]) for line in mark.lines()))
        elif isinstance(mark, Label):
            _write(canvas, mark)
        else:
            first, *others = map(_xy, mark.corners)
            canvas.addLiteral(f"{first} m {' l '.join(others)} l f")
    canvas.showPage()


def _xy(point: complex) -> str:
    return f"{point.real:.3f} {point.imag:.3f}"


def _stroke(canvas: Canvas, pen: pens.Pen, path: str) -> None:
    if path:
        dashes = " ".join(map(str, pen.dashes))
        canvas.addLiteral(f"{pen.width} w {0 if pen.dashes else 1} J [{dashes}] 0 d {path} S")


def _path(segments: Iterable[Segment]) -> str:
    """Return the PDF operators for a path. Arcs become Bézier curves of at most 45° each."""
    steps: list[str] = []
    for segment in segments:
        steps = steps or [f"{_xy(segment.start)} m"]
        if not isinstance(segment, Arc):
            steps.append(f"{_xy(segment.end)} l")
            continue
        pieces = math.ceil(abs(segment.sweep) / (math.pi / 4))
        handle = 4 / 3 * math.tan(abs(segment.sweep) / pieces / 4) * segment.radius
        for first, last in pairwise(index / pieces for index in range(pieces + 1)):
            start, end = segment.at(first), segment.at(last)
            controls = (start + handle * segment.tangent(first), end - handle * segment.tangent(last), end)
            steps.append(f"{' '.join(map(_xy, controls))} c")
    return " ".join(steps)


def _write(canvas: Canvas, label: Label) -> None:
    text, along, up = canvas.beginText(), label.direction * NARROWING * label.squeeze, 1j * label.direction
    text.setFont(font_name(), label.height / CAPITAL_HEIGHT)
    text.setTextTransform(along.real, along.imag, up.real, up.imag, label.start.real, label.start.imag)
    text.textOut(label.text)
    canvas.drawText(text)
