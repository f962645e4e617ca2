"""What editors, notebooks and CadQuery get."""

import base64
import dataclasses
import inspect
import re
import typing
from collections.abc import Mapping
from functools import cached_property
from xml.etree import ElementTree

import pytest

import sprocketgen
from sprocketgen.core import Message, mm
from sprocketgen.core.plain_texts import with_plain_texts
from sprocketgen.drives.spec import DriveSpec
from sprocketgen.parts.spec import PartSpec, RateSpec
from sprocketgen.rating.spec import SelectSpec
from tests.support import read_step


@pytest.mark.parametrize(
    ("name", "model"), [("make", PartSpec), ("rate", RateSpec), ("select", SelectSpec), ("drive", DriveSpec)]
)
def test_a_type_checker_and_a_notebook_see_every_field(name, model):
    function = getattr(sprocketgen, name)
    (keywords,) = typing.get_args(typing.get_type_hints(function)["fields"])
    assert set(model.model_fields) <= {*keywords.__optional_keys__, *typing.get_type_hints(function)}
    assert set(model.model_fields) <= set(inspect.signature(function).parameters)


def documented_names(docstring, section):
    """Return the names that a Google-style section of a docstring describes."""
    body = re.search(rf"^{section}:\n((?: {{4}}.*\n?)+)", inspect.cleandoc(docstring), re.MULTILINE)
    return set(re.findall(r"^ {4}\**(\w+):", body[1], re.MULTILINE)) if body else set()


def public_members():
    for name in sprocketgen.__all__:
        thing = getattr(sprocketgen, name)
        yield pytest.param(thing, id=name)
        for member_name, member in vars(thing).items() if inspect.isclass(thing) else ():
            is_code = inspect.isfunction(member) or isinstance(member, property | cached_property)
            if is_code and not member_name.startswith("_"):
                yield pytest.param(member, id=f"{name}.{member_name}")


@pytest.mark.parametrize("member", list(public_members()))
def test_the_public_api_is_documented(member):
    # A dataclass without a docstring is given its signature as one.
    assert member.__doc__ and not re.match(r"\w+\(", member.__doc__)
    if inspect.isfunction(member):
        # Its signature also lists every keyword of **fields, and api/keywords.py describes those.
        code = inspect.getargs(member.__code__)
        parameters = {*code.args, code.varargs, code.varkw} - {"self", None}
        assert documented_names(member.__doc__, "Args") == parameters
        assert not parameters or "\nReturns:\n" in inspect.cleandoc(member.__doc__)
    elif dataclasses.is_dataclass(member):
        fields = {field.name for field in dataclasses.fields(member) if not field.name.startswith("_")}
        assert documented_names(member.__doc__, "Attributes") == fields


def texts_in(value):
    """Yield every string that can be reached from a result through the public API."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, Mapping):
        yield from texts_in([*value, *value.values()])
    elif isinstance(value, list | tuple):
        for item in value:
            yield from texts_in(item)
    elif type(value).__name__ in sprocketgen.__all__:
        names = [name for name in dir(value) if name[0] != "_" and name not in ("solid", "assembly")]
        yield from texts_in([getattr(value, name) for name in names])
        if hasattr(value, "sheet"):
            yield from texts_in(value.sheet())


DUTY = {"power": 2, "speed": 500}
RESULTS = {
    "make": lambda **units: sprocketgen.make("08B", 19, bore="62mm", mate_teeth=40, **DUTY, **units),
    "rate": lambda **units: sprocketgen.rate("08B", (19, 57), **DUTY, **units).compare(),
    "select": lambda **units: sprocketgen.select(ratio=3, top=1, **DUTY, **units),
    "select nothing": lambda **units: sprocketgen.select(power=900, speed=6000, ratio=3, **units),
    "drive": lambda **units: sprocketgen.drive(chain="08B", teeth=(19, 57), **DUTY, **units),
    "mesh": lambda **units: sprocketgen.mesh(sprocketgen.make("silent-6.35", 25, **units), positions=12),
    "identify": lambda **units: sprocketgen.identify(teeth=19, root_diameter=68.6, tooth_width=21, **units),
    "batch": lambda **units: sprocketgen.batch(
        [{"bore": "64mm"}, {"bore": "72mm"}],
        defaults={"chain": "08B", "teeth": 19, **units},
        dry_run=True,
        jobs=1,
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("name", RESULTS)
def test_texts_are_plain_strings(name):
    assert {type(text) for text in texts_in(RESULTS[name](units="in"))} == {str}


def test_texts_follow_the_units_and_numbers_stay_metric():
    def wall_check(units):
        sprocket = sprocketgen.make("08B", 19, bore="64mm", units=units)
        assert sprocket.dimensions["bore"].value == 64
        return next(check for check in sprocket.checks if check.id == "bore_wall.root")

    metric, inch = wall_check("mm"), wall_check("in")
    assert (inch.measured, inch.limit, inch.unit) == (metric.measured, metric.limit, "mm")
    assert re.search(r'`bore = "[\d.]+in"`', inch.remedy) and "`bore = 62`" in metric.remedy


def test_messages_are_rendered_wherever_they_are_nested():
    text = Message("about {}", mm(25.4))
    check = sprocketgen.Check("wall", "warn", 25.4, detail=text, remedy=text)
    result = {"notes": (text,), "checks": [check], "d": sprocketgen.Dimension("d", "d", 25.4, source=text)}
    assert with_plain_texts(result, "in") == {
        "notes": ("about 1 in",),
        "checks": [sprocketgen.Check("wall", "warn", 25.4, detail="about 1 in", remedy="about 1 in")],
        "d": sprocketgen.Dimension("d", "d", 25.4, source="about 1 in"),
    }


def test_a_sprocket_shows_itself_in_a_notebook():
    html = sprocketgen.make("08B", 19, bore=72, name="<b>x")._repr_html_()
    picture = ElementTree.fromstring(base64.b64decode(re.search(r'base64,([^"]+)', html)[1]))
    assert picture.tag.endswith("svg")
    assert all(text in html for text in ("&lt;b&gt;x", "77.159 mm", "Failed: ", "`bore = 62`"))


@pytest.mark.slow
@pytest.mark.parametrize("chain", ["08B", "08B-2"])
def test_a_drives_assembly_is_its_step_file(tmp_path, chain):
    laid_out = sprocketgen.drive(chain=chain, teeth=(11, 13), links=26, incline=20)
    assembly, written = laid_out.assembly, read_step(laid_out.write(tmp_path, "step", force=True)[0])
    assert [child.name for child in assembly.children] == ["driver", "driven", "chain"]
    assert len(assembly.children[2].children) == 26

    def lowest_corners(shape):
        corners = ([vertex.toTuple() for vertex in solid.Vertices()] for solid in shape.Solids())
        return sorted(tuple(round(min(axis), 3) for axis in zip(*points, strict=True)) for points in corners)

    assert lowest_corners(assembly.toCompound()) == lowest_corners(written)
