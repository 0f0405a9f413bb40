"""The forms for an area, a receptor and the groups."""

from typing import Any

from django import forms
from django.utils.translation import gettext as _

from assessments.pages.shared.document_form import ANY, DocumentForm
from assessments.pages.wizard.forms.shapes import ShapeForm
from assessments.pages.wizard.forms.shared import check_months, schedule_fields
from assessments.presentation.form_fields import NumberField
from assessments.services.problems import Problem
from assessments.services.schema.dossier import Area, Group, Receptor
from assessments.services.schema.schedule import AreaSchedule
from polveri.web.fields import choice_field
from polveri.web.forms import Part, row, section

_SPARE_GROUPS = 4


class AreaForm(ShapeForm):
    list_name, default_kind = "areas", "Polygon"

    def build(self) -> list[Part]:
        kinds = [("Polygon", _("An outline")), ("LineString", _("A line, such as a road"))]
        self.fields["kind"] = choice_field(_("Drawn as"), kinds, required=False)
        identity = self.identity(Area)
        help_text = _(
            "A vertex a line, east then north, as pasted from a spreadsheet; degrees in either "
            "order. A line with the word “hole” starts a hole. Empty, the area is not drawn."
        )
        shape = self.coordinate_fields(help_text, 4, "kind")
        label = _("Split the drawn area into parts, each compared at its own distance")
        split = self.add(forms.BooleanField(label=label, required=False), "split")
        if not self.entry.get("geometry"):
            self.only_when("coordinates", [ANY], split)
        title = _("Hours and days, only where they differ from the site’s")
        return [
            identity,
            *self.rest_of(Area),
            section(_("Shape, unless you draw it on the map"), *shape, split),
            section(title, *schedule_fields(self, AreaSchedule)),
        ]

    def clean(self) -> dict[str, Any]:
        super().clean()
        check_months(self)
        return self.cleaned_data


class ReceptorForm(ShapeForm):
    list_name, default_kind = "receptors", "Point"
    can_wait = True

    def build(self) -> list[Part]:
        identity, assessment = self.identity(Receptor), self.workspace.draft.assessment
        own = next((r for r in assessment.dossier.receptors if r.id == self.entry["id"]), None)
        drawn = assessment.drawing.distances(own) if own else {}
        distances = []
        for index, area in enumerate(self.document["areas"]):
            field = NumberField(self.writer, "m", label=area["name"], required=False)
            field.help_text = field.allowed()
            if area["id"] in drawn:
                text = _("The drawing gives {distance}, which is the distance used.")
                field.help_text = text.format(
                    distance=self.writer.amount(drawn[area["id"]], "m", 4)
                )
            name = f"distance-{getattr(area, 'pk', index)}"
            distances.append(self.add(field, "distances_m", area["id"], name=name))
        help_text = _(
            "East then north. For degrees as a phone gives them, choose WGS 84 (GPS): "
            "43.7231, 10.9513 or 43°43′23″N 10°57′05″E. The distances to the drawn areas follow."
        )
        return [
            identity,
            section(_("Distance to the nearest point of each area"), row(*distances)),
            row(*self.rest_of(Receptor)),
            section(
                _("Position, unless you place it on the map"), *self.coordinate_fields(help_text, 1)
            ),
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
