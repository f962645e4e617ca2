import pytest

import sprocketgen
from sprocketgen import InputError, select
from sprocketgen.core import overall_status

DUTY = {"power": 11, "speed": 1450, "ratio": 3}


@pytest.mark.slow
@pytest.mark.parametrize("duty", [DUTY, {"power": 40, "speed": 300, "ratio": 0.5, "shock": 3}])
def test_a_silent_choice_makes_a_drive_that_fails_nothing(duty, tmp_path):
    selection = select(**duty, series="silent", driver_shaft=70 if "shock" in duty else 38, top=2)
    first = selection.drives[0]
    drive = sprocketgen.drive(selection.write_drive(tmp_path / "chosen.toml"))
    assert (first.status, overall_status(drive.checks)) == ("incomplete", "incomplete")
    assert "joint_pressure" in [check.id for check in first.checks if check.status == "not checked"]
    for symbol in ("k_s", "S_H", "S_F"):
        assert first.values[symbol].value == pytest.approx(drive.rating.values[symbol].value)
    assert first.values["S_H"].value >= 1.1
    assert selection.sheet()["drives"][0]["remarks"]


def test_no_silent_chain_for_too_much():
    selection = select(power=5000, speed=100, ratio=2, series="silent")
    assert (selection.drives, selection.closest.status) == ((), "fail")


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"series": ["silent", "B"]}, "series"),
        ({"method": "din"}, "method"),
        ({"strands": 2}, "strands"),
        ({"teeth": 12}, "teeth"),
    ],
)
def test_what_does_not_go_with_silent_chains(fields, field):
    with pytest.raises(InputError) as refusal:
        select(**DUTY | {"series": "silent"} | fields)
    assert refusal.value.field == field


def test_shafts_get_wheels_whose_keys_hold():
    def first(shaft):
        return select(power=1, speed=60, ratio=2, driver_shaft=shaft, top=1).sheet()["drives"][0]

    ample, tight, thin = first(35), first(22), first(12)
    assert "material" not in ample["wheels"][0]
    assert tight["wheels"][0]["material"] == "C45"
    wheel = sprocketgen.make(**tight["wheels"][0], power=1, speed=60, mate_teeth=tight["teeth"][1])
    assert [check.status for check in wheel.checks if check.id == "key_pressure"] == ["pass"]
    assert [any("shaft is too thin" in text for text in drive["remarks"]) for drive in (tight, thin)] == [
        False,
        True,
    ]
