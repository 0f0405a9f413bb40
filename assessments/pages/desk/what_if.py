"""Trying other values on a version. All of it is in the address, and nothing is stored."""

from itertools import groupby
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from assessments.pages.desk.access import Desk, at_desk
from assessments.pages.desk.keys import key_text
from assessments.presentation.changes import shown_changes
from assessments.presentation.form_fields import NumberField
from assessments.presentation.inputs import Input, inputs_of
from assessments.presentation.problems import problem_message
from assessments.services.assessment import Assessment
from assessments.services.changes import compare, tried
from assessments.services.keys import Key
from assessments.services.problems import InvalidInput
from polveri.audit.trail import log_once
from polveri.web.fields import PlainForm, choice_field


def can_be_tried(each: Input) -> bool:
    return each.number is not None or each.switch is not None


class TrialForm(PlainForm):
    """It has a field for each input that the address numbers. `add` is the key of one more."""

    def __init__(self, desk: Desk, query: QueryDict) -> None:
        inputs = filter(can_be_tried, inputs_of(desk.assessment, desk.writer))
        self.desk, self.inputs = desk, {f"v{n}": each for n, each in enumerate(inputs)}
        added = (name for name, e in self.inputs.items() if key_text(e.key) == query.get("add"))
        super().__init__({n: query.get(n, "") for n in (*query, *added) if n in self.inputs})

    def build(self) -> dict[str, forms.Field]:
        return {name: self._field(self.inputs[name]) for name in self.data}

    def _field(self, each: Input) -> forms.Field:
        common: dict[str, Any] = {
            "required": False,
            "help_text": _("In the dossier: {value}").format(value=each.value),
        }
        label = f"{each.owner} · {each.label}"
        if each.switch is None:
            return NumberField(self.desk.writer, each.unit, each.bounds, label=label, **common)
        choices = [("yes", _("yes")), ("no", _("no"))]
        return choice_field(label, choices, blank="–", coerce="yes".__eq__, **common)

    def offered(self) -> list[tuple[str, list[tuple[str, str]]]]:
        free = (each for name, each in self.inputs.items() if name not in self.data)
        return [
            (Truncator(owner).chars(80), [(key_text(e.key), f"{e.label}: {e.value}") for e in own])
            for owner, own in groupby(free, lambda each: each.owner)
        ]

    def outcome(self) -> Assessment | None:
        if not self.is_valid():
            return None
        values: dict[Key, float | bool] = {
            self.inputs[name].key: value
            for name, value in self.cleaned_data.items()
            if value not in (None, "")
        }
        try:
            return tried(self.desk.assessment, values) if values else None
        except InvalidInput as error:
            self.add_error(None, problem_message(error.problems[0], self.desk.writer))
            return None


@at_desk
@require_safe
def what_if(request: HttpRequest, desk: Desk) -> HttpResponse:
    form = TrialForm(desk, request.GET)
    context: dict[str, Any] = {"form": form}
    if after := form.outcome():
        log_once(desk.user, "tried", desk.case, f"v{desk.version}")
        before = Assessment.of(desk.assessment)  # Both sides under today's checks.
        context["changes"] = shown_changes(compare(before, after), desk.writer)
    return desk.page("what_if", context)
