"""Form fields, made from what the schema declares."""

import re
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from assessments.presentation.problems import problem_message
from assessments.presentation.schedule import clock_text
from assessments.presentation.writer import Writer
from assessments.services import limits
from assessments.services.problems import Problem
from assessments.services.schema.fields import LINE_LENGTH, PROSE_LENGTH, Declared
from factors.edition import Edition
from polveri.numbers import AmbiguousNumber, NotANumber, editable_number, parse_number
from polveri.web.fields import TextField, choice_field


class NumberField(forms.Field):
    """A number as people type it, with or without its unit. `bounds` are `gt`, `ge` and `le`."""

    def __init__(
        self, writer: Writer, unit: str = "", bounds: dict[str, float] | None = None, **kwargs: Any
    ) -> None:
        super().__init__(widget=forms.TextInput({"inputmode": "decimal"}), **kwargs)
        self.writer, self.unit = writer, writer.unit(unit)
        self.bounds = bounds or {"ge": 0, "le": limits.LARGEST}

    def prepare_value(self, value: Any) -> Any:
        is_number = isinstance(value, float | int)
        return editable_number(value, self.writer.language) if is_number else value

    def to_python(self, value: Any) -> float | None:
        if not (text := str(value or "").strip()):
            return None
        language = self.writer.language
        try:
            return parse_number(text.removesuffix(self.unit), language)
        except AmbiguousNumber as doubt:
            message = _(
                "“{typed}” can be read in two ways: write {thousands} or {decimal}."
            ).format(
                typed=text,
                thousands=editable_number(doubt.as_thousands, language),
                decimal=editable_number(doubt.as_decimal, language),
            )
        except NotANumber:
            message = _("Enter a number, such as 1.5 or 4.3E-3.")
        raise forms.ValidationError(message, "invalid")

    def validate(self, value: float | None) -> None:
        super().validate(value)
        if value is None:
            return
        broken = {
            "greater_than": (limit := self.bounds.get("gt")) is not None and value <= limit,
            "greater_than_equal": (limit := self.bounds.get("ge")) is not None and value < limit,
            "less_than_equal": (limit := self.bounds.get("le")) is not None and value > limit,
        }
        for (code, is_broken), bound in zip(broken.items(), ("gt", "ge", "le"), strict=True):
            if is_broken:
                problem = Problem((), code, {"limit": self.bounds[bound]})
                raise forms.ValidationError(problem_message(problem, self.writer), "invalid")

    def allowed(self) -> str:
        """The values that the field takes at all, in words."""
        exact, most = self.writer.exact, self.bounds.get("le", limits.LARGEST)
        if most < limits.LARGEST:
            text = (
                _("Over {least}, up to {most}.")
                if "gt" in self.bounds
                else _("From {least} to {most}.")
            )
        else:
            text = _("Greater than {least}.") if "gt" in self.bounds else _("{least} or more.")
        return text.format(least=exact(self.bounds.get("ge", 0)), most=exact(most))


class WholeNumberField(NumberField):
    def to_python(self, value: Any) -> int | None:
        if (number := super().to_python(value)) is None:
            return None
        if not float(number).is_integer():
            raise forms.ValidationError(_("Enter a whole number."), "invalid")
        return int(number)


class ClockField(forms.Field):
    """A time of day, kept as hours. `7,30` is half past seven, as an Italian clock is read."""

    def prepare_value(self, value: Any) -> Any:
        return clock_text(value) if isinstance(value, float | int) else value

    def to_python(self, value: Any) -> float | None:
        if not (text := str(value or "").strip()):
            return None
        read = re.fullmatch(r"([0-9]{1,2})(?:[:.,]([0-5][0-9]))?", text)
        if not read or (hours := int(read[1]) + int(read[2] or 0) / 60) > 24:
            raise forms.ValidationError(_("Enter a time, such as 7 or 7:30."), "invalid")
        return hours


def declared_field(
    field: Declared, writer: Writer, edition: Edition, kind: str = ""
) -> forms.Field:
    """`kind` is the kind of source whose ranges and suggestions apply."""
    param = field.param
    label, help_text = writer.gettext(param.label), writer.gettext(param.help)
    common: dict[str, Any] = {"help_text": help_text, "required": field.required}
    if field.type is bool:
        return forms.BooleanField(label=label, **common)
    if param.choices:
        choices = [(key, writer.gettext(name)) for key, name in param.choices]
        blank = None if field.default else _("Choose…")
        return choice_field(label, choices, blank=blank, **common)
    if field.type in (float, int):
        make = NumberField if field.type is float else WholeNumberField
        number = make(writer, param.unit, field.bounds, label=label, **common)
        number.help_text = " ".join(
            filter(None, [help_text, *_guidance(field, number, edition, kind)])
        )
        return number
    length = int(field.bounds.get("max_length", LINE_LENGTH))
    widget = forms.Textarea({"rows": 3}) if length > LINE_LENGTH else forms.TextInput()
    return TextField(label=label, max_length=length, widget=widget, **common)


def _guidance(field: Declared, number: NumberField, edition: Edition, kind: str) -> list[str]:
    """The valid range, then what the guideline suggests."""
    writer, key = number.writer, f"{kind}.{field.name}"
    said = [number.allowed()]
    if valid := edition.ranges.get(key):
        text = _("The formula holds for {range} ({reference}).")
        said = [text.format(range=writer.range(valid), reference=valid.reference)]
    if hint := edition.suggestions.get(key) or edition.suggestions.get(field.name):
        text = _("Guideline’s value: {range} ({reference}).")
        if hint.reference.startswith("App."):
            text = _("In the guideline’s example: {range}.")
        said.append(text.format(range=writer.range(hint), reference=hint.reference))
    if default := edition.constants.get(field.param.default):
        value = writer.exact(default.value, default.unit)
        text = _("If left empty: {value} ({reference}).")
        said.append(text.format(value=value, reference=default.reference))
    return said


def prose(label: str, rows: int = 6, **kwargs: Any) -> TextField:
    kwargs.setdefault("max_length", PROSE_LENGTH)
    return TextField(label=label, widget=forms.Textarea({"rows": rows}), **kwargs)
