"""Reading a site plan, and where a world file, a .prj or a GeoTIFF's tags say that it lies.

Its files were chosen together, or come in a zip. A placement is a 3 × 2 matrix: (column, row, 1)
times it gives x and y. Columns and rows count from the outer corner of the top left pixel.
"""

import json
import math
import re
from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import Any, NamedTuple

import numpy as np
from PIL import Image

from assessments.exchange.archives import ZIP_MARK, unzip
from assessments.exchange.gis.crs import system_in_wkt
from assessments.exchange.rasters import pictures
from assessments.exchange.rasters.footprint import Footprint
from assessments.services.geometry.projection import Points
from assessments.services.geometry.systems import DEGREES, is_system
from assessments.services.problems import InvalidInput, Problem

_WORLD_FILES = {".tfw", ".tifw", ".tiffw", ".jgw", ".jpgw", ".jpegw", ".jpw", ".pgw", ".pngw"}
_WORLD_FILES |= {".gfw", ".gifw", ".bpw", ".bmpw", ".wld"}
_PICTURES = {".tif", ".tiff", ".jpg", ".jpeg", ".png", ".gif", ".bmp", ".webp"}
_SCALE, _TIE_POINTS, _TRANSFORMATION, _KEYS = 33550, 33922, 34264, 34735
_MODEL_KEY, _RASTER_KEY, _GEOGRAPHIC_KEY, _PROJECTED_KEY = 1024, 1025, 2048, 3072
_GEOGRAPHIC_MODEL = _PIXEL_IS_POINT = 2
_LONGEST_TEXT = 20_000
_WORST_FIT_PX = 2
# A world file has no thousands marks, so a comma is decimal.
_NUMBER = re.compile(r"[+-]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][+-]?[0-9]{1,3})?")
_MOST_FILES, _UNPACKED_BYTES, _FARTHEST = 20, 150 * 1024 * 1024, 1e9


class SitePlan(NamedTuple):
    """`corners` are those of a `Georeference`. `system` is None if the files do not state it."""

    name: str
    corners: list[list[float]]
    system: str | None
    jpeg: bytes

    @property
    def centre(self) -> tuple[float, float]:
        _, right, below = self.corners
        return (right[0] + below[0]) / 2, (right[1] + below[1]) / 2

    def packed(self) -> bytes:
        return json.dumps(self[:-1]).encode() + b"\n" + self.jpeg

    @classmethod
    def unpacked(cls, content: bytes) -> "SitePlan":
        head, _, jpeg = content.partition(b"\n")
        name, corners, system = json.loads(head)
        return cls(name, corners, system, jpeg)


def read_site_plan(chosen: Mapping[str, bytes]) -> SitePlan:
    """As in a GIS, a GeoTIFF's own tags count before the files beside it."""
    if len(chosen) == 1 and (only := next(iter(chosen.values()))).startswith(ZIP_MARK):
        chosen = unzip(only, max_members=_MOST_FILES, max_bytes=_UNPACKED_BYTES)
    files = {PurePosixPath(name.replace("\\", "/")): data for name, data in chosen.items()}
    name = _picture_among(list(files))
    with pictures.opened(files[name]) as picture:
        placement, system = _from_tags(picture)
        if placement is None:
            if not (world := _beside(name, list(files), _WORLD_FILES)):
                raise InvalidInput(Problem((), "site_plan_not_placed"))
            placement = _from_world_file(world.name, files[world])
        if not system and (prj := _beside(name, list(files), {".prj"})):
            system = _system_in_prj(files[prj])
        small, pixel = pictures.reduced(picture)
    columns, rows = small.width * pixel, small.height * pixel
    corners = np.array([(0, 0, 1), (columns, 0, 1), (0, rows, 1)]) @ placement
    if not (np.abs(corners) < _FARTHEST).all():
        raise InvalidInput(Problem((), "site_plan_not_placed"))
    Footprint(rounded := corners.round(9).tolist(), system or DEGREES)  # Refuses a flat one.
    stem = "".join(filter(str.isprintable, name.stem))[:100].strip() or "planimetria"
    return SitePlan(f"{stem}.jpg", rounded, system, pictures.jpeg_of(small))


def _picture_among(names: list[PurePosixPath]) -> PurePosixPath:
    """With no usual ending in sight, the one file that can be a picture is tried."""
    found = [name for name in names if name.suffix.lower() in _PICTURES]
    found = found or [name for name in names if name.suffix.lower() not in {*_WORLD_FILES, ".prj"}]
    if len(found) != 1:
        raise InvalidInput(Problem((), "site_plan_one_picture"))
    return found[0]


def _beside(
    picture: PurePosixPath, names: list[PurePosixPath], endings: set[str]
) -> PurePosixPath | None:
    """Another picture's world file would put this one in the wrong place, in silence."""
    found = [name for name in names if name.suffix.lower() in endings]
    own = [n for n in found if n.stem.lower() in (picture.stem.lower(), picture.name.lower())]
    if found and not own:
        raise InvalidInput(Problem((), "site_plan_other_name", {"name": found[0].name}))
    return own[0] if own else None


def _from_world_file(name: str, content: bytes) -> Points:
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


def _system_in_prj(content: bytes) -> str | None:
    """None if it names no system that has an EPSG code."""
    return system_in_wkt(_text(content))


def _from_tags(picture: Image.Image) -> tuple[Points | None, str | None]:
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
