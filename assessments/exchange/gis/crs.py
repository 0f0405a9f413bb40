"""The EPSG code of a system, however a file words it. Only that code is ever used to convert."""

import re
from functools import cache

from pyproj import CRS
from pyproj.exceptions import ProjError

from assessments.services.geometry.systems import DEGREES, SYSTEMS, is_system

RARER_SYSTEMS = {
    "EPSG:4265": "Roma 40 (Greenwich)",
    "EPSG:4806": "Roma 40 (Monte Mario)",
    "EPSG:4230": "ED50",
    "EPSG:6706": "RDN2008",
    "EPSG:4258": "ETRS89",
    "EPSG:3857": "Web Mercator",
}
_LONGEST = 20_000
_OWN_CODE = re.compile(r'(?:AUTHORITY|ID)\["EPSG", *"?([0-9]+)"?\]\s*\]$', re.IGNORECASE)


def system_in_name(name: str) -> str | None:
    """From `EPSG:3003`, or the URN or address of that code. No address is opened."""
    name = name.strip()[:_LONGEST]
    if name.upper().endswith("CRS84"):
        return DEGREES
    # A compound system lists the horizontal one first.
    code = re.search(r"EPSG(?:[:/][0-9.]{0,8})?[:/] ?([0-9]{4,6})\b", name, re.IGNORECASE)
    if not code:
        return None
    try:
        return _code_of(CRS.from_epsg(code[1]))
    except ProjError:
        return None


def system_in_wkt(wkt: str) -> str | None:
    """From the wording of ESRI or of the OGC."""
    wkt = wkt.strip()[:_LONGEST]
    if (code := _OWN_CODE.search(wkt)) and (system := system_in_name(f"EPSG:{code[1]}")):
        return system
    if not re.match(r"\w+\s*\[", wkt):
        return system_in_name(wkt)
    try:
        # WKT can embed a PROJ string, whose `init=` or `grids=` would name a file to open.
        return _code_of(CRS.from_wkt(wkt.replace("=", " ")))
    except ProjError:
        return None


def name_in_wkt(wkt: str) -> str:
    return wkt.split('"', 2)[1] if '"' in wkt else wkt.strip()


def _code_of(crs: CRS) -> str | None:
    """Of the horizontal part, without the shift to WGS 84 that a file may attach."""
    if crs.is_compound:
        return _code_of(crs.sub_crs_list[0])
    if crs.is_bound and crs.source_crs:
        return _code_of(crs.source_crs)
    flat = crs.to_2d()
    if not (code := flat.to_epsg()):
        same = (name for name, usual in _east_first() if flat.equals(usual, ignore_axis_order=True))
        return next(same, None)
    return f"EPSG:{code}" if is_system(f"EPSG:{code}") else None


@cache
def _east_first() -> list[tuple[str, CRS]]:
    """ESRI's wording has no order of axes, so PROJ does not know a north-first system in it."""
    return [(name, CRS(CRS(name).to_wkt("WKT1_ESRI"))) for name in (*SYSTEMS, *RARER_SYSTEMS)]
