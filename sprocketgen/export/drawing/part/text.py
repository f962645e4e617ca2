"""The texts of a part's drawing: its title, tables and notes, all in the part's units."""

from collections.abc import Collection
from dataclasses import replace

from sprocketgen.core import (
    Dimension,
    Units,
    capitalised,
    format_number,
    joined,
    overall_status,
    rendered,
    subject_text,
)
from sprocketgen.core.inputs.drawing_texts import NOTE_BREAK
from sprocketgen.export.drawing.blocks import Issue, Title, problem_notes
from sprocketgen.export.drawing.figures import dimension_row, figure
from sprocketgen.export.drawing.part.feature_marks import with_figures
from sprocketgen.export.drawing.symbols import DATUM
from sprocketgen.parts.checks.body import walls_at_risk
from sprocketgen.parts.checks.cutting import SHEET_THICKNESS
from sprocketgen.parts.design import Design
from sprocketgen.parts.hardening import hard_teeth
from sprocketgen.parts.part import Part
from sprocketgen.teeth.marks import GapAngle, GapLimit

# These are in the table even if a view shows them.
_KEY_DATA = ("z", "p", "d_1", "d", "d_g")
_NEVER_IN_TABLE = ("volume", "mass", "inertia", "chamfer", "r_a")
# These are the sizes that join the arcs of a gap.
_BETWEEN_ARCS = ("alpha", "beta", "l_w")
_RUN_OUTS = ("radial_runout", "axial_runout")
_EDGE_NOTES = {"chamfer": "Chamfers {chamfer} × 45°.", "r_a": "Fillets {r_a} max."}
# A feature's text of so many characters gets a note of its own.
_LONG_TEXT = 90


def is_first_angle(part: Part) -> bool:
    """Return whether the projection is first angle, which is the default unless it is in inches."""
    return (part.spec.projection or ("third" if part.spec.units == "in" else "first")) == "first"


def part_title(part: Part, scale: float, numbering: str = "") -> Title:
    """Return the contents of the title block. `numbering` is "1 of 2" or the like, if there are two pages."""
    spec, mass = part.spec, ""
    if record := part.dimensions.get("mass"):
        shown = record.in_units(spec.units)
        mass = f"{format_number(float(f'{shown.value:.3g}'))} {shown.unit}"
    fields = [("Material", spec.material), ("Mass", mass), *([("Sheet", numbering)] if numbering else [])]
    kind = "Sprocket blank" if part.is_blank else "Sprocket"
    subject = f"{kind} for chain {rendered(part.chain.label, spec.units)}, {spec.teeth:g} teeth"
    issue = Issue(spec.drawing_number, spec.revision, spec.date)
    return Title(part.name, subject, spec.owner, fields, scale, spec.units, is_first_angle(part), issue)


def data_rows(part: Part, shown: Collection[str]) -> list[list[str]]:
    """Return the data table: the key data, and every dimension whose symbol is not `shown` in a view."""
    gap_sizes, units = _gap_sizes(part), part.spec.units
    rows = [
        [f"Chain {rendered(part.chain.label, units)}"],
        [capitalised(rendered(part.toothing.title, units))],
    ]
    unlisted_symbols = (symbol for feature in part.features for symbol in feature.unlisted_symbols)
    left_out = {*shown, *_NEVER_IN_TABLE, *unlisted_symbols}
    for symbol, record in part.dimensions.items():
        if symbol in _KEY_DATA or symbol not in left_out:
            text = figure(record, units, "", is_fine=True)
            if symbol in gap_sizes:
                text = f"({figure(replace(record, deviations=None), units, '')})"
            elif symbol == "d":
                text = f"({text})"
            elif record.unit == "µm":
                record, text = replace(record, symbol=""), f"Ra {text}"
            elif symbol in _RUN_OUTS:
                text = figure(record, units) + (f" to datum {DATUM}" if part.bore else "")
            rows.append(dimension_row(record, units, text))
    return [*rows, ["Tip width", "", f"{_length_text(part.toothing.least_land, units)} min"]]


def _length_text(length: float, units: Units) -> str:
    return figure(Dimension("", "", length), units, is_fine=True)


def _gap_limits(part: Part) -> list[GapLimit]:
    return [mark for mark in part.toothing.marks if isinstance(mark, GapLimit)]


def _gap_sizes(part: Part) -> set[str]:
    """Return the gap's sizes that are for reference, as the limit gaps or the pins control its shape."""
    symbols = {mark.symbol for mark in part.toothing.marks if isinstance(mark, GapAngle)}
    symbols |= {size.symbol for size in part.toothing.dimensions if size.symbol.startswith("r_")} - {"r_x"}
    if limits := _gap_limits(part):
        symbols |= {*(limit.size.symbol for limit in limits), *_BETWEEN_ARCS}
    return symbols


def gap_rows(part: Part) -> list[list[str]]:
    """Return the table of the two limit gaps. It is empty for teeth that are toleranced by thickness."""
    rows = []
    for limit in _gap_limits(part):
        size = replace(limit.size, deviations=None, confirmed=limit.confirmed and limit.size.confirmed)
        is_fine = abs(limit.widest - limit.narrowest) < 1
        narrowest = figure(replace(size, value=limit.narrowest, confirmed=True), part.spec.units, "", is_fine)
        widest = figure(replace(size, value=limit.widest), part.spec.units, "", is_fine)
        rows.append(dimension_row(size, part.spec.units, narrowest, widest))
    return [["Tooth gap limits", "", "Narrowest", "Widest"], *rows] if rows else []


def _feature_notes(part: Part) -> list[str]:
    """Return one note for the chamfers, fillets and features' short texts, and a note for each long text."""
    records, units = part.dimensions, part.spec.units

    def figure_of(symbol: str) -> str:
        return figure(records[symbol], units)

    edges = [template for symbol, template in _EDGE_NOTES.items() if symbol in records]
    templates = [*edges, *(rendered(joined(" ", feature.sentences), units) for feature in part.marks)]
    texts = dict.fromkeys(with_figures(template, figure_of) for template in templates if template)
    shared = " ".join(text for text in texts if len(text) < _LONG_TEXT)
    long = [text for text in texts if len(text) >= _LONG_TEXT]
    return [shared, *long] if shared else long


def _wall_notes(design: Design) -> list[str]:
    """Return the note that gives a minimum for any wall that the tolerances could make too thin."""
    units, texts = design.part.spec.units, []
    for check, minimum in walls_at_risk(design.checks, design.part.toothing.pitch):
        name = capitalised(rendered(subject_text(check), units).removeprefix("the "))
        texts.append(f"{name}: {_length_text(minimum, units)} min.")
    return [" ".join(dict.fromkeys(texts))] if texts else []


def _thinning_notes(design: Design) -> list[str]:
    """Return the instruction for a sprocket that is cut from sheet which is thicker than its teeth."""
    if not any(check.id == SHEET_THICKNESS.id and check.status != "pass" for check in design.checks):
        return []
    width = figure(design.part.dimensions["b_f1"], design.part.spec.units)
    return [f"After cutting, machine the teeth to a width of {width}."]


def _marking_notes(part: Part) -> list[str]:
    if part.spec.marking == "none":
        return []
    # Buyers know "No. 40 (08A-1)" by the name before the bracket.
    chain = rendered(part.chain.label, part.spec.units).partition(" (")[0]
    text = f"{chain} Z{part.spec.teeth:g}" if part.spec.marking == "auto" else part.spec.marking
    return [f'Mark "{text}" on one face, inside the root diameter.']


def leading_notes(design: Design) -> list[str]:
    """Return the notes that must be on the first page: any reason not to make the part, and its problems."""
    units = design.part.spec.units
    stops = [rendered(stop, units) for stop in design.stops]
    if not stops and overall_status(design.checks) == "fail":
        stops = ["DO NOT MAKE. This part fails its checks."]
    return [*stops, *problem_notes(design.checks, units)]


def drawing_notes(design: Design) -> list[str]:
    """Return the notes that follow the leading ones."""
    part, spec = design.part, design.part.spec
    general = "General tolerances to ISO 2768-m. Remove all burrs."
    if spec.units == "in":
        general += " Surface roughness (Ra) is in micrometres."
    if limits := _gap_limits(part):
        general += " Keep each tooth gap within the limits in the table"
        is_mean = spec.gap == "mean" and limits[0].narrowest < limits[0].size.value
        general += ". The mean gap, as drawn, averages the standard's two extremes." if is_mean else "."
    notes = [general, *_thinning_notes(design), *_feature_notes(part), *_wall_notes(design)]
    notes += [rendered(text, spec.units) for text in (*design.instructions, *part.toothing.drawing_notes)]
    notes += _marking_notes(part)
    notes += spec.drawing_notes.split(NOTE_BREAK) if spec.drawing_notes else []
    stated = (*part.dimensions.values(), *limits, hard_teeth(spec, part.toothing))
    if not all(record.confirmed for record in stated if record):
        notes.append("† Not confirmed against a publication.")
    return notes
