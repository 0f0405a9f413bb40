"""From a path in the dossier back to the cell that it was read from."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import takewhile
from typing import Any

from assessments.exchange.workbook.columns import KEY
from assessments.exchange.workbook.finding import Found
from assessments.exchange.workbook.layout import Sheet
from assessments.services.problems import Path, Problem

# The schema words these for JSON.
_REWORDED = {"unknown_field": "sheet_not_for_kind", "integer_expected": "sheet_not_whole"}


class Places:
    def __init__(self, sheets: dict[str, Sheet]) -> None:
        self.sheets = sheets
        self._rows: dict[Path, list[tuple[Found, int]]] = defaultdict(list)

    def add(self, item: Path, found: Found, row: int) -> None:
        self._rows[item].append((found, row))

    def located(self, problem: Problem, document: dict[str, Any]) -> Problem:
        """The same problem, with a place for its path and the sheets' words for the file's."""
        path, code, params = problem.path, problem.code, dict(problem.params)
        if path[:1] == ("sources",) and path[2:] == ("factor",):
            path, names = (*path[:2], "kind"), self.sheets["sources"].fields["kind"].choices
            params |= {
                n: names.get(params[n], params[n]) for n in ("value", "borrow") if n in params
            }
        if (other := self.sheets["sources"].fields.get(params.get("other_field", ""))) is not None:
            params["other_field"] = other.label
        if code in _REWORDED:
            code, params = _REWORDED[code], {"value": params.get("value")}
        is_of_key = problem.code in ("unknown_area", "unknown_field")
        return Problem((self._place(path, document, is_of_key),), code, params)

    def _place(self, path: Path, document: dict[str, Any], is_of_key: bool) -> str:
        """The column that shares most of the path, or the sheet in which a row is missing."""
        size = next((n for n in range(len(path), 0, -1) if path[:n] in self._rows), 0)
        item, rest = path[:size], path[size:]
        options: list[tuple[float, str]] = [(-1, Problem(path, "").location)]
        for found, row in self._rows.get(item, ()):
            fields = found.sheet.fields
            if not rest:
                key = "value" if "value" in fields and not is_of_key else KEY
                return found.place(row, key if key in fields else next(iter(fields)))
            key = max(fields, key=lambda key: _shared(fields[key].column.path, rest))
            options.append((_shared(fields[key].column.path, rest), found.place(row, key)))
        for sheet in self.sheets.values():
            table = sheet.table
            own = path[2:] if table.owner else path
            is_owned = not table.owner or (path[0] == table.owner and size == 2)
            if table.path and is_owned and own[: len(table.path)] == table.path:
                owner = document[table.owner][path[1]].get("id") if table.owner else ""
                named = " · ".join(filter(None, [sheet.title, owner]))
                if table.owner or not size:
                    options.append((len(table.path) + 0.5, named))
        score, place = max(options, key=lambda option: option[0])
        return place if score > 0 or item else options[0][1]


def _shared(first: Sequence[object], second: Sequence[object]) -> int:
    return len(list(takewhile(lambda pair: pair[0] == pair[1], zip(first, second, strict=False))))
