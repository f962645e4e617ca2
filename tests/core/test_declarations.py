"""Each check is declared once, with all its words."""

import ast
from collections import Counter

import pytest

from sprocketgen.core import fault_text, subject_text
from tests.support import ROOT
from tools import check_list

DECLARED = [criterion for _, criterion, _ in check_list.declarations()]


def test_no_id_is_declared_twice():
    assert [name for name, count in Counter(check.id for check in DECLARED).items() if count > 1] == []


def test_every_criterion_is_a_documented_constant():
    made = [
        call
        for path in (ROOT / "sprocketgen").rglob("*.py")
        if path != ROOT / "sprocketgen" / "core" / "checks.py"
        for call in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") == "Criterion"
    ]
    assert {ast.literal_eval(call.args[0]) for call in made} <= {check.id for check in DECLARED}
    assert len(made) <= len(DECLARED)


@pytest.mark.parametrize("declared", DECLARED, ids=lambda criterion: criterion.id)
def test_no_result_leaves_a_hole_in_the_words(declared):
    assert declared.name
    criterion = declared.variant(name="a {name}", wheel="{left}", other="the hub")
    results = [
        criterion.at_least(-1, 2, "", ""),
        criterion.at_least(1, 2, "", "", otherwise="warn"),
        criterion.at_most(3, 2, "", ""),
        criterion.result("fail", ""),
        criterion.not_checked(""),
    ]
    for text in (*map(fault_text, results), subject_text(results[0])):
        assert text.count("{left}") == 1 and "{" not in text.replace("{left}", "").replace("a {name}", "")
        assert "-1" not in text or not declared.overlap
