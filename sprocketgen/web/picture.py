"""The live picture of a wheel: its teeth, the chain in them, the limit gaps and the places that fail."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from sprocketgen.export.svg import contours_data, path_data
from sprocketgen.geometry.contours import Contour
from sprocketgen.geometry.crossings import cut_at
from sprocketgen.geometry.segments import Arc, mirrored_path, moved_path, unit
from sprocketgen.parts.part import Part
from sprocketgen.parts.spec import PartSpec
from sprocketgen.records import Check
from sprocketgen.teeth.roller import RollerToothing
from sprocketgen.teeth.silent import SilentToothing


def picture(part: Part, checks: Sequence[Check]) -> dict[str, Any]:
    """SVG path data by layer, and the boxes that show the whole wheel and a few teeth."""
    toothing, body = part.toothing, part.body
    pitch, top = toothing.gap_pitch, toothing.pitch_radius
    half = max(top + 0.7 * pitch, *(each.reach * 1.05 for each in (part.outline, *part.cutouts)))
    rings = [Contour.circle(0, each) for each in (body.hub_radius, body.shroud_radius) if each]
    failing = [contour for check in checks if check.status == "fail" for contour in _places(part, check)]
    return {
        "whole": f"{-half:g} {-half:g} {2 * half:g} {2 * half:g}",
        "teeth": f"{-1.7 * pitch:g} {-top - 0.9 * pitch:g} {3.4 * pitch:g} {2.3 * pitch:g}",
        "layers": {
            "metal": contours_data([part.outline]),
            "rings": contours_data(rings),
            "holes": contours_data(part.cutouts),
            "centres": contours_data([Contour.circle(0, top)])
            + f"M{-half:g} 0H{half:g}M0 {-half:g}V{half:g}",
            "chain": contours_data(_chain(part)),
            "limits": _limit_gaps(part),
            "faults": contours_data(failing),
        },
    }


def _chain(part: Part) -> list[Contour]:
    toothing, step = part.toothing, unit(math.tau / part.spec.teeth)
    pins = [toothing.pitch_radius * toothing.first_gap * step**index for index in range(-2, 4)]
    if not isinstance(toothing, SilentToothing):
        return [Contour.circle(pin, toothing.gauge_pin / 2) for pin in pins]
    plate = toothing.wheel.plate
    links = [((start - end) / abs(start - end), (start + end) / 2) for start, end in pairwise(pins)]
    return [plate.contour.moved(*link) for link in links] + [
        Contour.circle(pin, plate.sizes.pin / 2) for pin in pins
    ]


def _limit_gaps(part: Part) -> str:
    toothing = part.toothing
    if not isinstance(toothing, RollerToothing):
        return ""
    flanks = [cut_at(flank, Arc.circle(0, part.outline.reach)) for flank in toothing.form.limit_flanks or ()]
    gaps = [toothing.first_gap * unit(math.tau / toothing.gaps * index) for index in (0, 1)]
    return "".join(
        path_data(moved_path(side, gap))
        for flank in flanks
        for side in (flank, mirrored_path(flank))
        for gap in gaps
    )


def _places(part: Part, check: Check) -> list[Contour]:
    """What to outline for a failing check."""
    name, body = check.name, part.body
    for holes in part.holes:
        if name.startswith(f"{holes.kind} holes"):
            return holes.contours
    if part.bore and name.startswith("bore"):
        return [part.bore.contour]
    for words, radius in (("hub|set screw", body.hub_radius), ("shroud", body.shroud_radius)):
        if radius and re.search(words, name):
            return [Contour.circle(0, radius)]
    return [Contour.circle(1j * part.outline.reach, 0.6 * part.toothing.gap_pitch)]


def field_of(check: Check) -> str:
    """The field beside which a check's remedy is shown: the first that it names."""
    words = re.findall(r"[a-z_]+", f"{check.remedy} {check.name}")
    named = (
        word
        for word in words
        if word in PartSpec.model_fields and word not in ("chain", "roller", "pin", "pitch")
    )
    return next(named, "sheet_thickness" if "sheet" in words else "teeth")
