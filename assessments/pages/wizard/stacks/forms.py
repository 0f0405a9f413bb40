"""The form of a stack, and that of the checklist."""

from functools import cached_property, partial
from typing import Any

from crispy_forms.layout import HTML, Div, Fieldset
from django import forms
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from assessments.drafts.entry import Entry
from assessments.pages.shared.document_form import DocumentForm
from assessments.pages.wizard.forms.shapes import ShapeForm
from assessments.pages.wizard.stacks.following import Following
from assessments.pages.wizard.stacks.rows import PollutantRows, Rows
from assessments.presentation.stacks import names
from assessments.presentation.stacks.checklist import checklist
from assessments.reports.stack_parts import Illustrated, stack_parts
from assessments.services.problems import Path
from assessments.services.schema.stacks import Building, Opening, Stack
from assessments.services.stacks.site import plant_of
from assessments.workspace.dossier import Workspace
from assessments.workspace.notices import Notice
from polveri.web.fields import choice_field
from polveri.web.forms import Part, row, section


class StackForm(ShapeForm):
    list_name, default_kind = "stacks", "Point"

    def previewed(self, notices: list[Notice]) -> dict[str, Any]:
        own = [notice for notice in notices if notice.entry is self.entry]
        return {"checks": checks_of(self.workspace, self.entry), "notices": own}

    def build(self) -> list[Part]:
        self.rules = self.workspace.edition.stack_rules
        self.pollutants = PollutantRows(self)
        self.lists = (
            self.pollutants,
            Rows(self, "buildings", Building, "distance_m", 4),
            Rows(self, "openings", Opening, "distance_m", 3),
        )
        for index, slot in enumerate(self.pollutants.slots):
            vars(self.fields[slot["particulate"]])["followers"] = [partial(self._follows, index)]
        titles = (
            _("Pollutants"),
            _("Buildings and obstacles"),
            _("Openings of sensitive buildings"),
        )
        listed = [
            Fieldset(
                title,
                HTML(f'{{% include "stacks/form/{rows.name}.html" %}}'),
                *rows.layout(),
                css_id=f"id_{rows.name}",
            )
            for title, rows in zip(titles, self.lists, strict=True)
        ]
        place = _("East then north. For degrees as a phone gives them, choose WGS 84 (GPS).")
        return [
            self.identity(Stack),
            section(_("Plant"), *self._category(), self._row("plant", "thermal_input_MW")),
            section(
                _("Stack and gas"),
                self._row("height_m", "diameter_m"),
                self._row("flow_Nm3_h", "temperature_C"),
                self._row("hours_per_year", "hours_per_day"),
                self._row("outlet", "abatement"),
                self._row("oxygen_pct"),
                *self.rest_of(Stack),
            ),
            *listed,
            section(
                _("Position, unless you place it on the map"), *self.coordinate_fields(place, 1)
            ),
        ]

    def _row(self, *fields: str) -> Part:
        added = [self.declare(Stack, name) for name in fields]
        if "hours_per_day" in added:  # The guideline’s advice on hours is for diffuse dust.
            self.fields["hours_per_day"].help_text = ""
        return row(*added)

    def _category(self) -> list[Part]:
        """Each category has its own field for the equipment."""
        rules, writer = self.rules, self.writer
        choices = names.category_choices(rules, writer)
        none = _("None: the general limits hold")
        self.add(
            choice_field(_("Category of plant"), choices, blank=none, required=False), "category"
        )
        self.equipment: dict[str, str] = {}
        for number, category in rules.usable_categories.items():
            if codes := category.equipment_codes:
                choices = [(each, names.equipment_name(each, category, writer)) for each in codes]
                default, label = category.default_equipment, _("Equipment, phase or fuel")
                blank = None if default else _("Choose…")
                field = choice_field(label, choices, blank=blank, required=False, initial=default)
                name = self.equipment[number] = f"equipment-{len(self.equipment)}"
                self.fields[name] = field
                self.only_when("category", [number], name)
        return ["category", Div(*self.equipment.values(), css_id="id_equipment")]

    def _typed(self, name: str) -> Any:
        """A field’s value, whatever the rest of the form holds."""
        try:
            return self.fields[name].clean(self[name].value())
        except forms.ValidationError:
            return None

    @cached_property
    def following(self) -> Following:
        category = self._typed("category")
        equipment = self._typed(self.equipment[category]) if category in self.equipment else None
        stack = Stack.model_construct(
            id=self.initial["id"],
            plant=self._typed("plant"),
            category=category,
            equipment=equipment or None,
            name="",
            height_m=0,
            hours_per_year=0,
            flow_Nm3_h=self._typed("flow_Nm3_h") or 0,
        )
        stored = self.workspace.as_stored().draft.assessment.dossier.stacks
        others = (s for s in stored if s.id != stack.id and plant_of(s) == plant_of(stack))
        power = sum(each.thermal_input_MW or 0 for each in others)
        power += self._typed("thermal_input_MW") or 0
        return Following(stack, power, self.rules, self.writer)

    @cached_property
    def follows(self) -> list[dict[str, Any]]:
        """What stands under each pollutant."""
        found = []
        for slot in self.pollutants.slots:
            name = self._typed(slot["substance"]) or ""
            code = self._typed(slot["class"]) or self.following.class_of(name)
            found.append({"text": self.following.said(name, code), "is_organic": code[:2] == "D/"})
        return found

    def _follows(self, index: int) -> str:
        return render_to_string("stacks/form/follows.html", self.follows[index] | {"index": index})

    def stored(self) -> dict[str, Any]:
        """A class that the name gives is left unchosen, so that it follows another name."""
        values = super().stored()
        if name := self.equipment.get(self.entry.get("category") or ""):
            values[name] = self.entry.get("equipment")
        for slot in self.pollutants.slots:
            key = values[slot["substance"]] and self.rules.substance_named(
                values[slot["substance"]]
            )
            if key and self.rules.substances[key].class_code == values[slot["class"]]:
                values[slot["class"]] = None
        return values

    def clean(self) -> dict[str, Any]:
        super().clean()
        for rows in self.lists:
            rows.check()
        for slot, values in self.pollutants.filled():
            name = values.get("substance", "")
            code = values.get("class") or self.following.class_of(name)
            self.cleaned_data[slot["class"]] = code
            self.cleaned_data[slot["particulate"]] = "particulate" in values and code[:2] == "D/"
            if not code and slot["substance"] not in self.errors:
                self.add_error(slot["substance"], self._unknown(name))
        return self.cleaned_data

    def _unknown(self, name: str) -> forms.ValidationError:
        if not name:
            return forms.ValidationError(_("Name the substance, or choose its class."), "required")
        text = _(
            "“{name}” is not in the PRQA. Pick a name from the list, or choose the class of the "
            "most similar substances."
        ).format(name=name)
        if like := self.following.like(name):
            text += " " + _("Similar names: {names}.").format(names="; ".join(like))
        return forms.ValidationError(text, "invalid")

    def write(self) -> None:
        for rows in self.lists:
            self.entry.pop(rows.name, None)
        super().write()
        for rows in self.lists:
            self.entry.pop(rows.name, None)
            if filled := rows.filled():
                self.entry[rows.name] = [values for _slot, values in filled]
        name, before = (
            self.equipment.get(self.entry.get("category", "")),
            self.entry.pop("equipment", None),
        )
        chosen = name and self.cleaned_data[name]
        if name and chosen and (chosen == before or chosen != self.fields[name].initial):
            self.entry["equipment"] = chosen

    def field_at(self, path: Path) -> str | None:
        for rows in self.lists:
            if path[2:3] == (rows.name,) and len(path) == 5:
                return rows.filled()[int(path[3])][0].get(str(path[4]))
        return super().field_at(path)


class ChecklistForm(DocumentForm):
    """One box a duty, for all the stacks that it concerns."""

    def build(self) -> list[Part]:
        found = checklist(self.workspace.draft.assessment, self.writer)
        self.items = {f"duty-{each.key}": each for each in found}
        for name, each in self.items.items():
            about = f"{each.reference} · {', '.join(stack.id for stack in each.stacks)}"
            self.fields[name] = forms.BooleanField(label=each.text, help_text=about, required=False)
        return list(self.items)

    def stored(self) -> dict[str, Any]:
        return {name: each.is_confirmed for name, each in self.items.items()}

    def write(self) -> None:
        entries = {entry["id"]: entry for entry in self.document["stacks"]}
        for name, item in self.items.items():
            if self.cleaned_data[name] != item.is_confirmed:
                for entry in (entries[stack.id] for stack in item.stacks):
                    kept = [key for key in entry.pop("confirmed", ()) if key != item.key]
                    if keys := kept + [item.key] * self.cleaned_data[name]:
                        entry["confirmed"] = keys


def checks_of(workspace: Workspace, entry: Entry) -> list[Illustrated]:
    results = workspace.draft.assessment.ducted.stacks
    result = next(each for each in results if each.stack.id == entry["id"])
    return stack_parts(result, workspace.edition.stack_rules, workspace.writer)
