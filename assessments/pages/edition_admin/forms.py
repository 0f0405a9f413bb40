"""Forms that edit some cells of a draft, and ask why."""

import re
from collections.abc import Iterable
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext as _

from assessments.pages.edition_admin.stack_fields import stack_field
from assessments.presentation.activities import CONTROLS
from assessments.presentation.editions import cell_label, cell_text, column_label, unit_of
from assessments.presentation.form_fields import NumberField
from assessments.presentation.writer import Writer
from assessments.services.sources import KINDS
from assessments.services.sources.base import SOURCE_STEPS
from factors import checks
from factors.cells import STACKS, CellPath, cells_of, with_cells
from factors.edition import FACTOR_COLUMNS, Edition
from factors.number_set import EDITION, NumberSet
from factors.stacks import StackRules
from polveri.web.conflicts import token_of
from polveri.web.fields import PlainForm, TextField, choice_field
from polveri.web.forms import name_of

_OPTIONAL_NUMBERS = (*FACTOR_COLUMNS, "min", "max", "up_to_m")
_NUMBERS = (*_OPTIONAL_NUMBERS, "value", "lower", "upper", "from_days")
_TICKS = ("retired", "max_excluded", "from_excluded")
_MEASURES = ("Mg", "m3", "km", "h", "n")


def reason_field(required: bool = True) -> TextField:
    advice = _("It stays in the edition’s history, with your name and the date.")
    return TextField(
        label=_("Reason for the change"), help_text=advice, max_length=1000, required=required
    )


def cell_field(path: CellPath, label: str, edition: NumberSet, writer: Writer) -> forms.Field:
    if path[0] == STACKS and isinstance(edition, StackRules):
        table, key, column = map(str, path[1:])
        return stack_field(table, key, column, label, edition, writer)
    name = path[-1]
    if name in _NUMBERS:
        bounds = {"ge": 0, "le": checks.LARGEST}
        required = name not in _OPTIONAL_NUMBERS
        return NumberField(writer, unit_of(path, edition), bounds, label=label, required=required)
    if name in _TICKS:
        return forms.BooleanField(label=label, required=False)
    if name in ("per", "step", "control"):
        options: Iterable[Any] = {"per": _MEASURES, "step": SOURCE_STEPS}.get(str(name), CONTROLS)
        choices = [(each, cell_text(path, each, edition, writer)) for each in options]
        if name == "control":
            return choice_field(label, choices, blank=_("None"), required=False, empty_value=None)
        return choice_field(label, choices, coerce=int if name == "step" else str)
    if name == "scc":
        return SccField(label=label, required=False, help_text=_("Such as 3-05-020-02."))
    empty = None if name == "pm25_reference" else ""
    return TextField(label=label, required=False, max_length=1000, empty_value=empty)


class SccField(forms.Field):
    def prepare_value(self, value: Any) -> Any:
        return ", ".join(value) if isinstance(value, list) else value

    def to_python(self, value: Any) -> list[str]:
        codes = re.findall(r"[^\s,;]+", value or "")
        if not all(map(checks.SCC.fullmatch, codes)) or len(codes) > 20:
            raise forms.ValidationError(
                _("Write each SCC code with its dashes, such as 3-05-020-02.")
            )
        return codes


class CellsForm(PlainForm):
    """It checks each cell alone. The draft may then fail the checks, which its pages list."""

    def __init__(
        self, edition: NumberSet, writer: Writer, paths: Iterable[CellPath], data: QueryDict | None
    ) -> None:
        self.edition, self.writer = edition, writer
        self.paths = {name_of(path): path for path in paths}
        cells = cells_of(edition)
        initial = {name: cells[path] for name, path in self.paths.items() if path in cells}
        super().__init__(None if data is None else data.copy(), initial=initial)
        self.token = token_of(initial, initial)

    def label_of(self, path: CellPath) -> str:
        return cell_label(path, self.edition, self.writer)

    def build(self) -> dict[str, forms.Field]:
        fields = {
            name: cell_field(path, self.label_of(path), self.edition, self.writer)
            for name, path in self.paths.items()
        }
        return fields | {"reason": reason_field(required=False)}

    def changed(self) -> NumberSet:
        return with_cells(
            self.edition, {path: self.cleaned_data[n] for n, path in self.paths.items()}
        )

    def clean(self) -> dict[str, Any]:
        if set(self.changed_data) - {"reason"} and self.cleaned_data.get("reason") == "":
            self.add_error(
                "reason", _("Say why: the act, the table, or the mistake that you correct.")
            )
        return self.cleaned_data


class AboutForm(CellsForm):
    def build(self) -> dict[str, forms.Field]:
        fields = super().build()
        kind = self.edition.kind
        advice = _("Such as {code}. Dossier files and reports name it by this.")
        fields["id"].help_text = advice.format(code="prqa-2025" + f"-{kind}" * (kind != EDITION))
        fields["act"].help_text = _("In Italian, as the reports will cite it.")
        return fields

    def clean(self) -> dict[str, Any]:
        """Naming a draft for the first time needs no reason."""
        if not any(self.initial.values()):
            self.cleaned_data["reason"] = self.cleaned_data.get("reason") or "–"
        return super().clean()


class FactorForm(CellsForm):
    """With no `key`, it adds a factor."""

    edition: Edition
    _CELLS = (("name", "it"), ("name", "en"), ("scc",), ("keywords",), ("step",), ("per",))
    _MORE = (*FACTOR_COLUMNS, "control", "reference", "pm25_reference", "retired")

    def __init__(self, edition: Edition, writer: Writer, key: str, data: QueryDict | None) -> None:
        self.key = key
        cells = [*self._CELLS, *((name,) for name in self._MORE[: None if key else -1])]
        paths = [("factors", key or "", *each) for each in cells]
        super().__init__(edition, writer, paths, data)

    def label_of(self, path: CellPath) -> str:
        return column_label(path, self.writer)

    def build(self) -> dict[str, forms.Field]:
        fields = super().build()
        for name, path in self.paths.items():
            fields[name].required |= path[2] in ("name", "reference")
        if self.key:
            return fields
        advice = _("Such as stone_sawing. Dossier files name the factor by this.")
        return {"key": TextField(label=_("Code"), help_text=advice), **fields}

    def clean_key(self) -> str:
        key: str = self.cleaned_data["key"]
        if not checks.FACTOR_ID.fullmatch(key):
            text = _("Use 2 to 60 small letters and digits, with no spaces or accents.")
            raise forms.ValidationError(text)
        if key in {*self.edition.factors, *self.edition.unrated, *KINDS}:
            raise forms.ValidationError(_("“{value}” is already in use.").format(value=key))
        return key

    def changed(self) -> NumberSet:
        if self.key:
            return super().changed()
        key = self.cleaned_data["key"]
        values: dict[CellPath, Any] = {("factors", key): {"name": {}}}
        values |= {
            ("factors", key, *path[2:]): self.cleaned_data[n] for n, path in self.paths.items()
        }
        return with_cells(self.edition, values)
