"""Run as a program on an empty installation: fills it for a release's backup in `backups/`.

POLVERI_DATA_DIR=FOLDER python -m tests.system.sample
POLVERI_DATA_DIR=FOLDER polveri backup tests/system/backups/RELEASE.zip
"""

import os
from datetime import date, timedelta

import django

from tests.support.backups import PASSWORD, SURVEY


def main():
    from django.core.files.uploadedfile import SimpleUploadedFile
    from django.core.management import call_command
    from django.utils import timezone

    from assessments.demo.declarations import declare_past_years
    from assessments.drafts import attachments, dossiers, rows
    from assessments.review import applying, examining
    from assessments.review.acting import Move
    from polveri.accounts.models import User
    from polveri.authority.models import Authority, Logo
    from tests.support.editions import amended, publish
    from tests.support.haul import ready_dossier
    from tests.support.review import run_jobs
    from tests.support.stacks import pollutant, site, stack

    call_command("migrate", verbosity=0, skip_checks=True)
    people = [User(email=f"{role}@example.org", role=role) for role in User.Role.values]
    for user in people:
        user.set_password(PASSWORD)
        user.save()
    owner, officer, admin = (User.objects.get(role=r) for r in ("applicant", "officer", "admin"))

    dossier, _ = dossiers.create_dossier(owner, ready_dossier())
    document, upload = rows.load(dossier), SimpleUploadedFile("rilievo.txt", SURVEY)
    entry = attachments.list_attachment(dossier, document, upload, {"kind": "other"})
    rows.store(dossier, document)
    attachments.keep_file(dossier, entry, upload)
    then = timezone.now() - timedelta(500)
    case = applying.submit(dossier, Move(owner, at=then))
    run_jobs()
    examining.open_review(case, Move(officer, at=then))
    examining.approve(case, Move(officer, at=then), "", ["Bagnare la pista."], date(2099, 1, 1))
    run_jobs()
    list(declare_past_years(dossier.pk, owner, last_load=0.8))

    dossiers.create_dossier(owner, dossiers.example_document())
    dossiers.create_dossier(owner, site(stack(pollutant("dust", 10))))
    publish(amended(), admin)
    logo = Logo.objects.create(sha256="0" * 64, png=bytes(range(256)), width_px=1, height_px=1)
    Authority.objects.create(name="Ente di prova", logo=logo)


if __name__ == "__main__":
    os.environ["DJANGO_SETTINGS_MODULE"] = "polveri.settings"
    django.setup()
    main()
