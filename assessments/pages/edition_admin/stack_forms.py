"""The form of one row of the rules for stacks."""

from itertools import count, groupby
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.text import slugify
from django.utils.translation import gettext as _

from assessments.pages.edition_admin.forms import CellsForm
from assessments.presentation.editions import column_label, objection_message
from assessments.presentation.writer import Writer
from factors.cells import STACKS, CellPath, with_cells
from factors.number_set import NumberSet
from factors.objections import Objection
from factors.stacks import StackRules
from factors.stacks.checks import MOST_ROWS, key_objection
from factors.stacks.tables import COLUMNS, FIXED, RETIRING
from polveri.web.fields import TextField

_BESIDE = {
    "class_code": "name",
    "label": "of",
    "excluded": "limit_mg_Nm3",
    "lowest_mg_Nm3": "threshold_g_h",
    "daily_mg_Nm3": "threshold_g_h",
}
_TYPED_KEY = ("categories", "equivalents")  # The other tables make a new row's key themselves.


def _advice(table: str) -> dict[str, str]:
    shown = _("It is shown, and not applied.")
    advice = {
        "aliases": _("Part them with semicolons. If you rename it, keep the earlier name here."),
        "of": _("By name, with semicolons between them. Their concentrations are added."),
        "label": _("Only for more than one substance, such as Cd + Tl."),
        "limit_mg_Nm3": _("Empty means no limit. For 0.1 ng/Nm³ write 1E-7."),
        "threshold_g_h": _("Empty if the limit always applies."),
        "lowest_mg_Nm3": shown,
        "daily_mg_Nm3": shown,
        "equipment": _("With none ticked, it holds for the whole category."),
        "to_check.it": _("Say what is unclear. The dossiers concerned get a finding."),
    }
    if table == "substances":
        advice["reference"] = _("If empty, it is that of its class.")
    return advice


class RowForm(CellsForm):
    """With no `key`, it adds a row, to `category` if it is an equipment or a limit."""

    def __init__(
        self, rules: StackRules, writer: Writer, place: tuple[str, str, str], data: QueryDict | None
    ) -> None:
        self.table, self.key, category = place
        self.rows = rules.tables[self.table]
        self.prefix_of_key = f"{category}_" * bool(category)
        row = (STACKS, self.table, self.key or self.prefix_of_key)
        columns = [each for each in COLUMNS[self.table] if self.key or each != "retired"]
        super().__init__(rules, writer, [(*row, each) for each in columns], data)

    def label_of(self, path: CellPath) -> str:
        return column_label(path, self.writer)

    def build(self) -> dict[str, forms.Field]:
        fields, advice = super().build(), _advice(self.table)
        reason, row = fields.pop("reason"), self.rows.get(self.key, {})
        for name, path in list(self.paths.items()):
            fields[name].help_text = advice.get(str(path[-1]), "")
            has_no_choice = not any(key for key, _label in getattr(fields[name], "choices", ["1."]))
            if has_no_choice and not row.get(str(path[-1])):
                del fields[name], self.paths[name]
        if row.get("to_check.it") or row.get("to_check.en"):
            label = _("I have checked it against the official text: remove the mark")
            fields["checked"] = forms.BooleanField(label=label, required=False)
        if self.key and self.table not in (*FIXED, *RETIRING):
            fields["delete"] = forms.BooleanField(label=_("Delete this row"), required=False)
        if not self.key and self.table in _TYPED_KEY:
            label = _("Number of the category") if self.table == "categories" else _("Congener")
            fields = {"key": TextField(label=label), **fields}
        return fields | {"reason": reason}

    def groups(self) -> list[list[forms.BoundField]]:
        """The fields that stand side by side."""

        def group(field: forms.BoundField) -> str:
            column = str(self.paths.get(field.name, (field.name,))[-1])
            return _BESIDE.get(column, column.partition(".")[0])

        return [list(fields) for _name, fields in groupby(self, group)]

    def clean_key(self) -> str:
        key: str = self.cleaned_data["key"]
        if code := key_objection(self.table, key):
            raise forms.ValidationError(objection_message(Objection(code, ()), self.writer))
        if key in self.rows:
            raise forms.ValidationError(_("“{value}” is already in use.").format(value=key))
        return key

    def clean(self) -> dict[str, Any]:
        if not self.key and len(self.rows) >= MOST_ROWS:
            self.add_error(None, _("A table holds at most {most} rows.").format(most=MOST_ROWS))
        return super().clean()

    def changed(self) -> NumberSet:
        if self.cleaned_data.get("delete"):
            return with_cells(self.edition, {(STACKS, self.table, self.key): None})
        row = {
            str(path[-1]): self.cleaned_data[name]
            for name, path in self.paths.items()
            if name in self.changed_data
        }
        if self.cleaned_data.get("checked"):
            row |= {"to_check.it": "", "to_check.en": ""}
        key = self.key or self.cleaned_data.get("key") or self._new_key(row)
        return with_cells(self.edition, {(STACKS, self.table, key, c): v for c, v in row.items()})

    def _new_key(self, row: dict[str, Any]) -> str:
        """After its name, or the next number for a limit."""
        name = row.get("name") or row.get("name.en") or row.get("wording.en", "")
        stem = slugify(name).replace("-", "_")[:40].strip("_") or self.table
        for number in count(1):
            own = str(number) if self.table == "limits" else stem + f"_{number}" * (number > 1)
            key = self.prefix_of_key + own
            if key not in self.rows and (
                self.table == "limits" or not key_objection(self.table, key)
            ):
                break
        return key
