"""Text for the user that holds quantities and fields, and is written out for the user's units and interface.

A `Message` keeps its template and its values. Whatever shows it calls `rendered` with the user's units.
It is also a `str`, which reads as the metric text, so code that only passes text on need not know of it.

Combine messages with `+`, with `joined`, or as the values of another message. An f-string or `str.join`
gives a plain string, which stays metric.

>>> wall = Message("the wall is {}, and needs {}", mm(2.54), mm(3.175))
>>> wall
'the wall is 2.54 mm, and needs 3.175 mm'
>>> rendered(joined("; ", [wall, "use more teeth"]) + ".", "in")
'the wall is 0.1 in, and needs 0.125 in; use more teeth.'

A template marks a field with backticks, alone or with a fixed value. For any other value, use a `FieldRef`.

>>> from sprocketgen.core.field_names import in_words, naming_fields
>>> advice = Message("use `hub = B` or {}", FieldRef("bore", mm(19.05)))
>>> rendered(advice, "in")
'use `hub = "B"` or `bore = "0.75in"`'
>>> with naming_fields(in_words):
...     rendered(advice, "mm")
'use hub type B or bore 19.05 mm'
"""

import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Self

from sprocketgen.core.field_names import Mention, Naming, as_key, current_naming
from sprocketgen.core.numbers import format_number, round_down, round_up, usual_places, with_unit
from sprocketgen.core.units import INCH_UNITS, Units, output_unit, typed_unit

FIELD_MARK = re.compile(r"`([a-z][a-z_]*)(?: = ([^`{}]+))?`")


@dataclass(frozen=True)
class Quantity:
    """A value in a metric unit. In a template, `{:bare}` leaves the unit out, as for the start of a range.

    `places` are the decimals of the metric figure. A length in inches gets two more, and any other
    converted value gets the usual ones.
    """

    value: float
    unit: str
    places: int | None = None
    rounding: Callable[[float, float], float] | None = None

    @property
    def up(self) -> Self:
        """The same value, rounded up when it is shown, so that a minimum can be typed back."""
        return replace(self, rounding=round_up)

    @property
    def down(self) -> Self:
        """The same value, rounded down when it is shown, so that a maximum can be typed back."""
        return replace(self, rounding=round_down)

    def in_units(self, units: Units) -> Self:
        unit = output_unit(self.unit, units)
        if unit.label == self.unit:
            return self
        places = self.places + 2 if self.unit == "mm" and self.places is not None else None
        return replace(self, value=self.value / unit.size, unit=unit.label, places=places)

    def __format__(self, style: str) -> str:
        places = usual_places(self.value, self.unit) if self.places is None else self.places
        value = self.rounding(self.value, 10**-places) if self.rounding else self.value
        number = format_number(value, places=places)
        return number if style == "bare" else with_unit(number, self.unit)


def mm(value: float, places: int | None = None) -> Quantity:
    """Return a length as a quantity."""
    return Quantity(value, "mm", places)


@dataclass(frozen=True)
class ByUnits:
    """A value of a template that is worded differently for inch users, such as a chain's name."""

    metric: object
    inch: object


@dataclass(frozen=True)
class FieldRef:
    """A value of a template that names a field, and may give it a value to use.

    The value is a text, a number, a bool, a `Quantity` or a tuple of counts, or a `ByUnits` of these.
    """

    name: str
    value: object = None

    def mention(self, units: Units) -> Mention:
        value = _resolved(self.value, units, as_key)
        if value is None:
            return Mention(self.name)
        if isinstance(value, Quantity):
            # A number without a unit is read as metric.
            is_inch = any(unit.label == value.unit for unit in INCH_UNITS.values())
            return Mention(self.name, f"{value:bare}{typed_unit(value.unit) if is_inch else ''}", f"{value}")
        if isinstance(value, bool):
            value = str(value).lower()
        if isinstance(value, tuple):
            return Mention(self.name, " ".join(map(str, value)), "/".join(map(str, value)))
        text = f"{value:.8g}" if isinstance(value, float) else str(value)
        return Mention(self.name, text, text)


@dataclass(frozen=True)
class _Capitalised:
    text: "Message"


class Message(str):
    """A `str.format` template with its values. Users' own text belongs in a value, never in the template."""

    _template: str
    _values: tuple[object, ...]
    _named: dict[str, object]

    def __new__(cls, template: str, /, *values: object, **named: object) -> Self:
        message = super().__new__(cls, _filled(template, values, named, "mm", as_key))
        message._template, message._values, message._named = template, values, named
        return message

    def __add__(self, other: str) -> "Message":
        return Message("{}{}", self, other)

    def __radd__(self, other: str) -> "Message":
        return Message("{}{}", other, self)

    def __getnewargs_ex__(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self._template, *self._values), self._named


def _resolved(value: object, units: Units, naming: Naming) -> object:
    """Return what a value of a template stands for, in these units and with this naming of fields."""
    match value:
        case Message():
            if units == "mm" and naming is as_key:
                return str.__str__(value)
            return _filled(value._template, value._values, value._named, units, naming)
        case Quantity():
            return value.in_units(units)
        case ByUnits():
            return _resolved(value.inch if units == "in" else value.metric, units, naming)
        case FieldRef():
            return naming(value.mention(units))
        case _Capitalised():
            return capitalised(str(_resolved(value.text, units, naming)))
    return value


@lru_cache(maxsize=1024)
def _with_fields_as_values(template: str) -> tuple[str, dict[str, object]]:
    """Return a template whose marked fields have become named values, and those values."""
    fields: dict[str, object] = {}

    def placeholder(mark: re.Match[str]) -> str:
        fields[key := f"_field{len(fields)}"] = FieldRef(*mark.groups())
        return f"{{{key}}}"

    return FIELD_MARK.sub(placeholder, template), fields


def _filled(
    template: str, values: tuple[object, ...], named: dict[str, object], units: Units, naming: Naming
) -> str:
    template, fields = _with_fields_as_values(template)
    by_name = {name: _resolved(value, units, naming) for name, value in (named | fields).items()}
    return template.format(*(_resolved(value, units, naming) for value in values), **by_name)


def joined(separator: str, parts: Iterable[object]) -> Message:
    """Join texts or quantities as `str.join` does, and leave out those that are empty or None."""
    kept = [part for part in parts if part]
    return Message(separator.join(["{}"] * len(kept)), *kept)


def listed(items: Sequence[object]) -> Message:
    """Join items as prose does.

    >>> listed(["a"]), listed(["a", "b", "c"])
    ('a', 'a, b and c')
    """
    return joined(" and ", [joined(", ", items[:-1]), *items[-1:]])


def rendered(text: object, units: Units) -> str:
    """Return a message or a quantity as a plain string in the given units. A plain string stays as it is."""
    return f"{_resolved(text, units, current_naming())}"


def capitalised(text: str) -> str:
    """Make the first letter a capital. Unlike `str.capitalize`, it leaves the rest as it is."""
    if isinstance(text, Message):
        return Message("{}", _Capitalised(text))
    return text[:1].upper() + text[1:]
