"""Chooses the tooth form that a spec asks for."""

from sprocketgen.chains.roller import RollerChain
from sprocketgen.chains.silent import GENERIC, SilentChain, with_high_crotch
from sprocketgen.errors import InputError
from sprocketgen.parts.spec import PartSpec, SilentToothFields
from sprocketgen.teeth.roller import ROLLER_FORMS, RollerToothing, roller_toothing
from sprocketgen.teeth.roller_form import RollerWheel
from sprocketgen.teeth.silent import SILENT_FORMS, SilentToothing, silent_toothing
from sprocketgen.teeth.silent_form import SilentWheel


def build_toothing(spec: PartSpec) -> RollerToothing | SilentToothing:
    chain = spec.any_chain()
    return _silent(spec, chain) if isinstance(chain, SilentChain) else _roller(spec, chain)


def _require_step(spec: PartSpec, step: float, hint: str = "") -> None:
    if spec.teeth % step:
        raise InputError(
            "teeth", f"{spec.teeth:.10g} is not a whole number{hint}; give {round(spec.teeth)}, say"
        )


def _silent(spec: PartSpec, chain: SilentChain) -> SilentToothing:
    spec.refuse(("gap", "head", "double_cut"), "belongs to a roller chain; leave it out")
    spec.refuse(("root_allowance",), "belongs to a roller chain; give backlash and root_clearance")
    _require_step(spec, 1)
    standard = spec.standard or ("ansi" if chain.is_ansi else "involute")
    if standard not in SILENT_FORMS:
        raise InputError(
            "standard", f"{standard} is for roller chains; choose from {', '.join(SILENT_FORMS)}"
        )
    if standard != "involute":
        spec.refuse(("reduction", "pressure_angle"), "belongs to the involute; set standard to involute")
        if chain.source == GENERIC and spec.crotch_depth is None:
            chain = with_high_crotch(chain)
    choices = spec.model_dump(include={*SilentToothFields.model_fields, "tip_diameter", "tooth_width"})
    return silent_toothing(SilentWheel(chain, int(spec.teeth), standard, **choices))


def _roller(spec: PartSpec, chain: RollerChain) -> RollerToothing:
    spec.refuse(tuple(SilentToothFields.model_fields), "belongs to a silent chain; leave it out")
    if not chain.is_double_pitch:
        spec.refuse(("double_cut",), f"needs a double-pitch chain, such as 208B; {chain.name} is not one")
    elif spec.double_cut and chain.roller > 0.4 * chain.pitch:
        raise InputError("double_cut", "these rollers leave no room for a second gap; leave it out")
    _require_step(
        spec, 0.5 if spec.double_cut else 1, ", or half of one with double_cut" * chain.is_double_pitch
    )
    standard = spec.standard or ("ansi" if chain.is_ansi else "csn")
    if standard not in ROLLER_FORMS:
        raise InputError(
            "standard", f"{standard} is for silent chains; choose from {', '.join(ROLLER_FORMS)}"
        )
    if standard == "ansi":
        spec.refuse(("gap", "head"), "the ansi form has no such choice; set standard to csn or iso606")
    wheel = RollerWheel(
        chain=chain,
        teeth=spec.teeth,
        standard=standard,
        gap=spec.gap,
        head=spec.head,
        double_cut=spec.double_cut,
        root_allowance=spec.root_allowance,
        tip_diameter=spec.tip_diameter,
        tooth_width=spec.tooth_width,
    )
    return roller_toothing(wheel)
