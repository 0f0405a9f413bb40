"""From the dossier's coordinates to metres on a plane whose origin is on the site."""

import re
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from pyproj import CRS, Proj, Transformer
from pyproj.exceptions import ProjError

from assessments.services.problems import InvalidDossier, Problem

Points = NDArray[np.float64]
_PATH = ("site", "crs")
# A national grid is true to about 0.1 %. Web Mercator is 38 % off in Tuscany.
_SCALE_TOLERANCE = 0.01


@lru_cache(maxsize=64)
def to_metres(name: str | None, origin: tuple[float, float]) -> Callable[[Points], Points]:
    """A grid in metres is used as it is. Any other system is projected around `origin`."""
    crs = _system(name)
    assert crs.geodetic_crs is not None
    to_degrees = Transformer.from_crs(crs, crs.geodetic_crs, always_xy=True)
    lon, lat = to_degrees.transform(*origin)
    if not (abs(lon) <= 180 and abs(lat) <= 90):
        raise InvalidDossier(Problem(_PATH, "outside_crs", {"value": name}))
    if crs.is_projected and crs.axis_info[0].unit_name == "metre":
        scale = Proj(crs).get_factors(lon, lat)
        errors = (scale.meridional_scale - 1, scale.parallel_scale - 1)
        if max(map(abs, errors)) < _SCALE_TOLERANCE:
            return lambda points: points - origin
    assert crs.ellipsoid is not None
    axes = {"a": crs.ellipsoid.semi_major_metre, "b": crs.ellipsoid.semi_minor_metre}
    local = Proj(proj="aeqd", lon_0=lon, lat_0=lat, **axes)
    return lambda points: np.column_stack(local(*to_degrees.transform(*points.T.tolist())))


def _system(name: str | None) -> CRS:
    if not name:
        raise InvalidDossier(Problem(_PATH, "needs_crs"))
    # Only a code is taken: a PROJ string could name a file to read.
    if code := re.fullmatch(r"EPSG:([0-9]{4,6})", name.strip(), re.IGNORECASE):
        try:
            crs = CRS.from_epsg(code[1])
        except ProjError:
            pass
        else:
            if crs.is_projected or crs.is_geographic:
                return crs.to_2d()
    raise InvalidDossier(Problem(_PATH, "unknown_crs", {"value": name}))
