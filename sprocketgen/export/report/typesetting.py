"""The report's paragraphs and tables, in one set of units and with one list of references."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.colors import Color, HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, Paragraph, Table

from sprocketgen.core import Reference, Step, Units, rendered
from sprocketgen.export.drawing.font import font_name

INK, GREY, RULE, SHADE = map(HexColor, ("#16202b", "#5b6773", "#ccd3da", "#eef1f4"))
STATUS_COLOURS = {"pass": HexColor("#2e7d4f"), "warn": HexColor("#b86e00"), "fail": HexColor("#b3402e")}
STATUS_COLOURS |= dict.fromkeys(("not checked", "incomplete"), GREY)
# Sizes are in points.
TEXT_SIZE, TABLE_SIZE = 7.8, 6.8

_GREEK = re.compile(r"(?<![a-z])(chi|mu|phi|rho|lambda|sigma|eps)|(beta|alpha)$")
_SYMBOL = re.compile(r"\b[A-Za-z]+_[A-Za-z0-9]+|\b(?:chi|mu|phi|rho|lambda|beta)\b")
_SPACE_BEFORE_UNIT = re.compile(r"(?<=\d) (?=[A-Za-z])")
_SPACE_IN_QUANTITY = re.compile(r"(?<=\d) (?=(\d{3}|mm|in|h|kW|hp|MPa|psi|N|lbf|rpm)\b)")
_EXPONENT = re.compile(r"\^([\d.]+|\((?:[^()]|\([^()]*\))*\))")


def _greek(name: re.Match[str]) -> str:
    letter = {"eps": "epsilon", "lambda": "lamda"}.get(name[0], name[0])
    return unicodedata.lookup(f"greek small letter {letter}")


def _symbol(found: re.Match[str]) -> str:
    letter, _, index = (_GREEK.sub(_greek, part) for part in found[0].partition("_"))
    return f'{letter}<sub rise="1.2" size="{TABLE_SIZE - 1.2}">{index}</sub>' if index else letter


def formula_markup(text: str) -> str:
    """Return a formula with Greek letters, subscripts and exponents, as the markup of a paragraph."""
    text = _SYMBOL.sub(_symbol, _SPACE_BEFORE_UNIT.sub("&nbsp;", escape(text)))
    return _EXPONENT.sub(_exponent, text)


def _exponent(found: re.Match[str]) -> str:
    return f'<super rise="2.2" size="{TABLE_SIZE - 1.6}">{found[1].replace(" ", "&nbsp;")}</super>'


@dataclass
class Typesetter:
    """Sets the texts of one report. `width` is that of its text in points.

    It numbers the `references` as they are cited, and keeps the `texts` for a check against the font.
    """

    units: Units
    width: float
    references: list[Reference] = field(default_factory=list)
    texts: list[str] = field(default_factory=list)

    def markup(self, markup: str, size: float = TABLE_SIZE, colour: Color = INK, **style: Any) -> Paragraph:
        """Return a paragraph of text that has already been escaped."""
        self.texts.append(markup)
        style = {"fontName": font_name(), "bulletFontName": font_name(), "leading": 1.18 * size, **style}
        return Paragraph(markup, ParagraphStyle("", fontSize=size, textColor=colour, **style))

    def escaped(self, text: object) -> str:
        """Return a message or a quantity in the report's units, safe to use in markup."""
        return _SPACE_IN_QUANTITY.sub("&nbsp;", escape(rendered(text, self.units)))

    def text(self, text: object, size: float = TABLE_SIZE, colour: Color = INK, **style: Any) -> Paragraph:
        return self.markup(self.escaped(text), size, colour, **style)

    def bold(self, text: object, size: float = TABLE_SIZE, colour: Color = INK, **style: Any) -> Paragraph:
        return self.text(text, size, colour, fontName=font_name(is_bold=True), **style)

    def heading(self, text: str) -> Paragraph:
        return self.bold(text, 9.5, spaceBefore=7, spaceAfter=2, keepWithNext=True)

    def citation(self, step: Step) -> str:
        """Return a step's reference as its number in brackets, with the place in it."""
        if step.reference is None:
            return ""
        if step.reference not in self.references:
            self.references.append(step.reference)
        return f"[{self.references.index(step.reference) + 1}] {step.place}".strip()

    def table(
        self,
        rows: Sequence[Sequence[Any]],
        shares: Sequence[float],
        *commands: Any,
        width: float = 0.0,
        has_header: bool = False,
    ) -> Table:
        """Return a ruled table whose columns have these shares of the width.

        The last cell of a short row takes the rest of it, and a row of one cell is a heading.
        """
        style: list[Any] = [
            ("FONTNAME", (0, 0), (-1, -1), font_name()),
            ("FONTSIZE", (0, 0), (-1, -1), 1),
            ("LEADING", (0, 0), (-1, -1), 1),
            ("VALIGN", (0, 0), (-1, -1), "TOP"),
            ("TOPPADDING", (0, 0), (-1, -1), 0.5),
            ("BOTTOMPADDING", (0, 0), (-1, -1), 1.3),
            ("LEFTPADDING", (0, 0), (-1, -1), 2),
            ("RIGHTPADDING", (0, 0), (-1, -1), 2),
            ("RIGHTPADDING", (0, 0), (0, -1), 4),
            ("LINEBELOW", (0, 0), (-1, -1), 0.25, RULE),
        ]
        for index, row in enumerate(rows):
            first, last = (0, index), (-1, index)
            if len(row) < len(shares):
                style.append(("SPAN", (len(row) - 1, index), last))
            if len(row) == 1 or (has_header and not index):
                style += [
                    ("BACKGROUND", first, last, SHADE),
                    ("NOSPLIT", first, (-1, min(index + 1, len(rows) - 1))),
                ]
        cells = [[*row, *[""] * (len(shares) - len(row))] for row in rows]
        widths = [share / sum(shares) * (width or self.width) for share in shares]
        return Table(cells, widths, style=[*style, *commands], repeatRows=int(has_header))

    def side_by_side(self, left: Sequence[Flowable], right: Sequence[Flowable], share: float = 0.5) -> Table:
        """Return two columns, of which the left has a `share` of the width. `column` gives their widths."""
        style: list[Any] = [
            (f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("TOP", "BOTTOM", "LEFT", "RIGHT")
        ]
        style += [("VALIGN", (0, 0), (-1, -1), "TOP"), ("FONTNAME", (0, 0), (-1, -1), font_name())]
        widths = [self.column(share), 10, self.column(1 - share)]
        return Table([[list(left), "", list(right)]], widths, style=style)

    def column(self, share: float = 0.5) -> float:
        return share * (self.width - 10)
