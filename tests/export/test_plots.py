"""The plots of a silent chain are in the user's units."""

import re

import pytest

from sprocketgen import make, mesh, rate
from sprocketgen.export.plots.meshing import mesh_figure
from sprocketgen.export.plots.stress import stress_figure

PSI = 145.038


def test_the_mesh_plot_is_in_the_users_units():
    study = mesh(make("silent-6.35", 21))._study
    metric, inch = (mesh_figure(study, "a", units).axes[0] for units in ("mm", "in"))
    for axes, units in ((metric, "mm"), (inch, "in")):
        assert f"({units})" in axes.get_xlabel() and f"({units})" in axes.get_ylabel()
        assert set(re.findall(r"\d (mm|in)\b", axes.get_title())) == {units}
    for in_mm, in_inches in zip(metric.lines, inch.lines, strict=True):
        assert in_inches.get_xydata() * 25.4 == pytest.approx(in_mm.get_xydata(), abs=1e-9)
    assert [limit * 25.4 for limit in inch.axis()] == pytest.approx(metric.axis())


@pytest.mark.slow
def test_the_stress_plot_is_in_the_users_units(tmp_path):
    rating = rate("silent-6.35", (21, 42), power=1, speed=1500, fem=True, units="in")
    stress = rating._assessment.stress
    metric, inch = (stress_figure(stress, units).axes[0] for units in ("mm", "in"))
    peak = int(re.search(r"(\d+) psi", inch.get_title())[1])
    assert peak == pytest.approx(next(iter(stress.cases.values())).max() * PSI, abs=1)
    assert inch.dataLim.width * 25.4 == pytest.approx(metric.dataLim.width)
    written = rating.plot(tmp_path / "stress.svg").read_text(encoding="utf-8")
    assert "(psi)" in written and "MPa" not in written
