"""The desk's page of neighbours, in the region."""

import time
from collections.abc import Iterator
from random import Random
from statistics import mean, median

from benchmarks.measuring import Measure, p95, report
from benchmarks.office import officer_client
from benchmarks.postgres import in_the_region

_CASES = 100
_GOALS_MS = {500: 200, 5000: None}  # By radius: the usual one, and the widest.


def measures() -> Iterator[Measure]:
    """Each case is opened once, so its own version is computed anew within the time."""
    from assessments.review.models import Case

    client, cases = officer_client(), list(Case.objects.values_list("pk", flat=True))
    for radius, goal in _GOALS_MS.items():
        times, found = [], []
        for case in Random(radius).sample(cases, min(_CASES, len(cases))):  # noqa: S311
            began = time.perf_counter()
            page = client.get(f"/review/{case}/neighbours/?radius={radius}")
            times.append(1000 * (time.perf_counter() - began))
            assert page.status_code == 200
            found.append(page.content.count(b'<td class="actions">'))
        note = f"median {median(times):.0f} ms; {mean(found):.1f} sites, at most {max(found)}"
        yield Measure(f"neighbours within {radius} m, 95 %", p95(times), goal, "ms", note)


if __name__ == "__main__":
    with in_the_region():
        report(measures())
