"""Holds the fields that messages mention to the fields that exist."""

import ast

from sprocketgen.cli import build_parser
from sprocketgen.core.field_names import _LABELS
from sprocketgen.core.messages import FIELD_MARK
from sprocketgen.drives.spec import WheelFields
from tests.support import ROOT

FLAGS = {flag for command in build_parser().commands.values() for flag in command.flags}
FIELDS = {flag.lstrip("-").replace("-", "_") for flag in FLAGS} | set(WheelFields.model_fields)
# A check's texts are templates too.
TEMPLATE_KEYWORDS = ("subject", "fault", "overlap", "unmeasured")


def marks():
    """Yields the place and the name of each marked field, and whether its string is a template."""
    for path in sorted((ROOT / "sprocketgen").rglob("*.py")):
        nodes = list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        templates = []
        for call in (node for node in nodes if isinstance(node, ast.Call)):
            given = [keyword.value for keyword in call.keywords if keyword.arg in TEMPLATE_KEYWORDS]
            templates += call.args[:1] if getattr(call.func, "id", "") == "Message" else given
        # A long template is first assigned to a name.
        names = {template.id for template in templates if isinstance(template, ast.Name)}
        assignments = (node for node in nodes if isinstance(node, ast.Assign))
        templates += [node.value for node in assignments if getattr(node.targets[0], "id", "") in names]
        templates = {node for template in templates for node in ast.walk(template)}
        for node in nodes:
            if isinstance(node, ast.Constant) and isinstance(node.value, str) and node not in docstrings:
                for name, _ in FIELD_MARK.findall(node.value):
                    yield f"{path.relative_to(ROOT)}:{node.lineno}", name, node in templates


def test_every_marked_field_exists_and_stands_in_a_template():
    found = list(marks())
    assert found
    assert [(place, name) for place, name, is_template in found if is_template and name not in FIELDS] == []
    assert [(place, name) for place, name, is_template in found if name in FIELDS and not is_template] == []


def test_every_label_belongs_to_a_field():
    assert set(_LABELS) <= FIELDS
