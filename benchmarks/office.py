"""The office's work at scale, on a database that is filled directly. Run as a program."""

import json
import time
from datetime import timedelta
from itertools import cycle
from pathlib import Path
from statistics import quantiles
from typing import TYPE_CHECKING

import django
from django.core.management import call_command
from django.test import Client
from django.utils import timezone

if TYPE_CHECKING:
    from polveri.accounts.models import User

CASES = Path(__file__).parent.parent / "tests" / "cases"
_QUERIES = ("", "?q=cava+empoli", "?state=all&page=200", "?who=me", "?verdict=monitoring")


def _fill(user: "User", count: int, first: int) -> None:
    """Cases in every state, each with a version. Drawn sites are each in another place."""
    from assessments.models import Dossier
    from assessments.review.models import Case, Version
    from assessments.review.models.case import CLOSED, OPEN, State
    from factors.shipped import DEFAULT_ID, shipped_edition
    from polveri.organisations.members import home_of

    today, firm = timezone.localdate(), home_of(user)
    small = first > 0  # The queue never reads a version's files.
    edition = "" if small else shipped_edition(DEFAULT_ID).model_dump_json()
    texts = cycle((CASES / f"{name}.json").read_text() for name in ("worked-example", "drawn-site"))
    states = cycle((*OPEN, *CLOSED) if small else (*OPEN, State.APPROVED))
    dossiers = [
        Dossier(created_by=user, organisation=firm, edition_id=DEFAULT_ID) for _ in range(count)
    ]
    Dossier.objects.bulk_create(dossiers)
    cases = Case.objects.bulk_create(
        Case(
            dossier=dossier,
            state=(state := next(states)),
            title=f"Cava {n}",
            search=f"cava {n} impresa di prova {'empoli' if n % 50 else 'lucca'}",
            verdict="monitoring" if n % 3 else "no_action",
            submitted_on=today,
            due_on=today + timedelta(n % 150) if state in OPEN else None,
        )
        for n, dossier in enumerate(dossiers, start=first)
    )
    for n, case in enumerate(cases):
        case.version = Version(
            dossier=case.dossier,
            case=case,
            number=1,
            author=user,
            created_at=timezone.now(),
            pm10_g_h=0,
            warnings=[],
            dossier_file="" if small else _moved(next(texts), n),
            edition_file=edition,
        )
    Version.objects.bulk_create(case.version for case in cases if case.version)
    Case.objects.bulk_update(cases, ["version"], batch_size=500)


def _moved(text: str, metres: int) -> str:
    from shapely import affinity, geometry

    document = json.loads(text)
    for item in (*document["areas"], *document["receptors"]):
        if "geometry" in item:
            item["geometry"] = geometry.mapping(
                affinity.translate(geometry.shape(item["geometry"]), metres)
            )
    return json.dumps(document)


def _impact_seconds(user: "User") -> float:
    from assessments.editions import actions
    from assessments.review import impact
    from factors.cells import with_cells
    from factors.models import Preview, StoredEdition
    from factors.shipped import DEFAULT_ID
    from polveri.jobs import running
    from polveri.jobs.models import Job

    draft = actions.start_draft(user, StoredEdition.objects.get(pk=DEFAULT_ID))
    changed = with_cells(draft.edition, {("values", "unpaved_road.k.pm10", "value"): 0.5})
    actions.change(draft, user, changed, "-")
    job = Job.objects.create(kind=impact.JOB_KIND)
    Preview.objects.create(draft=draft, revision=draft.revision, job=job)
    began = time.perf_counter()
    running.run(str(job.pk))
    seconds = time.perf_counter() - began
    assert len(Preview.objects.get().rows) == 1000
    return seconds


def _queue_ms(officer: "User") -> float:
    """The slowest of the filters, at its 95th percentile."""
    client, slowest = Client(SERVER_NAME="localhost"), 0.0
    client.force_login(officer)
    for query in _QUERIES:
        seconds = []
        for _ in range(41):
            began = time.perf_counter()
            assert client.get(f"/review/{query}").status_code == 200
            seconds.append(time.perf_counter() - began)
        slowest = max(slowest, quantiles(seconds[1:], n=20, method="inclusive")[-1])
    return 1000 * slowest


def main() -> None:
    from polveri.accounts.models import User

    call_command("migrate", verbosity=0)
    applicant = User.objects.create(email="impresa@example.org")
    _fill(applicant, 1000, first=0)
    impact_s = _impact_seconds(applicant)
    _fill(applicant, 9000, first=1000)
    officer = User.objects.create(email="regione@example.org", role=User.Role.OFFICER)
    print(json.dumps({"impact_s": impact_s, "queue_ms": _queue_ms(officer)}))


if __name__ == "__main__":
    django.setup()
    main()
