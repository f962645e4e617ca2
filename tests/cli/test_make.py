import errno
import json
from pathlib import Path

import pytest

from tests.support import PROFILES, python


@pytest.mark.slow
def test_make_writes_the_default_files(run):
    done = run("make 08B-1 19 --bore 20")
    assert done.status == 0
    assert {path.name for path in Path("output").glob("[!.]*")} == {
        f"08B-1_z19_b20.{suffix}" for suffix in ("dxf", "step", "pdf", "json")
    }
    assert "77.159" in done.out
    assert "wrote output/08B-1_z19_b20.dxf" in done.err


def test_dims_prints_json_and_writes_nothing(run):
    sheet = json.loads(run("dims 08 B-2 ČSN 02 3311 19 --json").out)
    assert (sheet["schema"], sheet["chain"], sheet["status"]) == (1, "08B-2", "pass")
    assert sheet["dimensions"]["d"]["value"] == pytest.approx(77.159, abs=0.001)
    assert all(check["margin"] >= 0 for check in sheet["checks"] if check["id"] != "blank")
    assert list(Path().iterdir()) == []


def test_flags_override_the_file(run):
    sheet = json.loads(run(f"dims {PROFILES / '08b-19-hub.toml'} --teeth 21 --keyway none --json").out)
    assert sheet["dimensions"]["z"]["value"] == 21
    assert "b_key" not in sheet["dimensions"]
    assert "d_hub" in sheet["dimensions"]


@pytest.mark.parametrize("bore", [72, 100])
def test_a_failing_part_writes_nothing_without_force(run, bore):
    done = run(f"make 08B-1 19 --bore {bore}")
    assert done.status == 1
    assert "--bore 62" in done.err
    assert list(Path().iterdir()) == []
    assert run(f"make 08B-1 19 --bore {bore} --force --formats dxf,json").status == 1
    assert len(list(Path("output").glob("[!.]*"))) == 2


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("make 08B-1 2", "teeth: 2 is out of range; give a value from 6 to 300"),
        ("make 08B-1 19.3", "use --teeth 19"),
        ("make 08B-1 1000000", "teeth: 1000000 is out of range"),
        ("make 08B-1 nan", "teeth: 'nan' is not a number"),
        ("make 08B-1 -19", "teeth: -19 is out of range"),
        ("make 08B-1", "teeth: is missing"),
        ("make 40", "teeth: is missing"),
        ("make", "chain: is missing"),
        ("make 08B-1 19 --bore NaN", "bore: 'NaN' is not a number"),
        ("make 08B-1 19 --bore -5mm", "bore: -5 is out of range"),
        ("make 08B-1 19 --bore", "--bore: expected one argument"),
        ("make 08B-1 19 --boer 20", "Did you mean --bore"),
        ("make custom 19 --pitch 12.7 --roller 13 --inner-width 7", "give 1.91 to 10.16 mm"),
        ("make custom 19 --pitch 12.7", "roller: is missing"),
        ("make 08B-2 19 --strands 3", "error: strands: "),
        ("make 08B-1 19 --formats dxg", "Did you mean dxf"),
        ("make 08B-1 19 --standard din", "choose from csn, iso606, ansi"),
        ("make missing.toml", "error: missing.toml: "),
        ("mak 08B-1 19", "Did you mean make"),
        (f"make 08B-1 19 -o {__file__}/below", "output: cannot write in"),
    ],
)
def test_bad_input_gets_one_line(run, line, words):
    done = run(line)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert words in done.err
    assert list(Path().iterdir()) == []


def test_a_full_disk_leaves_the_old_files(run, monkeypatch):
    run("make 08B-1 19 --name a --formats dxf,json")
    before = {path: path.read_bytes() for path in Path("output").rglob("*") if path.is_file()}
    write_bytes = Path.write_bytes

    def fill_up(path, data):
        if ".json" in path.name:
            write_bytes(path, data[:10])
            raise OSError(errno.ENOSPC, "No space left on device")
        return write_bytes(path, data)

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    assert "No space left" in run("make 08B-1 20 --name a --formats dxf,json").err
    assert {path: path.read_bytes() for path in Path("output").rglob("*") if path.is_file()} == before


def test_a_name_cannot_leave_the_folder(run):
    run("make 08B-1 19 --name ../x --formats dxf")
    assert [path.as_posix() for path in Path().rglob("*.dxf")] == ["output/___x.dxf"]


def test_chains_lists_the_table(run):
    assert len(json.loads(run("chains --json").out)["chains"]) == 112
    assert "7.92" in run("chains RS40").out


@pytest.mark.slow
def test_flat_formats_never_load_the_kernel(tmp_path):
    done = python(
        "import sys; from sprocketgen.cli import main;"
        "main(['dims', '08B', '19']);"
        f"main(['make', '08B', '19', '--formats', 'dxf,svg,json', '-o', r'{tmp_path}']);"
        "print({'OCP', 'cadquery', 'matplotlib', 'scipy'} & set(sys.modules))"
    )
    assert done.stdout.endswith("set()\n")


@pytest.mark.slow
def test_an_ascii_console_gets_the_sheet():
    done = python(
        "from sprocketgen.cli import main; exit(main(['dims', '08B', '19']))", PYTHONIOENCODING="ascii"
    )
    assert (done.returncode, done.stderr) == (0, "")
