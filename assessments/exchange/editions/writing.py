"""Writing an edition's file."""

import json
from collections.abc import Iterator
from io import BytesIO
from typing import Any

from assessments.exchange.editions.layout import (
    ABOUT,
    DESCRIPTION,
    INSTRUCTIONS,
    NUMBERS,
    OF_KIND,
    TABLES,
    THRESHOLD_UNIT,
    heading,
    table_of_value,
)
from assessments.exchange.spreadsheets import safe
from assessments.presentation.activities import CONTROLS
from assessments.presentation.editions import row_label
from assessments.presentation.writer import Writer
from factors.cells import CellPath, cells_of, content_of
from factors.edition import FACTOR_COLUMNS, Edition
from factors.number_set import NumberSet, Supplement

Shown = str | float | None
_Row = tuple[str, str, dict[str, Any]]  # The table, the row's code, and its cells by column.

FORMATS = {
    "xlsx": safe.XLSX_TYPE,
    "csv": safe.CSV_TYPE,
    "json": "application/json",
}
_NARROWEST, _WIDEST = 14, 70


def rows_of(edition: NumberSet, writer: Writer) -> dict[str, list[list[Shown]]]:
    """By table, with the headings first."""
    found: dict[str, list[list[Shown]]] = {
        name: [[heading(column, writer) for column in TABLES[name].columns]]
        for name in OF_KIND[edition.kind]
    }
    for name, code, cells in _rows(edition, writer):
        columns = TABLES[name].columns
        row = {columns[0]: code} | cells | {"unit": writer.unit(cells.get("unit", ""))}
        found[name].append([_shown(row.get(column), writer) for column in columns])
    return found


def _shown(value: Shown | list[str], writer: Writer) -> Shown:
    if isinstance(value, list):
        return "; ".join(value)
    if isinstance(value, bool):
        return writer.gettext("yes") if value else writer.gettext("no")
    return value


def _rows(numbers: NumberSet, writer: Writer) -> Iterator[_Row]:
    cells: dict[CellPath, Any] = cells_of(numbers)
    for code in ABOUT:
        text = cells[tuple(code.split("."))]
        yield "about", code, {DESCRIPTION: heading(code, writer), "text": text}
    if isinstance(numbers, Edition):
        yield from _rows_of_edition(numbers, writer)
    elif isinstance(numbers, Supplement):
        for table in OF_KIND[numbers.kind][1:]:
            name = table.partition("_")[2]
            for code, row in numbers.tables[name].items():
                label = row_label((numbers.kind, name, code), numbers, writer)
                yield table, code, row | {DESCRIPTION: label}


def _rows_of_edition(edition: Edition, writer: Writer) -> Iterator[_Row]:
    def described(*path: str | int) -> dict[str, Any]:
        return {DESCRIPTION: row_label(path, edition, writer)}

    for code, factor in edition.factors.items():
        row = dict(factor) | {"scc": ", ".join(factor.scc), "unit": f"kg/{factor.per}"}
        row["control"] = factor.control and writer.gettext(CONTROLS[factor.control])
        for language, name in factor.name:
            row[f"name.{language}"] = name
            row[f"counts.{language}"] = " / ".join(dict(c)[language] for c in factor.counts or ())
        yield "factors", code, row
    for code, entry in edition.values.items():
        yield table_of_value(code), code, dict(entry) | described("values", code)
    for name in ("ranges", "suggestions"):
        for code, valid in getattr(edition, name).items():
            yield "ranges", f"{name}.{code}", dict(valid) | described(name, code)
    for index, days in enumerate(edition.day_bands):
        for at, pair in enumerate(zip(edition.distance_bands, days.thresholds, strict=False)):
            row = dict(days) | dict(pair[0]) | dict(pair[1]) | {"unit": THRESHOLD_UNIT}
            yield "thresholds", "", row | described("day_bands", index, "thresholds", at)
    for code, reference in edition.references.items():
        yield "references", code, {"reference": reference}


def edition_bytes(edition: NumberSet, extension: str, writer: Writer) -> bytes:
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
            for at, (head, *values) in enumerate(zip(*rows, strict=True)):
                style = book.add_format(_style(table.columns[at]))
                longest = max((len(str(value or "")) for value in values), default=0)
                sheet.set_column(at, at, min(max(longest + 2, _NARROWEST), _WIDEST), style)
                sheet.write(top, at, head, headings)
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
