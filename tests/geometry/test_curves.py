import cmath
import math
from itertools import pairwise

import numpy as np
import pytest
import shapely

from sprocketgen.geometry.biarcs import arc_chain, involute
from sprocketgen.geometry.contours import Contour, line_string, rounded_path
from sprocketgen.geometry.fits import grade_width
from sprocketgen.geometry.offset import offset_contour


def test_arc_chain_follows_the_involute_within_a_micrometre():
    chain = arc_chain(involute(20.0, 0.0), 0.05, 0.9)
    roll = np.linspace(0.05, 0.9, 500)
    exact = shapely.points(
        20 * (np.cos(roll) + roll * np.sin(roll)), 20 * (np.sin(roll) - roll * np.cos(roll))
    )
    assert shapely.distance(exact, line_string(chain, 1e-5)).max() < 0.001
    for first, second in pairwise(chain):
        assert abs(first.end - second.start) < 1e-9
        assert abs(cmath.phase(second.tangent(0) / first.tangent(1))) < 1e-9


def test_offset_rounds_opening_corners_and_trims_closing_ones():
    square = Contour.through([5 + 5j, -5 + 5j, -5 - 5j, 5 - 5j])
    assert offset_contour(square, 1).polygon(1e-6).area == pytest.approx(100 + 40 + math.pi)
    assert offset_contour(square, -1).polygon().area == pytest.approx(64)
    assert offset_contour(square, -5) is None
    assert offset_contour(Contour.circle(3, 2), -2) is None


def test_rounded_corner_shortens_a_path_by_the_known_amount():
    path = rounded_path([0, 10, 10 + 10j], [0, 2, 0])
    assert sum(segment.length for segment in path) == pytest.approx(20 - 4 + math.pi)


@pytest.mark.parametrize(("size", "grade", "width"), [(18, 7, 0.018), (18.01, 7, 0.021), (10, 9, 0.036)])
def test_iso286_ranges_include_their_upper_end(size, grade, width):
    assert grade_width(size, grade) == width
