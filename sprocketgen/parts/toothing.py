"""Chooses the tooth form that a spec asks for."""

from sprocketgen.errors import InputError
from sprocketgen.parts.spec import PartSpec
from sprocketgen.teeth.roller import RollerToothing, roller_toothing
from sprocketgen.teeth.roller_form import RollerWheel


def build_toothing(spec: PartSpec) -> RollerToothing:
    chain = spec.roller_chain()
    if not chain.is_double_pitch:
        spec.refuse(("double_cut",), f"needs a double-pitch chain, such as 208B; {chain.name} is not one")
    elif spec.double_cut and chain.roller > 0.4 * chain.pitch:
        raise InputError("double_cut", "these rollers leave no room for a second gap; leave it out")
    step = 0.5 if spec.double_cut else 1
    if spec.teeth % step:
        half = ", or half of one with double_cut" if chain.is_double_pitch else ""
        raise InputError(
            "teeth", f"{spec.teeth:.10g} is not a whole number{half}; give {round(spec.teeth)}, say"
        )
    standard = spec.standard or ("ansi" if chain.is_ansi else "csn")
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
