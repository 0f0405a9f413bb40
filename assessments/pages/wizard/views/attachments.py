"""Attaching files, and serving them to those who may see the dossier."""

from django.contrib import messages
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from assessments.drafts.attachments import keep_file, list_attachment
from assessments.pages.shared.access import in_workspace
from assessments.pages.shared.frame import page
from assessments.pages.shared.remark_answers import Answers, RemarksForm
from assessments.services.schema.statements import ATTACHMENT_KINDS
from assessments.workspace.attaching import AttachmentForm
from assessments.workspace.dossier import Workspace


@in_workspace
def attachments(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """A form that uploads from within another page asks for JSON."""
    posted = request.method == "POST"
    form = AttachmentForm(workspace, *([request.POST, request.FILES] if posted else []))
    wants_json = request.headers.get("Accept") == "application/json"
    if form.is_valid():
        upload = form.cleaned_data.pop("file")
        details = {key: value for key, value in form.cleaned_data.items() if value}
        entry = list_attachment(workspace.dossier, workspace.document, upload, details)
        workspace.save()
        keep_file(workspace.dossier, entry, upload)
        if wants_json:
            return JsonResponse({"name": entry["name"]})
        text = _("Attached: {name}.").format(name=entry["name"])
        messages.success(request, text, extra_tags=f"saved:{request.path}")
        return redirect(workspace.url("attachments"))
    if posted and wants_json:
        errors = [str(message) for found in form.errors.values() for message in found]
        return JsonResponse({"error": " ".join(errors)}, status=400)
    kind = workspace.writer.choice
    rows = [
        (row, kind(row.details.get("kind", "other"), ATTACHMENT_KINDS))
        for row in workspace.dossier.attachments.all()
    ]
    form.initial["kind"] = request.GET.get("kind", "data_sheet")
    answers = Answers(RemarksForm(workspace), request.path)
    context = {"form": form, "rows": rows, "answers": answers, "token": answers.form.token}
    return page(request, workspace, "attachments", "attachments", lambda *_: context)


@in_workspace
@require_safe
def download(request: HttpRequest, workspace: Workspace, pk: int) -> FileResponse:
    """Always as a download, so that an attached page or picture can never run in ours."""
    attachment = get_object_or_404(workspace.dossier.attachments, pk=pk)
    if not attachment.file:
        raise Http404
    content, name = attachment.file.open("rb"), "".join(filter(str.isprintable, attachment.name))
    return FileResponse(
        content, as_attachment=True, filename=name, content_type="application/octet-stream"
    )
