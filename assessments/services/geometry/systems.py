"""The usual coordinate systems, and conversion between any two. Always x then y.

numpy and pyproj are slow to import, and are loaded only to convert.
"""

from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING, Any

from assessments.services.problems import InvalidInput, Problem

if TYPE_CHECKING:
    from pyproj import CRS, Transformer

    from assessments.services.geometry.projection import Points

DEGREES = "EPSG:4326"
DEFAULT_SYSTEM = "EPSG:3003"
SYSTEMS = {
    "EPSG:3003": "Gauss-Boaga Ovest (Roma 40)",
    "EPSG:25832": "ETRS89 / UTM 32N",
    "EPSG:6707": "RDN2008 / UTM 32N",
    "EPSG:32632": "WGS 84 / UTM 32N",
    "EPSG:23032": "ED50 / UTM 32N",
    DEGREES: "WGS 84 (GPS)",
    "EPSG:3004": "Gauss-Boaga Est (Roma 40)",
    "EPSG:25833": "ETRS89 / UTM 33N",
    "EPSG:6708": "RDN2008 / UTM 33N",
    "EPSG:32633": "WGS 84 / UTM 33N",
}
_METRE_DECIMALS, _DEGREE_DECIMALS = 3, 8  # Both are about a millimetre.


def canonical(system: str) -> str:
    return system.strip().upper()


def system_label(system: str) -> str:
    """The code, with the short name if it is one of the usual systems."""
    code = canonical(system)
    return f"{code} · {SYSTEMS[code]}" if code in SYSTEMS else code


def is_system(system: str | None) -> bool:
    try:
        return bool(system and _crs(canonical(system)))
    except InvalidInput:
        return False


def is_geographic(system: str) -> bool:
    return _crs(canonical(system)).is_geographic


def convert_points(points: "Points", source: str, target: str) -> "Points":
    """Rows of x and y, rounded to a millimetre. In one and the same system nothing changes.

    Raise `InvalidInput` if a code is unknown, or a point has no place in one of the systems.
    """
    import numpy as np

    source, target = canonical(source), canonical(target)
    points = np.asarray(points, dtype=float).reshape(-1, 2)
    transformers = _transformers(source, target)
    if not transformers:
        return points
    x, y = points.T.tolist()
    for transformer in transformers:
        x, y = transformer.transform(x, y)
    converted = np.column_stack([x, y])
    if not np.isfinite(converted).all():
        raise InvalidInput(Problem(("site", "crs"), "outside_crs", {"value": source}))
    return converted.round(_DEGREE_DECIMALS if is_geographic(target) else _METRE_DECIMALS)


def convert_geometry(geojson: dict[str, Any], source: str, target: str) -> dict[str, Any]:
    """A new GeoJSON geometry of any type but a collection. Heights are kept as they are."""
    import numpy as np

    def converted(nested: Any) -> list[Any]:
        if not nested:
            return []
        if isinstance(nested[0], int | float):
            return list(converted([nested])[0])
        if not (nested[0] and isinstance(nested[0][0], int | float)):
            return [converted(inner) for inner in nested]
        points = convert_points(np.array([position[:2] for position in nested]), source, target)
        return [[*new, *old[2:]] for new, old in zip(points.tolist(), nested, strict=True)]

    return {"type": geojson["type"], "coordinates": converted(geojson["coordinates"])}


@lru_cache(maxsize=64)
def _crs(system: str) -> "CRS":
    from assessments.services.geometry.projection import system_named

    return system_named(system)


@lru_cache(maxsize=64)
def _transformers(source: str, target: str) -> tuple["Transformer", ...]:
    """Datums meet at WGS 84. Between some pairs PROJ knows no shift, and would apply none."""
    from pyproj import Transformer

    first, last = _crs(source), _crs(target)
    if source == target:
        return ()
    stops = [first, last] if first.datum == last.datum else [first, _crs(DEGREES), last]
    legs = pairwise(stops)
    return tuple(Transformer.from_crs(start, end, always_xy=True) for start, end in legs)
