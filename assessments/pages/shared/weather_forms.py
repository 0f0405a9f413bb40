"""Sending a station's files, and correcting how they were read."""

from dataclasses import fields
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from assessments.exchange.weather import limits
from assessments.exchange.weather.choices import Choices
from assessments.exchange.weather.names import RAIN_UNITS, SPEED_UNITS
from assessments.presentation.weather import unit_name
from assessments.services.schema.schedule import Schedule
from assessments.services.weather import Hours, working_hours
from assessments.workspace.dossier import Workspace
from polveri.web.fields import choice_field
from polveri.web.forms import helper_for, row
from polveri.web.uploads import UploadsField
from polveri.web.widgets import Select


class UploadForm(forms.Form):
    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        advice = _(
            "Choose several at once if wind and rain, or the years, are in separate files. "
            "Up to {limit} MB in all."
        )
        label = _("Files of the station")
        self.fields["files"] = UploadsField(label, limits.FILE_BYTES, help_text=advice)


def _default_hours(schedule: dict[str, Any]) -> Hours:
    if not schedule.get("hours_per_day"):
        return Hours()
    by_night = schedule.get("period", Schedule.model_fields["period"].default) == "night"
    return working_hours(schedule["hours_per_day"], schedule.get("start_hour"), by_night=by_night)


class CorrectionForm(forms.Form):
    """It travels in the address, so that a reading can be reloaded and gone back to."""

    def __init__(self, workspace: Workspace, query: QueryDict) -> None:
        schedule, writer = workspace.document.get("schedule") or {}, workspace.writer
        self.default = _default_hours(schedule)
        hours = {"start": str(self.default.start), "end": str(self.default.end)}
        super().__init__(hours | query.dict(), label_suffix="")
        automatic = _("As the file says")

        def optional(name: str, label: str, choices: dict[str, str]) -> str:
            self.fields[name] = choice_field(
                label, choices.items(), blank=automatic, required=False
            )
            return name

        def hour(name: str, label: str, values: range, help_text: str = "") -> str:
            choices = [(value, f"{value:02}:00") for value in values]
            self.fields[name] = choice_field(
                label, choices, coerce=int, required=False, help_text=help_text
            )
            return name

        for name, label in (
            ("column", _("Column of the wind")),
            ("rain_column", _("Column of the rain")),
        ):
            self.fields[name] = forms.CharField(
                label=label, required=False, widget=Select(choices=[("", automatic)])
            )
        orders = {
            "dmy": _("Day, month, year"),
            "mdy": _("Month, day, year"),
            "ymd": _("Year, month, day"),
        }
        marks = {"start": _("the start of its step"), "end": _("the end of its step")}
        totals = {"step": _("The rain of each step"), "running": _("A running total")}
        advice = (
            _("At first, the working hours of step 2.")
            if schedule.get("start_hour") is not None
            else _("Step 2 does not say when work starts: check these hours.")
        )
        layout = [
            row(
                hour("start", _("Wind from"), range(24), advice),
                hour("end", _("Wind until"), range(1, 25)),
            ),
            row(
                "column",
                optional(
                    "unit", _("Unit of the wind"), {u: unit_name(u, writer) for u in SPEED_UNITS}
                ),
            ),
            row(
                "rain_column",
                optional(
                    "rain_unit",
                    _("Unit of the rain"),
                    {u: unit_name(u, writer) for u in RAIN_UNITS},
                ),
            ),
            row(
                optional("date_order", _("Order of the dates"), orders),
                optional("stamps", _("A time marks"), marks),
            ),
            row(optional("rain_values", _("The rain column holds"), totals)),
        ]
        self.helper = helper_for(self, [*layout])

    @property
    def choices(self) -> Choices:
        """A value that the form does not offer gets its error, and counts as not given."""
        self.is_valid()
        given = {name: value for name, value in self.cleaned_data.items() if value != ""}
        hours = Hours(given.get("start", self.default.start), given.get("end", self.default.end))
        return Choices(hours, **{f.name: given[f.name] for f in fields(Choices) if f.name in given})

    def offer(self, labels: list[str]) -> None:
        for name in ("column", "rain_column"):
            widget = self.fields[name].widget
            widget.choices = [*widget.choices, *((label, label) for label in labels)]
