"""Putting what was read into the dossier."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from assessments.drafts.paths import set_value, value_at
from assessments.exchange.weather.reading import Reading
from assessments.pages.shared.document_form import DocumentForm
from assessments.presentation.weather import rain_account, wind_account
from assessments.presentation.writer import Writer
from assessments.services.schema.wind import MeasuredWind
from assessments.services.weather import MeasuredRain, MeasuredSpeeds
from assessments.workspace.dossier import Workspace
from polveri.web.conflicts import token_of
from polveri.web.forms import Part, section

_DECIMALS = 4  # They keep the wind term to a part in ten thousand, and the report's table legible.
_NAMES_LENGTH = 200


class ApplyForm(DocumentForm):
    """What it writes for the report is in Italian, whatever the language of the page."""

    def __init__(
        self, workspace: Workspace, data: QueryDict | None, reading: Reading, files: list[str]
    ) -> None:
        self.reading, self.files_named = reading, ", ".join(files)[:_NAMES_LENGTH]
        self.italian = Writer("it", workspace.edition)
        self.suggested: dict[str, Any] = {}
        super().__init__(workspace, data)

    def build(self) -> list[Part]:
        parts: list[Part] = []
        if wind := self.reading.wind:
            label = (
                _("Use the mean of these daily values as the site’s one wind speed")
                if wind.is_daily
                else _("Use this distribution as the site’s wind, in step 7")
            )
            use, station = self._use("wind", label, wind.station, ticked=not wind.is_daily)
            reason = self.declare(MeasuredWind, "representativeness", "wind")
            if wind.station == value_at(self.document, ("wind", "station")):
                self.suggested[reason] = value_at(self.document, self.paths[reason])
            parts.append(section(_("Wind for the dossier"), use, station, reason))
        if rain := self.reading.rain:
            label = _("Use {days} rain days a year, in step 9").format(days=_rain_days(rain))
            fields = self._use("rain", label, rain.station, ticked=not rain.coverage.is_short)
            parts.append(section(_("Rain for the dossier"), *fields))
        return parts

    def _use(self, quantity: str, label: str, station: str, *, ticked: bool) -> tuple[str, str]:
        use, name = f"use_{quantity}", self.declare(MeasuredWind, "station", quantity)
        self.fields[use] = forms.BooleanField(label=label, required=False)
        self.fields[name].help_text = _("The report names it, with the period of the data.")
        self.suggested |= {use: ticked, name: station or None}
        return use, name

    def stored(self) -> dict[str, Any]:
        return self.suggested

    def make_token(self) -> str:
        """It replaces what is stored, so nothing conflicts, not even a draft of another reading."""
        return token_of({}, {})

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        used = [quantity for quantity in ("wind", "rain") if cleaned.get(f"use_{quantity}")]
        for name in (f"{quantity}-station" for quantity in used):
            if not (cleaned.get(name) or name in self.errors or self.allow_gaps):
                self.add_error(name, _("Name the station: the report must state it."))
        if not used and not self.allow_gaps:
            self.add_error(None, _("Tick what the dossier is to use."))
        return cleaned

    def write(self) -> None:
        if self.reading.wind and self.cleaned_data["use_wind"]:
            self.document["wind"] = self._wind(self.reading.wind)
        if (rain := self.reading.rain) and self.cleaned_data["use_rain"]:
            least = self.workspace.edition.number("limit.rain_day_mm")
            note = rain_account(rain, self.cleaned_data["rain-station"], least, self.italian)
            set_value(self.document, ("site", "rain_days"), _rain_days(rain))
            set_value(self.document, ("origins", "rain_days"), {"kind": "measured", "note": note})

    def _wind(self, wind: MeasuredSpeeds) -> dict[str, Any]:
        figures, coverage = wind.figures, wind.coverage
        classes = [
            {"speed_m_s": round(c.speed_m_s, _DECIMALS), "share_pct": round(c.share_pct, _DECIMALS)}
            for c in figures.classes
        ]
        fields = {
            "kind": "speed" if wind.is_daily else "distribution",
            "speed_m_s": round(figures.mean_speed_m_s, _DECIMALS) if wind.is_daily else None,
            "classes": classes or None,
            "station": self.cleaned_data["wind-station"],
            "representativeness": self.cleaned_data["wind-representativeness"],
            "processing": wind_account(wind, self.files_named, self.italian),
            "period_from": coverage.first.isoformat(),
            "period_to": coverage.last.isoformat(),
            "typical_year_days": coverage.typical_year_days,
        }
        return {name: value for name, value in fields.items() if value not in (None, "")}


def _rain_days(rain: MeasuredRain) -> int:
    return round(rain.figures.rain_days_a_year)
