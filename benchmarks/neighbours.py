"""The desk's page of neighbours in a region. Run as a program, with the number of permits."""

import json
import sys
import time
from random import Random
from statistics import median, quantiles

import django
from django.core.management import call_command
from django.db import connection
from django.test import Client

from benchmarks.postgres import own_database
from benchmarks.region import fill

_CASES = 100


def page_times() -> dict[str, float]:
    """Each case is opened once, so its own version is computed anew within the time."""
    from assessments.review.models import Case
    from polveri.accounts.models import User

    with connection.cursor() as cursor:
        cursor.execute("ANALYZE")  # As PostgreSQL does by itself, within a minute.
    measured: dict[str, float] = {}
    client = Client(SERVER_NAME="localhost")
    officer, _ = User.objects.get_or_create(email="regione@example.org", role=User.Role.OFFICER)
    client.force_login(officer)
    cases = list(Case.objects.values_list("pk", flat=True))
    for radius in (500, 5000):
        seconds, found = [], []
        for case in Random(radius).sample(cases, min(_CASES, len(cases))):  # noqa: S311
            began = time.perf_counter()
            page = client.get(f"/review/{case}/neighbours/?radius={radius}")
            seconds.append(time.perf_counter() - began)
            assert page.status_code == 200
            found.append(page.content.count(b'<td class="actions">'))
        measured |= {
            f"median_{radius}_ms": 1000 * median(seconds),
            f"p95_{radius}_ms": 1000 * quantiles(seconds, n=20, method="inclusive")[-1],
            f"mean_sites_{radius}": sum(found) / len(found),
            f"most_sites_{radius}": max(found),
        }
    return measured


def main(count: int) -> None:
    from assessments.neighbours.footprints import fill_missing
    from polveri.accounts.models import User

    call_command("migrate", verbosity=0)
    fill(User.objects.create(email="impresa@example.org"), count)
    began = time.perf_counter()
    fill_missing()
    print(json.dumps({"footprints_s": time.perf_counter() - began} | page_times()))


if __name__ == "__main__":
    with own_database():
        django.setup()
        main(int(sys.argv[1]) if sys.argv[1:] else 10_000)
