"""One chain on two sprockets. `CutChain` checks the written files without the package's solver."""

import json
import re
import tomllib
from pathlib import Path

import pytest

from sprocketgen import InputError, drive, load, make, mesh, optimise, rate
from sprocketgen.export.formats.cut_dxf import cut_dxf
from sprocketgen.teeth.meshing.optimiser import seats_with_error
from sprocketgen.teeth.meshing.study import seating_checks
from tests.support import PROFILES
from tests.teeth.cut_chain import CutChain

pytestmark = pytest.mark.slow

# The plate of profiles/silent-optimised.toml, which suits 25 teeth alone.
PLATE = {"inner_angle": 37.87, "inner_distance": 2.8275, "inner_radius": 16.52}
DUTY = {"power": 1, "speed": 2000}


def mate_check(result):
    (check,) = (check for check in result.checks if check.id == "mate_fit")
    return check


def cut_gain(folder, teeth, **form):
    """Return the gain that the cut files give. A chain that climbs the teeth has a large negative one."""
    sprocket = make("silent-6.35", teeth, **PLATE, **form)
    plate = sprocket._part.toothing.inputs.plate
    (folder / "plate.dxf").write_bytes(cut_dxf([plate.contour, *plate.holes], sprocket._part.spec))
    return CutChain(sprocket.write(folder, "dxf", force=True)["dxf"], folder / "plate.dxf", teeth).run(2)[0]


def test_the_thesis_drive_gets_one_plate_that_runs_on_both_sprockets(run):
    done = run(f"mesh '{PROFILES / 'silent-case-study.toml'}' --optimise --centre 200 --name pair --json")
    sheet = json.loads(done.out)
    assert done.status == 0 and "tooth_counts" not in sheet
    assert run("drive output/pair_opt.drive.toml --formats dxf").status == 0
    written = drive("output/pair_opt.drive.toml")
    statuses = {check.id: check.status for check in written.checks}
    assert (statuses["links_clear"], statuses["safety.S_F"]) == ("pass", "pass")
    assert written.links == 100 and written.wheels["driver"].spec["bore"] == 20
    for role, teeth, least, result in (("driver", 25, 85, sheet), ("driven", 50, 0, sheet["mate"])):
        chain = CutChain(f"output/pair_opt_drive-{role}.dxf", "output/pair_opt.plate.dxf", teeth)
        gain, overlaps = chain.run(24)
        reported = result["values"]["polygon_reduction"]["value"]
        # Fewer positions can only miss a part of the rise.
        assert least < reported < gain + 1 < reported + 6 and not overlaps
        assert {"reduction_worn", "reduction_proud", "reduction_shy"} <= set(result["values"])


def test_the_larger_sprocket_may_be_the_given_one_and_the_driven_one(tmp_path):
    plate = {"inner_angle": 34.52, "inner_distance": 2.6754, "inner_radius": 15.21}
    given = make("silent-6.35", 50, bore=22, **plate)
    best = optimise(given, mate_teeth=25, driven=True, inner_flank="fixed", positions=48)
    written = drive(best.write(tmp_path)["drive.toml"])
    driver, driven = (written.wheels[role].spec for role in ("driver", "driven"))
    assert (driver["teeth"], "bore" in driver, driven["teeth"], driven["bore"]) == (25, False, 50, 22)
    assert written.ok and plate.items() <= driver.items()
    assert mesh(written.wheels["driver"], positions=48).reduction == best.mate.reduction > 50


def test_the_default_teeth_of_a_mate_pass_up_to_where_the_chain_climbs_them(tmp_path):
    assert cut_gain(tmp_path, 32) > 0 > cut_gain(tmp_path, 33)
    checks = [mate_check(make("silent-6.35", 25, **PLATE, mate_teeth=teeth)) for teeth in (32, 33)]
    assert [check.status for check in checks] == ["pass", "warn"]


def test_a_mate_that_needs_other_teeth_is_told_teeth_that_work(tmp_path):
    remedy = mate_check(make("silent-6.35", 25, **PLATE, mate_teeth=34)).remedy
    form = tomllib.loads("\n".join(re.findall(r"`(\w+ = [^`]+)`", remedy)))
    assert make("silent-6.35", 34, **PLATE, **form).ok
    assert cut_gain(tmp_path, 34, **form) > 0


def test_a_mate_on_which_no_teeth_work_fails_with_or_without_a_duty(run, tmp_path):
    assert cut_gain(tmp_path, 50) < -100
    part = f"'{PROFILES / 'silent-optimised.toml'}'"
    for line in (
        f"make {part} --mate-teeth 50",
        f"make {part} --mate-teeth 50 --power 1 --speed 2000",
        f"rate {part} --teeth 25 50 --power 1 --speed 2000",
    ):
        assert run(line).status == 1
    assert not list(Path().glob("output/*.dxf"))
    assert not mesh(load(PROFILES / "silent-optimised.toml", mate_teeth=50), positions=12).sprocket.ok
    for teeth in ((25, 50), (50, 25)):
        rating = rate("silent-6.35", teeth, **PLATE, **DUTY)
        assert (rating.status, mate_check(rating).status) == ("fail", "fail")


@pytest.mark.parametrize("chain", ["silent-6.35", "08-020A", "PZ-1-12.7-26-22.5", "SC408"])
def test_stock_chains_and_the_default_plate_run_on_any_mate(chain):
    for teeth in (17, 300):
        assert mate_check(make(chain, 25, mate_teeth=teeth)).status == "pass"


def test_a_mate_without_a_duty_changes_no_geometry_and_gives_no_rating():
    alone, mated = make("silent-6.35", 25), make("silent-6.35", 25, mate_teeth=50)
    assert mated.rating is None and mated.polygon.equals_exact(alone.polygon, 0)
    with pytest.raises(InputError):
        make("08B", 25, mate_teeth=50)


@pytest.mark.parametrize(
    ("fields", "field"),
    [
        ({"mate_teeth": 9}, "mate_teeth"),
        ({"centre": 200}, "mate_teeth"),
        ({"mate_teeth": 50, "centre": 40}, "centre"),
    ],
)
def test_a_pair_that_cannot_be_made_is_refused(fields, field):
    with pytest.raises(InputError) as refusal:
        optimise(make("silent-6.35", 25), **fields)
    assert refusal.value.field == field


def test_a_plate_that_stops_seating_with_wear_warns():
    plate = {"inner_angle": 35.94, "inner_distance": 5.2428, "inner_radius": 15.66}
    small, large = (mesh(make("SC408", teeth, **plate), positions=12)._study for teeth in (21, 38))
    assert [[check.status for check in seating_checks(study)] for study in (small, large)] == [[], ["warn"]]


def test_the_search_allows_for_a_tip_that_is_turned_under_size():
    """These teeth pass as drawn, but the chain rides off them at the lower limit of the tip."""
    plate = {"inner_angle": 38.12, "inner_distance": 3.6223, "inner_radius": 20.2}
    fragile = make("silent-8", 23, reduction=0.2704, pressure_angle=30, **plate)
    assert fragile.ok and not make(**fragile.spec, tip_diameter=54.44).ok
    sound = drive(PROFILES / "drives/silent-pair.toml").wheels["driver"]
    found = [sprocket._part.toothing for sprocket in (sound, fragile)]
    assert [seats_with_error(toothing, "free") for toothing in found] == [True, False]


def test_a_chain_with_reshaped_plates_is_not_ordered_as_a_stock_one():
    stock, special = (
        rate("silent-6.35", (25, 30), **DUTY, **plate).sheet()["order"] for plate in ({}, PLATE)
    )
    assert "special" in special and "special" not in stock


def test_found_lengths_keep_their_unit_in_a_file_for_inches(tmp_path):
    given = make(
        "silent-6.35", 25, units="in", **{**PLATE, "inner_distance": "2.8275mm", "inner_radius": "16.52mm"}
    )
    best = optimise(given, mate_teeth=25, inner_flank="fixed", positions=12)
    written = drive(best.write(tmp_path)["drive.toml"])
    assert not [check for check in written.checks if check.id.startswith("bare_")]
