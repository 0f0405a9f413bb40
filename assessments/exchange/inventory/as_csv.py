"""Tables as CSV for programs to load: UTF-8, commas, and a decimal point (RFC 4180)."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from assessments.exchange.inventory.tables import Batch, ExportTable, Row, Written
from assessments.exchange.spreadsheets.safe import guarded

_MONTH = "gen|jan|feb|mar|apr|ma[gy]|giu|ju[nl]|lug|ago|aug|se[tp]|o[ct]t|nov|d[ei]c"
# ISTAT, SNAP and SCC codes, dates, times and editions. None is a formula, and a mark spoils a key.
_CODE = re.compile(rf"\d[\d.:T-]*(, \d[\d-]*)*|(?!{_MONTH})[a-z]+-\d+", re.ASCII)
_NEEDS_QUOTES = re.compile(r'[",;\r\n]')


def heading_text(table: ExportTable) -> str:
    return "\ufeff" + csv_text([tuple(table.columns)])


def csv_text(rows: Iterable[Row]) -> str:
    written = Written(_field).__getitem__
    return "".join([",".join(map(written, row)) + "\r\n" for row in rows])


def _field(value: str | float | None) -> str:
    if not isinstance(value, str):
        return "" if value is None else f"{value:.15g}"
    text = value if _CODE.fullmatch(value) else guarded(value)
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


class CsvArchive:
    def __init__(self, folder: Path, tables: Sequence[ExportTable]) -> None:
        self._folder = folder
        self._paths = {table: folder / f"{table.name}.csv" for table in tables}
        for table, path in self._paths.items():
            path.write_bytes(heading_text(table).encode())

    def add(self, batch: Batch) -> None:
        for table, rows in batch.items():
            with self._paths[table].open("ab") as file:
                file.write(csv_text(rows).encode())

    def close(self) -> Path:
        with ZipFile(
            whole := self._folder / "whole", "w", ZIP_DEFLATED, compresslevel=1
        ) as archive:
            for path in self._paths.values():
                archive.write(path, path.name)
        return whole
