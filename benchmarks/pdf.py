"""`polveri report` on the worked example."""

import tempfile
from collections.abc import Iterator

from benchmarks.dossiers import EXAMPLE
from benchmarks.measuring import Measure, command, report


def measures() -> Iterator[Measure]:
    with tempfile.TemporaryDirectory() as folder:
        seconds, megabytes = command("report", str(EXAMPLE), "-o", f"{folder}/report.pdf", runs=5)
    yield Measure("PDF, worked example", seconds, 8, "s")
    yield Measure("PDF, worked example, peak memory", megabytes, 250, "MB")


if __name__ == "__main__":
    report(measures())
