"""A source's form. Its fields follow from what the kind declares."""

from typing import Any

from crispy_forms.layout import HTML
from django.http import QueryDict
from django.utils.translation import gettext as _

from assessments.documents.entry import Entry
from assessments.presentation.activities import CONTROLS, Activity
from assessments.presentation.steps import TITLES
from assessments.services.activity import accepted_measures
from assessments.services.problems import Path
from assessments.services.schema.fields import declared
from assessments.services.sources.base import MEASURES, PERIODS, SOURCE_STEPS, Source
from assessments.wizard.forms.base import Part, row, section
from assessments.wizard.forms.entry import EntryForm
from assessments.wizard.forms.fields import NumberField, choice_field
from assessments.wizard.forms.measures import WATERING, measure_slots, measures_from
from assessments.wizard.forms.shared import origin_fields
from assessments.wizard.workspace import Workspace


class SourceForm(EntryForm):
    """`activity` may differ from the entry's own: the fields that the two share are kept."""

    list_name = "sources"
    can_wait = True

    def __init__(
        self, workspace: Workspace, data: QueryDict | None, entry: Entry, activity: Activity
    ) -> None:
        self.activity, self.model = activity, activity.model
        super().__init__(workspace, data, entry)

    def build(self) -> list[Part]:
        emits = self.activity.kind != "negligible"
        parts = [self.identity(Source), row(self._area(), self._step())]
        if emits:
            parts.append(section(_("Quantity"), *self._quantity()))
        if parameters := self._parameters():
            parts.append(section(_("Parameters"), *parameters))
        reasons = [self.declare(Source, "justification")]
        if not self.model.needs_justification:
            reasons.insert(0, self.declare(Source, "stands_for"))
        self.fields["justification"].required = (
            self.model.needs_justification or self.activity.borrows
        )
        parts.append(
            section(_("Choice of the factor") if emits else _("Why it emits nothing"), *reasons)
        )
        if emits:
            parts += measure_slots(self, is_road=self.model.is_road)
            parts.append(
                HTML('<section id="working">{% include "wizard/parts/working.html" %}</section>')
            )
            parts.append(section(_("Where the values come from"), *self._origins()))
            parts.append(
                section(
                    _("Check against another report"),
                    row(self.declare(Source, "declared_pm10_g_h")),
                )
            )
        return parts

    def _area(self) -> str:
        return self.add(choice_field(_("Area"), self.workspace.area_names().items()), "area")

    def _step(self) -> str:
        steps = [(step, f"{step}. {self.writer.gettext(TITLES[step])}") for step in SOURCE_STEPS]
        field = choice_field(_("Listed under"), steps, coerce=int, required=False)
        own = self.activity.factor or self.activity
        field.initial = own.step
        return self.add(field, "step")

    def _quantity(self) -> list[Part]:
        wanted = self.activity.factor.per if self.activity.factor else self.model.measure
        measures = accepted_measures(wanted, road=self.model.is_road)
        if self.activity.kind == "custom":
            measures = list(MEASURES)
        value = NumberField(self.writer, label=_("Quantity"), required="Mg" not in measures)
        value.help_text = value.allowed()
        if "Mg" in measures:
            value.help_text += " " + _("If left empty: the sum of the flows in (step 4).")
        units = [f"{measure}/{period}" for measure in measures for period in PERIODS]
        choices = [(unit, self.writer.unit(unit, self.activity.counted)) for unit in units]
        help_text = _("Per working hour, working day or year. 1 Mg is one tonne.")
        unit = choice_field(_("Unit"), choices, help_text=help_text)
        parts: list[Part] = [row(self.add(value, "rate", "value"), self.add(unit, "rate", "unit"))]
        if "m3" in measures:
            parts.append(row(self.declare(Source, "density_Mg_m3")))
        return parts

    def _parameters(self) -> list[Part]:
        names, factor = self.model.parameters(), self.activity.factor
        if self.activity.kind == "factor":
            applies = {
                "controlled": not factor or factor.control,
                "pm10_share_pct": not factor or not factor.pm10,
            }
            names = [name for name in names if applies[name]]
        fields = [self.declare(self.model, name, kind=self.activity.kind) for name in names]
        if factor and factor.control:
            self.fields["controlled"].help_text = self.writer.gettext(CONTROLS[factor.control])
        if self.activity.kind == "factor" and self.activity.factor_id is None:
            choices = [
                (a.key, a.name)
                for a in self.workspace.activities.values()
                if a.factor and not a.borrows and a.factor.per == "Mg"
            ]
            fields.insert(
                0,
                self.add(
                    choice_field(_("Most similar activity"), choices, blank=_("Choose…")), "factor"
                ),
            )
        ticks = [
            name
            for name in fields
            if name in declared(self.model) and declared(self.model)[name].type is bool
        ]
        return [
            *([row(*(n for n in fields if n not in ticks))] * (len(fields) > len(ticks))),
            *ticks,
        ]

    def _origins(self) -> list[Part]:
        fields = {
            key: "rate-value" if key == "rate" else key for key in self.model.values_with_origin()
        }
        return [
            origin_fields(
                self,
                key,
                _("Origin: {field}").format(field=str(self.fields[name].label).lower()),
                name,
            )
            for key, name in fields.items()
            if name in self.fields
        ]

    def stored(self) -> dict[str, Any]:
        values = super().stored()
        for index, measure in enumerate(self.entry.get("mitigations", ())):
            if measure["kind"] == WATERING and self.model.is_road:
                values[f"mitigations-{index}-measure"] = WATERING
        if self.activity.borrows:
            values |= {"stands_for": self.activity.name, "step": self.activity.step}
        units = dict(getattr(self.fields.get("rate-unit"), "choices", ()))
        if units and values["rate-unit"] not in (None, *units):
            values["rate-value"] = values["rate-unit"] = None  # It was another activity's measure.
        return values

    def may_wait(self, name: str) -> bool:
        return name not in ("id", "name", "area", "factor", "rate-unit")

    def write(self) -> None:
        entry = self.entry
        if entry.get("kind") == self.activity.kind == "negligible":
            return super().write()
        # Whatever the form does not show belonged to another activity.
        shown = {path[0] for path in self.paths.values()} - {"mitigations", "origins"}
        for key in entry.keys() - shown:
            del entry[key]
        entry["kind"] = self.activity.kind
        if self.activity.factor_id:
            entry["factor"] = self.activity.factor_id
        super().write()
        if "value" not in entry.get("rate", {}):
            entry.pop("rate", None)
        if "mitigations" in entry:
            self.slots = list(entry["mitigations"])
            entry["mitigations"] = measures_from(entry["mitigations"])
        return None

    def field_at(self, path: Path) -> str | None:
        """Empty slots are not in the document, so a measure's place there is not its slot's."""
        match path:
            case (name, index, "mitigations", int(place), *rest) if (
                name,
                index,
            ) == self.root_path():
                path = (name, index, "mitigations", self.slots[place], *rest)
        return super().field_at(path)
