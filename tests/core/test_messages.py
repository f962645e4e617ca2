import copy
import json
import pickle
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

import sprocketgen
from sprocketgen.core import (
    ByUnits,
    FieldRef,
    InputError,
    Message,
    Quantity,
    capitalised,
    errors_in,
    format_number,
    in_words,
    joined,
    mm,
    naming_fields,
    problem_of,
    rendered,
)
from sprocketgen.core.inputs.quantities import LENGTH, parse_quantity


# The factors are those of NIST Special Publication 811, appendix B.
@pytest.mark.parametrize(
    ("quantity", "metric", "inch"),
    [
        (mm(19.05), "19.05 mm", "0.75 in"),
        (mm(77.15921, 1), "77.2 mm", "3.038 in"),
        (Quantity(0.7456999, "kW"), "0.7457 kW", "1 hp"),
        (Quantity(4448.222, "N"), "4448 N", "1000 lbf"),
        (Quantity(4.448222, "kN"), "4.448 kN", "1000 lbf"),
        (Quantity(6.894757, "MPa"), "6.895 MPa", "1000 psi"),
        (Quantity(11.29848, "N·m"), "11.3 N·m", "100 lbf·in"),
        (Quantity(5.08, "m/s"), "5.08 m/s", "1000 ft/min"),
        (Quantity(1.488164, "kg/m"), "1.488 kg/m", "1 lb/ft"),
        (Quantity(30, "°"), "30°", "30°"),
    ],
)
def test_a_quantity_is_shown_in_either_system(quantity, metric, inch):
    message = Message("{}", quantity)
    assert (message, rendered(message, "mm"), rendered(message, "in")) == (metric, metric, inch)


def test_combined_messages_keep_their_quantities():
    sizes = Message("{:bare} to {}", mm(12.7), mm(25.4))
    whole = capitalised(
        "from " + joined(", ", [sizes, "", None, Message("{name}", name=ByUnits("08A", "40"))]) + "."
    )
    assert (whole, rendered(whole, "in")) == ("From 12.7 to 25.4 mm, 08A.", "From 0.5 to 1 in, 40.")
    assert type(rendered(whole, "mm")) is str


def test_a_users_text_is_neither_a_template_nor_converted():
    message = "{0} " + Message("{} is {}", "{x} 20 mm", mm(25.4)) + " }"
    assert rendered(joined("; ", [message, "{}"]), "in") == "{0} {x} 20 mm is 1 in }; {}"


def test_a_message_survives_a_worker_process_and_a_copy():
    message = Message("{} or {most}", mm(25.4).up, most=Message("{}", mm(50.8)))
    for other in (pickle.loads(pickle.dumps(message)), copy.deepcopy(message)):
        assert rendered(other, "in") == "1 in or 2 in"
    assert json.dumps(message) == '"25.4 mm or 50.8 mm"'


@pytest.mark.slow
@given(st.floats(0.01, 5000), st.sampled_from(["mm", "in"]), st.sampled_from([None, 0, 1, 2]))
def test_a_limit_that_is_typed_back_is_on_its_safe_side(limit, units, places):
    least, most = (
        parse_quantity(rendered(size, units), LENGTH)
        for size in (mm(limit, places).up, mm(limit, places).down)
    )
    assert most - 1e-6 <= limit <= least + 1e-6


def test_an_error_takes_the_units_of_the_outermost_block():
    with pytest.raises(InputError) as caught, errors_in("in"), errors_in("mm"):
        raise InputError("bore", Message("{} is too large", mm(50.8)))
    assert str(caught.value) == "bore: 2 in is too large" and type(caught.value.problem) is str
    assert problem_of(caught.value) == "50.8 mm is too large"


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [
        (1e-15, "mm", "0"),
        (-0.0, "", "0"),
        (100, "N", "100"),
        (123456.7, "", "123457"),
        (float("inf"), "kW", "inf"),
    ],
)
def test_numbers_have_no_noise_and_no_exponent(value, unit, text):
    assert format_number(value, unit) == text


@pytest.mark.parametrize(
    ("message", "key", "inch_key", "words"),
    [
        (Message("give `chain_mass`"), "give `chain_mass`", "give `chain_mass`", "give chain mass"),
        (Message("`hub = B`"), '`hub = "B"`', '`hub = "B"`', "hub type B"),
        (Message("`circlips = 2`"), "`circlips = 2`", "`circlips = 2`", "number of circlips 2"),
        (Message("{}", FieldRef("split", False)), "`split = false`", "`split = false`", "no split"),
        (Message("{}", FieldRef("bore", mm(25.4))), "`bore = 25.4`", '`bore = "1in"`', "bore 25.4 mm"),
    ],
)
def test_a_field_is_named_for_its_reader(message, key, inch_key, words):
    assert (message, rendered(message, "in")) == (key, inch_key)
    with naming_fields(in_words):
        assert rendered(capitalised(message), "mm") == capitalised(words)
        # What is built while text is being shown must still be stored with keys.
        assert "see " + message == f"see {key}"


def test_a_field_with_an_inch_value_can_be_read_back():
    text = rendered(FieldRef("torque", Quantity(11.29848, "N·m")), "in")
    assert sprocketgen.rate("40", (19, 38), speed=100, **tomllib.loads(text.strip("`"))).values[
        "T_1"
    ].value == pytest.approx(11.29848, rel=1e-4)


def test_a_users_text_is_not_taken_for_a_field():
    with naming_fields(in_words):
        assert rendered(Message("{} has no `centre`", "`hub`"), "mm") == "`hub` has no centre distance"
