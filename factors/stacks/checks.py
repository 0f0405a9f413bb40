"""The checks on the rules for stacks."""

import re
from itertools import pairwise

from factors.cells import STACKS, CellPath
from factors.number_set import Row
from factors.objections import LARGEST, SMALLEST, Found, Objection, out_of_bounds
from factors.stacks import StackRules
from factors.stacks.categories import OTHER_EQUIPMENT
from factors.stacks.rules import DUST, UNCLASSED, WORDS
from factors.stacks.tables import COLUMNS, FIXED, UNITS, category_of, is_empty, is_required
from factors.supplements import first_supplement

_CODE, _NUMBER = r"[a-z0-9][a-z0-9_]{1,79}", r"[1-9][0-9]{0,2}(\.[1-9][0-9]?){0,2}"
_KEYS = {
    "categories": _NUMBER,
    "equipment": f"{_NUMBER}_{_CODE}",
    "limits": f"{_NUMBER}_[1-9][0-9]{{0,2}}",
    "equivalents": r"[A-Za-z0-9][A-Za-z0-9,. -]{1,59}",
}
MOST_ROWS = 999
_AIR = "oxygen_correction.O_a"
_BOUNDS = {
    _AIR: (20, 22),
    "clearance.c": (0, LARGEST),
    "change_pct": (0, LARGEST),
    "height.share": (SMALLEST, 100),
    **dict.fromkeys(("power_MW.min", "flow_Nm3_h.min"), (0, LARGEST)),
    "oxygen_pct": (0, 19.9),
}
_MONTHS, _MOST_MONTHS = ("self_check_months", "self_check.usual", "self_check.abated"), 120
_ONE_ENTRY = (DUST, "A2/I")  # A dossier need not name these, so each has a single substance.
_SPANS = ("power_MW", "flow_Nm3_h")


def key_objection(table: str, key: str) -> str | None:
    """The code of what is wrong with a new row’s key."""
    if not re.fullmatch(_KEYS.get(table, _CODE), key):
        return f"bad_key_of_{table}" if table in _KEYS else "bad_code"
    own = key.partition("_")[2] if table == "equipment" else key
    return "reserved_code" if own in (*WORDS, OTHER_EQUIPMENT) else None


def misshapen(rules: StackRules) -> Found:
    """What not even a draft may have."""
    model = first_supplement(STACKS)
    for name, rows in rules.tables.items():
        wanted = model.tables[name]
        for key in rows | wanted if name in FIXED else rows:
            if name not in FIXED:
                code = key_objection(name, key)
            else:
                code = "missing_value" if key not in rows else None
                code = code if key in wanted else "unknown_value"
            if code:
                yield Objection(code, (STACKS, name, key))
    for key, row in model.tables["values"].items():
        if key in rules.values and rules.values[key].unit != row["unit"]:
            yield Objection("other_unit", (STACKS, "values", key), {"unit": row["unit"]})


def stack_refusals(rules: StackRules) -> Found:
    yield from misshapen(rules)
    for name, rows in rules.tables.items():
        for key, row in rows.items():
            yield from _cells(name, key, row)
            yield from _links(name, key, row, rules)
    yield from _substances(rules)
    near, openings = (rules.values.get(f"height.{each}") for each in ("near", "openings"))
    if near and openings and near.value > openings.value:
        yield Objection("range_reversed", (STACKS, "values", "height.near", "value"))


def _cells(name: str, key: str, row: Row) -> Found:
    for column in COLUMNS[name]:
        path, value = (STACKS, name, key, column), row[column]
        field, _dot, part = column.partition(".")
        if is_empty(value.strip() if isinstance(value, str) else value):
            is_half = part in ("it", "en") and (row[f"{field}.it"] or row[f"{field}.en"])
            if is_half or is_required(name, column):
                code = "missing_reference" if column == "reference" else "missing_value"
                yield Objection(code, path)
        elif column in UNITS:
            what = key if name == "values" else column
            if what in _MONTHS and value not in range(1, _MOST_MONTHS + 1):
                yield Objection("whole_months", path, {"most": _MOST_MONTHS})
            else:
                yield from out_of_bounds(path, value, *_BOUNDS.get(what, (SMALLEST, LARGEST)))
    pairs = [(f"{each}.min", f"{each}.max") for each in _SPANS]
    for low, high in (*pairs, ("lowest_mg_Nm3", "limit_mg_Nm3")):
        if row.get(low) and row[high] is not None and row[low] > row[high]:
            yield Objection("range_reversed", (STACKS, name, key, low))


def _links(name: str, key: str, row: Row, rules: StackRules) -> Found:
    """What a row names must be there."""
    category = rules.categories.get(category_of(key))
    is_in_force = category and not category.retired
    known = {
        "of": rules.substances,
        "conditions": rules.conditions,
        "class_code": (*rules.classes, UNCLASSED),
        **dict.fromkeys(("equipment", "default_equipment"), category.equipment if category else ()),
    }
    for column in (each for each in known if row.get(each)):
        path: CellPath = (STACKS, name, key, column)
        for code in row[column] if isinstance(row[column], list) else [row[column]]:
            if code not in known[column]:
                yield Objection("unknown_code", path, {"name": code})
            elif column == "of" and rules.substances[code].retired and is_in_force:
                yield Objection("names_retired", path, {"name": rules.substances[code].name})
    if len(row.get("of", ())) > 1 and not row["label"].strip():
        yield Objection("missing_value", (STACKS, name, key, "label"))


def _substances(rules: StackRules) -> Found:
    entries: set[str] = set()
    for key, each in rules.substances.items():
        path = (STACKS, "substances", key)
        for name in () if each.retired else filter(None, (each.name, *each.aliases)):
            if rules.substance_named(name) != key:
                column = "name" if name == each.name else "aliases"
                yield Objection("shared_name", (*path, column), {"name": name})
        if each.class_code in entries.intersection(_ONE_ENTRY):
            yield Objection("one_entry", (*path, "class_code"))
        entries.add(each.class_code)


def stack_doubts(rules: StackRules, previous: StackRules) -> Found:
    for (first, toxic), (code, milder) in pairwise(rules.classes.items()):
        for column in ("threshold_g_h", "limit_mg_Nm3") * (
            first.split("/")[0] == code.split("/")[0]
        ):
            if (getattr(milder, column) or 0) < (getattr(toxic, column) or 0):
                yield Objection("falls_with_class", (STACKS, "classes", code, column))
    for number, category in rules.categories.items():
        was = previous.categories[number].limits if number in previous.categories else ()
        for place, limit in enumerate(category.limits, 1):
            if limit.limit_mg_Nm3 is None and not limit.to_check and limit not in was:
                path = (STACKS, "limits", f"{number}_{place}", "limit_mg_Nm3")
                yield Objection("no_limit", path)
