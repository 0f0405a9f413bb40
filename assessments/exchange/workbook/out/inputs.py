"""The sheets that people edit, with their drop-down lists and their checks."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from xlsxwriter.utility import xl_col_to_name

from assessments.exchange.workbook.cells import shown, survives
from assessments.exchange.workbook.layout import ITEM, NOTES, UNIT, VALUE, Field, Sheet
from assessments.exchange.workbook.out.page import HEADINGS_ROW, Page, quoted
from assessments.exchange.workbook.out.validation import Rules, advice
from assessments.exchange.workbook.rows import SheetRow
from assessments.exchange.workbook.stamp import SheetStamp
from assessments.presentation.writer import Writer
from assessments.services.problems import Path
from assessments.services.sources import KINDS

FIRST_ROW, SPARE_ROWS = HEADINGS_ROW + 1, 500
_NUMBERS = ("number", "whole")
_COLUMNS_A_PAGE = 14


@dataclass
class Written:
    """A sheet with its rows, and where each value stands."""

    sheet: Sheet
    page: Page
    rows: list[SheetRow]

    def __post_init__(self) -> None:
        self.order = {key: at for at, key in enumerate(self.sheet.fields)}

    def position(self, number: int, key: str) -> tuple[int, int]:
        at = self.order[key]
        return (FIRST_ROW + at, 1) if self.sheet.is_form else (FIRST_ROW + number, at)

    def at(self, number: int, key: str) -> str:
        return self.page.at(*self.position(number, key))

    def span(self, key: str, first: int, last: int) -> str:
        return self.page.span(FIRST_ROW + first, self.order[key], FIRST_ROW + last)

    def addresses(self) -> Iterator[tuple[Path, str]]:
        """Those of the numbers and the names, filled or not, by their path in the dossier."""
        columns = [each.column for each in self.sheet.fields.values()]
        wanted = [c for c in columns if c.type == "number" or c.key in ("name", "id")]
        for number, row in enumerate(self.rows if "geometry" not in self.sheet.table.path else ()):
            yield from (((*row.path, *c.path), self.at(number, c.key)) for c in wanted)


def write_input(written: Written, rules: Rules, writer: Writer) -> SheetStamp:
    sheet, page = written.sheet, written.page
    page.note(writer.gettext(sheet.topic.note))
    if sheet.is_form:
        _form(written, writer)
    else:
        _table(written)
    last = 0 if sheet.is_form else len(written.rows) + SPARE_ROWS
    for key, field in sheet.fields.items():
        area = *written.position(0, key), *written.position(last, key)
        page.sheet.data_validation(*area, rules.of(field, with_advice=not sheet.is_form))
        if field.column.kinds:
            _grey_where_unused(written, field, area)
    page.sheet.ignore_errors({"number_stored_as_text": "A1:CZ1048576"})

    exact = {}
    styles = {key: _style(field) + " boxed" * sheet.is_form for key, field in sheet.fields.items()}
    for number, row in enumerate(written.rows):
        for key, value in row.values.items():
            field = sheet.fields[key]
            page.put(*written.position(number, key), shown(field, value), styles[key])
            if not survives(field, value):
                exact[f"{number}/{key}"] = value
    filled = {key for row in written.rows for key in row.values}
    return SheetStamp(
        title=sheet.title,
        headings={k: f.label if sheet.is_form else f.heading for k, f in sheet.fields.items()},
        choices={
            key: {words: value for value, words in field.choices.items()}
            for key, field in sheet.fields.items()
            if field.choices and field.column.type != "flag"
        },
        filled=[key for key in sheet.fields if key in filled],
        exact=exact,
    )


def _style(field: Field) -> str:
    """In a cell formatted as text, nothing that is typed becomes a date or a formula."""
    is_number = field.column.type in _NUMBERS and not field.column.is_list
    return "input" if is_number else "input text wrap spaced"


def _form(written: Written, writer: Writer) -> None:
    page = written.page
    headings = map(writer.gettext, (ITEM, VALUE, UNIT, NOTES))
    page.headings(list(zip(headings, (46, 56, 14, 60), strict=True)))
    for field in written.sheet.fields.values():
        styles = "wrap ruled", f"{_style(field)} spaced boxed", "spaced ruled", "wrap note ruled"
        page.add([field.label, None, field.unit, advice(field, writer)], styles)
    page.sheet.hide_gridlines(2)


def _table(written: Written) -> None:
    page, fields = written.page, written.sheet.fields
    widths = [
        _width(field, [row.values.get(key) for row in written.rows[:200]])
        for key, field in fields.items()
    ]
    headings = (field.heading for field in fields.values())
    is_wide = len(fields) > _COLUMNS_A_PAGE
    frozen = 2 * is_wide
    page.headings(list(zip(headings, widths, strict=True)), frozen=frozen)
    for at, field in enumerate(fields.values()):
        page.sheet.set_column(at, at, widths[at], page.styles[_style(field)])
    if is_wide:
        page.sheet.fit_to_pages(-(-len(fields) // _COLUMNS_A_PAGE), 0)
        page.sheet.repeat_columns(0, frozen - 1)


def _width(field: Field, values: list[Any]) -> int:
    texts = [str(shown(field, value)) for value in values if value is not None]
    longest = max(map(len, [*texts, *field.offered]), default=0)
    word = max(map(len, field.heading.split()))
    least = 24 if field.column.type == "text" else 11
    return min(max(longest + 4, word + 4, len(field.heading) // 3 + 4, least), 48)


def _grey_where_unused(written: Written, field: Field, area: tuple[int, int, int, int]) -> None:
    """By the kind that is chosen in the same row, or in the same form."""
    fields, path = written.sheet.fields, field.column.path
    keys = (".".join([*path[:size], "kind"]) for size in range(len(path)))
    if (key := next((each for each in keys if each in fields), None)) is None:
        return
    row, column = written.position(0, key)
    cell, choices, kinds = (
        f"${xl_col_to_name(column)}{row + 1}",
        fields[key].choices,
        field.column.kinds,
    )
    if written.sheet.key == "sources" and "factor" in kinds:  # Any tabulated factor has the field.
        others = [choices[kind] for kind in KINDS if kind not in kinds]
        test = f"OR({','.join(f'{cell}={quoted(words)}' for words in others)})"
    else:
        own = ["", *(choices[kind] for kind in kinds)]
        test = f"AND({','.join(f'{cell}<>{quoted(words)}' for words in own)})"
    written.page.mark(area, f"={test}", "unused")
