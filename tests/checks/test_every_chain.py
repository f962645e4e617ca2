import itertools

import pytest

from sprocketgen import InputError, make
from sprocketgen.chains.roller import roller_chains
from tests.support import failed

TEETH = (6, 7, 8, 9, 10, 11, 13, 16, 19, 25, 38, 57, 95, 150)
FORMS = [*itertools.product(("csn", "iso606"), ("min", "mean", "max")), ("ansi", "mean")]
CHAINS = pytest.mark.parametrize("chain", roller_chains(), ids=lambda chain: chain.designation)


@CHAINS
def test_defaults_pass_from_nine_teeth_up(chain):
    for teeth in TEETH[3:]:
        wheel = make(chain.name, teeth)
        assert [each.name for each in wheel.checks if each.status != "pass"] in ([], ["wear capacity"])
        assert wheel.ok
    for strands in (2, 3) if chain.strand_pitch else ():
        assert failed(make(chain.designation, 9, strands=strands)) == []


@CHAINS
def test_every_form_is_a_sound_part_or_a_refusal_with_a_reason(chain):
    # Each form gets every third tooth count, and the chains take turns.
    turn = roller_chains().index(chain)
    for index, (standard, gap) in enumerate(FORMS):
        for teeth in TEETH[(turn + index) % 3 :: 3]:
            try:
                wheel = make(chain.name, teeth, standard=standard, gap=gap)
            except InputError as error:
                assert chain.is_double_pitch and error.field in ("standard", "teeth")
                continue
            assert wheel.polygon.is_valid
            assert all(check.remedy for check in wheel.checks if check.status == "fail")
            assert set(failed(wheel)) <= {"tip keeps a land", "roller swings in and out"}
            assert teeth < 9 or gap == "max" or standard == "ansi" or wheel.ok
