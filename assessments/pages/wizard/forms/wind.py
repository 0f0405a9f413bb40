"""Step 7: the wind that pile handling is computed with."""

from typing import Any

from django.utils.translation import gettext as _

from assessments.drafts.paths import value_at
from assessments.pages.shared.document_form import DocumentForm
from assessments.services.problems import Path
from assessments.services.schema.wind import MeasuredWind, WindClass, WindSpeed
from polveri.web.fields import DateField, choice_field
from polveri.web.forms import Part, row, section

_LEAST_ROWS, _SPARE_ROWS = 12, 3


class DayField(DateField):
    """A date that the document keeps as text."""

    def __init__(self, label: str, help_text: str = "") -> None:
        super().__init__(label=label, help_text=help_text, required=False)

    def clean(self, value: Any) -> str | None:
        day = super().clean(value)
        return day.isoformat() if day else None

    def has_changed(self, initial: Any, data: Any) -> bool:
        return bool((initial or "") != (data or ""))


class WindForm(DocumentForm):
    def build(self) -> list[Part]:
        choices = [
            ("reference", _("The guideline’s reference wind (Empoli-Riottoli)")),
            ("distribution", _("The site’s distribution of hourly speeds")),
            ("speed", _("One mean speed for the site")),
        ]
        kind = self.add(choice_field(_("Wind data"), choices, initial="reference"), "wind", "kind")
        speed = self.declare(WindSpeed, "speed_m_s", "wind", kind="pile_handling")
        station = self.declare(MeasuredWind, "station", "wind")
        reason = self.declare(MeasuredWind, "representativeness", "wind")
        account = self.declare(MeasuredWind, "processing", "wind")
        first = self.add(DayField(_("First day of the data")), "wind", "period_from")
        advice = _("One year is the least, and the guideline asks for several.")
        last = self.add(DayField(_("Last day of the data"), advice), "wind", "period_to")
        self.only_when(kind, ["speed"], speed)
        self.only_when(kind, ["speed", "distribution"], station, reason, account, first, last)
        return [
            section(
                _("Wind"),
                kind,
                row(speed),
                *self._classes(kind),
                station,
                reason,
                account,
                row(first, last),
            )
        ]

    def _classes(self, kind: str) -> list[Part]:
        """Each row shows once the one above has a speed."""
        stored = len(value_at(self.document, ("wind", "classes")) or ())
        self.class_rows: list[list[str]] = []
        for index in range(max(_LEAST_ROWS, stored + _SPARE_ROWS)):
            names = [
                self.declare(WindClass, n, "wind", "classes", index) for n in WindClass.model_fields
            ]
            for name in names:
                field = self.fields[name]
                field.label = _("Class {number}: {field}").format(
                    number=index + 1, field=str(field.label).lower()
                )
                field.required, field.help_text = False, field.help_text if index == 0 else ""
            self.only_when(kind, ["distribution"], *names)
            if index > stored:
                self.show_after(self.class_rows[-1][0], *names)
            self.class_rows.append(names)
        self.fields[self.class_rows[0][1]].help_text = _("The shares must add up to 100.")
        return [row(*names) for names in self.class_rows]

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        for names in self.class_rows:
            empty = [name for name in names if name in cleaned and cleaned[name] is None]
            if len(empty) == 1:
                self.add_error(empty[0], _("A class needs both its speed and its share."))
        return cleaned

    def write(self) -> None:
        before = self.document.get("wind") or {}
        self.document["wind"] = {"kind": self.cleaned_data["wind-kind"]}
        super().write()
        wind = self.document["wind"]
        same_period = all(wind.get(end) == before.get(end) for end in ("period_from", "period_to"))
        if same_period and wind["kind"] != "reference" and "typical_year_days" in before:
            wind["typical_year_days"] = before["typical_year_days"]
        if wind["kind"] == "distribution":
            wind["classes"] = list(wind.get("classes", {}).values())

    def field_at(self, path: Path) -> str | None:
        return self.class_rows[0][1] if path == ("wind", "classes") else super().field_at(path)
