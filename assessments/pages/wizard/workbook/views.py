"""Downloading a draft's workbook or the empty template, and taking an edited one back."""

from functools import partial
from uuid import UUID

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.files.uploadedfile import SimpleUploadedFile, UploadedFile
from django.http import Http404, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe
from pydantic import BaseModel, ValidationError

from assessments import models
from assessments.downloads import files
from assessments.drafts.dossiers import empty_document
from assessments.drafts.entry import Document
from assessments.drafts.uploads import keep_upload
from assessments.pages.shared.access import in_workspace, is_preview
from assessments.pages.shared.downloads import deliver
from assessments.pages.shared.frame import Context, page
from assessments.pages.shared.frozen_files import download
from assessments.pages.wizard.workbook.proposal import Proposal
from assessments.pages.wizard.workbook.telling import refusal_of
from assessments.services.limits import FILE_BYTES
from assessments.services.problems import InvalidInput
from assessments.services.supplements import names_in
from assessments.workspace.dossier import Workspace
from factors.number_set import EDITION
from factors.store import default_edition
from factors.supplements import KINDS
from polveri.middleware import page_language
from polveri.web.fields import PlainForm
from polveri.web.uploads import UploadField


class _UploadForm(PlainForm):
    def build(self) -> dict[str, forms.Field]:
        field = UploadField(_("File"), FILE_BYTES, help_text=_(".xlsx or .ods, up to {limit} MB."))
        field.widget.attrs["accept"] = ".xlsx,.ods"
        return {"file": field}


class _Kept(BaseModel):
    """What is kept in place of the file, so that it is read only once."""

    document: Document
    unread: list[str]


@login_required
@require_safe
def template(request: HttpRequest) -> HttpResponseBase:
    from assessments.exchange.workbook.out import workbook_bytes

    document = empty_document(first_area=_("Work area"))
    content = workbook_bytes(document, default_edition(), page_language())
    return download(request, _("polveri-template") + ".xlsx", lambda: content)


@in_workspace
@require_safe
def file(request: HttpRequest, workspace: Workspace) -> HttpResponseBase:
    what = workspace.dossier, workspace.file_name("xlsx"), workspace.writer.language
    order = partial(files.draft_workbook, *what, has_results=_has_results(workspace))
    return deliver(request, order, workspace.url("workbook"))


def _has_results(workspace: Workspace) -> bool:
    draft = workspace.draft
    return (
        bool(workspace.document["sources"] or workspace.document["stacks"]) and not draft.problems
    )


@in_workspace
def workbook(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """The form is sent as a preview, so that reading the file holds no lock on the dossier."""
    form = _UploadForm(*([request.POST, request.FILES] if is_preview(request) else []))
    context: Context = {"form": form, "has_results": _has_results(workspace)}
    if form.is_valid():
        try:
            kept = _keep(workspace, form.cleaned_data["file"])
            return redirect(workspace.url("workbook_preview", kept.pk))
        except InvalidInput as error:
            context |= refusal_of(error, workspace.writer) | {"file": form.cleaned_data["file"]}
    return page(request, workspace, "workbook/index", "workbook", lambda *_: context)


def _keep(workspace: Workspace, upload: "UploadedFile[bytes]") -> models.Upload:
    from assessments.exchange.workbook.reading import read_workbook

    edition = workspace.edition
    given = {EDITION: edition, **{kind: edition.supplement(kind) for kind in KINDS}}
    document, _carried, unread = read_workbook(upload.read(), given=given)
    content = _Kept(document=document, unread=unread).model_dump_json().encode()
    return keep_upload(workspace.dossier, SimpleUploadedFile(upload.name or "", content))


@in_workspace
def preview(request: HttpRequest, workspace: Workspace, pk: UUID) -> HttpResponse:
    if not (upload := workspace.dossier.uploads.filter(pk=pk).first()):
        messages.info(request, _("That file has been imported already, or is no longer kept."))
        return redirect(workspace.url("workbook"))
    kept, edition = _kept(upload), workspace.edition
    context: Context = {"file": upload}
    try:
        proposal = Proposal(workspace, kept.document, kept.unread)
    except InvalidInput as error:  # The dossier has moved to another edition meanwhile.
        context |= refusal_of(error, workspace.writer) | {"form": _UploadForm()}
        return page(request, workspace, "workbook/index", "workbook", lambda *_: context)
    if request.POST.get("apply") == proposal.seal and not is_preview(request):
        proposal.after.save()
        upload.delete()
        messages.success(request, _("The workbook’s changes were applied."))
        return redirect(workspace.url("report"))
    context |= proposal.context() | {"has_changed": "apply" in request.POST}
    own = {EDITION: edition.id} | {kind: edition.supplement(kind).id for kind in KINDS}
    named = {EDITION: kept.document.get("edition", edition.id), **dict(names_in(kept.document))}
    context["other_editions"] = [(code, own[k]) for k, code in named.items() if code != own[k]]
    return page(request, workspace, "workbook/preview", "workbook", lambda *_: context)


def _kept(upload: models.Upload) -> _Kept:
    try:
        with upload.file.open("rb") as stream:
            return _Kept.model_validate_json(stream.read())
    except ValidationError:  # An upload of another kind, such as a weather file.
        raise Http404 from None
