"""Builds a whole drive: its sprockets, its layout and every check, with tested fixes."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from sprocketgen.core import (
    BLANK,
    INCH,
    Changes,
    Check,
    Criterion,
    InputError,
    Message,
    errors_in,
    fault_text,
    joined,
    overall_status,
)
from sprocketgen.core.inputs.bare_lengths import BARE_LENGTH, bare_lengths, unit_checks, with_inch_hint
from sprocketgen.drives.adjustment import lacks_travel, needed_travel, with_only_travel
from sprocketgen.drives.duty import duty_of
from sprocketgen.drives.errors import LayoutError, wheel_error
from sprocketgen.drives.layout import Station, lay_out
from sprocketgen.drives.refusals import layout_refusal, varied
from sprocketgen.drives.report import Report, needed_take_up, report_on
from sprocketgen.drives.spec import DriveSpec, WheelFields, WheelSpec, parse_drive
from sprocketgen.parts.checks.plausibility import LONGEST_LIKELY_SPAN
from sprocketgen.parts.design import Design, build_design
from sprocketgen.parts.remedies.wording import with_remedies
from sprocketgen.rating.assessment import Assessment, SprocketLoads

BARE_POSITION = Criterion(
    "bare_position", BARE_LENGTH.name, severity="warn", subject=BARE_LENGTH.subject, fault=BARE_LENGTH.fault
)
"""When the output is in inches, a position or a distance in a drive that is given without a unit is still
read as millimetres. It gets a warning if it would also be plausible in inches, which means no more than 100
pitches."""

# What a sprocket's own drawing says of a rated drive that does not fail, by the drive's verdict.
_OUTCOMES = {
    "pass": "passes its checks",
    "warn": "has warnings: see its layout drawing",
    "incomplete": "could not be fully checked: see its layout drawing",
}


@dataclass(frozen=True)
class DriveDesign:
    """A built drive. Its `stations` are in the file's order.

    `checks` holds the layout's checks, those of the sprockets that do not pass, and the rating's, which
    include the sprockets' strength.
    """

    report: Report
    stations: tuple[Station, ...]
    checks: tuple[Check, ...]

    def wheel(self, station: Station) -> Design:
        """Return a sprocket's design with the drive's rating and verdict, since its files are used alone."""
        design, label, assessment = station.design, station.spec.label, self.report.assessment
        own = {check.id for check in design.strength.checks}
        of_rating = assessment.checks if assessment else ()
        rated = [check for check in of_rating if check.wheel == label and check.id not in own]
        loaded = None if station.spec.role == "idler" else assessment
        instructions = design.kind.instructions(design.part.spec, loaded) + design.strength.instructions
        checks, status = (*design.checks, *rated), overall_status(self.checks)
        opening = f'This sprocket is for the drive "{self.report.spec.name}", which'
        if status == "fail":
            # The sprocket's drawing lists its own faults, so they are not repeated here.
            listed = {(label, check.id) for check in checks}
            failed = (check for check in self.checks if check.status == "fail")
            others = [fault_text(check) for check in failed if (check.wheel, check.id) not in listed]
            causes = joined(": ", ["fails its checks", joined("; ", dict.fromkeys(others))])
            design = replace(design, stops=(Message("DO NOT MAKE. {} {}.", opening, causes),))
        elif assessment:
            instructions += (f"{opening} {_OUTCOMES[status]}.",)
        return replace(design, checks=checks, instructions=instructions)


def build_drive(document: Mapping[str, Any]) -> DriveDesign:
    """Build the drive that a drive file's contents describe. An InputError is in the drive's units."""
    spec, wheels = parse_drive(document)
    bare = {"": bare_lengths(DriveSpec, spec.given(), spec.units)}
    bare |= {wheel.label: bare_lengths(WheelFields, wheel.place.given(), spec.units) for wheel in wheels}
    with errors_in(spec.units):
        stations = tuple(_stations(spec, wheels))
        with with_inch_hint({name: value for lengths in bare.values() for name, value in lengths.items()}):
            report = _remedied_report(spec, stations)

    checks, assessment = list(report.checks), report.assessment
    longest = LONGEST_LIKELY_SPAN * report.layout.chain.pitch / INCH
    for label, lengths in bare.items():
        doubtful = {name: value for name, value in lengths.items() if abs(value) <= longest}
        checks += _labelled(label, unit_checks(doubtful, BARE_POSITION))
    for station in stations:
        label, measured = station.spec.label, station.design.strength.measured
        shown = [check for check in station.design.checks if check.status != "pass" or check.id == BLANK.id]
        # The measured checks of strength are listed with the rating.
        checks += _labelled(label, [check for check in shown if check not in measured])
        assessment = assessment and _with_strength(assessment, station)
    checks += assessment.checks if assessment else ()
    return DriveDesign(replace(report, assessment=assessment), stations, tuple(checks))


def _stations(spec: DriveSpec, wheels: Sequence[WheelSpec]) -> Iterator[Station]:
    """Build each sprocket under its share of the duty."""
    for number, wheel in enumerate(wheels, 1):
        duty = duty_of(wheel, spec, wheels)
        try:
            yield Station(number, wheel, build_design(wheel.part, spec, duty))
        except InputError as error:
            raise wheel_error(wheel.label, error) from None


def _remedied_report(spec: DriveSpec, stations: Sequence[Station]) -> Report:
    """Lay out and check the drive, and find the values that cure its faults."""
    try:
        layout = lay_out(spec, stations)
    except LayoutError as error:
        raise layout_refusal(error, spec, stations) from None
    report = report_on(spec, layout)
    # A changed travel or position goes to the only sprocket that has a travel.
    label = next((station.spec.label for station in stations if station.spec.place.travel is not None), "")

    def changed(changes: Changes) -> Report:
        new_spec, new_stations = varied(spec, stations, changes, label)
        return report_on(new_spec, lay_out(new_spec, new_stations))

    def build(changes: Changes) -> tuple[Check, ...]:
        return changed(changes).all_checks

    checks = with_remedies(report.all_checks, build, spec.units)
    short = [index for index, check in enumerate(report.all_checks) if lacks_travel(check)]
    if short and (lengths := [fix for check in checks for fix in check.fixes if "links" in fix]):
        # Another chain fits at another position. The user may take both fixes, so the travel covers each.
        variants = [report, *map(changed, lengths)]
        needed = max(needed_travel(variant.layout, needed_take_up(variant.values)) for variant in variants)
        again = list(checks)
        for index in short:
            again[index] = with_only_travel(report.all_checks[index], needed)
        checks = tuple(
            replace(check, remedy=check.remedy + ", which is also enough for the suggested number of links")
            if index in short and check.fixes
            else check
            for index, check in enumerate(with_remedies(again, build, spec.units))
        )
    own, rated = checks[: len(report.checks)], checks[len(report.checks) :]
    return replace(report, checks=own, assessment=report.assessment and report.assessment.with_checks(rated))


def _labelled(label: str, checks: Sequence[Check]) -> list[Check]:
    """Return the checks as those of the sprocket `label`. An empty label stands for the drive itself."""
    prefix = f"{label}: " if label else ""
    return [replace(check, name=prefix + check.name, wheel=label) for check in checks]


def _with_strength(assessment: Assessment, station: Station) -> Assessment:
    """Return the rating with the checks and values of one sprocket's strength added."""
    label, strength = station.spec.label, station.design.strength
    loads = SprocketLoads(strength.loads, station.part.spec, label, station.number)
    not_rated, unchecked = strength.not_rated, [link + f" ({label})" for link in strength.unchecked]
    if station.spec.role == "idler":
        idler = "the idler" if label == "idler" else f'the idler "{label}"'
        not_rated, unchecked = ("the strength of the idlers",), [f"the strength of {idler}"]
    return assessment.with_sprocket(_labelled(label, strength.measured), loads, not_rated, unchecked)
