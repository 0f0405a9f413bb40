"""A source's quantity, in the units that its activity takes."""

from django.utils.translation import gettext as _

from assessments.presentation.activities import Activity
from assessments.services.activity import accepted_measures
from assessments.services.sources.base import MEASURES, PERIODS, Source
from assessments.wizard.forms.base import DocumentForm, Part, row, section
from assessments.wizard.forms.fields import NumberField
from polveri.fields import choice_field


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
