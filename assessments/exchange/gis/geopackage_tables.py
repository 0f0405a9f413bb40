"""A GeoPackage's rows, read with plain SQLite.

GDAL's own SQLite has functions and virtual tables that open other files, and a view could call
them. So GDAL never opens a user's GeoPackage, and here only stored values are read.
"""

import sqlite3
from collections.abc import Iterator
from typing import Any

Rows = list[dict[str, Any]]
_ENVELOPE_BYTES = (0, 32, 48, 48, 64)
_HEADER_BYTES = 8
_EMPTY_FLAG = 0b10000


def read(
    database: sqlite3.Connection, most_rows: int
) -> Iterator[tuple[dict[str, str], list[bytes | None] | None, Rows]]:
    """Each layer's name and system, its shapes as WKB or None for a view, and its attributes."""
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
