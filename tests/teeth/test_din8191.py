"""Against the second-hand formulas and tables of DIN 8191, typed here again, and a rack swept in shapely."""

import math

import numpy as np
import pytest
import shapely
from shapely import affinity

from sprocketgen import InputError, make
from sprocketgen.chains.silent.names import stock_silent_chains
from tests.support import farthest_apart, radii, values
from tests.teeth.silent_support import cut_polygon, flank_gaps, sizes_of, teeth_of

# A chain of the series: p, 2 c1, f, u, r1 and r2.
SERIES = {
    "06-015A": (9.525, 3.0, 3.76, 9, 0.7, 2),
    "08-020A": (12.7, 4.2, 5.085, 12.6, 1, 2.5),
    "12-035A": (19.05, 1.3, 7.44, 15, 3, 1.8),
    "16-050A": (25.4, 1.8, 10.04, 20, 4.4, 2.4),
    "24-060A": (38.1, 2.8, 14.95, 30, 6.5, 3.5),
    "32-080A": (50.8, 3.6, 19.93, 40, 9, 5),
}
TAN_30 = math.tan(math.pi / 6)


def pin_height(chain, teeth):
    p, _, _, u, _, _ = SERIES[chain]
    growth = u * (1 - math.cos(math.radians(6)) / math.cos(math.radians(6 - 180 / teeth)))
    return (p + growth) / (2 * math.tan(math.pi / teeth))


def swept_pitch(chain, teeth, backlash=0.0):
    """What a rolling rack leaves of the blank's pitch about the tooth on +Y; and that pitch's sector."""
    (p, two_c1, f, _, r1, r2), height = SERIES[chain], pin_height(chain, teeth)
    radius, low = p * teeth / math.tau, height - 2 * f
    turn = np.linspace(-1, 1, 40) * math.pi / 3
    tip = p / 2 + 1j * (low + 2 * r1) - 1j * r1 * np.exp(1j * turn)
    root = 1j * (low + p / 2 / TAN_30 - 2 * r2) + 1j * r2 * np.exp(-1j * turn)
    edge = np.concatenate([np.r_[root, tip] + step * p for step in (-2, -1, 0, 1)])
    edge = np.r_[edge, edge[-1] + 3j * p, edge[0] + 3j * p]
    rack = shapely.Polygon(np.c_[edge.real, edge.imag])
    if backlash:
        rack = shapely.union_all([affinity.translate(rack, x) for x in np.linspace(-1, 1, 5) * backlash / 2])
    angles = np.linspace(-1, 1, 200) * math.pi / teeth
    rim = np.c_[np.sin(angles), np.cos(angles)]
    blank = shapely.Polygon([(0, 0), *(height - two_c1 / 2) * rim])
    reach = 2.2 * f / TAN_30
    cuts = [
        affinity.rotate(affinity.translate(rack, shift), shift / radius, (0, 0), use_radians=True)
        for shift in np.linspace(-reach - p / 2, reach + p / 2, 360)
    ]
    window = blank.envelope.buffer(0.1).bounds
    left = blank.difference(shapely.union_all([shapely.clip_by_rect(cut, *window) for cut in cuts]))
    return left, shapely.Polygon([(0, 0), *2 * height * rim[[0, -1]]])


def span_over(polygon, k, teeth):
    """Between parallel jaws that close on k teeth, outside the base circle."""
    points = shapely.get_coordinates(polygon) @ [1, 1j]
    points = points / 1j * np.exp(1j * math.pi * (k - 1) / teeth)
    held = points[np.abs(np.angle(points)) < k * math.pi / teeth]
    # A jaw stands on the flank, and not in the gap beyond it.
    held = held[np.abs(held) > np.abs(points).min() + 0.45 * np.ptp(np.abs(points))]
    return np.ptp(held.imag)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("chain", "teeth", "d_a", "d_f", "k", "w"),
    [
        ("DIN 8190 06-015A", 17, 48.06, 37.42, 2, 11.138),
        ("DIN 8190 08-020A", 25, 96.86, 82.72, 4, 38.525),
        ("DIN 8190 16-050B", 40, 322.24, 292.68, 6, 127.277),
    ],
)
def test_the_worked_values_are_on_the_cut_file(tmp_path, chain, teeth, d_a, d_f, k, w):
    wheel = make(chain, teeth)
    cut, sheet = cut_polygon(wheel, tmp_path), values(wheel)
    assert {check.status for check in wheel.checks} == {"pass"}
    assert (sheet["d_a"], sheet["d_f"]) == pytest.approx((d_a, d_f), abs=0.0055)
    assert (sheet["k"], sheet["W"]) == pytest.approx((k, w), abs=0.0006)
    assert 2 * radii(cut).max() == pytest.approx(d_a, abs=0.0055)
    assert 2 * radii(cut).min() == pytest.approx(d_f, abs=0.0055)
    assert span_over(cut, k, teeth) == pytest.approx(w, abs=0.002)
    assert not any(wheel.dimensions[symbol].confirmed for symbol in ("d_a", "d_f", "W", "x", "b_f1", "M_R"))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("chain", "teeth", "backlash"),
    [("06-015A", 15, 0), ("08-020A", 25, 0.2), ("12-035A", 18, 0), ("16-050A", 40, 0), ("32-080A", 17, 0)],
)
def test_the_wheel_is_the_envelope_of_its_rack(tmp_path, chain, teeth, backlash):
    """06 at 15 teeth is undercut, and its tips are trimmed to a corner; those of 08 are trimmed smoothly."""
    envelope, sector = swept_pitch(chain, teeth, backlash)
    cut = cut_polygon(make(chain, teeth, backlash=backlash), tmp_path)
    assert farthest_apart(cut.intersection(sector).exterior, envelope.exterior) < 0.005


@pytest.mark.parametrize("chain", SERIES)
@pytest.mark.parametrize("teeth", [15, 31, 150])
def test_a_link_touches_on_both_flanks(chain, teeth):
    p, two_c1, f, _, r1, _ = SERIES[chain]
    outline, height = teeth_of(chain, teeth).outline, pin_height(chain, teeth)
    near = shapely.clip_by_rect(outline.polygon(2e-4), -2 * p, height - 2 * p, 2 * p, height + p)
    assert flank_gaps(near, p, height, f, 2 * f - 1.5 * r1) == pytest.approx([0, 0], abs=0.001)
    assert (outline.reach, outline.least_radius) == pytest.approx((height - two_c1 / 2, height - 2 * f + r1))


@pytest.mark.slow
def test_a_link_seats_on_the_cut_file_with_the_given_backlash(tmp_path):
    plain, eased = (make("08-020A", 25, backlash=backlash) for backlash in (None, 0.2))
    for wheel, gap in ((plain, 0), (eased, 0.1 * math.cos(math.pi / 6))):
        gaps = flank_gaps(cut_polygon(wheel, tmp_path), 12.7, pin_height("08-020A", 25), 5.085, 8)
        assert gaps == pytest.approx([gap, gap], abs=0.001)
    assert values(plain)["W"] - values(eased)["W"] == pytest.approx(0.2 * math.cos(math.pi / 6))


def test_the_sheet():
    sizes = sizes_of("08-020A", 25)
    expected = {"m": 4.0425, "alpha_z": 30, "D_b": 87.5234, "x": -1.1562, "rho_1": 1, "rho_2": 2.5, "j": 0}
    assert {symbol: sizes[symbol].value for symbol in expected} == pytest.approx(expected, abs=2e-4)
    assert sizes["W"].deviations == pytest.approx((-0.127 * math.cos(math.pi / 6), 0))
    assert sizes["d"].value == pytest.approx(12.7 / math.sin(math.pi / 25))


def test_undercut_and_trimming_are_told():
    def told(chain, teeth, **fields):
        notes = " ".join(teeth_of(chain, teeth, **fields).notes)
        return "undercut" in notes, "tip relief" in notes

    # The flank ends 8.67 below the pins, and the line of action p z / 8π below the reference circle.
    assert [told("08-020A", teeth) for teeth in (17, 18)] == [(True, True), (False, True)]
    assert told("08-020A", 25, tip_diameter=95.7) == (False, False)


@pytest.mark.parametrize(
    ("chain", "face", "strength", "groove", "mouth"),
    [
        ("06-015A", 12.0, 17.4, None, None),
        ("06-040A", 37.6, 48.3, None, None),
        ("12-110A", 103.6, 270, None, None),
        ("08-030B", 36.8, 62.6, 3, 4),
        ("12-035B", 39.3, 90, 4, 5),
        ("16-050B", 61.4, 173, 6, 8),
        ("24-065B", 73.7, 309, 6, 9),
        ("32-180B", 191.6, 1200, 8, 11),
    ],
)
def test_faces_and_grooves(chain, face, strength, groove, mouth):
    toothing = teeth_of(chain, 21)
    rows = toothing.rim.rows
    assert (toothing.rim.width, toothing.chain.strength) == pytest.approx((face, strength))
    assert len(rows) == (2 if groove else 1)
    if groove:
        assert (rows[1][0] - rows[0][1], toothing.value("g")) == pytest.approx((groove, mouth))
        assert toothing.rim.groove < 2 * toothing.outline.least_radius


def test_all_sixty_chains_have_their_names():
    chains = [chain for chain in stock_silent_chains() if chain.standard == "din8191"]
    assert len({chain.name for chain in chains}) == 60
    for chain in chains:
        # The code is the nominal width, and a wider chain is a stronger one.
        assert chain.width < chain.overall_width and 0.8 < chain.width / int(chain.name[-4:-1]) < 1.07
        assert 0.12 < chain.strength / chain.pitch / chain.width < 0.16


def test_a_chain_by_its_pitch_alone_takes_the_series_plate():
    assert teeth_of("silent-12.7", 25, standard="din8191").outline == teeth_of("08-020A", 25).outline
    for chain in ("silent-6.35", "SC408", "PZ-1-12.7-26-22.5"):
        with pytest.raises(InputError, match=r"^standard: "):
            teeth_of(chain, 25, standard="din8191")


@pytest.mark.slow
def test_a_plate_that_is_deeper_than_the_rack_fails_with_a_form_that_suits_it():
    wheel = make("08-020A", 25, toe_depth=9.7, toe_radius=0.1)
    faults = {check.id: check for check in wheel.checks if check.status == "fail"}
    assert "root_clearance" in faults and "toe depth" not in faults["root_clearance"].detail


def test_too_few_teeth():
    with pytest.raises(InputError) as refusal:
        make("08-020A", 14)
    assert refusal.value.fixes == ({"teeth": 15},)
