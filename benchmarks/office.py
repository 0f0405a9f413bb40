"""The office's work in the region: the queue, and the impact of a draft edition."""

import time
from collections.abc import Iterator
from statistics import median

from django.test import Client

from benchmarks.measuring import Measure, p95, report
from benchmarks.postgres import in_the_region

_QUERIES = (
    "",
    "?who=me",
    "?verdict=monitoring",
    "?state=all",
    "?state=all&q=cava+empoli",
    "?state=all&page=300",
)
_ROUNDS = 40


def officer_client() -> Client:
    from polveri.accounts.models import User

    client = Client(SERVER_NAME="localhost")
    client.force_login(User.objects.filter(role=User.Role.OFFICER).earliest("pk"))
    return client


def _queue() -> Iterator[Measure]:
    client = officer_client()
    for query in _QUERIES:
        client.get(f"/review/{query}")  # The first imports the views.
        times, used = [], time.process_time()
        for _ in range(_ROUNDS):
            began = time.perf_counter()
            page = client.get(f"/review/{query}")
            times.append(1000 * (time.perf_counter() - began))
            assert page.status_code == 200
        cpu = 1000 * (time.process_time() - used) / len(times)
        note = f"median {median(times):.0f} ms, CPU {cpu:.0f} ms"
        yield Measure(f"the queue, /review/{query}, 95 %", p95(times), 100, "ms", note)


def _impact() -> Measure:
    """Of the open cases alone. The draft changes a constant that every one of them uses."""
    from assessments.pages.edition_admin import actions
    from assessments.review import impact
    from assessments.review.models import Case, State
    from factors.cells import with_cells
    from factors.models import Preview, StoredEdition
    from factors.shipped import DEFAULT_ID
    from polveri.accounts.models import User
    from polveri.jobs import running
    from polveri.jobs.models import Job

    Case.objects.filter(state=State.APPROVED).update(state=State.WITHDRAWN)
    admin = User.objects.create(email="admin@example.org", role=User.Role.ADMIN)
    draft = actions.start_draft(admin, StoredEdition.objects.get(pk=DEFAULT_ID))
    changed = with_cells(draft.numbers, {("values", "unpaved_road.k.pm10", "value"): 0.5})
    actions.change(draft, admin, changed, "-")
    draft.refresh_from_db()
    job = Job.objects.create(kind=impact.JOB_KIND)
    preview = Preview.objects.create(draft=draft, revision=draft.revision, job=job)
    began, used = time.perf_counter(), time.process_time()
    running.run(str(job.pk))
    seconds, cpu = time.perf_counter() - began, time.process_time() - used
    preview.refresh_from_db()
    assert len(preview.rows) == Case.objects.filter(state=State.IN_REVIEW).count() > 0
    what = f"an edition's impact, {preview.examined} dossiers"
    return Measure(what, seconds, 30, "s", f"CPU {cpu:.1f} s")


def measures() -> Iterator[Measure]:
    yield from _queue()
    yield _impact()


if __name__ == "__main__":
    with in_the_region():
        report(measures())
