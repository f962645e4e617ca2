"""What cannot be meant is refused under its field, and what is meant reaches tables, drives and the page."""

import json

import pytest

import sprocketgen
from sprocketgen import InputError, make
from sprocketgen.mounts import registry
from sprocketgen.mounts.declaration import BoreMount
from sprocketgen.web.answers import preview
from tests.support import serration

BOLTS = {"bolt_pattern": "4x80x6"}
MOUNTS = [
    {"bush": "1610", "bush_holes": "85 275 180"},
    {"bush": "SDS"},
    {"spline": "N25x1.25x18"},
    {"bearing": "6203"},
    {"bore_outline": serration(6, 9, 11)},
    {"stock": "yes", "hub_groove": "yes"},
    {
        "bore": "30",
        "bolt_pattern": "4x50x6@40/140/220/320",
        "countersink": "10",
        "split": "yes",
        "spokes": "4",
    },
]


@pytest.mark.parametrize(
    ("field", "fields"),
    [
        ("bush", {"bush": 2017}),
        ("bush", {"bush": "auto"}),
        ("bore", {"bush": "auto", "bore": 200}),
        ("keyway", {"bush": 1610, "bore": 25, "keyway": True}),
        ("set_screws", {"bush": 1610, "set_screws": 1}),
        ("bush_holes", {"bush_holes": "0 90 180"}),
        ("bush_holes", {"bush": 1610, "bush_holes": "0 90 180 270"}),
        ("bush_holes", {"bush": 1610, "bush_holes": "0 5 180"}),
        ("bush_hole_depth", {"bush": 1610, "bush_hole_depth": 10}),
        ("spline", {"bush": 1610, "spline": "6x23x26"}),
        *(
            ("spline", {"spline": text})
            for text in ("6x23x27", "6x26x23x6", "6x23x26x12", "N25x1.25x25", "N25", "x")
        ),
        ("spline", {"spline": "N25x1.25x18x9G"}),
        ("bore", {"spline": "6x23x26", "bore": 23}),
        *(("bearing", {"bearing": text}) for text in ("6299", "62031", "40x17x12", "axbxc")),
        ("bore", {"bearing": 6203, "bore": 40}),
        ("bearing_fit", {"bearing_fit": "M7"}),
        ("bearing_shoulder", {"bearing": 6203, "bearing_shoulder": 20}),
        ("hub_length", {"bearing": 6203, "bearing_shoulder": 35, "hub": "A"}),
        ("bore_flat", {"bore": 15, "bore_shape": "double-D"}),
        ("bore_flat", {"bore": 15, "bore_shape": "double-D", "bore_flat": 15}),
        ("bore_loop", {"bore_outline": serration(6, 9, 11), "bore_loop": 2}),
        ("bore_centre", {"bore_outline": serration(6, 9, 11), "bore_centre": "30 0"}),
        ("bore", {"bore_outline": serration(6, 9, 11), "bore": 20}),
        ("bore_outline", {"bore_outline": serration(501, 9, 11)}),
        *(("bolt_pattern", {"bolt_pattern": text}) for text in ("4x97", "vespa", "4x80x6@0/90", "0x80x6")),
        ("bolt_diameter", BOLTS | {"bolt_diameter": 8}),
        ("bolt_circle", BOLTS | {"bolt_circle": 8}),
        ("bolt_angles", BOLTS | {"bolt_angles": "0 90"}),
        ("bolt_angles", {"bolts": 4, "bolt_circle": 80, "bolt_diameter": 6, "bolt_angles": "10"}),
        ("counterbore", {"counterbore": 10}),
        ("counterbore", BOLTS | {"counterbore": 6, "counterbore_depth": 1}),
        ("counterbore_depth", BOLTS | {"counterbore": 10}),
        ("countersink", BOLTS | {"counterbore": 10, "countersink": 10}),
        ("head_side", BOLTS | {"head_side": "back"}),
        ("spokes", {"spokes": 2}),
        ("spokes", {"spokes": 5, "bore": 100}),
        ("spokes", {"spokes": 5, "bore": 20, "split": True}),
        ("lightening", {"spokes": 5, "lightening": 5}),
        ("spoke_width", {"spoke_width": 10}),
        ("split", {"split": True}),
        ("split", {"split": True, "bore": 20, "hub": "B"}),
        ("split_gap", {"split": True, "bore": 20, "split_gap": 5}),
        ("hub_groove", {"hub_groove": True}),
        ("hub_length", {"hub_groove": True, "hub_diameter": 50, "hub_length": 9}),
        ("hub_groove_diameter", {"hub_groove_diameter": 60, "hub_diameter": 50}),
        ("stock", {"stock": True, "bush": "SH"}),
        ("stock", {"stock": True, "bush": 1008}),
        ("stock", {"stock": True, "strands": 4}),
    ],
)
def test_contradictions_name_their_field(field, fields):
    with pytest.raises(InputError) as error:
        make("08B", 38, **fields)
    assert error.value.field == field


BORES = [mount for mount in registry.MOUNTS if isinstance(mount, BoreMount)]
# For every field that some bore reads, a valid value that is not its default.
BORE_VALUES = {
    "bore": 20,
    "bore_shape": "hex",
    "bore_flat": 15,
    "bore_fit": "H8",
    "keyway": "din",
    "keyway_width": 6,
    "keyway_depth": 3,
    "bush": "1610",
    "bush_side": "back",
    "bush_holes": "85 275 180",
    "bush_hole_depth": 10,
    "spline": "6x23x26",
    "spline_play": 0.05,
    "bearing": "6203",
    "bearings": 2,
    "bearing_fit": "M7",
    "bearing_shoulder": 35,
    "bearing_corner": 0.6,
    "circlips": 2,
    "bore_outline": serration(6, 9, 11),
    "bore_loop": 1,
    "bore_centre": "0 0",
}


@pytest.mark.slow
@pytest.mark.parametrize("bore", BORES, ids=lambda bore: bore.name)
def test_a_bore_refuses_every_field_that_only_other_bores_read(bore):
    # The round bore's last tile has a keyway. Its size alone would be a valid shaft for a bush.
    fields = {**bore.tiles[-1].sample, "teeth": 38}
    assert make("08B", **fields)._part.bore
    foreign = {name for other in BORES for name in other.reads} - set(bore.reads)
    assert foreign
    for name in sorted(foreign):
        with pytest.raises(InputError, match=r"leave (it |one )?out|use `bearing_fit`") as error:
            make("08B", **fields | {name: BORE_VALUES[name]})
        # A field that asks for a bore of its own may put the blame on one of the first bore's.
        assert error.value.field in ({name, *fields} if name in registry.BORE_FIELDS else {name})


@pytest.mark.slow
@pytest.mark.parametrize("fields", MOUNTS, ids=lambda fields: next(iter(fields)))
def test_a_mount_is_stored_whole_and_shows_in_the_page(fields):
    wheel = make("08B", 38, **fields)
    assert make(**json.loads(json.dumps(wheel.sheet()))["spec"]).dimensions == wheel.dimensions
    layers = preview({"chain": "08B", "teeth": "38", **fields})["picture"]["layers"]
    assert layers["holes"] and layers["metal"].count("Z") == 1 + ("split" in fields)


@pytest.mark.slow
def test_a_table_of_mounts_gives_each_its_own_files(tmp_path):
    rows = ["08B,19,1210,,", "08B,19,1108,,", "08B,19,,6x23x26,", "08B,19,,,4x40x5 4x56x4@0"]
    (tmp_path / "parts.csv").write_text("\n".join(["chain,teeth,bush,spline,bolt pattern", *rows]))
    names = [
        part.name.removeprefix("08B-1_z19_")
        for part in sprocketgen.batch(tmp_path / "parts.csv", tmp_path, formats="dxf")
    ]
    assert names == ["TL1210", "TL1108", "6x23x26", "4x40x5_4x56x4"]


@pytest.mark.slow
def test_a_drive_takes_a_bush_an_idlers_bearing_and_a_split_wheel(tmp_path):
    wheels = [
        {"name": "motor", "teeth": 17, "x": 0, "y": 0, "bush": 1008},
        {"name": "idler", "role": "idler", "teeth": 15, "x": 90, "y": 60, "move": "y", "bearing": 608},
        {"name": "axle", "teeth": 24, "x": 180, "y": 0, "bore": 25, "split": True, "bolt_pattern": "4x50x7"},
    ]
    laid_out = sprocketgen.drive(chain="08B", wheel=wheels)
    assert laid_out.ok
    solids = [child.obj.Solids() for child in laid_out.assembly.children[:3]]
    assert [len(pieces) for pieces in solids] == [1, 1, 2]


def test_a_bearing_names_its_own_field_for_the_fit():
    with pytest.raises(InputError, match=r"^bore_fit: .* a bearing; use `bearing_fit`"):
        make("08B", 25, bearing="6204", bore_fit="H8")


@pytest.mark.parametrize(
    ("field", "typed", "symbol", "inches"),
    [("bolt_pattern", "4x3in", "pcd_bolt", 3), ("bearing", "0.5x1.125x0.3125", "bore", 1.125)],
)
def test_the_spelling_that_an_inch_user_is_offered_works(field, typed, symbol, inches):
    with pytest.raises(InputError) as refusal:
        make("40", 45, units="in", **{field: typed})
    offered = refusal.value.problem.partition("write ")[2]
    assert offered.count("in") == offered.count("x") + (field == "bearing")
    assert make("40", 45, **{field: offered}).dimensions[symbol].value == pytest.approx(25.4 * inches)
