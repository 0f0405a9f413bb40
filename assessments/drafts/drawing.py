"""Changes to a document's drawing: its shapes, its system, and the lengths of its drawn roads.

These only edit. Whether the result is a usable drawing is for the services to say, on saving.
"""

from typing import Any

from assessments.drafts.edits import Item, sources_in
from assessments.drafts.entry import Document
from assessments.services.geometry import systems
from assessments.services.sources import KINDS

Geometry = dict[str, Any]


def drawn_items(document: Document) -> list[Item]:
    lists = (document.get(name, ()) for name in ("areas", "receptors", "stacks"))
    return [item for items in lists for item in items if item.get("geometry")]


def own_system(document: Document) -> str | None:
    """None while the dossier has no usable system."""
    system = document.get("site", {}).get("crs")
    return systems.canonical(system) if systems.is_system(system) else None


def ensure_system(document: Document) -> None:
    """For shapes in degrees, which would otherwise leave a new dossier without a grid in metres."""
    document.setdefault("site", {})["crs"] = own_system(document) or systems.DEFAULT_SYSTEM


def rings_of(geometry: Geometry) -> list[list[list[float]]]:
    """The shape's own lists of positions, whatever its type."""
    nested: Any = geometry["coordinates"]
    rings = {"Point": [[nested]], "LineString": [nested]}.get(geometry["type"], nested)
    return list(rings)


def put_shape(document: Document, item: Item, geometry: Geometry, system: str) -> None:
    """Give an area or a receptor a shape, which is converted from `system` to the dossier's.

    A dossier with no system yet takes the shape's. A vertex that was not moved keeps its exact
    coordinates. Raise `InvalidInput` if the shape has no place in one of the two systems.
    """
    target = own_system(document) or systems.canonical(system)
    converted = systems.convert_geometry(geometry, system, target)
    if stored := item.get("geometry"):
        _keep_unmoved(converted, geometry, stored, systems.convert_geometry(stored, target, system))
    before = drawn_length(document, item)
    document.setdefault("site", {})["crs"] = target
    item["geometry"] = converted
    _fill_lengths(document, item, before)


def _keep_unmoved(
    new: Geometry, new_as_given: Geometry, old: Geometry, old_as_given: Geometry
) -> None:
    """Converting there and back would shift a vertex by a millimetre, and lose its height."""
    pairs = zip(_positions(old_as_given), _positions(old), strict=True)
    exact = {tuple(given[:2]): position for given, position in pairs}
    for given, position in zip(_positions(new_as_given), _positions(new), strict=True):
        if kept := exact.get(tuple(given[:2])):
            position[:] = [*kept[:2], *(given[2:] or kept[2:])]


def _positions(geometry: Geometry) -> list[list[float]]:
    return [position for ring in rings_of(geometry) for position in ring]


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
    return road_length(line_length(geometry["coordinates"], system))


def road_length(metres: float) -> float:
    """As a road's field holds it: to a decimetre."""
    return round(metres, 1)


def _fill_lengths(document: Document, area: Item, before: float | None) -> None:
    """A road follows its line, unless a different length was typed for it."""
    if (length := drawn_length(document, area)) is None:
        return
    for source in sources_in(document, area["id"]):
        given = source.get("length_m")
        follows = given is None or road_length(given) == before != length
        if KINDS[source["kind"]].is_road and follows:
            source["length_m"] = length
