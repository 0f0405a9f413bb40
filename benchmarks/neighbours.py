"""The desk's page of neighbours among 10,000 dossiers. Run as a program, on an empty database."""

import json
import time
from random import Random
from statistics import median, quantiles

import django
from django.core.management import call_command
from django.test import Client

from benchmarks.region import fill

_CASES = 100


def main() -> None:
    """Each case is opened once, so its own version is computed anew within the time."""
    from assessments.neighbours.footprints import fill_missing
    from assessments.review.models import Case
    from polveri.accounts.models import User

    call_command("migrate", verbosity=0)
    if not Case.objects.exists():
        fill(User.objects.create(email="impresa@example.org"))
    began = time.perf_counter()
    fill_missing()
    measured = {"footprints_s": time.perf_counter() - began}
    client = Client(SERVER_NAME="localhost")
    officer, _ = User.objects.get_or_create(email="regione@example.org", role=User.Role.OFFICER)
    client.force_login(officer)
    cases = list(Case.objects.values_list("pk", flat=True))
    for radius in (500, 5000):
        seconds, found = [], []
        for case in Random(radius).sample(cases, _CASES):  # noqa: S311
            began = time.perf_counter()
            page = client.get(f"/review/{case}/neighbours/?radius={radius}")
            seconds.append(time.perf_counter() - began)
            assert page.status_code == 200
            found.append(page.content.count(b'<td class="actions">'))
        measured |= {
            f"median_{radius}_ms": 1000 * median(seconds),
            f"p95_{radius}_ms": 1000 * quantiles(seconds, n=20, method="inclusive")[-1],
            f"mean_sites_{radius}": sum(found) / _CASES,
            f"most_sites_{radius}": max(found),
        }
    print(json.dumps(measured))


if __name__ == "__main__":
    django.setup()
    main()
