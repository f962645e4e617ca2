"""A drive's errors and faults are in the drive's units."""

import re

import pytest

from sprocketgen import InputError, drive
from sprocketgen.api.drive import drive_picture

PAIR = {"chain": "40", "teeth": (19, 57), "units": "in"}


def with_sprocket(**fields):
    return {"chain": "40", "units": "in", "wheel": [{"teeth": 19}, {"teeth": 38, **fields}]}


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        (PAIR | {"centre": "3in"}, "centre distance of 3 in"),
        (with_sprocket(x="5000in"), "-3937.0078 to"),
        (with_sprocket(bore="0.01in"), "0.0197 to"),
        (with_sprocket(x="2in"), "centre distance of 2 in"),
    ],
)
def test_errors_are_in_inches(fields, words):
    with pytest.raises(InputError, match=re.escape(words)) as caught:
        drive(**fields)
    assert not re.search(r"\d mm", str(caught.value))


def test_a_refusal_is_pictured_in_inches():
    (fault,) = drive_picture(PAIR | {"centre": "3in"})["faults"]
    assert "centre distance of 3 in" in str(fault)
