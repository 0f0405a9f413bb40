"""What a world file, a .prj or a GeoTIFF's tags say of where a picture lies.

A placement is a 3 × 2 matrix: (column, row, 1) times it gives x and y. Columns and rows count
from the outer corner of the top left pixel.
"""

import json
import math
import re
from typing import Any

import numpy as np
from PIL import Image

from assessments.exchange.gis.crs import system_in_wkt
from assessments.services.geometry.projection import Points
from assessments.services.geometry.systems import is_system
from assessments.services.problems import InvalidInput, Problem

_SCALE, _TIE_POINTS, _TRANSFORMATION, _KEYS = 33550, 33922, 34264, 34735
_MODEL_KEY, _RASTER_KEY, _GEOGRAPHIC_KEY, _PROJECTED_KEY = 1024, 1025, 2048, 3072
_GEOGRAPHIC_MODEL = _PIXEL_IS_POINT = 2
_LONGEST_TEXT = 20_000
_WORST_FIT_PX = 2
# A world file has no thousands marks, so a comma is decimal.
_NUMBER = re.compile(r"[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]{1,3})?")


def from_world_file(name: str, content: bytes) -> Points:
    lines = enumerate(_text(content).splitlines(), start=1)
    words = [(number, word) for number, line in lines for word in line.split()]
    values = []
    for number, word in words[:6]:
        values.append(float(word.replace(",", ".")) if _NUMBER.fullmatch(word) else math.nan)
        if not math.isfinite(values[-1]):
            where = {"name": name, "line": number, "value": word}
            raise InvalidInput(Problem((), "world_file_number", where))
    if len(words) != 6:
        raise InvalidInput(Problem((), "world_file_lines", {"name": name, "count": len(words)}))
    return _from_centre(np.reshape(values, (3, 2)))


def system_in_prj(content: bytes) -> str | None:
    """None if it names no system that has an EPSG code."""
    return system_in_wkt(_text(content))


def from_tags(picture: Image.Image) -> tuple[Points | None, str | None]:
    """A GeoTIFF's placement and system. It may lack either."""
    tags = getattr(picture, "tag_v2", {})
    entries = np.reshape(tags.get(_KEYS, ())[4:], (-1, 4)).tolist()
    keys = {key: value for key, location, _count, value in entries if not location}
    is_geographic = keys.get(_MODEL_KEY) == _GEOGRAPHIC_MODEL
    system = f"EPSG:{keys.get(_GEOGRAPHIC_KEY if is_geographic else _PROJECTED_KEY)}"
    placement = _placement(tags)
    if placement is not None and keys.get(_RASTER_KEY) == _PIXEL_IS_POINT:
        placement = _from_centre(placement)
    return placement, system if is_system(system) else None


def _placement(tags: Any) -> Points | None:
    ties = np.reshape(tags.get(_TIE_POINTS, ()), (-1, 6))
    if _TRANSFORMATION in tags:
        return np.reshape(tags[_TRANSFORMATION], (4, 4))[:2, (0, 1, 3)].T
    if _SCALE in tags and len(ties):
        sides = np.diag([tags[_SCALE][0], -tags[_SCALE][1]])
        return np.vstack([sides, ties[0, 3:5] - ties[0, :2] @ sides])
    if len(ties) < 3:
        return None
    pixels = np.column_stack([ties[:, :2], np.ones(len(ties))])
    fit: Points = np.linalg.lstsq(pixels, ties[:, 3:5])[0]
    if np.abs(pixels @ fit - ties[:, 3:5]).max() > _WORST_FIT_PX * np.abs(fit[:2]).max():
        raise InvalidInput(Problem((), "site_plan_warped"))
    return fit


def _from_centre(placement: Points) -> Points:
    """Of a placement that starts at the centre of the top left pixel."""
    return np.vstack([placement[:2], placement[2] - placement[:2].sum(axis=0) / 2])


def _text(content: bytes) -> str:
    text = content[:_LONGEST_TEXT].decode(json.detect_encoding(content), "replace")
    return text.strip("\ufeff\x1a\x00")
