"""The inventory of a region. Run as a program, with the number of permits.

It makes a database of its own on the PostgreSQL at `TEST_POSTGRES_URL`, and drops it.
Each export runs in a process of its own, as in a worker, so that its peak memory is its own.
CPU times leave out PostgreSQL's. It exits 1 if a goal is missed.
"""

import os
import subprocess
import sys
import time
from statistics import median

import django
from django.core.management import call_command
from django.db import connection
from django.test import Client

from benchmarks.postgres import own_database
from benchmarks.region import YEAR, fill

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
    Export.objects.create(job=job, user=User.objects.latest("pk"), query=query, format=format)
    began = time.perf_counter()
    with subprocess.Popen([sys.executable, "-c", _WORKER, str(job.pk)]) as process:
        usage = os.wait4(process.pid, 0)[2]
    seconds, file = time.perf_counter() - began, Export.objects.get(job=job).file
    sizes = f"peak {usage.ru_maxrss * 1024 / 1e6:.0f} MB, file {file.size / 1e6:.0f} MB"
    return seconds, usage.ru_utime + usage.ru_stime, sizes


def _met(what: str, goal: float, seconds: float, cpu: float, more: str = "") -> bool:
    outcome = f"goal {goal:g}  {'ok' if seconds < goal else 'MISSED'}"
    print(f"{what:30} {seconds:7.2f} s  CPU {cpu:6.2f} s  {outcome}  {more}", flush=True)
    return seconds < goal


def main(count: int) -> bool:
    from assessments.inventory import exporting, tallying
    from polveri.accounts.models import User

    call_command("migrate", verbosity=0)
    fill(User.objects.create(email="impresa@example.org"), count)
    began, used = time.perf_counter(), time.process_time()
    tallying.catch_up()
    seconds, cpu = time.perf_counter() - began, time.process_time() - used
    print(f"{'adding up every permit, once':30} {seconds:7.2f} s  CPU {cpu:6.2f} s", flush=True)
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")  # As PostgreSQL does by itself, within a minute.
    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.create(email="regione@example.org", role=User.Role.OFFICER))
    met = [_met(f"/inventory/{page}", _PAGE_S, *_page(client, page)) for page in _PAGES]
    met += [_met(f"export, {each}", _EXPORT_S, *_export(each)) for each in exporting.SINKS]
    return all(met)


if __name__ == "__main__":
    with own_database():
        django.setup()
        sys.exit(0 if main(int(sys.argv[1]) if sys.argv[1:] else 10_000) else 1)
