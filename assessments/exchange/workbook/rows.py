"""The rows that a dossier gives each sheet."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from assessments.exchange.workbook.columns import KEY, OWNER, Names
from assessments.exchange.workbook.layout import Sheet
from assessments.services.problems import Path


class SheetRow(NamedTuple):
    """`path` is its item's in the dossier. `values` are by column, without the empty ones."""

    path: Path
    values: dict[str, Any]


def rows_of(sheet: Sheet, document: dict[str, Any]) -> Iterator[SheetRow]:
    """`document` is in the sheets' shape."""
    for path, item, links in _items(sheet, document):
        pairs = ((key, _at(item, each.column.path)) for key, each in sheet.fields.items())
        yield SheetRow(path, {key: v for key, v in pairs if v not in (None, "", [], {})} | links)


def _items(sheet: Sheet, document: dict[str, Any]) -> Iterator[tuple[Path, Any, dict[str, Any]]]:
    table = sheet.table
    if sheet.is_form:
        yield (), document, {}
        return
    for at, owner in enumerate(document.get(table.owner, ()) if table.owner else [document]):
        start: Path = (table.owner, at, *table.path) if table.owner else table.path
        links = {OWNER: owner["id"]} if table.owner else {}
        held = _at(owner, table.path) or ()
        for key, item in dict(held).items() if table.is_mapping else enumerate(held):
            yield (*start, key), item, (links | {KEY: key}) if table.is_mapping else links


def _at(item: Any, path: Names) -> Any:
    for name in path:
        item = item.get(name) if isinstance(item, dict) else None
    return item


def put(item: dict[str, Any], path: Names, value: Any) -> None:
    holder_of(item, path)[path[-1]] = value


def holder_of(item: dict[str, Any], path: Names) -> dict[str, Any]:
    """The object that has the path's last name, made if need be."""
    for name in path[:-1]:
        item = item.setdefault(name, {})
    return item
