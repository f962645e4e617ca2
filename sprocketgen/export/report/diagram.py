"""The power diagram in the report. It is drawn as vectors, without loading matplotlib."""

import math
from collections.abc import Iterator

from reportlab.lib.colors import Color, HexColor, white
from reportlab.platypus import Flowable

from sprocketgen.core import Quantity, Units, output_unit, rendered
from sprocketgen.export.drawing.font import font_name
from sprocketgen.export.report.typesetting import GREY, INK, RULE, SHADE, TABLE_SIZE
from sprocketgen.rating.diagram import PowerDiagram

# The room for the axes' figures and titles, in points.
_LEFT, _BOTTOM, _RIGHT = 28, 19, 10
_LABELLED = (1, 3)
_POINT = HexColor("#1f6fc4")
_SMALL = TABLE_SIZE - 0.8


def _grid(low: float, high: float) -> Iterator[tuple[float, int]]:
    """Yield the values of a logarithmic grid, each with its leading digit."""
    for power in range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1):
        yield from ((value, digit) for digit in range(1, 10) if low <= (value := digit * 10.0**power) <= high)


class DiagramFigure(Flowable):
    """The chain's rated power against speed on logarithmic axes, with the operating point."""

    def __init__(self, diagram: PowerDiagram, units: Units, width: float, height: float) -> None:
        super().__init__()
        self.width, self.height = width, height
        self._diagram, self._units, self._unit = diagram, units, output_unit("kW", units)
        top = max(diagram.design_power, *diagram.own.powers)
        self._powers = min(diagram.design_power / 3, top / 100), 4 * top

    def _point(self, speed: float, power: float) -> tuple[float, float]:
        (slowest, *_, fastest), (lowest, highest) = self._diagram.speeds, self._powers
        across = math.log(speed / slowest) / math.log(fastest / slowest)
        up = math.log(max(power, lowest / 10) / lowest) / math.log(highest / lowest)
        return _LEFT + across * (self.width - _LEFT - _RIGHT), _BOTTOM + up * (self.height - _BOTTOM)

    def _label(self, text: str, x: float, y: float, colour: Color = INK, anchor: float = 0.5) -> None:
        """Write a text on a white ground, with the fraction `anchor` of it to the left of x."""
        canvas = self.canv
        width = canvas.stringWidth(text, font_name(), _SMALL)
        canvas.setFillColor(white)
        canvas.rect(x - anchor * width - 0.5, y - 1.3, width + 1, _SMALL, stroke=0, fill=1)
        canvas.setFillColor(colour)
        canvas.drawString(x - anchor * width, y, text)

    def draw(self) -> None:
        self.canv.setFont(font_name(), _SMALL)
        self._draw_axes()
        self._draw_curves()
        diagram, canvas, colour = self._diagram, self.canv, _POINT
        x, y = self._point(diagram.speed, diagram.design_power)
        canvas.setFillColor(colour)
        canvas.circle(x, y, 2, stroke=0, fill=1)
        power = rendered(Quantity(diagram.design_power, "kW"), self._units)
        # The key stands in the top left corner, which the curves leave free.
        left, top = _LEFT + 4, self.height - 8
        self._label(rendered(diagram.own.name, self._units), left + 11, top, anchor=0)
        self._label(
            f"operating point: {power} at {Quantity(diagram.speed, 'rpm')}", left + 11, top - 7.5, anchor=0
        )
        canvas.setFillColor(colour)
        canvas.circle(left + 4, top - 5.5, 2, stroke=0, fill=1)
        canvas.line(left, top + 2, left + 8, top + 2)

    def _draw_axes(self) -> None:
        canvas, speeds, size = self.canv, self._diagram.speeds, self._unit.size
        right, (lowest, highest) = self.width - _RIGHT, self._powers
        canvas.setLineWidth(0.3)
        for speed, digit in _grid(speeds[0], speeds[-1]):
            x, _ = self._point(speed, lowest)
            canvas.setStrokeColor(RULE if digit == 1 else SHADE)
            canvas.line(x, _BOTTOM, x, self.height)
            if digit in _LABELLED:
                self._label(f"{speed:g}", x, _BOTTOM - 7)
        for power, digit in _grid(lowest / size, highest / size):
            _, y = self._point(speeds[0], power * size)
            canvas.setStrokeColor(RULE if digit == 1 else SHADE)
            canvas.line(_LEFT, y, right, y)
            if digit in _LABELLED:
                self._label(f"{power:g}", _LEFT - 2, y - 2, anchor=1)
        canvas.setStrokeColor(GREY)
        canvas.rect(_LEFT, _BOTTOM, right - _LEFT, self.height - _BOTTOM)
        self._label("Speed of the small sprocket in rpm", (_LEFT + right) / 2, 3)
        canvas.saveState()
        canvas.rotate(90)
        self._label(f"Design power in {self._unit.label}", (_BOTTOM + self.height) / 2, -6)
        canvas.restoreState()

    def _draw_curves(self) -> None:
        canvas, diagram = self.canv, self._diagram
        canvas.setStrokeColor(INK)
        canvas.setLineWidth(1.2)
        canvas.saveState()
        frame = canvas.beginPath()
        frame.rect(_LEFT, _BOTTOM, self.width - _LEFT - _RIGHT, self.height - _BOTTOM)
        canvas.clipPath(frame, stroke=0)
        first, *others = map(self._point, diagram.speeds, diagram.own.powers)
        path = canvas.beginPath()
        path.moveTo(*first)
        for point in others:
            path.lineTo(*point)
        canvas.drawPath(path)
        canvas.restoreState()
