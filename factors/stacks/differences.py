"""How two sets of rules for stacks differ."""

from collections.abc import Callable, Iterator
from typing import Any

from factors.number_set import Row, Tables
from factors.stacks.tables import COLUMNS, category_of

Rows = dict[str, Row]
# A limit has no lasting key, so it is known again by what it holds: the surest sign first.
_SIGNS: tuple[Callable[[str, Row], object], ...] = (
    lambda key, row: row,
    lambda key, row: (row["of"], row["equipment"], row["power_MW.min"], row["flow_Nm3_h.min"]),
    lambda key, row: row["of"],
    lambda key, row: (key, row["limit_mg_Nm3"]),
)


def changes(before: Tables, after: Tables) -> Iterator[tuple[tuple[str, ...], Any, Any]]:
    """A cell under its key in `after`, or a whole row that only one side has."""
    for name, columns in COLUMNS.items():
        old, new = before[name], after[name]
        if old == new:
            continue
        earlier = _paired(old, new) if name == "limits" else {k: k for k in new if k in old}
        for key, row in new.items():
            if key not in earlier:
                yield (name, key), None, row
                continue
            was = old[earlier[key]]
            yield from (((name, key, c), was[c], row[c]) for c in columns if was[c] != row[c])
        kept = set(earlier.values())
        yield from (((name, key), row, None) for key, row in old.items() if key not in kept)


def _paired(old: Rows, new: Rows) -> dict[str, str]:
    """The key that each limit had before."""
    free: dict[str, list[str]] = {}
    for key in old:
        free.setdefault(category_of(key), []).append(key)
    earlier: dict[str, str] = {}
    for sign in _SIGNS:
        for key, row in new.items():
            left = [] if key in earlier else free.get(category_of(key), [])
            if found := next((k for k in left if sign(k, old[k]) == sign(key, row)), None):
                earlier[key] = found
                left.remove(found)
    return earlier
