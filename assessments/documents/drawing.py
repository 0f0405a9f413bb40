"""Changes to a document's drawing: its shapes, its system, and the lengths of its drawn roads.

These only edit. Whether the result is a usable drawing is for the services to say, on saving.
"""

from typing import Any

from assessments.documents.edits import Item, sources_in
from assessments.documents.entry import Document
from assessments.services.geometry import systems
from assessments.services.sources import KINDS

Geometry = dict[str, Any]
_LENGTH_DECIMALS = 1


def drawn_items(document: Document) -> list[Item]:
    return [
        item for name in ("areas", "receptors") for item in document[name] if item.get("geometry")
    ]


def own_system(document: Document) -> str | None:
    """None while the dossier has no usable system."""
    system = document.get("site", {}).get("crs")
    return systems.canonical(system) if systems.is_system(system) else None


def put_shape(document: Document, item: Item, geometry: Geometry, system: str) -> None:
    """Give an area or a receptor a shape, which is converted from `system` to the dossier's.

    A dossier with no system yet takes the shape's. Raise `InvalidDossier` if the shape has no
    place in one of the two.
    """
    target = own_system(document) or systems.canonical(system)
    converted = systems.convert_geometry(geometry, system, target)
    before = drawn_length(document, item)
    document.setdefault("site", {})["crs"] = target
    item["geometry"] = converted
    _fill_lengths(document, item, before)


def remove_shape(item: Item) -> None:
    """A road keeps the length that its line gave it."""
    item.pop("geometry", None)
    item.pop("split", None)


def change_system(document: Document, system: str) -> None:
    """Convert every shape, so that each stays where it is on the ground."""
    source, items = own_system(document) or system, drawn_items(document)
    converted = [systems.convert_geometry(item["geometry"], source, system) for item in items]
    lengths = [drawn_length(document, item) for item in items]
    document.setdefault("site", {})["crs"] = systems.canonical(system)
    for item, geometry, before in zip(items, converted, lengths, strict=True):
        item["geometry"] = geometry
        _fill_lengths(document, item, before)


def drawn_length(document: Document, area: Item) -> float | None:
    """In metres, if the area is drawn as a line."""
    geometry = area.get("geometry") or {}
    if geometry.get("type") != "LineString" or len(geometry["coordinates"]) < 2:
        return None
    from assessments.services.geometry.plane import line_length

    system = document.get("site", {}).get("crs")
    return round(line_length(geometry["coordinates"], system), _LENGTH_DECIMALS)


def is_drawn_length(length: float | None, drawn: float | None) -> bool:
    return length is not None and round(length, _LENGTH_DECIMALS) == drawn


def _fill_lengths(document: Document, area: Item, before: float | None) -> None:
    """A road follows its line, unless a different length was typed for it."""
    if (length := drawn_length(document, area)) is None:
        return
    for source in sources_in(document, area["id"]):
        given = source.get("length_m")
        follows = given is None or (is_drawn_length(given, before) and length != before)
        if KINDS[source["kind"]].is_road and follows:
            source["length_m"] = length
