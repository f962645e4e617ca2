import csv
import errno
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader

from sprocketgen import InputError, batch, make
from sprocketgen.batches import jobs, run
from sprocketgen.batches.workers import WorkerError, WorkerPool
from sprocketgen.export.store.locks import locked
from tests.pdf_support import clashes, pdf_texts
from tests.support import PROFILES, hearing_ctrl_c

pytestmark = pytest.mark.slow

PARTS = [{"name": "a", "chain": "08B", "teeth": 19}, {"name": "b", "chain": "10B", "teeth": 20}]


def quickly(table, folder, formats="dxf", **fields):
    with ThreadPoolExecutor(1) as executor:
        return batch(table, folder, formats, executor=executor, **fields)


def statuses(parts):
    return [part.status for part in parts]


def contents(folder):
    return {
        path.name: path.read_bytes() for path in folder.iterdir() if path.suffix in (".dxf", ".json", ".csv")
    }


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.links, self.tags, self.text = [], [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append(tag)
        self.links += [unquote(value) for name, value in attributes if name in ("href", "src")]

    def handle_data(self, data):
        self.text += data


def test_a_table_gives_parts_an_index_a_page_and_a_book(run):
    done = run(f"batch {PROFILES / 'parts.csv'} --jobs 1")
    assert (done.status, done.out.splitlines()[0]) == (0, "5 parts: 5 made")
    folder = Path("output")
    alone = make("08B-1", 19, bore=20, keyway=True, hub="B", material="C45", name="Motor pinion").write(
        "alone"
    )
    assert all(path.read_bytes() == (folder / path.name).read_bytes() for path in alone.values())
    index = list(csv.DictReader((folder / "index.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [float(index[0][key]) for key in ("z", "d", "bore")] == pytest.approx([19, 77.159, 20], abs=0.001)
    header, first, *_ = load_workbook(folder / "index.xlsx").active.values
    assert dict(zip(header, first, strict=True))["mass"] == float(index[0]["mass"])
    links = Page(folder / "index.html").links
    assert len(links) == 3 + 5 * 5 and all((folder / link).is_file() for link in links)
    book = PdfReader(folder / "catalogue.pdf")
    marks = {
        each.title: book.get_destination_page_number(each)
        for part in book.outline
        if isinstance(part, list)
        for each in part
    }
    assert len(marks) == 5
    assert all(name in pdf_texts(folder / "catalogue.pdf", page) for name, page in marks.items())
    tables = {
        text for page in range(min(marks.values())) for text in pdf_texts(folder / "catalogue.pdf", page)
    }
    assert {"77.16", "(A)", str(marks["Drum wheel"] + 1)} <= tables
    assert clashes(folder / "catalogue.pdf") == []


def test_bad_rows_are_reported_and_the_others_made(run):
    Path("t.csv").write_text(
        "name,chain,teeth,bore\na,08B,19,20\nb,08B,2,20\nc,08B,19,72\nA,10B,19,20\nd,9Q,19,"
    )
    dry = run("batch t.csv --dry-run --formats dxf --jobs 1")
    assert (dry.status, dry.out, Path("output").exists()) == (1, "5 parts: 4 failed, 1 valid\n", False)
    done = run("batch t.csv --formats dxf --jobs 1")
    for words in (
        "row 3 (b): teeth: 2 is out",
        "row 4 (c): Failed:",
        "row 5 (A): name:",
        "row 6 (d): chain:",
    ):
        assert words in done.err and words in dry.err
    assert (done.status, [path.name for path in Path("output").glob("*.dxf")]) == (1, ["a.dxf"])


def test_a_rerun_makes_only_what_changed(tmp_path, monkeypatch):
    assert statuses(quickly(PARTS, tmp_path, "dxf,json")) == ["made", "made"]
    stamps = {path: path.stat().st_mtime_ns for path in tmp_path.glob("[!.]*.*")}
    assert statuses(quickly(PARTS, tmp_path, "dxf,json")) == ["current", "current"]
    assert {path: path.stat().st_mtime_ns for path in stamps} == stamps
    (tmp_path / "b.json").unlink()
    assert statuses(quickly(PARTS, tmp_path, "dxf,json")) == ["current", "made"]
    assert statuses(quickly([PARTS[0] | {"bore": 20}, PARTS[1]], tmp_path)) == ["made", "current"]
    assert not (tmp_path / "a.json").exists() and (tmp_path / "b.json").exists()
    monkeypatch.setattr(run, "VERSION", "99")
    assert statuses(quickly(PARTS, tmp_path)) == ["made", "made"]


def test_a_row_that_now_fails_loses_its_old_files_unless_the_user_changed_them(tmp_path):
    quickly(PARTS, tmp_path, "dxf,json")
    (tmp_path / "a.json").write_text("my notes")
    assert statuses(quickly([PARTS[0] | {"bore": 72}], tmp_path, "dxf,json")) == ["failed"]
    assert sorted(contents(tmp_path)) == ["a.json", "b.dxf", "b.json", "index.csv"]


def test_files_of_others_are_left_alone(tmp_path):
    for name in ("a.dxf", "notes.txt", ".x.1.part"):
        (tmp_path / name).write_text("mine")
    first, second = quickly(PARTS, tmp_path)
    assert (first.field, "`overwrite = true`" in first.problem, second.status) == ("output", True, "made")
    assert {(tmp_path / name).read_text() for name in ("a.dxf", "notes.txt", ".x.1.part")} == {"mine"}
    assert statuses(quickly(PARTS, tmp_path, overwrite=True)) == ["made", "current"]
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / "index.html").write_text("mine")
    with pytest.raises(InputError, match=r"^output: .*index\.html.*overwrite"):
        quickly(PARTS, tmp_path / "site")


def test_names_stay_text(tmp_path):
    names = ["../x", "CON", "=1+1", "<script>alert(1)</script>", "a#b?c%20", "$rows", "#N/A"]
    parts = quickly(
        [{"name": name, "chain": "08B", "teeth": 19} for name in names], tmp_path / "out", "dxf,pdf"
    )
    assert set(statuses(parts)) == {"made"}
    assert [path.name for path in tmp_path.iterdir()] == ["out"]
    page = Page(tmp_path / "out" / "index.html")
    assert page.tags.count("script") == 1 and all(name in page.text for name in names)
    assert all((tmp_path / "out" / link).is_file() for link in page.links)
    cells = load_workbook(tmp_path / "out" / "index.xlsx").active["B"][1:]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in names]
    assert ",'=1+1," in (tmp_path / "out" / "index.csv").read_text(encoding="utf-8")


def test_names_that_give_one_file_collide(tmp_path):
    names = ["Kolo", "KOLO", "a/b", "a_b", "x", "x.drawing", "catalogue"]
    parts = quickly(
        [{"name": name, "chain": "08B", "teeth": 19} for name in names],
        tmp_path,
        "dxf,drawing,pdf",
        dry_run=True,
    )
    assert [part.name for part in parts if part.field == "name"] == ["KOLO", "a_b", "x.drawing", "catalogue"]


LONG_RUN = {"chain": "08B", "teeth": "9-50"}


@pytest.fixture(scope="module")
def unbroken_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("whole")
    quickly([LONG_RUN], folder, "dxf,json")
    return contents(folder)


@pytest.mark.xdist_group("stopped")
@pytest.mark.skipif(sys.platform == "win32", reason="it sends POSIX signals")
@pytest.mark.parametrize("name", ["SIGKILL", "SIGINT"])
def test_a_run_that_is_stopped_carries_on(tmp_path, unbroken_run, name):
    how = signal.Signals[name]
    flags = [f"--{field}={value}" for field, value in (LONG_RUN | {"formats": "dxf,json"}).items()]
    code = hearing_ctrl_c("from sprocketgen.cli import run; raise SystemExit(run())")
    command = [sys.executable, "-c", code, "batch", *flags]
    folder = tmp_path / "stopped"
    process = subprocess.Popen(
        [*command, "-o", folder], stderr=subprocess.PIPE, text=True, start_new_session=True
    )
    next(line for line in process.stderr if line.startswith("making"))
    # Ctrl-C reaches the workers too; a kill may reach the parent alone.
    (os.killpg if how == signal.SIGINT else os.kill)(process.pid, how)
    # The pipe closes only when the workers have gone as well.
    assert "Traceback" not in process.stderr.read()
    assert process.wait() != 0
    found = statuses(quickly([LONG_RUN], folder, "dxf,json"))
    assert set(found) == {"current", "made"}
    assert contents(folder) == unbroken_run
    assert list(folder.rglob("*.part")) == []


def test_after_a_full_disk_and_a_torn_journal_it_carries_on(tmp_path, monkeypatch):
    write_bytes = Path.write_bytes

    def fill_up(path, data):
        if path.name.startswith(".b.dxf"):
            write_bytes(path, data[:10])
            raise OSError(errno.ENOSPC, "No space left on device")
        return write_bytes(path, data)

    with monkeypatch.context() as patch, pytest.raises(InputError, match="No space left"):
        patch.setattr(Path, "write_bytes", fill_up)
        quickly(PARTS, tmp_path)
    assert not (tmp_path / "b.dxf").exists()
    with (tmp_path / ".sprocketgen-batch.jsonl").open("a") as journal:
        journal.write('{"file": "b.d')
    assert statuses(quickly(PARTS, tmp_path))[1] == "made"


def test_two_runs_cannot_share_a_folder(tmp_path):
    with locked(tmp_path), pytest.raises(InputError, match="another batch"):
        quickly(PARTS, tmp_path)


class Sabotaged(WorkerPool):
    def submit(self, function, *arguments):
        if function is jobs.render and arguments[0]["name"] == "crash":
            return super().submit(os._exit, 9)
        if function is jobs.render and arguments[0]["name"] == "hang":
            self._time_limit, future = 1.0, super().submit(time.sleep, 600)
            future.exception()
            self._time_limit = 300
            return future
        return super().submit(function, *arguments)


def test_a_worker_that_crashes_or_hangs_costs_only_its_part(tmp_path):
    with Sabotaged(1, 300) as pool:
        parts = batch(
            [PARTS[0] | {"name": name} for name in ("hang", "crash", "fine")], tmp_path, "dxf", executor=pool
        )
        assert isinstance(pool.submit(int, "x").exception(), WorkerError)
    assert [part.problem for part in parts] == [
        "the worker process exceeded the time limit of 1 s and was stopped",
        "the worker process crashed",
        "",
    ]


def test_any_executor_will_do(tmp_path):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as executor:
        parts = batch([*PARTS, {"chain": "08B", "teeth": 19.5}], tmp_path, "dxf", executor=executor)
    assert [(part.status, part.field) for part in parts] == [
        ("made", None),
        ("made", None),
        ("failed", "teeth"),
    ]


def test_a_file_that_was_changed_is_neither_current_nor_replaced(tmp_path):
    quickly(PARTS, tmp_path)
    os.utime(tmp_path / "b.dxf", (0, 0))
    other = make("08B", 30, name="a").write(tmp_path, "dxf")["dxf"].read_bytes()
    assert statuses(quickly(PARTS, tmp_path)) == ["failed", "current"]
    assert statuses(quickly([PARTS[0] | {"bore": 20}], tmp_path)) == ["failed"]
    assert (tmp_path / "a.dxf").read_bytes() == other


def test_a_row_with_a_bad_cell_loses_its_old_files(tmp_path):
    for row in ("a,08B,19,20", "a,08B,19,25,oops"):
        (tmp_path / "t.csv").write_text(f"name,chain,teeth,bore\n{row}")
        (part,) = quickly(tmp_path / "t.csv", tmp_path / "out")
    assert (part.name, part.status, list(tmp_path.glob("out/*.dxf"))) == ("a", "failed", [])


def test_each_row_fails_in_its_own_units(tmp_path):
    small = {"chain": "40", "teeth": 19, "bore": "0.01in"}
    wide = {"chain": "40", "teeth": 12, "bore": "1.6in"}
    table = [
        fields | {"name": f"{units}{number}", "units": units}
        for units in ("mm", "in")
        for number, fields in enumerate((small, wide))
    ]
    problems = [part.problem for part in quickly(table, tmp_path, dry_run=True)]
    assert [" mm" in problem for problem in problems] == [True, True, False, False]
    assert problems[2].endswith("984.2519 in")
