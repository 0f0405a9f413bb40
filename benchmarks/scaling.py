"""Ten times the sources: the worked example's 30, and that example ten times over.

The calculation and the reports are timed inside a warm process, since the time to start one would
flatter the ratio. The two sizes take turns.
"""

import gc
import time
from collections.abc import Callable, Iterator
from functools import partial
from statistics import median
from tempfile import TemporaryDirectory

from assessments.reports import report_docx, report_pdf
from assessments.services.assessment import Assessment, assess
from assessments.services.parsing import parse
from benchmarks.dossiers import repeated_example
from benchmarks.measuring import Measure, report
from benchmarks.pages import page_times, server
from factors.shipped import DEFAULT_ID, shipped_edition

_GOAL = 12
_SIZES = (1, 10)


def _timed(work: Callable[[], object], repeats: int) -> tuple[float, float]:
    gc.collect()  # Neither size pays for the other's garbage.
    began, used = time.perf_counter(), time.process_time()
    for _ in range(repeats):
        work()
    return (time.perf_counter() - began) / repeats, (time.process_time() - used) / repeats


def _ratio(what: str, works: list[Callable[[], object]], turns: int, repeats: int = 1) -> Measure:
    works[0]()
    small, large = zip(
        *([_timed(work, repeats) for work in works] for _ in range(turns)), strict=True
    )
    (wall, cpu), (more_wall, more_cpu) = (
        [1000 * median(each) for each in zip(*times, strict=True)] for times in (small, large)
    )
    note = f"{wall:.1f} → {more_wall:.1f} ms, CPU {cpu:.1f} → {more_cpu:.1f} ms"
    return Measure(f"{what}, 300 sources / 30", more_wall / wall, _GOAL, "×", note)


def _assessed(document: object) -> Assessment:
    return assess(parse(document), shipped_edition(DEFAULT_ID))


def _pages() -> Measure:
    """The page whose time grows most, asked of a real server."""
    medians = []
    for size in _SIZES:
        with TemporaryDirectory() as folder, server(folder) as (address, _seconds):
            time.sleep(3)  # The worker is still starting, on the same cores.
            times = page_times(address, repeated_example(size), rounds=9)
        medians.append({name: 1000 * median(each) for name, each in times.items()})
    small, large = medians
    name = max(small, key=lambda name: large[name] / small[name])
    note = f"{small[name]:.1f} → {large[name]:.1f} ms, {name}"
    what = f"the worst of {len(small)} pages, 300 sources / 30"
    return Measure(what, large[name] / small[name], _GOAL, "×", note)


def measures() -> Iterator[Measure]:
    documents = [repeated_example(size) for size in _SIZES]
    # Timed singly, only the larger would outlast the scheduler's slice and be interrupted.
    yield _ratio("calculation", [partial(_assessed, each) for each in documents], 9, repeats=30)
    assessments = [_assessed(each) for each in documents]
    yield _ratio("PDF", [partial(report_pdf, each) for each in assessments], turns=3)
    yield _ratio("Word file", [partial(report_docx, each) for each in assessments], turns=3)
    yield _pages()


if __name__ == "__main__":
    report(measures())
