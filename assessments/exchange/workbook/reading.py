"""Reading a dossier's workbook, as .xlsx or .ods."""

import json
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from assessments.exchange.archives import ZIP_MARK
from assessments.exchange.embedded import embedded_edition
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
from factors.edition import Edition
from factors.shipped import shipped_edition, shipped_editions
from polveri.language import LANGUAGES

BOUNDS = Bounds(260_000, 1_200_000, unpacked_bytes=120 * 1024**2, text_bytes=30 * 1024**2)
_CODES = {
    "archive_damaged": "sheet_damaged",
    "workbook": "sheet_damaged",
    "no_table": "sheet_foreign",
    "too_many_cells": "sheet_large",
}


class Reading(NamedTuple):
    """`edition` is the file of the one that it carries. `unread` are columns and sheets."""

    document: dict[str, Any]
    edition: bytes | None
    unread: list[str]


def read_workbook(
    content: bytes,
    *,
    under: Edition | None = None,
    complete: bool = False,
    editions: Mapping[str, Edition] | None = None,
) -> Reading:
    """`InvalidInput` lists all that is wrong, by cell.

    `under` overrides its own edition. `editions` are those it may name, if not the shipped ones.
    """
    grids = _grids(content)
    stamp = stamps.stamp_in(grids)
    carried = json.dumps(stamp.edition).encode() if stamp.edition else None
    own = embedded_edition(carried) if carried and not under else None
    problems: list[Problem] = []
    words = vocabulary(under or own or shipped_edition(FILE_DEFAULT_EDITION), stamp)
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

    document, name = filling.document, str(filling.document.get("edition", FILE_DEFAULT_EDITION))
    if own and name.lower() in (own.id, edition_name(own)):
        document["edition"] = own.id
    elif not under:
        known = editions or shipped_editions()
        own, carried = known.get(name.lower()), None
        if own is None:
            code, params = "choice" if editions else "unknown_edition", {"choices": tuple(known)}
            unknown = Problem(("edition",), code, params | {"value": name})
            problems.append(places.located(unknown, document))
        document |= {"edition": own.id} if own and "edition" in document else {}
    unread += [cell.place for each in found.values() for cell in each.unread]
    return Reading(checked(filling, under or own, complete=complete), carried, unread)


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
