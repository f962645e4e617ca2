"""The generated files are up to date, and the reference pages leave nothing out."""

import ast
import inspect
import pydoc
import re

import pytest

import sprocketgen
from sprocketgen.cli import build_parser
from sprocketgen.core.inputs.model import Model
from tests.support import ROOT
from tools import field_page, json_page, symbol_page
from tools.generate import GENERATORS

# These tests share the sample designs, which are built once in a process.
pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("generated")]


@pytest.mark.parametrize("name", GENERATORS)
def test_a_generated_file_is_up_to_date(name):
    assert (ROOT / name).read_text(encoding="utf-8") == GENERATORS[name](), "run `make generated`"


def listed_flags(command):
    cells = [row[0] for (_, rows), takers in field_page.groups().items() if command in takers for row in rows]
    return {flag for cell in cells for flag in re.findall(r"--[a-z-]+", cell)}


def field_names(model=Model):
    subclasses = [other for other in model.__subclasses__() if other.__module__.startswith("sprocketgen.")]
    return set(model.model_fields).union(*map(field_names, subclasses))


@pytest.mark.parametrize("command", build_parser().commands)
def test_the_fields_of_a_command_are_those_that_it_takes(command):
    taken = set(build_parser().commands[command].flags)
    fields = {f"--{name.replace('_', '-')}" for name in field_names()}
    # `select --overwrite` is an option of its own, and not the field of a batch.
    own = {"--overwrite"} if command == "select" else set()
    assert listed_flags(command) == taken & fields - own


def test_every_json_key_is_described_and_every_description_has_its_key():
    described = {(name, key) for name, record in json_page.RECORDS.items() for key in record["keys"]}
    assert set(json_page.found_types()) == described, "edit tools/json_keys.toml, or add a sample sheet"


def symbol_positions(nodes, are_methods=False):
    """Return where the symbol stands in the calls of each function that takes one among other arguments."""
    positions = {}
    for node in nodes:
        names = [argument.arg for argument in node.args.args] if isinstance(node, ast.FunctionDef) else []
        if "symbol" in names and ("self" in names) == are_methods:
            positions[node.name] = names.index("symbol") - are_methods
    return positions


def symbol_arguments():
    """Yield each expression that the calculating packages pass as the symbol of a dimension."""
    packages = ("teeth", "mounts", "parts", "rating", "drives")
    paths = [path for package in packages for path in (ROOT / "sprocketgen" / package).rglob("*.py")]
    modules = [ast.parse(path.read_text(encoding="utf-8")) for path in paths]
    methods = symbol_positions((node for module in modules for node in ast.walk(module)), are_methods=True)
    shared = {"Dimension": 0} | symbol_positions(node for module in modules for node in module.body)
    for module in modules:
        functions = shared | symbol_positions(ast.walk(module))
        for call in (node for node in ast.walk(module) if isinstance(node, ast.Call)):
            keywords = {keyword.arg: keyword.value for keyword in call.keywords}
            name = getattr(call.func, "id", "")
            position = functions.get(name) if name else methods.get(getattr(call.func, "attr", ""))
            # An unlisted step is only in the calculation report, which explains its own symbols.
            if getattr(keywords.get("is_listed"), "value", True) is False:
                continue
            if position is not None and len(call.args) > max(1, position):
                yield call.args[position]
            elif name in ("Dimension", "replace") and "symbol" in keywords:
                yield keywords["symbol"]


def symbol_patterns():
    """Return a pattern for each symbol that is written out in the source, wholly or in part."""
    patterns = set()
    for argument in symbol_arguments():
        for node in (argument.body, argument.orelse) if isinstance(argument, ast.IfExp) else (argument,):
            if isinstance(node, ast.Constant | ast.JoinedStr):
                pieces = getattr(node, "values", [node])
                patterns.add(
                    "".join(item.value if isinstance(item, ast.Constant) else ".*" for item in pieces)
                )
    return patterns


def test_every_symbol_in_the_source_is_listed():
    listed = {row[0] for rows in symbol_page.sections().values() for row in rows}
    # The first two are only on a drive's drawing, in words. The last gets the number of rows, as in b_f2.
    patterns = symbol_patterns() - {"width", "face", "b_f"}
    assert {"d_a", "L_h", "polygon_reduction", "wrap_.*"} <= patterns
    missing = [pattern for pattern in patterns if not any(re.fullmatch(pattern, symbol) for symbol in listed)]
    assert sorted(missing) == [], "add a design that has these symbols to tools/samples.py"


def test_help_shows_a_short_signature_and_inspect_has_every_keyword():
    shown = pydoc.render_doc(sprocketgen.make, renderer=pydoc.plaintext)
    assert "**fields" in shown and "bolt_circle" not in shown
    signature = inspect.signature(sprocketgen.make)
    assert signature.bind("08B", 19, bolt_circle=60).arguments["bolt_circle"] == 60
