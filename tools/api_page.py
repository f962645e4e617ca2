"""Generates the reference of the public API from its signatures and docstrings."""

import ast
import inspect
import re
import textwrap

import sprocketgen
from sprocketgen.export.formats.registry import DEFAULT_FORMATS
from tools.markup import code, document, prose, table

INTRODUCTION = """
This page lists every public function and class of the package `sprocketgen`. Later releases keep them
working. [Python](python.md) shows how to use them. The keywords that `**fields` stands for are listed under
[Fields](fields.md).
"""

_SECTION = re.compile(r"^(Args|Attributes|Returns|Raises|Examples?):\n", re.MULTILINE)
_TABLE_HEADERS = {"Args": ["Parameter", "Meaning"], "Raises": ["Raises", "When"]}
_LONGEST_SIGNATURE = 90
# These open their parts of the page, and the rest follow in alphabetical order.
_FIRST = ("make", "Sprocket", "SprocketError")


def _sections(node):
    """Return the sections of a Google-style docstring by title. The text before them has no title."""
    text, *rest = _SECTION.split(ast.get_docstring(node))
    return {"": text} | dict(zip(rest[::2], map(textwrap.dedent, rest[1::2]), strict=True))


def _entries(section):
    """Return the names in a section, each with its text."""
    return [(name, prose(text)) for name, text in re.findall(r"^([*\w]+): (.*(?:\n .*)*)", section, re.M)]


def _docstring(node):
    """Yield the blocks of a docstring, except for its attributes."""
    for title, text in _sections(node).items():
        if title in _TABLE_HEADERS:
            yield table(_TABLE_HEADERS[title], [(code(name), words) for name, words in _entries(text)])
        elif title == "Returns":
            yield f"**Returns:** {prose(text)}"
        elif title.startswith("Example"):
            yield f"```pycon\n{text.strip()}\n```"
        elif not title:
            yield from map(prose, text.split("\n\n"))


def _type(annotation):
    return ast.unparse(annotation).replace("'", "") if annotation else ""


def _signature(node):
    """Return a function's signature as it is declared, but with a plain `**fields`."""
    arguments = node.args
    positional = [*arguments.posonlyargs, *arguments.args]
    defaults = [None] * (len(positional) - len(arguments.defaults)) + arguments.defaults

    def parameter(argument, default):
        declared = f"{argument.arg}: {_type(argument.annotation)}"
        return f"{declared} = {_value(default)}" if default else declared

    words = [parameter(*pair) for pair in zip(positional, defaults, strict=True) if pair[0].arg != "self"]
    if arguments.posonlyargs:
        words.insert(len(arguments.posonlyargs), "/")
    if arguments.kwonlyargs:
        words += ["*", *map(parameter, arguments.kwonlyargs, arguments.kw_defaults)]
    if arguments.kwarg:
        words.append(f"**{arguments.kwarg.arg}")
    inner = ", ".join(words)
    if len(inner + node.name + _type(node.returns)) > _LONGEST_SIGNATURE:
        inner = "\n" + "".join(f"    {word},\n" for word in words)
    # The manual's tests run every block that is marked "python", and this one is not a statement.
    return f"```py\n{node.name}({inner}) -> {_type(node.returns)}\n```"


def _value(default):
    return repr(DEFAULT_FORMATS) if ast.unparse(default) == "DEFAULT_FORMATS" else ast.unparse(default)


def _function(node, heading):
    return [heading, _signature(node), *_docstring(node)]


def _type_cell(annotation):
    """Return a type for a table. GitHub and MkDocs escape a | in code differently, so it is spelt out."""
    return f"`{_type(annotation).replace(' | ', ' or ')}`" if annotation else ""


def _class(node):
    types = {item.target.id: item.annotation for item in node.body if isinstance(item, ast.AnnAssign)}
    for member in node.body:
        if getattr(member, "name", "") == "__init__":
            types |= {argument.arg: argument.annotation for argument in member.args.args}
        elif isinstance(member, ast.Assign) and isinstance(member.value, ast.Constant):
            types[member.targets[0].id] = ast.Name(type(member.value.value).__name__)
    attributes = _entries(_sections(node).get("Attributes", ""))
    rows = [(code(name), _type_cell(types.get(name)), text) for name, text in attributes]
    methods = []
    for member in node.body:
        if not isinstance(member, ast.FunctionDef) or member.name.startswith("_"):
            continue
        if any("property" in ast.unparse(decorator) for decorator in member.decorator_list):
            sections = _sections(member)
            errors = [f"Raises `{name}`: {text}" for name, text in _entries(sections.get("Raises", ""))]
            rows.append(
                (code(member.name), _type_cell(member.returns), " ".join([prose(sections[""]), *errors]))
            )
        else:
            methods += _function(member, f"#### {node.name}.{member.name}()")
    bases = f"A subclass of {code(*map(ast.unparse, node.bases))}." if node.bases else ""
    return [
        f"### class {node.name}",
        *_docstring(node),
        bases,
        table(["Attribute", "Type", "Meaning"], rows),
        *methods,
    ]


def page():
    parts = {"Functions": [], "Results": [], "Errors": []}
    for name in sorted(sprocketgen.__all__, key=lambda name: name not in _FIRST):
        thing = getattr(sprocketgen, name)
        (node,) = ast.parse(inspect.getsource(thing)).body
        if inspect.isclass(thing):
            parts["Errors" if issubclass(thing, Exception) else "Results"] += _class(node)
        else:
            parts["Functions"] += _function(node, f"### {name}()")
    blocks = [block for title, part in parts.items() for block in (f"## {title}", *part)]
    return document("Python API", __name__, INTRODUCTION, *blocks)
