"""From typed coordinates to a shape that lies where the site is."""

import math

from assessments.drafts import drawing
from assessments.drafts.entry import Document
from assessments.exchange.coordinates import Vertex, refusal
from assessments.exchange.guess_crs import Fit, propose_systems, reading_of
from assessments.services import limits
from assessments.services.geometry import systems
from assessments.services.geometry.systems import DEGREES

# A wrong digit in the hundreds of kilometres would take a home out of every band, in silence.
_FARTHEST_KM = 25
_KM_A_DEGREE = 111.2


def typed_shape(
    document: Document, kind: str, rings: list[list[Vertex]], system: str, replaced: object = None
) -> drawing.Geometry:
    """A GeoJSON geometry of this `kind`, in `system`. `replaced` is the item that it is for.

    Raise `InvalidInput` if the axes or the system seem mistaken, or a vertex is astray.
    """
    _check_counts(kind, rings)
    if systems.is_geographic(system):
        rings = [[_longitude_first(vertex) for vertex in ring] for ring in rings]
    _check_place(document, [vertex for ring in rings for vertex in ring], system, replaced)
    lists = [[[vertex.x, vertex.y] for vertex in ring] for ring in rings]
    if kind == "Polygon":
        closed = [ring if ring[0] == ring[-1] else [*ring, ring[0]] for ring in lists]
        return {"type": kind, "coordinates": closed}
    return {"type": kind, "coordinates": lists[0][0] if kind == "Point" else lists[0]}


def located(document: Document, rings: list[list[Vertex]]) -> drawing.Geometry:
    """A point in degrees, from one typed in whichever system puts it nearest the site."""
    _check_counts("Point", rings)
    (_, x, y), own = rings[0][0], drawing.own_system(document)
    municipality = document.get("site", {}).get("municipality_code")
    if not (readings := propose_systems(x, y, municipality, own)):
        raise refusal("outside_crs", value=own or systems.DEFAULT_SYSTEM)
    [place] = _in_degrees([[y, x] if readings[0].swapped else [x, y]], readings[0].system)
    return {"type": "Point", "coordinates": place}


def _check_counts(kind: str, rings: list[list[Vertex]]) -> None:
    if kind == "Point" and list(map(len, rings)) != [1]:
        raise refusal("needs_one_point")
    if kind == "LineString" and len(rings) > 1:
        raise refusal("hole_in_line")
    least = {"Point": 1, "LineString": 2, "Polygon": 3}[kind]
    if any(len({(vertex.x, vertex.y) for vertex in ring}) < least for ring in rings):
        raise refusal("too_few_vertices")
    if sum(map(len, rings)) > limits.VERTICES:
        raise refusal("too_many_vertices", limit=limits.VERTICES)


def _longitude_first(vertex: Vertex) -> Vertex:
    """Phones give the latitude first, and GIS last. In Italy it is always the greater."""
    is_swapped = vertex.could_be_degrees and vertex.x > vertex.y
    return Vertex(vertex.line, vertex.y, vertex.x) if is_swapped else vertex


def _check_place(document: Document, vertices: list[Vertex], system: str, replaced: object) -> None:
    others = (item for item in drawing.drawn_items(document) if item is not replaced)
    anchor = None
    if other := next(others, None):
        corner = drawing.rings_of(other["geometry"])[0][0]
        [anchor] = _in_degrees([corner[:2]], document["site"]["crs"])
    first = vertices[0]
    reading = reading_of(first.x, first.y, system, None)
    if reading.fit < Fit.TUSCANY:
        _check_reading(document, first, system, reading.fit)
    places = _in_degrees([[vertex.x, vertex.y] for vertex in vertices], system)
    for vertex, place in zip(vertices, places, strict=True):
        if (km := _kilometres(anchor or places[0], place)) > _FARTHEST_KM:
            raise refusal("stray_vertex", line=vertex.line, value=round(km))


def _check_reading(document: Document, vertex: Vertex, system: str, fit: Fit) -> None:
    """Refuse a point that another system, or the other order, would put in a likelier place."""
    proposed = propose_systems(vertex.x, vertex.y, None, drawing.own_system(document))
    better = [reading for reading in proposed if reading.fit > fit]
    if any(reading.swapped and reading.system == system for reading in better):
        raise refusal("axes_swapped")
    if better:
        code = "degrees_for_metres" if better[0].system == DEGREES else "other_system"
        raise refusal(code, system=systems.system_label(better[0].system))
    if fit == Fit.ELSEWHERE and systems.is_geographic(system):
        raise refusal("outside_crs", value=system)


def _in_degrees(points: list[list[float]], system: str) -> list[list[float]]:
    line = {"type": "LineString", "coordinates": points}
    return list(systems.convert_geometry(line, system, DEGREES)["coordinates"])


def _kilometres(start: list[float], end: list[float]) -> float:
    east = (end[0] - start[0]) * math.cos(math.radians(start[1]))
    return _KM_A_DEGREE * math.hypot(east, end[1] - start[1])
