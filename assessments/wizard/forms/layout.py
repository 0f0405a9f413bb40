"""The forms for an area, a receptor and the groups."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from assessments.services.problems import Problem
from assessments.services.schema.dossier import Area, Group, Receptor
from assessments.services.schema.schedule import AreaSchedule
from assessments.wizard.forms.base import ANY, DocumentForm, Part, row, section
from assessments.wizard.forms.entry import EntryForm
from assessments.wizard.forms.fields import NumberField, choice_field
from assessments.wizard.forms.shared import check_months, schedule_fields

_SPARE_GROUPS = 4


class AreaForm(EntryForm):
    list_name = "areas"

    def build(self) -> list[Part]:
        parts = [self.identity(Area)]
        if self.entry.get("geometry"):
            label = _("Split the drawn area into parts, each compared at its own distance")
            parts.append(self.add(forms.BooleanField(label=label, required=False), "split"))
        title = _("Hours and days, only where they differ from the site’s")
        return [*parts, section(title, *schedule_fields(self, AreaSchedule))]

    def clean(self) -> dict[str, Any]:
        super().clean()
        check_months(self)
        return self.cleaned_data


class ReceptorForm(EntryForm):
    list_name = "receptors"
    can_wait = True

    def build(self) -> list[Part]:
        distances = []
        for index, area in enumerate(self.document["areas"]):
            field = NumberField(self.writer, "m", label=area["name"], required=False)
            drawn = area.get("geometry") and self.entry.get("geometry")
            field.help_text = _("The drawing gives this distance.") if drawn else field.allowed()
            name = f"distance-{getattr(area, 'pk', index)}"
            distances.append(self.add(field, "distances_m", area["id"], name=name))
        return [
            self.identity(Receptor),
            section(_("Distance to the nearest point of each area"), row(*distances)),
            row(self.declare(Receptor, "view_angle_deg")),
        ]

    def may_wait(self, name: str) -> bool:
        return name.startswith("distance-")


class GroupsForm(DocumentForm):
    """Each group shows once the one above has a name."""

    def build(self) -> list[Part]:
        choices = [("together", _("All together")), ("apart", _("In separate groups"))]
        self.fields["mode"] = choice_field(_("The areas act on the receptors"), choices)
        parts: list[Part] = ["mode"]
        stored = len(self.document["groups"])
        self.slots: list[list[str]] = []
        for index in range(stored + _SPARE_GROUPS):
            areas = forms.MultipleChoiceField(
                label=_("Areas"),
                choices=self.workspace.area_names().items(),
                widget=forms.CheckboxSelectMultiple({"data-wide": True}),
            )
            name = self.declare(Group, "id", "groups", index)
            self.fields[name].required = False
            self.fields[name].help_text = _("With no name, the group is left out.")
            details = [
                self.add(areas, "groups", index, "areas"),
                self.declare(Group, "justification", "groups", index),
            ]
            self.fields[details[1]].required = True
            self.only_when("mode", ["apart"], name)
            if index > max(stored, 1):
                self.show_after(self.slots[-1][0], name)
            self.only_when(name, [ANY], *details)
            self.slots.append([name, *details])
            parts.append(section(_("Group {number}").format(number=index + 1), name, *details))
        return parts

    def stored(self) -> dict[str, Any]:
        if self.document["groups"]:
            return super().stored() | {"mode": "apart"}
        names = {
            slot[0]: _("Group {number}").format(number=n)
            for n, slot in enumerate(self.slots[:2], 1)
        }
        return names | {"mode": "together"}

    def clean(self) -> dict[str, Any]:
        cleaned = super().clean()
        names = [cleaned.get(slot[0]) for slot in self.slots]
        if cleaned.get("mode") == "apart" and not any(names):
            self.add_error(self.slots[0][0], _("Name at least one group."))
        for index, name in enumerate(names):
            if name and name in names[:index]:
                self.add_error(
                    self.slots[index][0], _("“{value}” is already in use.").format(value=name)
                )
        return cleaned

    def write(self) -> None:
        groups = [{self.paths[n][-1]: self.cleaned_data[n] for n in slot} for slot in self.slots]
        self.document["groups"] = [group for group in groups if group["id"]]

    def must_fill(self, gap: Problem) -> bool:
        return gap.path == ("groups",)

    def field_at(self, path: tuple[str | int, ...]) -> str | None:
        return "mode"
