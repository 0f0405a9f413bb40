"""From the rows that were found to a dossier. A wrong cell is noted, and reading goes on."""

import math
from contextlib import suppress
from functools import partial
from typing import Any

from assessments.exchange.spreadsheets.grids import Cell
from assessments.exchange.workbook.cells import cleaned, shown, value_of
from assessments.exchange.workbook.columns import KEY, OWNER
from assessments.exchange.workbook.finding import Found
from assessments.exchange.workbook.layout import Field
from assessments.exchange.workbook.places import Places
from assessments.exchange.workbook.rows import holder_of, put
from assessments.exchange.workbook.vocabulary import plain
from assessments.services import limits
from assessments.services.parsing import too_many_errors
from assessments.services.problems import InvalidInput, Path, Problem

_OUTSIDE = ("", "esterno", "fuori", "fuoridalsito", "esternodelsito", "outside", "outsidethesite")


class Filling:
    """`document` is in the sheets' shape. `problems` bear a place for their path."""

    def __init__(self, document: dict[str, Any], places: Places, problems: list[Problem]) -> None:
        self.document, self.places, self.problems = document, places, problems
        self._indexes: dict[str, dict[str, int | None]] = {}

    def take(self, found: Found) -> None:
        """A list must be taken before any that names its items."""
        for number, row in enumerate(found.rows):
            if len(self.problems) > limits.ERRORS:
                raise too_many_errors()
            values = self.values(found, row, number)
            if found.sheet.is_form:
                self.fill(self.document, found, values)
                self.places.add((), found, row)
            elif path := self._add(found, row, values):
                self.places.add(path, found, row)

    def values(self, found: Found, row: int, number: int = 0) -> dict[str, Any]:
        values, words, fields = {}, found.words, found.sheet.fields
        for key, cell in found.cells(row):
            field = fields[key]
            try:
                value = _exact(field, cell, words.written.exact.get(f"{number}/{key}"))
                if value is None:
                    value = value_of(field, cell, words.choices[key], found.language)
            except InvalidInput as error:
                self.problems.append(error.problems[0].under(found.place(row, key)))
                continue
            if field.refers and value is not None:
                value = self._referred(field, value)
            if value is not None:
                values[key] = value
        return values

    def fill(self, item: dict[str, Any], found: Found, values: dict[str, Any]) -> None:
        for key, field in found.sheet.fields.items():
            column = field.column
            if key in values:
                put(item, column.path, values[key])
            elif column.required and key not in (OWNER, KEY):
                holder = holder_of(item, column.path)  # Each of its gaps is then told apart.
                if column.nullable:
                    holder.setdefault(column.path[-1], None)

    def _add(self, found: Found, row: int, values: dict[str, Any]) -> Path | None:
        table, fields = found.sheet.table, found.sheet.fields
        needed = [key for key in (OWNER, KEY) if key in fields]
        is_scalar = "value" in fields and not fields["value"].column.path
        if absent := [key for key in needed + ["value"] * is_scalar if key not in values]:
            self.problems += [Problem((found.place(row, key),), "missing") for key in absent]
            return None
        owner, start = self.document, Path(table.path)
        if table.owner:
            code = values.pop(OWNER)
            if (at := self._index(table.owner).get(code)) is None:
                params = {"value": code, "sheet": self.places.sheets[table.owner].title}
                self.problems.append(Problem((found.place(row, OWNER),), "sheet_no_item", params))
                return None
            owner, start = self.document[table.owner][at], (table.owner, at, *table.path)
        key, item = values.pop(KEY, None), values.get("value") if is_scalar else {}
        if isinstance(item, dict) and not is_scalar:
            self.fill(item, found, values)
        held = holder_of(owner, table.path).setdefault(table.path[-1], {} if key else [])
        if key is None:
            held.append(item)
            return (*start, len(held) - 1)
        if key in held:
            self.problems.append(Problem((found.place(row, KEY),), "duplicate", {"value": key}))
            return None
        held[key] = item
        return (*start, key)

    def code_of(self, name: str, text: str, *, by_name: bool = True) -> str | None:
        """An item of a list is named by its code, in any letter case, or else by its name."""
        index, folded = self._index(name), cleaned(text).casefold()
        if (at := index[text] if text in index else index.get(folded)) is None:
            return None
        code = str(self.document[name][at]["id"])
        return code if by_name or cleaned(code).casefold() == folded else None

    def _referred(self, field: Field, value: Any) -> Any:
        code_of = partial(self.code_of, field.refers)
        if field.column.is_list:
            parts = (p for each in value for p in ([each] if code_of(each) else each.split(",")))
            return [code_of(part) or part for part in parts]
        is_outside = field.column.nullable and plain(value) in _OUTSIDE
        return code_of(value) or (None if is_outside else value)

    def _index(self, name: str) -> dict[str, int | None]:
        """Where words could mean two items, they mean none."""
        if name not in self._indexes:
            items = [(at, i) for at, i in enumerate(self.document.get(name, ())) if "id" in i]
            index: dict[str, int | None] = {}
            for key in ("name", "id"):
                level: dict[str, int | None] = {}
                for at, item in items:
                    words = cleaned(item.get(key, "")).casefold()
                    level[words] = None if words in level else at
                index |= level
            self._indexes[name] = index | {item["id"]: at for at, item in reversed(items)}
        return self._indexes[name]


def _exact(field: Field, cell: Cell, kept: Any) -> Any:
    """The value that was written, if the cell still shows it."""
    with suppress(AttributeError, OverflowError, TypeError, ValueError):
        was = shown(field, kept) if kept is not None else None
        if isinstance(was, float) and cell.kind == "number":
            return kept if math.isclose(was, float(cell.text), rel_tol=1e-14) else None
        return kept if was == cleaned(cell.text) else None
    return None
