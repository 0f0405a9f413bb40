"""Writing an edition's file."""

import csv
import json
from io import BytesIO, StringIO
from typing import Any

from assessments.exchange.editions.layout import INSTRUCTIONS, NUMBERS, TABLES, guarded
from assessments.exchange.editions.rows import Shown, rows_of
from assessments.presentation.writer import Writer
from factors.cells import content_of
from factors.edition import FACTOR_COLUMNS, Edition
from polveri.numbers import editable_number

FORMATS = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv; charset=utf-8",
    "json": "application/json",
}
_NARROWEST, _WIDEST = 14, 70
_HEADINGS_STYLE = {"bold": True, "font_color": "white", "bg_color": "#17324d", "text_wrap": True}


def edition_bytes(edition: Edition, extension: str, writer: Writer) -> bytes:
    if extension == "json":  # Sorted, since a database may hand the keys back in any order.
        text = json.dumps(content_of(edition), ensure_ascii=False, indent=2, sort_keys=True)
        return f"{text}\n".encode()
    return {"xlsx": _workbook, "csv": _csv}[extension](rows_of(edition, writer), writer)


def _csv(tables: dict[str, list[list[Shown]]], writer: Writer) -> bytes:
    def written(value: Shown) -> str:
        if isinstance(value, float | int):
            return editable_number(value, writer.language)
        return guarded(value or "")

    text = StringIO()
    lines = csv.writer(text, delimiter=";" if writer.language == "it" else ",")
    lines.writerows([writer.gettext(line)] for line in INSTRUCTIONS)
    for name, rows in tables.items():
        table = TABLES[name]
        lines.writerows([[], [writer.gettext(table.title)], [writer.gettext(table.note)]])
        lines.writerows(map(written, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def _workbook(tables: dict[str, list[list[Shown]]], writer: Writer) -> bytes:
    from xlsxwriter import Workbook

    stream = BytesIO()
    with Workbook(stream, {"in_memory": True}) as book:
        title = book.add_format({"bold": True, "font_size": 14})
        headings = book.add_format(_HEADINGS_STYLE | {"valign": "vcenter"})
        for name, rows in tables.items():
            table = TABLES[name]
            sheet = book.add_worksheet(writer.gettext(table.title))
            sheet.write_string(0, 0, writer.gettext(table.title), title)
            notes = [*(INSTRUCTIONS if name == "about" else ()), table.note]
            for number, note in enumerate(notes, start=1):
                sheet.write_string(number, 0, writer.gettext(note))
            top = len(notes) + 1
            for at, (heading, *values) in enumerate(zip(*rows, strict=True)):
                style = book.add_format(_style(table.columns[at]))
                longest = max((len(str(value or "")) for value in values), default=0)
                sheet.set_column(at, at, min(max(longest + 2, _NARROWEST), _WIDEST), style)
                sheet.write_string(top, at, heading, headings)
                for number, value in enumerate(values, start=top + 1):
                    if isinstance(value, float | int):
                        sheet.write_number(number, at, value, style)
                    elif value:
                        text = guarded(value) if value.startswith("'") else value
                        sheet.write_string(number, at, text, style)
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
