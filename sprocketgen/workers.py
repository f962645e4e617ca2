"""Worker processes that can crash or hang, and cost one job only.

Each is a fresh interpreter that never imports the caller's script, so scripts need no `__main__` guard.
"""

import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Executor, Future
from typing import Any, TypeVar

from sprocketgen.errors import SprocketError

Result = TypeVar("Result")
_Job = tuple[Future[Any], Callable[..., Any], tuple[Any, ...], dict[str, Any]]

# Ctrl-C is the parent's to handle.
_START = (
    "import signal; signal.signal(signal.SIGINT, signal.SIG_IGN);"
    "from sprocketgen.workers import answer_jobs; answer_jobs()"
)
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


class WorkerError(SprocketError):
    """A worker crashed, or ran out of time."""


def answer_jobs() -> None:
    """A worker's life. It ends when the parent's pipe closes, so it does not outlive a killed parent."""
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    with contextlib.suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):
        while True:
            function, arguments, keywords = pickle.load(sys.stdin.buffer)
            try:
                answer = pickle.dumps((True, function(*arguments, **keywords)))
            except SprocketError as error:
                answer = pickle.dumps((False, error))
            except Exception as error:
                answer = pickle.dumps((False, WorkerError(f"an internal error, please report it: {error!r}")))
            answers.write(answer)
            answers.flush()
    os._exit(0)


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class WorkerPool(Executor):
    """Workers start when they are first needed, and anew after a crash. `time_limit` is one job's, in s."""

    def __init__(self, count: int, time_limit: float) -> None:
        self._time_limit = time_limit
        self._jobs: queue.SimpleQueue[_Job | None] = queue.SimpleQueue()
        self._processes: dict[int, subprocess.Popen[bytes]] = {}
        self._is_cancelled = False
        self._threads = [
            threading.Thread(target=self._attend, args=(slot,), daemon=True) for slot in range(count)
        ]
        for thread in self._threads:
            thread.start()

    def submit(self, fn: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        future: Future[Result] = Future()
        self._jobs.put((future, fn, args, kwargs))
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """With `cancel_futures`, running jobs are stopped too."""
        self._is_cancelled = cancel_futures
        for _ in self._threads:
            self._jobs.put(None)
        for process in list(self._processes.values()) if cancel_futures else ():
            process.kill()
        for thread in self._threads if wait else ():
            thread.join()

    def _attend(self, slot: int) -> None:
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
        if slot not in self._processes or self._processes[slot].poll() is not None:
            self._retire(slot)
            environment = (
                _ONE_THREAD
                | dict(os.environ)
                | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
            )
            command = [sys.executable, "-P", "-c", _START]
            self._processes[slot] = subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment
            )
        process = self._processes[slot]
        assert process.stdin and process.stdout
        is_late = threading.Event()

        def stop() -> None:
            is_late.set()
            process.kill()

        timer = threading.Timer(self._time_limit, stop)
        timer.daemon = True
        timer.start()
        try:
            process.stdin.write(call)
            process.stdin.flush()
            answer: tuple[bool, Any] = pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError):
            self._retire(slot)
            cause = f"took over {self._time_limit:g} s and was stopped" if is_late.is_set() else "crashed"
            return False, WorkerError(f"its worker process {cause}")
        finally:
            timer.cancel()
        return answer

    def _retire(self, slot: int) -> None:
        if process := self._processes.pop(slot, None):
            process.kill()
            with contextlib.suppress(OSError), process:
                pass
