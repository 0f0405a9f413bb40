"""One change made on the map, and the change that undoes it."""

from typing import Any, Literal

from django.utils.translation import gettext as _

from assessments.drafts import drawing, edits
from assessments.drafts.entry import Document, Entry, entry_with
from assessments.services.geometry.systems import DEGREES
from assessments.services.schema.fields import Model
from assessments.services.schema.shapes import LineString, Point, Polygon
from assessments.workspace.dossier import Workspace
from polveri.web.conflicts import token_of

_ON_THE_MAP = ("name", "geometry", "split")


class Change(Model):
    """With no `pk` the item is new. Only the fields that are given change; no geometry removes it.

    `token` is that of the item as the page last saw it.
    """

    list: Literal["areas", "receptors", "stacks"]
    pk: int | None = None
    token: str = ""
    name: str = ""
    geometry: Point | LineString | Polygon | None = None
    system: str = DEGREES
    split: bool = False
    delete: bool = False


class Conflict(Exception):
    """The item is no longer as the page saw it. `current` is None if it was deleted."""

    def __init__(self, message: str, current: Entry | None) -> None:
        self.message, self.current = message, current


def item_token(item: dict[str, Any]) -> str:
    """Coordinates count by value: a file's 350 comes back from an undo as 350.0."""
    rings = drawing.rings_of(item["geometry"]) if item.get("geometry") else []
    shape = [[list(map(float, position)) for position in ring] for ring in rings]
    return token_of([item["name"], shape, bool(item.get("split"))], {})


def save_change(workspace: Workspace, change: Change) -> dict[str, Any]:
    """Raise `Conflict` or `InvalidInput`, having stored nothing, if it cannot be saved."""
    document = workspace.document
    item = _new_item(document, change) if change.pk is None else _stored_item(document, change)
    if change.delete:
        _delete(document, change, item)
        workspace.save()
        return {}
    undo = {"delete": True} if change.pk is None else _reverse(document, change, item)
    _apply(document, change, item)
    workspace.save()
    saved = {"list": change.list, "pk": item.pk, "token": item_token(item)}
    return saved | {"id": item["id"], "undo": saved | undo}


def _new_item(document: Document, change: Change) -> Entry:
    code = next(edits.free_ids(document, change.list))
    names = {"Point": _("Receptor {code}"), "LineString": _("Road {code}")}
    name = names.get(change.geometry.type if change.geometry else "", _("Area {code}"))
    document[change.list].append(item := Entry(id=code, name=name.format(code=code)))
    return item


def _stored_item(document: Document, change: Change) -> Entry:
    item = entry_with(document, change.list, change.pk or 0)
    if item is None:
        raise Conflict(_("Not saved: this was deleted meanwhile, in another tab."), None)
    if item_token(item) != change.token:
        raise Conflict(_("Not saved: this was changed meanwhile, in another tab."), item)
    return item


def _delete(document: Document, change: Change, item: Entry) -> None:
    """Undoing an item's creation must not take with it what was entered since."""
    has_sources = change.list == "areas" and edits.sources_in(document, item["id"])
    if has_sources or item.keys() - {"id", *_ON_THE_MAP}:
        raise Conflict(_("Not saved: this was changed meanwhile, in another tab."), item)
    edits.remove(document, change.list, item)


def _reverse(document: Document, change: Change, item: Entry) -> dict[str, Any]:
    """The shape is given in the dossier's own system, so that it comes back exactly."""
    undo: dict[str, Any] = {"name": item["name"], "split": bool(item.get("split"))}
    if "geometry" in change.model_fields_set:
        undo |= {
            "geometry": item.get("geometry"),
            "system": drawing.own_system(document) or DEGREES,
        }
    return undo


def _apply(document: Document, change: Change, item: Entry) -> None:
    given = change.model_fields_set
    if "name" in given:
        item["name"] = change.name.strip()
    if "split" in given and change.split != bool(item.get("split")):
        item["split"] = change.split
    if change.geometry:
        drawing.ensure_system(document)
        drawing.put_shape(document, item, change.geometry.model_dump(), change.system)
    elif "geometry" in given:
        drawing.remove_shape(item)
