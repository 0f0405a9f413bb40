"""The queue of cases, the most urgent first."""

from django import forms
from django.db.models import F, Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from assessments.pages.shared.access import office_only
from assessments.presentation.search import folded
from assessments.presentation.verdicts import shown_verdict, verdict_name
from assessments.presentation.writer import Writer
from assessments.review.models import Case, State, Version
from assessments.review.models.case import CLOSED, OPEN, CaseQuerySet
from assessments.services.thresholds import Verdict
from polveri.accounts.models import User
from polveri.accounts.views import signed_in
from polveri.middleware import page_language
from polveri.web.fields import PlainForm, TextField, choice_field
from polveri.web.paging import page_of

_MOST_WORDS = 10


class FilterForm(PlainForm):
    def build(self) -> dict[str, forms.Field]:
        writer = Writer(page_language())
        states = [("overdue", _("Overdue")), *((s.value, str(s.label)) for s in (*OPEN, *CLOSED))]
        people = [("me", _("Me")), ("nobody", _("Nobody"))]
        verdicts = [(each.value, verdict_name(each, writer)) for each in Verdict]
        placeholder = _("Title, applicant, municipality, case or protocol")
        search = forms.TextInput({"type": "search", "placeholder": placeholder})
        return {
            "q": TextField(label=_("Search"), required=False, widget=search),
            "state": choice_field(
                _("State"),
                [*states, ("all", _("Every case"))],
                blank=_("Open cases"),
                required=False,
            ),
            "who": choice_field(_("Assigned to"), people, blank=_("Anyone"), required=False),
            "verdict": choice_field(_("Verdict"), verdicts, blank=_("Any"), required=False),
        }

    def cases_for(self, user: User) -> CaseQuerySet:
        self.is_valid()
        chosen, found = self.cleaned_data, Case.objects.reviewable_by(user)
        state = chosen.get("state", "")
        if state in State.values:
            found = found.filter(state=state)
        elif state == "overdue":
            found = found.filter(state__in=OPEN, due_on__lt=timezone.localdate())
        elif state != "all":
            found = found.filter(state__in=OPEN)
        if who := chosen.get("who"):
            found = found.filter(**{user.role: user if who == "me" else None})
        if verdict := chosen.get("verdict"):
            found = found.filter(verdict=verdict)
        for word in folded(chosen.get("q", "")).split()[:_MOST_WORDS]:
            found = found.filter(search__contains=word)
        return found.order_by(F("due_on").asc(nulls_last=True), "-pk")


@office_only
@require_safe
def queue(request: HttpRequest) -> HttpResponse:
    user, form, writer = signed_in(request), FilterForm(request.GET), Writer(page_language())
    totals = Prefetch("version", Version.objects.only("pm10_g_h"))  # A join would read them all.
    page = page_of(request, form.cases_for(user).prefetch_related(user.role, totals))
    rows = [
        (case, shown_verdict(Verdict(case.verdict), writer), getattr(case, user.role))
        for case in page
    ]
    return render(request, "desk/queue.html", {"form": form, "page": page, "rows": rows})
