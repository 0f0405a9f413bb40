"""Putting a file's shapes in a document, each as what the user said it is."""

from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from assessments.drafts.drawing import put_shape
from assessments.drafts.edits import Item, free_ids
from assessments.drafts.entry import Document
from assessments.exchange.gis.local_frame import LocalFrame
from assessments.exchange.gis.survey import Shape

_SAME_M = 0.01


@dataclass
class Pick:
    """`item` is the area or the receptor that takes the shape. A new one has no id yet."""

    list_name: str
    item: Item
    metres: BaseGeometry
    shape: Shape


def import_shapes(document: Document, local: LocalFrame, picks: list[Pick]) -> None:
    """Only edits: whether the drawing is usable is for the services to say."""
    document.setdefault("site", {})["crs"] = local.system
    _add_new(document, [pick for pick in picks if "id" not in pick.item])
    for pick in picks:
        if pick.list_name == "areas":
            _put(document, local, pick.item, pick.metres)
    drawn = (local.in_metres(a["geometry"]) for a in document["areas"] if a.get("geometry"))
    areas = shapely.GeometryCollection(list(filter(None, drawn)))
    for pick in picks:
        if pick.list_name == "receptors":
            _put(document, local, pick.item, _exposed_point(pick.metres, areas))


def _add_new(document: Document, picks: list[Pick]) -> None:
    """The file's own codes are kept where they are free, so they are given out first."""
    for name in ("areas", "receptors"):
        new = [pick for pick in picks if pick.list_name == name]
        taken = {item["id"] for item in document[name]}
        for pick in new:
            if pick.shape.code and pick.shape.code not in taken:
                pick.item["id"] = pick.shape.code
                taken.add(pick.shape.code)
        free = (code for code in free_ids(document, name) if code not in taken)
        for pick in new:
            pick.item["id"] = pick.item.get("id") or next(free)
            if name == "areas" and pick.shape.split:
                pick.item["split"] = True
        document[name] += [pick.item for pick in new]


def _put(document: Document, local: LocalFrame, item: Item, metres: BaseGeometry) -> None:
    """A shape that returns from an export is left alone: a millimetre can change a band."""
    old = local.in_metres(item["geometry"]) if item.get("geometry") else None
    before, after = shapely.orient_polygons([old, metres])
    if not shapely.equals_exact(before, after, _SAME_M):
        put_shape(document, item, local.geometry(metres), local.system)


def _exposed_point(shape: BaseGeometry, areas: BaseGeometry) -> BaseGeometry:
    """A building stands for its point nearest the areas. With none drawn, for its middle."""
    if areas.is_empty:
        return shape if isinstance(shape, shapely.Point) else shape.centroid
    return shapely.Point(shapely.shortest_line(shape, areas).coords[0])
