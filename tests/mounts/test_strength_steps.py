"""Every strength check shows its calculation, and the printed numbers give the printed results."""

import re

import pytest

from sprocketgen.core import steps_of
from sprocketgen.parts.design import Variants
from sprocketgen.parts.spec import PartSpec
from tests.formulas import assert_holds

KEYED = {"bore": 30, "keyway": True, "hub": "B"}
BOLTED = {"teeth": 57, "bore": 40, "bolt_pattern": "6x120x9"}
# These are read from a table or listed with the duty, so they have no formula.
GIVEN = {"torque", "permitted torque", "chain speed", "permitted chain speed"}
PARTS = [
    (KEYED, "key_pressure keyway_wall hub_torsion shaft_torsion tooth_pressure tooth_wear tooth_root"),
    (KEYED | {"material": "42CrMo4+QT", "shaft_material": "1018 CD"}, "key_pressure"),
    (KEYED | {"material": "C45", "shaft_material": "POM"}, "key_pressure shaft_torsion"),
    (KEYED | {"material": "GJL-250", "hub_groove": True, "peak_torque": 200}, "tooth_wear hub_torsion"),
    (KEYED | {"material": "POM", "chain": "40-2"}, "plastic_speed"),
    (KEYED | {"material": "PLA", "speed": 2000}, "plastic_speed"),
    (KEYED | {"bore": 8, "torque": 300}, "shaft_torsion"),
    (KEYED | {"chain": "DIN8190-06-020A", "material": "C45", "speed": 1000}, "tooth_root"),
    ({"bore": 22, "bore_shape": "hex", "material": "7075-T6"}, "flat_pressure tooth_wear"),
    ({"bore": "1in", "bore_shape": "D", "bore_flat": 22, "shaft_material": "6061-T6"}, "flat_pressure"),
    ({"spline": "6x23x26", "hub": "B"}, "spline_pressure"),
    ({"spline": "N25x1.25x18", "material": "brass"}, "spline_pressure"),
    ({"bush": "1610", "bore": 30}, "bush_torque hub_torsion"),
    (BOLTED | {"spokes": 6, "material": "6061-T6"}, "bolt_bearing bolt_shear spoke_bending"),
    (BOLTED | {"spokes": 6, "bolt_pattern": "6x150x13", "bolt_grade": "SAE 5"}, "spoke_bending"),
    (BOLTED | {"bolt_pattern": "6x120x9 4x80x7", "counterbore": 14, "counterbore_depth": 2}, "bolt_shear.2"),
    (KEYED | {"teeth": 57, "lightening": "auto", "material": "cast iron"}, "web_stress"),
    (KEYED | {"teeth": 57, "lightening": 4, "lightening_diameter": 10}, "web_stress"),
]


def strength_checks(fields):
    duty = {"chain": "10B", "teeth": 25, "torque": 60, "speed": 100, "mate_teeth": 38}
    checks = Variants(PartSpec.parse(duty | fields)).design({}).strength.checks
    return [check for check in checks if check.limit is not None]


@pytest.mark.parametrize(("fields", "ids"), PARTS)
def test_the_steps_lead_to_the_measured_value_and_the_limit(fields, ids):
    checks = strength_checks(fields)
    assert set(ids.split()) <= {check.id for check in checks}
    for check in checks:
        steps = steps_of(check)
        assert 2 <= len(steps) <= 3, check.id
        results = [(step.result.value, step.result.unit) for step in steps[-2:]]
        assert results == [(check.measured, check.unit), (check.limit, check.unit)]
        for step in steps:
            assert not re.search(r"\d", step.name)
            if step.name not in GIVEN:
                assert_holds(step)


@pytest.mark.parametrize("fields", [fields for fields, _ in PARTS])
def test_the_terms_that_the_report_lists_have_one_value(fields):
    steps = [step for check in strength_checks(fields) for step in steps_of(check) if step.formula]
    for name in ("torque", "chain pull", "yield strength"):
        assert len({step.formula.terms[name] for step in steps if name in step.formula.terms}) <= 1


def test_both_sprockets_of_a_drive_share_their_formulas():
    def formulas(**fields):
        checks = strength_checks(KEYED | {"hardness": "none"} | fields)
        return [(step.name, step.source) for check in checks for step in steps_of(check)]

    assert formulas(teeth=19, material="C45") == formulas(teeth=57, material="S235", bore=40)
