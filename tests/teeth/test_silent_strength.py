import math
from pathlib import Path

import numpy as np
import pytest

from sprocketgen import InputError, load, make, rate
from sprocketgen.geometry.contours import Contour
from sprocketgen.teeth.meshing.gear_tooth import gear_tooth
from sprocketgen.teeth.meshing.plane_stress import MeshedPart
from sprocketgen.teeth.meshing.plate_stress import plate_stress
from tests.support import PROFILES, check_by_id, failed_ids

CASE = PROFILES / "silent-case-study.toml"
DUTY = {"output_torque": 17, "speed": 5500, "shock": 4}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("symbol", "printed", "within"),
    [
        ("F", 336.2, 0.05),
        ("F_z", 368.5, 0.05),
        ("P", 4.905, 0.0005),
        ("v", 14.6, 0.05),
        ("F_e", 93.8, 0.15),
        ("F_t", 430, 0.15),
        ("k_s", 23, 0.5),
        ("k_d", 5.8, 0.05),
        ("b_e", 5, 0),
        ("F_1", 86, 0.05),
        ("sigma_H0", 487, 48.7),
    ],
)
def test_the_case_study(symbol, printed, within):
    assert load(CASE).rating.values[symbol].value == pytest.approx(printed, abs=within)
    assert rate("silent-6.35", (25, 50), **DUTY).values[symbol].value == pytest.approx(printed, abs=within)


def test_factors_can_be_overridden():
    """Without the contact ratio it is Hertz's stress of a cylinder of radius D_z/2 sin α on a plane."""
    rating = rate("silent-6.35", (25, 50), **DUTY, factors="Z_eps=1, k_v = 1", application_factor=1)
    hertz = math.sqrt(368.5 / math.cos(math.pi / 6) / 5 / 11.555 * 206_000 / (2 * math.pi * 0.91))
    assert rating.values["sigma_H"].value == pytest.approx(hertz, rel=0.001)
    assert rating.values["K_V"].source == "given"
    with pytest.raises(InputError, match=r"^factors: .*K_Q"):
        rate("silent-6.35", (25, 50), **DUTY, factors={"K_Q": 1})


def test_the_root_section_is_the_outlines():
    wheel = make("silent-6.35", 25)
    tooth, points = gear_tooth(wheel._part.toothing), wheel.outline.points(1e-6)
    right = points[
        (points.real > 0) & (np.abs(np.angle(points / 1j)) < math.pi / 25) & (np.abs(points) < 21.4)
    ]
    # The 30° tangent touches where the fillet reaches least far in that direction.
    touch = right[(right * np.exp(-1j * math.pi / 6)).real.argmin()]
    assert tooth.root_chord == pytest.approx(2 * touch.real, abs=0.003)
    assert 0.8 < tooth.load_arm / (wheel.tip_diameter / 2 - touch.imag) < 1


@pytest.mark.slow
@pytest.mark.parametrize("check_id", ["safety.S_H", "safety.S_F", "joint_pressure", "plate_stress"])
def test_every_strength_check_can_fail_and_pass(check_id):
    fields = {
        "pin": 2.54,
        "pressure_limit": 40,
        "fem": check_id == "plate_stress",
        "factors": "sigma_Plim=400",
    }
    assert check_by_id(load(CASE, **fields), check_id).status == "pass"
    assert check_id in failed_ids(load(CASE, **fields, output_torque=60))


def test_what_is_assumed_is_not_passed():
    rating = rate("silent-9.525", (25, 50), power=1, speed=1000)
    assert {check.status for check in rating.checks[:5]} == {"not checked"}
    assert check_by_id(rate("SC408", (25, 50), power=1, speed=1000), "tooth_strength").status == "not checked"


@pytest.mark.slow
def test_fem_finds_the_stress_concentration_of_a_holed_strip():
    """Howland: for a hole of half the width, K_t is 2.16 on the net section."""
    strip = MeshedPart(
        Contour.through([-30 - 10j, 30 - 10j, 30 + 10j, -30 + 10j]), [Contour.circle(0, 5)], 0.5
    )
    loads = [(lambda at, side=side: (side * at.real > 29.9999) + 0j, side * 10.0) for side in (-1, 1)]
    assert strip.principal_stress(loads).max() == pytest.approx(2.16, rel=0.015)


@pytest.mark.slow
def test_fem_converges_on_the_plate():
    plate = make("silent-6.35", 25)._part.toothing.inputs.plate
    coarse, usual, fine = (
        [field.max() for field in plate_stress(plate, 1, 86, size).cases.values()]
        for size in (0.04, 0.02, 0.012)
    )
    assert usual == pytest.approx(fine, rel=0.01)
    assert coarse == pytest.approx(fine, rel=0.04)


@pytest.mark.slow
def test_the_stress_plot(run):
    assert run(f"rate {CASE} --fem --plot stress.svg").status == 0
    assert "on a tooth" in Path("stress.svg").read_text(encoding="utf-8")
    refused = run(f"rate {CASE} --plot stress.svg")
    assert refused.status == 2 and "fem" in refused.err


@pytest.mark.slow
def test_teeth_that_do_not_mesh_or_are_not_steel_never_pass():
    assert (
        failed_ids(rate("silent-6.35", (25, 50), **DUTY, reduction=0.5, pressure_angle=35))[0] == "tooth_fit"
    )
    rating = load(CASE, inner_distance=3).rating
    assert rating.governs == check_by_id(rating, "tooth_fit").name
    assert check_by_id(load(CASE, material="nylon"), "safety.S_H").status == "not checked"
