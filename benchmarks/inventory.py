"""The inventory of the region: its pages and its exports.

Each export runs in a process of its own, as in a worker, so that its peak memory is its own.
CPU times leave out PostgreSQL's.
"""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from statistics import median

from django.test import Client

from benchmarks.measuring import Measure, report
from benchmarks.office import officer_client
from benchmarks.postgres import in_the_region
from benchmarks.region import YEAR

_PAGE_S, _EXPORT_S = 1, 60
_PAGES = ("", "map/", "municipalities/", "sites/", "sources/")
_QUERIES = (f"year={YEAR}", f"year={YEAR - 1}&method=inemar&pollutant=tsp&page=5")
_WORKER = (
    "import django, sys; django.setup(); from polveri.jobs.running import run; run(sys.argv[1])"
)


def _page(client: Client, page: str) -> tuple[float, float]:
    """The median seconds of the slowest query, and those of this process's CPU."""
    medians = []
    for query in _QUERIES:
        seconds, cpu = [], []
        for _ in range(5):
            began, used = time.perf_counter(), time.process_time()
            assert client.get(f"/inventory/{page}?{query}").status_code == 200
            seconds.append(time.perf_counter() - began)
            cpu.append(time.process_time() - used)
        medians.append((median(seconds), median(cpu)))
    return max(medians)


def _export(format: str) -> tuple[float, float, str]:
    from assessments.inventory import exporting
    from assessments.inventory.models import Export
    from polveri.accounts.models import User
    from polveri.jobs.models import Job

    job = Job.objects.create(kind=exporting.JOB_KIND)
    query = {"year": YEAR, "method": "inemar"}
    Export.objects.create(job=job, user=User.objects.earliest("pk"), query=query, format=format)
    began = time.perf_counter()
    with subprocess.Popen([sys.executable, "-c", _WORKER, str(job.pk)]) as process:
        usage = os.wait4(process.pid, 0)[2]
    seconds, file = time.perf_counter() - began, Export.objects.get(job=job).file
    sizes = f"peak {usage.ru_maxrss * 1024 / 1e6:.0f} MB, file {file.size / 1e6:.0f} MB"
    return seconds, usage.ru_utime + usage.ru_stime, sizes


def measures() -> Iterator[Measure]:
    from assessments.inventory import exporting

    client = officer_client()
    for page in _PAGES:
        seconds, cpu = _page(client, page)
        yield Measure(f"/inventory/{page}", seconds, _PAGE_S, "s", f"CPU {cpu:.2f} s")
    for each in exporting.SINKS:
        seconds, cpu, sizes = _export(each)
        yield Measure(f"export, {each}", seconds, _EXPORT_S, "s", f"CPU {cpu:.1f} s, {sizes}")


if __name__ == "__main__":
    with in_the_region():
        report(measures())
