"""Submitting a dossier, and following its case."""

from functools import partial

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from assessments.downloads import files
from assessments.drafts.sharing import Right
from assessments.pages.filing.forms import FORMS
from assessments.pages.shared.access import at_dossier, in_workspace
from assessments.pages.shared.comparing import comparison_context
from assessments.pages.shared.downloads import deliver
from assessments.pages.shared.form_page import form_page
from assessments.pages.shared.frame import Context, page
from assessments.pages.shared.frozen_files import download
from assessments.pages.shared.remark_answers import RemarksForm
from assessments.review import applying, vault
from assessments.review.acting import Move, Refused, locked
from assessments.review.history import History, latest_case
from assessments.review.models import Act, Paper, State
from assessments.review.rules import APPLICANT, RULES, SUBMISSIONS, possible
from assessments.review.stack_change import against_the_permit
from assessments.review.timeline import ShownAct, lack_of, print_again, timeline
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import Notice
from assessments.workspace.readiness import obstacles_of
from assessments.workspace.reminders import reminders_of
from polveri.accounts.views import signed_in


@in_workspace
def filing(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """Its own form holds the answers to the Regione's remarks."""

    def make_form(workspace: Workspace, data: QueryDict | None) -> RemarksForm:
        return RemarksForm(workspace, data)

    return form_page(
        request, workspace, "filing/filing", "filing", make_form, lambda _: request.path, _context
    )


def _context(workspace: Workspace, notices: list[Notice]) -> Context:
    def url_of(paper: Paper) -> str:
        return workspace.url("filing_paper", paper.pk)

    dossier, case = workspace.dossier, workspace.case
    histories = [History(each) for each in dossier.cases.exclude(state=State.DRAFT).reverse()]
    context: Context = {
        "cases": [(each.case, timeline(each.public_acts, url_of)) for each in histories],
        "reprint_url": workspace.url("filing_reprint"),
        "kinds": applying.kinds_to_start(dossier),
        "versions": dossier.versions.count(),
    }
    if not case or case.allows_edits:
        context |= {"obstacles": list(obstacles_of(workspace)), "is_draft": True}
        context["change"] = against_the_permit(case, workspace.draft.assessment, workspace.writer)
        context |= {"revision": dossier.updated_at.isoformat()}
        context["reminders"] = list(reminders_of(workspace))
    if case and case.state != State.DRAFT:
        history = histories[0]
        signature = history.signature and ShownAct(history.signature, url_of)
        protocol = history.protocol and ShownAct(history.protocol, url_of)
        context |= {"history": history, "signature": signature, "protocol": protocol}
        context["may"] = possible(APPLICANT, case.state)
        if history.decision:
            context["decision"] = ShownAct(history.decision, url_of)
        elif case.state == State.REFUSAL_NOTICE and (notice := history.last("warned")):
            context["refusal_notice"] = ShownAct(notice, url_of)
        context["is_printing"] = any(a.job and a.job.is_under_way for a in context["cases"][0][1])
    return context


@at_dossier(Right.EDIT)
@require_POST
def submit(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    dossier = workspace.dossier
    with locked(dossier.pk):
        dossier.refresh_from_db()
        workspace = workspace.as_stored()
        if workspace.case and not workspace.case.allows_edits:
            messages.info(request, _("The dossier has already been submitted."))
        elif request.POST.get("revision") != dossier.updated_at.isoformat():
            text = _(
                "The dossier has changed since you opened this page. Check it, and submit again."
            )
            messages.error(request, text)
        elif any(obstacles_of(workspace)):
            messages.error(request, _("The dossier is not ready to be submitted."))
        else:
            case = applying.submit(dossier, Move(signed_in(request)))
            text = _("Version {version} is submitted, as case {number}.")
            messages.success(request, text.format(version=case.version, number=case))
    return redirect(workspace.url("filing"))


@at_dossier(Right.EDIT)
def act(request: HttpRequest, workspace: Workspace, verb: str) -> HttpResponse:
    back, case = workspace.url("filing"), latest_case(workspace.dossier)
    if verb not in FORMS:
        raise Http404
    if not case or case.state == State.DRAFT:
        return redirect(back)
    form = FORMS[verb](request, History(case))
    if not form.is_bound and not form.is_possible:
        form.say_impossible()
        return redirect(back)
    if form.act():
        return redirect(back)
    return page(request, workspace, "filing/act", "filing", lambda *_: {"form": form, "back": back})


@at_dossier(Right.EDIT)
@require_POST
def reopen(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    try:
        applying.reopen(workspace.dossier, Move(signed_in(request)), request.POST.get("kind", ""))
    except Refused as refusal:
        messages.warning(request, str(refusal))
    else:
        messages.success(request, _("The dossier can be edited again."))
    return redirect(workspace.url("filing"))


@at_dossier(Right.EDIT)
def discard(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    back, case = workspace.url("filing"), workspace.case
    if request.method == "POST":
        applying.discard(workspace.dossier, Move(signed_in(request)))
    elif case and case.state == State.DRAFT and case.based_on:
        undone = _("The dossier returns to version {version}").format(version=case.based_on)
        lost = [(undone, [_("Every change made to it since is lost.")])]
        context = {"label": case.get_kind_display(), "back": back, "consequences": lost}
        return page(request, workspace, "delete", "filing", lambda *_: context)
    return redirect(back)


@at_dossier(Right.READ)
@require_POST
def reprint(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    print_again(signed_in(request), workspace.dossier.pk)
    return redirect(workspace.url("filing"))


@at_dossier(Right.READ)
@require_safe
def paper(request: HttpRequest, workspace: Workspace, paper: int) -> HttpResponseBase:
    row = get_object_or_404(Paper, pk=paper, act__case__dossier=workspace.dossier)
    if RULES[row.act.verb].internal:
        raise Http404
    return download(request, row.name, partial(vault.read, row.sha256))


@at_dossier(Right.READ)
@require_safe
def package(request: HttpRequest, workspace: Workspace, version: int) -> HttpResponseBase:
    submission = _submission(workspace, version)
    if lack := lack_of(submission):
        messages.info(request, lack)
        return redirect(workspace.url("filing"))
    return deliver(request, partial(files.version_package, submission), workspace.url("filing"))


@at_dossier(Right.READ)
@require_safe
def word(request: HttpRequest, workspace: Workspace, version: int) -> HttpResponseBase:
    submission = _submission(workspace, version)
    return deliver(request, partial(files.version_word, submission), workspace.url("filing"))


@at_dossier(Right.READ)
@require_safe
def workbook(request: HttpRequest, workspace: Workspace, version: int) -> HttpResponseBase:
    submission, language = _submission(workspace, version), workspace.writer.language
    order = partial(files.version_workbook, submission, language)
    return deliver(request, order, workspace.url("filing"))


def _submission(workspace: Workspace, version: int) -> Act:
    acts = Act.objects.filter(case__dossier=workspace.dossier, verb__in=SUBMISSIONS)
    return get_object_or_404(acts, version__number=version)


@at_dossier(Right.READ)
@require_safe
def compare(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    context = comparison_context(request, workspace.dossier.pk)
    return page(request, workspace, "filing/compare", "filing", lambda *_: context)
