"""Hub keyways to DIN 6885-1 and ANSI B17.1."""

import math
import re
from dataclasses import dataclass

from sprocketgen.core import (
    INCH,
    AdjustableError,
    Dimension,
    InputError,
    Message,
    Options,
    Quantity,
    Sweep,
    mm,
    read_table,
)
from sprocketgen.core.inputs.quantities import LENGTH, is_inch_size, parse_quantity
from sprocketgen.geometry.fits import with_fit
from sprocketgen.mounts.bores.fields import BoreFields


@dataclass(frozen=True)
class Keyway:
    """A keyway's dimensions, and the `standard` that they follow, if any.

    `over` is the size from the keyway's bottom to the opposite side of the bore. `flank` is the height over
    which the key bears in the hub.
    """

    width: Dimension
    over: Dimension
    standard: str
    flank: float


def build_keyway(spec: BoreFields) -> Keyway | None:
    """Return the keyway that the fields ask for, if any. A size that they leave out is the standard's."""
    bore, width, depth = spec.bore, spec.keyway_width, spec.keyway_depth
    if bore is None or (spec.keyway == "none" and width is None and depth is None):
        return None
    if spec.keyway == "none" and "keyway" in spec.model_fields_set:
        problem = "a keyway size is given, but the keyway is switched off; leave out the size or switch it on"
        spec.refuse(("keyway_width", "keyway_depth"), problem)
    if width is not None and width > 0.7 * bore + 1e-9:
        cause = Message("a keyway of {} is too wide for a bore of {}", mm(width), mm(bore))
        if depth:
            raise AdjustableError("keyway_width", cause, Sweep("keyway_width", width, 0.5))
        usual = key_width(spec.model_copy(update={"keyway_width": None, "keyway": "auto"}))
        widths = [usual] if usual else []
        raise AdjustableError("keyway_width", cause, Options.of_lengths("keyway_width", *widths))
    if width is not None and depth is not None:
        given_width = Dimension("b_key", "keyway width", width, "mm", "given")
        return Keyway(with_fit(given_width, "JS9"), _given_depth(bore, depth), "", _flank(width, depth))
    keyway = _ansi(bore, width) if _standard(spec, width or bore) == "ansi" else _din(bore, width)
    if depth is None:
        return keyway
    flank = min(keyway.flank, _flank(keyway.width.value, depth))
    return Keyway(keyway.width, _given_depth(bore, depth), "", flank)


def key_width(spec: BoreFields) -> float | None:
    """Return the width of the keyway that the fields give, or None if they give none."""
    try:
        keyway = build_keyway(spec)
    except InputError:
        return None
    return keyway.width.value if keyway else None


def standard_key(text: str) -> tuple[str, float] | None:
    """Return the standard and the width in mm of a key that is written as width × height, if it is standard.

    An inch key's second size may also be the keyway's depth.

    >>> standard_key("8x7"), standard_key("1/4 x 1/8"), standard_key("8x5")
    (('din', 8.0), ('ansi', 6.35), None)
    """
    is_inch = re.search(r'/|in|["”″′]', text)
    words = re.split(r" ?[xX×х*] ?", text)
    sizes = [word + "in" if is_inch and word[-1:].isdigit() else word for word in words]
    try:
        width, other = (float(parse_quantity(size, LENGTH)) for size in sizes)
    except ValueError:
        return None
    if is_inch and min(abs(other - width), abs(other - width / 2)) < 0.001 * INCH:
        return "ansi", width
    keys = [(float(row["b_mm"]), float(row["h_mm"])) for row in read_table(__file__, "keyways_din6885.csv")]
    return ("din", width) if (width, other) in keys else None


def _flank(width: float, depth: float) -> float:
    """Return the height over which a key bears in a keyway of a given depth.

    DIN 6885's keys fill at least 0.8 of their keyway's depth. A key higher than a square one would shear.
    """
    return min(0.8 * depth, width / 2)


def _given_depth(bore: float, depth: float) -> Dimension:
    """Return the size over a keyway of a given depth, with the tolerance of DIN 6885 for such a bore."""
    tolerance = next(plus for top, plus in ((22, 0.1), (130, 0.2), (math.inf, 0.3)) if bore <= top)
    over = Dimension("d_key", "size over the keyway", bore + depth, "mm", "bore + given depth")
    return over.toleranced(0.0, tolerance)


def _standard(spec: BoreFields, size: float) -> str:
    """Return the given standard, else "ansi" if the key or bore has an inch `size` and "din" if not."""
    if spec.keyway in ("din", "ansi"):
        return spec.keyway
    if size % 127 == 0:
        problem = f"{size:g} mm is also exactly {size / INCH:g} in, so the key could be metric or inch"
        raise InputError("keyway", Message("{}; use `keyway = din` or `keyway = ansi`", problem))
    return "ansi" if is_inch_size(size) else "din"


def _row(table: str, unit: str, key_column: str, bore: float, width: float | None) -> dict[str, str]:
    """Return the table's row for a key of the given width, or else for the bore."""
    rows = read_table(__file__, table)
    size, standard = (INCH, "ANSI B17.1") if unit == "in" else (1.0, "DIN 6885")
    for row in rows:
        over, to = (float(row[f"bore_{end}_{unit}"]) * size for end in ("over", "to"))
        # 22.23 is how people write 7/8 in, and 0.876 in is its bore: both belong to the row that ends there.
        slack = 0.08 if unit == "in" else 0.0
        holds_bore = (over + slack < bore or (row is rows[0] and over <= bore)) and bore <= to + slack
        if holds_bore if width is None else abs(float(row[key_column]) * size - width) < 0.01:
            return row
    if width is not None:
        problem = Message(
            "is missing; give the depth, because {} has no key that is {} wide", standard, mm(width)
        )
        raise InputError("keyway_depth", problem)
    least, most = float(rows[0][f"bore_over_{unit}"]), float(rows[-1][f"bore_to_{unit}"])
    text = "{} covers only bores from {:bare} to {}; give `keyway_width` and `keyway_depth`"
    raise InputError("keyway", Message(text, standard, Quantity(least, unit), Quantity(most, unit)))


def _din(bore: float, given_width: float | None) -> Keyway:
    row = _row("keyways_din6885.csv", "mm", "b_mm", bore, given_width)
    source = f"DIN 6885-1: key {row['b_mm']} × {row['h_mm']}"
    width = Dimension("b_key", "keyway width", float(row["b_mm"]), "mm", source)
    size = bore + float(row["t2_hub_mm"])
    over = Dimension("d_key", "size over the keyway", size, "mm", "DIN 6885-1: bore + hub keyway depth")
    over = over.toleranced(0.0, float(row["t2_tol_plus_mm"]))
    return Keyway(with_fit(width, "JS9"), over, "DIN 6885-1", float(row["h_mm"]) - float(row["t1_shaft_mm"]))


def _ansi(bore: float, given_width: float | None) -> Keyway:
    key = float(_row("keyways_ansi_b17.csv", "in", "key_in", bore, given_width)["key_in"]) * INCH
    slack = next(plus for top, plus in ((0.5, 0.002), (1, 0.003), (math.inf, 0.004)) if key <= top * INCH)
    source = "ANSI B17.1: square key (tolerance †)"
    width = Dimension("b_key", "keyway width", key, "mm", source, confirmed=False)
    size = (bore + math.sqrt(bore**2 - key**2)) / 2 + key / 2 + 0.005 * INCH
    source = "ANSI B17.1: (bore + √(bore² − b_key²) + b_key)/2 + 0.005 in"
    over = Dimension("d_key", "size over the keyway", size, "mm", source, confirmed=False)
    width, over = width.toleranced(0.0, slack * INCH), over.toleranced(0.0, 0.010 * INCH)
    return Keyway(width, over, "ANSI B17.1", key / 2)
