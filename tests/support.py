"""Reads written files back, with as little of the package's own code as can be."""

import json
import math
import os
import random
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import ezdxf
import numpy as np
import pytest
import shapely

from sprocketgen import InputError, make
from sprocketgen.chains.roller import roller_chains

ROOT = Path(__file__).parent.parent
PROFILES = ROOT / "profiles"


def need(is_there, what):
    if not is_there:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")


def read_independently(path, deflection=0.01):
    """A DXF through dxf-parser, or a STEP file through occt-import-js."""
    readers = ROOT / "tests" / "readers"
    need(shutil.which("node") and (readers / "node_modules").exists(), "Node.js with tests/readers")
    done = subprocess.run(
        ["node", readers / "read.js", path, str(deflection)],
        capture_output=True,
        check=True,
        encoding="utf-8",
    )
    return json.loads(done.stdout.splitlines()[-1])


def bulged_points(vertices, steps=60):
    """Points along a closed polyline of (x, y, bulge), from the DXF reference's definition of a bulge."""
    points = []
    for (x0, y0, bulge), (x1, y1, _) in zip(vertices, [*vertices[1:], vertices[0]], strict=True):
        start, end = complex(x0, y0), complex(x1, y1)
        if not bulge:
            points.append(start)
            continue
        sweep = 4 * math.atan(bulge)
        centre = (start + end) / 2 + 1j * (end - start) / 2 / math.tan(sweep / 2)
        count = max(2, round(steps * abs(sweep) * 2))
        points += list(centre + (start - centre) * np.exp(1j * sweep * np.arange(count) / count))
    return [(point.real, point.imag) for point in points]


def dxf_polygon(path):
    """The part that a cut DXF of closed polylines and circles describes."""
    rings = []
    for entity in ezdxf.readfile(path).modelspace():
        if entity.dxftype() == "CIRCLE":
            rings.append(shapely.Point(entity.dxf.center.vec2).buffer(entity.dxf.radius, 256))
        elif entity.dxftype() == "POLYLINE":
            vertices = [(*vertex.dxf.location.vec2, vertex.dxf.bulge) for vertex in entity.vertices]
            rings.append(shapely.Polygon(bulged_points(vertices)))
        else:
            rings.append(shapely.Polygon(bulged_points(list(entity.get_points("xyb")))))
    outline, *holes = sorted(rings, key=lambda ring: -ring.area)
    return shapely.Polygon(outline.exterior, [hole.exterior for hole in holes])


def farthest_apart(first, second):
    """The Hausdorff distance between two boundaries, vertex to edge."""

    def one_way(a, b):
        shapely.prepare(b)
        return shapely.length(shapely.shortest_line(b, shapely.points(shapely.get_coordinates(a)))).max()

    return max(one_way(first, second), one_way(second, first))


def radii(geometry):
    return np.hypot(*shapely.get_coordinates(geometry).T)


def read_step(path):
    import cadquery

    return cadquery.importers.importStep(str(path)).val()


def check_named(result, name):
    return next(check for check in result.checks if check.name == name)


def failed(result):
    return [check.name for check in result.checks if check.status == "fail"]


def values(result):
    return {symbol: dimension.value for symbol, dimension in result.dimensions.items()}


def random_wheel(seed):
    chance = random.Random(seed)
    while True:
        chain, teeth = chance.choice(roller_chains()), chance.choice([6, 7, 8, 9, 11, 14, 17, 23, 30, 41])
        size = chain.pitch * teeth / math.pi
        fields = {
            "standard": chance.choice(["csn", "iso606", "ansi"]),
            "gap": chance.choice(["min", "mean", "mean", "max"]),
            "strands": chance.choice([1, 1, 2, 3, 4]),
            "bore": chance.choice([None, round(size * 0.2, 1), round(size * 0.3)]),
        }
        extras = [{"hub": "B"}, {"hub": "C"}, {"keyway": "din"}, {"set_screws": 2}, {"bore_shape": "hex"}]
        extras += [{"lightening": "auto"}, {"head": "involute"}, {"double_cut": True}, {"units": "in"}]
        for extra in chance.sample(extras, chance.randrange(4)):
            fields |= extra
        try:
            wheel = make(chain.designation, teeth, **fields)
        except InputError:
            continue
        if wheel.ok:
            return wheel


def python(code, **environment):
    return subprocess.run(
        [sys.executable, "-c", code], capture_output=True, text=True, env=os.environ | environment
    )


@contextmanager
def serving():
    """The real command, on a free port of the loopback. Gives its address."""
    command = [sys.executable, "-m", "sprocketgen", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().split()[0]
        finally:
            process.terminate()


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    path = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    need(path, "Chromium")
    flags = ["--disable-background-networking", "--disable-component-update", "--enable-unsafe-swiftshader"]
    with (
        sync_playwright() as playwright,
        playwright.chromium.launch(executable_path=path, args=flags) as browser,
    ):
        yield browser
