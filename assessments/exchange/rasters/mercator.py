"""A site plan redrawn in Web Mercator, north up, as a web map needs it."""

from io import BytesIO
from itertools import product

import numpy as np
from PIL import Image

from assessments.exchange.rasters.footprint import MERCATOR, Footprint
from assessments.services.geometry.projection import Points
from assessments.services.geometry.systems import DEGREES, convert_points

_LONGEST_PX = 4096
_CELLS = 8  # Along each side. Within a cell the two projections differ by a linear map.


def bounds_in_degrees(footprint: Footprint) -> list[list[float]]:
    """[[south, west], [north, east]] of the picture that `warped` gives."""
    corners: list[list[float]] = convert_points(_box(footprint), MERCATOR, DEGREES).tolist()
    return [corner[::-1] for corner in corners]


def warped(jpeg: bytes, footprint: Footprint) -> bytes:
    """As WebP, transparent around the site plan."""
    site_plan = Image.open(BytesIO(jpeg), formats=["JPEG"]).convert("RGB")
    site_plan.thumbnail((_LONGEST_PX, _LONGEST_PX), Image.Resampling.BOX)
    (west, south), (east, north) = _box(footprint)
    step = max(east - west, north - south) / min(_LONGEST_PX, 1.2 * max(*site_plan.size, 500))
    size = [max(_CELLS, round(side / step)) for side in (east - west, north - south)]
    xs, ys = (np.linspace(0, side, _CELLS + 1).round().astype(int).tolist() for side in size)
    mesh = []
    for i, j in product(range(_CELLS), repeat=2):
        left, top, right, bottom = xs[i], ys[j], xs[i + 1], ys[j + 1]
        cell = np.array([(left, top), (left, bottom), (right, bottom), (right, top)]) / size
        ground = (west, north) + cell * (east - west, south - north)
        quad = footprint.fractions(ground, MERCATOR) * site_plan.size
        mesh.append(((left, top, right, bottom), quad.ravel().tolist()))
    site_plan.putalpha(255)
    result = site_plan.transform(
        (size[0], size[1]), Image.Transform.MESH, mesh, Image.Resampling.BILINEAR
    )
    result.save(file := BytesIO(), "WEBP", quality=85, method=0)
    return file.getvalue()


def _box(footprint: Footprint) -> Points:
    outline = footprint.outline(MERCATOR)
    return np.array([outline.min(axis=0), outline.max(axis=0)])
