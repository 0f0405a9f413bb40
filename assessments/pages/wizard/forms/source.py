"""A source's form. Its fields follow from what the kind declares."""

from typing import Any

from crispy_forms.layout import HTML
from django.http import QueryDict
from django.utils.translation import gettext as _

from assessments.drafts.entry import Entry
from assessments.pages.shared.document_form import DocumentForm
from assessments.pages.wizard.forms.entry import EntryForm
from assessments.pages.wizard.forms.measures import WATERING, measure_slots, measures_from
from assessments.pages.wizard.forms.shared import origin_fields
from assessments.pages.wizard.forms.sieve import (
    SIEVE,
    SILT,
    SieveField,
    follow_analysis,
    shown_analysis,
)
from assessments.pages.wizard.listing import working_of
from assessments.presentation.activities import CONTROLS, Activity
from assessments.presentation.form_fields import NumberField
from assessments.presentation.sieve import Grading
from assessments.presentation.steps import TITLES
from assessments.services.activity import accepted_measures
from assessments.services.problems import Path
from assessments.services.schema.fields import declared
from assessments.services.sources.base import MEASURES, PERIODS, SOURCE_STEPS, Source
from assessments.services.sources.factor import usable_factors
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import Notice
from polveri.web.fields import choice_field
from polveri.web.forms import Part, row, section

_WORKING = HTML('<section id="working">{% include "wizard/parts/working.html" %}</section>')
_SIEVE = HTML('{% include "wizard/sieve/field.html" %}')


class SourceForm(EntryForm):
    """`activity` may differ from the entry's own: the fields that the two share are kept."""

    list_name = "sources"
    can_wait = True

    def __init__(
        self, workspace: Workspace, data: QueryDict | None, entry: Entry, activity: Activity
    ) -> None:
        self.activity, self.model = activity, activity.model
        super().__init__(workspace, data, entry)

    def previewed(self, notices: list[Notice]) -> dict[str, Any]:
        own = [notice for notice in notices if notice.entry is self.entry]
        return {"working": working_of(self.workspace, self.entry), "notices": own}

    def build(self) -> list[Part]:
        head = [self.identity(Source), self._place()]
        if not self.activity.emits:
            return [*head, section(_("Why it emits nothing"), self._justification())]
        inputs = [quantity_section(self, self.activity), *self._parameters()]
        borrowed = self.declare(Source, "stands_for")
        choice = section(_("Choice of the factor"), borrowed, self._justification())
        result = [*measure_slots(self, is_road=self.model.is_road), _WORKING]
        check = row(self.declare(Source, "declared_pm10_g_h"))
        return [
            *head,
            *inputs,
            # What is optional and changes no figure comes after the working.
            *([choice, *result] if self.fields["justification"].required else [*result, choice]),
            section(_("Where the values come from"), *self._origins()),
            section(_("Check against another report"), check),
        ]

    def _place(self) -> Part:
        areas = self.workspace.area_names()
        area = choice_field(
            _("Area"), areas.items(), blank=_("Choose…") if len(areas) > 1 else None
        )
        steps = [(step, f"{step}. {self.writer.gettext(TITLES[step])}") for step in SOURCE_STEPS]
        usual = (self.activity.factor or self.activity).step
        step = choice_field(_("Listed under"), steps, coerce=int, required=False, initial=usual)
        return row(self.add(area, "area"), self.add(step, "step"))

    def _justification(self) -> str:
        name = self.declare(Source, "justification")
        if not self.activity.emits:
            self.fields[name].help_text = _("For example: a wet process.")
        self.fields[name].required = self.model.needs_justification or self.activity.borrows
        return name

    def _parameters(self) -> list[Part]:
        factor, names = self.activity.factor, self.model.parameters()
        if factor:
            applies = {"controlled": factor.control, "pm10_share_pct": factor.pm10 is None}
            names = [name for name in names if applies[name]]
        for name in names:
            self.declare(self.model, name, kind=self.activity.kind)
        if factor and factor.control and factor.pm10 and factor.pm10_controlled:
            unit = f"kg/{factor.per}"
            self.fields["controlled"].help_text = _("{control}: {low} instead of {high}.").format(
                control=self.writer.gettext(CONTROLS[factor.control]),
                low=self.writer.exact(factor.pm10_controlled, unit),
                high=self.writer.exact(factor.pm10, unit),
            )
        ticks = [name for name in names if declared(self.model)[name].type is bool]
        others = [name for name in names if name not in ticks]
        if self.activity.borrows and not factor:
            others.insert(0, self._borrowed_factor())
        parts = [row(*others), *ticks]
        if SIEVE in self.model.model_fields:
            self.add(SieveField(self.writer), SIEVE)
            parts.append(_SIEVE)
        return [section(_("Parameters"), *parts)] if names else []

    def _borrowed_factor(self) -> str:
        factors = usable_factors(self.workspace.edition).items()
        choices = [(key, self.writer.pick(each.name)) for key, each in factors if each.per == "Mg"]
        field = choice_field(_("Most similar activity"), choices, blank=_("Choose…"))
        return self.add(field, "factor")

    def _origins(self) -> list[Part]:
        parts = []
        for key in self.model.values_with_origin():
            name = "rate-value" if key == "rate" else key
            if name in self.fields:
                label = _("Origin: {field}").format(field=self.fields[name].label)
                # An empty silt can still have an origin, since a sieve analysis fills it in.
                parts.append(origin_fields(self, key, label, "" if key == SILT else name))
        return parts

    def stored(self) -> dict[str, Any]:
        values = super().stored()
        for index, measure in enumerate(self.entry.get("mitigations", ())):
            if measure["kind"] == WATERING and self.model.is_road:
                values[f"mitigations-{index}-measure"] = WATERING
        if self.activity.borrows:
            values |= {"stands_for": self.activity.name, "step": self.activity.step}
        units = dict(getattr(self.fields.get("rate-unit"), "choices", ()))
        if units and values["rate-unit"] not in units:  # There is none, or another activity's.
            values |= {"rate-value": None, "rate-unit": next(iter(units))}
        return values

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        if SIEVE in self.fields:
            follow_analysis(self)
        return cleaned

    def sieve_result(self) -> tuple[Grading, str] | None:
        return shown_analysis(self)

    def may_wait(self, name: str) -> bool:
        return name not in ("id", "name", "area", "factor", "rate-unit")

    def write(self) -> None:
        entry = self.entry
        shown = {path[0] for path in self.paths.values()}
        stale = shown & {"mitigations", "origins"}  # These are built again from their slots.
        if "kind" in entry and self.workspace.activities.of(entry).key != self.activity.key:
            stale |= entry.keys() - shown
        for key in stale:
            entry.pop(str(key), None)
        entry["kind"] = self.activity.kind
        if self.activity.factor_id:
            entry["factor"] = self.activity.factor_id
        super().write()
        if "value" not in entry.get("rate", {}):
            entry.pop("rate", None)
        if isinstance(slots := entry.get("mitigations"), dict):
            self.used_slots = list(slots)
            entry["mitigations"] = measures_from(slots)

    def field_at(self, path: Path) -> str | None:
        """Empty slots are not in the document, so a measure's place there is not its slot's."""
        if path[:3] == (*self.root_path(), "mitigations") and len(path) > 3:
            path = (*path[:3], self.used_slots[int(path[3])], *path[4:])
        return super().field_at(path)


def quantity_section(form: DocumentForm, activity: Activity) -> Part:
    wanted = activity.factor.per if activity.factor else activity.model.measure
    measures = accepted_measures(wanted, road=activity.model.is_road) if wanted else MEASURES
    value = NumberField(form.writer, label=_("Quantity"), required="Mg" not in measures)
    value.help_text = value.allowed()
    if "Mg" in measures:
        value.help_text += " " + _("If left empty: the sum of the flows in (step 4).")
    units = [f"{measure}/{period}" for measure in measures for period in PERIODS]
    choices = [(unit, form.writer.unit(unit, activity.counted)) for unit in units]
    help_text = _("Per working hour, working day or year.")
    if "Mg" in measures:
        help_text += " " + _("1 Mg is one tonne.")
    unit = choice_field(_("Unit"), choices, help_text=help_text)
    parts = [row(form.add(value, "rate", "value"), form.add(unit, "rate", "unit"))]
    if "m3" in measures:
        parts.append(row(form.declare(Source, "density_Mg_m3")))
    return section(_("Quantity"), *parts)
