"""Tables as a GeoPackage: the sites are points, and the others are tables of attributes.

GDAL writes the layer. The long tables go in through SQLite, which is many times faster.
"""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from assessments.exchange.inventory.tables import SITES, Batch, ExportTable, Row
from assessments.services.geometry.systems import DEGREES

_SQL_TYPES = {int: "INTEGER", float: "REAL", str: "TEXT"}


class GeoPackage:
    def __init__(self, folder: Path, tables: Sequence[ExportTable]) -> None:
        self._path = folder / "whole.gpkg"
        self._add_sites([])
        with self._database() as database:
            for table in (each for each in tables if each is not SITES):
                typed = zip(table.columns, map(_SQL_TYPES.get, table.types), strict=True)
                columns = ", ".join(f"{name} {kind}" for name, kind in typed)
                database.execute(
                    f"CREATE TABLE {table.name} (fid INTEGER PRIMARY KEY NOT NULL, {columns})"
                )
                database.execute(
                    "INSERT INTO gpkg_contents (table_name, data_type, identifier) "
                    "VALUES (?1, 'attributes', ?1)",
                    [table.name],
                )

    def add(self, batch: Batch) -> None:
        if sites := batch.get(SITES):
            self._add_sites(sites)
        with self._database() as database:
            for table in (each for each in batch if each is not SITES):
                marks = ", ?" * len(table.columns)
                database.executemany(f"INSERT INTO {table.name} VALUES (NULL{marks})", batch[table])  # noqa: S608

    def close(self) -> Path:
        return self._path

    @contextmanager
    def _database(self) -> Iterator[sqlite3.Connection]:
        with closing(sqlite3.connect(self._path)) as database, database:
            database.execute("PRAGMA synchronous = OFF")
            yield database

    def _add_sites(self, rows: list[Row]) -> None:
        """A row ends in its longitude and latitude."""
        import numpy as np
        import pyogrio
        import shapely

        points = [
            None if x is None else shapely.Point(float(x), float(y or 0)) for *_, x, y in rows
        ]
        columns: list[Any] = [
            np.array([row[at] for row in rows], object if kind is str else kind)
            for at, kind in enumerate(SITES.types)
        ]
        is_new = not self._path.exists()
        pyogrio.raw.write(
            self._path,
            shapely.to_wkb(np.array(points, object)),
            columns,
            SITES.columns,
            layer=SITES.name,
            driver="GPKG",
            geometry_type="Point",
            crs=DEGREES,
            append=not is_new,
            dataset_options={"VERSION": "1.2"} if is_new else None,
        )
