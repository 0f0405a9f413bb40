"""An edition as cells: each single value, under its path in the edition's JSON."""

from collections.abc import Iterator, Mapping
from fnmatch import fnmatch
from typing import Any, NamedTuple

from factors.edition import Edition

# Such as ("factors", "screening", "pm10") or ("day_bands", 2, "thresholds", 1, "lower").
CellPath = tuple[str | int, ...]
Content = dict[str, Any]  # An edition as JSON.
_WHOLE = ("scc", "counts", "slips")


class Difference(NamedTuple):
    """None stands for an empty cell, and for one that an edition does not have."""

    path: CellPath
    old: Any
    new: Any


def content_of(edition: Edition) -> Content:
    return edition.model_dump(mode="json")


def cells_of(edition: Edition) -> dict[CellPath, Any]:
    return dict(_cells(content_of(edition), ()))


def _cells(value: Any, path: CellPath) -> Iterator[tuple[CellPath, Any]]:
    if isinstance(value, dict | list) and not (path and path[-1] in _WHOLE):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _cells(item, (*path, key))
    else:
        yield path, value


def differences(before: Edition, after: Edition) -> list[Difference]:
    old, new = cells_of(before), cells_of(after)
    found = (Difference(path, old.get(path), new.get(path)) for path in new | old)
    return [each for each in found if _said(each.old) != _said(each.new)]


def _said(value: Any) -> Any:
    """An unticked box and an empty text say nothing, but 0 does."""
    return None if value is False or value in ("", []) else value


def with_cells(edition: Edition, values: Mapping[CellPath, Any]) -> Edition:
    content = content_of(edition)
    for path, value in values.items():
        holder: Any = content
        for part in path[:-1]:
            holder = holder[part]
        holder[path[-1]] = value
    return Edition.model_validate(content)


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
