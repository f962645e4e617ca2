"""A pool of worker processes, in which a crash or a hang costs only one job.

Each worker is a fresh interpreter that never imports the caller's script, so scripts need no `__main__`
guard.
"""

import contextlib
import os
import pickle
import queue
import re
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Executor, Future
from pathlib import Path
from typing import IO, Any, TypeVar

from sprocketgen.core import SprocketError

Result = TypeVar("Result")
_Job = tuple[Future[Any], Callable[..., Any], tuple[Any, ...], dict[str, Any]]

# This line separates a worker's answers from anything that sitecustomize or a .pth file printed at start-up.
_GREETING = b"sprocketgen's worker is listening\n"
# Ctrl-C is the parent's to handle. The module path comes by pipe, as the environment has a size limit.
_START = f"""
import os, pickle, signal, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
answers = os.fdopen(os.dup(1), 'wb')
os.dup2(2, 1)
try:
    answers.write({_GREETING!r})
    answers.flush()
    sys.path[:] = pickle.load(sys.stdin.buffer)
except (EOFError, OSError, pickle.UnpicklingError):
    os._exit(0)
from sprocketgen.batches.workers import answer_jobs
answer_jobs(answers)
"""
_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
_WITHOUT_WORKERS = "in Python, call batch() with executor=ThreadPoolExecutor(1) to run without workers"
# The number of open files that are reserved for uses other than the workers' pipes.
_SPARE_FILES = 64


class WorkerError(SprocketError):
    """A worker could not start, crashed, or ran out of time."""


def answer_jobs(answers: IO[bytes]) -> None:
    """Run a worker's main loop. It ends when the parent's pipe closes, so it never outlives the parent."""
    # On Windows, a closed pipe raises a plain OSError and not BrokenPipeError.
    with contextlib.suppress(EOFError, OSError, pickle.UnpicklingError):
        answer = pickle.dumps("ready")
        while True:
            answers.write(answer)
            answers.flush()
            function, arguments, keywords = pickle.load(sys.stdin.buffer)
            try:
                answer = pickle.dumps((True, function(*arguments, **keywords)))
            except SprocketError as error:
                answer = pickle.dumps((False, error))
            except MemoryError:
                problem = "the worker process ran out of memory; close other programs, or run fewer jobs"
                answer = pickle.dumps((False, WorkerError(problem)))
            except Exception as error:
                answer = pickle.dumps(
                    (False, WorkerError(f"an internal error occurred; please report it: {error!r}"))
                )
    os._exit(0)


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _most_workers(wanted: int) -> int:
    """Limit a number of workers to the open files that are allowed. Each takes two, and macOS allows 256."""
    if sys.platform != "win32":
        import resource

        limit = resource.getrlimit(resource.RLIMIT_NOFILE)[0]
        if limit != resource.RLIM_INFINITY:
            return min(wanted, max(1, (limit - _SPARE_FILES) // 2))
    return wanted


def _interpreter() -> str:
    """Return the path of Python. In FreeCAD or a frozen program, `sys.executable` is that program instead."""
    if not getattr(sys, "frozen", False):
        own = Path(sys.executable or "")
        if re.search("python|pypy", own.name, re.IGNORECASE):
            return str(own)
        name = "python.exe" if sys.platform == "win32" else "python{}.{}".format(*sys.version_info)
        for folder in (Path(sys.exec_prefix), Path(sys.exec_prefix, "bin"), own.parent):
            if folder.is_absolute() and (folder / name).is_file():
                return str(folder / name)
    raise WorkerError(f"no Python interpreter was found for the worker processes; {_WITHOUT_WORKERS}")


def _can_share_stderr() -> bool:
    """Return whether a worker can write to this process's stderr.

    pythonw has none, and on Windows a process cannot write to a console other than its own.
    """
    try:
        os.fstat(2)
    except OSError:
        return False
    return sys.__stderr__ is not None and not (sys.platform == "win32" and os.isatty(2))


def _start_worker() -> "subprocess.Popen[bytes]":
    python, environment, flags = _interpreter(), _ONE_THREAD | dict(os.environ), 0
    if sys.platform == "win32":
        # A hidden console of its own: no window opens, and neither Ctrl-C nor Ctrl-Break reaches it.
        flags = subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP
        if python == sys.executable and (real := getattr(sys, "_base_executable", python)) != python:
            # A venv's python.exe is only a launcher, and killing it would leave the real Python running.
            # Start the real one directly, as multiprocessing does.
            python, environment["__PYVENV_LAUNCHER__"] = real, python
    else:
        # The worker inherits this thread's signal mask, so it ignores Ctrl-C even while it starts.
        signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        return subprocess.Popen(
            [python, "-P", "-c", _START],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if _can_share_stderr() else subprocess.DEVNULL,
            env=environment,
            creationflags=flags,
        )
    except OSError as error:
        problem = f"the worker process could not start ({python}: {error.strerror})"
        raise WorkerError(f"{problem}; run fewer jobs, or {_WITHOUT_WORKERS}") from None


def _exchange(process: "subprocess.Popen[bytes]", message: bytes) -> Any:
    assert process.stdin and process.stdout
    process.stdin.write(message)
    process.stdin.flush()
    return pickle.load(process.stdout)


def _await_readiness(process: "subprocess.Popen[bytes]") -> None:
    """Wait for a new worker's greeting, and send it this process's module path."""
    assert process.stdout
    if not any(line.endswith(_GREETING) for line in process.stdout):
        raise EOFError
    _exchange(process, pickle.dumps([os.path.abspath(entry) for entry in sys.path]))  # noqa: PTH100


class WorkerPool(Executor):
    """An executor whose workers start when they are first needed, and again after a crash.

    `time_limit` is the time that one job may take, in seconds.
    """

    def __init__(self, count: int, time_limit: float) -> None:
        self._time_limit = time_limit
        self._jobs: queue.SimpleQueue[_Job | None] = queue.SimpleQueue()
        self._processes: dict[int, subprocess.Popen[bytes]] = {}
        self._is_cancelled = False
        # Keeps a worker from starting after a shutdown has killed the others.
        self._starting = threading.Lock()
        self._threads = [
            threading.Thread(target=self._serve_slot, args=(slot,), daemon=True)
            for slot in range(_most_workers(count))
        ]
        for thread in self._threads:
            thread.start()

    def submit(self, fn: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        future: Future[Result] = Future()
        self._jobs.put((future, fn, args, kwargs))
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Stop the workers. With `cancel_futures`, jobs that are already running are stopped too."""
        with self._starting:
            self._is_cancelled |= cancel_futures
        for _ in self._threads:
            self._jobs.put(None)
        for process in list(self._processes.values()) if cancel_futures else ():
            process.kill()
        for thread in self._threads if wait else ():
            # On Windows, Ctrl-C does not end a wait.
            while thread.is_alive():
                thread.join(0.2)

    def _serve_slot(self, slot: int) -> None:
        """Pass jobs to one worker until the pool shuts down. Each slot has a thread that runs this."""
        while job := self._jobs.get():
            future, *call = job
            if self._is_cancelled:
                future.cancel()
            if future.set_running_or_notify_cancel():
                try:
                    is_done, answer = self._run(slot, pickle.dumps(tuple(call)))
                except Exception as error:
                    is_done, answer = False, error
                (future.set_result if is_done else future.set_exception)(answer)
        self._retire(slot)

    def _run(self, slot: int, call: bytes) -> tuple[bool, Any]:
        """Run a pickled call in a slot's worker. Return whether it succeeded, and its result or its error."""
        is_ready = slot in self._processes and self._processes[slot].poll() is None
        if not is_ready:
            self._replace(slot)
        process, is_late = self._processes[slot], threading.Event()

        def stop() -> None:
            is_late.set()
            process.kill()

        timer = threading.Timer(self._time_limit, stop)
        timer.daemon = True
        try:
            timer.start()
            if not is_ready:
                _await_readiness(process)
                is_ready = True
            answer: tuple[bool, Any] = _exchange(process, call)
        except Exception:
            # Unpickling stray bytes can raise any error, and leaves the pipe out of step.
            self._retire(slot)
            raise WorkerError(f"the worker process {self._failure(is_late.is_set(), is_ready)}") from None
        finally:
            timer.cancel()
        return answer

    def _failure(self, is_late: bool, was_ready: bool) -> str:
        if is_late:
            return f"exceeded the time limit of {self._time_limit:g} s and was stopped"
        if self._is_cancelled:
            return "was stopped"
        if was_ready:
            return "crashed"
        return f"could not start; check that {_interpreter()} runs, or {_WITHOUT_WORKERS}"

    def _replace(self, slot: int) -> None:
        self._retire(slot)
        with self._starting:
            if self._is_cancelled:
                raise WorkerError("the worker process was stopped")
            self._processes[slot] = _start_worker()

    def _retire(self, slot: int) -> None:
        if process := self._processes.pop(slot, None):
            process.kill()
            with contextlib.suppress(OSError), process:
                pass
