"""From rows to a document and back, in a number of queries that does not grow with the lists."""

from collections.abc import Callable
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction

from assessments import models
from assessments.drafts.entry import Document, Entry
from assessments.drafts.stacks.models import Stack
from assessments.services.schema.dossier import FILE_DEFAULT_EDITION, FORMAT, VERSION
from assessments.services.schema.site import Site

_OWN = ("title", "applicant", "schedule", "wind", "origins", "practices")
_OWN_LISTS = ("groups", "skipped_steps", "answers")
_EMPTY: tuple[object, ...] = (None, "", [], {})
Row = dict[str, Any]


@dataclass(frozen=True)
class StoredList:
    """`keys` are columns named as in the file, `links` the keys that hold another list's id."""

    model: Any  # A subclass of `Listed`.
    keys: tuple[str, ...]
    links: dict[str, tuple[str, str]] = field(default_factory=dict)
    has_code: bool = True
    has_details: bool = False

    @property
    def columns(self) -> list[str]:
        linked = [column for column, _ in self.links.values()]
        return ["code"] * self.has_code + [*self.keys, *linked] + ["details"] * self.has_details

    def rows(self, dossier: models.Dossier) -> list[Row]:
        manager = self.model.objects
        return list(manager.filter(dossier_id=dossier.pk).values("pk", "position", *self.columns))

    def entry(self, row: Row, codes: dict[str, dict[int, str]]) -> Entry:
        entry = Entry(id=row["code"]) if self.has_code else Entry()
        entry.pk = row["pk"]
        for key, (column, target) in self.links.items():
            entry[key] = codes[target].get(row[column])
        for key in self.keys:
            if row[key] not in _EMPTY:
                entry[key] = row[key]
        entry.update(row.get("details", ()))
        return entry

    def row(self, entry: dict[str, Any], pks: dict[str, dict[str, int]]) -> Row:
        row = _columns(self.model, entry, self.keys)
        for key, (column, target) in self.links.items():
            row[column] = None if entry[key] is None else pks[target][entry[key]]
        if self.has_code:
            row["code"] = entry["id"]
        if self.has_details:
            taken = {"id", *self.keys, *self.links}
            row["details"] = {k: v for k, v in entry.items() if k not in taken and v is not None}
        return row


# A list comes after those that it links to.
_TABLES = {
    "areas": StoredList(models.Area, ("name", "geometry", "split", "schedule")),
    "sources": StoredList(
        models.Source, ("name", "kind"), {"area": ("area_id", "areas")}, has_details=True
    ),
    "flows": StoredList(
        models.Flow,
        ("mass_Mg_h", "transport", "size_mm"),
        {"from": ("from_source_id", "sources"), "to": ("to_source_id", "sources")},
        has_code=False,
    ),
    "receptors": StoredList(models.Receptor, ("name", "geometry", "distances_m", "view_angle_deg")),
    "stacks": StoredList(Stack, ("name",), has_details=True),
    "attachments": StoredList(
        models.Attachment,
        ("name", "kind", "description", "size_bytes", "sha256", "georeference"),
        has_code=False,
    ),
}


def load(dossier: models.Dossier) -> Document:
    """Every list is present, even if empty. A save between two of the queries means a new try."""
    while True:
        document = _read(dossier)
        if models.Dossier.objects.filter(pk=dossier.pk, updated_at=dossier.updated_at).exists():
            return document
        dossier.refresh_from_db()


def _read(dossier: models.Dossier) -> Document:
    site = {key: getattr(dossier.site, key) for key in Site.model_fields}
    own = {key: getattr(dossier, key) for key in _OWN} | {"site": _filled(site)}
    document: Document = {"format": FORMAT, "version": VERSION, "edition": dossier.edition_id}
    document |= deepcopy(_filled(own) | {key: getattr(dossier, key) for key in _OWN_LISTS})
    codes: dict[str, dict[int, str]] = {}
    for name, table in _TABLES.items():
        rows = table.rows(dossier)
        document[name] = [table.entry(row, codes) for row in rows]
        codes[name] = {row["pk"]: row.get("code", "") for row in rows}
    return document


@transaction.atomic
def store(dossier: models.Dossier, document: Document) -> None:
    """Make the rows say what a checked document says. New items become entries of their rows."""
    dossier.edition_id = document.get("edition", FILE_DEFAULT_EDITION)
    for key, value in _columns(models.Dossier, document, _OWN + _OWN_LISTS).items():
        setattr(dossier, key, value)
    dossier.save()
    site = _columns(models.Site, document.get("site", {}), tuple(Site.model_fields))
    models.Site(dossier=dossier, **site).save()
    pks: dict[str, dict[str, int]] = {}
    deletions = []
    for name, table in _TABLES.items():
        document[name], delete = _write(dossier, table, document.get(name, []), pks)
        pks[name] = {entry.get("id", ""): entry.pk for entry in document[name]}
        deletions.append(delete)
    for delete in deletions:  # Last, so that no row still links to one that goes.
        delete()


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


def _columns(model: Any, values: dict[str, Any], keys: tuple[str, ...]) -> Row:
    """An absent value becomes the column's own kind of empty."""
    return {
        key: model._meta.get_field(key).get_default() if values.get(key) is None else values[key]
        for key in keys
    }


def _filled(values: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value not in _EMPTY}
