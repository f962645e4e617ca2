"""Rounding towards the safe side, for defaults and for the values that remedies offer."""

import math


def round_down(value: float, step: float = 0.1) -> float:
    """
    >>> round_down(54.29), round_down(0.3), round_down(7.9, 0.5)
    (54.2, 0.3, 7.5)
    """
    return round(math.floor(value / step + 1e-9) * step, 9)


def round_up(value: float, step: float = 0.1) -> float:
    return -round_down(-value, step) + 0.0
