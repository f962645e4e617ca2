"""The steps of a calculation, as the calculation report shows them: formula, numbers, result and source."""

import re
from dataclasses import dataclass

from sprocketgen.core.messages import Message, Quantity, joined

_TERM = re.compile(r"\{([^{}]+)\}(?=([²³⁴⁵^]?))")


@dataclass(frozen=True)
class Reference:
    """A publication. `name` is short enough for a table, and `title` is its entry in a list of references."""

    name: str
    title: str


class Formula:
    """A formula with the values of its terms, given in the order in which the terms first appear.

    A term is a symbol or a name in words. Values carry their units, so a formula has no conversion factors
    and holds in inch units too. Write it with + − × / ^ ² ³ √() ∛() π sin() cos() and min(a, b).

    >>> pull = Formula("{q} × {v}²", Quantity(0.7, "kg/m"), Quantity(2.5, "m/s"))
    >>> pull.text, pull.numbers
    ('q × v²', '0.7 kg/m × (2.5 m/s)²')
    """

    def __init__(self, template: str, *values: Quantity | float) -> None:
        self._template, self._values = template, values

    @property
    def terms(self) -> dict[str, Quantity]:
        names = dict.fromkeys(term[1] for term in _TERM.finditer(self._template))
        values = (value if isinstance(value, Quantity) else Quantity(value, "") for value in self._values)
        return dict(zip(names, values, strict=True))

    @property
    def text(self) -> str:
        return _TERM.sub(r"\1", self._template)

    @property
    def numbers(self) -> str:
        terms, values = self.terms, []

        def placeholder(term: re.Match[str]) -> str:
            values.append(value := terms[term[1]])
            return "({})" if term[2] and value.unit else "{}"

        return Message(_TERM.sub(placeholder, self._template), *values)


@dataclass(frozen=True)
class Step:
    """One line of a calculation.

    Attributes:
        name: What is found, in words.
        formula: How it is calculated, unless it is given or read from a table.
        basis: What a checker needs besides the formula, such as the row of a table. It names no publication.
        place: Where to look in the `reference`, such as "Table 5".
        symbol: How later formulas refer to the result, if not by its name. An underscore starts a subscript.
    """

    name: str
    result: Quantity
    formula: Formula | None = None
    basis: str = ""
    reference: Reference | None = None
    place: str = ""
    symbol: str = ""
    confirmed: bool = True

    @property
    def source(self) -> str:
        """The formula, the basis and the reference as one text."""
        cited = joined(", ", [self.reference and self.reference.name, self.place])
        return joined("; ", [self.formula and self.formula.text, self.basis, cited])
