"""Making an act's PDFs in the background. They hold only what the records froze."""

from collections.abc import Callable

from django.db import transaction

from assessments.drafts.sizing import SHORT_PDF, queue_for
from assessments.review import vault
from assessments.review.models import Act, Paper, Printing
from assessments.review.rules import RULES
from assessments.review.versions import assessment_of
from polveri.jobs import queue
from polveri.jobs.models import Job

JOB_KIND = "papers"
_NAMES = {
    Paper.Kind.REPORT: "relazione",
    Paper.Kind.RECEIPT: "ricevuta",
    Paper.Kind.ANSWERS: "risposta-integrazioni",
    Paper.Kind.REQUEST: "richiesta-integrazioni",
    Paper.Kind.NOTICE: "preavviso-diniego",
    Paper.Kind.DECISION: "provvedimento",
}


def order(act: Act) -> None:
    has_report = Paper.Kind.REPORT in RULES[act.verb].papers
    waits_in = queue_for(assessment_of(act.version), SHORT_PDF) if has_report else Job.Queue.SHORT
    Printing.objects.create(act=act, job=queue.enqueue(JOB_KIND, act.actor, waits_in))


def file_stem(act: Act) -> str:
    return f"{str(act.case).replace('/', '-')}-v{act.version.number}"


def print_papers(job: Job, progress: Callable[[int], None]) -> None:
    """A job that runs again makes only what is missing."""
    from assessments.review.letters import pdf_of

    act = Printing.objects.get(job=job).act
    for kind in RULES[act.verb].papers:
        if not act.papers.filter(kind=kind).exists():
            add_paper(
                act, kind, f"{_NAMES[kind]}-{file_stem(act)}.pdf", pdf_of(act, kind, progress)
            )


def add_paper(act: Act, kind: Paper.Kind, name: str, content: bytes) -> None:
    file = {"name": name, "size_bytes": len(content), "sha256": vault.keep(content)}
    with transaction.atomic():
        act.papers.get_or_create(kind=kind, defaults=file)
