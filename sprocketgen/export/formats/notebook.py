"""A sprocket as a notebook shows it: its picture, its main sizes and its verdict."""

from base64 import b64encode
from html import escape

from sprocketgen.core import capitalised, quantity_of, rendered, verdict_text
from sprocketgen.export.catalogue.summary import COLUMNS
from sprocketgen.export.formats.svg import preview_svg
from sprocketgen.parts.design import Design


def notebook_html(design: Design) -> str:
    """Return the HTML for a notebook. Fixes name the fields by their keys, which are the Python keywords."""
    part, units = design.part, design.part.spec.units
    rows = "".join(
        f'<tr><td style="text-align:left">{escape(size.name)}</td>'
        f"<td>{rendered(quantity_of(size), units)}{'' if size.confirmed else ' †'}</td></tr>"
        for size in filter(None, map(part.dimensions.get, COLUMNS))
    )
    fixes = "".join(
        f"<li>{escape(capitalised(check.name))}: {escape(rendered(check.remedy, units))}.</li>"
        for check in design.checks
        if check.remedy
    )
    picture = b64encode(preview_svg(part)).decode()
    # Without the class, MathJax would set a name with dollar signs as a formula.
    return (
        '<div class="tex2jax_ignore mathjax_ignore" style="display:flex;flex-wrap:wrap;gap:1.5em">'
        f'<img src="data:image/svg+xml;base64,{picture}" alt="" width="280" height="280">'
        f"<div><p><b>{escape(part.name)}</b>: {escape(verdict_text(design.checks, units))}</p>"
        f"<table>{rows}</table><ul>{fixes}</ul></div></div>"
    )
