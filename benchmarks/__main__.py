"""Prints each measure beside its goal, and exits 1 if one is missed."""

import json
import os
import subprocess
import sys
import tempfile
import time
from statistics import median, quantiles

from assessments.services.assessment import assess
from assessments.services.parsing import parse
from benchmarks.dossiers import EXAMPLE, repeated_example
from benchmarks.margins import margins
from benchmarks.pages import page_times, server
from benchmarks.plans import plans
from benchmarks.slips import unrelated_figures
from benchmarks.weather import weather
from benchmarks.workbook import workbook
from factors.shipped import DEFAULT_ID, shipped_edition


def command(*arguments: str, runs: int) -> tuple[float, float]:
    """The median seconds and the largest megabytes of a whole process."""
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


def calculation(runs: int) -> float:
    dossier, edition = parse(repeated_example(10)), shipped_edition(DEFAULT_ID)
    seconds = []
    for _ in range(runs):
        began = time.perf_counter()
        assess(dossier, edition)
        seconds.append(time.perf_counter() - began)
    return median(seconds)


def office() -> dict[str, float]:
    with tempfile.TemporaryDirectory() as folder:
        own = {"POLVERI_DATA_DIR": folder, "DJANGO_SETTINGS_MODULE": "polveri.settings"}
        printed = subprocess.check_output(
            [sys.executable, "-m", "benchmarks.office"], env=os.environ | own
        )
    return dict(json.loads(printed))


def main() -> bool:
    met = []

    def show(what: str, value: float, goal: float, unit: str) -> None:
        met.append(value < goal)
        print(f"{what:58} {value:7.2f} {unit:2}  goal {goal:g}  {'ok' if met[-1] else 'MISSED'}")

    show("polveri assess, worked example", command("assess", str(EXAMPLE), runs=9)[0], 1, "s")
    show("calculation, 300 sources", 1000 * calculation(runs=50), 30, "ms")
    for name, milliseconds in margins().items():
        show(f"{name}, 300 sources", milliseconds, 250, "ms")
    small, large = plans(command)
    show("polveri advise, worked example", small, 1, "s")
    show("polveri advise, 300 sources, 30 receptors", large, 5, "s")
    with tempfile.TemporaryDirectory() as folder:
        seconds, megabytes = command("report", str(EXAMPLE), "-o", f"{folder}/report.pdf", runs=5)
    show("PDF, worked example", seconds, 8, "s")
    show("PDF, worked example, peak memory", megabytes, 250, "MB")
    written, read = workbook(command)
    show("workbook of 300 sources, written", written, 2, "s")
    show("workbook of 300 sources, read", read, 2, "s")
    seconds, megabytes = weather(command)
    show("polveri wind, ten years of ten-minute data", seconds, 10, "s")
    show("polveri wind, ten years, peak memory", megabytes, 300, "MB")
    seconds, named, _firm = unrelated_figures(digits=3)
    show("slips, 300 sources that all differ", seconds, 1, "s")
    show("slips named for an unrelated figure of three digits", named, 10, "%")
    measured = office()
    show("the queue, 10,000 cases, 95 %", measured["queue_ms"], 100, "ms")
    show("an edition's impact, 1,000 dossiers", measured["impact_s"], 30, "s")
    with server():
        pass
    with server() as (address, seconds):
        show("polveri start, second time", seconds, 5, "s")
        time.sleep(3)  # The worker is still starting, on the same cores.
        times = page_times(address, repeated_example(10), rounds=40)
    for name, each in times.items():
        what = f"{name}, 300 sources (median {1000 * median(each):.0f} ms), 95 %"
        show(what, 1000 * quantiles(each, n=20, method="inclusive")[-1], 100, "ms")
    return all(met)


sys.exit(0 if main() else 1)
