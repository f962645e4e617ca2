"""Locates the warnings and failures of a drive, so that its pictures can mark them."""

from collections.abc import Iterable
from dataclasses import dataclass

from sprocketgen.core import (
    Check,
    Status,
    Units,
    capitalised,
    fault_text,
    further_detail,
    in_words,
    joined,
    naming_fields,
    rendered,
    subject_text,
)
from sprocketgen.drives.belt import Wheel
from sprocketgen.drives.checks import LINKS_CLEAR, narrowest_gaps, tightest_wheel
from sprocketgen.drives.errors import LayoutError
from sprocketgen.drives.layout import Layout


@dataclass(frozen=True)
class Spot:
    """The circle that marks a fault, in mm."""

    centre: complex
    radius: float

    def is_like(self, other: "Spot") -> bool:
        """Return whether two circles are so nearly the same that one can stand for both."""
        return abs(self.centre - other.centre) + abs(self.radius - other.radius) < self.radius / 3


@dataclass(frozen=True)
class Fault:
    """A fault as a picture shows it, with its texts in the drive's units and its fields in words.

    Attributes:
        name: What is wrong.
        text: The detail and the fix.
        wheels: The labels of the sprockets at fault.
        subject: The short label of the spot.
    """

    id: str
    status: Status
    name: str
    text: str
    wheels: tuple[str, ...]
    spot: Spot
    subject: str = ""


@naming_fields(in_words)
def faults_of(layout: Layout, checks: Iterable[Check]) -> list[Fault]:
    """Return the checks that fail, and then those that warn. Faults at nearly one place share a spot."""
    units = layout.stations[0].part.spec.units
    found = [check for check in checks if check.status in ("fail", "warn")]
    faults: list[Fault] = []
    for check in sorted(found, key=lambda check: check.status != "fail"):
        wheels, spot = _place(layout, check)
        spot = next((fault.spot for fault in faults if fault.spot.is_like(spot)), spot)
        sentences = joined(". ", map(capitalised, (further_detail(check), check.remedy)))
        texts = fault_text(check), sentences, subject_text(check)
        name, text, subject = (rendered(words, units) for words in texts)
        faults.append(Fault(check.id, check.status, name, text, wheels, spot, subject))
    return faults


def _place(layout: Layout, check: Check) -> tuple[tuple[str, ...], Spot]:
    """Return the labels of the sprockets that a check is about, and its spot."""
    belt, pitch = layout.belt, layout.chain.pitch
    label = tightest_wheel(layout)[1] if check.id == LINKS_CLEAR.id else check.wheel
    for wheel in belt.wheels:
        if wheel.label == label:
            return (label,), _round_wheel(wheel)
    if gap := narrowest_gaps(layout).get(check.id):
        return gap.wheels, Spot(gap.at, 1.5 * pitch)
    # Any other check is about the chain: its length shows in the slack span, and its load in the taut one.
    pins = layout.span_pins(layout.slack if check.place == "layout" else len(belt.spans) - 1)
    return (), Spot(complex(pins[len(pins) // 2]), 1.5 * pitch)


def _round_wheel(wheel: Wheel) -> Spot:
    return Spot(wheel.centre, wheel.reach + wheel.pitch / 3)


@naming_fields(in_words)
def refusal_fault(error: LayoutError, pitch: float, units: Units) -> Fault:
    """Return the fault of a drive that cannot be laid out."""
    spot = _round_wheel(error.culprits[-1]) if error.at is None else Spot(error.at, 1.5 * pitch)
    labels = tuple(wheel.label for wheel in error.culprits)
    advice = rendered(capitalised(error.advice), units)
    return Fault(error.id, "fail", rendered(error.cause, units), advice, labels, spot)
