"""Reading an applicant's plan from the files that were chosen together, or from a zip of them."""

import json
from collections.abc import Mapping
from pathlib import PurePosixPath
from typing import NamedTuple

import numpy as np

from assessments.exchange.archives import ZIP_MARK, unzip
from assessments.exchange.rasters import georeferencing, pictures
from assessments.exchange.rasters.footprint import Footprint
from assessments.services.geometry.systems import DEGREES
from assessments.services.problems import InvalidInput, Problem

_WORLD_FILES = {".tfw", ".tifw", ".tiffw", ".jgw", ".jpgw", ".jpegw", ".jpw", ".pgw", ".pngw"}
_WORLD_FILES |= {".gfw", ".gifw", ".bpw", ".bmpw", ".wld"}
_PICTURES = {".tif", ".tiff", ".jpg", ".jpeg", ".png", ".gif", ".bmp", ".webp"}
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
        placement, system = georeferencing.from_tags(picture)
        if placement is None:
            if not (world := _beside(name, list(files), _WORLD_FILES)):
                raise InvalidInput(Problem((), "site_plan_not_placed"))
            placement = georeferencing.from_world_file(world.name, files[world])
        if not system and (prj := _beside(name, list(files), {".prj"})):
            system = georeferencing.system_in_prj(files[prj])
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
