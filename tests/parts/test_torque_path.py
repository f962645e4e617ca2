"""The torque path from the teeth to the shaft. Each limit is worked by hand, and tried on both sides."""

import json
import math
import random

import pytest

from sprocketgen import InputError, drive, make, rate, select
from sprocketgen.chains.naming.names import find_roller_chain
from sprocketgen.core import overall_status, read_table
from sprocketgen.mounts.bushes.table import bushes
from sprocketgen.mounts.hubs import stock
from sprocketgen.parts.design import Variants
from sprocketgen.parts.spec import PartSpec
from tests.parts.test_sprocket_strength import check, loaded
from tests.support import faults, unremedied


def status(check_id, torque, chain="20B", teeth=25, **fields):
    duty = {"torque": torque, "speed": 20, "mate_teeth": 38}
    return check(unremedied(chain=chain, teeth=teeth, **duty, **fields), check_id).status


def around(check_id, torque, **fields):
    return [status(check_id, torque * share, **fields) for share in (0.99, 1.01)]


KEYED = {"bore": 30, "keyway": True, "hub": "B"}
# The torque in N·m that gives 1 MPa in a shaft of 30 mm.
PER_MPA = math.pi * 30**3 / 16_000


@pytest.mark.parametrize(
    ("fields", "allowed", "yielding"),
    [
        # Mild steel has 190 and 340 MPa, and the strongest ordinary steel yields at 650.
        (KEYED, 0.75 * 0.3 * 190, 0.75 * 650 / math.sqrt(3)),
        ({"bore": 30, "hub": "B", "set_screws": 2}, 0.3 * 190, 650 / math.sqrt(3)),
        (KEYED | {"shaft_material": "C45"}, 0.75 * 0.3 * 305, 0.75 * 305 / math.sqrt(3)),
        (KEYED | {"shaft_material": "1018 CD"}, 0.75 * 0.18 * 440, 0.75 * 370 / math.sqrt(3)),
        ({"bore": 30, "bush": "2517"}, 0.75 * 0.3 * 190, 0.75 * 650 / math.sqrt(3)),
        ({"bore": 30, "bore_shape": "hex"}, 0.3 * 190, 650 / math.sqrt(3)),
    ],
)
def test_the_shaft_in_torsion(fields, allowed, yielding):
    assert around("shaft_torsion", allowed * PER_MPA, **fields) == ["pass", "warn"]
    assert around("shaft_torsion", yielding * PER_MPA, **fields) == ["warn", "fail"]


def test_a_gearmotors_shaft_does_not_fail_and_a_grade_settles_it():
    warning = check(loaded("20B", 25, 85 * PER_MPA, **KEYED), "shaft_torsion")
    assert (warning.status, warning.field) == ("warn", "shaft_material")
    assert status("shaft_torsion", 85 * PER_MPA, **KEYED | warning.fixes[0]) == "pass"


def test_a_bush_without_its_shaft_is_not_checked_unless_the_largest_would_yield():
    assert [status("shaft_torsion", torque, bush="1008") for torque in (50, 2000)] == ["not checked", "fail"]


def test_an_unknown_shaft_material_is_refused():
    with pytest.raises(InputError, match="shaft_material: 'unobtainium'"):
        make("08B", 19, bore=20, shaft_material="unobtainium")


@pytest.mark.parametrize(
    ("fields", "count", "flat"),
    [
        ({"bore_shape": "hex"}, 6, 30 / math.sqrt(3)),
        ({"bore_shape": "square"}, 4, 30),
        ({"bore_shape": "D", "bore_flat": 27}, 1, 18),
        ({"bore_shape": "double-D", "bore_flat": 24}, 2, 18),
    ],
)
def test_the_flats(fields, count, flat):
    fields = fields | {"bore": 30, "hub": "B", "hub_length": 36, "material": "6061-T6"}
    torque = 0.9 * 240 * count * flat**2 * 36 / 12_000
    assert around("flat_pressure", torque, **fields) == ["pass", "warn"]
    assert around("flat_pressure", 1.5 * torque, **fields) == ["warn", "fail"]
    softer = fields | {"material": "C45", "shaft_material": "6061-T6"}
    assert around("flat_pressure", torque, **softer) == ["pass", "warn"]


@pytest.mark.parametrize(
    ("grade", "area", "limits"),
    [
        (None, 36.6, {160: ["pass", "warn"], 480: ["warn", "fail"]}),
        ("8.8", 36.6, {384: ["pass", "fail"]}),
        ("class 10,9", 36.6, {400: ["pass", "fail"]}),
        # 5/16-18 has 0.0524 in².
        ("grade 5", 33.8, {289.6: ["pass", "fail"]}),
    ],
)
def test_the_bolts_in_shear(grade, area, limits):
    fields = {"bore": 60, "bolt_pattern": "4x100x9", "bolt_grade": grade}
    # In N for each N·m: the torque's share of a bolt, and that of the chain's pull.
    force = (2000 / 100 + 2000 / (31.75 / math.sin(math.pi / 25))) / 4
    for limit, expected in limits.items():
        assert around("bolt_shear", limit * area / force, **fields) == expected


def test_the_wall_over_the_keyway():
    """The keyway's bottom is 18.3 from the axis. The teeth are 7.21 wide, and their root is Ø64.54."""
    fields = KEYED | {"chain": "08B", "teeth": 18, "hub_diameter": 42, "hub_length": 30, "material": "C45"}
    area = (32.27 - 18.3) * 7.21 + (21 - 18.3) * (30 - 7.21)
    assert around("keyway_wall", 305 / 1.5 * area * 30 / 2000, **fields) == ["pass", "fail"]


def test_the_hub_in_torsion():
    fields = KEYED | {"hub_diameter": 40, "hub_length": 40, "material": "C45"}
    modulus = math.pi * (40**4 - 30**4) / (16 * 40)
    assert around("hub_torsion", 305 / 1.5 / math.sqrt(3) * modulus / 1000, **fields) == ["pass", "fail"]


@pytest.mark.parametrize(
    ("line", "check_id", "stress"),
    [
        (
            "16B-1 17 --mate-teeth 34 --torque 400 --speed 10 --bore 14 --bush 1610 --material C45",
            "shaft_torsion",
            742,
        ),
        (
            "35 60 --mate-teeth 12 --power 0.05 --speed 20 --peak-torque 200 --life 5 --material 6061-T6 "
            "--bore 0.5in --bore-shape hex",
            "flat_pressure",
            1740,
        ),
        # 477 MPa in the shank of 19.6 mm² is this in the thread of 14.2.
        (
            "16B-1 38 --mate-teeth 19 --torque 800 --speed 10 --material C45 --bore 40 --bolts 3 "
            "--bolt-circle 70 --bolt-diameter 5.5",
            "bolt_shear",
            659,
        ),
    ],
)
def test_what_would_break_says_so(run, line, check_id, stress):
    done = run(f"dims {line} --json")
    sheet = json.loads(done.out)
    (found,) = (check for check in sheet["checks"] if check["id"] == check_id)
    assert (done.status, found["status"], found["measured"]) == (1, "fail", pytest.approx(stress, rel=0.005))
    assert sheet["rating"]["breakage"]["answer"] == "yes"


@pytest.mark.parametrize(
    ("fields", "answer"),
    [
        (KEYED, "no"),
        (KEYED | {"bore": 16, "material": "C45"}, "unknown"),
        ({}, "unknown"),
        ({"bore": 30}, "unknown"),
        ({"bush": "1610"}, "unknown"),
        ({"bore": 30, "bolt_pattern": "6x70x9"}, "unknown"),
        (KEYED | {"material": "oak"}, "unknown"),
    ],
)
def test_the_headline_is_no_only_if_every_link_is_known_to_hold(fields, answer):
    sheet = loaded("10B", 25, 45, **fields).sheet()
    assert sheet["rating"]["breakage"]["answer"] == answer
    assert ("mounting and shaft hold" in sheet["rating"]["summary"][0]) == (answer == "no")
    assert sheet["not_rated"] == sheet["rating"]["not_rated"] != []


def test_a_rating_answers_for_the_chain_alone():
    assert "the chain holds" in rate("10B", (25, 38), torque=45, speed=20).summary[0]
    assert "no power" in make("10B", 25, **KEYED).sheet()["not_rated"][0]


def test_steel_teeth_outlast_aluminium_ones_however_strong():
    names = ("5754", "7075-T6", "S235", "1018 CD", "C45")
    limits = [check(loaded("10B", 38, 45, material=name), "tooth_wear").limit for name in names]
    assert limits == sorted(limits) == pytest.approx([24, 0.8 * 60.6, 60.6, 75.6, 97.8])


@pytest.mark.parametrize(("material", "limit"), [("C45", 0.6 * 163), ("7075-T6", 0.8 * 0.6 * 101)])
def test_the_wear_of_unhardened_teeth(material, limit):
    """On 25 teeth of 20B, with rollers of 19.05 and teeth 18.58 wide. Tsubaki's pressure angle is 22.32°."""
    step = math.radians(360 / 25)
    share = math.sin(step) / math.sin(math.radians(26 - 92 / 25) + step)
    torque = limit * 19.05 * 0.95 * 19.56 / share * 31.75 / math.sin(step / 2) / 2000
    assert around("tooth_wear", torque, material=material, hardness="none") == ["pass", "warn"]


@pytest.mark.slow
def test_a_harder_duty_never_gives_a_better_verdict_or_a_longer_life():
    chance, order = random.Random(21), ["fail", "incomplete", "warn", "pass"]
    lubrications = ["perfect", "poor", "dirty", "none"]
    mounts = [
        {"keyway": True, "hub": "B"},
        {"bore_shape": "hex"},
        {"bolt_pattern": "4x40x5"},
        {"bush": "auto"},
    ]

    def judged(fields):
        design = Variants(PartSpec.parse(fields)).design({})
        return order.index(overall_status(design.checks)), design.assessment.life

    for _ in range(150):
        chain = chance.choice(["08B", "40", "10B-2", "520", "16B", "2040"])
        fields = {
            "chain": chain,
            "teeth": chance.choice([17, 19, 25]),
            "mate_teeth": chance.choice([13, 38, 57]),
        }
        fields |= {"bore": chance.choice([14, 20, 25]), "material": chance.choice(["steel", "C45", "7075"])}
        fields |= {"speed": chance.choice([20, 200, 700, 1500, 3000]), "shock": chance.randint(1, 3)}
        fields |= {"power": fields["speed"] * 10 ** chance.uniform(-3.5, -1.8), **chance.choice(mounts)}
        fields |= {
            "method": chance.choice(["csn", "din", "iwis", "catalogue"]),
            "life": chance.choice([None, 500]),
        }
        oiling = chance.randrange(3)
        fields["lubrication"] = lubrications[oiling]
        verdict, life = judged(fields)
        for change in (
            {"power": fields["power"] * chance.uniform(1.05, 4)},
            {"shock": fields["shock"] + 1},
            {"lubrication": lubrications[oiling + 1]},
        ):
            harder_verdict, harder_life = judged(fields | change)
            assert harder_verdict <= verdict, (fields, change)
            assert harder_life is None or harder_life.hours <= life.hours * (1 + 1e-9), (fields, change)


NEW_CHECKS = ("shaft_torsion", "keyway_wall", "hub_torsion")


def stock_failures(row):
    """At the makers' rating of the chain at 100 rpm, on the largest shaft that the sprocket is sold for."""
    chain, teeth = find_roller_chain(f"{row['chain']}-{row['strands']}").name, int(row["teeth"])
    unit = check(rate(chain, (teeth, teeth), power=1, speed=100, method="catalogue"), "catalogue_power")
    fields = {"chain": chain, "teeth": teeth, "stock_maker": row["maker"], "material": "C45"}
    if row["bush"]:
        fields |= {"bush": row["bush"], "bore": math.floor(bushes()[row["bush"]].shafts[1])}
    else:
        fields |= {
            "bore": math.floor(float(row["largest_bore"] or 0.6 * float(row["hub_diameter"]))),
            "keyway": True,
        }
    duty = {"power": unit.limit / unit.measured, "speed": 100, "mate_teeth": teeth, "method": "catalogue"}
    found = faults(unremedied(**fields, **duty))
    return [name for name in NEW_CHECKS if found.get(name) == "fail"]


@pytest.mark.slow
def test_stock_pinions_hold_at_their_chains_catalogue_rating():
    rows = [
        row
        for row in read_table(stock.__file__, "stock.csv")
        if int(row["teeth"]) <= 30 and row["bush"] != "2017"
    ]
    for row in random.Random(4).sample(rows, 60):
        assert stock_failures(row) == [], row


@pytest.mark.slow
def test_what_select_writes_is_retained_on_its_shafts_or_is_called_a_blank(tmp_path, caplog):
    duty = {"power": 1.5, "speed": 720, "ratio": 3, "driver_shaft": 24}
    whole = drive(select(**duty, driven_shaft=30).write_drive(tmp_path / "a.toml"))
    assert [sprocket.spec["set_screws"] for sprocket in whole.wheels.values()] == [2, 2]
    assert (whole.sheet()["status"], caplog.text) == ("pass", "")
    half = drive(select(**duty).write_drive(tmp_path / "b.toml")).sheet()
    assert half["status"] == "incomplete" and '"driven" is a blank' in half["verdict"]
    assert "driven_shaft" in caplog.text


@pytest.mark.slow
@pytest.mark.parametrize(
    "fields",
    [
        {"bore": 40, "keyway": True, "split": True},
        {"bore": 40, "bush": "2517", "bush_holes": "90 270 0"},
        {"bore": 40, "bore_shape": "hex", "hub_diameter": 48, "hub_length": 30},
    ],
)
def test_the_answer_is_not_no_while_the_mounting_is_open(fields):
    def answer(**mount):
        part = make("16B", 19, torque=60, speed=30, mate_teeth=38, material="C45", **mount)
        return part.sheet()["rating"]["breakage"]["answer"]

    assert (answer(**KEYED), answer(**fields)) == ("no", "unknown")


def test_an_idler_is_not_rated_and_a_shared_bolt_grade_does_no_harm():
    wheels = [{"teeth": 19, **KEYED}, {"teeth": 38, "x": 500, **KEYED}]
    idler = {"teeth": 17, "x": 250, "y": -160, "role": "idler", "bearing": "6203"}
    duty = {"chain": "08B", "power": 0.5, "speed": 500, "defaults": {"bolt_grade": "Gr 5"}}
    plain, idled = (drive(**duty, wheel=layout).sheet() for layout in (wheels, [wheels[0], idler, wheels[1]]))
    assert [sheet["rating"]["breakage"]["answer"] for sheet in (plain, idled)] == ["no", "unknown"]
    assert [any("idler" in item for item in sheet["not_rated"]) for sheet in (plain, idled)] == [False, True]


@pytest.mark.parametrize("fields", [{"set_screws": 2}, {"shaft_material": "S235"}])
def test_bolt_holes_do_not_hide_a_shaft(fields):
    """The shaft has 884 MPa, if the bolts are for something else."""
    mount = {"bore": 12, "hub_diameter": 40, "bolt_pattern": "6x80x11"}
    assert status("shaft_torsion", 300, "16B", 19, **mount, **fields) == "warn"


@pytest.mark.parametrize(("material", "allowed"), [("316", 0.3 * 205), ("S355", 0.18 * 450)])
def test_shaft_steels_have_their_tensile_strengths(material, allowed):
    torque = 0.75 * allowed * PER_MPA
    assert around("shaft_torsion", torque, **KEYED, shaft_material=material) == ["pass", "warn"]


def test_a_lightly_loaded_dry_chain_gets_no_more_than_the_sources_hours():
    duty = {"power": 0.02, "speed": 100}
    dry, oiled = (rate("40", (19, 38), lubrication=kind, **duty) for kind in ("none", "perfect"))
    assert [rating.sheet()["lifetime"]["hours"] for rating in (dry, oiled)] == [15_000, 100_000]
    assert dry.values["L_h"].value == 15_000
    asked = [rate("40", (19, 38), lubrication="none", life=hours, **duty) for hours in (15_000, 16_000)]
    assert [rating.status for rating in asked] == ["pass", "incomplete"]


@pytest.mark.slow
@pytest.mark.parametrize(("power", "shafts"), [(0.37, (38, 40)), (1.5, (28, 30))])
def test_select_leaves_thick_shafts_a_hub_that_can_be_clamped(tmp_path, power, shafts):
    chosen = select(power=power, speed=1400, ratio=2, driver_shaft=shafts[0], driven_shaft=shafts[1])
    for wheel in drive(chosen.write_drive(tmp_path / "a.toml")).wheels.values():
        assert wheel.spec["set_screws"] == 2 and faults(wheel) == {}


def test_select_warns_of_a_hub_that_cannot_have_set_screws():
    chosen = select(power=0.37, speed=1400, ratio=2, driver_shaft=38, teeth=17, max_diameter=150, top=1)
    assert faults(chosen.drives[0]) == {"hub_retained": "warn"}


def test_a_silent_sprockets_teeth_count_in_the_answer():
    def answer(power):
        duty = {"power": power, "speed": 1450, "mate_teeth": 50}
        part = make("DIN8190-06-020A", 25, material="C45", bore=38, keyway=True, hub="B", **duty)
        return faults(part)["safety.S_F"], part.sheet()["rating"]["breakage"]["answer"]

    assert [answer(9), answer(20)] == [("not checked", "unknown"), ("fail", "yes")]


def test_a_life_beyond_those_that_are_stated_does_not_pass():
    duty = {"power": 0.1, "speed": 100, "life": 200_000}
    assert faults(rate("12B", (21, 42), **duty)) == {"asked_life": "not checked"}
    assert select(ratio=2, top=1, **duty).drives[0].status == "incomplete"


@pytest.mark.slow
@pytest.mark.parametrize(
    "duty",
    [
        {"power": 0.05, "speed": 3000, "ratio": 5, "driver_shaft": 6, "driven_shaft": 8},
        {"power": 15, "speed": 1450, "ratio": 3, "driver_shaft": 24, "driven_shaft": 35, "units": "in"},
    ],
)
def test_the_drive_that_select_writes_passes(tmp_path, duty):
    assert faults(drive(select(**duty, top=1).write_drive(tmp_path / "a.toml"))) == {}


def test_select_names_a_shaft_that_has_no_key():
    chosen = select(power=0.02, speed=300, ratio=2, driver_shaft=5)
    assert not chosen.drives and "key for a driving shaft" in chosen.reason
