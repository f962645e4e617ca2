"""Rounds numbers, and formats them for people to read."""

import math

# The usual decimal places. A value in any other unit is shown to four significant digits.
_PLACES = {"mm": 3, "in": 4, "°": 2, "%": 2}
# Anything smaller is rounding noise.
_ZERO = 1e-9


def round_down(value: float, step: float = 0.1) -> float:
    """Round down to a multiple of `step`.

    >>> round_down(54.29), round_down(0.3), round_down(7.9, 0.5)
    (54.2, 0.3, 7.5)
    """
    return round(math.floor(value / step + 1e-9) * step, 9)


def round_up(value: float, step: float = 0.1) -> float:
    """Round up to a multiple of `step`."""
    return -round_down(-value, step) + 0.0


def places_for_digits(value: float, digits: int) -> int:
    """Return the decimal places that show so many significant digits of a value.

    >>> [places_for_digits(value, 3) for value in (0.01234, 1.234, 1234)]
    [4, 2, 0]
    """
    if not _ZERO <= abs(value) < math.inf:
        return 0
    return max(digits - 1 - math.floor(math.log10(abs(value))), 0)


def usual_places(value: float, unit: str = "") -> int:
    """Return the decimal places for a value in a unit. A tiny value keeps two significant digits."""
    if unit in _PLACES:
        return max(_PLACES[unit], places_for_digits(value, 2))
    return places_for_digits(value, 4)


def format_number(value: float, unit: str = "", places: int | None = None, *, padded: bool = False) -> str:
    """Format a number without its unit, which only decides the usual decimal places.

    Trailing zeros are dropped, unless the number is `padded` to line up in a column.

    >>> format_number(77.15921, "mm"), format_number(0.75, "in"), format_number(3124.86, "N")
    ('77.159', '0.75', '3125')
    >>> format_number(20, "mm", padded=True), format_number(-0.004, places=2), format_number(0.00005, "mm")
    ('20.000', '0', '0.00005')
    """
    if padded and places is None:
        places, padded = _PLACES.get(unit), unit in _PLACES
    if places is None:
        places = usual_places(value, unit)
    # Adding zero turns a negative zero into a plain one.
    text = f"{round(value, places) + 0.0:.{places}f}"
    return text if padded or "." not in text else text.rstrip("0").removesuffix(".")


def unit_in_words(unit: str) -> str:
    """Return a unit as a reader sees it. Only "p", for pitches, is not a symbol that the trade knows."""
    return "pitches" if unit == "p" else unit


def with_unit(number: str, unit: str) -> str:
    """Put a unit after a formatted number, with a space where one is usual."""
    return number + unit if unit in ("", "%", "°") else f"{number} {unit}"
