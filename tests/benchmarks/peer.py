"""The same 08B wheel, with relief and a 20 bore, built and written to STEP here and by bd_warehouse."""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.benchmarks.measure import COMMAND, Figure, process_time, run_process
from tests.support import ROOT

OURS = """
import sprocketgen
def build(z): sprocketgen.make("08B", z, bore=20).write(".", "step")
"""
THEIRS = """
from bd_warehouse.sprocket import Sprocket
from build123d import export_step
def build(z):
    wheel = Sprocket(num_teeth=z, chain_pitch=12.7, roller_diameter=8.51, thickness=7.21, bore_diameter=20)
    export_step(wheel, "peer.step")
"""
WARM = """
import statistics, timeit
build(9)
print(statistics.median(timeit.repeat(lambda: build({z}), number=1, repeat={repeats})))
"""


def peer_python():
    """Its kernel differs from ours, so it has an environment of its own."""
    folder = Path(os.environ.get("PEER_VENV", ROOT / "build" / "peer"))
    if not folder.exists():
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
        subprocess.run([folder / "bin" / "pip", "install", "--quiet", "bd_warehouse==0.4.0"], check=True)
    return folder / "bin" / "python"


def warm_time(python, code, z, repeats):
    with TemporaryDirectory() as folder:
        script = code + WARM.format(z=z, repeats=repeats)
        return float(subprocess.check_output([python, "-c", script], cwd=folder).split()[-1])


def run():
    peer, warm = peer_python(), {}
    for z, repeats, warm_target, whole_target in ((19, 7, 0.6, 0.9), (114, 3, 0.15, 0.45)):
        warm[z], theirs = warm_time(sys.executable, OURS, z, 7), warm_time(peer, THEIRS, z, repeats)
        yield Figure(f"z {z}, warm", warm[z], "s")
        yield Figure(f"z {z}, warm, bd_warehouse", theirs, "s")
        yield Figure(f"z {z}, warm, ratio", warm[z] / theirs, most=warm_target)
        ours = process_time([*COMMAND, "make", "08B", str(z), "--bore", "20", "--formats", "step"], 3)
        theirs = process_time([peer, "-c", f"{THEIRS}build({z})"], 3)
        yield Figure(f"z {z}, whole process", ours, "s")
        yield Figure(f"z {z}, whole process, bd_warehouse", theirs, "s")
        yield Figure(f"z {z}, whole process, ratio", ours / theirs, most=whole_target)
    for z in (57, 300):
        warm[z] = warm_time(sys.executable, OURS, z, 5)
    yield Figure("time a tooth at z 300, over that at z 57", warm[300] / 300 / (warm[57] / 57), most=1.25)
    with TemporaryDirectory() as folder:
        yield Figure("memory at z 300", run_process([*COMMAND, "make", "08B", "300"], folder)[1], "MB", 1000)
