"""What is typed in a check, by field: `sources-3-rate-value`. A row keeps its number for life.

A row that came from a dossier file is numbered by its place there, and a new one after those.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from django.utils.translation import gettext as _

from assessments.drafts.edits import free_ids
from assessments.drafts.entry import Document
from assessments.drafts.paths import value_at
from assessments.services import limits
from assessments.services.problems import Path

Typed = dict[str, str]
MOST_ROWS = {
    "sources": 300,
    "areas": 30,
    "receptors": 30,
    "classes": limits.WIND_CLASSES,
    "mitigations": limits.MITIGATIONS,
}
MOST_FIELDS = 9_000  # The server takes no more than 10,000 in one request.
_LISTS = re.compile(r"sources|areas|receptors|wind-classes|sources-[0-9]{1,6}-mitigations")
_ROW = re.compile(rf"(?:{_LISTS.pattern})-[0-9]{{1,6}}")


class TooLarge(ValueError):
    def __str__(self) -> str:
        return _(
            "A check holds at most {sources} sources, {areas} areas, {receptors} receptors and "
            "{fields} fields in all."
        ).format(**MOST_ROWS, fields=MOST_FIELDS)


def path_of(name: str) -> Path:
    parts = name.split("-")
    return tuple(int(part) if re.fullmatch("0|[1-9][0-9]{0,5}", part) else part for part in parts)


def row_numbers(typed: Typed) -> dict[str, list[int]]:
    """The rows of each list, by the list's name."""
    found: dict[str, set[int]] = defaultdict(set)
    for name in typed:
        for at, part in enumerate(path := path_of(name)):
            if isinstance(part, int) and at and path[at - 1] in MOST_ROWS:
                found["-".join(map(str, path[:at]))].add(part)
    if any(len(rows) > MOST_ROWS[name.rpartition("-")[2]] for name, rows in found.items()):
        raise TooLarge
    return defaultdict(list, {name: sorted(rows) for name, rows in found.items()})


def add_row(typed: Typed, origin: Document, what: str) -> str:
    """`what` is a list, or `LIST:KIND` for a measure. Returns the field to go on typing in."""
    name, _colon, kind = what.partition(":")
    if not _LISTS.fullmatch(name):
        return ""
    rows = row_numbers(typed)[name]
    row = f"{name}-{max([len(value_at(origin, path_of(name)) or ()), *(n + 1 for n in rows)])}"
    if name.endswith("mitigations"):
        typed[f"{row}-kind"] = kind
        return f"{row}-litres_m2" if kind == "watering" else f"{row}-measure"
    if name == "wind-classes":
        typed[f"{row}-speed_m_s"] = ""
        return f"{row}-speed_m_s"
    taken = [{"id": typed.get(f"{name}-{number}-id", "").strip()} for number in rows]
    typed[f"{row}-id"] = next(free_ids({name: taken}, name))
    return f"{row}-activity" if name == "sources" else f"{row}-name"


def remove_row(typed: Typed, row: str) -> None:
    if not _ROW.fullmatch(row) or [row] == [f"areas-{n}" for n in row_numbers(typed)["areas"]]:
        return
    for name in list(typed):
        if name.startswith(f"{row}-"):
            del typed[name]
        elif row.startswith("areas-"):
            number = row.removeprefix("areas-")
            if name.endswith(f"-distances_m-{number}"):
                del typed[name]
            elif name.endswith("-area") and typed[name] == number:
                typed[name] = ""


def groups_of(origin: Document, area_id: str) -> list[str]:
    return [group["id"] for group in origin.get("groups") or () if area_id in group["areas"]]


def values_of(document: Document) -> dict[str, Any]:
    """Every value of a dossier file under its field's name. The form takes those that it has."""
    values = dict(_flattened(document, ""))
    areas = {area["id"]: str(number) for number, area in enumerate(document["areas"])}
    for area_id, number in areas.items():
        values[f"areas-{number}-groups"] = "; ".join(groups_of(document, area_id))
    for at, source in enumerate(document["sources"]):
        values[f"sources-{at}-activity"] = source.get("factor") or source["kind"]
        values[f"sources-{at}-area"] = areas[source["area"]]
    for at, receptor in enumerate(document["receptors"]):
        for area_id, metres in receptor.get("distances_m", {}).items():
            values[f"receptors-{at}-distances_m-{areas[area_id]}"] = metres
    return values


def _flattened(value: Any, name: str) -> Iterator[tuple[str, Any]]:
    if not isinstance(value, dict | list):
        yield name, value
    elif not name.endswith(("geometry", "distances_m", "flows", "groups", "stacks")):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _flattened(item, f"{name}-{key}".removeprefix("-"))
