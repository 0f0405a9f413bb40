"""The worked example's PDF: from `polveri report`, and in a warm worker."""

import json
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from assessments.reports import report_pdf, warm_up
from assessments.services.assessment import assess
from assessments.services.parsing import parse
from benchmarks.dossiers import EXAMPLE
from benchmarks.measuring import Measure, command, report
from factors.shipped import DEFAULT_ID, shipped_edition

_RUNS = 5


def job(output: Path) -> tuple[float, float]:
    """Seconds of wall time and of CPU to read the example, compute it and write its PDF.

    Like a worker, this process goes from job to job, and keeps the formulas that it has typeset.
    """
    began, used = time.perf_counter(), time.process_time()
    assessment = assess(parse(json.loads(EXAMPLE.read_bytes())), shipped_edition(DEFAULT_ID))
    output.write_bytes(report_pdf(assessment))
    return time.perf_counter() - began, time.process_time() - used


def measures() -> Iterator[Measure]:
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "report.pdf"
        seconds, megabytes = command("report", str(EXAMPLE), "-o", str(output), runs=_RUNS)
        yield Measure("PDF, worked example", seconds, 8, "s")
        yield Measure("PDF, worked example, peak memory", megabytes, 250, "MB")
        warm_up()
        first, *later = (job(output) for _ in range(1 + _RUNS))
    for what, times in (("first job", [first]), ("later jobs", later)):
        wall, cpu = map(median, zip(*times, strict=True))
        yield Measure(f"PDF, a worker's {what}", wall, None, "s", f"CPU {cpu:.2f} s")


if __name__ == "__main__":
    report(measures())
