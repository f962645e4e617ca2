from pathlib import Path
from tempfile import TemporaryDirectory

from tests.benchmarks.measure import COMMAND, Figure, run_process
from tests.support import PROFILES

CATALOGUE = [*COMMAND, "batch", PROFILES / "catalogue.toml"]


def repeated_table(path, times):
    """500 parts, several times over under other names, so that the mix is the same at each size."""
    rows = [f'{copy} {{chain}} {{teeth}},06B to 16B,1-2,"9-52,57,60,76,80,95,114",8' for copy in range(times)]
    path.write_text("\n".join(["name,chain,strands,teeth,bore", *rows]))
    return path


def run_flat():
    with TemporaryDirectory() as folder:
        command = [*CATALOGUE, "--formats", "dxf,json", "--jobs", "2"]
        yield Figure("the catalogue as DXF and JSON", run_process(command, folder)[0], "s", 15)
    found = {}
    for times in (1, 10):
        with TemporaryDirectory() as folder:
            table = repeated_table(Path(folder, "table.csv"), times)
            found[times] = run_process(
                [*COMMAND, "batch", table, "--formats", "dxf,json", "--jobs", "2"], folder
            )
        yield Figure(f"{500 * times} parts, time for each", found[times][0] / times * 2, "ms")
        yield Figure(f"{500 * times} parts, largest process", found[times][1], "MB")
    yield Figure("time for each at 5000, over that at 500", found[10][0] / 10 / found[1][0], most=1.2)


def run_solid():
    with TemporaryDirectory() as folder:
        two, memory = run_process([*CATALOGUE, "--jobs", "2"], folder)
        yield Figure("the catalogue with STEP and PDF, two workers", two, "s", 480)
        yield Figure("its largest process", memory, "MB", 1500)
        yield Figure("again, with nothing changed", run_process(CATALOGUE, folder)[0], "s", 3)
    with TemporaryDirectory() as folder:
        yield Figure(
            "one worker, over two", run_process([*CATALOGUE, "--jobs", "1"], folder)[0] / two, least=1.7
        )
