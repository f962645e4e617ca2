"""Optimises a sprocket and its link plate, or one plate for two sprockets and a tooth form for each.

`search` finds designs with little rise and fall. This module takes the best with which the whole part passes.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import product
from operator import itemgetter

from sprocketgen.core import Changes, CheckError, InputError, Message, report_progress
from sprocketgen.geometry.fits import grade_width
from sprocketgen.teeth.meshing.search import SEARCH_POSITIONS, Search, with_plate
from sprocketgen.teeth.meshing.simulation import QUICK_POSITIONS, crotch_room, simulate, simulate_imperfect
from sprocketgen.teeth.meshing.study import FLANK_ERROR, JUDGED_POSITIONS, WEAR, Rebuild, plate_with_error
from sprocketgen.teeth.meshing.tooth_forms import TIP_CUTS, failures, involute_forms
from sprocketgen.teeth.silent.form import SilentToothInput
from sprocketgen.teeth.silent.toothing import SilentToothing, silent_toothing

_FINALISTS = 6
# The step by which a tip diameter is lowered, in pitches.
_TIP_STEP = 0.004
# The larger root fillets to try, in pitches. The default is 0.08.
_ROOT_FILLETS = (0.125, 0.1)
_INNER_FLANK = ("inner_angle", "inner_distance", "inner_radius")


def _refuse_fixed_designs(toothing: SilentToothing, inner_flank: str) -> None:
    """Raise InputError if the teeth and the plate leave nothing to search."""
    if inner_flank == "fixed" and toothing.inputs.standard != "involute":
        problem = "a standard tooth form and a fixed link plate leave nothing to optimise; "
        raise InputError("inner_flank", problem + Message("use `inner_flank = curved`"))
    if toothing.inputs.standard == "din8191":
        problem = "DIN 8191 fixes both the sprocket and the chain, so there is nothing to optimise; "
        raise InputError("standard", problem + Message("use `standard = involute`"))
    if toothing.chain.traced and inner_flank != "fixed":
        problem = "a link plate that is given as an outline cannot be reshaped; "
        raise InputError(
            "inner_flank", problem + Message("use `inner_flank = fixed` to optimise only the teeth")
        )


def _seats(toothing: SilentToothing, span: str) -> bool:
    return simulate(toothing, QUICK_POSITIONS, span).seats


def seats_with_error(toothing: SilentToothing, span: str) -> bool:
    """Return whether the chain seats with a proud inner flank, with wear, with both, and on a low tip."""
    try:
        plate = plate_with_error(toothing, FLANK_ERROR)
    except InputError:
        return False
    trials = product((plate, toothing.inputs.plate), (0.0, WEAR))
    return _seats_with_short_tip(toothing, span) and all(
        simulate_imperfect(toothing, QUICK_POSITIONS, span, plate=link, wear=wear).seats
        for link, wear in trials
    )


def _seats_with_short_tip(toothing: SilentToothing, span: str) -> bool:
    """Return whether the chain seats with the tip at the lower limit of its tolerance.

    That matters because the inner flanks first meet a tooth near its tip.
    """
    tip = 2 * toothing.outline.reach
    with suppress(InputError):
        toothing = silent_toothing(replace(toothing.inputs, tip_diameter=tip - (grade_width(tip, 11) or 0.0)))
    return _seats(toothing, span)


def _suits_pair(toothing: SilentToothing, mate: SilentToothInput, span: str) -> bool:
    """Make the checks that are too slow for every trial of a search with a mate."""
    mate = replace(mate, chain=toothing.chain)
    return seats_with_error(toothing, span) and not failures(silent_toothing(mate))


def _passing_teeth(rebuild: Rebuild, fields: Changes) -> SilentToothing | None:
    """Return the teeth with these fields, or None if the part cannot be built or fails a check."""
    try:
        toothing, checks = rebuild(fields)
    except InputError:
        return None
    return toothing if all(check.status != "fail" for check in checks) else None


def _with_clear_tip(rebuild: Rebuild, fields: Changes, span: str) -> Changes:
    """Lower the tip a little if it touches the plate's crotch once the backlash is taken up.

    The checks allow a touch of a few µm, but a rigid chain would lose much of its gain to it.
    """
    if (toothing := _passing_teeth(rebuild, fields)) is None or toothing.inputs.standard != "involute":
        return fields
    with suppress(InputError):
        while crotch_room(toothing, simulate(toothing, QUICK_POSITIONS, span)) < 0:
            tip = round(2 * toothing.outline.reach - _TIP_STEP * toothing.pitch, 3)
            toothing = silent_toothing(replace(toothing.inputs, tip_diameter=tip))
            fields = fields | {"tip_diameter": tip}
    return fields


def _finalists(search: Search, rebuild: Rebuild) -> list[Changes]:
    """Run the search, and return its best few results with which the part passes, the best first."""
    search.run()
    # Gains that differ by no more than rounding keep their order, so that the given sprocket wins a tie.
    ranked = sorted(search.tried, key=lambda trial: -round(trial[0], 1))
    sound: list[tuple[float, Changes]] = []
    search.progress.phase(99, _FINALISTS)
    for _, found in ranked if search.mate else ranked[:60]:
        search.progress.advance()
        fields = _with_clear_tip(rebuild, found, search.span) if search.mate else found
        candidate = _passing_teeth(rebuild, fields)
        if candidate and (not search.mate or _suits_pair(candidate, search.mate, search.span)):
            sound.append((round(simulate(candidate, JUDGED_POSITIONS, search.span).reduction, 1), fields))
        if len(sound) == _FINALISTS:
            break
    report_progress("optimising", 100, 100)
    if not sound:
        advice = "first fix the failures that `sprocketgen dims` shows"
        if search.mate:
            advice += ", or use tooth counts that are closer together"
        raise CheckError(f"the search found no sprocket that passes every check; {advice}")
    return [fields for _, fields in sorted(sound, key=lambda trial: -trial[0])]


def optimised(rebuild: Rebuild, toothing: SilentToothing, span: str, inner_flank: str) -> Changes:
    """Return the best fields with which the part passes. `inner_flank` is curved, straight or fixed."""
    _refuse_fixed_designs(toothing, inner_flank)
    return _finalists(Search(toothing, span, inner_flank), rebuild)[0]


def _forms(sprocket: SilentToothInput, tip_cut: float) -> Iterator[tuple[Changes, SilentToothing]]:
    """Yield the forms that the larger sprocket may have. A standard's teeth are left as they are."""
    if sprocket.standard == "involute":
        yield from involute_forms(sprocket, tip_cut)
    elif not tip_cut:
        with suppress(InputError):
            yield {}, silent_toothing(sprocket)


def _best_form(rebuild: Rebuild, sprocket: SilentToothInput, plate: Changes, span: str) -> Changes | None:
    """Return the larger sprocket's fields for this plate, or None if the plate runs on no form.

    Seating with error and wear comes first, then tall teeth, and only then the gain.
    """
    sprocket = with_plate(sprocket, plate)
    default_tip: Changes = {"tip_diameter": None} if sprocket.standard == "involute" else {}
    for seats, tip_cut in product((seats_with_error, _seats), TIP_CUTS):
        ranked = [
            (round(simulate(toothing, SEARCH_POSITIONS, span).reduction, 1), plate | default_tip | fields)
            for fields, toothing in _forms(sprocket, tip_cut)
            if seats(toothing, span)
        ]
        for _, found in sorted(ranked, key=itemgetter(0), reverse=True):
            if _passing_teeth(rebuild, fields := _with_clear_tip(rebuild, found, span) if plate else found):
                return fields
    return None


def _with_stronger_root(rebuild: Rebuild, sprocket: SilentToothInput, fields: Changes) -> Changes:
    """Add a larger root fillet, unless the user has chosen one or it would fail a check.

    The large base circle that suits a mate makes the teeth thinner at the root. It also moves the contact up
    the flank, which leaves room for a fillet that gives the bending strength back.
    """
    if sprocket.standard == "involute" and sprocket.root_radius is None:
        for share in _ROOT_FILLETS:
            stronger = fields | {"root_radius": round(share * sprocket.chain.pitch, 2)}
            if _passing_teeth(rebuild, stronger):
                return stronger
    return fields


def optimised_pair(small: Rebuild, large: Rebuild, span: str, inner_flank: str) -> tuple[Changes, Changes]:
    """Return the best fields for the smaller and the larger sprocket of one chain. Both hold its plate.

    The plate is shaped for the smaller one, whose polygon effect is the greater, among the plates that seat
    on the roomiest full-height teeth that the larger one can have. Its teeth are then chosen for that plate.
    """
    toothing, mate = small({})[0], large({})[0]
    _refuse_fixed_designs(toothing, inner_flank)
    no_mate = f"the search found no sprocket of {mate.inputs.teeth} teeth that passes every check"
    if inner_flank == "fixed":
        if (large_fields := _best_form(large, mate.inputs, {}, span)) is None:
            advice = "use fewer teeth" if mate.chain.traced else "let the search reshape the inner flanks too"
            raise CheckError(f"{no_mate} with this link plate; {advice}")
        return optimised(small, toothing, span, inner_flank), large_fields
    # The plate has to suit teeth of full height: shorter ones would hold a worn or slack chain less well.
    roomiest = next((teeth for _, teeth in _forms(mate.inputs, 0.0)), mate).inputs
    for fields in _finalists(Search(toothing, span, inner_flank, roomiest), small):
        small_fields = _with_stronger_root(small, toothing.inputs, fields)
        if mate.inputs.teeth == toothing.inputs.teeth and _passing_teeth(large, small_fields):
            return small_fields, small_fields
        plate = {name: fields[name] for name in _INNER_FLANK}
        if (large_fields := _best_form(large, mate.inputs, plate, span)) is not None:
            return small_fields, large_fields
    advice = "first fix the failures that `sprocketgen dims` shows for that sprocket"
    raise CheckError(f"{no_mate} with the optimised link plates; {advice}")
