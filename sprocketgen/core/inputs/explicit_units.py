"""Writes the values of fields with their units, for the commands and files that inch users are given."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Protocol, runtime_checkable

from sprocketgen.core import INCH_UNITS, Units
from sprocketgen.core.inputs.fields import Number, Rule
from sprocketgen.core.inputs.model import Model
from sprocketgen.core.inputs.quantities import LENGTH
from sprocketgen.core.units import typed_unit


@runtime_checkable
class HoldsLengths(Protocol):
    """The rule of a field whose text has lengths in it, such as the bolt pattern 4x100x8.5."""

    def written(self, value: Any, size_text: Callable[[float], str]) -> tuple[str, ...]: ...


@dataclass(frozen=True)
class FieldUnits:
    """The units of a field that can be typed in either system.

    Attributes:
        metric: The metric unit, as it is typed.
        inch: The inch unit, as it is typed, such as "lbfin".
        inch_label: The inch unit, as it is shown, such as "lbf·in".
        inch_size: The size of the inch unit in the metric one.
    """

    metric: str
    inch: str
    inch_label: str
    inch_size: float

    def exact_text(self, value: float) -> str:
        """Return a metric value as text in the inch unit, or in the metric one if that avoids rounding."""
        short = float(f"{value / self.inch_size:.7g}")
        if abs(short * self.inch_size - value) < 1e-11:
            return f"{short:.7g}{self.inch}"
        return f"{value:.10g}{self.metric}"


def field_units(rule: Rule) -> FieldUnits | None:
    """Return the units of a field, or None if it has no inch unit."""
    kind = rule.kind if isinstance(rule, Number) else LENGTH if isinstance(rule, HoldsLengths) else None
    if kind is None or not kind.has_inch_unit:
        return None
    inch = INCH_UNITS[kind.quantity(1).unit]
    return FieldUnits(typed_unit(kind.unit), typed_unit(inch.label), inch.label, inch.size)


def with_explicit_units(model: type[Model], fields: Mapping[str, Any], units: Units) -> dict[str, Any]:
    """Return validated fields for a command or a file. For inch users, each size gets its unit."""
    written = dict(fields)
    if units != "in":
        return written
    for name in fields.keys() & model.model_fields.keys():
        rule, value = model.rule(name), fields[name]
        size_units = field_units(rule)
        if size_units and isinstance(rule, HoldsLengths):
            written[name] = rule.written(value, size_units.exact_text)
        elif size_units and isinstance(value, int | float):
            written[name] = size_units.exact_text(value)
    return written
