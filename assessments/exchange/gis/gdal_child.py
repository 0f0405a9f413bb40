"""The program that `gdal` runs in a child process: it writes one line of JSON for each file."""

import json
import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from io import BytesIO
from typing import IO, Any

import numpy as np
import pyogrio
import shapely

from assessments.exchange.gis import geopackage_tables
from assessments.services import limits

_LONGEST_TEXT = 1_000


class TooMany(Exception):
    pass


class Reader:
    def __init__(self, driver: str) -> None:
        self._driver, self._room = driver, limits.VERTICES

    def tables(self, path: str) -> Iterator[dict[str, Any]]:
        if self._driver == "GPKG":
            yield from self._geopackage(path)
            return
        # Latin-1 hands over a Shapefile's bytes as they are, for the parent to decode.
        encoding = "ISO-8859-1" if self._driver == "ESRI Shapefile" else None
        meta, _, shapes, columns = pyogrio.raw.read(
            path, encoding=encoding, force_2d=True, datetime_as_string=True
        )
        values = {name: each.tolist() for name, each in zip(meta["fields"], columns, strict=True)}
        shapes = [] if shapes is None else shapes
        rows = [{name: values[name][index] for name in values} for index in range(len(shapes))]
        yield {"name": "", "code": "", "wkt": "", "features": self._features(shapes, rows)}

    def _geopackage(self, path: str) -> Iterator[dict[str, Any]]:
        with closing(sqlite3.connect(f"file:{path}?immutable=1", uri=True)) as database:
            for table, shapes, rows in geopackage_tables.read(database, self._room + 1):
                features = None if shapes is None else self._features(_straightened(shapes), rows)
                yield table | {"features": features}

    def _features(self, wkbs: Any, rows: list[dict[str, Any]]) -> list[Any]:
        shapes = shapely.from_wkb(np.array(wkbs, dtype=object), on_invalid="fix")
        if not np.isfinite(shapely.get_coordinates(shapes)).all() and self._driver == "DXF":
            raise ValueError("a block's scale overflows")
        self._room -= int(shapely.get_num_coordinates(shapes).clip(min=1).sum())
        if self._room < 0:
            raise TooMany
        return [
            [None if shape is None or shape.is_empty else shape, _plain(row)]
            for shape, row in zip(shapes, rows, strict=True)
        ]


def _straightened(wkbs: list[bytes | None]) -> Any:
    """Flat, and with arcs as short segments: GDAL does that when it reads a file of our making."""
    if not wkbs:
        return []
    file, shapes = BytesIO(), np.array(wkbs, dtype=object)
    options = {"driver": "GPKG", "geometry_type": "Unknown", "SPATIAL_INDEX": "NO"}
    pyogrio.raw.write(file, shapes, [], [], layer="shapes", **options)
    return pyogrio.raw.read(file, force_2d=True)[2]


def _plain(row: dict[str, Any]) -> dict[str, Any]:
    return {
        key: value[:_LONGEST_TEXT] if isinstance(value, str) else value
        for key, value in row.items()
        if isinstance(value, str | int)
    }


def main(output: IO[bytes], driver: str, *paths: str) -> None:
    if list(pyogrio.list_drivers()) != [driver]:
        raise SystemExit("GDAL has drivers other than the one that was asked for.")
    reader = Reader(driver)
    for path in paths:
        answer: Any
        try:
            answer = list(reader.tables(path))
        except TooMany:
            answer = "too_many"
        except MemoryError:
            answer = "exhausted"
        except Exception as error:  # Three libraries read the file, and each fails in many ways.
            line = re.search(r"error at line ([0-9]{1,9}) ", str(error))
            answer = int(line[1]) if line and driver == "DXF" else "damaged"
        text = json.dumps(answer, default=lambda shape: shape.__geo_interface__)
        output.write(f"{text}\n".encode())
        output.flush()  # A later file may stop the process.
