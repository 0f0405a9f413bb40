"""The tables of the rules for stacks in words: their titles, rows, columns and values."""

from typing import Any

from assessments.presentation.stacks.names import category_name, class_name
from assessments.presentation.writer import Writer
from assessments.services.formula import Formula
from assessments.services.stacks import working
from assessments.services.text import gettext_noop as _
from factors.number_set import Row
from factors.stacks import StackRules
from factors.stacks.tables import COLUMNS, UNITS, category_of, is_empty

TITLES = {
    "classes": _("Classes of pollutants"),
    "values": _("Other values for stacks"),
    "references": _("References for stacks"),
    "equivalents": _("Toxic equivalence factors"),
    "substances": _("Substances"),
    "categories": _("Categories of plant"),
    "equipment": _("Equipment of the categories"),
    "limits": _("Limits of the categories"),
    "conditions": _("Conditions of the categories"),
    "duties": _("Duties for stacks"),
}
TO_CHECK = _("To be checked against the official text")
LABELS = {
    "threshold_g_h": _("Threshold of mass flow"),
    "limit_mg_Nm3": _("Limit of concentration"),
    "impact_times": _("Impact assessment above, in times the threshold"),
    "change_pct": _("Substantial increase, as a share of the threshold"),
    "self_check_months": _("Interval between self-checks"),
    "reference": _("Reference"),
    "value": _("Value"),
    "name": _("Name"),
    "class_code": _("Table and class"),
    "aliases": _("Other names"),
    "note": _("Note"),
    "retired": _("Retired"),
    "oxygen_pct": _("Reference oxygen"),
    "default_equipment": _("Equipment assumed where the dossier gives none"),
    "conditions": _("Conditions that apply"),
    "to_check": TO_CHECK,
    "of": _("Substances that it limits"),
    "label": _("Name of the sum"),
    "excluded": _("The limit itself is not allowed"),
    "lowest_mg_Nm3": _("Lower end of the range"),
    "daily_mg_Nm3": _("Limit of the daily mean"),
    "equipment": _("Equipment, phases or fuels"),
    "wording": _("Wording"),
    "power_MW.min": _("Thermal input from"),
    "power_MW.max": _("Thermal input up to"),
    "power_MW.min_excluded": _("Lowest thermal input excluded"),
    "power_MW.max_excluded": _("Highest thermal input excluded"),
    "flow_Nm3_h.min": _("Flow from"),
    "flow_Nm3_h.max": _("Flow up to"),
    "flow_Nm3_h.min_excluded": _("Lowest flow excluded"),
    "flow_Nm3_h.max_excluded": _("Highest flow excluded"),
}
OBJECTIONS = {
    "bad_key_of_categories": _("Write the category’s number, such as 54 or 7.3."),
    "bad_key_of_equipment": _("Write the category’s number, then _ and a code: 9_dryer_mixer."),
    "bad_key_of_limits": _("Write the category’s number, then _ and the row’s: 9_6."),
    "bad_key_of_equivalents": _("Use letters, digits, commas and dashes, such as 2,3,7,8-TCDD."),
    "reserved_code": _("This code is reserved: choose another."),
    "whole_months": _("Enter a whole number of months, from 1 to {most}."),
    "unknown_code": _("The rules have no “{name}”."),
    "names_retired": _("“{name}” is retired: take it out of this limit."),
    "shared_name": _("“{name}” names another substance too."),
    "one_entry": _("This class has a single entry: add to that one’s other names."),
    "falls_with_class": _("It is lower than that of the more toxic class."),
    "no_limit": _("With no value these substances have no limit, not even the general one."),
}
FORMULAS = {each.id: each for each in vars(working).values() if isinstance(each, Formula)}
_LANGUAGES = {"it": _("Italian"), "en": _("English")}
_SHORT = 60


def column_name(column: str, writer: Writer) -> str:
    field, _dot, part = column.partition(".")
    if part in _LANGUAGES:
        return f"{writer.gettext(LABELS[field])} ({writer.gettext(_LANGUAGES[part])})"
    return writer.gettext(LABELS[column])


def heading_of(column: str, writer: Writer) -> str:
    """With its unit."""
    unit = writer.unit(UNITS.get(column, ""))
    return column_name(column, writer) + f" ({unit})" * bool(unit)


def unit_in(table: str, key: str, column: str, rules: StackRules) -> str:
    if (table, column) == ("values", "value") and key in rules.values:
        return rules.values[key].unit
    return UNITS.get(column, "")


def own_name(table: str, key: str, rules: StackRules, writer: Writer) -> str:
    """A row’s name within its table, or within its category."""
    if not (row := rules.tables[table].get(key)):
        return key
    match table:
        case "classes":
            return class_name(key, writer)
        case "references" if key in FORMULAS:
            return writer.gettext(FORMULAS[key].label)
        case "categories":
            return category_name(key, rules, writer)
        case "limits":
            return row["label"] or value_text(table, key, "of", row["of"], rules, writer)
        case "conditions" | "duties":
            text = row[f"wording.{writer.language}"] or key
            return text if len(text) <= _SHORT else f"{text[:_SHORT].rpartition(' ')[0]}…"
    return str(row.get("name") or row.get(f"name.{writer.language}") or key)


def row_name(table: str, key: str, rules: StackRules, writer: Writer) -> str:
    name, row = own_name(table, key, rules, writer), rules.tables[table].get(key)
    if table == "limits" and row and (scope := scope_of(key, row, rules, writer)):
        name = f"{name} ({scope})"
    if table in ("limits", "equipment"):
        return writer.gettext("Category {number}: {name}", number=category_of(key), name=name)
    return f"{writer.gettext(TITLES[table])}: {name}"


def scope_of(key: str, limit: Row, rules: StackRules, writer: Writer) -> str:
    """The equipment and the sizes for which a limit holds."""
    names = _names("equipment", key, limit["equipment"], rules, writer)
    spans = (span_text(limit, each, writer) for each in ("power_MW", "flow_Nm3_h"))
    return "; ".join(filter(None, [*names, *spans]))


def span_text(row: Row, field: str, writer: Writer) -> str:
    signs = {"min": ("≥", ">"), "max": ("≤", "<")}
    return ", ".join(
        f"{sign[row[f'{field}.{end}_excluded']]} {writer.exact(value, UNITS[f'{field}.{end}'])}"
        for end, sign in signs.items()
        if (value := row[f"{field}.{end}"]) is not None
    )


def amount_text(value: float, unit: str, writer: Writer) -> str:
    """Exact. A dioxin’s limit is in nanograms, as the PRQA writes it."""
    if unit == "mg/Nm3" and 0 < value < 1e-4:
        value, unit = float(f"{value * 1e6:.12g}"), "ng/Nm3"
    return writer.exact(value, unit)


def _names(column: str, key: str, codes: list[str], rules: StackRules, writer: Writer) -> list[str]:
    if column == "of":
        return [rules.substances[c].short_name if c in rules.substances else c for c in codes]
    if column == "conditions":
        return [own_name(column, code, rules, writer) for code in codes]
    return [own_name("equipment", f"{category_of(key)}_{code}", rules, writer) for code in codes]


def value_text(
    table: str, key: str, column: str, value: Any, rules: StackRules, writer: Writer
) -> str:
    if isinstance(value, bool):
        return writer.gettext("yes") if value else writer.gettext("no")
    if is_empty(value):
        return "–"
    if column in UNITS:
        return amount_text(value, unit_in(table, key, column, rules), writer)
    if column == "class_code":
        return class_name(value, writer)
    if column in ("of", "conditions", "equipment", "default_equipment"):
        value = _names(column, key, [value] if isinstance(value, str) else value, rules, writer)
    return "; ".join(value) if isinstance(value, list) else str(value)


def row_text(table: str, key: str, row: Row | None, rules: StackRules, writer: Writer) -> str:
    """All that a row says, where it is added or deleted."""
    said = (
        f"{column_name(c, writer)}: {value_text(table, key, c, row[c], rules, writer)}"
        for c in COLUMNS[table]
        if row and not is_empty(row[c])
    )
    return " · ".join(said) or "–"
