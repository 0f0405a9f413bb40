"""Every workbook and CSV is written through here, so that users' text never becomes a formula."""

import csv
import re
from collections.abc import Iterable
from datetime import datetime
from io import StringIO
from typing import IO, Any

from polveri.numbers import editable_number

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
CSV_TYPE = "text/csv; charset=utf-8"
HEADING_STYLE = {"bold": True, "font_color": "white", "bg_color": "#17324d", "text_wrap": True}
CELL_LENGTH = 32_767
_SIGNS = "-=+@－＝＋＠"
# What a spreadsheet would take for a formula, a number, a date or a truth value.
_NO_PLAIN_TEXT = re.compile(
    rf"(?!\d-\d\d-\d{{3}}-\d\d)"
    rf"(\s*[{_SIGNS}'\d].*|[.,(]\d.*|[a-z]{{3,9}}[-/ ]\d+|true|false|vero|falso)",
    re.IGNORECASE | re.DOTALL,
)
# A program that expects another separator cuts a text there, and a cell starts with what follows.
_AFTER_A_CUT = re.compile(rf"""(?<=[,;|\t\r\n])(?=['"]*[{_SIGNS}])""")
_MARK_AFTER_A_CUT = re.compile(rf"""(?<=[,;|\t\r\n])'(?=['"]*[{_SIGNS}])""")


def guarded(text: str) -> str:
    """For a CSV, where only an apostrophe says that a cell is text."""
    marked = _AFTER_A_CUT.sub("'", text)
    return f"'{marked}" if _NO_PLAIN_TEXT.fullmatch(text) else marked


def unguarded(text: str) -> str:
    bare = _MARK_AFTER_A_CUT.sub("", text)
    return bare[1:] if bare.startswith("'") and _NO_PLAIN_TEXT.fullmatch(bare[1:]) else bare


def csv_bytes(rows: Iterable[Iterable[str | float | None]], language: str) -> bytes:
    """As a spreadsheet in that language opens it. Numbers keep all their digits."""

    def written(value: str | float | None) -> str:
        if isinstance(value, float | int):
            return editable_number(value, language)
        return guarded(value or "")

    text = StringIO()
    lines = csv.writer(text, delimiter=";" if language == "it" else ",")
    lines.writerows(map(written, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def new_workbook(stream: IO[bytes]) -> Any:
    """An XlsxWriter workbook that bears no date, so the same content gives the same bytes."""
    from xlsxwriter import Workbook

    book = Workbook(stream, {"in_memory": True})
    book.set_properties({"author": "Polveri", "created": datetime(2000, 1, 1)})
    return book


def new_sheet(book: Any, name: str) -> Any:
    """Its `write`, `write_row` and `merge_range` store a string as text, whatever it holds.

    A formula needs `write_formula`. `write_string` is not safe: see `_write_text`.
    """
    sheet = book.add_worksheet(name)
    sheet.add_write_handler(str, _write_text)
    return sheet


def _write_text(sheet: Any, row: int, column: int, text: str, style: Any = None) -> int:
    if not text:
        return int(sheet.write_blank(row, column, None, style))
    if text.startswith("<r>") and text.endswith("</r>"):  # The library would copy it as markup.
        styles = [style] if style else []
        return int(sheet.write_rich_string(row, column, text[0], text[1], text[2:], *styles))
    return int(sheet.write_string(row, column, text, style))
