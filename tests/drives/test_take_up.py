import pytest

from sprocketgen import InputError, drive
from sprocketgen.core import fault_text
from tests.drives.test_layout import value, wheel
from tests.support import check_by_id


def pressed(y, **idler):
    """An idler that presses the lower span up towards the upper one."""
    middle = wheel("i", 13, 150, y, role="idler", side="outside", move=90, **idler)
    return drive(chain="08B", wheel=[wheel("a", 25, 0, 0), middle, wheel("b", 25, 300, 0)])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("y", "idler", "status"), [(-5, {}, "warn"), (-5, {"travel": 100}, "warn"), (-15, {}, "pass")]
)
def test_an_idler_must_clear_the_other_span_at_the_end_of_its_take_up(y, idler, status):
    found = pressed(y, **idler)
    assert found.ok
    room = check_by_id(found, "take_up")
    # The pitch radii of 25 and 13 teeth, and a plate's depth of 11.81.
    gap = 50.66 - value(found, "y_2") - value(found, "take_up") - 26.53 - 11.81
    assert room.status == status and room.measured == pytest.approx(gap, abs=0.5)


def tensioned(links, units="mm", rotation=None, **place):
    """A drive whose chain fits with the idler at y = -82 with 98 links, and at y = -22 with 100."""
    idler = {"name": "i", "teeth": 21, "role": "idler", "side": "outside", "x": 400, "move": "y"} | place
    wheels = [wheel("a", 19, 0, 0), wheel("b", 46, 800, 0), idler]
    return drive(chain="16B", links=links, units=units, rotation=rotation, wheel=wheels)


@pytest.mark.slow
@pytest.mark.parametrize("units", ["mm", "in"])
def test_too_little_travel_offers_the_position_where_the_chain_fits(units):
    place = {"y": -120, "travel": 60}
    found = tensioned(100, units, **place)
    check = check_by_id(found, "closing_move")
    assert "it must move 97.9 mm to fit the chain, but its travel is 60 mm" in fault_text(check)
    position, travel = check.fixes
    assert position == {"y": pytest.approx(-22, abs=0.01)}
    assert all(tensioned(100, units, **place | fix).ok for fix in (position, travel, position | travel))
    assert 'the span from "a" to "b" and sprocket "i"' in fault_text(check_by_id(found, "take_up"))


@pytest.mark.slow
def test_an_offered_travel_also_suits_the_offered_chain():
    found = tensioned(98, y=-190, travel=60)
    assert "108 mm to fit the chain, plus the take-up" in fault_text(check_by_id(found, "take_up"))
    fixes = {tuple(fix.items()) for check in found.checks for fix in check.fixes}
    assert fixes == {(("links", 100),), (("travel", 215),)}
    assert tensioned(100, y=-190, travel=215).ok


@pytest.mark.slow
def test_an_idler_on_the_tight_side_is_offered_the_rotation_that_works():
    assert 'rotation = "ccw"' in check_by_id(tensioned(100, y=-30), "idler_side").remedy
    assert "idler_side" not in {check.id for check in tensioned(100, rotation="ccw", y=-30).checks}


@pytest.mark.parametrize(("links", "fault"), [(90, "too short"), (400, "too long")])
def test_a_chain_that_cannot_fit_is_called_too_short_or_too_long(links, fault):
    with pytest.raises(InputError, match=f"{links} links is {fault}"):
        tensioned(links, y=-55)
