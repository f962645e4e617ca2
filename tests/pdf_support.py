"""Reads a PDF's texts and lines back from its content stream, with glyph boxes from FreeType."""

from functools import cache
from itertools import combinations

import shapely
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import TextPath
from pypdf import PdfReader
from pypdf.generic import ContentStream
from shapely import affinity


@cache
def _ink(text):
    corners = TextPath((0, 0), text, size=100, prop=FontProperties("DejaVu Sans")).vertices / 100
    return shapely.box(*corners.min(axis=0), *corners.max(axis=0))


def texts_of(page):
    """Each text with its box, in mm."""
    placings, size, texts = [], 0, []
    for operands, operator in ContentStream(page.get_contents(), page.pdf).operations:
        if operator == b"Tf":
            size = float(operands[1])
        elif operator == b"Tm":
            a, b, c, d, e, f = map(float, operands)
        elif operator == b"Tj":
            placings.append((a * size, c * size, b * size, d * size, e, f))
    page.extract_text(visitor_operand_after=_collector(page, texts))
    return [
        (text, affinity.affine_transform(_ink(text), placing))
        for text, placing in zip(texts, placings, strict=True)
        if text.strip()
    ]


def _collector(page, texts):
    codes = {}

    def visit(operator, operands, *_):
        if operator == b"Tf":
            table = page["/Resources"]["/Font"][operands[0]]["/ToUnicode"].get_data().decode()
            pairs = (line.split() for line in table.split("beginbfchar")[1].split("endbfchar")[0].split("\n"))
            codes.update({int(each[0][1:-1], 16): chr(int(each[1][1:-1], 16)) for each in pairs if each})
        elif operator == b"Tj":
            texts.append("".join(codes[byte] for byte in getattr(operands[0], "original_bytes", operands[0])))

    return visit


def lines_of(page):
    """The strokes; a curve is taken as the chords through its middle."""
    lines = []
    for operands, operator in ContentStream(page.get_contents(), page.pdf).operations:
        if operator in (b"m", b"l", b"c"):
            points = [complex(*map(float, operands[at : at + 2])) for at in range(0, len(operands), 2)]
            if operator == b"m":
                lines.append(points)
            elif operator == b"l":
                lines[-1] += points
            else:
                a, b, c, d = lines[-1][-1], *points
                lines[-1] += [
                    a * (1 - t) ** 3 + 3 * t * (1 - t) * (b * (1 - t) + c * t) + d * t**3
                    for t in (0.25, 0.5, 0.75, 1)
                ]
    return shapely.MultiLineString([[(at.real, at.imag) for at in line] for line in lines])


def paper_of(page):
    return tuple(round(float(size) / 72 * 25.4) for size in page.mediabox[2:])


def clashes(path):
    """Texts that touch another text, a line or the paper's margin."""
    found = []
    for page in PdfReader(path).pages:
        texts, lines, (width, height) = texts_of(page), lines_of(page), paper_of(page)
        shapely.prepare(lines)
        margin = shapely.box(5, 5, width - 5, height - 5)
        found += [text for text, box in texts if lines.intersects(box) or not margin.contains(box)]
        found += [(a[0], b[0]) for a, b in combinations(texts, 2) if a[1].intersects(b[1])]
    return found


def pdf_texts(path, page=0):
    return [text for text, _ in texts_of(PdfReader(path).pages[page])]
