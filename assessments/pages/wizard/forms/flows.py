"""Step 4: one flow, and the masses of many at once."""

from collections.abc import Sequence
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from assessments.drafts.entry import Entry
from assessments.pages.shared.document_form import DocumentForm
from assessments.pages.wizard.diagram.offer import offer_url
from assessments.pages.wizard.forms.entry import EntryForm
from assessments.pages.wizard.forms.shared import origin_fields
from assessments.presentation.flows import size_text
from assessments.presentation.form_fields import NumberField, declared_field
from assessments.services.activity import mass_flow
from assessments.services.schema.dossier import TRANSPORTS, Flow
from assessments.services.schema.fields import declared
from assessments.services.sources.base import PERIODS, Rate, Source
from assessments.workspace.dossier import Workspace
from polveri.web.fields import choice_field
from polveri.web.forms import Part, row, section


def end_names(workspace: Workspace) -> dict[str | None, str]:
    sources = workspace.document["sources"]
    return {None: _("Outside the site")} | {s["id"]: f"[{s['id']}] {s['name']}" for s in sources}


def flow_name(flow: dict[str, Any], names: dict[str | None, str]) -> str:
    return f"{names[flow['from']]} → {names[flow['to']]}"


class ChangesMasses:
    """Once such a form is written, `was` has the earlier mass of each flow that it changed."""

    workspace: Workspace
    was: dict[int, float]

    def onward(self, url: str) -> str:
        return offer_url(self.workspace, self.was, url)


class FlowForm(ChangesMasses, EntryForm):
    list_name = "flows"

    def build(self) -> list[Part]:
        choices = [(key or "", name) for key, name in end_names(self.workspace).items()]
        ends = [
            self.add(choice_field(label, choices, required=False), end)
            for end, label in (("from", _("From")), ("to", _("To")))
        ]
        sizes = [
            NumberField(self.writer, "mm", label=label, required=False)
            for label in (_("Smallest"), _("Largest"))
        ]
        for field in sizes:
            field.help_text = field.allowed()
        return [
            row(*ends),
            *self._mass(),
            *self.rest_of(Flow),
            section(
                _("Size of the material"),
                row(*(self.add(f, "size_mm", i) for i, f in enumerate(sizes))),
            ),
        ]

    def _mass(self) -> list[Part]:
        """The file keeps Mg/h. Any other unit is converted as the flow is saved."""
        mass = NumberField(self.writer, label=_("Mass flow"))
        mass.help_text = mass.allowed()
        units = [f"{measure}/{period}" for measure in ("Mg", "m3") for period in PERIODS]
        self.fields["unit"] = choice_field(
            _("Unit"),
            [(unit, self.writer.unit(unit)) for unit in units],
            help_text=_("It is saved in Mg/h, by the hours and days of the area that it enters."),
            initial=units[0],
            required=False,
        )
        density = declared(Source)["density_Mg_m3"]
        self.fields["density"] = declared_field(density, self.writer, self.workspace.edition)
        self.fields["density"].required = True
        self.only_when("unit", [unit for unit in units if unit.startswith("m3")], "density")
        return [row(self.add(mass, "mass_Mg_h"), "unit"), row("density")]

    def _per_hour(self, cleaned: dict[str, Any]) -> None:
        draft, end = self.workspace.draft, cleaned["to"] or cleaned["from"]
        if not (draft.has_schedule or cleaned["unit"].endswith("/h")):
            self.add_error("unit", _("A quantity per day or per year needs step 2."))
            return
        area = next(source["area"] for source in self.document["sources"] if source["id"] == end)
        schedule = next(each.schedule for each in draft.assessment.areas if each.area.id == area)
        rate = Rate(value=cleaned["mass_Mg_h"], unit=cleaned["unit"])
        mass = mass_flow(rate, cleaned["density"], schedule, self.workspace.edition)
        cleaned["mass_Mg_h"] = float(f"{mass:.6g}")

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        has_an_end = cleaned.get("to") or cleaned.get("from")
        if not self.errors and has_an_end and cleaned["unit"] not in ("", "Mg/h"):
            self._per_hour(cleaned)
        if cleaned.get("to") and cleaned["to"] == cleaned.get("from") and "to" in self.changed_data:
            self.add_error("to", _("A flow cannot end where it starts."))
        return cleaned

    def write(self) -> None:
        before = dict(self.entry)
        self.entry.pop("size_mm", None)
        super().write()
        self.entry.update({end: self.entry.get(end) for end in ("from", "to")})
        if sizes := self.entry.get("size_mm"):
            self.entry["size_mm"] = [sizes.get(0), sizes.get(1)]
        changed = {key for key in ("from", "to", "mass_Mg_h") if before.get(key) != self.entry[key]}
        pk = self.entry.pk
        self.was = {pk: before["mass_Mg_h"]} if pk and changed == {"mass_Mg_h"} else {}


class FlowMassesForm(ChangesMasses, DocumentForm):
    """The page draws the masses itself, as a table."""

    def __init__(
        self, workspace: Workspace, data: QueryDict | None, flows: Sequence[Entry]
    ) -> None:
        self.flows = {f"mass-{flow.pk}": flow for flow in flows}
        self.names = end_names(workspace)
        super().__init__(workspace, data)

    def build(self) -> list[Part]:
        for name, flow in self.flows.items():
            label = flow_name(flow, self.names)
            self.fields[name] = NumberField(self.writer, "Mg/h", label=label)
            self.fields[name].widget.attrs["aria-label"] = f"{label} (Mg/h)"
        return [origin_fields(self, "flows", _("Origin of the flows"))]

    def stored(self) -> dict[str, Any]:
        return super().stored() | {name: flow["mass_Mg_h"] for name, flow in self.flows.items()}

    def write(self) -> None:
        super().write()
        self.write_masses()

    def write_masses(self) -> bool:
        """Write those that could be read, and say whether any has changed."""
        self.was = {}
        for name, flow in self.flows.items():
            if flow.pk and name not in self.errors and self.cleaned_data[name] != flow["mass_Mg_h"]:
                self.was[flow.pk], flow["mass_Mg_h"] = flow["mass_Mg_h"], self.cleaned_data[name]
        return bool(self.was)

    def rows(self) -> list[dict[str, Any]]:
        return [
            {
                "origin": self.names[flow["from"]],
                "target": self.names[flow["to"]],
                "mass": self[name],
                "transport": self.writer.choice(flow["transport"], TRANSPORTS),
                "size": size_text(flow.get("size_mm"), self.writer),
                "url": self.workspace.url("flows_edit", flow.pk),
            }
            for name, flow in self.flows.items()
        ]
