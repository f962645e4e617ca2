"""The figures of a meshing simulation, and how much of the gain survives error and wear."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import Annotated

from pydantic import Field

from sprocketgen.chains.silent.link_plate import LinkPlate, link_plate
from sprocketgen.core import Changes, Check, Criterion, Dimension, InputError, Message, joined, mm
from sprocketgen.core.inputs.fields import Choice, Whole
from sprocketgen.core.inputs.model import Model
from sprocketgen.rating.mechanics import speed_swing
from sprocketgen.teeth.meshing.simulation import Engagement, simulate, simulate_imperfect
from sprocketgen.teeth.silent.gauges import SeatedContact
from sprocketgen.teeth.silent.toothing import SilentToothing

# Builds the whole part with some fields changed, and gives its teeth and all its checks.
Rebuild = Callable[[Changes], tuple[SilentToothing, Sequence[Check]]]

JUDGED_POSITIONS = 240
# The imperfections that a design is tried with: an error of the inner flank in mm, and a share of elongation.
FLANK_ERROR, WEAR = 0.01, 0.005
_REDUCTION = "chordal rise reduction"

KEEPS_SEATING = Criterion(
    "keeps_seating",
    "seating with wear and errors",
    "inner_flank",
    "teeth",
    severity="warn",
    fault="slight wear or a small manufacturing error stops the chain from seating",
)
"""An optimised silent chain should still seat at 0.5% elongation, and with the inner flanks of its link
plates 0.01 mm oversize or undersize. Only `sprocketgen mesh --optimise` makes this check. The limits are
rules of thumb."""


class MeshSpec(Model):
    heading = "Simulation"

    positions: Annotated[int, Whole(12, 5000)] = Field(
        JUDGED_POSITIONS, description="the number of steps in which the sprocket turns through one pitch"
    )
    span: Annotated[str, Choice(("free", "level"))] = Field(
        "free",
        description="how the arriving links are modelled: free to tilt under the chain pull, or held level",
    )
    inner_flank: Annotated[str, Choice(("curved", "straight", "fixed"))] = Field(
        "curved",
        description="the shape that the optimiser may give to the inner flanks of the link plate; with "
        "fixed, it changes only the sprocket",
    )


@dataclass(frozen=True)
class Study:
    """The result of a simulation: the chain's path, its figures by symbol, and notes."""

    toothing: SilentToothing
    engagement: Engagement
    values: dict[str, Dimension]
    notes: tuple[str, ...]
    # The trials with wear or an error in which the chain does not seat.
    unseated: tuple[str, ...] = ()


def plate_with_error(toothing: SilentToothing, error: float) -> LinkPlate:
    """Return the chain's plate with its inner flanks proud by `error` mm, or shy if that is negative."""
    sizes = toothing.chain.plate
    return link_plate(replace(sizes, inner_distance=sizes.inner_distance + error))


def study(toothing: SilentToothing, spec: MeshSpec) -> Study:
    """Simulate the engagement. A plate that lifts the chain is also tried with wear and with errors."""
    other = "level" if spec.span == "free" else "free"
    run, other_run = (simulate(toothing, spec.positions, span) for span in (spec.span, other))
    source = f"simulated with a {spec.span} span, in {spec.positions} steps"
    polygon_swing = 100 * speed_swing(run.teeth)
    plain = "of an ordinary chain"
    values = [
        Dimension("rise", "chordal rise", run.rise, "mm", source),
        Dimension(
            "polygon_rise",
            f"chordal rise {plain}",
            run.polygon_rise,
            "mm",
            "pitch radius × (1 − cos(180°/z))",
        ),
        _reduction("polygon_reduction", _REDUCTION, run, source),
        Dimension("speed_swing", "speed variation", run.speed_swing, "%", source),
        Dimension("polygon_swing", f"speed variation {plain}", polygon_swing, "%", "1 − cos(180°/z)"),
        _reduction(f"reduction_{other}", f"{_REDUCTION} with a {other} span", other_run, "for comparison"),
        *(_contact_dimensions(toothing.contact) if toothing.contact else ()),
    ]
    unseated = []
    if toothing.chain.assumed_of("inner_distance"):
        note = (
            "The inner flanks of this chain's link plates are unknown, and are assumed not to touch the "
            "teeth. The real chain may have less chordal rise; give its `plate_outline` to find out."
        )
        notes: list[str] = [Message(note)]
    elif toothing.chain.plate.is_flush:
        notes = [
            "The inner flanks of this link plate mirror the outer ones, so no tooth form can reduce the "
            "chordal rise."
        ]
    else:
        notes = [
            "The reduction needs this special link plate. A stock chain on the same sprocket gives none."
        ]
        for word, name, trial in _imperfect_trials(toothing, spec):
            if trial.seats:
                values.append(
                    _reduction(f"reduction_{word}", Message("{} {}", _REDUCTION, name), trial, source)
                )
            else:
                unseated.append(name)
    for name in unseated:
        notes.append(Message("The reduction is lost {}: the chain rides up instead of seating.", name))
    if not run.seats:
        notes.append("The chain does not seat on this sprocket, so the simulated figures are not valid.")
    return Study(toothing, run, {value.symbol: value for value in values}, tuple(notes), tuple(unseated))


def _reduction(symbol: str, name: str, run: Engagement, source: str) -> Dimension:
    # Adding zero turns a negative zero into a plain one.
    return Dimension(symbol, name, round(run.reduction, 2) + 0.0, "%", source)


def _contact_dimensions(contact: SeatedContact) -> list[Dimension]:
    deepest, highest = contact.depths
    middle, source = (deepest + highest) / 2, "for a seated link"
    return [
        Dimension("contact_depth", "contact depth below pin centres", middle, "mm", source, highest, deepest),
        Dimension("contact_to_toe", "contact to lower end of plate flank", contact.to_toe, "mm", source),
        Dimension("contact_to_root", "contact to root fillet", contact.to_root, "mm", source),
    ]


def _imperfect_trials(toothing: SilentToothing, spec: MeshSpec) -> Iterator[tuple[str, str, Engagement]]:
    """Yield a key, a name and the engagement for a worn chain, and for an inner flank that is off size."""
    run = partial(simulate_imperfect, toothing, spec.positions, spec.span)
    yield "worn", f"at {100 * WEAR:g}% elongation", run(wear=WEAR)
    for word, size, error in (("proud", "oversize", FLANK_ERROR), ("shy", "undersize", -FLANK_ERROR)):
        name = Message("with inner flanks {} {}", mm(FLANK_ERROR), size)
        # At the very limit of its sizes, there is no such plate.
        with suppress(InputError):
            yield word, name, run(plate=plate_with_error(toothing, error))


def seating_checks(found: Study) -> list[Check]:
    """Return a warning if an optimised chain seats only while it is new and exact."""
    if not found.unseated:
        return []
    trials = joined(" and ", found.unseated)
    detail = Message("on the sprocket with {} teeth, it rides up {}", found.toothing.gaps, trials)
    advice = Message("use `standard = involute`, or tooth counts that are closer together")
    return [KEEPS_SEATING.result("warn", detail, advice)]
