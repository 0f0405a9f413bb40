"""Running GDAL and SQLite on a user's files, in a process that can do little else.

GDAL picks a driver by a file's content, and many drivers open what the file names. So the child
has one driver, a folder with only the given files under our names, and limits on time and memory.
"""

import json
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypedDict

from assessments.exchange.gis.collecting import too_many_vertices
from assessments.exchange.gis.survey import Geometry, refusal

_WAIT_SECONDS = 60
_INHERITED = ("LD_LIBRARY_PATH", "GDAL_DATA", "PROJ_DATA")
_SETTINGS = {
    "OPENBLAS_NUM_THREADS": "1",  # Each thread would reserve memory against the limit.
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
    with TemporaryDirectory(prefix="polveri-gis-") as folder:
        opened = []
        for number, parts in enumerate(sources.values()):
            for extension, content in parts.items():
                Path(folder, f"{number}{extension}").write_bytes(content)
            opened.append(f"{number}{next(iter(parts))}")
        answers = _answers(driver, opened, folder)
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


def _answers(driver: str, files: list[str], folder: str) -> list[Any]:
    """One for each file, until the child gives up or is stopped."""
    import pyogrio

    environment = _SETTINGS | {key: os.environ[key] for key in _INHERITED if key in os.environ}
    environment["GDAL_SKIP"] = ",".join(pyogrio.list_drivers().keys() - {driver})
    paths = [Path(__file__).parents[3], *(Path(each).absolute() for each in sys.path)]
    environment["PYTHONPATH"] = os.pathsep.join(map(str, paths))
    try:
        child = subprocess.run(  # noqa: S603
            [sys.executable, "-P", "-m", f"{__package__}.child", driver, *files],
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_WAIT_SECONDS,
        )
    except subprocess.TimeoutExpired:
        return []
    if child.returncode > 0:  # Not the file's doing: a crash or a limit ends it by a signal.
        raise RuntimeError(child.stderr.decode(errors="replace")[-2000:])
    return [json.loads(line) for line in child.stdout.split(b"\n")[:-1]]
