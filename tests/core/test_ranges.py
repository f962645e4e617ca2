import re

import pytest

from sprocketgen import InputError
from sprocketgen.chains.identification.spec import Measurements
from sprocketgen.core import rendered
from sprocketgen.core.inputs.fields import Number
from sprocketgen.drives.spec import DriveSpec, WheelFields
from sprocketgen.parts.spec import PartSpec

RULES = {
    name: rule
    for model in (PartSpec, DriveSpec, WheelFields, Measurements)
    for name in model.model_fields
    if type(rule := model.rule(name)) is Number
}


@pytest.mark.parametrize("units", ["mm", "in"])
def test_both_ends_of_every_range_can_be_typed_back(units):
    for name, rule in RULES.items():
        with pytest.raises(ValueError) as caught:
            rule.parse(2 * rule.high)
        problem = rendered(caught.value.args[0], units)
        low, high, unit = re.search(r"from (\S+) to ([\d.]+)(.*)", problem).groups()
        ends = rule.parse(low + unit), rule.parse(high + unit)
        assert ends == pytest.approx((rule.low, rule.high), rel=0.05 if units == "in" else 1e-9), name


@pytest.mark.parametrize(
    ("fields", "problem"),
    [
        ({"bore": 0.25}, "0.25 is out of range; give a value from 0.5 to 25000 mm"),
        ({"bore": "0.01in"}, "0.01in is out of range; give a value from 0.5 to 25000 mm"),
        (
            {"bore": "0.01in", "units": "in"},
            "0.01in is out of range; give a value from 0.0197 to 984.2519 in",
        ),
        ({"bore": "0.25 mm", "units": "in"}, "0.25 mm is out of range; give a value from 0.0197 to"),
        ({"bore": 0.25, "units": "inch"}, "0.25 mm (a number without a unit is read as mm) is out of"),
        ({"torque": 0, "units": "in"}, "0 Nm (a number without a unit is read as Nm) is out of range"),
        (
            {"power": "much", "units": "in"},
            "'much' is not a number; give a value from 0.000001342 to 134102 hp",
        ),
        ({"teeth": 2, "units": "in"}, "2 is out of range; give a value from 6 to 300"),
    ],
)
def test_a_range_is_given_in_the_users_units(fields, problem):
    with pytest.raises(InputError) as caught:
        PartSpec.parse({"chain": "40", "teeth": 19} | fields)
    assert caught.value.problem.startswith(problem)
