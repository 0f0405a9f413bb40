"""DXF drawings: closed lines are areas, loose segments are joined, and texts give names."""

import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from pathlib import PurePosixPath

import numpy as np
import shapely
from shapely.geometry import shape as any_shape
from shapely.geometry.base import BaseGeometry

from assessments.exchange.decoding import decode
from assessments.exchange.gis.collecting import Collector, too_many_vertices
from assessments.exchange.gis.dxf_drawing import TEXTS, Drawing
from assessments.exchange.gis.gdal import LayerTable, read_tables
from assessments.exchange.gis.outlines import enclosed, geojson_of
from assessments.exchange.gis.survey import naming, refusal
from assessments.services.problems import InvalidInput

_MOST_LINES = 4_000_000
_LABEL_REACH_M = 10
_MOST_PAIRINGS = 2_000_000


@dataclass
class _Drawn:
    line: int
    layer: str
    shape: BaseGeometry
    name: str = ""


def read_dxfs(files: dict[str, bytes], collector: Collector) -> None:
    drawings, room = {}, _MOST_LINES
    for name, content in files.items():
        with naming(name):
            if (room := room - max(content.count(b"\n"), content.count(b"\r"))) < 0:
                raise too_many_vertices()
            drawings[name] = Drawing(_text(content))
    for name, [table] in _tables(drawings).items():
        collector.open(PurePosixPath(name).stem)
        collector.omitted += drawings[name].omitted
        for each in _shapes(drawings[name], table, collector):
            geometry = geojson_of(each.shape)
            collector.add((name, "line", each.line), each.layer, geometry, {"name": each.name})


def _tables(drawings: dict[str, Drawing]) -> dict[str, list[LayerTable]]:
    try:
        return read_tables("DXF", {n: {".dxf": d.text().encode()} for n, d in drawings.items()})
    except InvalidInput as error:
        match error.problems[0].path:
            case (str(name), "line", int(written)):
                place = (name, "line", drawings[name].original_line(written))
                raise refusal(place, "gis_bad_geometry") from None
        raise


def _text(content: bytes) -> str:
    """UTF-8 since AutoCAD 2007, whatever the header says. Before, the header's code page."""
    page = re.search(rb"\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)([0-9]+)", content, re.IGNORECASE)
    with suppress(InvalidInput):
        if not page or page[1] == b"1252":
            return decode(content)
    for encoding in ("utf-8-sig", f"cp{page[1].decode()}" if page else "cp1252"):
        with suppress(LookupError, UnicodeDecodeError):
            return content.decode(encoding)
    return content.decode("cp1252", "replace")


def _shapes(drawing: Drawing, table: LayerTable, collector: Collector) -> list[_Drawn]:
    entities = {str(entity.line): entity for entity in drawing.entities}
    unread = {handle for handle, entity in entities.items() if entity.kind not in TEXTS}
    drawn, texts = [], []
    loose: dict[tuple[str, int], list[_Drawn]] = defaultdict(list)
    for geometry, row in table["features"] or ():
        if not geometry or not (entity := entities.get(row.get("EntityHandle", ""))):
            continue
        unread.discard(row["EntityHandle"])
        layer = re.sub(r"\\U\+([0-9A-Fa-f]{4})", lambda m: chr(int(m[1], 16)), row.get("Layer", ""))
        for part in shapely.get_parts(_snapped(any_shape(geometry))):
            each = _Drawn(entity.line, layer, part)
            if isinstance(part, shapely.Point) and (entity.kind in TEXTS or "Text" in row):
                texts.append(_Drawn(entity.line, layer, part, row.get("Text", "")))
            elif entity.kind in ("LINE", "ARC", "INSERT") and _is_open(part):
                loose[layer, entity.line if entity.kind == "INSERT" else 0].append(each)
            else:
                drawn.append(each)
    for segments in loose.values():
        joined = shapely.line_merge(shapely.multilinestrings([each.shape for each in segments]))
        drawn += [_Drawn(segments[0].line, segments[0].layer, p) for p in shapely.get_parts(joined)]
    drawn = _areas_once(sorted(drawn, key=lambda each: each.line))
    collector.omitted["unsupported"] += len(unread)
    collector.omitted["annotation"] += len(texts) - _name(drawn, texts)
    return drawn


def _snapped(shape: BaseGeometry) -> BaseGeometry:
    """To a millimetre, so that an arc meets the segment that continues it."""
    may_be_degrees = max(map(abs, shape.bounds)) <= 180
    return shapely.transform(shape, lambda points: points.round(8 if may_be_degrees else 3))


def _is_open(shape: BaseGeometry) -> bool:
    return isinstance(shape, shapely.LineString) and not shape.is_closed


def _areas_once(drawn: list[_Drawn]) -> list[_Drawn]:
    """A hatch repeats the outline that it fills, and adds only its holes."""
    kept: dict[bytes | int, _Drawn] = {}
    for index, each in enumerate(drawn):
        if _is_open(each.shape) or (area := enclosed(each.shape)) is None:
            kept[index] = each
            continue
        first = kept.setdefault(area.exterior.normalize().wkb, each)
        if first is each or area.interiors:
            first.shape = area
    return list(kept.values())


def _name(drawn: list[_Drawn], texts: list[_Drawn]) -> int:
    """A text names the point beside it, else the smallest area around it, else the nearest shape.

    Return how many texts were used.
    """
    words = [text for text in texts if any(map(str.isalpha, text.name))]  # Not the spot heights.
    if not drawn or len(words) * len(drawn) > _MOST_PAIRINGS:
        return 0
    shapes = np.array([each.shape for each in drawn])
    tree, used = shapely.STRtree(shapes), 0
    for text in words:
        near = tree.query(text.shape, "dwithin", _LABEL_REACH_M)
        if len(near):
            distances, areas = (
                shapely.distance(shapes[near], text.shape),
                shapely.area(shapes[near]),
            )
            named = drawn[near[np.lexsort((areas, distances, shapely.length(shapes[near]) > 0))[0]]]
            used += not named.name
            named.name = named.name or text.name
    return used
