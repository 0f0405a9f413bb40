"""An edition or a supplement as cells: each single value, under its path."""

import re
from collections.abc import Iterator, Mapping
from fnmatch import fnmatch
from typing import Any, NamedTuple, TypeVar

from factors.edition import Edition
from factors.number_set import NumberSet, Supplement, Tables
from factors.stacks import StackRules

# In its JSON, such as ("factors", "screening", "pm10") or ("day_bands", 2, "reference").
# Beyond its name, a supplement goes by its flat tables instead: (kind, table, key, column).
CellPath = tuple[str | int, ...]
Content = dict[str, Any]  # As JSON.
Numbers = TypeVar("Numbers", bound=NumberSet)
STACKS = StackRules.kind
HEAD = (("id",), ("title", "it"), ("title", "en"), ("act",))
_WHOLE = ("scc", "counts", "slips")


class Difference(NamedTuple):
    """None stands for an empty cell, and for one that an edition does not have."""

    path: CellPath
    old: Any
    new: Any


def content_of(numbers: NumberSet) -> Content:
    return numbers.model_dump(mode="json")


def cells_of(numbers: NumberSet) -> dict[CellPath, Any]:
    tables = numbers.tables if isinstance(numbers, Supplement) else {}
    return _plain_cells(numbers) | {
        (numbers.kind, name, key, column): value
        for name, rows in tables.items()
        for key, row in rows.items()
        for column, value in row.items()
    }


def _plain_cells(numbers: NumberSet) -> dict[CellPath, Any]:
    only = {str(path[0]) for path in HEAD} if isinstance(numbers, Supplement) else None
    return dict(_cells(numbers.model_dump(mode="json", include=only, exclude={STACKS}), ()))


def _cells(value: Any, path: CellPath) -> Iterator[tuple[CellPath, Any]]:
    if isinstance(value, dict | list) and not (path and path[-1] in _WHOLE):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _cells(item, (*path, key))
    else:
        yield path, value


def differences(before: NumberSet, after: NumberSet) -> list[Difference]:
    """Of two of one kind."""
    old, new = _plain_cells(before), _plain_cells(after)
    cells = (Difference(path, old.get(path), new.get(path)) for path in new | old)
    found = [each for each in cells if _said(each.old) != _said(each.new)]
    if isinstance(before, Supplement) and isinstance(after, Supplement):
        changes = after.changes_since(before.tables)
        found += (Difference((after.kind, *path), was, now) for path, was, now in changes)
    return found


def _said(value: Any) -> Any:
    """An unticked box and an empty text say nothing, but 0 does."""
    return None if value is False or value in ("", []) else value


def with_cells(numbers: Numbers, values: Mapping[CellPath, Any]) -> Numbers:
    """In a supplement, a cell adds its row if need be, and None for a row deletes it."""
    in_tables = {path[1:]: value for path, value in values.items() if path[0] == numbers.kind}
    if in_tables and isinstance(numbers, Supplement):
        numbers = numbers.with_tables(_tables_with(numbers, in_tables))
    content = content_of(numbers)
    for path in (path for path in values if path[0] != numbers.kind):
        holder: Any = content
        for part in path[:-1]:
            holder = holder[part]
        holder[path[-1]] = values[path]
    return numbers.model_validate(content)


def _tables_with(supplement: Supplement, values: Mapping[CellPath, Any]) -> Tables:
    tables = {name: dict(rows) for name, rows in supplement.tables.items()}
    for path, value in values.items():
        name, key, *column = map(str, path)
        if column:
            row = tables[name].get(key) or supplement.blank_row(name)
            tables[name][key] = row | {column[0]: value}
        else:
            del tables[name][key]
    return tables


def without_own_rules(numbers: Numbers) -> Numbers:
    """The rules for stacks that an edition of the first release holds go into no other edition."""
    return numbers.model_copy(update={STACKS: None}) if isinstance(numbers, Edition) else numbers


def without_stale_errata(edition: Numbers, base: NumberSet) -> Numbers:
    """An erratum says which number is kept. It goes when that number does."""
    if not (isinstance(edition, Edition) and isinstance(base, Edition)):
        return edition
    content = content_of(edition)
    doubted = {(t.lower, t.upper) for band in base.day_bands for t in band.thresholds if t.erratum}
    thresholds = [each for band in content["day_bands"] for each in band["thresholds"]]
    for each in thresholds:
        each["erratum"] = (each["lower"], each["upper"]) in doubted
    now = edition.constants
    changed = [k for k, was in base.constants.items() if k not in now or now[k].value != was.value]
    changed += [key.partition(".")[0] for key in changed]  # Their formulas.
    changed += [key.replace(".c_", "_") for key in changed]  # The two forms of eq. 3′.
    changed += ["out_of_range"] * (edition.ranges != base.ranges)
    changed += ["threshold_erratum"] * (not any(each["erratum"] for each in thresholds))
    content["slips"] = [
        erratum.model_dump()
        for erratum in base.errata
        if not any(fnmatch(key, pattern) for key in changed for pattern in erratum.touches)
    ]
    return edition.model_validate(content)


def path_of_constant(key: str) -> CellPath:
    """From the key that a trace gives a number of the edition."""
    if key.startswith(("factors.", "day_bands[")):
        return tuple(int(part) if part.isdigit() else part for part in re.findall(r"\w+", key))
    return "values", key, "value"
