"""The page that takes rows copied from a spreadsheet into the sources or the flows."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from assessments.drafts.edits import free_ids
from assessments.pages.shared.access import in_workspace, is_preview
from assessments.pages.shared.frame import Context, page
from assessments.pages.wizard.workbook.proposal import Proposal
from assessments.pages.wizard.workbook.telling import refusal_of
from assessments.services.problems import InvalidInput
from assessments.services.sources.base import SOURCE_STEPS
from assessments.workspace.dossier import Workspace

_LEADING_COLUMNS = 6


@in_workspace
def paste(request: HttpRequest, workspace: Workspace, name: str) -> HttpResponse:
    from assessments.exchange.workbook.layout import sheets_of
    from assessments.exchange.workbook.pasting import pasted

    asked = (step for step in SOURCE_STEPS if str(step) == request.GET.get("step"))
    step, text = 4 if name == "flows" else next(asked, 3), request.POST.get("rows", "")
    document, edition, writer = workspace.document, workspace.edition, workspace.writer
    fields = list(sheets_of(edition, writer)[name].fields.values())
    context: Context = {"name": name, "text": text, "fields": fields}
    context["leading"] = fields[:_LEADING_COLUMNS]
    if request.method == "POST":
        try:
            codes = free_ids(document, "sources")
            reading = pasted(text, name, document, edition, writer.language, codes)
            proposal = Proposal(workspace, reading.document, reading.unread)
        except InvalidInput as error:
            context |= refusal_of(error, writer)
        else:
            if request.POST.get("apply") == proposal.seal and not is_preview(request):
                proposal.after.save()
                tags = f"saved:{request.path}"
                messages.success(request, _("The rows were applied."), extra_tags=tags)
                return redirect(workspace.url("step", step))
            context |= proposal.context() | {"has_changed": "apply" in request.POST}
    return page(request, workspace, "workbook/paste", step, lambda *_: context)
