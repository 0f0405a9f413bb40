"""KML's placemarks. Nothing that the file links to or declares is ever loaded."""

import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import PurePosixPath
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from assessments.exchange.decoding import decode
from assessments.exchange.gis.collecting import Collector, too_many_vertices
from assessments.exchange.gis.survey import Geometry, refusal
from assessments.services import limits
from assessments.services.geometry.systems import DEGREES
from assessments.services.problems import InvalidInput

_MOST_ELEMENTS = 5 * limits.VERTICES


def read_kml(name: str, content: bytes, collector: Collector) -> None:
    if content.count(b"<") - content.replace(b"\0", b"").count(b"</") > _MOST_ELEMENTS:
        raise too_many_vertices()
    root = _parse(_text(content))
    if root.tag not in ("kml", "Document", "Folder", "Placemark"):
        raise refusal((), "gis_unknown_format")
    stem = PurePosixPath(name).stem
    collector.open(stem, DEGREES)
    collector.omitted["link"] += len(root.findall(".//NetworkLink"))
    collector.omitted["unsupported"] += len(root.findall(".//GroundOverlay"))
    for layer, placemark in _placemarks(root, stem):
        data = {e.get("name", ""): "".join(e.itertext()) for e in placemark.iter("SimpleData")}
        data |= {e.get("name", ""): e.findtext("value", "") for e in placemark.iter("Data")}
        if title := placemark.findtext("name", "").strip():
            data["name"] = title
        whole = {"type": "GeometryCollection", "geometries": list(_geometries(placemark))}
        collector.add(("line", int(placemark.attrib["line"])), layer, whole, data)


def _text(content: bytes) -> str:
    """The declared encoding is the last resort: an editor changes the bytes, and leaves it."""
    try:
        return decode(content)
    except InvalidInput:
        if declared := re.search(rb"""encoding=["']([\w-]+)""", content[:200]):
            with suppress(LookupError, ValueError):
                return content.decode(declared[1].decode())
        raise


def _parse(text: str) -> Element:
    """Prefixes are dropped, not resolved: Google Earth writes some that it does not declare."""
    parser, builder = expat.ParserCreate(), TreeBuilder()
    body = text.lstrip()
    above = text.count("\n", 0, len(text) - len(body))

    def start(tag: str, attributes: dict[str, str]) -> None:
        line = str(above + parser.CurrentLineNumber)
        builder.start(tag.rpartition(":")[2], {"name": attributes.get("name", ""), "line": line})

    def refuse_entity(*declaration: object) -> None:
        raise refusal(("line", above + parser.CurrentLineNumber), "gis_xml_entities")

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda tag: builder.end(tag.rpartition(":")[2])
    parser.CharacterDataHandler = builder.data
    parser.EntityDeclHandler = parser.AttlistDeclHandler = refuse_entity
    parser.buffer_text = True
    try:
        parser.Parse(body.rstrip("\x00\x1a \t\r\n"), True)
    except expat.ExpatError as error:
        raise refusal(("line", above + error.lineno), "gis_bad_xml") from None
    return builder.close()


def _placemarks(element: Element, layer: str) -> Iterator[tuple[str, Element]]:
    """Each with the name of the innermost folder that has one."""
    if element.tag == "Placemark":
        yield layer, element
    elif element.tag in ("kml", "Document", "Folder"):
        for child in element:
            yield from _placemarks(child, element.findtext("name", "").strip() or layer)


def _geometries(parent: Element) -> Iterator[Geometry]:
    for element in parent:
        match element.tag:
            case "Point":
                yield {"type": "MultiPoint", "coordinates": _positions(element)}
            case "LineString":
                yield {"type": "LineString", "coordinates": _positions(element)}
            case "LinearRing":
                yield {"type": "Polygon", "coordinates": [_positions(element)]}
            case "Polygon":
                sides = ("outerBoundaryIs/LinearRing", "innerBoundaryIs/LinearRing")
                rings = [_positions(ring) for side in sides for ring in element.findall(side)]
                yield {"type": "Polygon", "coordinates": rings}
            case "Track":
                fixes = [(fix.text or "").split() for fix in element.findall("coord")]
                yield {"type": "LineString", "coordinates": list(filter(None, fixes))}
            case "MultiGeometry" | "MultiTrack":
                yield from _geometries(element)


def _positions(element: Element) -> list[list[str]]:
    """Blanks may stand beside the commas. A decimal comma would shift every figure: refuse it."""
    if (coordinates := element.find("coordinates")) is None:
        return []
    text = coordinates.text or ""
    if text.count(",") > 2 * limits.VERTICES:
        raise too_many_vertices()
    tuples = ",".join(map(str.strip, text.split(",")))
    positions = [each.split(",", 3) for each in tuples.split(maxsplit=limits.VERTICES)]
    for position in positions:
        if len(position) not in (2, 3):
            place = ("line", int(coordinates.attrib["line"]))
            raise refusal(place, "gis_bad_position", value=",".join(position))
    return positions
