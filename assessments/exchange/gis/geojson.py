"""GeoJSON, by RFC 7946 or with the older `crs` member."""

import json
import re
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import Any

from assessments.exchange.decoding import decode
from assessments.exchange.gis.collecting import Collector, too_many_vertices
from assessments.exchange.gis.crs import system_in_name
from assessments.exchange.gis.labels import tidy
from assessments.exchange.gis.survey import refusal
from assessments.services import limits
from assessments.services.geometry.systems import DEGREES

_BETWEEN = re.compile(r"[\s\x00\x1a\x1e]*")
_BRACKETS_TO_A_VERTEX = 6  # A point, with its feature, its properties and their boxes.
_MOST_VALUES = 1_500_000


def read_geojson(name: str, content: bytes, collector: Collector) -> None:
    if content.count(b"[") + content.count(b"{") > _BRACKETS_TO_A_VERTEX * limits.VERTICES:
        raise too_many_vertices()
    if content.count(b",") > _MOST_VALUES:
        raise refusal((), "gis_too_complex")
    values = list(_values(decode(content)))
    root = values[0] if len(values) == 1 and isinstance(values[0], dict) else {}
    layer = tidy(root.get("name")) or PurePosixPath(name).stem
    collector.open(layer, *_system(root.get("crs")))
    features = [feature for value in values for feature in _features(value)]
    for number, feature in enumerate(features, start=1):
        place = ("feature", number)
        if not isinstance(feature, dict):
            raise refusal(place, "gis_bad_geometry")
        given = feature.get("properties")
        attributes = {"id": feature.get("id")} | (given if isinstance(given, dict) else {})
        is_feature = "geometry" in feature or feature.get("type") == "Feature"
        geometry = feature.get("geometry") if is_feature else feature
        collector.add(place, tidy(attributes.get("layer")) or layer, geometry, attributes)


def _values(text: str) -> Iterator[Any]:
    """One value, or a sequence of them, as GeoJSON with a feature to a line is."""
    decoder, end = json.JSONDecoder(parse_int=_integer, strict=False), 0
    while (gap := _BETWEEN.match(text, end)) and gap.end() < len(text):
        try:
            value, end = decoder.raw_decode(text, gap.end())
        except json.JSONDecodeError as error:
            raise refusal((), "bad_json", line=error.lineno, column=error.colno) from None
        yield value
        if not isinstance(value, dict | list):
            return


def _integer(digits: str) -> float:
    return int(digits) if len(digits) < 20 else float(digits)


def _features(value: Any) -> list[Any]:
    match value:
        case {"type": "FeatureCollection", "features": list(features)} | list(features):
            return features
        case {"type": "Feature"} | {"coordinates": _} | {"geometries": _}:
            return [value]
    raise refusal((), "gis_not_geojson")


def _system(member: Any) -> tuple[str | None, str]:
    """With no member it is WGS 84. A link is never followed."""
    match member:
        case None:
            return DEGREES, ""
        case {"properties": {"name": str(name)} | {"href": str(name)}} | str(name):
            return system_in_name(name), name
        case {"properties": {"code": int(code) | str(code)}}:
            return system_in_name(f"EPSG:{code}"), str(code)
    return None, ""
