"""Run as a program on an empty installation: restores BACKUP, uses it, and backs it up twice."""

import io
import json
import sys
from concurrent.futures import ThreadPoolExecutor
from unittest.mock import patch

import django
from django.core.management import call_command
from django.db import connection

from tests.support.backups import PASSWORD


def command(*arguments):
    call_command(*arguments, stdout=(printed := io.StringIO()))
    return printed.getvalue()


def before_first(module, name, action):
    """Another connection does something just before a function's first call."""
    original, pending = getattr(module, name), [action]

    def elsewhere():
        pending.pop()()
        connection.close()

    def hooked(*arguments):
        if pending:
            with ThreadPoolExecutor(1) as pool:
                pool.submit(elsewhere).result()
        return original(*arguments)

    return patch.object(module, name, hooked)


def main(backup):
    from django.core.files.base import ContentFile
    from django.test import Client

    from assessments.drafts import dossiers, rows
    from assessments.models import Attachment, Dossier
    from assessments.review.models import Case, Paper
    from polveri.accounts.models import User
    from polveri.backup import making, tables
    from tests.system.records import allowed

    command("restore", backup)
    command("backup", "quiet.zip")
    owner, case = User.objects.get(role="applicant"), Case.objects.get()
    is_known = owner.check_password(PASSWORD)  # It may be hashed anew, which ends sign-ins.
    client = Client(HTTP_HOST="localhost")
    client.force_login(owner)
    decision = Paper.objects.get(kind="decision")
    pdf = client.get(f"/dossiers/{case.dossier_id}/filing/papers/{decision.pk}/").getvalue()
    seen = {
        "verify": command("verify"),
        "password": is_known,
        "state": case.state,
        "pm10_g_h": case.version.pm10_g_h,
        "decision": pdf[:5].decode("latin-1"),
        "attachment": Attachment.objects.get().file.read().decode(),
        "sources": sorted(len(rows.load(each)["sources"]) for each in Dossier.objects.all()),
        "pages": [
            client.get(f"/dossiers/{d.pk}/steps/1/").status_code for d in Dossier.objects.all()
        ],
        "unguarded": allowed("DELETE FROM review_version"),
    }

    def replace_the_attachment():
        (old := Attachment.objects.get()).delete()
        Attachment(dossier=old.dossier, position=0, name="new").file.save(
            "new", ContentFile(b"new")
        )

    def add_a_dossier():
        dossiers.create_dossier(owner, dossiers.example_document())

    with (
        before_first(making, "_copy", replace_the_attachment),
        before_first(tables, "dump", add_a_dossier),
    ):
        command("backup", "busy.zip")
    print(json.dumps(seen | {"dossiers_now": Dossier.objects.count()}))


if __name__ == "__main__":
    django.setup()
    main(sys.argv[1])
