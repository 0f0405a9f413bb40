"""Running GDAL and SQLite on a user's files, in a process that can do little else.

GDAL picks a driver by a file's content, and many drivers open what the file names. So the child
has one driver, a folder with only the given files under our names, and limits on time and memory.
"""

import json
from contextlib import suppress
from typing import Any, TypedDict

from assessments.exchange.gis.collecting import too_many_vertices
from assessments.exchange.gis.survey import Geometry, refusal
from assessments.exchange.isolation import Limits, Stopped, running

_LIMITS = Limits(
    cpu_seconds=15, clock_seconds=60, memory_bytes=1536 * 1024**2, output_bytes=256 * 1024**2
)
_SETTINGS = {
    "GDAL_DRIVER_PATH": "disable",
    "PROJ_NETWORK": "OFF",
    "SHAPE_RESTORE_SHX": "YES",
    "DXF_ENCODING": "UTF-8",
    "DXF_MERGE_BLOCK_GEOMETRIES": "FALSE",
    "DXF_FEATURE_LIMIT_PER_BLOCK": "-1",  # It drops shapes in silence. `dxf_drawing` counts them.
}


class LayerTable(TypedDict):
    """`code` and `wkt` word a GeoPackage's system. `features` is None for a view."""

    name: str
    code: str
    wkt: str
    features: list[tuple[Geometry | None, dict[str, Any]]] | None


def read_tables(driver: str, sources: dict[str, dict[str, bytes]]) -> dict[str, list[LayerTable]]:
    """Each source is a file's name, with its content by extension. The first one is opened."""
    if not sources:
        return {}
    files: dict[str, bytes] = {}
    opened = []
    for number, parts in enumerate(sources.values()):
        files |= {f"{number}{extension}": content for extension, content in parts.items()}
        opened.append(f"{number}{next(iter(parts))}")
    answers = _answers(driver, opened, files)
    tables = {}
    for name in sources:
        match answers.pop(0) if answers else "exhausted":
            case "exhausted":
                raise refusal((name,), "gis_too_complex")
            case "too_many":
                raise too_many_vertices()
            case "damaged":
                raise refusal((name,), "gis_damaged")
            case int(line):
                raise refusal((name, "line", line), "gis_damaged")
            case answer:
                tables[name] = answer
    return tables


def _answers(driver: str, opened: list[str], files: dict[str, bytes]) -> list[Any]:
    """One for each file that is opened, until the child is stopped."""
    import pyogrio

    settings = _SETTINGS | {"GDAL_SKIP": ",".join(pyogrio.list_drivers().keys() - {driver})}
    child = running(f"{__package__}.gdal_child", [driver, *opened], files, _LIMITS, settings)
    answers: list[Any] = []
    with suppress(Stopped), child as batches:
        for batch in batches:
            answers += map(json.loads, batch.splitlines())
    return answers
