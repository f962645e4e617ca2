"""ISO 286 tolerances."""

from dataclasses import replace

from sprocketgen.core import Dimension, read_table


def grade_width(size: float, grade: int) -> float | None:
    """Return the width in mm of tolerance grade 7 to 14, or None above 3150 mm, where ISO 286 ends.

    >>> grade_width(20, 7), grade_width(6, 9)
    (0.021, 0.03)
    """
    for row in read_table(__file__, "iso286_grades.csv"):
        if size <= float(row["to_mm"]):
            # Five grades make a factor of ten.
            listed, divisor = {9: (14, 10_000), 12: (7, 100), 13: (8, 100)}.get(grade, (grade, 1000))
            return float(row[f"IT{listed}_um"]) / divisor
    return None


def with_fit(dimension: Dimension, fit: str) -> Dimension:
    """Return the dimension with the tolerance of a fit such as H7, h14 or JS9.

    The hole fits K7 to P7 are known too, up to 250 mm.
    """
    letters = fit.rstrip("0123456789")
    width = grade_width(dimension.value, int(fit.removeprefix(letters)))
    if width is None:
        return replace(dimension, source=dimension.source + "; too large for an ISO 286 tolerance")
    lower = {"H": 0.0, "h": -width, "JS": -width / 2}.get(letters)
    if lower is None:
        rows = read_table(__file__, "iso286_holes.csv")
        lower = next(float(row[fit]) for row in rows if dimension.value <= float(row["to_mm"])) / 1000 - width
    return dimension.toleranced(lower, lower + width, fit)
