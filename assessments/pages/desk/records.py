"""A case's records: its history, its versions, its files and its audit trail."""

from collections.abc import Callable, Iterable
from functools import partial

from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST, require_safe

from assessments.pages.desk.access import Desk, at_desk
from assessments.pages.shared.comparing import comparison_context
from assessments.pages.shared.frozen_files import download
from assessments.review import vault
from assessments.review.models import Act, Case, Paper
from assessments.review.package import package_of
from assessments.review.printing import file_stem
from assessments.review.rules import SUBMISSIONS
from assessments.review.timeline import ShownAct, print_again, timeline
from assessments.review.word import word_name, word_of
from assessments.review.workbook import workbook_name, workbook_of
from polveri.audit.trail import log, log_once, trail_of
from polveri.web.paging import page_of


def shown(desk: Desk, acts: Iterable[Act]) -> list[ShownAct]:
    return timeline(acts, lambda paper: desk.url("case_paper", paper.pk))


@at_desk
@require_safe
def history(request: HttpRequest, desk: Desk) -> HttpResponse:
    acts = shown(desk, desk.history.acts)
    others = Case.objects.reviewable_by(desk.user).filter(dossier=desk.case.dossier_id)
    context = {
        "acts": acts,
        "is_printing": any(each.job and each.job.is_under_way for each in acts),
        "reprint_url": desk.url("case_reprint"),
        "others": others.exclude(pk=desk.case.pk),
    }
    return desk.page("history", context)


@at_desk
@require_safe
def compare(request: HttpRequest, desk: Desk) -> HttpResponse:
    if context := comparison_context(request, desk.case.dossier_id):
        log_once(desk.user, "compared", desk.case, f"v{context['before']} → v{context['after']}")
    return desk.page("compare", context)


@at_desk
@require_safe
def trail(request: HttpRequest, desk: Desk) -> HttpResponse:
    return desk.page("trail", {"page": page_of(request, trail_of(desk.case))})


def _download(desk: Desk, name: str, read: Callable[[], bytes], what: str) -> HttpResponseBase:
    log(desk.user, "downloaded", desk.case, what)
    return download(desk.request, name, read)


@at_desk
@require_safe
def paper(request: HttpRequest, desk: Desk, paper: int) -> HttpResponseBase:
    row = get_object_or_404(Paper, pk=paper, act__case__dossier=desk.case.dossier_id)
    return _download(desk, row.name, partial(vault.read, row.sha256), row.name)


@at_desk
@require_safe
def attachment(request: HttpRequest, desk: Desk, number: int) -> HttpResponseBase:
    attachments = dict(enumerate(desk.assessment.dossier.attachments, start=1))
    if not (found := attachments.get(number)):
        raise Http404
    read = partial(vault.read, found.sha256 or "")
    return _download(desk, found.name, read, f"v{desk.version}: {found.name}")


@at_desk
@require_safe
def package(request: HttpRequest, desk: Desk) -> HttpResponseBase:
    submission = desk.version.acts.get(verb__in=SUBMISSIONS)
    name = f"pratica-{file_stem(submission)}.zip"
    return _download(desk, name, partial(package_of, submission), name)


@at_desk
@require_safe
def word(request: HttpRequest, desk: Desk) -> HttpResponseBase:
    submission = desk.version.acts.get(verb__in=SUBMISSIONS)
    name = word_name(submission)
    return _download(desk, name, partial(word_of, submission), name)


@at_desk
@require_safe
def workbook(request: HttpRequest, desk: Desk) -> HttpResponseBase:
    submission = desk.version.acts.get(verb__in=SUBMISSIONS)
    name = workbook_name(submission)
    return _download(desk, name, partial(workbook_of, submission, desk.writer.language), name)


@at_desk
@require_POST
def reprint(request: HttpRequest, desk: Desk) -> HttpResponse:
    print_again(desk.case.dossier_id)
    return redirect(desk.url("case_history"))
