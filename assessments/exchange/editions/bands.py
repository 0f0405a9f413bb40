"""The bands and their thresholds, from a table with one row for each pair of bands."""

from math import inf
from typing import Any

from assessments.exchange.editions import form
from assessments.exchange.editions.faults import fault
from assessments.exchange.editions.finding import Found, Row
from assessments.exchange.editions.layout import THRESHOLD_UNIT
from assessments.exchange.editions.values import Reader
from factors.cells import CellPath, Content
from factors.edition import Edition

Places = dict[CellPath, str]
_Band = dict[float, tuple[Row, dict[str, Any]]]  # Rows and their thresholds, by the distance.


def read_bands(table: Found, base: Edition, read: Reader, places: Places) -> Content:
    bands = _grouped(table, read)
    edges = {edge: row["up_to_m"].place for b in bands.values() for edge, (row, _) in b.items()}
    if sum(len(band) for band in bands.values()) < len(table.rows):
        return {}  # A row has no place, so any gap would be a false alarm.
    for count in {len(bands), len(edges)}:
        read.faults += form.count_faults(table.place, count, form.MOST_BANDS)
    if max(len(bands), len(edges)) > form.MOST_BANDS:
        return {}
    references = {band.from_days: band.reference for band in base.day_bands}
    day_bands = []
    for index, (days, band) in enumerate(sorted(bands.items(), reverse=True)):
        rows = [row for row, _threshold in band.values()]
        places |= {("day_bands", index, column): cell.place for column, cell in rows[0].items()}
        for at, edge in enumerate(sorted(edges)):
            places["distance_bands", at, "up_to_m"] = edges[edge]
            if edge not in band:
                place = rows[0]["from_days"].place
                read.faults.append(fault(place, "missing_pair", days=days, cell=edges[edge]))
                continue
            for side in ("lower", "upper"):
                places["day_bands", index, "thresholds", at, side] = band[edge][0][side].place
        flags = [
            (r["from_excluded"].place, read.flag(r["from_excluded"]))
            for r in rows
            if r["from_excluded"].text.strip()
        ]
        texts = [
            (r["reference"].place, read.text(r["reference"], references.get(days))) for r in rows
        ]
        day_bands.append(
            {
                "from_days": days,
                "from_excluded": _agreed(flags, read) or False,
                "reference": _agreed([each for each in texts if each[1]], read) or "",
                "thresholds": [band[edge][1] for edge in sorted(band)],
            }
        )
    distances = [{"up_to_m": None if edge == inf else edge} for edge in sorted(edges)]
    return {"day_bands": day_bands, "distance_bands": distances}


def _grouped(table: Found, read: Reader) -> dict[float, _Band]:
    bands: dict[float, _Band] = {}
    for row in table.rows:
        before = len(read.faults)
        days, edge = read.number(row["from_days"]), read.number(row["up_to_m"], optional=True)
        is_placed = before == len(read.faults)
        threshold = {side: read.number(row[side]) for side in ("lower", "upper")}
        read.check_unit(row["unit"], THRESHOLD_UNIT)
        entry = row, threshold | {"erratum": read.flag(row["erratum"])}
        if days is not None and is_placed:
            first = bands.setdefault(days, {}).setdefault(inf if edge is None else edge, entry)[0]
            if first is not row:
                other = first["up_to_m"].place
                read.faults.append(fault(row["up_to_m"].place, "repeated", cell=other))
    return bands


def _agreed(said: list[tuple[str, Any]], read: Reader) -> Any:
    """What belongs to a band of days may stand in one of its rows, or alike in several."""
    for place, value in said[1:]:
        if value != said[0][1]:
            read.faults.append(fault(place, "disagrees", cell=said[0][0]))
    return said[0][1] if said else None
