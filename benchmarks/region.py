"""Fills an empty database with a region's invented dossiers. `postgres.py` runs it.

For each ten permits there is one open case, and a firm has five dossiers. The rows are written
directly: only an open case's version holds its result, and a paper has no file.
"""

import json
import sys
import time
from concurrent.futures import ProcessPoolExecutor
from datetime import date, datetime, timedelta
from multiprocessing import get_context
from random import Random
from typing import Any

import django
from django.core.management import call_command
from django.db import connection, transaction
from django.utils import timezone

from benchmarks.quarries import quarry

YEAR = 2025  # Every permit is in force in some of it.
OFFICERS, TECHNICIANS = 20, 10
_BATCH, _DOSSIERS_A_FIRM = 250, 5


def _submitted(document: dict[str, Any], edition: str) -> tuple[dict[str, Any], list[str]]:
    """The result and the marks that a submission freezes."""
    from assessments.exchange.result import result_of
    from assessments.review.findings import new_marks
    from assessments.services.assessment import assess
    from assessments.services.parsing import parse
    from factors.edition import Edition

    assessment = assess(parse(document), Edition.model_validate_json(edition))
    return result_of(assessment, "it"), new_marks(assessment, ())


def _staff() -> None:
    from polveri.accounts.models import User

    User.objects.bulk_create(
        User(email=f"{role}{n}@example.org", name=f"{role} {n}", role=role)
        for role, count in ((User.Role.OFFICER, OFFICERS), (User.Role.TECHNICIAN, TECHNICIANS))
        for n in range(count)
    )


class _Batch:
    """Rows by model, in an order that puts each after those that it points to."""

    def __init__(self, numbers: range) -> None:
        from factors.shipped import shipped_editions
        from polveri.accounts.models import User
        from polveri.authority.models import Authority

        self.rows: dict[Any, list[Any]] = {}
        self.random, self.terms = Random(numbers.start), Authority.in_force().terms  # noqa: S311
        self.editions = {key: each.model_dump_json() for key, each in shipped_editions().items()}
        self.officers = list(User.objects.filter(role=User.Role.OFFICER).order_by("pk"))
        self.submitted = []
        for number in numbers:
            if number % _DOSSIERS_A_FIRM == 0:
                self._firm(number // _DOSSIERS_A_FIRM)
            document = quarry(number, self.random)
            self.submitted.append(self._case(document, is_open=number % 11 == 10))

    def add(self, model: Any, **columns: Any) -> Any:
        self.rows.setdefault(model, []).append(row := model(**columns))
        return row

    @transaction.atomic
    def store(self) -> None:
        from assessments.review.models import Case

        for model, rows in self.rows.items():
            model.objects.bulk_create(rows, batch_size=1000)
        for version in self.submitted:
            version.case.version = version
        Case.objects.bulk_update([version.case for version in self.submitted], ["version"])

    def _firm(self, number: int) -> None:
        from polveri.accounts.models import User
        from polveri.organisations.models import Membership, Organisation

        self.user = self.add(User, email=f"impresa{number}@example.org")
        self.firm = self.add(Organisation, name=f"Impresa di prova {number}")
        self.add(Membership, organisation=self.firm, user=self.user, manages=True)

    def _draft(self, document: dict[str, Any]) -> Any:
        from assessments.models import Area, Dossier, Receptor, Source

        own = {key: document[key] for key in ("title", "applicant", "site")}
        own["details"] = {"schedule": document["schedule"]}
        owner = {"created_by": self.user, "organisation": self.firm}
        dossier = self.add(Dossier, edition_id=document["edition"], **owner, **own)
        areas: dict[str, Any] = {}
        for name, model in (("areas", Area), ("receptors", Receptor), ("sources", Source)):
            for position, item in enumerate(document[name]):
                rest = dict(item)
                columns = {"code": rest.pop("id"), "name": rest.pop("name"), "position": position}
                if model is Source:
                    columns["area"] = areas[rest.pop("area")]
                row = self.add(model, dossier=dossier, **columns, details=rest)
                if model is Area:
                    areas[row.code] = row
        return dossier

    def _case(self, document: dict[str, Any], *, is_open: bool) -> Any:
        from assessments.presentation.municipalities import municipality_name
        from assessments.presentation.search import folded
        from assessments.review.models import Case, State, Version
        from assessments.review.vault import sha256

        random, dossier = self.random, self._draft(document)
        last, days = (timezone.localdate(), 130) if is_open else (date(YEAR, 12, 31), 16 * 365 - 1)
        day = last - timedelta(1 + random.randrange(days - 1))
        names = {"title": document["title"], "applicant": document["applicant"]["name"]}
        names["municipality"] = municipality_name(document["site"]["municipality_code"])
        case = self.add(
            Case,
            dossier=dossier,
            state=State.IN_REVIEW if is_open else State.APPROVED,
            officer=random.choice(self.officers),
            submitted_on=day,
            due_on=day + timedelta(self.terms["decision_days"]) if is_open else None,
            verdict=random.choice(("no_action", "monitoring")),
            search=folded(" ".join([*names.values(), document["site"]["name"]])),
            **names,
        )
        files = {"dossier": json.dumps(document), "edition": self.editions[document["edition"]]}
        result, marks = (
            _submitted(document, files["edition"]) if is_open else ({"findings": []}, [])
        )
        files["result"] = json.dumps(result)
        version = self.add(
            Version,
            dossier=dossier,
            case=case,
            number=1,
            author=self.user,
            created_at=timezone.make_aware(datetime(day.year, day.month, day.day, 12)),
            verdict=case.verdict,
            pm10_g_h=0,
            warnings=marks,
            **{f"{name}_file": text for name, text in files.items()},
            **{f"{name}_sha256": sha256(text.encode()) for name, text in files.items()},
        )
        submitted = {"terms": self.terms, "site_name": document["site"]["name"]}
        self._act(version, 1, "submitted", self.user, submitted)
        self._act(version, 2, "opened", case.officer, {})
        if not is_open:
            until = max(day + timedelta(15 * 365), date(YEAR, 1, 31)).isoformat()
            self._act(
                version, 3, "approved", case.officer, {"conditions": [], "valid_until": until}
            )
        return version

    def _act(self, version: Any, number: int, verb: str, by: Any, data: dict[str, Any]) -> None:
        from assessments.review.models import Act, Paper
        from assessments.review.rules import RULES
        from polveri.audit.trail import attributed_to

        common = {"case": version.case, "version": version, "at": version.created_at}
        act = self.add(Act, number=number, verb=verb, data=data, **common, **attributed_to(by))
        for kind in RULES[verb].papers:
            self.add(Paper, act=act, kind=kind, name=f"{kind}.pdf", size_bytes=0, sha256="")


def _store(numbers: range) -> None:
    _Batch(numbers).store()


def _place() -> None:
    from assessments.neighbours.footprints import fill_missing

    fill_missing()


def _add_up() -> None:
    from assessments.inventory.tallying import catch_up

    catch_up()


def _seconds(work: Any) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def _write_trail() -> None:
    """Each act, and nine readings of its case."""
    with connection.cursor() as cursor:
        cursor.execute(
            "INSERT INTO audit_entry (at, actor_id, actor_name, actor_role, verb, topic, detail) "
            "SELECT at, actor_id, actor_name, actor_role, "
            "CASE n WHEN 0 THEN verb ELSE 'viewed' END, "
            "'case ' || case_id, 'v1' FROM review_act, generate_series(0, 9) AS n"
        )


def main(permits: int) -> None:
    count = permits + permits // 10
    print(f"Filling a region: {permits} permits and {count - permits} open cases.", flush=True)
    began = time.perf_counter()
    call_command("migrate", verbosity=0)
    _staff()
    batches = [range(first, min(count, first + _BATCH)) for first in range(0, count, _BATCH)]
    with ProcessPoolExecutor(2, get_context("spawn"), initializer=django.setup) as pool:
        list(pool.map(_store, batches))
        placed, added = pool.map(_seconds, (_place, _add_up))
    _write_trail()
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")  # As PostgreSQL does by itself, within a minute.
    whole = time.perf_counter() - began
    print(f"Filled in {whole:.0f} s: footprints {placed:.0f} s, inventory's sums {added:.0f} s.")


if __name__ == "__main__":
    django.setup()
    main(int(sys.argv[1]))
