"""Headroom and sensitivity, on 300 sources."""

import time
from collections.abc import Callable, Iterator
from random import Random
from statistics import median

from assessments.presentation.margins.headroom import shown_headroom
from assessments.presentation.margins.sensitivity import ShownSensitivity
from assessments.presentation.writer import Writer
from assessments.services.assessment import assess
from assessments.services.parsing import parse
from benchmarks.measuring import Measure, report
from benchmarks.plans import within_reach
from factors.shipped import DEFAULT_ID, shipped_edition


def measures() -> Iterator[Measure]:
    """Milliseconds of processor time, with five receptors and no two roads or piles alike."""
    document, draw = within_reach(5), Random(3)  # noqa: S311
    for source in document["sources"]:
        for name in {"silt_pct", "moisture_pct"} & set(source):
            source[name] *= draw.uniform(0.9, 1)
        if source["kind"] == "unpaved_road":
            source["mitigations"] = [{"kind": "watering", "litres_m2": 0.1, "interval_h": 24}]
    result = assess(parse(document), shipped_edition(DEFAULT_ID))
    writer = Writer("it", result.edition)
    headroom = _ms(lambda: shown_headroom(result, result.comparisons, writer))
    yield Measure("headroom, 300 sources", headroom, 250, "ms")
    sensitivity = _ms(lambda: ShownSensitivity(result, writer))
    yield Measure("sensitivity, 300 sources", sensitivity, 250, "ms")


def _ms(work: Callable[[], object]) -> float:
    seconds = []
    for _ in range(9):
        began = time.process_time()
        work()
        seconds.append(time.process_time() - began)
    return 1000 * median(seconds)


if __name__ == "__main__":
    report(measures())
