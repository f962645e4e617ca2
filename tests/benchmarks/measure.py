import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from tempfile import TemporaryDirectory

COMMAND = [sys.executable, "-m", "sprocketgen"]


@dataclass
class Figure:
    name: str
    value: float
    unit: str = ""
    most: float | None = None
    least: float | None = None

    @property
    def is_met(self):
        return (self.most is None or self.value <= self.most) and (
            self.least is None or self.value >= self.least
        )

    def __str__(self):
        target = (
            f"at most {self.most:g}"
            if self.most is not None
            else f"at least {self.least:g}"
            if self.least
            else ""
        )
        verdict = "" if self.is_met else "MISSED"
        return f"{self.name:<58}{self.value:>9.3g} {self.unit:<4}{target:<14}{verdict}".rstrip()


def median_time(action, repeats=5):
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def run_process(command, folder):
    """Seconds, and the peak memory in MB of the largest process among it and its workers."""
    start = time.perf_counter()
    process = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode == 0, command
    return time.perf_counter() - start, usage.ru_maxrss / 1024


def process_time(command, repeats=5):
    with TemporaryDirectory() as folder:
        return statistics.median(run_process(command, folder)[0] for _ in range(repeats))
