"""Draws the main symbols on a real sprocket, as SVG. Points are complex numbers in mm, with Y up."""

import cmath
import math
from functools import cache

import sprocketgen
from sprocketgen.geometry.segments import Arc

_WIDTH = 820
# The white card keeps the picture legible on a dark page.
_STYLE = """
text { font: 15px Helvetica, Arial, "Liberation Sans", sans-serif; fill: #1c2b33 }
.title { font-weight: bold; font-size: 18px }
.symbol { font-weight: bold; fill: #0b57a4 }
path, circle { fill: none; stroke: #0b57a4; stroke-width: 1 }
.metal { fill: #e4e9ec; stroke: #1c2b33; stroke-width: 1.6 }
.cut { fill: #e4e9ec; stroke: none }
.hole { fill: white; stroke: #1c2b33; stroke-width: 1.6 }
.guide { stroke: #66757f; stroke-width: 0.6 }
.edge { stroke: #1c2b33; stroke-width: 1.6 }
.roller { fill: #fdeecb; stroke: #9a6700; stroke-width: 1.2 }
.centre { stroke: #66757f; stroke-dasharray: 14 3 2 3 }
.limit { stroke: #b3261e; stroke-dasharray: 6 4 }
.arrow { fill: #0b57a4; stroke: none }
"""
# These are the picture's own words, as each has only so much room.
NAMES = {
    "p": "chain pitch",
    "d": "pitch diameter",
    "d_a": "tip (outside) diameter",
    "d_f": "root diameter",
    "d_1": "roller diameter",
    "M_R": "measurement over pins",
    "r_i": "roller seating radius",
    "r_e": "tooth flank radius",
    "alpha": "roller seating angle",
    "bore": "bore diameter",
    "b_key": "keyway width",
    "d_key": "size over the keyway",
    "b_f1": "tooth width",
    "b_f2": "width over teeth",
    "r_x": "tooth side radius",
    "b_a": "tooth side relief",
    "p_t": "strand pitch",
    "d_g": "maximum hub diameter",
    "d_s": "shroud diameter",
    "r_a": "fillet radius",
    "d_hub": "hub diameter",
    "l_hub": "length through bore",
    "l_proj": "hub projection",
}


@cache
def _sprocket():
    """Return the sprocket. With 18 teeth it has a tooth on the Y axis and a gap on the X axis."""
    return sprocketgen.make(
        "08B-2", 18, bore=28, keyway=True, hub_diameter=44, hub_length=44, shroud_diameter=49
    )


def _size(symbol):
    return _sprocket().dimensions[symbol].value


def _direction(vector):
    return vector / abs(vector)


class _View:
    """One view, with `scale` pixels to a mm and its origin at the pixel `origin`."""

    def __init__(self, title, top, origin, scale):
        self._origin, self._scale = origin, scale
        self.elements = [f'<text class="title" x="20" y="{top}">{title}</text>']

    def _pixel(self, point):
        pixel = self._origin + self._scale * point.conjugate()
        return f"{pixel.real:.1f}", f"{pixel.imag:.1f}"

    def path(self, *lines, style=""):
        steps = " ".join("M" + " ".join(",".join(self._pixel(point)) for point in line) for line in lines)
        self.elements.append(f'<path class="{style}" d="{steps}"/>')

    def circle(self, centre, radius, style=""):
        x, y = self._pixel(centre)
        self.elements.append(f'<circle class="{style}" cx="{x}" cy="{y}" r="{radius * self._scale:.1f}"/>')

    def arrow(self, tip, direction):
        back = -_direction(direction) * 10 / self._scale
        self.path([tip, tip + back * (1 + 0.3j), tip + back * (1 - 0.3j)], style="arrow")

    def label(self, symbol, point, anchor="middle", is_upright=False):
        x, y = self._pixel(point)
        turn = f' transform="rotate(-90 {x} {y})"' if is_upright else ""
        words = f'<tspan class="symbol">{symbol}</tspan> {NAMES[symbol]}'
        self.elements.append(f'<text x="{x}" y="{y}" text-anchor="{anchor}"{turn}>{words}</text>')

    def span(self, start, end):
        self.path([start, end])
        self.arrow(start, start - end)
        self.arrow(end, end - start)

    def across(self, symbol, left, right, y):
        """Dimension two points at the height `y`. The label is left to the caller if `symbol` is empty."""
        ends = [complex(point.real, y) for point in (left, right)]
        self._dimension((left, right), ends)
        if symbol:
            self.label(symbol, sum(ends) / 2 + 6j / self._scale)

    def diameter(self, symbol, x_from, x):
        """Dimension a diameter about the X axis, from its edges at `x_from` to a line at `x`."""
        radii = (-_size(symbol) / 2, _size(symbol) / 2)
        self._dimension([complex(x_from, y) for y in radii], [complex(x, y) for y in radii])
        self.label(symbol, complex(x - 7 / self._scale), is_upright=True)

    def _dimension(self, points, ends):
        for point, end in zip(points, ends, strict=True):
            self.path([point, end + _direction(end - point) * 5 / self._scale])
        self.span(*ends)

    def leader(self, symbol, *points, has_arrow=True):
        """Draw a line through the points, with the label beside the last one."""
        self.path(points)
        if has_arrow:
            self.arrow(points[0], points[0] - points[1])
        side = math.copysign(1, (points[-1] - points[-2]).real)
        self.label(symbol, points[-1] + (6 * side - 5j) / self._scale, "start" if side > 0 else "end")


def _svg(height, *views):
    size = f'width="{_WIDTH}" height="{height}"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_WIDTH} {height}" {size}>'
    card = f'<rect {size} rx="8" fill="white"/>'
    elements = [element.replace(' class=""', "") for view in views for element in view.elements]
    return "\n".join([head, f"<style>{_STYLE}</style>", card, *elements, "</svg>"]) + "\n"


def _points(*segments):
    """Return points along lines and arcs, close enough to look smooth."""
    points = []
    for segment in segments:
        steps = 3 + round(abs(segment.sweep) / 0.11) if isinstance(segment, Arc) else 1
        points += [segment.at(step / steps) for step in range(steps + 1)]
    return points


def _front():
    view = _View("From the front", 34, 290 + 270j, 5.2)
    part, pin = _sprocket()._part, _size("d_1") / 2
    view.path(_points(*part.outline.segments), style="metal")
    view.path(_points(*part.cutouts[0].segments), style="hole")
    view.circle(0j, _size("d") / 2, "centre")
    view.circle(0j, _size("d_a") / 2, "guide")
    for side in (-1, 1):
        view.circle(complex(side * (_size("M_R") / 2 - pin)), pin, "roller")
    for row, symbol in enumerate(("d_f", "d", "d_a", "M_R")):
        view.across(symbol, complex(-_size(symbol) / 2), complex(_size(symbol) / 2), -47 - 6.5 * row)
    bottom, half = -_size("bore") / 2, _size("b_key") / 2
    top = bottom + _size("d_key")
    view.across("", complex(-half, top), complex(half, top), top + 5)
    view.leader("b_key", complex(half, top + 5), complex(47, top + 5), has_arrow=False)
    view.span(bottom * 1j, top * 1j)
    view.leader("d_key", 7.5j, 47 + 7.5j, has_arrow=False)
    return view


def _tooth_detail():
    radius, step = _size("d") / 2, 2 * math.pi / _size("z")
    view = _View("The teeth, enlarged", 680, 385 + (840 + 14 * radius) * 1j, 14)

    def gap(number):
        """Return the direction of a gap, counted clockwise from the tooth on the Y axis."""
        return 1j * cmath.exp(-1j * step * number)

    def angle_from_top(segment):
        return cmath.phase(segment.at(0.5) / 1j)

    shown = [item for item in _sprocket().outline.segments if abs(angle_from_top(item)) < 2 * step]
    shown.sort(key=angle_from_top)
    edge = _points(*shown)
    floor = radius - 14
    view.path([complex(edge[0].real, floor), *edge, complex(edge[-1].real, floor)], style="cut")
    view.path(edge, style="edge")
    view.path([radius * gap(number / 10) for number in range(-20, 21)], style="centre")
    left, right = radius * gap(-0.5), radius * gap(0.5)
    for centre in (left, right):
        view.circle(centre, _size("d_1") / 2, "roller")
    view.across("p", left, right, radius + 7)
    slant = cmath.rect(_size("d_1") / 2, math.radians(140))
    view.span(left - slant, left + slant)
    view.leader("d_1", left + slant, left + 2.4 * slant, left + 2.4 * slant - 1, has_arrow=False)

    seat, half = radius * gap(1.5), math.radians(_size("alpha")) / 2
    down = -gap(1.5)
    for side in (-1, 1):
        view.path([seat, seat + down * cmath.rect(_size("r_i"), side * half)])
    sweep = [seat + down * cmath.rect(2.6, half * number / 8) for number in range(-8, 9)]
    view.path(sweep)
    view.arrow(sweep[0], sweep[0] - sweep[1])
    view.arrow(sweep[-1], sweep[-1] - sweep[-2])
    view.leader("alpha", sweep[8], seat + 9.2 * down, seat + 9.2 * down - 1, has_arrow=False)

    seat, down = radius * gap(-1.5), -gap(-1.5)
    bottom = seat + _size("r_i") * down
    view.path([seat, bottom])
    view.arrow(bottom, down)
    view.leader("r_i", bottom, seat + 6.4 * down, seat + 6.4 * down + 1, has_arrow=False)

    flanks = [item for item in shown if math.isclose(getattr(item, "radius", 0), _size("r_e"))]
    flank = flanks[1]  # The second from the right.
    point = flank.at(0.5)
    outside = point + 2.5 * _direction(point - flank.centre)
    view.leader("r_e", point, outside)
    return view


def teeth():
    return _svg(1060, _front(), _tooth_detail())


def _outline_of_section():
    """Return the upper half of the section, with the axis along X."""
    half = _sprocket()._part.body.section()
    return [complex(point.imag, point.real) for point in _points(*half.segments)]


def _section():
    body = _sprocket()._part.body
    view = _View(
        "Section through a duplex sprocket with a hub", 34, 400 - 3 * (body.low + body.high) + 350j, 6
    )
    upper, tip, bore = _outline_of_section(), _size("d_a") / 2, _size("bore") / 2
    view.path(upper, [point.conjugate() for point in upper], style="metal")
    view.path(*([complex(x, -bore), complex(x, bore)] for x in (body.low, body.high)), style="edge")
    view.path([complex(body.low - 2), complex(body.high + 2)], style="centre")
    (first, _), (second, last) = body.rim.rows
    limit = _size("d_g") / 2
    view.path(*([complex(body.low, y), complex(body.high, y)] for y in (-limit, limit)), style="limit")
    view.diameter("bore", body.high, body.high + 9)
    view.diameter("d_hub", body.high, body.high + 17)
    view.diameter("d_g", body.high, body.high + 25)
    view.diameter("d_s", second, body.low - 8)
    view.diameter("d_a", first + 2, body.low - 16)
    relief, hub = body.relief_start, _size("d_hub") / 2
    view.across("", complex(first, relief), complex(last, relief), tip + 5)
    view.leader("b_f2", complex(last, tip + 5), complex(last + 4, tip + 5), has_arrow=False)
    view.across("", complex(last, -relief), complex(body.high, -hub), -tip - 5)
    view.leader("l_proj", complex(body.high, -tip - 5), complex(body.high + 4, -tip - 5), has_arrow=False)
    view.across("l_hub", complex(body.low, -relief), complex(body.high, -hub), -tip - 12)
    return view


def _row_detail():
    body, tip = _sprocket()._part.body, _size("d_a") / 2
    (first, first_end), (second, last) = body.rim.rows
    view = _View("The rows of teeth, enlarged", 730, 390 - 7 * (first + last) + (850 + 14 * tip) * 1j, 14)
    floor = _size("d_s") / 2 - 2
    edge = [point for point in _outline_of_section() if point.imag > floor]
    edge = [complex(edge[0].real, floor), *edge, complex(edge[-1].real, floor)]
    view.path(edge, style="cut")
    view.path(edge, style="edge")
    middles = [(first + first_end) / 2, (second + last) / 2]
    view.path(*([complex(x, floor + 5), complex(x, tip)] for x in middles), style="centre")
    view.across("p_t", *(complex(x, tip) for x in middles), tip + 5)
    view.span(complex(first, floor + 4), complex(first_end, floor + 4))
    view.leader("b_f1", complex(first, floor + 4), complex(first - 3, floor + 4), has_arrow=False)
    inner = last - _size("b_a")
    view.path(
        [complex(last, body.relief_start), complex(last, tip + 2.4)],
        [complex(inner, tip), complex(inner, tip + 2.4)],
    )
    view.path([complex(inner - 1.6, tip + 2), complex(last, tip + 2)])
    view.arrow(complex(inner, tip + 2), 1)
    view.leader("b_a", complex(last, tip + 2), complex(last + 3, tip + 2))
    arc = body.relief(first, 1)
    point, centre = (complex(place.imag, place.real) for place in (arc.at(0.6), arc.centre))
    view.leader("r_x", point, point + 3.5 * _direction(point - centre))
    corner = complex(second, _size("d_s") / 2) + _size("r_a") * (-0.3 + 0.3j)
    view.leader("r_a", corner, corner - 2 + 2j, corner + 10 + 2j)
    return view


def section():
    return _svg(1120, _section(), _row_detail())
