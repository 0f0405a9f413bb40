"""Groups of fields that several forms have."""

from calendar import monthrange

from django import forms
from django.utils.translation import gettext as _

from assessments.drafts.paths import value_at
from assessments.pages.shared.document_form import ANY, DocumentForm
from assessments.presentation.form_fields import ClockField
from assessments.presentation.schedule import MONTHS
from assessments.services.schema.fields import Model, declared
from assessments.services.schema.origin import ORIGINS, Origin
from assessments.services.schema.schedule import PERIODS
from polveri.web.fields import choice_field
from polveri.web.forms import Part, row


def attachment_field(form: DocumentForm, label: str, kind: str, *path: str | int) -> str:
    """A choice among the attachments. The page adds a button that uploads one more."""
    names = [attachment["name"] for attachment in form.document["attachments"]]
    names += filter(None, [value_at(form.root, path)])
    choices = [(name, name) for name in dict.fromkeys(names)]
    field = choice_field(label, choices, blank=_("No attachment"), required=False)
    field.widget.attrs["data-attach"] = kind
    return form.add(field, *path)


def origin_fields(form: DocumentForm, key: str, label: str, value_field: str = "") -> Part:
    """Where a value comes from. With `value_field`, it is asked only once there is a value."""
    under = ("origins", key)
    choices = [(kind, form.writer.gettext(name)) for kind, name in ORIGINS]
    kind = form.add(
        choice_field(label, choices, blank=_("Not stated"), required=False), *under, "kind"
    )
    note = form.declare(Origin, "note", *under)
    form.fields[note].widget.attrs["rows"] = 1
    document_label = form.writer.gettext(declared(Origin)["attachment"].param.label)
    attachment = attachment_field(form, document_label, "lab_report", *under, "attachment")
    form.only_when(kind, [ANY], note, attachment)
    if value_field:
        form.only_when(value_field, [ANY], kind)
    return row(kind, note, attachment)


def schedule_fields(form: DocumentForm, model: type[Model]) -> list[Part]:
    names = "hours_per_day", "days_per_year", "period", "start_hour"
    hours, days, period, start = (form.declare(model, name, "schedule") for name in names)
    clock = _("For example 7:30.")
    form.fields[start] = ClockField(label=form.fields[start].label, help_text=clock, required=False)
    if not form.fields[hours].required:
        choices = [(key, form.writer.gettext(name)) for key, name in PERIODS]
        label = str(form.fields[period].label)
        form.fields[period] = choice_field(label, choices, blank=_("As the site"), required=False)
    months = forms.TypedMultipleChoiceField(
        label=_("Months of work"),
        help_text=_("Only if the work is seasonal or temporary."),
        choices=list(enumerate(map(form.writer.gettext, MONTHS), start=1)),
        coerce=int,
        required=False,
        widget=forms.CheckboxSelectMultiple,
    )
    own = [row(hours, days), row(period, start), form.add(months, "schedule", "months")]
    return [*own, *form.rest_of(model, "schedule")]


def check_months(form: DocumentForm) -> None:
    """The working days must fit in the chosen months."""
    days, months = (
        form.cleaned_data.get(f"schedule-{name}") for name in ("days_per_year", "months")
    )
    if days and months and days > (most := sum(monthrange(2000, month)[1] for month in months)):
        text = _("These months have {most} days, fewer than the working days.")
        form.add_error("schedule-months", text.format(most=most))
