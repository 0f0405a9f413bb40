"""Making a dossier's report in the background."""

import json

from django.core.files.base import ContentFile
from django.db import transaction

from assessments import models
from assessments.drafts.backgrounds import pictures_of
from assessments.drafts.drafts import remembered
from assessments.drafts.editions import edition_of
from assessments.drafts.sizing import SHORT_PDF, queue_for
from assessments.reports import Progress, report_pdf
from assessments.services.assessment import assess
from assessments.services.parsing import parse
from polveri.accounts.models import User
from polveri.jobs import queue
from polveri.jobs.models import Job

JOB_KIND = "report"


def latest_report(dossier: models.Dossier) -> models.Report | None:
    return models.Report.objects.filter(dossier=dossier).select_related("job").first()


@transaction.atomic
def request_report(user: User, dossier: models.Dossier, dossier_file: bytes) -> None:
    """Asking again for the same dossier makes no second report, but retries one that failed."""
    report, text = latest_report(dossier), dossier_file.decode()
    if report and report.dossier_file == text:
        queue.retry(report.job, user)
        return
    if report:
        report.delete()
    job = queue.enqueue(JOB_KIND, user, queue_for(remembered(dossier)[1].assessment, SHORT_PDF))
    models.Report.objects.create(dossier=dossier, job=job, dossier_file=text)


def may_cancel(user: User, job: Job) -> bool:
    return models.Dossier.objects.editable_by(user).filter(report__job=job).exists()


def make_report(job: Job, progress: Progress) -> None:
    reports = models.Report.objects.filter(job=job)
    if not (report := reports.first()):
        return
    document = json.loads(report.dossier_file)
    assessment = assess(parse(document), edition_of(document))
    pdf = report_pdf(assessment, progress, pictures_of(report.dossier_id))
    report.file.save("report.pdf", ContentFile(pdf), save=False)
    # The dossier may have been deleted meanwhile, or another report asked for.
    if not reports.filter(file="").update(file=report.file.name):
        report.file.delete(save=False)
