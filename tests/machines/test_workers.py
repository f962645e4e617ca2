import os
import signal
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from sprocketgen.batches import workers
from sprocketgen.batches.workers import WorkerError, WorkerPool
from tests.support import hearing_ctrl_c, python

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals, limits or scripts")


def outcome(function, *arguments):
    with WorkerPool(1, 60) as pool:
        future = pool.submit(function, *arguments)
        return future.exception() or future.result()


@pytest.fixture
def start_up(tmp_path, monkeypatch):
    """Sets code that a worker's Python runs before any of ours."""
    monkeypatch.setenv("PYTHONPATH", str(tmp_path), prepend=os.pathsep)
    return lambda code: (tmp_path / "sitecustomize.py").write_text(code, encoding="utf-8")


def test_every_byte_passes_both_ways():
    data = (bytes(range(256)) + b"\r\n\x1a") * 1000
    assert outcome(bytes, data) == data


def test_stray_output_does_not_reach_the_answers(start_up):
    start_up("import os; os.write(1, b'licence ok\\n' * 20000 + b'\\x80no line end'); print('buffered')")
    with WorkerPool(1, 60) as pool:
        assert pool.submit(os.write, 1, b"from the kernel").result() == 15
        assert pool.submit(abs, -3).result() == 3


@posix_only
def test_ctrl_c_does_not_reach_a_worker_that_is_starting(start_up, capfd):
    start_up(hearing_ctrl_c("import os; os.kill(os.getpid(), signal.SIGINT)"))
    assert (outcome(abs, -3), capfd.readouterr().err) == (3, "")
    assert signal.SIGINT not in signal.pthread_sigmask(signal.SIG_BLOCK, [])


def test_a_shutdown_stops_a_worker_that_is_starting(start_up):
    start_up("import time; time.sleep(600)")
    pool = WorkerPool(1, 600)
    future = pool.submit(abs, -3)
    while not future.running():
        time.sleep(0.001)
    pool.shutdown(cancel_futures=True)
    assert str(future.exception()).endswith("worker process was stopped")


def test_a_module_path_too_long_for_the_environment_arrives(tmp_path, monkeypatch):
    more = [str(tmp_path / f"a{os.pathsep}b"), *(str(tmp_path / f"{at:0200}") for at in range(1000))]
    monkeypatch.setattr(sys, "path", [*sys.path, *more])
    assert outcome(eval, "__import__('sys').path")[-len(more) :] == more


@posix_only
def test_workers_need_no_streams_of_the_parents():
    code = (
        "import os, sys; from sprocketgen.batches.workers import WorkerPool;"
        "[os.close(each) for each in range(3)]; sys.stdin = sys.stdout = sys.stderr = sys.__stderr__ = None;"
        "os._exit(WorkerPool(1, 60).submit(os.write, 1, b'seven..').result())"
    )
    assert python(code).returncode == 7


@posix_only
def test_a_low_limit_of_open_files_means_fewer_workers():
    code = (
        "import os, resource; from sprocketgen.batches.workers import WorkerPool;"
        "resource.setrlimit(resource.RLIMIT_NOFILE, (68, 68)); pool = WorkerPool(40, 60);"
        "print(len({each.result() for each in [pool.submit(os.getpid) for _ in range(40)]}))"
    )
    assert python(code).stdout in ("1\n", "2\n")


def test_want_of_memory_is_not_called_an_internal_error():
    assert "ran out of memory" in str(outcome(bytearray, 2**62))


@posix_only
def test_inside_another_program_its_python_is_found(tmp_path, monkeypatch):
    beside = tmp_path / "bin" / "python{}.{}".format(*sys.version_info)
    beside.parent.mkdir()
    beside.write_text(f'#!/bin/sh\nFOUND=beside exec "{sys.executable}" "$@"', encoding="utf-8")
    beside.chmod(0o755)
    monkeypatch.setattr(sys, "executable", str(tmp_path / "FreeCAD"))
    monkeypatch.setattr(sys, "exec_prefix", str(tmp_path))
    assert outcome(os.getenv, "FOUND") == "beside"


@pytest.mark.parametrize(
    ("executable", "frozen", "words"),
    [
        ("blender", False, "no Python"),
        (None, False, "no Python"),
        ("python", True, "no Python"),
        ("python", False, "could not start"),
    ],
)
def test_without_a_python_the_error_names_a_way_out(tmp_path, monkeypatch, executable, frozen, words):
    monkeypatch.setattr(sys, "executable", executable and str(tmp_path / executable))
    monkeypatch.setattr(sys, "exec_prefix", str(tmp_path))
    monkeypatch.setattr(sys, "frozen", frozen, raising=False)
    error = outcome(abs, -3)
    assert isinstance(error, WorkerError) and words in str(error) and "executor=" in str(error)


def test_a_python_that_dies_at_once_is_not_called_a_crash_of_the_job(start_up):
    start_up("import os; os._exit(1)")
    assert "could not start" in str(outcome(abs, -3))


def test_on_windows_the_real_python_starts_without_a_window(monkeypatch):
    launcher, real, asked = str(Path("venv/Scripts/pythonw.exe")), "pythonw.exe", {}
    windows = SimpleNamespace(platform="win32", executable=launcher, _base_executable=real, __stderr__=None)
    monkeypatch.setattr(workers, "sys", windows)
    monkeypatch.setattr(subprocess, "CREATE_NO_WINDOW", 0x08000000, raising=False)
    monkeypatch.setattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0x200, raising=False)
    monkeypatch.setattr(subprocess, "Popen", lambda command, **more: asked.update(more, program=command[0]))
    workers._start_worker()
    assert (asked["program"], asked["env"]["__PYVENV_LAUNCHER__"]) == (real, launcher)
    assert (asked["creationflags"], asked["stderr"]) == (0x08000200, subprocess.DEVNULL)
