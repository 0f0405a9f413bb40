"""An edition as cells: each single value, under its path in the edition's JSON."""

from collections.abc import Iterator, Mapping
from fnmatch import fnmatch
from typing import Any, NamedTuple

from factors.edition import Edition
from factors.stacks import StackRules, prqa_rules
from factors.stacks.differences import changes
from factors.stacks.tables import Tables, assembled, blank_row

# Such as ("factors", "screening", "pm10") or ("day_bands", 2, "thresholds", 1, "lower").
# The rules for stacks go by their flat tables instead: ("stacks", table, key, column).
CellPath = tuple[str | int, ...]
Content = dict[str, Any]  # An edition as JSON.
STACKS = "stacks"
_WHOLE = ("scc", "counts", "slips")


class Difference(NamedTuple):
    """None stands for an empty cell, and for one that an edition does not have."""

    path: CellPath
    old: Any
    new: Any


def content_of(edition: Edition) -> Content:
    return edition.model_dump(mode="json")


def cells_of(edition: Edition) -> dict[CellPath, Any]:
    """Those of diffuse dust."""
    return dict(_cells(edition.model_dump(mode="json", exclude={STACKS}), ()))


def stack_cells_of(edition: Edition) -> dict[CellPath, Any]:
    return {
        (STACKS, name, key, column): value
        for name, rows in edition.stack_rules.tables.items()
        for key, row in rows.items()
        for column, value in row.items()
    }


def _cells(value: Any, path: CellPath) -> Iterator[tuple[CellPath, Any]]:
    if isinstance(value, dict | list) and not (path and path[-1] in _WHOLE):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _cells(item, (*path, key))
    else:
        yield path, value


def differences(before: Edition, after: Edition) -> list[Difference]:
    old, new = cells_of(before), cells_of(after)
    found = (Difference(path, old.get(path), new.get(path)) for path in new | old)
    of_dust = [each for each in found if _said(each.old) != _said(each.new)]
    if not (before.stacks or after.stacks):
        return of_dust
    of_stacks = changes(before.stack_rules.tables, after.stack_rules.tables)
    return of_dust + [Difference((STACKS, *path), was, now) for path, was, now in of_stacks]


def _said(value: Any) -> Any:
    """An unticked box and an empty text say nothing, but 0 does."""
    return None if value is False or value in ("", []) else value


def with_cells(edition: Edition, values: Mapping[CellPath, Any]) -> Edition:
    """In the rules for stacks, a cell adds its row if need be, and None for a row deletes it."""
    content = content_of(edition)
    tables = stack_tables_of(edition) if any(path[0] == STACKS for path in values) else {}
    for path, value in values.items():
        match path:
            case ("stacks", str(name), str(key)):
                del tables[name][key]
            case ("stacks", str(name), str(key), str(column)):
                tables[name][key] = tables[name].get(key, blank_row(name)) | {column: value}
            case _:
                holder: Any = content
                for part in path[:-1]:
                    holder = holder[part]
                holder[path[-1]] = value
    return Edition.model_validate(content | ({STACKS: own_rules(tables)} if tables else {}))


def stack_tables_of(edition: Edition) -> Tables:
    """A copy, in which rows may be replaced."""
    return {name: dict(rows) for name, rows in edition.stack_rules.tables.items()}


def own_rules(tables: Tables) -> StackRules | None:
    """None if they are the plan's, which no edition needs to hold."""
    return None if tables == prqa_rules().tables else StackRules.model_validate(assembled(tables))


def spelled_out(edition: Edition) -> Edition:
    """With its rules for stacks even if they are the plan's, for a file in which to edit them."""
    return edition.model_copy(update={STACKS: edition.stack_rules})


def without_stale_notes(edition: Edition, base: Edition) -> Edition:
    """A slip of the official text says which number is kept. It goes when that number does."""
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
        slip.model_dump()
        for slip in base.slips
        if not any(fnmatch(key, pattern) for key in changed for pattern in slip.touches)
    ]
    return Edition.model_validate(content)
