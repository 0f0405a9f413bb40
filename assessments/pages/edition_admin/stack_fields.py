"""The form field of each cell of the rules for stacks."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from assessments.presentation.form_fields import NumberField
from assessments.presentation.stacks import cells
from assessments.presentation.stacks.names import class_name
from assessments.presentation.writer import Writer
from factors.objections import LARGEST
from factors.stacks import StackRules
from factors.stacks.rules import UNCLASSED
from factors.stacks.tables import UNITS, category_of, is_flag, is_required, names_in
from polveri.web.fields import TextField, choice_field

_MOST_NAMES, _LONGEST = 100, 2000


def stack_field(
    table: str, key: str, column: str, label: str, rules: StackRules, writer: Writer
) -> forms.Field:
    common: dict[str, Any] = {"label": label, "required": is_required(table, column)}
    if column in UNITS:
        kind = MonthsField if column == "self_check_months" else NumberField
        unit = cells.unit_in(table, key, column, rules)
        return kind(writer, unit, {"ge": 0, "le": LARGEST}, **common)
    if is_flag(column):
        return forms.BooleanField(**common)
    if column in ("aliases", "of"):
        return SubstancesField(rules, **common) if column == "of" else NamesField(**common)
    if column == "class_code":
        classes = [(code, class_name(code, writer)) for code in (*rules.classes, UNCLASSED)]
        return choice_field(choices=classes, blank=_("Choose…"), **common)
    if column in ("conditions", "equipment", "default_equipment"):
        category = rules.categories.get(category_of(key))
        equipment = {k: each.name for k, each in category.equipment.items()} if category else {}
        texts = rules.conditions if column == "conditions" else equipment
        choices = [(code, writer.pick(text)) for code, text in texts.items()]
        if column == "default_equipment":
            return choice_field(choices=choices, blank=_("None"), **common)
        return forms.MultipleChoiceField(
            choices=choices, widget=forms.CheckboxSelectMultiple, **common
        )
    if column.startswith(("wording.", "note.", "to_check.")):
        common["widget"] = forms.Textarea({"rows": 5 if column.startswith("wording") else 2})
    return LineField(max_length=_LONGEST, **common)


class LineField(TextField):
    """An edition’s texts have no line breaks, which its files could not carry."""

    def to_python(self, value: Any) -> str:
        return re.sub(r"[ \t\n]+", " ", super().to_python(value) or "")


class MonthsField(NumberField):
    def validate(self, value: float | None) -> None:
        super().validate(value)
        if value is not None and value % 1:
            raise forms.ValidationError(_("Enter a whole number of months."))


class NamesField(forms.Field):
    """Names have commas in them, so semicolons part them."""

    def prepare_value(self, value: Any) -> Any:
        return "; ".join(value) if isinstance(value, list) else value

    def to_python(self, value: Any) -> list[str]:
        names = names_in(LineField(max_length=_LONGEST, required=False).clean(value))
        if len(names) > _MOST_NAMES:
            raise forms.ValidationError(_("At most {most} names.").format(most=_MOST_NAMES))
        return names

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(initial or [], data)


class SubstancesField(NamesField):
    def __init__(self, rules: StackRules, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.rules = rules

    def prepare_value(self, value: Any) -> Any:
        return "; ".join(map(self._name, value)) if isinstance(value, list) else value

    def _name(self, key: str) -> str:
        name = self.rules.substances[key].short_name if key in self.rules.substances else key
        return name if ";" not in name and self.rules.substance_named(name) == key else key

    def to_python(self, value: Any) -> list[str]:
        keys = []
        for name in super().to_python(value):
            if not (key := self.rules.key_of(name)):
                text = _("The rules have no substance “{name}”: add it first.")
                raise forms.ValidationError(text.format(name=name[:80]))
            keys.append(key)
        return list(dict.fromkeys(keys))
