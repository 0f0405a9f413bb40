"""From uploaded files to a survey. A format is known by its content, and never left to GDAL."""

import re
from collections import Counter, defaultdict
from pathlib import PurePosixPath

from assessments.exchange.archives import ZIP_MARK, unzip
from assessments.exchange.gis.collecting import Collector
from assessments.exchange.gis.dxf import read_dxfs
from assessments.exchange.gis.geojson import read_geojson
from assessments.exchange.gis.geopackage import read_geopackages
from assessments.exchange.gis.kml import read_kml
from assessments.exchange.gis.shapefile import SHP_MARK, read_shapefiles
from assessments.exchange.gis.survey import (
    FILE_BYTES,
    LISTED_SHAPES,
    MEMBERS,
    UNPACKED_BYTES,
    Survey,
    naming,
    refusal,
)

_SHAPEFILE_PARTS = (".shp", ".shx", ".dbf", ".prj")
_READ = (".geojson", ".geojsonl", ".kml", ".gpkg", ".dxf", ".shp")
_UNREAD = (".dwg", ".zip", ".kmz", ".gml", ".gpx", ".tab")
_TEXTS = {".geojson": "geojson", ".json": "geojson", ".kml": "kml", ".dxf": "dxf"}
_STARTS = {
    "geojson": r"\x1e?[{\[]",
    "kml": r"<",
    "dxf": r"0\s+SECTION|999\s",
    "gpkg": r"SQLite format 3",
    "gis_dwg": r"AC[0-9.]{4}",
    "gis_binary_dxf": r"AutoCAD Binary DXF",
}


def read_files(files: dict[str, bytes]) -> Survey:
    """One file, a zip, or a Shapefile's parts. Raise `InvalidInput` at the first fault."""
    if sum(map(len, files.values())) > FILE_BYTES:
        raise refusal((), "file_too_large", limit=FILE_BYTES // 1024**2)
    collector = Collector()
    files, names = _chosen(files, collector)
    by_format: dict[str, dict[str, bytes]] = defaultdict(dict)
    for name in names:
        by_format[_format(name, files[name])][name] = files[name]
    for kind, read in (("geojson", read_geojson), ("kml", read_kml)):
        for name, content in by_format[kind].items():
            with naming(name):
                read(name, content, collector)
    read_shapefiles(list(by_format["shp"]), files, collector)
    read_geopackages(by_format["gpkg"], collector)
    read_dxfs(by_format["dxf"], collector)
    return _usable(collector.survey())


def _chosen(files: dict[str, bytes], collector: Collector) -> tuple[dict[str, bytes], list[str]]:
    """All the files, unpacked, and the names of those to read."""
    if len(files) > MEMBERS:
        raise refusal((), "archive_too_many", limit=MEMBERS)
    if len(files) == 1:
        [(name, content)] = files.items()
        if not content.startswith((ZIP_MARK, b"PK\x05\x06")):
            if _extension(name) in _SHAPEFILE_PARTS:
                missing = [each for each in _SHAPEFILE_PARTS if each != _extension(name)]
                raise refusal((), "gis_lone_part", missing=", ".join(missing))
            return files, [name]
        members = unzip(content, max_members=MEMBERS, max_bytes=UNPACKED_BYTES)
        files = {name.replace("\\", "/"): content for name, content in members.items()}
    names = [
        name
        for name, content in files.items()
        if _extension(name) in _READ or (_extension(name) == ".json" and b"coordinates" in content)
    ]
    extensions = Counter(map(_extension, files))
    collector.omitted["file"] += sum(extensions[each] for each in _UNREAD)
    if names:
        return files, names
    if extensions[".dwg"]:
        raise refusal((), "gis_dwg")
    has_parts = extensions[".shx"] or extensions[".dbf"]
    raise refusal((), "gis_no_shp" if has_parts else "gis_nothing_to_read")


def _extension(name: str) -> str:
    return PurePosixPath(name).suffix.casefold()


def _format(name: str, content: bytes) -> str:
    if content.startswith(SHP_MARK) or _extension(name) == ".shp":
        return "shp"
    # Without its mark and its zero bytes, Unicode of any width starts as ASCII does.
    start = content[:4096].replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff \t\r\n")
    if not content.strip():
        raise refusal((name,), "empty_file")
    found = (kind for kind, mark in _STARTS.items() if re.match(mark.encode(), start))
    # Failing that, the reader that the extension suggests can name the line that is wrong.
    if (kind := next(found, _TEXTS.get(_extension(name), "gis_unknown_format"))).startswith("gis_"):
        raise refusal((name,), kind)
    return kind


def _usable(survey: Survey) -> Survey:
    sizes = [
        size
        for dataset in survey.datasets
        for size in Counter(shape.layer for shape in dataset.shapes).values()
    ]
    if not sizes:
        refers = survey.omitted.keys() & {"link", "view"}
        raise refusal((), "gis_only_references" if refers else "gis_no_shapes")
    if min(sizes) > LISTED_SHAPES:
        raise refusal((), "gis_too_many_shapes", limit=LISTED_SHAPES)
    return survey
