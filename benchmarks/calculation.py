"""`polveri assess` on the worked example, and the calculation alone on 300 sources."""

import time
from collections.abc import Iterator
from statistics import median

from assessments.services.assessment import assess
from assessments.services.parsing import parse
from benchmarks.dossiers import EXAMPLE, repeated_example
from benchmarks.measuring import Measure, command, report
from factors.shipped import DEFAULT_ID, shipped_edition


def measures() -> Iterator[Measure]:
    whole, _ = command("assess", str(EXAMPLE), runs=9)
    yield Measure("polveri assess, worked example", whole, 1, "s")
    dossier, edition = parse(repeated_example(10)), shipped_edition(DEFAULT_ID)
    seconds = []
    for _ in range(50):
        began = time.perf_counter()
        assess(dossier, edition)
        seconds.append(time.perf_counter() - began)
    yield Measure("calculation, 300 sources", 1000 * median(seconds), 30, "ms")


if __name__ == "__main__":
    report(measures())
