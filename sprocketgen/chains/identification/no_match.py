"""Suggestions for when no known chain fits: a custom chain, and the mistakes that would explain it."""

import math

from sprocketgen.chains.identification.expectations import EXPECTATIONS
from sprocketgen.chains.identification.matching import fits
from sprocketgen.chains.identification.spec import Measurements
from sprocketgen.core import INCH, FieldRef, Message, field_label, format_number, mm
from sprocketgen.core.inputs.quantities import WithUnit
from sprocketgen.geometry.pitch_circle import caliper_factor, pitch_diameter

_PITCH_MEASUREMENTS = {"tip_diameter", "length", "pitch"}


def custom_sizes(measured: Measurements) -> tuple[dict[str, float | None], list[str]]:
    """Return a custom chain's pitch, roller and inner width in mm, and notes on how they were found.

    A size that must still be measured is None.
    """
    pitch, notes = _pitch(measured)
    roller, inner_width = measured.roller, measured.inner_width
    # A pitch that was guessed from the root would only give the guess back.
    if roller is None and (root := _root(measured)) and measured.sizes.keys() & _PITCH_MEASUREMENTS:
        assert measured.teeth
        roller = pitch_diameter(pitch, measured.teeth) * _root_factor(measured) - root
        if 0.15 * pitch <= roller <= 0.8 * pitch:
            note = (
                "The roller diameter is calculated as the pitch diameter minus the root diameter. "
                "Measure it on the chain if you can."
            )
        else:
            roller = None
            note = "The root diameter does not suit this pitch. Measure it again, and recount the teeth."
        notes.append(note)
    if inner_width is None and measured.tooth_width:
        inner_width = measured.tooth_width / 0.93
        notes.append("The inner width is calculated as the tooth width divided by 0.93 (ISO 606).")
    sizes = {"pitch": pitch, "roller": roller, "inner_width": inner_width}
    return {name: size and round(size, 3 if name == "pitch" else 2) for name, size in sizes.items()}, notes


def _root(measured: Measurements) -> float | None:
    return measured.caliper_diameter or measured.root_diameter


def _root_factor(measured: Measurements) -> float:
    return caliper_factor(measured.teeth) if measured.caliper_diameter else 1.0


def _pitch(measured: Measurements) -> tuple[float, list[str]]:
    """Return the best estimate of the pitch in mm, and notes on how far to trust it."""
    if pitch := measured.pitch or (measured.length and measured.links and measured.length / measured.links):
        note = "The measured pitch includes wear. Use the pitch of a new chain, which is up to 3% smaller."
        return pitch, [note]
    assert measured.teeth
    angle, root, factor = math.pi / measured.teeth, _root(measured), _root_factor(measured)
    if root and measured.roller:
        return (root + measured.roller) / factor * math.sin(angle), []
    # The tip stands about 0.45 pitches over the pitch circle, and the roller is about 0.62 pitches.
    if measured.tip_diameter:
        pitch = measured.tip_diameter / (1 / math.sin(angle) + 0.45)
    else:
        pitch = (root or 0.0) / (factor / math.sin(angle) - 0.62)
    # Either may be off by 0.15 pitches.
    error = format_number(15 * math.sin(angle), places=1)
    note = f"The pitch is an estimate, accurate to about {error}%. Measure the chain before you cut."
    return round(pitch, 2), [note]


def _width_over_rows(measured: Measurements) -> list[str]:
    """Return a sentence if a chain would fit with the tooth width taken over all rows, an easy mistake."""
    if not measured.tooth_width:
        return []
    found = []
    for strands in (2, 3) if measured.strands == 1 else (measured.strands,):
        for fit in fits(measured.model_copy(update={"strands": strands, "tooth_width": None})):
            chain, expected = fit.candidate.chain, EXPECTATIONS["tooth_width"](fit.candidate)
            width = measured.tooth_width - (strands - 1) * (chain.strand_pitch or 0.0)
            if expected.allows(width):
                found.append((fit.surprise + expected.surprise(width), chain.everyday_name, strands, width))
    if not found:
        return []
    _, name, strands, width = min(found)
    finding = f"If you measured the tooth width across {strands} rows, chain {name}-{strands} would fit."
    template = "{} Add {} and measure a single tooth, which should be about {} wide."
    return [Message(template, finding, FieldRef("strands", strands), mm(width, 1))]


def likely_mistakes(measured: Measurements) -> list[str]:
    """Return a sentence for each mistake in measuring or counting with which a known chain would fit."""
    slips: list[tuple[str, dict[str, object]]] = []
    if bare := {name: size for name, size in measured.sizes.items() if not isinstance(size, WithUnit)}:
        name, size = next(iter(bare.items()))
        template = "A size without a unit is read as mm. If you meant inches (write {})"
        reason: str = Message(template, FieldRef(name, f"{size:g}in"))
        slips.append((reason, {name: size * INCH for name, size in bare.items()}))
    if measured.links:
        slips.append(
            (f"If you counted {measured.links} pins instead of links", {"links": measured.links - 1})
        )
        slips.append((f"If you counted {measured.links} pairs of links", {"links": 2 * measured.links}))
    if measured.teeth:
        for teeth in (measured.teeth - 1, measured.teeth + 1):
            slips.append((f"If the sprocket has {teeth} teeth", {"teeth": teeth}))
    if len(measured.sizes) > 2:
        needed = ("length", "pitch")
        doubtful = [name for name in measured.sizes if name not in needed]
        slips += [(f"If the {field_label(name)} is ignored", {name: None}) for name in doubtful]
    notes = _width_over_rows(measured)
    for reason, changes in slips:
        changed = measured.model_copy(update=changes)
        has_pitch = changed.length or changed.pitch or changed.has_diameter
        if has_pitch and changed.links != 0 and (found := fits(changed)):
            notes.append(reason + f", chain {found[0].candidate.chain.everyday_name} would fit.")
    return [*notes, *measured_over_tips(measured, math.inf)]


def measured_over_tips(measured: Measurements, surprise: float) -> list[str]:
    """Return a sentence if the caliper diameter would fit better than by `surprise` as a tip diameter."""
    if measured.tip_diameter or not measured.caliper_diameter:
        return []
    changes = {"tip_diameter": measured.caliper_diameter, "caliper_diameter": None}
    found = fits(measured.model_copy(update=changes))
    if not found or found[0].surprise >= surprise:
        return []
    return [
        Message(
            "The caliper diameter is measured between the bottoms of two tooth gaps. If you measured "
            "over the tips, give that size as `tip_diameter` instead; chain {} then fits.",
            found[0].candidate.chain.everyday_name,
        )
    ]
