"""An edition as the rows of its tables."""

from collections.abc import Iterator
from typing import Any

from assessments.exchange.editions.layout import (
    ABOUT,
    DESCRIPTION,
    STACK_TABLES,
    TABLES,
    THRESHOLD_UNIT,
    heading,
    table_of_value,
)
from assessments.presentation.activities import CONTROLS
from assessments.presentation.editions import row_label
from assessments.presentation.writer import Writer
from factors.cells import STACKS, CellPath, cells_of
from factors.edition import Edition

Shown = str | float | None
_Row = tuple[str, str, dict[str, Any]]  # The table, the row's code, and its cells by column.


def rows_of(edition: Edition, writer: Writer) -> dict[str, list[list[Shown]]]:
    """By table, with the headings first."""
    found: dict[str, list[list[Shown]]] = {
        name: [[heading(column, writer) for column in table.columns]]
        for name, table in TABLES.items()
        if edition.stacks or name not in STACK_TABLES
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


def _rows(edition: Edition, writer: Writer) -> Iterator[_Row]:
    def described(*path: str | int) -> dict[str, Any]:
        return {DESCRIPTION: row_label(path, edition, writer)}

    cells: dict[CellPath, Any] = cells_of(edition)
    for code in ABOUT:
        text = cells[tuple(code.split("."))]
        yield "about", code, {DESCRIPTION: heading(code, writer), "text": text}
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
    for table, name in STACK_TABLES.items() if edition.stacks else ():
        for code, row in edition.stack_rules.tables[name].items():
            yield table, code, row | described(STACKS, name, code)
