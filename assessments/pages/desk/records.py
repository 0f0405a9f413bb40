"""A case's records: its history, its versions, its files and its audit trail."""

from collections.abc import Callable, Iterable
from functools import partial

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_POST, require_safe

from assessments.downloads import files
from assessments.downloads.ordering import Order
from assessments.pages.desk.access import Desk, at_desk
from assessments.pages.shared.comparing import comparison_context
from assessments.pages.shared.downloads import deliver
from assessments.pages.shared.frozen_files import download
from assessments.review import vault
from assessments.review.models import Act, Case, Paper
from assessments.review.rules import SUBMISSIONS
from assessments.review.timeline import ShownAct, lack_of, print_again, timeline
from polveri.audit.trail import log, log_once, trail_of
from polveri.middleware import page_language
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


def _deliver(desk: Desk, order: Callable[[], Order]) -> HttpResponseBase:
    served = partial(log, desk.user, "downloaded", desk.case)
    return deliver(desk.request, order, desk.url("case"), served)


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
    if lack := lack_of(submission):
        messages.info(request, lack)
        return redirect(desk.url("case_history"))
    return _deliver(desk, partial(files.version_package, submission))


@at_desk
@require_safe
def word(request: HttpRequest, desk: Desk) -> HttpResponseBase:
    submission = desk.version.acts.get(verb__in=SUBMISSIONS)
    return _deliver(desk, partial(files.version_word, submission))


@at_desk
@require_safe
def workbook(request: HttpRequest, desk: Desk) -> HttpResponseBase:
    submission = desk.version.acts.get(verb__in=SUBMISSIONS)
    return _deliver(desk, partial(files.version_workbook, submission, page_language()))


@at_desk
@require_POST
def reprint(request: HttpRequest, desk: Desk) -> HttpResponse:
    print_again(desk.user, desk.case.dossier_id)
    return redirect(desk.url("case_history"))
