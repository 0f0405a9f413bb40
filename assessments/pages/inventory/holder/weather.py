"""The station's files that come with a declaration. They wait on the server between sendings."""

from django import forms
from django.http import QueryDict
from django.utils import timezone

from assessments.drafts.weather_uploads import Uploaded
from assessments.exchange.weather.choices import REMEDIES
from assessments.exchange.weather.one_year import OneYear
from assessments.inventory.permits import Period
from assessments.pages.shared.weather_forms import CorrectionForm
from assessments.presentation.weather import rain_facts, weather_message, wind_facts
from assessments.services.problems import InvalidInput, Problem
from assessments.workspace.dossier import Workspace

_HOURS = ("start", "end")  # The inventory takes all hours.


class Station:
    """What was understood of the files, and the fields that correct it."""

    def __init__(
        self, files: Uploaded, period: Period, workspace: Workspace, data: QueryDict
    ) -> None:
        self.files, self._writer = files, workspace.writer
        self.corrections = CorrectionForm(workspace, data)
        self.speeds: list[float | None] | None = None
        self.rain_days: int | None = None
        self.source = ", ".join(files.names)
        edition, choices = period.approval.editions["edition"], self.corrections.choices
        try:
            year = OneYear(files.columns(), choices, edition, period.year, timezone.localdate())
        except InvalidInput as error:
            self.problems = [self._said(error.problems[0])]
            return
        reading, least = year.reading, edition.number("limit.rain_day_mm")
        self.speeds, self.rain_days = year.speeds, year.rain_days
        self.corrections.offer(reading.labels)
        self.fields = [field for field in self.corrections if field.name not in _HOURS]
        self.problems = [self._said(problem) for problem in reading.problems]
        self.remarks = [self._said(note) for note in reading.notes]
        self.wind = reading.wind and wind_facts(reading.wind, self._writer)
        self.rain = reading.rain and rain_facts(reading.rain, least, self._writer)
        if reading.wind:
            self.source += f" ({reading.wind.column})"

    @property
    def is_usable(self) -> bool:
        return bool(self.speeds) or self.rain_days is not None

    def _said(self, problem: Problem) -> tuple[str, forms.BoundField | None]:
        name = REMEDIES.get(problem.code, "")
        field = self.corrections[name] if name in self.corrections.fields else None
        return weather_message(problem, self._writer), field
