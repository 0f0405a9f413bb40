"""The last page: what is left to do, the answers to the findings, and the report."""

from functools import partial

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, QueryDict
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from assessments.downloads import files
from assessments.drafts.dossiers import file_of
from assessments.drafts.reporting import latest_report, request_report
from assessments.pages.shared.access import in_workspace
from assessments.pages.shared.downloads import deliver
from assessments.pages.shared.form_page import form_page
from assessments.pages.shared.frame import Context
from assessments.pages.wizard.forms.answers import AnswersForm
from assessments.reports import MissingLibraries
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import Notice, notices_of
from assessments.workspace.reminders import reminders_of
from polveri.accounts.views import signed_in
from polveri.web.downloads import saved_as
from polveri.web.paging import page_of

_NOTICES_A_PAGE = 20


@in_workspace
def report(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    def make_form(workspace: Workspace, data: QueryDict | None) -> AnswersForm:
        shown = page_of(request, notices_of(workspace), _NOTICES_A_PAGE)
        return AnswersForm(workspace, data, shown)

    def extras(workspace: Workspace, notices: list[Notice]) -> Context:
        return _job_context(workspace) | {
            "has_errors": any(notice.level == "error" for notice in notices),
            "reminders": list(reminders_of(workspace)),
        }

    def after_saving(form: AnswersForm) -> str:
        """The button that makes the report sends this form, so the report has what was typed."""
        if "make" in request.POST and _is_complete(workspace):
            request_report(signed_in(request), workspace.dossier, file_of(workspace.document))
        elif "make" in request.POST:
            messages.error(request, _("Complete the missing data first."))
        return request.get_full_path()

    return form_page(request, workspace, "report", "report", make_form, after_saving, extras)


@in_workspace
@require_safe
def status(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """The part of the page that follows the job."""
    context = _job_context(workspace)
    context |= {"dossier": workspace.dossier, "read_only": workspace.is_read_only}
    return render(request, "wizard/parts/job.html", context)


@in_workspace
@require_safe
def pdf(request: HttpRequest, workspace: Workspace) -> FileResponse:
    made = latest_report(workspace.dossier)
    if not made or not made.file:
        raise Http404
    name = workspace.file_name("pdf")
    return FileResponse(made.file.open("rb"), as_attachment=True, filename=name)


@in_workspace
@require_safe
def word(request: HttpRequest, workspace: Workspace) -> HttpResponseBase:
    if not _is_complete(workspace):
        messages.error(request, _("Complete the missing data first."))
        return redirect(workspace.url("report"))
    order = partial(files.draft_word, workspace.dossier, workspace.file_name("docx"))
    return deliver(request, order, workspace.url("report"))


@in_workspace
@require_safe
def dossier_file(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    headers = saved_as(workspace.file_name("json"), "application/json")
    return HttpResponse(file_of(workspace.document), headers=headers)


def _is_complete(workspace: Workspace) -> bool:
    return workspace.draft.is_complete


def _job_context(workspace: Workspace) -> Context:
    made = latest_report(workspace.dossier)
    if not made:
        return {"is_complete": _is_complete(workspace)}
    lacks_libraries = made.job.failure == MissingLibraries.__name__
    return {
        "report": made,
        "is_complete": _is_complete(workspace),
        "is_current": made.dossier_file.encode() == file_of(workspace.document),
        "advice": MissingLibraries().message(workspace.writer) if lacks_libraries else "",
    }
