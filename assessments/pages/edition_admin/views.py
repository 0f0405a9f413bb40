"""The list of editions and supplements, the history of one, and withdrawing it."""

from typing import Any
from uuid import UUID

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from assessments.pages.edition_admin import actions
from assessments.pages.edition_admin.frame import draft_page, on_draft
from assessments.presentation.editions import shown_differences
from assessments.presentation.provenance import KIND_NAMES
from assessments.presentation.writer import Writer
from assessments.review.acting import Refused
from factors.models import Change, Draft, StoredEdition
from factors.store import standings
from polveri.accounts.administration import admin_only
from polveri.accounts.views import signed_in
from polveri.middleware import page_language
from polveri.web.fields import PlainForm, TextField
from polveri.web.forms import sent
from polveri.web.paging import page_of


@admin_only
def index(request: HttpRequest) -> HttpResponse:
    if base := StoredEdition.objects.filter(
        pk=request.POST.get("copy", "").replace("\0", "")
    ).first():
        return redirect("draft", actions.start_draft(signed_in(request), base).pk)
    writer, known = Writer(page_language()), standings()
    drafts = Draft.objects.select_related("based_on").order_by("-updated_at")
    context = {
        "kinds": [
            (kind, _(name), [(each, writer.pick(each.numbers.title)) for each in known.of(kind)])
            for kind, name in KIND_NAMES.items()
        ],
        "defaults": [known.default(kind).id for kind in KIND_NAMES],
        "drafts": [
            (each, writer.pick(each.numbers.title), _(KIND_NAMES[each.numbers.kind]))
            for each in drafts
        ],
    }
    return render(request, "edition_admin/index.html", context)


def _history(request: HttpRequest, draft: UUID) -> dict[str, Any]:
    page = page_of(request, Change.objects.filter(draft=draft), 10)
    return {"page": page, "changes": [(each, each.cells[page_language()]) for each in page]}


@on_draft
@require_safe
def changes(request: HttpRequest, draft: Draft) -> HttpResponse:
    found = shown_differences(draft.based_on.numbers, draft.numbers, Writer(page_language()))
    return draft_page(
        request, draft, "changes", {"differences": found} | _history(request, draft.pk)
    )


@on_draft
def discard(request: HttpRequest, draft: Draft) -> HttpResponse:
    if request.method != "POST":
        return draft_page(request, draft, "discard", {})
    actions.discard(draft, signed_in(request))
    return redirect("editions")


class WithdrawalForm(PlainForm):
    def build(self) -> dict[str, forms.Field]:
        advice = _("The public catalogue shows it.")
        return {"reason": TextField(label=_("Reason"), help_text=advice, max_length=1000)}


@admin_only
def edition(request: HttpRequest, code: str) -> HttpResponse:
    stored, form = get_object_or_404(StoredEdition, pk=code), WithdrawalForm(sent(request))
    if form.is_valid():
        try:
            actions.withdraw(stored, signed_in(request), form.cleaned_data["reason"])
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            return redirect(request.path)
    known = standings()
    standing = known[code]
    context = {
        "standing": standing,
        "defaults": [known.default(standing.kind).id],
        "kind_name": _(KIND_NAMES[standing.kind]),
        "title": Writer(page_language()).pick(stored.numbers.title),
        "form": form,
    }
    history = _history(request, standing.publication.draft) if standing.publication else {}
    return render(request, "edition_admin/edition.html", context | history)
