"""The inventory of a region. Run as a program, with the number of permits.

It makes a database of its own on the PostgreSQL at `TEST_POSTGRES_URL`, and drops it.
Each export runs in a process of its own, as in a worker, so that its peak memory is its own.
"""

import json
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

_PAGES = ("", "map/", "municipalities/", "sites/", "sources/")
_QUERIES = (f"year={YEAR}", f"year={YEAR - 1}&method=inemar&pollutant=tsp&page=5")
_WORKER = (
    "import django, sys; django.setup(); from polveri.jobs.running import run; run(sys.argv[1])"
)


def _page_seconds(client: Client, page: str) -> float:
    """The median of the slowest query."""
    medians = []
    for query in _QUERIES:
        seconds = []
        for _ in range(5):
            began = time.perf_counter()
            assert client.get(f"/inventory/{page}?{query}").status_code == 200
            seconds.append(time.perf_counter() - began)
        medians.append(median(seconds))
    return max(medians)


def _export(format: str) -> dict[str, float]:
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
    return {
        "seconds": time.perf_counter() - began,
        "cpu_seconds": usage.ru_utime + usage.ru_stime,
        "peak_MB": usage.ru_maxrss * 1024 / 1e6,
        "file_MB": Export.objects.get(job=job).file.size / 1e6,
    }


def main(count: int) -> None:
    from assessments.inventory import exporting, tallying
    from polveri.accounts.models import User

    call_command("migrate", verbosity=0)
    fill(User.objects.create(email="impresa@example.org"), count)
    began = time.perf_counter()
    tallying.catch_up()
    tallying_s = time.perf_counter() - began
    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")  # As PostgreSQL does by itself, within a minute.
    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.create(email="regione@example.org", role=User.Role.OFFICER))
    measured = {
        "tallying_s": tallying_s,
        "pages_s": {f"/inventory/{page}": _page_seconds(client, page) for page in _PAGES},
        "exports": {format: _export(format) for format in exporting.SINKS},
    }
    print(json.dumps(measured))


if __name__ == "__main__":
    with own_database():
        django.setup()
        main(int(sys.argv[1]) if sys.argv[1:] else 10_000)
