import pytest

from sprocketgen import drive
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
