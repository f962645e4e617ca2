"""Finds where a condition stops holding."""

from collections.abc import Callable


def last_true(holds: Callable[[float], bool], good: float, bad: float, steps: int = 45) -> float:
    """By bisection, the value nearest `bad` for which the condition holds.

    >>> round(last_true(lambda x: x * x < 2, 0, 2), 9)
    1.414213562
    """
    for _ in range(steps):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good
