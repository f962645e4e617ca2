import json
import math
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from scipy.optimize import minimize
from shapely import affinity

from sprocketgen import InputError, load, make, mesh, optimise
from sprocketgen.teeth.meshing.simulation import simulate
from tests.pdf_support import clashes
from tests.support import PROFILES, dxf_polygon

pytestmark = pytest.mark.slow

OPTIMISED = PROFILES / "silent-optimised.toml"
STRAIGHT_FLANK = {"inner_angle": 36.1, "inner_distance": 2.782}


@pytest.mark.parametrize("span", ["free", "level"])
@pytest.mark.parametrize("standard", ["gost", "ansi", "involute"])
def test_flush_plates_give_the_plain_polygon(standard, span):
    found = mesh(make("silent-6.35", 25, standard=standard), span=span).values
    assert found["polygon_reduction"].value == 0
    assert found["rise"].value == pytest.approx(0.200, abs=0.0005)
    assert found["speed_swing"].value == pytest.approx(0.79, abs=0.01)


def test_a_level_span_meets_a_separate_trial_with_shapely():
    assert mesh(make("silent-6.35", 25, **STRAIGHT_FLANK), span="level").reduction == pytest.approx(
        66, abs=1.5
    )


def test_it_converges_as_the_step_is_halved():
    toothing = load(OPTIMISED)._part.toothing
    *coarse, finest = (simulate(toothing, positions).reduction for positions in (30, 60, 120, 240, 480, 1920))
    errors = [value - finest for value in coarse]
    assert errors == sorted(errors, reverse=True)
    assert 0 <= errors[-2] < 0.3 < errors[0] + 0.3


@pytest.mark.parametrize("wheel", [load(OPTIMISED), make("silent-6.35", 25, **STRAIGHT_FLANK)], ids=repr)
def test_height_and_travel_obey_virtual_work(wheel):
    """Torque is pull × height, and also pull × travel per radian. The solver uses neither."""
    run = simulate(wheel._part.toothing, 400)
    assert (run.heights[1:] + run.heights[:-1]) / 2 == pytest.approx(run.speeds, abs=0.001)


class BruteForce:
    """Polygons, bisection on collisions and a simplex search: nothing of the package's solver."""

    def __init__(self, wheel):
        self.t, self.radius, self.step = 6.35, wheel.pitch_diameter / 2, math.tau / 25
        self.teeth = wheel.outline.polygon(2e-5)
        self.plate = wheel._part.toothing.inputs.plate.contour.polygon(2e-5)
        self.plate = self.plate.intersection(shapely.box(-9, -9, 9, -0.5))
        shapely.prepare(self.teeth)
        seat = 1j * self.radius * np.exp(-0.5j * self.step)
        self.lag = self.bisect(lambda lag: self.hits(seat, self.step * 0, lag), 0, 0.01)

    @staticmethod
    def bisect(collides, free, blocked):
        for _ in range(22):
            middle = (free + blocked) / 2
            free, blocked = (free, middle) if collides(middle) else (middle, blocked)
        return free

    def hits(self, lead, slope, turn, leading_toe=False):
        along = np.exp(1j * (turn - slope))
        middle = lead * np.exp(1j * turn) - along * self.t / 2
        plate = self.plate.intersection(shapely.box(0, -9, 9, 9)) if leading_toe else self.plate
        return self.teeth.intersects(
            affinity.affine_transform(
                plate, (along.real, -along.imag, along.imag, along.real, middle.real, middle.imag)
            )
        )

    def height(self, angle):
        """With a pin seated `angle` past the top, and the three links behind it free."""
        seat, turn = 1j * self.radius * np.exp(-1j * angle), angle - self.step / 2 + self.lag

        def slopes(second, third):
            def collides(first):
                pin = seat - self.t * np.exp(-1j * first)
                following = pin - self.t * np.exp(-1j * second)
                if min(abs(pin), abs(following)) < self.radius:
                    return True
                return self.hits(pin, second, turn, True) or self.hits(following, third, turn, True)

            return np.array([self.bisect(collides, 0.4, -1e-6), second, third])

        start = {"initial_simplex": [(0.0, 0.0), (-0.03, 0.0), (0.0, -0.02)], "xatol": 1e-4, "fatol": 1e-8}
        best = minimize(lambda x: (1 - np.cos(slopes(*x))).sum(), (0, 0), method="Nelder-Mead", options=start)
        return seat.imag + self.t * np.sin(slopes(*best.x)).sum()


@pytest.mark.parametrize("wheel", [load(OPTIMISED), make("silent-6.35", 25, **STRAIGHT_FLANK)], ids=repr)
def test_it_agrees_with_brute_force_collisions(wheel):
    brute, run = BruteForce(wheel), simulate(wheel._part.toothing, 8)
    found = [brute.height(brute.step * (0.5 + index / 8)) for index in (0, 1, 3, 5, 7)]
    assert found == pytest.approx(run.heights[[0, 1, 3, 5, 7]], abs=0.006)


def test_optimising_writes_a_part_that_make_accepts_and_its_plate(run):
    sheet = json.loads(run("mesh silent-6.35 25 --optimise --json").out)
    assert sheet["values"]["polygon_reduction"]["value"] >= 85
    assert min(sheet["values"][f"reduction_{word}"]["value"] for word in ("proud", "shy", "worn")) > 55
    assert "special link plate" in " ".join(sheet["notes"])
    stem = "output/silent-6.35_z25_opt"
    assert not Path(f"{stem}.drive.toml").exists()
    forms = {form.pop("teeth"): form for form in sheet["tooth_counts"]}
    most, most_by_default = max(forms), max(teeth for teeth, form in forms.items() if not form)
    assert list(forms) == list(range(12, most + 1)) and 25 < most_by_default < most < 50
    assert f"12 to {most_by_default} teeth" in Path(f"{stem}.toml").read_text(encoding="utf-8")
    plate_sizes = {name: size for name, size in sheet["spec"].items() if name.startswith("inner_")}
    assert make("silent-6.35", most_by_default, **plate_sizes).ok
    assert not make("silent-6.35", most_by_default + 1, **plate_sizes).ok
    assert make("silent-6.35", most, **plate_sizes, **forms[most]).ok
    assert not load(f"{stem}.toml", mate_teeth=most + 1).ok
    assert run(f"make {stem}.toml --formats dxf").status == 0
    assert mesh(load(f"{stem}.toml"), positions=1000).reduction >= 85
    plate = dxf_polygon(f"{stem}.plate.dxf")
    assert plate.bounds == pytest.approx((-5.556, -4.2, 5.556, 2.381), abs=0.001)
    assert plate.is_valid and len(plate.interiors) == 2
    assert clashes(f"{stem}.plate.pdf") == []


def test_with_the_plate_fixed_only_the_wheel_changes():
    wheel = make(
        "silent-6.35", 25, inner_angle=39.26, inner_distance=2.8465, inner_radius=13.93, reduction=0.33
    )
    best = optimise(wheel, inner_flank="fixed")
    assert best.reduction > mesh(wheel).reduction + 30
    assert {name for name, value in best.sprocket.spec.items() if wheel.spec.get(name) != value} <= {
        "reduction",
        "pressure_angle",
        "name",
    }


def test_the_map_the_plot_and_the_animation(run):
    cells = json.loads(run("mesh silent-6.35 25 --map --json --name '<a&b>$x^$'").out)["map"]
    found = {(cell["reduction"], cell["pressure_angle"]): cell for cell in cells}
    assert (found[0.35, 30]["status"], found[0.5, 15]["status"]) == ("pass", "pass")
    assert (found[0.5, 35]["status"], found[0.5, 35]["gain"]) == ("fail", None)
    assert all(cell["reason"] for cell in cells if cell["status"] != "pass")
    assert all(path.read_bytes().startswith(b"\x89PNG") for path in Path("output").glob("*.png"))
    (animation,) = Path("output").glob("*.mesh.svg")
    moves = [
        node.get("values").split(";") for node in ElementTree.parse(animation).iter() if node.get("values")
    ]
    assert float(moves[0][-1]) - float(moves[0][0]) == pytest.approx(14.4, abs=0.001)


def test_a_roller_chain_is_refused():
    with pytest.raises(InputError, match="silent"):
        mesh(make("08B", 19))
