"""ISO 6336 by hand, on a tooth whose sizes are given and not measured."""

import math
from dataclasses import replace

import numpy as np
import pytest

from sprocketgen.chains.silent.names import find_silent_chain
from sprocketgen.rating.drive import two_sprocket_drive
from sprocketgen.rating.findings import Findings, PlateStress
from sprocketgen.rating.silent.gear import GearTooth, RatedGear, rate_teeth
from sprocketgen.rating.silent.iso6336 import dynamic_factor
from sprocketgen.rating.silent.method import add_plate_stress
from sprocketgen.rating.spec import LoadFields, LoopFields

CHAIN = find_silent_chain("silent-6.35", None)
TOOTH = GearTooth(46.22, math.radians(30), 9, 0.9, 3, 0.5, 3, math.radians(30))
SMALL = RatedGear("small", "small", 25, TOOTH, "C45", is_steel=True, is_c45=True)
LARGE = replace(SMALL, name="large", label="large")


def case_study(**fields):
    """The thesis's: 336.2 N at 14.59 m/s."""
    return two_sprocket_drive(
        CHAIN, LoadFields.parse({"power": 4.905, "speed": 5500, **fields}), LoopFields(), 25, 50
    )


def rated(wheels, **fields):
    findings, drive = Findings(), case_study(**fields)
    findings.add("F", "working pull", drive.pull, "N")
    rate_teeth(drive, findings, wheels, 5, "")
    return findings


def test_both_safeties_by_hand():
    """F_z is the thesis's 368.5 N. A contact ratio under 1 counts as 1."""
    k_v = 1 + (0.268 + 0.0193) * 25 * 13.31 / 100
    contact = 189.8 * 2.1491 * math.sqrt(368.5 / (46.22 * 5) * k_v)
    root = 368.5 / (5 * 1.8488) * (6 * 3 * 1.8488 / 9) * 1.33 * 3 ** (1 / 3.51) * k_v
    findings = rated([SMALL])
    assert [check.measured for check in findings.loads] == pytest.approx(
        [1140 / contact, 800 / root], rel=1e-3
    )
    assert [check.limit for check in findings.loads] == [1.1, 1.4]
    assert len(findings.notes) == 1
    assert {value.symbol: value.value for value in findings.values()}["F_z"] == pytest.approx(368.5, abs=0.1)


def test_given_factors_are_the_small_wheels_and_its_materials():
    def safeties(large):
        findings = rated([SMALL, large], factors="Z_H=1 sigma_Hlim=570")
        assert (
            findings.notes == []
            and [check.wheel for check in findings.loads] == ["small"] * 2 + ["large"] * 2
        )
        return [check.measured / plain for check in findings.loads if check.id == "safety.S_H"]

    plain = rated([SMALL]).loads[0].measured
    assert safeties(LARGE) == pytest.approx([2.1491 / 2, 0.5], rel=1e-4)
    assert safeties(replace(LARGE, material="Ck45")) == pytest.approx([2.1491 / 2, 1], rel=1e-4)


def test_k3_starts_to_fall_at_0_2():
    assert dynamic_factor(100, 0.209) == pytest.approx(1 + 0.2873 * 0.209 * (2.071 - 0.357 * 0.209))


def test_the_plates_greatest_stress_is_checked():
    findings, cases = Findings(), {"straight": np.array([10.0, 300.0]), "seated": np.array([420.0, 5.0])}
    add_plate_stress(findings, case_study(), CHAIN, PlateStress(np.zeros(2), np.zeros(0), cases))
    assert {value.symbol: value.value for value in findings.values()} == {"sigma_P1": 300, "sigma_P2": 420}
    assert [(check.status, check.limit) for check in findings.loads] == [("fail", 400)]
