"""A dossier's drawn areas and receptors as GeoJSON or a GeoPackage, with their results."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from assessments.exchange.gis.outlines import geojson_of, shapely_of
from assessments.exchange.gis.survey import first_position, is_local, refusal
from assessments.services.draft import Draft
from assessments.services.geometry import systems
from assessments.services.geometry.scene import scene_of
from assessments.services.schema.dossier import Area, Receptor

Feature = tuple[BaseGeometry, dict[str, Any]]
_LAYERS = {"area": "Polygon", "road": "LineString", "receptor": "Point"}
_NUMBERS = ("pm10_g_h", "distance_m", "view_angle_deg")


def geojson_bytes(draft: Draft, waiting: set[str]) -> bytes:
    """By RFC 7946: in WGS 84, longitude first, and outlines counter-clockwise."""
    system, features = _features(draft, waiting)
    corner = first_position(geojson_of(features[0][0]))
    if is_local(corner) and not systems.is_geographic(system):
        raise refusal((), "gis_local_export")
    written = [
        {
            "type": "Feature",
            "properties": attributes,
            "geometry": systems.convert_geometry(
                geojson_of(shapely.orient_polygons(shape)), system, systems.DEGREES
            ),
        }
        for shape, attributes in features
    ]
    collection = {"type": "FeatureCollection", "features": written}
    return f"{json.dumps(collection, ensure_ascii=False)}\n".encode()


def geopackage_bytes(draft: Draft, waiting: set[str]) -> bytes:
    """In the dossier's own system, with a layer for each kind of item."""
    import pyogrio

    system, features = _features(draft, waiting)
    with TemporaryDirectory(prefix="polveri-gis-") as folder:
        path = Path(folder, "drawing.gpkg")
        for kind, shape_type in _LAYERS.items():
            if not (members := [each for each in features if each[1]["kind"] == kind]):
                continue
            shapes, rows = zip(*members, strict=True)
            columns: list[Any] = [
                np.array([row[key] for row in rows], _type_of(key)) for key in rows[0]
            ]
            pyogrio.raw.write(
                path,
                shapely.to_wkb(shapes),
                columns,
                list(rows[0]),
                layer=f"{kind}s",
                driver="GPKG",
                geometry_type=shape_type,
                crs=system,
                dataset_options={"VERSION": "1.2"},  # Older programs warn of a newer one.
            )
        return path.read_bytes()


def _type_of(attribute: str) -> type:
    return float if attribute in _NUMBERS else bool if attribute == "split" else object


def _features(draft: Draft, waiting: set[str]) -> tuple[str, list[Feature]]:
    """`waiting` has the areas with an unfinished source. What is not yet known is left empty."""
    figures = draft.assessment
    scene = scene_of(figures)
    if not (scene.system and (scene.areas or scene.receptors)):
        raise refusal((), "gis_nothing_drawn")
    emissions = {each.area.id: each.total.pm10_g_h for each in figures.areas}
    nearest: dict[str, float] = {}
    for sight in (sight for receptor in scene.receptors for sight in receptor.sights):
        nearest[sight.area.id] = min(sight.distance_m, nearest.get(sight.area.id, np.inf))
    features = [
        _feature(
            area,
            "road" if isinstance(drawn.shape, shapely.LineString) else "area",
            split=area.split,
            pm10_g_h=None if area.id in waiting else emissions[area.id],
            distance_m=nearest.get(area.id),
        )
        for drawn in scene.areas
        if (area := drawn.area)
    ]
    is_final = draft.has_verdict and not (waiting or figures.unplaced)
    features += [
        _feature(
            drawn.receptor,
            "receptor",
            distance_m=drawn.nearest.distance_m if drawn.nearest else None,
            view_angle_deg=drawn.view_angle_deg if is_final else None,
            verdict=drawn.verdict.value if drawn.verdict and is_final else None,
        )
        for drawn in scene.receptors
    ]
    return systems.canonical(scene.system), features


def _feature(item: Area | Receptor, kind: str, **results: Any) -> Feature:
    assert item.geometry
    identity = {"id": item.id, "name": item.name, "kind": kind}
    return shapely_of(item.geometry.model_dump()), identity | results
