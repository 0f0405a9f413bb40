"""Step 4: one flow, and the masses of many at once."""

from collections.abc import Sequence
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from assessments.documents.entry import Entry
from assessments.presentation.flows import size_text
from assessments.services.schema.dossier import TRANSPORTS, Flow
from assessments.wizard.forms.base import DocumentForm, Part, row, section
from assessments.wizard.forms.entry import EntryForm
from assessments.wizard.forms.fields import NumberField, choice_field
from assessments.wizard.forms.shared import origin_fields
from assessments.wizard.workspace import Workspace


def end_names(workspace: Workspace) -> dict[str | None, str]:
    sources = workspace.document["sources"]
    return {None: _("Outside the site")} | {s["id"]: f"[{s['id']}] {s['name']}" for s in sources}


def flow_name(flow: dict[str, Any], names: dict[str | None, str]) -> str:
    return f"{names[flow['from']]} → {names[flow['to']]}"


class FlowForm(EntryForm):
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
            row(self.declare(Flow, "mass_Mg_h"), self.declare(Flow, "transport")),
            section(
                _("Size of the material"),
                row(*(self.add(f, "size_mm", i) for i, f in enumerate(sizes))),
            ),
        ]

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        if cleaned.get("to") and cleaned["to"] == cleaned.get("from") and "to" in self.changed_data:
            self.add_error("to", _("A flow cannot end where it starts."))
        return cleaned

    def write(self) -> None:
        self.entry.pop("size_mm", None)
        super().write()
        self.entry.update({end: self.entry.get(end) for end in ("from", "to")})
        if sizes := self.entry.get("size_mm"):
            self.entry["size_mm"] = [sizes.get(0), sizes.get(1)]


class FlowMassesForm(DocumentForm):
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
        for name, flow in self.flows.items():
            flow["mass_Mg_h"] = self.cleaned_data[name]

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
