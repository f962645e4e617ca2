"""Finds the other sprockets that a silent chain runs on: the mate that the user names, or every count."""

from collections.abc import Mapping
from itertools import groupby
from typing import Any

from sprocketgen.core import (
    Changes,
    Check,
    Criterion,
    FieldRef,
    InputError,
    Message,
    Quantity,
    cause_of,
    fault_text,
    joined,
    report_progress,
)
from sprocketgen.teeth.meshing.tooth_forms import default_failures, fitting_form
from sprocketgen.teeth.silent.form import SilentToothInput
from sprocketgen.teeth.silent.toothing import FEWEST_SILENT_TEETH

MATE_FIT = Criterion(
    "mate_fit",
    "meshing on the other sprocket",
    "mate_teeth",
    "teeth",
    unmeasured="{detail}",
)
"""A silent chain must also run on the other sprocket of the drive, whose tooth count is `mate_teeth`. The
check passes if the default tooth form works there, and warns if that sprocket needs a different involute or a
smaller tip diameter. It fails if no tooth form works, or if that sprocket cannot be made."""

# Each tooth count costs a simulation, and larger silent-chain sprockets are rare.
_MOST_CHECKED = 150


def default_mate(sprocket: SilentToothInput, teeth: int) -> SilentToothInput:
    """Return a sprocket for the same chain and standard, with none of this one's own choices."""
    return SilentToothInput(sprocket.chain, teeth, sprocket.standard)


def mate_fit(sprocket: SilentToothInput, teeth: int) -> Check:
    """Check the chain on the other sprocket, of which only the tooth count is known.

    It passes on the default teeth, warns if they must have another form, and fails if no form was found.
    """
    mate, subject = default_mate(sprocket, teeth), f"the other sprocket ({teeth} teeth)"
    try:
        faults = default_failures(mate)
    except InputError as error:
        advice = "give the other sprocket a tooth count that `sprocketgen dims` accepts for this chain"
        return MATE_FIT.result("fail", Message("{} cannot be made: {}", subject, cause_of(error)), advice)
    if not faults:
        return MATE_FIT.result("pass", f"with the default tooth form, {subject} passes every meshing check")
    if (form := fitting_form(mate)) is not None:
        settings = joined(", ", (_setting(name, value) for name, value in form.items()))
        detail = f"{subject} needs its own tooth form, because the chain does not run on the default one"
        advice = "make that sprocket from the drive file of `sprocketgen mesh --optimise`, or with "
        return MATE_FIT.result("warn", detail, advice + settings)
    detail = f"no tooth form was found with which the chain runs on {subject}. "
    detail += "With the default form, " + fault_text(faults[0])
    advice = f"run `sprocketgen mesh --optimise --mate-teeth {teeth}` to find a link plate for both sprockets"
    if sprocket.chain.traced:
        advice = "check the outline of the link plate, or use tooth counts that are closer together"
    return MATE_FIT.result("fail", detail, advice)


def _setting(name: str, value: Any) -> FieldRef:
    unit = {"tip_diameter": "mm", "pressure_angle": "°"}.get(name)
    return FieldRef(name, Quantity(value, unit, 3) if unit else value)


def runnable_counts(sprocket: SilentToothInput) -> dict[int, Changes]:
    """Return the unbroken range of tooth counts around this sprocket's on which its chain runs.

    Every count is built and checked, and maps to the fields that it needs: none for the default tooth form.
    The sprocket itself must pass its checks.
    """
    own = fitting_form(default_mate(sprocket, sprocket.teeth))
    if own is None:
        names = ("reduction", "pressure_angle", "tip_diameter", "backlash", "root_clearance", "root_radius")
        own = {name: value for name in names if (value := getattr(sprocket, name)) is not None}
    forms = {sprocket.teeth: own}
    report_progress("checking other tooth counts")
    smaller = range(sprocket.teeth - 1, FEWEST_SILENT_TEETH - 1, -1)
    larger = range(sprocket.teeth + 1, _MOST_CHECKED + 1)
    for counts in (smaller, larger):
        for teeth in counts:
            if (form := fitting_form(default_mate(sprocket, teeth))) is None:
                break
            forms[teeth] = form
    return dict(sorted(forms.items()))


def counts_text(forms: Mapping[int, Changes]) -> str:
    """Describe the result of `runnable_counts`.

    >>> print(counts_text({12: {}, 13: {}, 14: {"reduction": 0.3}}))  # doctest: +NORMALIZE_WHITESPACE
    This link plate runs on sprockets of 12 to 13 teeth with the default tooth form, and of 14 teeth only with
    an adapted one. It does not run on 15 teeth. For one plate that suits two sprockets, run
    `sprocketgen mesh --optimise` with `mate_teeth`.
    """
    runs: dict[bool, list[str]] = {False: [], True: []}
    for is_adapted, group in groupby(forms, key=lambda teeth: bool(forms[teeth])):
        first, *others = group
        runs[is_adapted].append(f"{first} to {others[-1]}" if others else str(first))
    default, adapted = (" and ".join(runs[is_adapted]) for is_adapted in (False, True))
    ranges = []
    if default:
        ranges.append(f"of {default} teeth with the default tooth form")
    if adapted:
        ranges.append(f"of {adapted} teeth only with an adapted {'one' if default else 'tooth form'}")
    sentences = [f"This link plate runs on sprockets {', and '.join(ranges)}."]
    checked = range(FEWEST_SILENT_TEETH, max(_MOST_CHECKED, *forms) + 1)
    beyond = [str(teeth) for teeth in (min(forms) - 1, max(forms) + 1) if teeth in checked]
    if beyond:
        sentences.append(f"It does not run on {' or '.join(beyond)} teeth.")
    if max(forms) >= _MOST_CHECKED:
        sentences.append("Larger sprockets were not checked.")
    advice = Message(
        "For one plate that suits two sprockets, run `sprocketgen mesh --optimise` with `mate_teeth`."
    )
    return joined(" ", [*sentences, advice])
