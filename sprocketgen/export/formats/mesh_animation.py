"""The chain running onto its sprocket, as an SVG that plays one pitch over and over."""

from html import escape

import numpy as np

from sprocketgen.core import Message, Units, mm, rendered
from sprocketgen.geometry.segments import Floats
from sprocketgen.geometry.svg_paths import contours_data, svg_point
from sprocketgen.teeth.meshing.study import Study

_FRAMES, _SECONDS = 60, 3
_SEATED_LINKS, _SPAN_LINKS = 3, 2


def _animation(kind: str, values: list[str]) -> str:
    return (
        f'<animateTransform attributeName="transform" type="{kind}" dur="{_SECONDS}s" '
        f'repeatCount="indefinite" values="{";".join(values)}"/>'
    )


def _turning(angles: Floats, body: str) -> str:
    """Wrap SVG elements in a group that turns through anticlockwise angles, in radians."""
    degrees = [f"{-angle:.4f}" for angle in np.degrees(np.unwrap(angles)).tolist()]
    return f'<g transform="rotate({degrees[0]})">{_animation("rotate", degrees)}{body}</g>'


def mesh_animation(study: Study, name: str, units: Units) -> bytes:
    run, toothing, t = study.engagement, study.toothing, study.toothing.pitch
    frames = np.linspace(0, len(run.turns) - 1, _FRAMES + 1).round().astype(int)
    ahead = run.pins[frames, :1] * np.exp(-2j * np.pi / run.teeth * np.arange(_SEATED_LINKS, 0, -1))
    pins = np.hstack([ahead, run.pins[frames], run.pins[frames, -1:] - t * np.arange(1, _SPAN_LINKS + 1)])
    links = []
    for lead, trail in zip(pins.T, pins.T[1:], strict=False):
        places = [svg_point(middle) for middle in ((lead + trail) / 2).tolist()]
        plate = _turning(np.angle(lead - trail), '<use href="#plate"/>')
        links.append(f'<g transform="translate({places[0]})">{_animation("translate", places)}{plate}</g>')
    plate_outline = contours_data([toothing.inputs.plate_outlines[0], *toothing.inputs.plate.holes])
    sprocket = _turning(-run.turns[frames], f'<path fill="#c9d3dd" d="{contours_data([toothing.outline])}"/>')
    left, top, level = -3.8 * t, -(run.seat_radius + 1.1 * t), -float(run.heights.mean())
    rises = mm(run.rise), mm(run.polygon_rise)
    caption = rendered(Message("{}: chordal rise {} (ordinary chain: {})", name, *rises), units)
    box, corner = f"{left:g} {top:g} {6.25 * t:g} {3 * t:g}", f"{left + 0.15 * t:g} {top + 0.3 * t:g}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="1000" height="480" viewBox="{box}">\n'
        f"<title>{escape(caption)}</title>\n"
        f'<defs><path id="plate" fill-rule="evenodd" d="{plate_outline}"/></defs>\n'
        f'<rect x="{left:g}" y="{top:g}" width="100%" height="100%" fill="#fff"/>\n'
        f'<g stroke="#1d2b3a" stroke-width="{t / 160:g}">{sprocket}\n'
        f'<g fill="#e0a030" fill-opacity="0.45">{"".join(links)}</g></g>\n'
        f'<g fill="none" stroke="#b3402e" stroke-width="{t / 200:g}" stroke-dasharray="{t / 12:g}">\n'
        f'<circle r="{run.seat_radius:g}"/><path d="M{left:g} {level:g}H0"/></g>\n'
        f'<text transform="translate({corner}) scale({t / 130:g})" font-family="sans-serif" font-size="16">'
        f"{escape(caption)}</text>\n</svg>\n"
    ).encode()
