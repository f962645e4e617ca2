"""The page's forms, described from the same models as the flags."""

from typing import Any

from sprocketgen.chains.roller import roller_chains
from sprocketgen.chains.silent_spec import PlateFields
from sprocketgen.inputs.fields import Choice, Number, Switch
from sprocketgen.inputs.model import Model
from sprocketgen.parts.spec import PartSpec, SilentToothFields
from sprocketgen.rating.spec import SelectSpec, SilentLoadFields

_SILENT = {*PlateFields.model_fields, *SilentToothFields.model_fields, *SilentLoadFields.model_fields}
_ROLLER = {
    "strands",
    "roller",
    "inner_width",
    "double_pitch",
    "plate_depth",
    "strand_pitch",
    "gap",
    "head",
    "double_cut",
    "root_allowance",
}
# The finite elements are too slow for a preview, and the units have a control of their own.
_LEFT_OUT = ("fem", "units")


def _field(model: type[Model], name: str) -> dict[str, Any]:
    rule, field = model.rule(name), model.model_fields[name]
    default = (
        "" if field.is_required() or not field.default or isinstance(field.default, tuple) else field.default
    )
    return {
        "name": name,
        "help": field.description,
        "default": f"{default:g}" if isinstance(default, float) else str(default),
        "options": list(rule.options)
        if isinstance(rule, Choice)
        else ["yes"]
        if isinstance(rule, Switch)
        else None,
        "unit": rule.kind.unit if isinstance(rule, Number) else "",
        "only": None
        if model is SelectSpec
        else "silent"
        if name in _SILENT
        else "roller"
        if name in _ROLLER
        else None,
    }


def _groups(model: type[Model]) -> list[dict[str, Any]]:
    return [
        {"title": title, "fields": [_field(model, name) for name in names if name not in _LEFT_OUT]}
        for title, names in model.groups()
    ]


def form_description() -> dict[str, Any]:
    chains = [
        {"name": chain.name, "label": f"{chain.label}, {chain.pitch:g} mm"} for chain in roller_chains()
    ]
    chains += [
        {"name": name, "label": "silent chain"} for name in ("silent-6.35", "silent-9.525", "SC302", "SC408")
    ]
    return {
        "part": _groups(PartSpec),
        "duty": _groups(SelectSpec),
        "chains": [*chains, {"name": "custom", "label": "by its sizes"}],
    }
