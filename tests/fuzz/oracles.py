"""What must hold for any input: a result with finite figures, or a refusal that can be worded.

Each check returns whether the input was accepted, and raises if the product is at fault.
"""

import json
import math
import re
from contextlib import redirect_stderr, redirect_stdout, suppress
from io import StringIO
from pathlib import Path
from tempfile import NamedTemporaryFile
from unittest.mock import patch
from zlib import crc32

from assessments.commands.files import assess_document
from assessments.commands.table import result_table
from assessments.exchange.dossier_file import document_bytes, dossier_bytes, edition_in, read_json
from assessments.exchange.editions import (
    BadEdition,
    edition_bytes,
    read_edition,
    usable_edition,
    usable_supplement,
)
from assessments.exchange.result import result_of
from assessments.exchange.spreadsheets.grids import Grid
from assessments.exchange.workbook import reading
from assessments.exchange.workbook.out import assessed_workbook
from assessments.presentation.problems import located_message
from assessments.presentation.writer import Writer
from assessments.reports.chapters import describe
from assessments.services.draft import assess_draft
from assessments.services.problems import InvalidInput
from factors.shipped import DEFAULT_ID, shipped_edition, shipped_editions
from polveri.cli import run_file_command
from polveri.language import LANGUAGES
from polveri.numbers import (
    AmbiguousNumber,
    NotANumber,
    editable_number,
    format_number,
    parse_number,
)
from tests.support import stacks
from tests.support.workbooks import every_kind

_NOT_FINITE = re.compile(r"\b(NaN|Infinity)\b")


def _one_in(count, content, what=b""):
    """Slow checks get a share of the inputs, which is the same when one is replayed."""
    return crc32(what + content) % count == 0


def _language(content):
    return LANGUAGES[_one_in(2, content, b"language")]


def _refused(error, content):
    writer = Writer(_language(content))
    if isinstance(error, BadEdition):
        messages = error.messages(writer)
    else:
        messages = [located_message(each, writer) for each in error.problems[:50]]
    assert messages and all(each.encode() for each in messages), "a refusal with no words"
    return False


def _finite(text, content):
    text.encode()
    assert not (odd := _NOT_FINITE.search(text)) or odd[0].encode() in content, "not finite"


def _command(name, content, *options):
    out, err = StringIO(), StringIO()
    with NamedTemporaryFile() as file, redirect_stdout(out), redirect_stderr(err):
        file.write(content)
        file.flush()
        status = run_file_command(name, [file.name, "--lang", _language(content), *options])
    assert (status, bool(out.getvalue())) in ((0, True), (2, False)), "neither result nor refusal"
    assert status == 0 or err.getvalue(), "a refusal with no words"
    _finite(out.getvalue() + err.getvalue(), content)
    return status == 0


def numbers(content):
    text, language = content.decode(errors="replace"), _language(content)
    try:
        value = parse_number(text, language)
    except NotANumber:
        return False
    except AmbiguousNumber as doubt:
        assert math.isclose(doubt.as_thousands, 1000 * doubt.as_decimal)
        return False
    assert math.isfinite(value)
    if re.fullmatch(r"[-+.\deE]+", text, re.ASCII) and text.count(".") < 2:
        assert value == float(text), "Python reads it otherwise"
    assert value or not re.match(r"[^eEx×*·]*[1-9]", text), "its digits were lost"
    assert parse_number(editable_number(value, language), language) == value
    for digits, tolerance in ((None, 1e-11), (3, 6e-3)):
        with suppress(AmbiguousNumber):
            shown = parse_number(format_number(value, language, digits), language)
            assert math.isclose(shown, value, rel_tol=tolerance, abs_tol=1e-320)
    return True


def weather(content):
    options = {
        ("--json",): 2,
        ("--hours", "22-6"): 5,
        ("--unit", "km/h"): 3,
        ("--date-order", "mdy"): 7,
        ("--stamps", "end"): 7,
        ("--rain-values", "running"): 7,
    }
    chosen = (each for each, count in options.items() if _one_in(count, content, each[0].encode()))
    return _command("wind", content, *(word for each in chosen for word in each))


def _presented(assessment, content):
    result = result_of(assessment, _language(content))
    _finite(json.dumps(result, allow_nan=False, ensure_ascii=False), content)
    _finite(result_table(Path("cava"), assessment, _language(content)), content)
    return result


def dossier(content):
    try:
        document = read_json(content)
        if _one_in(2, content, b"draft"):
            assess_draft(document, edition_in(document, shipped_editions()))
            assess_draft(read_json(document_bytes(document)), shipped_edition(DEFAULT_ID))
        assessment = assess_document(document, {}, {})
    except InvalidInput as error:
        return _refused(error, content)
    result = _presented(assessment, content)
    again = assess_document(read_json(dossier_bytes(assessment.dossier)), {}, {})
    assert result_of(again, _language(content)) == result, "its file gives another result"
    if _one_in(4, content, b"inventory"):
        _command("inventory", content)
    if _one_in(6, content, b"report"):
        _finite(repr(describe(assessment, {}, None)), content)
    if _one_in(30, content, b"advise"):
        _command("advise", content)
    if _one_in(50, content, b"workbook"):
        read = reading.read_workbook(assessed_workbook(assessment, _language(content))).document
        total = assess_document(read, {}, {}).total.hourly["pm10"].value
        assert total == result["total"]["pm10_g_h"], "its workbook gives another result"
    return True


def spreadsheet(content):
    complete = _one_in(2, content, b"complete")
    try:
        document, embedded, _unread = reading.read_workbook(content, complete=complete)
    except InvalidInput as error:
        return _refused(error, content)
    # What the reader lets through must not be refused later, where no cell could be named.
    document = read_json(document_bytes(document))
    if complete:
        _presented(assess_document(document, embedded, {}), content)
    elif not embedded:
        assess_draft(document, edition_in(document, shipped_editions()))
    return True


def workbook(content):
    """The cells as JSON: without the zip and its converter, many more inputs are tried."""
    grids = []
    for name, rows in json.loads(content or b"{}").items():
        cells = (((r, c), cell) for r, row in enumerate(rows) for c, cell in enumerate(row))
        kinds = {place: kind for place, (_text, kind) in cells}
        grids.append(Grid(name, [[text for text, _kind in row] for row in rows], kinds))
    with patch.object(reading, "_grids", lambda content: grids):
        return spreadsheet(content)


def _figures(edition):
    """Tables hold these, and not the notes on the official text."""
    cells = [(cell.lower, cell.upper) for band in edition.day_bands for cell in band.thresholds]
    return cells, {key: each.value for key, each in edition.constants.items()}


def supplement(content):
    try:
        read = usable_supplement(content)
    except BadEdition as error:
        return _refused(error, content)
    again = usable_supplement(edition_bytes(read, "json", Writer("it")))
    assert again.fingerprint == read.fingerprint
    try:
        _presented(assess_document(stacks.site(stacks.FILTER), {}, {read.kind: read}), content)
    except InvalidInput as error:
        _refused(error, content)
    return True


def edition(content):
    try:
        if _one_in(4, content, b"draft"):
            read_edition(content, shipped_edition(DEFAULT_ID))
        read = usable_edition(content)
    except BadEdition as error:
        return _refused(error, content)
    # In a table, that text is rightly taken for a formula's error.
    extension = "csv" if _one_in(5, content, b"csv") and b"#N/A" not in content else "json"
    again = usable_edition(edition_bytes(read, extension, Writer(_language(content))))
    assert _figures(again) == _figures(read)
    assert extension == "csv" or again.fingerprint == read.fingerprint
    try:
        _presented(
            assess_document(every_kind(stacks=[stacks.FILTER]), {}, {read.kind: read}), content
        )
    except InvalidInput as error:
        _refused(error, content)
    return True
