import itertools

import pytest

from sprocketgen import InputError, make
from sprocketgen.chains.roller.table import roller_chains
from tests.support import failed_ids

TEETH = (6, 7, 8, 9, 10, 11, 13, 16, 19, 25, 38, 57, 95, 150)
FORMS = [*itertools.product(("csn", "iso606"), ("min", "mean", "max")), ("ansi", "mean")]
CHAINS = pytest.mark.parametrize("chain", roller_chains(), ids=lambda chain: chain.designation)


@pytest.mark.slow
@CHAINS
def test_defaults_pass_from_nine_teeth_up(chain):
    # The fewest teeth are the hardest; over the other counts, the chains take turns.
    for teeth in (9, *TEETH[4 + roller_chains().index(chain) % 5 :: 5]):
        wheel = make(chain.name, teeth)
        assert [check.id for check in wheel.checks if check.status != "pass"] in ([], ["wear_capacity"])
        assert wheel.ok
    for strands in (2, 3) if chain.strand_pitch else ():
        assert failed_ids(make(chain.designation, 9, strands=strands)) == []


@pytest.mark.slow
@CHAINS
def test_every_form_is_a_sound_part_or_a_refusal_with_a_reason(chain):
    # Each form gets one count, and the chains take turns: all pairs of form and count come up six times.
    turn = roller_chains().index(chain)
    for index, (standard, gap) in enumerate(FORMS):
        teeth = TEETH[(turn + 2 * index) % len(TEETH)]
        try:
            wheel = make(chain.name, teeth, standard=standard, gap=gap)
        except InputError as error:
            assert chain.is_double_pitch and error.field in ("standard", "teeth")
            continue
        assert wheel.polygon.is_valid
        assert all(check.remedy for check in wheel.checks if check.status == "fail")
        assert set(failed_ids(wheel)) <= {"tip_land", "roller_swing"}
        assert teeth < 9 or gap == "max" or standard == "ansi" or wheel.ok
