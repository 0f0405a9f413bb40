"""Run as a program on an empty database: upgrades it, races on it, and prints what it saw."""

import json
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import django
from django.core.management import call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor

from tests.support.haul import ready_dossier

TABLES = ("review_version", "review_act", "review_paper", "audit_entry", "factors_storededition")


def store_as_the_first_release_did():
    state = MigrationExecutor(connection).migrate([("assessments", "0001_initial")])
    table, document = state.apps.get_model, ready_dossier()
    owner = table("accounts.User").objects.create(email="owner@example.org")
    edition = table("factors.StoredEdition").objects.create(id="prqa-2018", content="{}")
    own = {
        key: document[key] for key in ("title", "applicant", "schedule", "skipped_steps", "answers")
    }
    dossier = table("assessments.Dossier").objects.create(owner=owner, edition=edition, **own)
    table("assessments.Site").objects.create(dossier=dossier, **document["site"])

    def listed(name, item, **more):
        rows = table(f"assessments.{name}").objects
        return rows.create(
            dossier=dossier, position=0, code=item.pop("id"), name=item.pop("name"), **more
        )

    area, road, house = (document[name][0] for name in ("areas", "sources", "receptors"))
    del road["area"]
    listed("Source", road, area=listed("Area", area), kind=road.pop("kind"), details=road)
    listed("Receptor", house, distances_m=house["distances_m"])


def at_once(*actions):
    """How many took effect."""
    from assessments.review.acting import Refused

    start = threading.Barrier(len(actions))

    def attempt(action):
        start.wait()
        try:
            action()
        except Refused:
            return 0
        finally:
            connection.close()
        return 1

    with ThreadPoolExecutor(len(actions)) as pool:
        return sum(pool.map(attempt, actions))


def allowed(statement):
    try:
        with connection.cursor() as cursor:
            cursor.execute(statement)
    except DatabaseError as error:
        return "never changed or deleted" not in str(error)
    return True


def main():
    from assessments.drafts import dossiers, rows
    from assessments.models import Dossier
    from assessments.review import applying, examining, printing
    from assessments.review.acting import Move
    from assessments.review.models import Case
    from polveri.accounts.models import User

    store_as_the_first_release_did()
    call_command("migrate", verbosity=0, skip_checks=True)
    owner = User.objects.get()
    seen = {
        "upgraded": json.loads(
            dossiers.file_of(rows.load(Dossier.objects.editable_by(owner).get()))
        )
    }

    seen["submissions"] = at_once(
        *[lambda: applying.submit(Dossier.objects.get(), Move(owner))] * 4
    )
    case = Case.objects.get()
    printing.add_paper(case.acts.get(), "report", "relazione.pdf", b"%PDF")
    first, second = (User.objects.create(email=f"{n}@example.org", role="officer") for n in "ab")
    examining.open_review(case, Move(first))
    until, turn = date(2099, 1, 1), case.turn
    seen["decisions"] = at_once(
        lambda: examining.approve(Case.objects.get(), Move(first, turn), "", ["A"], until),
        lambda: examining.approve(Case.objects.get(), Move(second, turn), "", ["B"], until),
        lambda: examining.warn(Case.objects.get(), Move(second, turn), "No."),
    )
    seen["acts"] = case.acts.count()

    wholesale = {
        "sqlite": "INSERT OR REPLACE INTO {0} SELECT * FROM {0}",
        "postgresql": "TRUNCATE {} CASCADE",
    }
    forms = ("UPDATE {} SET id = id", "DELETE FROM {}", wholesale[connection.vendor])
    seen["allowed"] = [
        sql for form in forms for table in TABLES if allowed(sql := form.format(table))
    ]
    print(json.dumps(seen))


if __name__ == "__main__":
    django.setup()
    main()
