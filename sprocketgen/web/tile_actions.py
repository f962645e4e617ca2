"""Draws the mounts' tiles, and works out what a click on one does to the form."""

import math
from typing import Any

from sprocketgen.core import InputError, Message, mm, overall_status, quoted, rendered
from sprocketgen.core.inputs.outline_paths import refuse_paths
from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.svg_paths import contours_data
from sprocketgen.mounts.registry import MountFields, tile_groups
from sprocketgen.mounts.tiles import FormValues, SizingHints, Tile
from sprocketgen.parts.design import Variants, unchecked_design
from sprocketgen.parts.naming.part_names import read_part_name
from sprocketgen.parts.spec import PartSpec, TeethSpec
from sprocketgen.web.effective_values import part_values
from sprocketgen.web.side_view import side_view

# The radius of the disc that a bore is pictured in, in mm.
_DISC_RADIUS = 18.0
GROUPS = tile_groups()
TILES = {tile.id: tile for tiles in GROUPS.values() for tile in tiles}


def _thumbnail(tile: Tile) -> dict[str, Any]:
    """Draw the tile's sample on a small sprocket, as a view box and SVG path data by layer."""
    fields = {"chain": "08B", "teeth": 13, **tile.sample}
    part = unchecked_design(PartSpec.parse(fields)).part
    metal = [Contour.circle(0, _DISC_RADIUS), *part.holes] if tile.view == "bore" else part.cut_contours
    half = 1.04 * (_DISC_RADIUS if tile.view == "bore" else max(contour.reach for contour in metal))
    if tile.view == "side":
        section = side_view(part, half)
        del section["layers"]["centres"]
        return section
    layers = {"metal": contours_data(metal)}
    return {"box": f"{-half:g} {-half:g} {2 * half:g} {2 * half:g}", "layers": layers}


def _described(tile: Tile) -> dict[str, Any]:
    names = ("id", "label", "when", "shows", "follows_design")
    return {name: getattr(tile, name) for name in names} | {"picture": _thumbnail(tile)}


def described_tiles() -> list[dict[str, Any]]:
    """Return the groups of tiles as JSON."""
    return [{"title": title, "tiles": list(map(_described, tiles))} for title, tiles in GROUPS.items()]


def choose_tile(fields: FormValues, tile_id: str) -> dict[str, Any]:
    """Return the `changes` that a click on a tile makes, and a `note` if none of its sizes fits.

    An empty value among the changes clears its field.
    """
    if tile_id not in TILES:
        raise InputError("tile", f"{quoted(tile_id)} is not a known tile; choose from {', '.join(TILES)}")
    refuse_paths(fields)
    tile = TILES[tile_id]
    others = [other for group in GROUPS.values() if tile in group for other in group if other != tile]
    if tile.is_on(fields):
        kept = {name for other in others if other.is_on(fields) for name in other.fields}
        switched_off = tile.fields if tile.stands_alone else []
        return {"changes": {name: "" for name in switched_off if name not in kept}, "note": ""}
    replaced = [] if tile.stands_alone else [other for other in (tile, *others) if not other.stands_alone]
    kept = set(tile.shows) - set(tile.when)
    names = [name for other in replaced for name in other.fields if name not in kept]
    cleared = {name: "" for name in (*names, *tile.clears) if name in fields}
    try:
        start, note = _best_start(tile, fields | cleared)
    except InputError:
        # The chain or the teeth are wrong, which the preview will say.
        start, note = tile.first_values(SizingHints(100, 20))[0], ""
    return {"changes": cleared | start, "note": note}


def _best_start(tile: Tile, fields: FormValues) -> tuple[FormValues, str]:
    """Return the first of the tile's starting values with the fewest faults, and a note if none fits."""
    # The form holds a part number's other fields, and the click may change them.
    if number := read_part_name(fields.get("chain", ""), "teeth" in fields):
        fields = {"teeth": str(number.fields.get("teeth", ""))} | fields | {"chain": number.chain}
    teeth = {name: value for name, value in fields.items() if name in (*TeethSpec.model_fields, "units")}
    spec = PartSpec.parse(teeth)
    variants = Variants(spec)
    root = 2 * unchecked_design(spec).part.outline.least_radius
    shaft = PartSpec.parse(teeth | {"bore": fields.get("bore")}).bore
    hints = SizingHints(root, shaft or max(round(root / 4), 3), spec.units == "in", bool(shaft))
    starts = tile.first_values(hints)
    if not shaft:
        # Some tiles need a bore, and others bring their own.
        with_bore = [{"bore": hints.text(hints.bore)} | start for start in starts]
        starts = [*with_bore, *starts] if tile.view == "bore" or tile.needs_bore else [*starts, *with_bore]
    # The duty is left out: it does not decide which sizes fit, and may be slow to rate.
    mounts = {name: value for name, value in fields.items() if name in MountFields.model_fields}
    trials = []
    for start in starts:
        try:
            design = variants.design(mounts | start)
        except InputError:
            continue
        in_use = part_values(design.part) if tile.follows_design else {}
        if not tile.is_on(in_use | {name: value for name, value in (fields | start).items() if value}):
            continue
        statuses = [check.status for check in design.checks]
        trials.append((math.inf if "fail" in statuses else statuses.count("warn"), start))
        if overall_status(design.checks) == "pass":
            break
    faults, best = min(trials, key=lambda trial: trial[0], default=(math.inf, starts[0]))
    if not (tile.sought and shaft and faults == math.inf):
        return best, ""
    note = Message("No {} for a {} shaft fits this sprocket.", tile.sought, mm(shaft))
    return best, rendered(note, spec.units)
