"""What differs between two dossiers, in the words of the workbook's sheets and headings."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from assessments.exchange.workbook.cells import shown
from assessments.exchange.workbook.columns import KEY, OWNER
from assessments.exchange.workbook.layout import Field, Sheet, sheets_of
from assessments.exchange.workbook.reshaping import spread
from assessments.exchange.workbook.rows import rows_of
from assessments.presentation.writer import Writer
from assessments.services.keys import LISTS
from factors.edition import Edition
from polveri.numbers import editable_number

Values = dict[str, Any]
_Name = tuple[tuple[Any, ...], int]  # What names a row, and how many before it have the same.


class ChangedCell(NamedTuple):
    heading: str
    before: str
    after: str


class ChangedRow(NamedTuple):
    label: str
    what: Literal["added", "removed", "changed"]
    cells: list[ChangedCell]


class ChangedSheet(NamedTuple):
    title: str
    rows: list[ChangedRow]
    is_reordered: bool


def differences(
    before: Values, after: Values, edition: Edition, writer: Writer
) -> list[ChangedSheet]:
    """Rows that go come first, as they are the ones not to be missed."""
    documents, found = (spread(before), spread(after)), []
    for sheet in sheets_of(edition, writer).values():
        old, new = (_named(sheet, each) for each in documents)
        gone = [name for name in old if name not in new]
        rows = [_row(sheet, n, old.get(n), new.get(n), writer) for n in (*gone, *new)]
        rows = [row for row in rows if row.cells or row.what != "changed"]
        is_reordered = [n for n in old if n in new] != [n for n in new if n in old]
        is_reordered &= not sheet.table.owner
        if rows or is_reordered:
            found.append(ChangedSheet(sheet.title, rows, is_reordered))
    return found


def _naming(sheet: Sheet) -> list[str]:
    return [key for key in LISTS.get(sheet.key, (OWNER, KEY)) if key in sheet.fields]


def _named(sheet: Sheet, document: Values) -> dict[_Name, Values]:
    rows, seen, naming = {}, Counter[object](), _naming(sheet)
    for row in rows_of(sheet, document):
        name = tuple(row.values.get(key) for key in naming)
        rows[name, seen[name]] = row.values
        seen[name] += 1
    return rows


def _row(
    sheet: Sheet, name: _Name, old: Values | None, new: Values | None, writer: Writer
) -> ChangedRow:
    naming, values = _naming(sheet), new or old or {}
    is_flow = sheet.key == "flows"
    unnamed = writer.gettext("Outside the site") if is_flow else "–"
    parts = [_text(sheet.fields[key], values.get(key), writer) or unnamed for key in naming]
    if sheet.key not in LISTS and KEY not in naming and not sheet.is_form:
        parts.append(writer.gettext("no. {number}", number=name[1] + 1))
    label = (" → " if is_flow else " · ").join(parts)
    if "id" in naming and "name" in values:
        label = f"[{label}] {values['name']}"
        naming += ["name"] * (old is None)
    if new is None:
        return ChangedRow(label, "removed", [])
    cells = list(_cells(sheet, old or {}, new, naming, writer))
    return ChangedRow(label, "added" if old is None else "changed", cells)


def _cells(
    sheet: Sheet, old: Values, new: Values, skipped: list[str], writer: Writer
) -> Iterator[ChangedCell]:
    for key, field in sheet.fields.items():
        if key not in skipped and old.get(key) != new.get(key):
            texts = (_text(field, each.get(key), writer) for each in (old, new))
            yield ChangedCell(field.heading, *texts)


def _text(field: Field, value: Any, writer: Writer) -> str:
    cell = "" if value is None else shown(field, value)
    return cell if isinstance(cell, str) else editable_number(cell, writer.language)
