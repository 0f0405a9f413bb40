"""A form made of rows: each is a group of fields that stands for one object of the dossier file."""

import hashlib
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from assessments.drafts.editions import edition_of
from assessments.drafts.entry import Document
from assessments.drafts.paths import value_at
from assessments.pages.paper_check.typed import path_of, row_numbers
from assessments.presentation.activities import Activities
from assessments.presentation.form_fields import NumberField, declared_field
from assessments.presentation.writer import Writer
from assessments.services.problems import Path
from assessments.services.schema.fields import Model, declared
from factors.store import available_editions
from polveri.middleware import page_language
from polveri.numbers import editable_number, parse_number
from polveri.web.fields import choice_field


@dataclass
class Trouble:
    """A field that is still to be filled in, or that is wrong."""

    name: str
    label: str
    message: str
    is_wrong: bool


class RowsForm(forms.Form):
    """It is never bound: `initial` has each field's text, and `values` what could be read.

    `origin` is the dossier file that the check started from, if any.
    """

    conditions: "FieldRow"
    classes: list["FieldRow"]
    areas: list["FieldRow"]
    use_required_attribute = False

    def __init__(self, typed: Mapping[str, Any], origin: Document, typed_in: str = "") -> None:
        super().__init__()
        self.typed, self.origin, self.typed_in = dict(typed), origin, typed_in or page_language()
        self.values: dict[str, Any] = {}
        self.numbers, self.editions = row_numbers(self.typed), available_editions()
        default = next(iter(self.editions.values()))
        chosen = self.editions.get(typed.get("edition", ""), default)
        self.edition = edition_of(origin | {"edition": chosen.id})
        self.writer = Writer(page_language(), self.edition)
        listed = Activities(self.edition, self.writer).items()
        self.activities = {key: a for key, a in listed if a.factor or not a.borrows}
        self.fed = {flow["to"] for flow in origin.get("flows", ())} - {None}


class FieldRow:
    """`name` is its path with dashes. `paths` has, for each field, its place within the object."""

    def __init__(self, form: RowsForm, name: str = "", label: str = "") -> None:
        self.form, self.name, self.label = form, name, label
        self.origin: dict[str, Any] = (name and value_at(form.origin, path_of(name))) or {}
        self.names: list[str] = []
        self.paths: dict[str, Path] = {}
        self.measures: list[FieldRow] = []
        self.troubles: list[Trouble] = []
        self.result: Any = None

    @property
    def anchor(self) -> str:
        """What the ids of its parts of the page end in."""
        return self.name or self.names[0]

    @property
    def number(self) -> str:
        return self.name.rpartition("-")[2]

    def name_of(self, field: str) -> str:
        return f"{self.name}-{field}".removeprefix("-")

    def text(self, field: str) -> str:
        return str(self.form.initial.get(self.name_of(field)) or "").strip()

    def value(self, field: str) -> Any:
        """None if it is empty or wrong."""
        return self.form.values.get(self.name_of(field))

    def add(
        self, key: str, field: forms.Field, *, in_file: bool = True, wide: bool = False
    ) -> None:
        form, name = self.form, self.name_of(key)
        field.widget.attrs |= {"title": field.help_text or None, "data-wide": wide}
        field.help_text, form.fields[name] = "", field
        form.initial[name] = self._shown(field, form.typed.get(name))
        self.names.append(name)
        if in_file:
            self.paths[name] = path_of(key)
        try:
            form.values[name] = field.clean(form.initial[name])
        except forms.ValidationError as error:
            is_wrong = any(each.code != "required" for each in error.error_list)
            self.complain(name, " ".join(error.messages) * is_wrong, is_wrong)

    def declare(
        self, model: type[Model], key: str, *, label: str = "", wide: bool = False, **own: Any
    ) -> None:
        """Add the field that a model declares. `key` ends in its name."""
        about, form = declared(model)[key.rpartition("-")[2]], self.form
        field = declared_field(about, form.writer, form.edition, own.get("kind", ""))
        if about.type is bool:  # An unticked box is not sent, and would pass for one never shown.
            answers = [("no", _("no")), ("yes", _("yes"))]
            field = choice_field(str(field.label), answers, coerce="yes".__eq__)
        if default := form.edition.constants.get(about.param.default):
            field.widget.attrs["placeholder"] = form.writer.exact(default.value)
        field.label, field.initial = label or field.label, about.default
        field.required = own.get("required", about.required)
        self.add(key, field, wide=wide)

    def _shown(self, field: forms.Field, value: Any) -> str:
        """The text in the field. A choice that is no longer offered must be made again."""
        value = field.initial if value is None else value
        if isinstance(value, bool):
            value = "yes" if value else "no"
        if isinstance(field, forms.ChoiceField):
            choices: Any = field.choices
            if value is None:
                return str(choices[0][0])
            if value not in (keys := dict(choices)):
                field.choices = choices if "" in keys else [("", _("Choose…")), *choices]
                field.required, value = True, ""
        elif isinstance(field, NumberField) and isinstance(value, str):
            return self._reworded(value)
        return "" if value is None else str(field.prepare_value(value))

    def _reworded(self, text: str) -> str:
        """Of the numbers typed in Italian, only such as 1,234 would be in doubt in English."""
        language, typed_in = self.form.writer.language, self.form.typed_in
        if language != typed_in and len(text.strip().partition(",")[2]) == 3:
            with suppress(ValueError):
                return editable_number(parse_number(text, typed_in), language)
        return text

    def complain(self, name: str, message: str, is_wrong: bool) -> None:
        if not any(each.name == name for each in self.troubles):
            self.troubles.append(
                Trouble(name, str(self.form.fields[name].label), message, is_wrong)
            )

    def all_troubles(self) -> list[Trouble]:
        return [each for row in (self, *self.measures) for each in row.troubles]

    def empty_fields(self) -> list[Trouble]:
        return [each for each in self.all_troubles() if not each.message]

    def fields(self) -> list[forms.BoundField]:
        return [self.form[name] for name in self.names]

    @cached_property
    def shape(self) -> str:
        """It changes when the page must draw the fields again, as for another activity."""
        fields = (self.form.fields[name] for name in self.names)
        about = [(f.label, f.required, getattr(f, "choices", ""), f.widget.attrs) for f in fields]
        return self.digest(about)

    def digest(self, *of: Any) -> str:
        return hashlib.sha256(repr([self.names, *of]).encode()).hexdigest()[:12]
