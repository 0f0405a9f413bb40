"""A source's mitigations, as slots of its form."""

from typing import Any

from django.utils.translation import gettext as _

from assessments.pages.shared.document_form import ANY, DocumentForm
from assessments.pages.wizard.forms.shared import attachment_field
from assessments.services import limits
from assessments.services.schema.fields import declared
from assessments.services.schema.mitigation import MEASURES, DeclaredMeasure, Watering
from polveri.web.fields import choice_field
from polveri.web.forms import Part, row, section

WATERING = "watering"
_SPARE_SLOTS = 2


def measure_slots(form: DocumentForm, *, is_road: bool) -> list[Part]:
    """One for each stored measure, and spare ones, which show one at a time."""
    stored = len(form.root.get("mitigations") or ())
    slots = []
    for index in range(min(stored + _SPARE_SLOTS, limits.MITIGATIONS)):
        slots.append(_slot(form, index, is_road))
        if index > stored:
            form.show_after(f"mitigations-{index - 1}-measure", f"mitigations-{index}-measure")
    return slots


def _slot(form: DocumentForm, index: int, is_road: bool) -> Part:
    under = ("mitigations", index)
    choices = [(key, form.writer.gettext(name)) for key, name in MEASURES]
    declarable = [key for key, _name in choices]
    if is_road:
        choices = list(
            (dict(choices) | {"wetting": _("Wetting, with a declared efficiency")}).items()
        )
        choices.insert(0, (WATERING, _("Road watering, efficiency computed by eq. 9")))
    measure = form.add(
        choice_field(_("Measure"), choices, blank=_("No measure"), required=False),
        *under,
        "measure",
    )
    parts: list[Part] = [measure]
    if is_road:
        names = [
            form.declare(Watering, name, *under)
            for name in declared(Watering)
            if name != "verification"
        ]
        form.only_when(measure, [WATERING], *names)
        parts += [row(*names[:2]), row(*names[2:])]
    efficiency, reason, dosage, proof = (
        form.declare(DeclaredMeasure, name, *under)
        for name in ("efficiency_pct", "justification", "dosage", "verification")
    )
    form.fields[efficiency].help_text += f" {_reference_efficiencies(form)}"
    form.fields[reason].widget.attrs["rows"] = form.fields[proof].widget.attrs["rows"] = 2
    sheet = attachment_field(form, _("Data sheet"), "data_sheet", *under, "data_sheet")
    form.only_when(measure, declarable, efficiency, reason, dosage, sheet)
    form.only_when(measure, [ANY], proof)
    title = _("Mitigation {number}").format(number=index + 1)
    return section(title, *parts, efficiency, reason, row(dosage, sheet), proof)


def _reference_efficiencies(form: DocumentForm) -> str:
    known = [
        f"{form.writer.gettext(name).lower()} {form.writer.exact(value.value, value.unit)}"
        for key, name in MEASURES
        if (value := form.workspace.edition.constants.get(f"efficiency.{key}"))
    ]
    return _("Guideline’s reference values: {values}.").format(values=", ".join(known))


def measures_from(slots: dict[int, dict[str, Any]]) -> list[dict[str, Any]]:
    """The slots that were filled in, as the file lists mitigations."""
    return [
        {"kind": WATERING} | {key: value for key, value in slot.items() if key != "measure"}
        if slot["measure"] == WATERING
        else {"kind": "declared"} | slot
        for slot in slots.values()
    ]
