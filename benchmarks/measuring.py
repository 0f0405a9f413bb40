"""What the benchmarks share: a figure beside its goal, and the cost of a whole command."""

import os
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from statistics import median, quantiles
from typing import NamedTuple, NoReturn


class Measure(NamedTuple):
    """It meets its goal if it is no higher. One with no goal is only shown."""

    what: str
    value: float
    goal: float | None
    unit: str
    note: str = ""

    @property
    def is_met(self) -> bool:
        return self.goal is None or self.value <= self.goal

    def __str__(self) -> str:
        outcome = "" if self.goal is None else "ok" if self.is_met else "MISSED"
        goal = "" if self.goal is None else f"goal {self.goal:g}"
        figure = f"{self.value:8.2f} {self.unit:2}"
        return f"{self.what:54} {figure}  {goal:9} {outcome:6}  {self.note}".rstrip()


def report(measures: Iterable[Measure]) -> NoReturn:
    """Print each as it is taken, then exit: with 1 if a goal was missed."""
    all_met = True
    for measure in measures:
        print(measure, flush=True)
        all_met &= measure.is_met
    sys.exit(0 if all_met else 1)


def p95(values: Sequence[float]) -> float:
    return quantiles(values, n=20, method="inclusive")[-1] if len(values) > 1 else values[0]


def command(*arguments: str, runs: int) -> tuple[float, float]:
    """The median seconds and the largest megabytes of a whole `polveri` process."""
    seconds, megabytes = [], []
    for _ in range(runs):
        began = time.perf_counter()
        line = [sys.executable, "-m", "polveri", *arguments]
        with subprocess.Popen(line, stdout=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        assert status == 0, line
        seconds.append(time.perf_counter() - began)
        megabytes.append(usage.ru_maxrss * 1024 / 1e6)
    return median(seconds), max(megabytes)
