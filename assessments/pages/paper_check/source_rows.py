"""A source's fields, which follow from what its kind declares, and those of its measures."""

from functools import cached_property

from django import forms
from django.utils.translation import gettext as _

from assessments.pages.paper_check.rows import FieldRow, RowsForm
from assessments.presentation.activities import Activity
from assessments.presentation.form_fields import NumberField
from assessments.services.activity import accepted_measures
from assessments.services.schema.fields import declared
from assessments.services.schema.mitigation import DeclaredMeasure, Watering
from assessments.services.sources.base import MEASURES, PERIODS, Source
from polveri.web.fields import choice_field


class SourceRow(FieldRow):
    def __init__(self, form: RowsForm, name: str) -> None:
        super().__init__(form, name, _("Source"))
        self.declare(Source, "id")
        choices = [(key, each.name) for key, each in form.activities.items()]
        field = choice_field(_("Activity"), choices, blank=_("Choose…"))
        self.add("activity", field, in_file=False, wide=True)
        self.declare(Source, "name", required=False, wide=True)
        self._area()
        self.activity = form.activities.get(self.value("activity"))
        self.is_road = bool(self.activity and self.activity.model.is_road)
        if self.activity and self.activity.emits:
            self._quantity(self.activity)
            self._parameters(self.activity)
        self.declare(Source, "declared_pm10_g_h", label=_("Declared PM10"))
        measures = f"{name}-mitigations"
        self.measures = [_measure(form, f"{measures}-{at}") for at in form.numbers[measures]]

    @cached_property
    def mark(self) -> str:
        """It changes with anything that its result shows, so that the others are left alone."""
        form, result = self.form, self.result and self.result.pair
        rows = [self, *self.measures, form.conditions, *form.classes, *form.areas]
        texts = [form.initial[name] for row in rows for name in row.names]
        return self.digest(form.edition.id, texts, self.all_troubles(), result)

    def _area(self) -> None:
        areas = [(row.number, row.text("name") or row.text("id")) for row in self.form.areas]
        field = choice_field(_("Area"), areas)
        if len(areas) == 1:
            field.widget, self.form.typed[self.name_of("area")] = forms.HiddenInput(), areas[0][0]
        self.add("area", field, in_file=False)

    def _quantity(self, activity: Activity) -> None:
        form = self.form
        wanted = activity.factor.per if activity.factor else activity.model.measure
        measures = accepted_measures(wanted, road=activity.model.is_road) if wanted else MEASURES
        is_fed = "Mg" in measures and self.origin.get("id") in form.fed
        value = NumberField(form.writer, label=_("Quantity"), required=not is_fed)
        value.widget.attrs["placeholder"] = _("from the flows") if is_fed else None
        self.add("rate-value", value)
        units = [f"{measure}/{period}" for measure in measures for period in PERIODS]
        if not self.text("rate-value") and form.typed.get(self.name_of("rate-unit")) not in units:
            form.typed[self.name_of("rate-unit")] = units[0]
        choices = [(unit, form.writer.unit(unit, activity.counted)) for unit in units]
        self.add("rate-unit", choice_field(_("Unit"), choices))
        given = self.text("rate-unit").partition("/")[0] if self.text("rate-value") else "Mg"
        converts = {given, wanted} == {"Mg", "m3"} and (is_fed or self.text("rate-value"))
        if converts or not wanted or form.typed.get(self.name_of("density_Mg_m3")):
            self.declare(Source, "density_Mg_m3")

    def _parameters(self, activity: Activity) -> None:
        names = activity.model.parameters()
        if factor := activity.factor:
            has_controlled = factor.pm10_controlled is not None
            applies = {"controlled": has_controlled, "pm10_share_pct": factor.pm10 is None}
            names = [name for name in names if applies.get(name, True)]
        for name in names:
            self.declare(activity.model, name, kind=activity.kind)


def _measure(form: RowsForm, name: str) -> FieldRow:
    """Its figures only: the reasons and the data sheets stay in the report."""
    is_watering = form.typed.get(f"{name}-kind") == "watering"
    model = Watering if is_watering else DeclaredMeasure
    row = FieldRow(form, name, _("Road watering") if is_watering else _("Mitigation"))
    form.typed[f"{name}-kind"] = "watering" if is_watering else "declared"
    row.add("kind", forms.CharField(label=row.label, widget=forms.HiddenInput))
    for field, about in declared(model).items():
        if about.type is float or about.param.choices:
            row.declare(model, field)
    return row
