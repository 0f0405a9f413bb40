"""The few parts of a dossier that a sheet holds in another shape than the file does."""

from collections import defaultdict
from typing import Annotated, Any, Literal

from pydantic import Field

from assessments.services.problems import Path, Problem
from assessments.services.schema.fields import Amount, Model, Param
from assessments.services.schema.shapes import Coordinate
from assessments.services.sources import KINDS
from assessments.services.text import gettext_noop as _

_SHAPES = (("Polygon", _("Polygon")), ("LineString", _("Line")))
_AXES = ("X", "Y", "Z")


class Spot(Model):
    X: Annotated[Coordinate, Param(_("X, east"))]
    Y: Annotated[Coordinate, Param(_("Y, north"))]
    Z: Annotated[Coordinate | None, Param(_("Z, optional"))] = None


class _Counted(Model):
    order: Annotated[
        float | None,
        Param(_("Order"), help=_("If it is left empty, the order is that of the rows.")),
    ] = None
    ring: Annotated[
        Annotated[int, Field(ge=1)] | None,
        Param(_("Ring"), help=_("1 or empty is the outline. From 2 on, they are its holes.")),
    ] = None


class Vertex(Spot, _Counted):
    """A row for each, since a long outline would not fit a cell."""


class Outline(Model):
    type: Annotated[Literal["Polygon", "LineString"], Param(_("Drawn shape"), choices=_SHAPES)]
    vertices: list[Vertex]


class Size(Model):
    min: Annotated[Amount | None, Param(_("Smallest size"), "mm")] = None
    max: Annotated[Amount | None, Param(_("Largest size"), "mm")] = None


def spread(value: Any) -> Any:
    """A copy in the sheets' shape. A tabulated factor stands as its source's kind."""
    match value:
        case {"type": "Point", "coordinates": position}:
            return dict(zip(_AXES, position, strict=False))
        case {"type": "Polygon" | "LineString" as shape, "coordinates": given}:
            rings = enumerate(given, 1) if shape == "Polygon" else [(None, given)]
            corners = ((ring, position) for ring, positions in rings for position in positions)
            vertices = [
                {"order": order, "ring": ring} | dict(zip(_AXES, position, strict=False))
                for order, (ring, position) in enumerate(corners, 1)
            ]
            return {"type": shape, "vertices": vertices}
        case dict():
            copy = {name: spread(each) for name, each in value.items()}
            if copy.get("kind") == "factor":
                copy["kind"] = copy.pop("factor")
            if copy.get("size_mm"):
                copy["size_mm"] = dict(zip(Size.model_fields, copy["size_mm"], strict=True))
            return copy
        case list():
            return [spread(each) for each in value]
    return value


def gathered(document: dict[str, Any], problems: list[Problem]) -> dict[str, Any]:
    """A copy in the file's shape. A shape that lacks a part is left out, and is a problem."""
    whole = dict(_gathered(document, (), problems))
    for source in whole["sources"]:
        if "kind" in source and source["kind"] not in KINDS:
            source |= {"kind": "factor", "factor": source["kind"]}
    return whole


def _gathered(value: Any, path: Path, problems: list[Problem]) -> Any:
    if isinstance(value, list):
        return [_gathered(each, (*path, at), problems) for at, each in enumerate(value)]
    if not isinstance(value, dict) or path[-1:] == ("distances_m",):
        return value
    if path[-1:] == ("size_mm",):
        return [value.get(end) for end in Size.model_fields]
    before = len(problems)
    if value and value.keys() <= set(_AXES):
        shape = {"type": "Point", "coordinates": _position(value, path, problems)}
    elif path[-1:] == ("geometry",):
        shape = _outline(value, path, problems)
    else:
        return {name: _gathered(each, (*path, name), problems) for name, each in value.items()}
    return shape if len(problems) == before else None


def _position(spot: dict[str, Any], path: Path, problems: list[Problem]) -> list[float]:
    problems += [Problem((*path, axis), "missing") for axis in _AXES[:2] if axis not in spot]
    return [spot[axis] for axis in _AXES if axis in spot]


def _outline(outline: dict[str, Any], path: Path, problems: list[Problem]) -> dict[str, Any]:
    vertices = list(enumerate(outline.get("vertices", ())))
    shape = outline.get("type")
    if not (shape and vertices):
        problems.append(Problem((*path, "vertices" if shape else "type"), "missing"))
    unnumbered = [at for at, vertex in vertices if "order" not in vertex]
    if not unnumbered:
        vertices.sort(key=lambda pair: pair[1]["order"])
    elif len(unnumbered) < len(vertices):
        problems += [Problem((*path, "vertices", at, "order"), "missing") for at in unnumbered]
    rings = defaultdict(list)
    for at, vertex in vertices:
        ring, own = vertex.get("ring", 1), (*path, "vertices", at)
        if shape == "LineString" and ring != 1:
            problems.append(Problem((*own, "ring"), "sheet_not_for_kind"))
        rings[ring].append(_position(vertex, own, problems))
    ordered = [rings[ring] for ring in sorted(rings)]
    return {"type": shape, "coordinates": ordered if shape == "Polygon" else rings[1]}
