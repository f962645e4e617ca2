import cmath
import math
from functools import cache

import numpy as np
import pytest
import shapely

from sprocketgen.core import Quantity, Step
from sprocketgen.parts.checks.tooth_strength import roller_tooth_checks, root_stress
from sprocketgen.parts.kinds.registry import kind_of
from sprocketgen.parts.materials import strength_of
from sprocketgen.parts.spec import PartSpec
from sprocketgen.rating.strength.load import SprocketLoad
from sprocketgen.rating.strength.stresses import first_tooth_force


@cache
def toothing(chain, teeth):
    return kind_of(PartSpec.parse({"chain": chain, "teeth": teeth})).toothing


def statuses(chain, teeth, pull, material, speed=1.0):
    sprocket = toothing(chain, teeth)
    load = SprocketLoad(0, pull, speed, material, strength_of(material, sprocket.rim.width))
    return {check.id: check.status for check in roller_tooth_checks(sprocket, sprocket.chain.roller, load)}


@pytest.mark.parametrize(("teeth", "angle"), [(9, 15), (19, 21), (60, 24)])
def test_the_first_tooth_balances_its_roller(teeth, angle):
    tooth, next_link = -cmath.rect(1, -math.radians(angle)), -cmath.rect(1, math.tau / teeth)
    forces = np.linalg.solve([[tooth.real, next_link.real], [tooth.imag, next_link.imag]], [-1, 0])
    assert first_tooth_force(1, teeth, angle).result.value == pytest.approx(forces[0])


def test_root_stress_agrees_with_sections_cut_from_the_outline():
    sprocket = toothing("08B", 19)
    outline, top, stresses = sprocket.outline.polygon(), sprocket.pitch_radius - 1, []
    for y in np.linspace(sprocket.outline.least_radius, top, 60):
        cut = outline.intersection(shapely.LineString([(-6, y), (6, y)]))
        stresses.append(6 * 1000 * (top - y) / (7 * cut.length**2))
    assert root_stress(sprocket, Step("force", Quantity(1000, "N")), top, 7).result.value == pytest.approx(
        max(stresses), rel=0.02
    )


@pytest.mark.parametrize(
    ("chain", "teeth", "pull", "material"),
    [
        ("520", 45, 14_700, "7075-T6"),
        ("520", 45, 14_700, "C45"),
        ("219", 80, 2030, "7075"),
        ("35", 12, 980, "steel"),
        ("1/2x3/32", 32, 2600, "7075"),
        ("40", 17, 3630, "steel"),
    ],
)
def test_sprockets_that_are_sold_pass_at_their_hardest_duty(chain, teeth, pull, material):
    found = statuses(chain, teeth, pull, material)
    # As a running load, it would wear aluminium teeth.
    assert found.pop("tooth_wear", "pass") == "pass" or material.startswith("7075")
    assert set(found.values()) == {"pass"}


def test_a_soft_countershaft_sprocket_holds_but_wears():
    assert statuses("520", 14, 14_700, "C45") == {
        "tooth_pressure": "pass",
        "tooth_wear": "warn",
        "tooth_root": "pass",
    }


def test_a_family_only_warns_while_its_usual_member_holds():
    found = [statuses("520", 14, pull, "steel")["tooth_pressure"] for pull in (15_000, 25_000, 35_000)]
    assert found == ["pass", "warn", "fail"]
    assert statuses("520", 14, 25_000, "S235")["tooth_pressure"] == "fail"
    assert statuses("520", 14, 25_000, "S235")["tooth_root"] == "fail"


def test_printed_teeth():
    # No. 40 at Mott's 8.12 hp on 19 teeth at 1000 rpm.
    assert statuses("40", 19, 1505, "PLA", 4.0)["tooth_pressure"] == "fail"
    assert set(statuses("40", 19, 150, "PLA").values()) == {"pass"}
    assert [statuses("40", 19, 10, "PLA", speed)["plastic_speed"] for speed in (2, 4, 6)] == [
        "pass",
        "warn",
        "fail",
    ]
    assert statuses("40", 19, 10, "POM", 6)["plastic_speed"] == "warn"


def test_an_unknown_material_is_not_checked():
    assert set(statuses("40", 19, 1, "oak").values()) == {"not checked"}
