"""A region's worth of invented permits, from a seed. The database is filled directly."""

import json
from datetime import date, datetime, time, timedelta
from random import Random
from typing import TYPE_CHECKING

from django.db import transaction
from django.utils import timezone

from benchmarks.quarries import quarry

if TYPE_CHECKING:
    from polveri.accounts.models import User

YEAR = 2025  # Every permit is in force in some of it.
_BATCH = 250


def fill(user: "User", count: int = 10_000, seed: int = 1) -> None:
    """Approved dossiers of 40 sources. Their versions hold no result, and their drafts no rows."""
    random = Random(seed)  # noqa: S311
    for first in range(0, count, _BATCH):
        with transaction.atomic():
            _fill(user, range(first, min(count, first + _BATCH)), random)


def _fill(user: "User", numbers: range, random: Random) -> None:
    from assessments.models import Dossier
    from assessments.presentation.municipalities import municipality_name
    from assessments.review.models import Act, Case, State, Version
    from assessments.review.vault import sha256
    from factors.shipped import shipped_editions
    from polveri.audit.trail import attributed_to
    from polveri.authority.models import Authority
    from polveri.organisations.members import home_of

    editions = {key: each.model_dump_json() for key, each in shipped_editions().items()}
    firm, terms = home_of(user), Authority.in_force().terms
    cases, versions, acts = [], [], []
    for number in numbers:
        document = quarry(number, random)
        day = date(YEAR, 12, 31) - timedelta(random.randrange(16 * 365 - 1))
        at = timezone.make_aware(datetime.combine(day, time(12)))
        dossier = Dossier(created_by=user, organisation=firm, edition_id=document["edition"])
        case = Case(
            dossier=dossier,
            state=State.APPROVED,
            title=document["title"],
            applicant=document["applicant"]["name"],
            municipality=municipality_name(document["site"]["municipality_code"]),
            submitted_on=day,
            verdict="no_action",
        )
        files = {"dossier": json.dumps(document), "edition": editions[document["edition"]]}
        version = Version(
            dossier=dossier,
            case=case,
            number=1,
            author=user,
            created_at=at,
            verdict=case.verdict,
            pm10_g_h=0,
            warnings=[],
            **{f"{name}_file": text for name, text in files.items()},
            **{f"{name}_sha256": sha256(text.encode()) for name, text in files.items()},
        )
        until = max(day + timedelta(15 * 365), date(YEAR, 1, 31))
        steps = {
            "submitted": {"terms": terms, "site_name": document["site"]["name"]},
            "approved": {"conditions": [], "valid_until": until.isoformat()},
        }
        common = {"case": case, "version": version, "at": at, **attributed_to(user)}
        acts += [
            Act(number=order, verb=verb, data=data, **common)
            for order, (verb, data) in enumerate(steps.items(), start=1)
        ]
        cases.append(case)
        versions.append(version)
    Dossier.objects.bulk_create(case.dossier for case in cases)
    Case.objects.bulk_create(cases)
    Version.objects.bulk_create(versions)
    Act.objects.bulk_create(acts)
    for case, version in zip(cases, versions, strict=True):
        case.version = version
    Case.objects.bulk_update(cases, ["version"])
