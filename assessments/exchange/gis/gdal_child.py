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

from assessments.services import limits

Rows = list[dict[str, Any]]
_ENVELOPE_BYTES = (0, 32, 48, 48, 64)
_HEADER_BYTES = 8
_EMPTY_FLAG = 0b10000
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
            for table, shapes, rows in _layers(database, self._room + 1):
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


def _layers(
    database: sqlite3.Connection, most_rows: int
) -> Iterator[tuple[dict[str, str], list[bytes | None] | None, Rows]]:
    """Each layer's name and system, its shapes as WKB or None for a view, and its attributes.

    GDAL's own SQLite has functions and virtual tables that open other files, and a view could call
    them. So GDAL never opens a user's GeoPackage, and here only stored values are read.
    """
    database.text_factory = lambda text: text.decode(errors="replace")
    database.row_factory = sqlite3.Row
    database.set_authorizer(_only_stored_values)
    listed = database.execute("SELECT name, sql, rootpage FROM sqlite_master")
    stored = {
        name.casefold()
        for name, sql, page in listed
        if page and str(sql).upper().startswith("CREATE TABLE")
    }

    def rows(table: str) -> Rows:
        quoted = table.replace('"', '""')
        cursor = database.execute(f'SELECT * FROM "{quoted}"')  # noqa: S608
        return [
            {k.casefold(): v for k, v in dict(row).items()} for row in cursor.fetchmany(most_rows)
        ]

    if not {"gpkg_geometry_columns", "gpkg_spatial_ref_sys"} <= stored:
        return
    systems = {row["srs_id"]: row for row in rows("gpkg_spatial_ref_sys")}
    for layer in rows("gpkg_geometry_columns"):
        name = layer["table_name"]
        table = {"name": name, "code": "", "wkt": ""}
        system = systems.get(layer["srs_id"])
        if system and layer["srs_id"] > 0 and "undefined" not in system["srs_name"].casefold():
            table["code"] = f"{system['organization']}:{system['organization_coordsys_id']}"
            table["wkt"] = str(system["definition"])
        if name.casefold() not in stored:
            yield table, None, []
            continue
        features = rows(name)
        yield table, [_wkb(row.pop(layer["column_name"].casefold())) for row in features], features


def _only_stored_values(action: int, *details: str | None) -> int:
    """The last detail names the view or the trigger that acts, if one does."""
    allowed = action in (sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ) and details[-1] is None
    return sqlite3.SQLITE_OK if allowed else sqlite3.SQLITE_DENY


def _wkb(blob: bytes | None) -> bytes | None:
    """What follows the header, whose flags give the size of its envelope."""
    if not blob or blob[3] & _EMPTY_FLAG:
        return None
    if not blob.startswith(b"GP"):
        raise ValueError("not a GeoPackage geometry")
    return blob[_HEADER_BYTES + _ENVELOPE_BYTES[blob[3] >> 1 & 0b111] :]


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
