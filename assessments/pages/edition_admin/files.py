"""A draft out to a file, and back through a preview of the differences."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from assessments.exchange.editions import (
    FILE_BYTES,
    FORMATS,
    BadEdition,
    edition_bytes,
    read_edition,
)
from assessments.pages.edition_admin import actions
from assessments.pages.edition_admin.forms import reason_field
from assessments.pages.edition_admin.frame import draft_page, on_draft, shown_objections
from assessments.presentation.editions import shown_differences
from assessments.presentation.writer import Writer
from factors.cells import without_own_rules, without_stale_errata
from factors.edition import Edition
from factors.models import Draft
from factors.number_set import NumberSet
from polveri.accounts.views import signed_in
from polveri.middleware import page_language
from polveri.web.downloads import saved_as
from polveri.web.fields import PlainForm
from polveri.web.uploads import UploadField


class FileForm(PlainForm):
    def build(self) -> dict[str, forms.Field]:
        return {"file": UploadField(_("File (.xlsx, .ods, .csv or .json)"), FILE_BYTES)}


class ReasonForm(PlainForm):
    def build(self) -> dict[str, forms.Field]:
        return {"reason": reason_field()}


@on_draft
@require_safe
def export(request: HttpRequest, draft: Draft, extension: str) -> HttpResponse:
    if extension not in FORMATS:
        raise Http404
    content = edition_bytes(draft.numbers, extension, Writer(page_language()))
    name = f"{slugify(draft.numbers.id) or 'edizione'}.{extension}"
    return HttpResponse(content, headers=saved_as(name, FORMATS[extension]))


@on_draft
def files(request: HttpRequest, draft: Draft) -> HttpResponse:
    """The preview carries what was read, so nothing is stored until it is applied whole."""
    writer, is_answer = Writer(page_language()), "edition" in request.POST and not request.FILES
    uploading = request.method == "POST" and not is_answer
    upload = FileForm(*([request.POST, request.FILES] if uploading else []))
    context: dict[str, Any] = {"upload": upload}
    try:
        if is_answer:
            return _preview(
                request, draft, read_edition(request.POST["edition"].encode(), draft.numbers)
            )
        if upload.is_valid():
            read = read_edition(upload.cleaned_data["file"].read(), draft.numbers)
            return _preview(request, draft, read)
    except BadEdition as error:
        context["errors"] = error.messages(writer)
    return draft_page(request, draft, "files", context)


def _preview(request: HttpRequest, draft: Draft, read: NumberSet) -> HttpResponse:
    edition = without_stale_errata(without_own_rules(read), draft.based_on.numbers)
    form = ReasonForm(None if request.FILES else request.POST)
    if form.is_bound and request.POST.get("token") != str(draft.revision):
        form.add_error(
            None, _("The draft has changed since you opened this page. Check, and save again.")
        )
    elif form.is_valid():
        actions.change(draft, signed_in(request), edition, form.cleaned_data["reason"])
        messages.success(request, _("The file is imported."))
        return redirect("draft_changes", draft.pk)
    would_be = Draft(pk=draft.pk, based_on=draft.based_on, content=edition.model_dump_json())
    context = {
        "form": form,
        "content": edition.model_dump_json(),
        "has_other_rules": isinstance(read, Edition) and bool(read.stacks),
        "differences": shown_differences(draft.numbers, edition, Writer(page_language())),
        "objections": shown_objections(would_be, actions.refusals_of(would_be)),
    }
    return draft_page(request, draft, "import", context)
