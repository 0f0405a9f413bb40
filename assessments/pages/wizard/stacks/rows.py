"""A stack’s pollutants, buildings and openings, as rows of its form."""

from typing import Any

from crispy_forms.layout import Div
from django import forms
from django.utils.translation import gettext as _

from assessments.pages.shared.document_form import ANY, DocumentForm
from assessments.presentation.stacks import names
from assessments.services import limits
from assessments.services.schema.fields import Model, declared
from assessments.services.schema.stacks import StackPollutant
from factors.stacks.rules import UNCLASSED
from polveri.web.fields import choice_field
from polveri.web.forms import Part, row

CONCENTRATION = "concentration_mg_Nm3"


class Rows:
    """A spare row shows once the one above has its `leading` value. An emptied row is removed."""

    def __init__(
        self, form: DocumentForm, name: str, model: type[Model], leading: str, spare: int
    ) -> None:
        self.form, self.name, self.model = form, name, model
        stored = len(form.root.get(name) or ())
        self.slots = [self.slot(index) for index in range(min(stored + spare, limits.STACK_ROWS))]
        self.needed = [key for key, each in self.slots[0].items() if form.fields[each].required]
        for index, slot in enumerate(self.slots):
            for each in slot.values():
                form.fields[each].required, form.fields[each].help_text = False, ""
            if index > stored:
                form.show_after(self.slots[index - 1][leading], *slot.values())

    def slot(self, index: int) -> dict[str, str]:
        """The name of each key’s field."""
        return {k: self.form.declare(self.model, k, self.name, index) for k in declared(self.model)}

    def layout(self) -> list[Part]:
        return [Div(row(*slot.values()), css_class="stack-row") for slot in self.slots]

    def filled(self) -> list[tuple[dict[str, str], dict[str, Any]]]:
        """Each row that holds something, with its values."""
        cleaned, found = self.form.cleaned_data, []
        for slot in self.slots:
            pairs = ((key, cleaned.get(name)) for key, name in slot.items())
            if values := {k: v for k, v in pairs if v is not False and v not in (None, "")}:
                found.append((slot, values))
        return found

    def check(self) -> None:
        for slot, values in self.filled():
            for key in self.needed:
                if key not in values and slot[key] not in self.form.errors:
                    message = _("Fill this in, or empty the whole row.")
                    self.form.add_error(slot[key], forms.ValidationError(message, "required"))


class PollutantRows(Rows):
    def __init__(self, form: DocumentForm) -> None:
        super().__init__(form, "pollutants", StackPollutant, CONCENTRATION, 8)

    def slot(self, index: int) -> dict[str, str]:
        form, under = self.form, (self.name, index)
        codes = (*form.workspace.edition.stack_rules.classes, UNCLASSED)
        choices = [(code, names.class_name(code, form.writer)) for code in codes]
        kind = choice_field(_("Class"), choices, blank=_("From the name"), required=False)
        slot = {
            "substance": form.declare(StackPollutant, "substance", *under),
            "class": form.add(kind, *under, "class"),
            CONCENTRATION: form.declare(StackPollutant, CONCENTRATION, *under),
            "particulate": form.declare(StackPollutant, "particulate", *under),
        }
        form.fields[slot["substance"]].widget.attrs["list"] = "substances"
        form.only_when(slot[CONCENTRATION], [ANY], slot["particulate"])
        return slot
