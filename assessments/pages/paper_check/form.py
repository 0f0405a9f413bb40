"""The one form of a check. It is built anew from what is typed, whatever is wrong with that."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from assessments.drafts.entry import Document
from assessments.pages.paper_check.rows import FieldRow, RowsForm
from assessments.pages.paper_check.source_rows import SourceRow
from assessments.pages.paper_check.typed import MOST_FIELDS, TooLarge
from assessments.presentation.form_fields import NumberField
from assessments.presentation.municipalities import municipalities, municipality_name
from assessments.services.schema.dossier import Area, Dossier, Receptor
from assessments.services.schema.fields import PROSE_LENGTH
from assessments.services.schema.schedule import AreaSchedule, Schedule
from assessments.services.schema.site import Applicant, Site
from assessments.services.schema.wind import WindClass, WindSpeed
from polveri.web.fields import TextField, choice_field

_TIMES = ("hours_per_day", "days_per_year", "period")


class CheckForm(RowsForm):
    def __init__(self, typed: Mapping[str, Any], origin: Document, typed_in: str = "") -> None:
        super().__init__(typed, origin, typed_in)
        self.report, self.conditions = self._report(), self._conditions()
        self.is_binned = self.conditions.value("wind-kind") == "distribution"
        self.classes = [self._class(n) for n in self.numbers["wind-classes"] if self.is_binned]
        self.areas = [self._area(number) for number in self.numbers["areas"] or [0]]
        self.sources = [SourceRow(self, f"sources-{n}") for n in self.numbers["sources"]]
        self.receptors = [self._receptor(number) for number in self.numbers["receptors"]]
        self.closing = self._closing()
        if len(self.fields) + len(self.rows()) > MOST_FIELDS:
            raise TooLarge

    def plain_rows(self) -> list[FieldRow]:
        return [
            self.report,
            self.conditions,
            *self.classes,
            *self.areas,
            *self.receptors,
            self.closing,
        ]

    def rows(self) -> list[FieldRow]:
        sources = [row for source in self.sources for row in (source, *source.measures)]
        lists = [*self.classes, *self.areas, *sources, *self.receptors]
        return [self.report, self.conditions, *lists, self.closing]

    def _report(self) -> FieldRow:
        row = FieldRow(self)
        row.declare(Dossier, "title", label=_("Title of the report"), required=False, wide=True)
        row.declare(Applicant, "applicant-name", required=False)
        row.declare(Site, "site-name", required=False)
        known = dict(municipalities("Toscana"))
        if code := self.origin.get("site", {}).get("municipality_code"):
            known[code] = municipality_name(code)
        choices = sorted(known.items(), key=lambda pair: pair[1].casefold())
        field = choice_field(_("Municipality"), choices, blank=_("Choose…"), required=False)
        row.add("site-municipality_code", field)
        row.declare(Site, "site-material", required=False)
        row.add(
            "edition", choice_field(_("Edition of the method"), [(k, k) for k in self.editions])
        )
        return row

    def _conditions(self) -> FieldRow:
        row = FieldRow(self)
        for name in _TIMES:
            row.declare(Schedule, f"schedule-{name}", wide=name == "period")
        row.declare(Site, "site-terrain")
        row.declare(Site, "site-background_pm10_ug_m3")
        winds = [
            ("reference", _("The guideline’s reference wind (Empoli-Riottoli)")),
            ("distribution", _("The site’s distribution of hourly speeds")),
            ("speed", _("One mean speed for the site")),
        ]
        row.add("wind-kind", choice_field(_("Wind data"), winds, initial="reference"), wide=True)
        if row.value("wind-kind") == "speed":
            row.declare(WindSpeed, "wind-speed_m_s", kind="pile_handling")
        return row

    def _class(self, number: int) -> FieldRow:
        row = FieldRow(self, f"wind-classes-{number}", _("Wind class"))
        for name in WindClass.model_fields:
            row.declare(WindClass, name)
        return row

    def _area(self, number: int) -> FieldRow:
        row = FieldRow(self, f"areas-{number}", _("Area"))
        row.declare(Area, "id")
        row.declare(Area, "name", required=False, wide=True)
        others = len(self.numbers["areas"]) > 1
        for name in _TIMES:
            if others or self.typed.get(row.name_of(f"schedule-{name}")):
                row.declare(AreaSchedule, f"schedule-{name}", wide=name == "period")
        if others or self.typed.get(row.name_of("groups")):
            row.add("groups", TextField(label=_("Group"), required=False), in_file=False)
        return row

    def _receptor(self, number: int) -> FieldRow:
        row = FieldRow(self, f"receptors-{number}", _("Receptor"))
        row.declare(Receptor, "id")
        row.declare(Receptor, "name", required=False, wide=True)
        for area in self.areas:
            label = _("Distance from {area}").format(area=area.text("name") or area.text("id"))
            field = NumberField(self.writer, "m", label=label, required=False)
            if row.origin.get("geometry") and area.origin.get("geometry"):
                field.widget.attrs["placeholder"] = _("from the drawing")
            row.add(f"distances_m-{area.number}", field, in_file=False)
        row.declare(Receptor, "view_angle_deg")
        return row

    def _closing(self) -> FieldRow:
        row = FieldRow(self)
        total = NumberField(self.writer, "g/h", label=_("Total in the report"), required=False)
        row.add("total", total, in_file=False)
        notes = TextField(label=_("Notes, for the PDF"), required=False, max_length=PROSE_LENGTH)
        notes.widget = forms.Textarea({"rows": 1})
        row.add("notes", notes, in_file=False, wide=True)
        return row
