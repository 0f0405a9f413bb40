"""Reading a dossier's workbook, as .xlsx or .ods."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from assessments.exchange.archives import ZIP_MARK
from assessments.exchange.dossier_file import NONE_GIVEN, Given, edition_in
from assessments.exchange.embedded import FILE_NAMES, Carried, embedded_sets
from assessments.exchange.p7m import within
from assessments.exchange.spreadsheets.grids import Grid, grids_of_workbook
from assessments.exchange.spreadsheets.kinds import Bounds
from assessments.exchange.workbook import stamp as stamps
from assessments.exchange.workbook.checking import checked
from assessments.exchange.workbook.filling import Filling
from assessments.exchange.workbook.finding import Found, found_in
from assessments.exchange.workbook.places import Places
from assessments.exchange.workbook.topics import MAIN, RESULTS
from assessments.exchange.workbook.vocabulary import Words, plain, vocabulary
from assessments.presentation.provenance import edition_name
from assessments.presentation.writer import Writer
from assessments.services import limits
from assessments.services.problems import InvalidInput, Problem
from assessments.services.schema.dossier import FILE_DEFAULT_EDITION, FORMAT, VERSION
from factors.number_set import EDITION, NumberSet
from polveri.language import LANGUAGES

BOUNDS = Bounds(260_000, 1_200_000, unpacked_bytes=120 * 1024**2, text_bytes=30 * 1024**2)
_CODES = {
    "archive_damaged": "sheet_damaged",
    "workbook": "sheet_damaged",
    "no_table": "sheet_foreign",
    "too_many_cells": "sheet_large",
}


class Reading(NamedTuple):
    """`unread` are columns and sheets."""

    document: dict[str, Any]
    carried: Carried
    unread: list[str]


def read_workbook(
    content: bytes,
    *,
    given: Given = NONE_GIVEN,
    complete: bool = False,
    known: Mapping[str, NumberSet] | None = None,
) -> Reading:
    """`InvalidInput` lists all that is wrong, by cell. `edition_in` takes `given` and `known`."""
    grids = _grids(content)
    stamp = stamps.stamp_in(grids)
    carried = stamp.carried
    own: Given = embedded_sets(carried, but=given)
    problems: list[Problem] = []
    words = vocabulary(edition_in({}, given={**own, **given}), stamp)
    found, unread = _sheets(grids, words, problems)
    if MAIN not in found and not stamp.sheets:
        raise InvalidInput(*problems if found and problems else [Problem((), "sheet_foreign")])
    problems += _losses(stamp, found)

    language = found[MAIN].language if MAIN in found else LANGUAGES[0]
    places = Places({key: each.versions[language] for key, each in words.items()})
    start = {"format": FORMAT, "version": VERSION, "areas": [], "sources": [], "receptors": []}
    filling = Filling(start, places, problems)
    for key in sorted(
        (k for k in words if k in found), key=lambda k: bool(found[k].sheet.table.owner)
    ):
        filling.take(found[key])

    document, edition = filling.document, None
    own = _still_named(document, own)
    try:
        edition = edition_in(document, known, {**own, **given})
    except InvalidInput as error:
        problems += [places.located(each, document) for each in error.problems]
    unread += [cell.place for each in found.values() for cell in each.unread]
    names = document.pop("supplements", None)  # A given one overrules its name, and is no fault.
    document = checked(filling, edition, complete=complete)
    document |= {"supplements": names} if names else {}
    return Reading(document, {kind: carried[kind] for kind in own}, unread)


def _still_named(document: dict[str, Any], own: Given) -> Given:
    """Those that it carries, and whose cells have not changed. Each cell becomes a plain code."""
    kept = {}
    for kind in FILE_NAMES:
        holder = document if kind == EDITION else document.get("supplements") or {}
        code = str(holder.get(kind, FILE_DEFAULT_EDITION)).lower()
        if (each := own.get(kind)) and code in (each.id, edition_name(each)):
            kept[kind], code = each, each.id
        if kind in holder:
            holder[kind] = code
    return kept


def _grids(content: bytes) -> list[Grid]:
    if not content.startswith(ZIP_MARK):  # An .xls would not say which cells are percentages.
        code = "sheet_old_format" if content.startswith(b"\xd0\xcf") else "sheet_foreign"
        raise InvalidInput(Problem((), code))
    within(content, limits.FILE_BYTES)
    skipped = {Writer(one).gettext(title) for one in LANGUAGES for title in RESULTS.values()}
    try:
        return grids_of_workbook(content, BOUNDS, skipped)
    except InvalidInput as error:
        path, code = error.problems[0].path, error.problems[0].code
        raise (InvalidInput(Problem(path, _CODES[code])) if code in _CODES else error) from None


def _sheets(
    grids: list[Grid], words: dict[str, Words], problems: list[Problem]
) -> tuple[dict[str, Found], list[str]]:
    """A sheet is known by its name. One that was renamed is known by its headings."""
    found: dict[str, Found] = {}
    others, named = [], set()
    for grid in grids:
        key = next((key for key, each in words.items() if plain(grid.name) in each.titles), None)
        if key is None:
            others += [grid] * (plain(grid.name) != plain(stamps.TITLE))
        elif key in found:
            problems.append(Problem((grid.name,), "sheet_twice", {"cell": found[key].grid.name}))
        elif table := found_in(grid, words[key], problems):
            found[key] = table
        else:
            problems.append(Problem((grid.name,), "sheet_no_headings"))
        named.add(key)
    for key in (key for key in words if key not in named):
        for grid in others:
            noted: list[Problem] = []
            table = found_in(grid, words[key], noted)
            if table and 2 * len(table.at) > len(table.sheet.fields) and not _lacks(table):
                found[key] = table
                problems += noted
                others.remove(grid)
                break
    return found, [grid.name for grid in others]


def _lacks(found: Found) -> bool:
    columns = (field.column for field in found.sheet.fields.values())
    return any(c.required and not c.kinds and c.key not in found.at for c in columns)


def _losses(stamp: stamps.Stamp, found: dict[str, Found]) -> Iterator[Problem]:
    """What held values and cannot be found may have been renamed, or come from a later release."""
    for key, written in stamp.sheets.items():
        if written.filled and key not in found:
            yield Problem((written.title,), "sheet_gone")
        for name in written.filled if key in found else ():
            if name not in found[key].at:
                heading = written.headings.get(name, name)
                yield Problem((f"{found[key].grid.name} · {heading}",), "sheet_column_gone")
