"""From rows to a document and back, in a number of queries that does not grow with the lists.

A field has a column only if a query or a constraint needs one. Every other field is kept in its
row's `details`, so a new field of the schema is stored without a line here or a migration.
"""

from collections.abc import Callable, Iterable
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any, get_origin

from django.db import transaction

from assessments import models
from assessments.drafts.entry import Document, Entry
from assessments.drafts.stacks.models import Stack
from assessments.services.schema.dossier import (
    FILE_DEFAULT_EDITION,
    FORMAT,
    VERSION,
    Area,
    Dossier,
    Flow,
    Receptor,
)
from assessments.services.schema.fields import file_keys
from assessments.services.schema.site import Site
from assessments.services.schema.statements import Attachment

_EMPTY: tuple[object, ...] = (None, "", [], {})
Row = dict[str, Any]


@dataclass(frozen=True)
class StoredList:
    """`keys` are columns named as in the file, `links` the keys that hold another list's id.

    An entry starts with the keys in `order`, since PostgreSQL keeps no order within `details`.
    """

    model: Any  # A subclass of `Listed`.
    order: tuple[str, ...]
    keys: tuple[str, ...] = ()
    links: dict[str, tuple[str, str]] = field(default_factory=dict)

    @property
    def has_code(self) -> bool:
        return "id" in self.order

    @property
    def columns(self) -> list[str]:
        linked = [column for column, _ in self.links.values()]
        return ["code"] * self.has_code + [*self.keys, *linked, "details"]

    def rows(self, dossier: models.Dossier) -> list[Row]:
        manager = self.model.objects
        return list(manager.filter(dossier_id=dossier.pk).values("pk", "position", *self.columns))

    def entry(self, row: Row, codes: dict[str, dict[int, str]]) -> Entry:
        values = row["details"] | {key: row[key] for key in self.keys if row[key]}
        if self.has_code:
            values["id"] = row["code"]
        for key, (column, target) in self.links.items():
            values[key] = codes[target].get(row[column])
        entry = Entry(_in_order(values, self.order))
        entry.pk = row["pk"]
        return entry

    def row(self, entry: dict[str, Any], pks: dict[str, dict[str, int]]) -> Row:
        details = _filled(entry)
        row = {key: details.pop(key, "") for key in self.keys}
        for key, (column, target) in self.links.items():
            row[column] = pks[target][details.pop(key)] if key in details else None
        if self.has_code:
            row["code"] = details.pop("id")
        return row | {"details": details}


# A list comes after those that it links to.
_TABLES = {
    "areas": StoredList(models.Area, file_keys(Area), ("name",)),
    "sources": StoredList(
        models.Source, ("id", "area", "name", "kind"), ("name",), {"area": ("area_id", "areas")}
    ),
    "flows": StoredList(
        models.Flow,
        file_keys(Flow),
        links={"from": ("from_source_id", "sources"), "to": ("to_source_id", "sources")},
    ),
    "receptors": StoredList(models.Receptor, file_keys(Receptor), ("name",)),
    "stacks": StoredList(Stack, ("id", "name"), ("name",)),
    "attachments": StoredList(models.Attachment, file_keys(Attachment), ("name", "sha256")),
}
_APART = {"format", "version", "edition", "title", "applicant", "site", *_TABLES}
_DETAILS = [key for key in file_keys(Dossier) if key not in _APART]
_LISTS = [key for key in _DETAILS if get_origin(Dossier.model_fields[key].annotation) is list]
# The file of a draft with gaps starts with these, and a new field follows them.
_FIRST = ("title", "applicant", "schedule", "wind", "origins", "practices", "site")


def load(dossier: models.Dossier) -> Document:
    """Every list is present, even if empty. A save between two of the queries means a new try."""
    while True:
        document = _read(dossier)
        if models.Dossier.objects.filter(pk=dossier.pk, updated_at=dossier.updated_at).exists():
            return document
        dossier.refresh_from_db()


def _read(dossier: models.Dossier) -> Document:
    site = _in_order(dossier.site, file_keys(Site))
    own = _filled({"title": dossier.title, "applicant": dossier.applicant, "site": site})
    own |= {key: [] for key in _LISTS} | dossier.details
    document: Document = {"format": FORMAT, "version": VERSION, "edition": dossier.edition_id}
    document |= deepcopy(_in_order(own, (*_FIRST, *_DETAILS)))
    codes: dict[str, dict[int, str]] = {}
    for name, table in _TABLES.items():
        rows = table.rows(dossier)
        document[name] = [table.entry(row, codes) for row in rows]
        codes[name] = {row["pk"]: row.get("code", "") for row in rows}
    return document


@transaction.atomic
def store(dossier: models.Dossier, document: Document) -> None:
    """Make the rows say what `drafts.save` has checked. New items become entries of their rows."""
    dossier.edition_id = document.get("edition", FILE_DEFAULT_EDITION)
    dossier.title = document.get("title") or ""
    dossier.applicant = document.get("applicant") or {}
    dossier.site = _filled(document.get("site") or {})
    dossier.details = _filled({key: document.get(key) for key in _DETAILS})
    dossier.save()
    pks: dict[str, dict[str, int]] = {}
    deletions = []
    for name, table in _TABLES.items():
        document[name], delete = _write(dossier, table, document.get(name, []), pks)
        pks[name] = {entry.get("id", ""): entry.pk for entry in document[name]}
        deletions.append(delete)
    for delete in deletions:  # Last, so that no row still links to one that goes.
        delete()


@transaction.atomic
def start_over(dossier: models.Dossier, document: Document) -> None:
    """Store a document that was checked when it was frozen. No item keeps its row, or its file."""
    for table in _TABLES.values():
        table.model.objects.filter(dossier=dossier).delete()
    store(dossier, document)


def _write(
    dossier: models.Dossier, table: StoredList, items: list[Any], pks: dict[str, dict[str, int]]
) -> tuple[list[Entry], Callable[[], object]]:
    stored = {row.pop("pk"): row for row in table.rows(dossier)}
    entries, new, changed = [], [], []
    for position, item in enumerate(items):
        entry = item if isinstance(item, Entry) else Entry(item)
        entries.append(entry)
        row = table.row(entry, pks) | {"position": position}
        if entry.pk not in stored:
            new.append((entry, table.model(dossier=dossier, **row)))
        elif row != stored.pop(entry.pk):
            changed.append(table.model(pk=entry.pk, dossier=dossier, **row))
    manager, columns = table.model.objects, [*table.columns, "position"]
    manager.bulk_create(changed, update_conflicts=True, update_fields=columns, unique_fields=["pk"])
    manager.bulk_create([row for _, row in new])
    for entry, created in new:
        entry.pk = created.pk
    return entries, manager.filter(pk__in=list(stored)).delete


def _in_order(values: dict[str, Any], first: Iterable[str]) -> dict[str, Any]:
    return {key: values[key] for key in first if key in values} | values


def _filled(values: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value not in _EMPTY}
