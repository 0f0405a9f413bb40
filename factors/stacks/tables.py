"""The rules for stacks as flat tables.

A column such as `power_MW.min` reaches into its record. The key of an equipment or of a limit
starts with its category: `9_dryer_mixer`, and `9_1` for that category’s first limit.
"""

from collections.abc import Mapping
from typing import Any

from factors.number_set import Row, Tables


def _both(name: str) -> tuple[str, ...]:
    return f"{name}.it", f"{name}.en"


def _span(name: str) -> tuple[str, ...]:
    return tuple(f"{name}.{end}" for end in ("min", "min_excluded", "max", "max_excluded"))


COLUMNS = {
    "classes": (
        *("threshold_g_h", "limit_mg_Nm3", "impact_times", "change_pct", "self_check_months"),
        "reference",
    ),
    "values": ("value", "reference"),
    "references": ("reference",),
    "equivalents": ("value", "reference"),
    "substances": ("name", "class_code", "aliases", "reference", *_both("note"), "retired"),
    "categories": (
        *(*_both("name"), "reference", "oxygen_pct", *_span("power_MW"), "default_equipment"),
        *("conditions", *_both("to_check"), "retired"),
    ),
    "equipment": (*_both("name"), "oxygen_pct", "conditions"),
    "limits": (
        *("of", "label", "limit_mg_Nm3", "excluded", "threshold_g_h", "lowest_mg_Nm3"),
        *("daily_mg_Nm3", "equipment", *_span("power_MW"), *_span("flow_Nm3_h")),
        *(*_both("note"), *_both("to_check")),
    ),
    "conditions": _both("wording"),
    "duties": (*_both("wording"), "reference"),
}
FIXED = ("classes", "values", "references", "duties")  # The code reads their rows by key.
RETIRING = ("substances", "categories")  # Dossiers name their rows, so none is ever deleted.
OF_CATEGORY = ("equipment", "limits")
LISTS = ("of", "equipment", "conditions", "aliases")
UNITS = {
    **dict.fromkeys(("limit_mg_Nm3", "lowest_mg_Nm3", "daily_mg_Nm3"), "mg/Nm3"),
    **dict.fromkeys(("power_MW.min", "power_MW.max"), "MW"),
    **dict.fromkeys(("flow_Nm3_h.min", "flow_Nm3_h.max"), "Nm3/h"),
    **dict.fromkeys(("change_pct", "oxygen_pct"), "%"),
    **{"threshold_g_h": "g/h", "self_check_months": "month", "impact_times": "", "value": ""},
}
_NEEDED = ("name", "wording", "reference", "class_code", "of", "value", "change_pct")
_KEPT = {"values": ("unit", *_both("name"))}  # Nobody edits them.


def is_flag(column: str) -> bool:
    return column.endswith(("excluded", "retired"))


def is_required(table: str, column: str) -> bool:
    if table == "classes":
        return column not in ("threshold_g_h", "impact_times")
    return column.partition(".")[0] in _NEEDED and (table, column) != ("substances", "reference")


def is_empty(value: Any) -> bool:
    """0 is not."""
    return value is None or value is False or value in ("", [])


def names_in(text: str) -> list[str]:
    """Those of a cell that holds a list."""
    return list(dict.fromkeys(filter(None, map(str.strip, text.split(";")))))


def category_of(key: str) -> str:
    return key.partition("_")[0]


def in_order(number: str) -> list[tuple[int, str]]:
    """Sorts 9 before 10, and 1.2 before 2."""
    return [(len(part), part) for part in number.replace("_", ".").split(".")]


def blank_row(table: str) -> Row:
    return _flat(table, {})


def flattened(rules: Mapping[str, Any]) -> Tables:
    """From the rules as JSON."""
    categories, references = rules["categories"].items(), rules["references"]
    records = {
        **rules,
        "references": {key: {"reference": text} for key, text in references.items()},
        "conditions": {key: {"wording": text} for key, text in rules["conditions"].items()},
        "duties": {key: each | {"wording": each["text"]} for key, each in rules["duties"].items()},
        "equipment": {f"{n}_{k}": e for n, own in categories for k, e in own["equipment"].items()},
        "limits": {
            f"{n}_{k}": each for n, own in categories for k, each in enumerate(own["limits"], 1)
        },
    }
    return {name: {key: _flat(name, r) for key, r in records[name].items()} for name in COLUMNS}


def _flat(table: str, record: Mapping[str, Any]) -> Row:
    row: Row = {}
    for column in (*COLUMNS[table], *_KEPT.get(table, ())):
        field, _dot, part = column.partition(".")
        value = (record.get(field) or {}).get(part) if part else record.get(field)
        if value is None and column not in UNITS:
            value = False if is_flag(column) else [] if column in LISTS else ""
        row[column] = value
    return row


def assembled(tables: Tables) -> dict[str, Any]:
    """The rules as JSON, without their name. Each equipment and limit must have its category."""
    records = {
        name: {key: _nested(name, row) for key, row in rows.items()}
        for name, rows in tables.items()
    }
    equipment, limits = (records.pop(name) for name in OF_CATEGORY)
    categories: dict[str, dict[str, Any]] = {
        number: records["categories"][number] | {"equipment": {}, "limits": []}
        for number in sorted(records["categories"], key=in_order)
    }
    for key, each in equipment.items():
        categories[category_of(key)]["equipment"][key.partition("_")[2]] = each
    for key in sorted(limits, key=in_order):
        categories[category_of(key)]["limits"].append(limits[key])
    references = {key: each["reference"] for key, each in records["references"].items()}
    return {
        **records,
        "references": references,
        "categories": categories,
        "conditions": {key: each["wording"] for key, each in records["conditions"].items()},
        "duties": {
            key: {"text": each["wording"], "reference": each["reference"]}
            for key, each in records["duties"].items()
        },
    }


def _nested(table: str, row: Row) -> dict[str, Any]:
    """An optional field that says nothing is left out."""
    said = {c.partition(".")[0] for c, v in row.items() if not is_empty(v) or is_required(table, c)}
    record: dict[str, Any] = {}
    for column, value in row.items():
        field, _dot, part = column.partition(".")
        if field in said and part:
            record.setdefault(field, {})[part] = value
        elif field in said:
            record[field] = value
    return record
