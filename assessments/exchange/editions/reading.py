"""Reading an edition's or a supplement's file, whose format is known by its content."""

import re

from assessments.exchange.archives import ZIP_MARK
from assessments.exchange.decoding import decode
from assessments.exchange.editions.bands import Places
from assessments.exchange.editions.faults import BadEdition, Fault, fault
from assessments.exchange.editions.finding import tables_in
from assessments.exchange.editions.from_json import edition_of_json, json_path, rules_of_json
from assessments.exchange.editions.from_tables import edition_of_tables, rules_of_tables
from assessments.exchange.editions.layout import OF_KIND, TABLES
from assessments.exchange.spreadsheets.grids import (
    SEPARATORS,
    Grid,
    grid_of_text,
    grids_of_workbook,
)
from assessments.exchange.spreadsheets.kinds import Bounds
from assessments.services.problems import InvalidInput
from factors.cells import without_stale_errata
from factors.checks import refusals
from factors.edition import Edition
from factors.number_set import NumberSet
from factors.shipped import DEFAULT_ID, shipped_edition
from factors.stacks import StackRules
from factors.supplements import KINDS, first_supplement

FILE_BYTES = 2 * 1024**2
_BOUNDS = Bounds(rows=5000, cells=200_000, unpacked_bytes=10 * 1024**2, text_bytes=2 * 1024**2)
_WORKBOOKS = (ZIP_MARK, b"\xd0\xcf\x11\xe0")
_NO_TEXT = (b"%PDF-", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b")
_DECLARED = re.compile(r'"?sep=([^\r\n"])"?[^\r\n]*(\r\n?|\n)', re.IGNORECASE)


def read_edition(content: bytes, base: NumberSet) -> NumberSet:
    """Only the form is checked, as a draft may be unfinished. A missing table is that of `base`."""
    return _read(content, base, whole=False)[0]


def usable_edition(content: bytes) -> Edition:
    """A whole edition, which nothing in the checks refuses."""
    edition = _usable(content, shipped_edition(DEFAULT_ID))
    assert isinstance(edition, Edition)
    return edition


def usable_supplement(content: bytes) -> NumberSet:
    """The same, of whichever kind the file is."""
    for kind in KINDS:
        try:
            return _usable(content, first_supplement(kind))
        except BadEdition as error:
            if error.faults[0].reason.code != "other_kind":
                raise
    raise BadEdition(fault("", "other_kind"))


def _usable(content: bytes, model: NumberSet) -> NumberSet:
    read, places = _read(content, model, whole=True)
    if refused := refusals(read):
        raise BadEdition(*(Fault(places.get(r.path, json_path(r.path)), r) for r in refused))
    # Tables hold no errata, and those of the model may speak of numbers that the file changes.
    return without_stale_errata(read, model) if places else read


def _read(content: bytes, base: NumberSet, *, whole: bool) -> tuple[NumberSet, Places]:
    assert isinstance(base, Edition | StackRules)
    if len(content) > FILE_BYTES:
        raise BadEdition(fault("", "file_too_large", limit=FILE_BYTES // 1024**2))
    if content.startswith(_NO_TEXT):
        raise BadEdition(fault("", "no_table"))
    try:
        if content.startswith(_WORKBOOKS):
            grids = grids_of_workbook(content, _BOUNDS)
        elif not (text := decode(content).rstrip("\x1a\x00")).lstrip().startswith(("{", "[")):
            grids = [_grid(text)]
        elif isinstance(base, Edition):
            return edition_of_json(content, base), {}
        else:
            return rules_of_json(content, base), {}
    except InvalidInput as error:
        raise BadEdition(*(Fault(each.location, each) for each in error.problems)) from None
    faults: list[Fault] = []
    if not (tables := tables_in(grids, faults)):
        raise BadEdition(*faults or [fault("", "no_table")])
    own = OF_KIND[base.kind]
    if tables.keys() - own and not tables.keys() & own[1:]:
        raise BadEdition(fault("", "other_kind"))
    for name in own if whole else ():
        if name not in tables:
            faults.append(fault("", "missing_table", heading=TABLES[name].title))
    if isinstance(base, Edition):
        return edition_of_tables(tables, base, faults)
    return rules_of_tables(tables, base, faults)


def _grid(text: str) -> Grid:
    """The separator is the one that is declared, or the one that brings the most columns out."""
    if not text.strip():
        raise BadEdition(fault("", "empty_file"))
    if declared := _DECLARED.match(text):  # Excel does not count this line as a row.
        return grid_of_text(text[declared.end() :], declared[1], _BOUNDS)
    grids = [
        grid_of_text(text, mark, _BOUNDS) for mark in SEPARATORS if mark in text or mark == ";"
    ]
    return max(grids, key=lambda g: sum(len(t.columns) for t in tables_in([g], []).values()))
