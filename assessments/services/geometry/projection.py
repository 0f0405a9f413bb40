"""From the dossier's coordinates to metres on a plane whose origin is on the site."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from pyproj import CRS, Proj, Transformer
from pyproj.exceptions import ProjError

from assessments.services.problems import InvalidInput, Problem

Points = NDArray[np.float64]
_PATH = ("site", "crs")
# A national grid is true to about 0.1 %. Web Mercator is 38 % off in Tuscany.
_SCALE_TOLERANCE = 0.01
_MARGIN_DEGREES = 2  # A grid is used a little beyond its official area, as 3003 is east of 12° E.
_LOCAL_M = 100_000
ITALY = (6, 35, 19, 48)


class Projection(NamedTuple):
    to_metres: Callable[[Points], Points]
    from_metres: Callable[[Points], Points]


@lru_cache(maxsize=64)
def projection_at(name: str | None, origin: tuple[float, float], extent: float) -> Projection:
    """A grid in metres is used as it is. Any other system is projected around `origin`.

    `extent` is how far the shapes lie from the origin, in the system's own unit.
    """
    crs = system_named(name)
    assert crs.geodetic_crs is not None
    in_metres = crs.is_projected and crs.axis_info[0].unit_name == "metre"
    to_degrees = Transformer.from_crs(crs, crs.geodetic_crs, always_xy=True)
    lon, lat = to_degrees.transform(*origin)
    # Degrees given as metres, or a latitude given first, would yield wrong distances in silence.
    is_tiny = extent < 1
    mistaken = is_tiny and (
        _within(ITALY, *origin[::-1]) or (in_metres and _within(ITALY, *origin))
    )
    shifted = Projection(lambda points: points - origin, lambda points: points + origin)
    if in_metres and not mistaken and max(map(abs, origin)) < _LOCAL_M:
        return shifted  # A survey's own coordinates, near its own origin.
    used_in = crs.area_of_use.bounds if crs.area_of_use else ITALY
    from_greenwich = lon + (crs.prime_meridian.longitude if crs.prime_meridian else 0)
    if mistaken or not _within(used_in, from_greenwich, lat, _MARGIN_DEGREES):
        raise InvalidInput(Problem(_PATH, "outside_crs", {"value": name}))
    if in_metres:
        scale = Proj(crs).get_factors(lon, lat)
        errors = (scale.meridional_scale - 1, scale.parallel_scale - 1)
        if max(map(abs, errors)) < _SCALE_TOLERANCE:
            return shifted
    assert crs.ellipsoid is not None
    major, minor = crs.ellipsoid.semi_major_metre, crs.ellipsoid.semi_minor_metre
    local = Proj(proj="aeqd", lon_0=lon, lat_0=lat, a=major, b=minor)

    def from_metres(points: Points) -> Points:
        x, y = points.T.tolist()
        x, y = local(x, y, inverse=True)
        return np.column_stack(to_degrees.transform(x, y, direction="INVERSE"))

    return Projection(
        lambda points: np.column_stack(local(*to_degrees.transform(*points.T.tolist()))),
        from_metres,
    )


def _within(box: tuple[float, ...], lon: float, lat: float, margin: float = 0) -> bool:
    west, south, east, north = box
    return west - margin <= lon <= east + margin and south <= lat <= north


def system_named(name: str | None) -> CRS:
    if not name:
        raise InvalidInput(Problem(_PATH, "needs_crs"))
    # Only a code is taken: a PROJ string could name a file to read.
    if code := re.fullmatch(r"EPSG:([0-9]{4,6})", name.strip(), re.IGNORECASE):
        try:
            crs = CRS.from_epsg(code[1])
        except ProjError:
            pass
        else:
            if crs.is_projected or crs.is_geographic:
                return crs.to_2d()
    raise InvalidInput(Problem(_PATH, "unknown_crs", {"value": name}))
