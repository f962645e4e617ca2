"""A drive's sketch as plain data and as SVG, and the file that shows why a drive was not written."""

import cmath
import math
import textwrap
from html import escape
from pathlib import Path
from typing import Any

from sprocketgen.core import capitalised
from sprocketgen.drives.faults import Spot
from sprocketgen.drives.sketch import Sketch, SketchedWheel
from sprocketgen.export.store.file_names import file_stem
from sprocketgen.export.store.ownership import FileSet, write_designs
from sprocketgen.geometry.svg_paths import contours_data, svg_point

_COLOURS = {"fail": "#c62828", "warn": "#b26a00"}
_INK = "#263238"
# The picture's width as a multiple of its text's height, and the number of letters in a line.
_EMS, _LINE = 60, 88


def picture_json(sketch: Sketch) -> dict[str, Any]:
    """Return the sketch for the page. Lengths are mm with Y up, whatever the drive's units."""
    take_up = None
    if sketch.take_up:
        take_up = {"wheel": sketch.take_up[0].label, **_xy(sketch.take_up[1])}
    low, high = _corners(sketch)
    return {
        "name": sketch.spec.name,
        "laid_out": sketch.links is not None,
        "links": sketch.links,
        "bounds": [round(edge, 3) for edge in (low.real, low.imag, high.real, high.imag)],
        "wheels": [
            {
                "name": shown.wheel.label,
                "role": shown.station.spec.role,
                "teeth": shown.wheel.teeth,
                **_xy(shown.wheel.centre),
                "radius": round(shown.wheel.reach, 3),
                "rotation": round(math.degrees(cmath.phase(shown.turn)), 3),
            }
            for shown in sketch.wheels
        ],
        "chain": [list(_xy(point).values()) for point in sketch.chain],
        "take_up": take_up,
        "faults": [
            {
                "id": fault.id,
                "status": fault.status,
                "name": fault.name,
                "text": fault.text,
                "wheels": list(fault.wheels),
                **_xy(fault.spot.centre),
                "radius": round(fault.spot.radius, 3),
            }
            for fault in sketch.faults
        ],
        "svg": picture_svg(sketch),
    }


def _xy(point: complex) -> dict[str, float]:
    return {"x": round(point.real, 3), "y": round(point.imag, 3)}


def _corners(sketch: Sketch) -> tuple[complex, complex]:
    spots = [Spot(shown.wheel.centre, shown.wheel.reach) for shown in sketch.wheels]
    spots += [fault.spot for fault in sketch.faults]
    if sketch.take_up:
        spots.append(Spot(sketch.take_up[1], sketch.take_up[0].reach))
    points = list(sketch.chain)
    points += [spot.centre + way * spot.radius for spot in spots for way in (1 + 1j, -1 - 1j)]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def picture_svg(sketch: Sketch, heading: str = "") -> str:
    """Draw the sketch, with one SVG unit to the mm. With a `heading`, the faults are listed in words too."""
    low, high = _corners(sketch)
    size = high - low
    em = max(size.real, 1.3 * size.imag) / (_EMS - 8)
    left, top, bottom = (low + high).real / 2 - _EMS * em / 2, high.imag + 3 * em, low.imag - 3 * em
    body = [*(_wheel(sketch, shown, em) for shown in sketch.wheels), _chain(sketch, em), *_marks(sketch, em)]
    body += [_name(shown, em) for shown in sketch.wheels]
    if heading:
        lines = textwrap.wrap(heading, 70)
        top += (1.6 * len(lines) + 1) * em
        for row, line in enumerate(lines, 1):
            at = complex(left + em, top - (1.6 * row + 0.4) * em)
            body.append(_text(line, at, 1.15 * em, _COLOURS["fail"], 'font-weight="bold"'))
        for number, fault in enumerate(sketch.faults, 1):
            status = "Failed" if fault.status == "fail" else "Warning"
            name = capitalised(fault.name) if sketch.links is None else f"{status}: {fault.name}"
            said = ". ".join(filter(None, (str(number), name, fault.text))) + "."
            for row, line in enumerate(textwrap.wrap(said, _LINE)):
                at = complex(left + (2.5 if row else 1) * em, bottom - em)
                body.append(_text(line, at, em, _COLOURS[fault.status]))
                bottom -= 1.5 * em
        bottom -= em
    box = f'x="{left:.3f}" y="{-top:.3f}" width="{_EMS * em:.3f}" height="{top - bottom:.3f}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{left:.3f} {-top:.3f} {_EMS * em:.3f} '
        f'{top - bottom:.3f}" font-family="DejaVu Sans, Verdana, sans-serif" stroke-linejoin="round">'
        f"<title>{escape(heading or sketch.spec.name)}</title>"
        f'<rect {box} fill="#fff"/>{"".join(body)}</svg>\n'
    )


def _text(text: str, at: complex, size: float, colour: str, more: str = "") -> str:
    # Browsers round or clamp the size of a font, so it is scaled from a usual one.
    place = f'transform="translate({svg_point(at)}) scale({size / 16:.5f})"'
    return f'<text {place} font-size="16" fill="{colour}" {more}>{escape(text)}</text>'


def _circle(centre: complex, radius: float, style: str) -> str:
    return f'<circle cx="{centre.real:.3f}" cy="{-centre.imag:.3f}" r="{radius:.3f}" {style}/>'


def _wheel(sketch: Sketch, shown: SketchedWheel, em: float) -> str:
    part, label = shown.station.part, shown.wheel.label
    is_at_fault = any(fault.status == "fail" and label in fault.wheels for fault in sketch.faults)
    turn = -math.degrees(cmath.phase(shown.turn))
    return (
        f'<path class="wheel" data-wheel="{escape(label)}" '
        f'd="{contours_data([*part.pieces, *part.holes])}" '
        f'transform="translate({svg_point(shown.wheel.centre)}) rotate({turn:.3f})" fill-rule="evenodd" '
        f'fill="{"#ef9a9a" if is_at_fault else "#b0bec5"}" fill-opacity="0.6" stroke="{_INK}" '
        f'stroke-width="{0.06 * em:.3f}"/>'
    )


def _name(shown: SketchedWheel, em: float) -> str:
    """Write a sprocket's name on the sprocket itself, with a white edge that keeps it legible."""
    style = 'text-anchor="middle" stroke="#fff" stroke-width="3" paint-order="stroke" pointer-events="none"'
    lines = (shown.wheel.label, f"{shown.wheel.teeth} teeth")
    return "".join(
        _text(line, shown.wheel.centre + 1j * em * (0.2 - 1.1 * row), 0.9 * em, _INK, style)
        for row, line in enumerate(lines)
    )


def _chain(sketch: Sketch, em: float) -> str:
    dashed = f'stroke-width="{0.12 * em:.3f}" stroke-dasharray="{0.7 * em:.3f} {0.4 * em:.3f}"'
    if not sketch.chain:
        # With no route, this is the room that the chain needs on each sprocket.
        style = f'class="chain" fill="none" stroke="{_INK}" {dashed}'
        return "".join(_circle(shown.wheel.centre, shown.wheel.reach, style) for shown in sketch.wheels)
    points = [svg_point(point) for point in sketch.chain]
    line = f'<path class="chain" d="M{"L".join(points)}Z" fill="none" stroke="{_INK}" '
    if sketch.links is None:
        return f"{line}{dashed}/>"
    pitch = sketch.wheels[0].wheel.pitch
    return (
        f'{line}stroke-width="{max(0.18 * pitch, 0.08 * em):.3f}"/><path class="pins" stroke="{_INK}" '
        f'd="M{"h0M".join(points)}h0" stroke-width="{0.45 * pitch:.3f}" stroke-linecap="round"/>'
    )


def _marks(sketch: Sketch, em: float) -> list[str]:
    """Return the end of the take-up, and a ring and a number for each fault. `em` is the text's height."""
    marks = []
    if sketch.take_up:
        dashes = " ".join(f"{length * em:.3f}" for length in (1.2, 0.2, 0.1, 0.2, 0.1, 0.2))
        style = f'fill="none" stroke="{_INK}" stroke-width="{0.05 * em:.3f}" stroke-dasharray="{dashes}"'
        marks.append(_circle(sketch.take_up[1], sketch.take_up[0].reach, f'class="take-up" {style}'))
    seen: list[Spot] = []
    badges: list[complex] = []
    for number, fault in enumerate(sketch.faults, 1):
        colour, radius = _COLOURS[fault.status], max(fault.spot.radius, em)
        ring = f'fill="none" stroke="{colour}" stroke-width="{0.2 * em:.3f}"'
        # Faults of one place share its ring, and their numbers stand round it.
        around = radius + 0.8 * em
        places = [
            fault.spot.centre + cmath.rect(around, math.pi / 4 - step * em / around) for step in range(80)
        ]
        badge = next((at for at in places if all(abs(at - other) > 1.7 * em for other in badges)), places[0])
        badges.append(badge)
        marks.append(
            f'<g class="fault {fault.status}" data-id="{escape(fault.id)}">'
            f"<title>{escape(fault.name)}</title>"
            + ("" if fault.spot in seen else _circle(fault.spot.centre, radius, ring))
            + _circle(badge, 0.8 * em, f'fill="{colour}"')
            + _text(str(number), badge - 0.35j * em, em, "#fff", 'text-anchor="middle" font-weight="bold"')
            + "</g>"
        )
        seen.append(fault.spot)
    return marks


def _faults_stem(name: str) -> str:
    """Return the picture's own name, so that a failed attempt moves none of an earlier drive's files."""
    return f"{file_stem(name)}.faults"


def write_faults(folder: Path, sketch: Sketch) -> Path:
    """Write the picture of a drive's faults. It replaces the last one, unless someone has edited that."""
    state = "cannot be laid out" if sketch.links is None else "fails its checks"
    heading = f'DO NOT MAKE. The drive "{sketch.spec.name}" {state}.'
    files = {".svg": picture_svg(sketch, heading).encode()}
    return write_designs(folder, [FileSet(_faults_stem(sketch.spec.name), "faults", "", files)])[0]


def outdated_faults(folder: Path, name: str) -> list[FileSet]:
    """Return the empty file set that removes the picture of an earlier failed attempt, if there is one."""
    stem = _faults_stem(name)
    empty = FileSet(stem, "", "", {}, why_replaced="the picture of the earlier faults is out of date")
    return [empty] if (folder / f"{stem}.svg").is_file() else []
