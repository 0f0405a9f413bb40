"""Writing an edition's file."""

import json
from io import BytesIO
from typing import Any

from assessments.exchange.editions.layout import INSTRUCTIONS, NUMBERS, TABLES
from assessments.exchange.editions.rows import Shown, rows_of
from assessments.exchange.spreadsheets import safe
from assessments.presentation.writer import Writer
from factors.cells import content_of
from factors.edition import FACTOR_COLUMNS, Edition

FORMATS = {
    "xlsx": safe.XLSX_TYPE,
    "csv": safe.CSV_TYPE,
    "json": "application/json",
}
_NARROWEST, _WIDEST = 14, 70


def edition_bytes(edition: Edition, extension: str, writer: Writer) -> bytes:
    if extension == "json":  # Sorted, since a database may hand the keys back in any order.
        text = json.dumps(content_of(edition), ensure_ascii=False, indent=2, sort_keys=True)
        return f"{text}\n".encode()
    return {"xlsx": _workbook, "csv": _csv}[extension](rows_of(edition, writer), writer)


def _csv(tables: dict[str, list[list[Shown]]], writer: Writer) -> bytes:
    lines: list[list[Shown]] = [[writer.gettext(line)] for line in INSTRUCTIONS]
    for name, rows in tables.items():
        table = TABLES[name]
        lines += [[], [writer.gettext(table.title)], [writer.gettext(table.note)], *rows]
    return safe.csv_bytes(lines, writer.language)


def _workbook(tables: dict[str, list[list[Shown]]], writer: Writer) -> bytes:
    stream = BytesIO()
    with safe.new_workbook(stream) as book:
        title = book.add_format({"bold": True, "font_size": 14})
        headings = book.add_format(safe.HEADING_STYLE | {"valign": "vcenter"})
        for name, rows in tables.items():
            table = TABLES[name]
            sheet = safe.new_sheet(book, writer.gettext(table.title))
            sheet.write(0, 0, writer.gettext(table.title), title)
            notes = [*(INSTRUCTIONS if name == "about" else ()), table.note]
            for number, note in enumerate(notes, start=1):
                sheet.write(number, 0, writer.gettext(note))
            top = len(notes) + 1
            for at, (heading, *values) in enumerate(zip(*rows, strict=True)):
                style = book.add_format(_style(table.columns[at]))
                longest = max((len(str(value or "")) for value in values), default=0)
                sheet.set_column(at, at, min(max(longest + 2, _NARROWEST), _WIDEST), style)
                sheet.write(top, at, heading, headings)
                for number, value in enumerate(values, start=top + 1):
                    if isinstance(value, float | int):
                        sheet.write_number(number, at, value, style)
                    elif value:
                        # The reader takes off what looks like a CSV's marks.
                        text = value if safe.unguarded(value) == value else safe.guarded(value)
                        sheet.write(number, at, text, style)
            sheet.set_row(top, 32)
            sheet.freeze_panes(top + 1, 1)
            sheet.ignore_errors({"number_stored_as_text": "A1:Z2000"})
            sheet.set_landscape()
            sheet.fit_to_pages(1, 0)
    return stream.getvalue()


def _style(column: str) -> dict[str, Any]:
    """A CSV is saved as its cells are shown, so no format rounds. In a text cell no date arises."""
    if column in (*NUMBERS, "step"):
        shown = "0.0###########" if column in FACTOR_COLUMNS else "General"
        return {"num_format": shown, "valign": "top", "align": "right", "indent": 1}
    return {"num_format": "@", "valign": "top", "text_wrap": True}
