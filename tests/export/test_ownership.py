"""Files that share a name are of one design, and nobody's work is lost."""

import contextlib
import errno
import json
import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from sprocketgen import InputError, batch, drive, make, mesh, rate
from sprocketgen.export.store import folder as folder_module
from sprocketgen.export.store.ownership import ENDINGS
from tests.support import PROFILES, dxf_polygon, python

FLAT = "dxf,svg,json"
PLAIN, KEYED = "make 08B-1 19 --bore 20", "make 08B-1 19 --bore 20 --keyway --hub B"
STEM = "08B-1_z19_b20"


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).glob("[!.]*") if path.is_file()}


def everything(folder):
    return {path: path.is_file() and path.read_bytes() for path in Path(folder).rglob("*")}


@pytest.mark.slow
def test_another_part_moves_the_earlier_files_of_every_format(run):
    run(f"{KEYED} --formats all")
    keyed = contents("output")
    done = run(f"{PLAIN} --formats dxf")
    assert done.status == 0
    assert list(contents("output")) == [f"{STEM}.dxf"]
    assert contents("output/earlier/1") == keyed
    assert str(Path("output/earlier/1")) in done.err.splitlines()[-1]
    assert dxf_polygon(f"output/{STEM}.dxf").interiors[0].bounds[3] == pytest.approx(10)
    run(f"{KEYED} --formats json")
    assert (contents("output/earlier/1"), list(contents("output/earlier/2"))) == (keyed, [f"{STEM}.dxf"])


@pytest.mark.slow
@pytest.mark.parametrize(
    "again",
    [
        f"{KEYED} --formats dxf",
        "make 08b 19 --bore 2cm --keyway din --hub B --formats dxf,json",
        f"{KEYED} --owner Us --dxf-version R12 --formats dxf,drawing",
        f"make output/{STEM}.json --formats json",
    ],
)
def test_remaking_the_same_part_is_silent(run, again):
    run(f"{KEYED} --formats {FLAT}")
    assert all(line.startswith("wrote") for line in run(again).err.splitlines())
    assert Path(f"output/{STEM}.svg").exists() and not Path("output/earlier").exists()


CUSTOM = {"chain": "custom", "teeth": 19, "pitch": 12.7, "roller": 8.51, "inner_width": 7.75}
SILENT = {"chain": "silent-6.35", "teeth": 25}


@pytest.mark.parametrize(
    ("first", "change"),
    [
        (CUSTOM, {"pitch": 15}),
        (CUSTOM, {"inner_width": 5}),
        (CUSTOM, {"kerf": 0.2}),
        (CUSTOM, {"material": "POM"}),
        (CUSTOM, {"units": "in"}),
        (CUSTOM | {"bore": 20}, {"bore_fit": "H11"}),
        (CUSTOM | {"bore": 20, "hub": "B", "hub_length": 30}, {"hub": "C"}),
        (SILENT, {"pin": 2.2}),
    ],
)
def test_what_makes_another_part(tmp_path, caplog, first, change):
    make(**first).write(tmp_path, "svg")
    make(**first | change).write(tmp_path, "json")
    assert [path.parent.name for path in tmp_path.rglob("*.svg")] == ["1"]
    assert str(tmp_path / "earlier" / "1") in caplog.text


@pytest.mark.slow
def test_a_script_that_sets_up_no_logging_is_told_on_stderr(tmp_path):
    writes = (f"make('08B', {teeth}, name='a').write(r'{tmp_path}', 'json')" for teeth in (19, 20))
    assert "moved a.json" in python("from sprocketgen import make;" + ";".join(writes)).stderr


@pytest.mark.slow
def test_another_drive_takes_the_earlier_ones_wheels_along(tmp_path):
    first = drive(PROFILES / "drives/three-shafts.toml", name="d").write(tmp_path, "json,svg")
    before = contents(tmp_path)
    second = drive(chain="08B", teeth=(19, 57), name="d").write(tmp_path, "json")
    assert set(contents(tmp_path)) == {path.name for path in second}
    assert contents(tmp_path / "earlier/1") == before and len(before) == len(first)
    drive(chain="08B", teeth=(19, 57), name="d", centre=400).write(tmp_path, "svg")
    assert list(contents(tmp_path / "earlier/2")) == ["d.json"]


@pytest.mark.slow
def test_the_plots_of_a_meshing_belong_to_its_wheel(tmp_path):
    mesh(make(**SILENT), positions=12).write(tmp_path)
    make(**SILENT).write(tmp_path, "json")
    assert len(contents(tmp_path)) == 3
    make(**SILENT, reduction=0.3).write(tmp_path, "json")
    assert (len(contents(tmp_path)), len(contents(tmp_path / "earlier/1"))) == (1, 3)


def test_batches_and_single_parts_share_the_rule(tmp_path, caplog):
    row = {"name": "a", "chain": "08B", "teeth": 19}
    make(**row | {"teeth": 20}).write(tmp_path, "svg")
    with ThreadPoolExecutor(1) as executor:
        batch([row], tmp_path, "dxf,json", executor=executor)
    assert list(contents(tmp_path / "earlier/1")) == ["a.svg"]
    caplog.clear()
    make(**row).write(tmp_path, "svg")
    assert not caplog.text
    make(**row | {"teeth": 21}).write(tmp_path, "svg")
    assert set(contents(tmp_path / "earlier/2")) == {"a.dxf", "a.json", "a.svg"}


def test_files_of_others_stay_or_are_copied(run):
    run(f"{KEYED} --formats {FLAT}")
    mine = {f"{STEM}.step": b"my model", f"{STEM}.txt": b"my notes", f"{STEM}.toml": b"teeth = 19"}
    for suffix in ("svg", "dxf"):
        mine[f"{STEM}.{suffix}"] = Path(f"output/{STEM}.{suffix}").read_bytes() + b" edited"
    for name, data in mine.items():
        Path("output", name).write_bytes(data)
    said = run(f"{PLAIN} --formats dxf").err
    assert contents("output/earlier/1").pop(f"{STEM}.dxf") == mine.pop(f"{STEM}.dxf")
    assert f"replaced {STEM}.dxf" in said and f"left {STEM}.step, {STEM}.svg" in said
    run(f"{KEYED} --formats dxf")
    assert mine.items() <= contents("output").items()


def test_an_edited_file_is_copied_when_the_same_part_is_made_again(run):
    run(f"{PLAIN} --formats dxf")
    Path(f"output/{STEM}.dxf").write_text("with my engraving")
    assert "a copy is in" in run(f"{PLAIN} --formats dxf").err
    assert contents("output/earlier/1") == {f"{STEM}.dxf": b"with my engraving"}


@pytest.mark.slow
def test_a_plot_replaces_only_a_plot_in_silence(tmp_path):
    (path := tmp_path / "power.svg").write_text("mine")
    for power in (1, 2):
        rate("08B", (19, 57), power=power, speed=700).plot(path)
    assert [each.read_text() for each in tmp_path.glob("earlier/*/*")] == ["mine"]


def test_the_sheet_that_a_part_was_read_from_stays(run):
    run("make 08B 19 --name a --formats json,svg")
    assert "left a.json" in run("make output/a.json --teeth 21 --formats dxf").err
    assert set(contents("output")) == {"a.json", "a.dxf"}


def test_an_edited_file_survives_being_copied_without_the_records(run):
    run(f"{PLAIN} --formats {FLAT}")
    path = Path(f"output/{STEM}.dxf")
    path.write_bytes(edited := path.read_bytes().replace(b"\n10.0\n", b"\n10.1\n"))
    assert edited != make("08B-1", 19, bore=20).write("clean", "dxf")["dxf"].read_bytes()
    shutil.copytree("output", "copy", ignore=shutil.ignore_patterns(".*"))
    for each in Path("copy").iterdir():
        os.utime(each, (1e9, 1e9))
    assert "a copy is in" in run(f"{PLAIN} --formats {FLAT} -o copy").err
    assert contents("copy/earlier/1") == {path.name: edited}


@pytest.mark.parametrize("record", [None, '{"identity": '])
def test_files_without_a_record_are_never_taken_for_ours(run, record):
    run(f"{KEYED} --formats {FLAT}")
    keyed, path = contents("output"), Path(f"output/.sprocketgen/{STEM}.record")
    path.write_text(record) if record else path.unlink()
    assert f"left {STEM}.dxf, {STEM}.svg" in run(f"{PLAIN} --formats json").err
    assert contents("output/earlier/1") == {f"{STEM}.json": keyed.pop(f"{STEM}.json")}
    assert keyed.items() <= contents("output").items()


def test_two_designs_that_take_turns_are_each_kept_once(tmp_path, caplog):
    designs = [make("08B", teeth, name="a") for teeth in (19, 20)]
    for turn in range(40):
        designs[turn % 2].write(tmp_path, "svg,json")
    kept = [
        json.loads(path.read_text())["spec"]["teeth"] for path in sorted(tmp_path.glob("earlier/*/a.json"))
    ]
    assert kept == [19, 20] and len(list(tmp_path.glob("earlier/*/*"))) == 4
    assert caplog.messages[-1].endswith(str(tmp_path / "earlier" / "1"))
    designs[0].write(tmp_path, "json")
    assert list(contents(tmp_path)) == ["a.json"] and len(list(tmp_path.glob("earlier/*"))) == 2


def test_a_file_that_has_its_copy_already_comes_back_if_the_write_fails(tmp_path, monkeypatch):
    for teeth in (19, 20, 19):
        make("08B", teeth, name="a").write(tmp_path, "svg,json")
    before = everything(tmp_path)
    held_open(monkeypatch, "a.json")
    with pytest.raises(InputError):
        make("08B", 20, name="a").write(tmp_path, "json")
    assert everything(tmp_path) == before


@pytest.mark.slow
def test_every_file_of_a_drive_or_a_meshing_has_a_known_ending(tmp_path):
    paths = drive(chain="08B", teeth=(19, 25), power=1, speed=500).write(tmp_path, "pdf,dxf,json")
    paths += mesh(make(**SILENT, name="drive"), positions=12).write(tmp_path / "mesh").values()
    own = {path.name.removeprefix("drive") for path in paths if path.name.startswith("drive.")}
    assert len(own) == 7 and own <= set(ENDINGS)


def test_a_record_cannot_reach_out_of_its_folder(tmp_path):
    make("08B", 19, name="b").write(tmp_path, "svg")
    make("08B", 19, name="a").write(tmp_path / "in", "svg")
    path, outer = tmp_path / "in/.sprocketgen/a.record", tmp_path / ".sprocketgen/b.record"
    members = {"../../.sprocketgen/b": json.loads(outer.read_text())["identity"]}
    path.write_text(json.dumps(json.loads(path.read_text()) | {"members": members}))
    make("08B", 20, name="a").write(tmp_path / "in", "svg")
    assert (tmp_path / "b.svg").exists() and list(contents(tmp_path / "in/earlier/1")) == ["a.svg"]


def held_open(monkeypatch, ending, times=float("inf")):
    """As Windows treats a file that a viewer has open: it can be read, but not renamed or replaced."""
    replace, refusals = os.replace, []

    def refuse(source, target):
        if any(Path(each).name.endswith(ending) and Path(each).exists() for each in (source, target)):
            refusals.append(source)
            if len(refusals) <= times:
                raise PermissionError(errno.EACCES, "Access is denied", str(source))
        replace(source, target)

    monkeypatch.setattr(Path, "replace", refuse)


@pytest.mark.slow
@pytest.mark.parametrize("again", [f"{KEYED} --owner Us", PLAIN])
@pytest.mark.parametrize("formats", ["dxf,stl,svg,json", "dxf,json"])
def test_a_file_that_is_open_elsewhere_stops_the_whole_write(run, monkeypatch, again, formats):
    run(f"{KEYED} --formats {FLAT}")
    before = everything("output")
    held_open(monkeypatch, ".json" if again != PLAIN else ".svg")
    done = run(f"{again} --formats {formats}")
    assert (done.status, everything("output")) == (2, before)
    assert f"{STEM}.{'json' if again != PLAIN else 'svg'} is open in another program" in done.err


@pytest.mark.slow
@pytest.mark.parametrize("failure", [OSError(errno.EIO, "Input/output error"), KeyboardInterrupt()])
@pytest.mark.parametrize("step", range(1, 6))
def test_a_write_is_taken_back_at_whichever_rename_it_fails(tmp_path, monkeypatch, failure, step):
    make("08B", 19, name="a").write(tmp_path, FLAT)
    before, calls, replace = everything(tmp_path), [], Path.replace

    def fail_once(source, target):
        calls.append(source)
        if len(calls) == step:
            raise failure
        replace(source, target)

    monkeypatch.setattr(Path, "replace", fail_once)
    with pytest.raises((InputError, KeyboardInterrupt)):
        make("08B", 20, name="a").write(tmp_path, "dxf,drawing,json")
    assert everything(tmp_path) == before


def test_windows_waits_for_a_virus_scanner(tmp_path, monkeypatch):
    (tmp_path / "a.dxf").write_text("old")
    held_open(monkeypatch, ".dxf", times=2)
    monkeypatch.setattr(folder_module.time, "sleep", lambda _: None)
    monkeypatch.setattr(sys, "platform", "win32")
    folder_module.write_files(tmp_path, {"a.dxf": b"new"})
    assert contents(tmp_path) == {"a.dxf": b"new"}


def test_an_open_file_costs_a_batch_only_its_row(tmp_path, monkeypatch):
    rows = [{"name": name, "chain": "08B", "teeth": 19} for name in "ab"]
    (tmp_path / "a.dxf").write_text("mine")
    held_open(monkeypatch, "a.dxf")
    with ThreadPoolExecutor(1) as executor:
        first, second = batch(rows, tmp_path, "dxf", executor=executor, overwrite=True)
    assert ("a.dxf is open" in first.problem, second.status) == (True, "made")


def quick_batch(rows, folder, formats):
    with ThreadPoolExecutor(1) as executor:
        return batch(rows, folder, formats, executor=executor)


@pytest.mark.parametrize("change", [{"bore": 25}, {"bore": "2x0"}])
def test_a_batch_moves_the_files_of_a_row_that_changes_or_turns_bad(tmp_path, change):
    rows = [{"name": name, "chain": "08B", "teeth": 19, "bore": 20} for name in "ab"]
    quick_batch(rows, tmp_path, FLAT)
    before = {name: data for name, data in contents(tmp_path).items() if name[:2] in ("a.", "b.")}
    quick_batch([row | change for row in rows], tmp_path, "dxf")
    assert contents(tmp_path / "earlier/1") == before and not (tmp_path / "a.svg").exists()


@pytest.mark.parametrize(("held", "stays"), [("a.svg", "a."), ("index.xlsx", "index.")])
def test_an_open_file_leaves_a_batchs_set_whole(tmp_path, monkeypatch, held, stays):
    quick_batch([{"name": "a", "chain": "08B", "teeth": 19}], tmp_path, FLAT)
    before = {name: data for name, data in contents(tmp_path).items() if name.startswith(stays)}
    held_open(monkeypatch, held)
    with contextlib.suppress(InputError):
        quick_batch([{"name": "a", "chain": "08B", "teeth": 31}], tmp_path, FLAT)
    assert len(before) == 3 and before.items() <= contents(tmp_path).items()


def test_a_sheet_with_another_verdict_does_not_stay(tmp_path, caplog):
    duty = {"chain": "08B", "teeth": 19, "speed": 500, "mate_teeth": 57}
    make(**duty, power=0.5).write(tmp_path, "svg,json")
    make(**duty, power=1).write(tmp_path, "dxf")
    assert sorted(path.suffix for path in tmp_path.glob("08B*")) == [".dxf", ".svg"]
    assert "the rating have changed; moved 08B-1_z19.json" in caplog.text


@pytest.mark.slow
def test_names_that_end_like_a_format_are_kept_apart(tmp_path, caplog):
    make("08B", 19, name="x.plate").write(tmp_path, "dxf")
    make("08B", 25, name="x").write(tmp_path, "dxf")
    assert (len(contents(tmp_path)), caplog.text) == (2, "")
    twins = drive(chain="08B", wheel=[{"teeth": 19, "name": "a"}, {"teeth": 25, "name": "a.drawing"}])
    with pytest.raises(InputError, match="two files would be called"):
        twins.write(tmp_path, "dxf,drawing")


def test_a_batch_sees_an_edit_that_keeps_the_size_and_the_time(tmp_path):
    row = {"name": "a", "chain": "08B", "teeth": 19, "bore": 20}
    path = quick_batch([row], tmp_path, "dxf")[0].files["dxf"]
    status = path.stat()
    path.write_bytes(edited := path.read_bytes().replace(b"\n10.0\n", b"\n10.1\n"))
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert quick_batch([row | {"bore": 25}], tmp_path, "dxf")[0].status == "failed"
    assert path.read_bytes() == edited


def test_a_batch_folder_that_has_only_its_manifest_knows_its_files(tmp_path):
    """As version 0.1 left it."""
    row = {"name": "a", "chain": "08B", "teeth": 19}
    quick_batch([row], tmp_path, FLAT)
    shutil.rmtree(tmp_path / ".sprocketgen")
    assert quick_batch([row], tmp_path, FLAT)[0].status == "current"
    assert quick_batch([row | {"teeth": 20}], tmp_path, "dxf")[0].status == "made"
    assert set(contents(tmp_path / "earlier/1")) == {"a.dxf", "a.json", "a.svg"}


def test_threads_that_take_one_name_lose_nothing(tmp_path):
    wheels = [make("08B", teeth, name="a") for teeth in range(17, 23)]
    with ThreadPoolExecutor(6) as executor:
        list(executor.map(lambda wheel: wheel.write(tmp_path, "json,svg"), wheels))
    sheets = [json.loads(path.read_text())["spec"]["teeth"] for path in tmp_path.rglob("a.json")]
    assert sorted(sheets) == list(range(17, 23))


@pytest.mark.slow
def test_a_system_with_ascii_file_names(tmp_path):
    ascii_only = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    code = "from sprocketgen import make; make('08B', 19, name='Kolo \\u010d \\u0436').write(%s, 'json')"
    done = python(code % f"r'{tmp_path}'", **ascii_only)
    if sys.platform == "linux":
        assert (done.stderr, list(contents(tmp_path))) == ("", ["Kolo c u0436.json"])
        assert "InputError: output:" in python(code % f"r'{tmp_path}' + '/\\u010d'", **ascii_only).stderr
    assert json.loads(next(tmp_path.glob("*.json")).read_text())["name"] == "Kolo č ж"
