"""The axial section of a silent-chain sprocket: its face, its guide grooves and the relief of its sides."""

import math
from dataclasses import dataclass, replace

from sprocketgen.chains.silent.chain import GROOVES, SilentChain
from sprocketgen.core import AdjustableError, Dimension, Message, Options, Sweep, mm, round_down
from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.fits import with_fit
from sprocketgen.teeth.marks import Width
from sprocketgen.teeth.silent.ansi import largest_groove_diameter
from sprocketgen.teeth.silent.form import SilentToothInput
from sprocketgen.teeth.toothing import Rim

# These are this project's own: the side relief in pitches, the face between side guides as a share of their
# distance, and the narrowest row of teeth in mm.
SIDE_RELIEF, _SIDE_GUIDED_FACE, _LEAST_ROW = 0.04, 0.93, 0.5
_FACE_SOURCES = {
    "ansi": "ANSI B29.2",
    "gost": "GOST 13576: chain width + 2 × plate thickness",
    "din8191": "DIN 8191, for the chain's width",
}
_GROOVE_SOURCES = {
    "ansi": "ANSI B29.2",
    "gost": "GOST 13576: 2 × plate thickness",
    "din8191": "DIN 8191, form B",
}
_GUIDES = {"side": "side guide plates", "centre": "one centre guide", "double": "two centre guides"}


@dataclass(frozen=True)
class Section:
    """The axial section, with its dimensions and marks, a note for the shop, and notes for the user."""

    rim: Rim
    dimensions: tuple[Dimension, ...]
    marks: tuple[Width, ...]
    drawing_note: str
    notes: tuple[str, ...] = ()


def largest_shroud(toe_circle: float, d_f: float, t: float) -> float:
    """Return the diameter in mm that lies 0.05 t inside the root and inside the guide plates.

    The rule is this project's own. It takes the guide plates to be as deep as the toes.

    >>> largest_shroud(80, 82, 10), largest_shroud(80, 78, 10)
    (79.0, 77.0)
    """
    return min(toe_circle, d_f) - 0.1 * t


def gost_groove_diameter(d_a: float, t: float) -> float:
    """Return the diameter in mm of a guide groove that is 0.75 t deep. GOST 13576.

    >>> gost_groove_diameter(100, 10)
    85.0
    """
    return d_a - 2 * 0.75 * t


def gost_side_relief(t: float) -> float:
    """Return the relief in mm that a side radius of t gives from 0.4 t below the tip. GOST 13576 †.

    >>> round(gost_side_relief(10), 3)
    0.835
    """
    return t - math.sqrt(t**2 - (0.4 * t) ** 2)


def silent_section(sprocket: SilentToothInput, outline: Contour) -> Section:
    chain, t = sprocket.chain, sprocket.chain.pitch
    face, groove = _face(sprocket), _groove(chain)
    rows = _rows(chain, face.value, groove.value)
    row = rows[0][1] - rows[0][0]
    plate_path = 2 * (sprocket.chord_radius - chain.plate.toe_depth)
    largest = largest_shroud(plate_path, 2 * outline.least_radius, t)
    radius, relief = _sides(chain)
    relief = replace(relief, value=min(relief.value, *((high - low) / 4 for low, high in rows)))
    rim = Rim(rows, relief.value, radius.value, largest, plate_path)
    row_source = (
        face.source if len(rows) == 1 else f"b_f{len(rows)}, less the guide grooves, for one outer row"
    )
    sizes = [
        Dimension(
            "d_g", "maximum hub diameter", largest, "mm", "rule of thumb: 0.05 p clear of the guide plates"
        ),
        with_fit(replace(face, symbol="b_f1", name="tooth width", value=row, source=row_source), "h11"),
    ]
    for_shop = f"The sprocket is for a chain with {_GUIDES[chain.guide]}."
    if len(rows) == 1:
        return Section(rim, (*sizes, radius, relief), (), for_shop)
    bottom = _groove_bottom(sprocket, outline.reach, largest)
    sizes.append(with_fit(replace(face, symbol=f"b_f{len(rows)}"), "h11"))
    if chain.series:
        mouth = groove.value + 2 * relief.value
        sizes.append(replace(groove, symbol="g", name="guide groove width at tips", value=mouth))
    side = outline.reach - rim.relief_depth
    marks = [Width("b_s", rows[0][1], rows[1][0], side)]
    if len(rows) > 2:
        source = "given" if "guide_spacing" in chain.given else "ANSI B29.2"
        spacing, is_confirmed = rows[1][1] - rows[0][1], chain.is_confirmed("guide_spacing")
        sizes.append(Dimension("e_s", "guide groove spacing", spacing, "mm", source, confirmed=is_confirmed))
        middle = rows[1][1] - rows[1][0]
        sizes.append(
            replace(face, symbol="b_fm", name="middle tooth width", value=middle, source="e_s − b_s")
        )
        marks.append(Width("e_s", rows[0][1], rows[1][1], side))
    rim = replace(rim, groove=bottom.value, groove_sizes=(bottom, with_fit(groove, "H14")))
    return Section(rim, (*sizes, radius, relief), tuple(marks), for_shop, _guide_notes(chain, face.value))


def _face(sprocket: SilentToothInput) -> Dimension:
    """Return the width over all teeth."""
    chain = sprocket.chain
    if sprocket.tooth_width:
        width, source, is_confirmed = sprocket.tooth_width, "given", True
    elif chain.face:
        width, source, is_confirmed = chain.face, _FACE_SOURCES[chain.standard], chain.is_confirmed("face")
    else:
        width = round_down(chain.running_width * (_SIDE_GUIDED_FACE if chain.guide == "side" else 1))
        source, is_confirmed = "from the number and thickness of the plates", chain.is_confirmed("lacing")
    return Dimension("b_f", "width over teeth", width, "mm", source, confirmed=is_confirmed)


def _groove(chain: SilentChain) -> Dimension:
    """Return the width of a guide groove."""
    if chain.groove:
        width, source, rests_on = chain.groove, _GROOVE_SOURCES[chain.standard], "groove"
    else:
        width, source, rests_on = 2 * chain.plate_thickness, "2 × plate thickness", "plate_thickness"
    return Dimension("b_s", "guide groove width", width, "mm", source, confirmed=chain.is_confirmed(rests_on))


def _rows(chain: SilentChain, face: float, groove: float) -> tuple[tuple[float, float], ...]:
    """Return the two side faces of each row of teeth, about z = 0. The guide grooves part the rows."""
    grooves, width = GROOVES[chain.guide], chain.running_width
    spacing = (chain.guide_spacing or 0.0) if grooves > 1 else 0.0
    if grooves > 1 and not groove + _LEAST_ROW <= spacing <= width - groove - 2 * _LEAST_ROW:
        start, end = (spacing, width) if spacing < groove + _LEAST_ROW else (width, groove)
        cause = Message("guide grooves {} apart do not suit a chain that is {} wide", mm(spacing), mm(width))
        lever = Sweep("guide_spacing", start, end)
        raise AdjustableError("guide_spacing", cause, lever, advice=Message("use `guide = centre`"))
    middles = [spacing * (index - (grooves - 1) / 2) for index in range(grooves)]
    sides = [-face / 2, *(at + side * groove / 2 for at in middles for side in (-1, 1)), face / 2]
    if grooves and sides[1] - sides[0] < _LEAST_ROW:
        wider = Options.of_lengths("tooth_width", width)
        raise AdjustableError("tooth_width", "this width leaves no teeth beside the guide groove", wider)
    return tuple(zip(sides[::2], sides[1::2], strict=True))


def _sides(chain: SilentChain) -> tuple[Dimension, Dimension]:
    """Return the side radius and the side relief of the teeth."""
    t = chain.pitch
    radius = Dimension("r_x", "tooth side radius", t, "mm", "rule of thumb: p, to lead in the guide plates")
    relief = Dimension("b_a", "tooth side relief", SIDE_RELIEF * t, "mm", f"rule of thumb: {SIDE_RELIEF} p")
    if chain.series:
        source = f"DIN 8191: series {chain.series.name}"
        radius = replace(radius, value=chain.series.side_radius, source=source, confirmed=False)
        relief = replace(relief, value=chain.series.c, source=source, confirmed=False)
    elif chain.standard == "gost":
        radius = replace(radius, source="GOST 13576: about p")
        source = "GOST 13576: starts 0.4 p below the tip"
        relief = replace(relief, value=gost_side_relief(t), source=source, confirmed=False)
    return radius, relief


def _groove_bottom(sprocket: SilentToothInput, tip: float, largest: float) -> Dimension:
    """Return the groove's diameter: the standard's, or less if the guide plates or the root need that."""
    t, series = sprocket.chain.pitch, sprocket.chain.series
    if series:
        diameter, source = 2 * (tip - series.groove_depth), f"DIN 8191: d_a − 2 × {series.groove_depth:g}"
    elif sprocket.standard == "ansi":
        diameter = largest_groove_diameter(2 * sprocket.chord_radius, t)
        source = "ANSI B29.2: p (cot(180°/z) − 1.16)"
    else:
        diameter, source = gost_groove_diameter(2 * tip, t), "GOST 13576: d_a − 1.5 p"
    if largest < diameter:
        diameter, source = largest, f"d_g, to clear the guide plates and the root; deeper than {source}"
    return Dimension("d_s", "guide groove diameter", diameter, "mm", source, confirmed=not series)


def _guide_notes(chain: SilentChain, face: float) -> tuple[str, ...]:
    """Warn that a wide ANSI chain may have two guides. Only for SC3 is it known from which width it does."""
    spacing = chain.guide_spacing or 0
    is_assumed = chain.is_ansi and chain.guide == "centre" and "guide" not in chain.given
    if not is_assumed or "guide_spacing" in chain.confirmed or face < 1.5 * spacing:
        return ()
    note = (
        "A chain as wide as {} may have two guides, {} apart, but this sprocket has one groove. "
        "Look at your chain, and use `guide = centre` or `guide = double`."
    )
    return (Message(note, chain.name, mm(spacing)),)
