"""Making a check's PDF in the background, from the check as it stood when that was asked for."""

import json
from dataclasses import asdict

from django.db import transaction
from django.utils import timezone

from assessments.drafts.editions import edition_of
from assessments.drafts.entry import Document
from assessments.paper_check.models import Check, Printout
from assessments.presentation.declared import Stated
from assessments.reports import Progress, letter_pdf
from assessments.reports.blocks import Letter
from assessments.services.draft import assess_draft
from polveri.jobs import queue
from polveri.jobs.models import Job

JOB_KIND = "paper_check"


def matter_of(check: Check, document: Document, stated: Stated) -> str:
    matter = {"document": document, "stated": asdict(stated), "author": str(check.owner)}
    return json.dumps(matter, sort_keys=True)


def latest(check: Check) -> Printout | None:
    return Printout.objects.filter(of=check).select_related("job").defer("pdf").first()


@transaction.atomic
def order(check: Check, matter: str) -> None:
    """Asking again for the same check makes no second PDF, but retries one that failed."""
    if (earlier := latest(check)) and earlier.matter == matter:
        queue.retry(earlier.job, check.owner)
        return
    if earlier:
        earlier.delete()
    Printout.objects.create(of=check, job=queue.enqueue(JOB_KIND, check.owner), matter=matter)


def letter_of(printout: Printout) -> Letter:
    from assessments.reports.check import check_letter

    matter = json.loads(printout.matter)
    document, day = matter["document"], timezone.localdate(printout.job.created_at)
    assessment = assess_draft(document, edition_of(document)).assessment
    return check_letter(assessment, document, Stated(**matter["stated"]), matter["author"], day)


def print_check(job: Job, progress: Progress) -> None:
    printouts = Printout.objects.filter(job=job)
    if printout := printouts.first():
        printouts.update(pdf=letter_pdf(letter_of(printout)))
