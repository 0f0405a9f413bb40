"""Shapefiles: a .shp, with the files of the same name beside it."""

import re
import struct
from contextlib import suppress
from pathlib import PurePosixPath

from assessments.exchange.gis.collecting import Collector, too_many_vertices
from assessments.exchange.gis.crs import name_in_wkt, system_in_wkt
from assessments.exchange.gis.gdal import read_tables
from assessments.exchange.gis.survey import refusal
from assessments.services import limits

SHP_MARK = b"\x00\x00\x27\x0a"
_HEADER_BYTES, _RECORD_HEADER_BYTES = 100, 8
_DOS_PAGES = {b"\x01": "cp437", b"\x02": "cp850", b"\x10": "cp850", b"\x11": "cp437"}


def read_shapefiles(names: list[str], files: dict[str, bytes], collector: Collector) -> None:
    """GDAL gets the shapes and the table alone. It makes the index again, from the shapes."""
    by_folded = {name.casefold(): content for name, content in files.items()}

    def beside(name: str, extension: str) -> bytes:
        return by_folded.get(f"{name[:-4].casefold()}.{extension}", b"")

    sources = {}
    for name in names:
        count, table = _count_records(name, files[name]), beside(name, "dbf")
        if table and not _fits(table, count):
            raise refusal((name,), "gis_table_differs")
        if count:
            sources[name] = {".shp": files[name]} | ({".dbf": table} if table else {})
    for name, [layer] in read_tables("ESRI Shapefile", sources).items():
        stem, wkt = PurePosixPath(name).stem, _text(beside(name, "prj"))
        collector.open(stem, system_in_wkt(wkt), name_in_wkt(wkt))
        encoding = _encoding(_text(beside(name, "cpg")), beside(name, "dbf"))
        for number, (geometry, row) in enumerate(layer["features"] or (), start=1):
            attributes = {
                key: _decoded(value.encode("latin-1"), encoding)
                if isinstance(value, str)
                else value
                for key, value in row.items()
            }
            collector.add((name, "feature", number), stem, geometry, attributes)


def _count_records(name: str, content: bytes) -> int:
    """GDAL would read a file that is cut short as if its last shapes were empty."""
    if not content.startswith(SHP_MARK) or len(content) < _HEADER_BYTES:
        raise refusal((name,), "gis_damaged")
    end, offset, count = 2 * int.from_bytes(content[24:28]), _HEADER_BYTES, 0
    while offset < end:
        count += 1
        offset += _RECORD_HEADER_BYTES + 2 * int.from_bytes(content[offset + 4 : offset + 8])
        if offset > len(content):
            raise refusal((name, "feature", count), "gis_cut_short")
        if count > limits.VERTICES:
            raise too_many_vertices()
    return count


def _fits(table: bytes, shapes: int) -> bool:
    rows, header_bytes, row_bytes = struct.unpack("<IHH", table[4:12].ljust(8, b"\0"))
    return bool(rows == shapes and len(table) >= header_bytes + rows * row_bytes)


def _text(content: bytes) -> str:
    is_wide = content.startswith((b"\xff\xfe", b"\xfe\xff"))
    return content.decode("utf-16" if is_wide else "utf-8-sig", "replace")


def _encoding(cpg: str, table: bytes) -> str:
    """The .cpg says `UTF-8`, `1252`, `ANSI 1252` or `88591`. Without one, the table may say."""
    if part := re.search(r"8859-?([0-9]+)", cpg):
        return "cp1252" if part[1] == "1" else f"iso8859-{part[1]}"
    if page := re.search(r"[0-9]{3,4}", cpg):
        return f"cp{page[0]}"
    return _DOS_PAGES.get(table[29:30], "cp1252")


def _decoded(text: bytes, encoding: str) -> str:
    """Text that is valid UTF-8 is that, whatever the files declare."""
    for each in ("utf-8", encoding):
        with suppress(LookupError, UnicodeDecodeError):
            return text.decode(each)
    return text.decode("cp1252", "replace")
