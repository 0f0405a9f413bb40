"""The checks, the impact on the dossiers on file, and publishing."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assessments.pages.edition_admin import actions
from assessments.pages.edition_admin.frame import draft_page, on_draft, shown_objections
from assessments.presentation.editions import row_label, shown_causes
from assessments.presentation.verdicts import shown_verdict
from assessments.presentation.writer import Writer
from assessments.review import impact
from assessments.review.models import Case
from assessments.services.impact import Cause
from assessments.services.thresholds import Verdict
from factors import checks
from factors.edition import Edition
from factors.models import Draft
from factors.number_set import NumberSet
from polveri.accounts.views import signed_in
from polveri.jobs.models import Job
from polveri.middleware import page_language
from polveri.web.fields import DateField, PlainForm
from polveri.web.forms import sent
from polveri.web.paging import page_of


class PublicationForm(PlainForm):
    """Each doubt must be confirmed."""

    def __init__(self, doubts: Sequence[dict[str, str]], *args: Any) -> None:
        self.doubts = doubts
        super().__init__(*args)

    def build(self) -> dict[str, forms.Field]:
        unconfirmed = {"required": _("Confirm that this is meant, or correct it.")}
        ticks: dict[str, forms.Field] = {
            f"doubt-{number}": forms.BooleanField(
                label=_("It is meant: {what}").format(what=each["label"]),
                error_messages=unconfirmed,
            )
            for number, each in enumerate(self.doubts)
        }
        advice = _("New dossiers take it from that day. Until then it can be chosen.")
        day = DateField(label=_("Default from"), help_text=advice, initial=timezone.localdate())
        return ticks | {"default_from": day}

    def rows(self) -> list[tuple[dict[str, str], forms.BoundField]]:
        return [(each, self[f"doubt-{number}"]) for number, each in enumerate(self.doubts)]

    def clean_default_from(self) -> date:
        day: date = self.cleaned_data["default_from"]
        if day < timezone.localdate():
            raise forms.ValidationError(_("Enter today or a later day."))
        return day


@on_draft
def publish(request: HttpRequest, draft: Draft) -> HttpResponse:
    edition, refusals = draft.numbers, actions.refusals_of(draft)
    doubts = shown_objections(draft, checks.doubts(edition, draft.based_on.numbers))
    form, preview = PublicationForm(doubts, sent(request)), impact.current_preview(draft)
    is_ready = not refusals and preview is not None and preview.job.state == Job.State.DONE
    if form.is_bound and not (is_ready and request.POST.get("token") == str(draft.revision)):
        messages.error(request, _("Not published: the draft has changed, or is not ready."))
        return redirect(request.path)
    if form.is_valid():
        stored = actions.publish(draft, signed_in(request), form.cleaned_data["default_from"])
        messages.success(request, _("The edition is published."))
        return redirect("edition", stored.id)
    context = {"form": form, "refusals": shown_objections(draft, refusals), "is_ready": is_ready}
    if preview:
        page = page_of(request, preview.rows)
        context |= {"preview": preview, "page": page, "rows": _shown(page, edition)}
        context["turned"] = sum(row["after"][0] != row["before"][0] for row in preview.rows)
        context["stacks_turned"] = sum(bool(row.get("stacks_turn")) for row in preview.rows)
    return draft_page(request, draft, "publish", context)


def _shown(rows: Sequence[dict[str, Any]], edition: NumberSet) -> list[dict[str, Any]]:
    writer = Writer(page_language(), edition if isinstance(edition, Edition) else None)
    cases = Case.objects.in_bulk([row["case"] for row in rows])

    def outcome(verdict: str, pm10_g_h: float) -> dict[str, Any]:
        return {
            "verdict": shown_verdict(Verdict(verdict), writer),
            "total": writer.amount(pm10_g_h, "g/h"),
        }

    shown = []
    for row in rows:
        causes = (Cause(tuple(path), old, new) for path, old, new in row["causes"])
        unusable = [row_label(("factors", key), edition, writer) for key in row["unusable"]]
        ends = {end: outcome(*row[end]) for end in ("before", "after")}
        more = {"causes": shown_causes(causes, edition, writer), "unusable": unusable}
        more["stacks"] = row.get("stacks", {}).get(writer.language, [])
        shown.append(row | ends | more | {"case": cases[row["case"]]})
    return shown


@on_draft
@require_POST
def preview(request: HttpRequest, draft: Draft) -> HttpResponse:
    if actions.refusals_of(draft):
        messages.error(request, _("The draft does not pass the checks."))
    else:
        impact.request_preview(signed_in(request), draft)
    return redirect("draft_publish", draft.pk)
