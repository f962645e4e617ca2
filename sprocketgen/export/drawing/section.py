"""The axial section. As ISO 2203 has it, the teeth are shown whole and not hatched."""

from dataclasses import replace

import shapely

from sprocketgen.export.drawing.dimensioning import FIRST_LANE, LANE, leader, length
from sprocketgen.export.drawing.shapes import CENTRE, THIN, Hatch
from sprocketgen.export.drawing.symbols import datum, detail_mark
from sprocketgen.export.drawing.view import View
from sprocketgen.geometry.contours import Contour, line_string, xy
from sprocketgen.geometry.crossings import outside_of, within
from sprocketgen.geometry.segments import Arc, Line, Path, mirrored_path, moved_path
from sprocketgen.parts.part import Part


def section_view(part: Part, scale: float, is_first_angle: bool, sizes_bore: bool) -> View:
    section = _Section(part, View(scale, part.dimensions, part.spec.units), 1 if is_first_angle else -1)
    section.view.is_terse = part.outline.reach * scale < 36
    section.draw()
    section.annotate()
    section.dimension_lengths()
    section.dimension_diameters(sizes_bore)
    return section.view.finish("B-B")


def keyed_section(part: Part, room: complex) -> View:
    """With symbols in place of sizes, and as large as fits in `room` before its dimensions."""
    scale = min(room.real / (part.body.high - part.body.low), room.imag / (2 * part.outline.reach))
    wanted = ("d", "d_a", "d_f", "d_g", "b_f1", "bore", "d_hub", "l_hub")
    view = View(
        scale, {symbol: part.dimensions[symbol] for symbol in wanted if symbol in part.dimensions}, "mm"
    )
    view.is_keyed = True
    section = _Section(part, view, 1)
    section.draw()
    section.dimension_lengths()
    section.dimension_diameters("bore" in view.records)
    return view.finish()


def section_on_paper(path: Path, hub_side: int = 1, half: int = 1) -> Path:
    """A path of radius + i·z, with the axis level and the radius upward, or downward for `half` −1."""
    upright = moved_path(mirrored_path(path), 1j) if hub_side > 0 else moved_path(path, 1j)
    return upright if half > 0 else mirrored_path(upright)


def hatch(view: View, region: Contour, voids: list[Contour]) -> None:
    tolerance = 0.02 / view.scale
    metal, *holes = (shapely.make_valid(shapely.Polygon(xy(c.points(tolerance)))) for c in (region, *voids))
    area = shapely.difference(metal, shapely.union_all(holes)).buffer(0)
    if not area.is_empty:
        view.shapes.append(Hatch(area).moved(view.scale, 0))


class _Section:
    """`hub_side` is 1 with +Z to the right, and −1 with it to the left."""

    def __init__(self, part: Part, view: View, hub_side: int) -> None:
        self.part, self.body, self.view, self.hub_side = part, part.body, view, hub_side

    def at(self, z: float, y: float) -> complex:
        return complex(self.hub_side * z, y)

    def draw(self) -> None:
        body, view, margin = self.body, self.view, 2.5 / self.view.scale
        for half in (1, -1):
            self._draw_half(half)
            for low, high in body.rim.rows:
                y = half * self.part.toothing.pitch_radius
                view.draw((Line(self.at(low - margin, y), self.at(high + margin, y)),), CENTRE)
        view.draw((Line(self.at(body.low - margin, 0), self.at(body.high + margin, 0)),), CENTRE)
        self._draw_behind_bore()

    def _draw_half(self, half: int) -> None:
        body, view, bore = self.body, self.view, self.part.bore
        if half > 0 and bore and bore.keyway and body.bore_radius:
            # The cut runs along the keyway, and what shows of the bore is the keyway's edge behind it.
            body = replace(body, bore_radius=bore.contour.period[0].start.imag)
        whole = section_on_paper(body.section().segments, self.hub_side, half)
        cut = Contour(
            section_on_paper(body.section(self.part.outline.least_radius).segments, self.hub_side, half)
        )
        voids = self._voids(half)
        for segment in whole:
            if abs(segment.at(0.5).imag) > 1e-9:
                view.draw((segment,))
        root = half * self.part.outline.least_radius
        edges: list[Path] = [(Line(self.at(body.low - 1, root), self.at(body.high + 1, root)),)]
        for index, void in enumerate(voids):
            paths = [void.segments]
            for other in voids[:index] + voids[index + 1 :]:
                paths = [piece for path in paths for piece in outside_of(path, other)]
            edges += paths
        for path in edges:
            for piece in within(path, Contour(whole)):
                view.draw(piece)
        hatch(view, cut, voids)

    def _voids(self, half: int) -> list[Contour]:
        """Where the plane of the cut passes through the bore, a hole or a set screw."""
        body, screws = self.body, self.part.set_screws

        def box(first: complex, second: complex) -> Contour:
            return Contour.through(
                [first, complex(second.real, first.imag), second, complex(first.real, second.imag)]
            )

        voids = []
        plane = line_string((Line(0, 2j * half * self.part.outline.reach),))
        for cutout in self.part.cutouts:
            is_bore = self.part.bore is not None and cutout is self.part.bore.contour
            if (span := cutout.polygon().intersection(plane)).length > 0:
                near, far = sorted(span.bounds[1::2], key=abs)
                if is_bore and abs(far) < body.bore_radius + 0.01:
                    continue
                voids.append(
                    box(self.at(body.low - 1, -half if is_bore else near), self.at(body.high + 1, far))
                )
                if not is_bore:
                    self._hole_axis((near + far) / 2)
        if screws and body.hub_radius and half > 0:
            radius = screws.core_diameter / 2
            voids.append(box(self.at(screws.z - radius, 0), self.at(screws.z + radius, body.hub_radius + 1)))
        return voids

    def _hole_axis(self, y: float) -> None:
        body, margin = self.body, 2 / self.view.scale
        in_hub = abs(y) < (body.hub_radius or 0)
        low, high = (body.low, body.high) if in_hub else (body.rim.rows[0][0], body.rim.rows[-1][1])
        self.view.draw((Line(self.at(low - margin, y), self.at(high + margin, y)),), CENTRE)

    def _draw_behind_bore(self) -> None:
        body, view, bore, screws = self.body, self.view, self.part.bore, self.part.set_screws
        if bore is None:
            return
        if body.bore_radius:
            top = bore.contour.period[0].start.imag if bore.keyway else body.bore_radius
            for z in {body.low, body.high}:
                view.draw(
                    (Line(self.at(z, -body.bore_radius - body.chamfer), self.at(z, top + body.chamfer)),)
                )
            for z in (
                (body.low + body.chamfer, body.high - body.chamfer) if view.can_show(body.chamfer) else ()
            ):
                view.draw((Line(self.at(z, -body.bore_radius), self.at(z, top)),))
        elif bore.shape == "hex":
            view.draw((Line(self.at(body.low, 0), self.at(body.high, 0)),))
        if screws and body.hub_radius:
            inner, outer = bore.contour.polygon().bounds[3], body.hub_radius
            for z in (screws.z - screws.diameter / 2, screws.z + screws.diameter / 2):
                view.draw((Line(self.at(z, inner), self.at(z, outer)),), THIN)
            margin = 2 / view.scale
            view.draw((Line(self.at(screws.z, inner - margin), self.at(screws.z, outer + margin)),), CENTRE)
            if len(screws.directions) > 1 and self.hub_side > 0:
                view.draw((Arc.circle(self.at(screws.z, 0), screws.core_diameter / 2),))

    def _diameter(self, symbol: str, text: str, z: float, side: int, lane: float) -> None:
        radius = self.part.dimensions[symbol].value / 2
        self.view.call(
            length(self.view, text, self.at(z, -radius), self.at(z, radius), side * self.hub_side, lane)
        )

    def dimension_diameters(self, sizes_bore: bool) -> None:
        """The teeth's on one side and the hub's on the other, the smallest nearest."""
        body, view, records = self.body, self.view, self.view.records
        side, shroud = body.rim.rows[0][0], records.get("d_s")
        texts = {symbol: view.figure(symbol) for symbol in ("d_f", "d_a")} | {"d": f"({view.figure('d')})"}
        if (
            "d_g" in records
            and records["d_g"].value > 0
            and not (shroud and shroud.value == records["d_g"].value)
        ):
            texts["d_g"] = view.figure("d_g") if view.is_keyed else f"({view.figure('d_g')} max)"
        for index, symbol in enumerate(sorted(texts, key=lambda each: records[each].value)):
            z = side + body.rim.relief_width * (symbol == "d_a")
            self._diameter(symbol, texts[symbol], z, -1, -body.low * view.scale + FIRST_LANE + LANE * index)
        places = {"bore": body.high - body.chamfer} if sizes_bore else {}
        if body.hub_radius:
            places["d_hub"] = body.high - body.chamfer
        if shroud:
            places["d_s"] = body.rim.rows[-1][0] - body.fillet
        for index, symbol in enumerate(sorted(places, key=lambda each: records[each].value)):
            lane = body.high * view.scale + FIRST_LANE + (LANE + 1) * index
            if symbol == "bore" and not view.is_keyed:
                view.call(datum(complex(self.hub_side * lane, -records[symbol].value / 2 * view.scale), -1j))
            self._diameter(symbol, view.figure(symbol, "Ø"), places[symbol], 1, lane)

    def dimension_lengths(self) -> None:
        body, view, rows = self.body, self.view, self.body.rim.rows
        edge = max(body.tip_radius, self.part.toothing.pitch_radius) * view.scale + FIRST_LANE - 1
        y, hub = body.relief_start, (body.hub_radius or 0.0) - body.chamfer
        above = [(f"b_f{len(rows)}", self.at(rows[0][0], y), self.at(rows[-1][1], y))]
        below = []
        if len(rows) > 1:
            above.insert(0, ("b_f1", self.at(rows[0][0], y), self.at(rows[0][1], y)))
        # Unless its text fits inside it, the strand pitch is clearer in the table.
        if len(rows) > 1 and (rows[1][0] - rows[0][0]) * view.scale > 11:
            below.append(("p_t", self.at(rows[0][0], -y), self.at(rows[1][0], -y)))
        if body.hub_type == "C":
            below.append(("l_proj", self.at(rows[-1][1], -y), self.at(body.high, -hub)))
        if body.hub_radius:
            start = self.at(body.low, -hub if body.hub_type == "C" else -y)
            below.append(("l_hub", start, self.at(body.high, -hub)))
        if screws := self.part.set_screws:
            above.append(("l_screw", self.at(screws.z, hub + body.chamfer), self.at(body.high, hub)))
        for outward, sizes in ((1j, above), (-1j, below)):
            lane = edge - LANE
            for symbol, first, second in sizes:
                # The strand pitch and the hub's projection lie side by side.
                lane += 0 if symbol == "l_proj" and below[0][0] == "p_t" else LANE
                if symbol in view.records:
                    # Text that does not fit between its arrows goes to the teeth's side, which has fewer
                    # lines.
                    if symbol.startswith("b_f"):
                        first, second = second, first
                    view.call(length(view, view.figure(symbol), first, second, outward, lane))

    def annotate(self) -> None:
        body, view, screws = self.body, self.view, self.part.set_screws
        if screws and body.hub_radius:
            view.shown |= {"n_screw", "d_screw"}
            count = len(screws.directions)
            text = f"{count}× {screws.thread} at 90°" if count > 1 else screws.thread
            mouth = self.at(screws.z + screws.core_diameter / 2, body.hub_radius)
            ways = [self.at(1, rise) / abs(complex(1, rise)) for rise in (1, 0.6, 1.7)]
            view.call(leader(view, [text], [(mouth, way) for way in ways]))
        low, high = body.rim.rows[-1]
        root = self.part.outline.least_radius
        centre = self.at((low + high) / 2, -(root + body.tip_radius) / 2)
        size = 0.62 * abs(complex(high - low, body.tip_radius - root))
        detail_mark(view, "Y", centre, size, self.hub_side)
