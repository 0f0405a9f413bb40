"""Drafting the remarks of a request."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from assessments.pages.desk.access import Desk, at_desk
from assessments.pages.desk.keys import key_text
from assessments.pages.desk.wordings import save_wording
from assessments.presentation.form_fields import prose
from assessments.presentation.inputs import Inputs
from assessments.presentation.labels import Labels
from assessments.review import examining
from assessments.review.acting import Refused
from assessments.review.models import Remark, Wording
from assessments.services.keys import Key
from polveri.web.fields import PlainForm, TextField
from polveri.web.forms import sent
from polveri.web.widgets import Select


def drafted(desk: Desk) -> list[tuple[Remark, str]]:
    """The remarks not yet sent, each with the name of what it is pinned to."""
    labels = Labels(desk.assessment, desk.writer)
    found = desk.case.remarks.filter(request=None).select_related("author")
    return [(each, labels.whole(tuple(each.pin)) if each.pin else "") for each in found]


@at_desk
@require_safe
def remarks(request: HttpRequest, desk: Desk) -> HttpResponse:
    """An answer shows once it is submitted: until then it is part of the applicant's draft."""
    rounds = []
    for act in desk.history.acts:
        if act.verb == "requested":
            rounds.append([act, act])
        elif act.verb == "answered":
            rounds[-1][1] = act
    return desk.page("remarks", {"drafts": drafted(desk), "rounds": rounds[::-1]})


class RemarkForm(PlainForm):
    def __init__(self, desk: Desk, *args: Any, **kwargs: Any) -> None:
        self.desk, self.keys = desk, dict[str, Key]()
        super().__init__(*args, **kwargs)

    def build(self) -> dict[str, forms.Field]:
        pins = [("", _("The dossier as a whole")), *self._pins()]
        return {
            "pin": forms.ChoiceField(label=_("About"), choices=pins, required=False, widget=Select),
            "text": prose(_("What the applicant must clarify or supply")),
            "title": TextField(
                label=_("Keep this text as standard wording, under the title"),
                max_length=120,
                required=False,
            ),
        }

    def _pins(self) -> Iterator[tuple[str, list[tuple[str, str]]]]:
        inputs = Inputs(self.desk.assessment, self.desk.writer)
        for (key, owner), own in groupby(inputs, lambda each: (each.owner_key, each.owner)):
            labels = {key: owner} | {each.key: f"{owner} · {each.label}" for each in own}
            self.keys |= {key_text(each): each for each in labels}
            choices = [
                (key_text(each), Truncator(text).chars(120)) for each, text in labels.items()
            ]
            yield Truncator(owner).chars(80), choices

    def clean_title(self) -> str:
        title: str = self.cleaned_data["title"]
        if Wording.objects.filter(title=title).exists():
            raise forms.ValidationError(_("“{value}” is already in use.").format(value=title))
        return title


@at_desk
def edit(request: HttpRequest, desk: Desk, remark: int | None = None) -> HttpResponse:
    row = get_object_or_404(desk.case.remarks, pk=remark) if remark else None
    if request.method != "POST" and (not desk.may_remark or (row and row.request_id)):
        return redirect(desk.url("case_remarks"))
    start = {"pin": key_text(tuple(row.pin)), "text": row.text} if row else request.GET.dict()
    form = RemarkForm(desk, sent(request), initial=start)
    if form.is_valid():
        pin, text, title = form.cleaned_data.values()
        try:
            examining.draft_remark(desk.case, desk.user, form.keys.get(pin, ()), text, remark)
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            if title:
                save_wording(desk.user, Wording(title=title, text=text))
            text = _("The remark is saved. The applicant sees it once the request is sent.")
            messages.success(request, text, extra_tags=f"saved:{request.path}")
            return redirect(desk.url("case" if "more" in request.POST else "case_remarks"))
    return desk.page("remark", {"form": form, "wordings": Wording.objects.all()})


@at_desk
@require_POST
def delete(request: HttpRequest, desk: Desk, remark: int) -> HttpResponse:
    examining.delete_remark(desk.case, desk.user, remark)
    return redirect(desk.url("case_remarks"))
