"""A value as a cell shows it, and what a cell says however it was typed or saved."""

import csv
import json
import re
import unicodedata
from contextlib import suppress
from datetime import date
from io import StringIO
from typing import Any

from assessments.exchange.spreadsheets.grids import Cell
from assessments.exchange.spreadsheets.safe import CELL_LENGTH
from assessments.exchange.spreadsheets.words import ERROR, NOTHING, STORED_DATE, truth_of
from assessments.exchange.workbook.layout import Field
from assessments.exchange.workbook.vocabulary import Choices, plain
from assessments.presentation.municipalities import municipalities
from assessments.services.problems import InvalidInput, Problem
from polveri.numbers import AmbiguousNumber, parse_number

_CLOCK = re.compile(r"(\d\d?):([0-5]\d)(:00)?")
_DAY_FIRST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})")
_ENDS = re.compile(r"^[\s\ufeff\u200b]+|(?<![\s\ufeff\u200b])[\s\ufeff\u200b]+$")
# A spreadsheet takes these codes for numbers, and drops their leading zeros.
_DIGITS = {"site.municipality_code": 6, "applicant.vat_number": 11, "applicant.tax_code": 11}


def _bad(code: str, **params: Any) -> InvalidInput:
    return InvalidInput(Problem((), code, params))


def cleaned(text: str) -> str:
    return _ENDS.sub("", unicodedata.normalize("NFC", re.sub(r"\r\n?", "\n", text)))


def shown(field: Field, value: Any) -> str | float:
    column = field.column
    if column.type == "json":
        text = json.dumps(value, ensure_ascii=False)
    elif column.is_list:
        line = StringIO()
        words = (field.choices.get(each, each) for each in value)
        csv.writer(line, delimiter=";").writerow(words)
        text = line.getvalue() if '"' in line.getvalue() else line.getvalue().replace(";", "; ")
    elif column.type in ("number", "whole"):
        return float(value)
    else:
        text = field.choices.get(value, value)
    text = cleaned(text)
    return text if len(text.encode("utf-16-le")) // 2 <= CELL_LENGTH else f"{text[:200]}…"


def survives(field: Field, value: Any) -> bool:
    """Whether its cell gives the value back, after a spreadsheet has saved it with 15 digits."""
    if isinstance(value, float):
        return float(f"{value:.15g}") == value
    if field.choices and not field.column.is_list:
        return value in field.choices
    cell = Cell(str(shown(field, value)), "", "number" if isinstance(value, int) else "text")
    choices = Choices((words, each) for each, words in field.choices.items())
    try:
        return bool(value_of(field, cell, choices, "it") == value)
    except InvalidInput:
        return False


def value_of(field: Field, cell: Cell, choices: Choices, language: str) -> Any:
    """None for an empty cell. A wrong one raises `InvalidInput`."""
    column, text = field.column, cleaned(cell.text)
    is_words = column.type in ("text", "id")
    if cell.kind == "error" or (not is_words and ERROR.fullmatch(text)):
        raise _bad("sheet_error_cell")
    if text in (("",) if is_words else NOTHING):
        return None
    if not column.is_list:
        return _one(field, cell._replace(text=text), choices, language)
    parted = re.sub(r"[,\s]+" if column.type in ("number", "whole") else "\n", ";", text)
    try:
        parts = next(csv.reader([parted], delimiter=";", skipinitialspace=True))
    except csv.Error:
        raise _bad("invalid") from None
    cells = (cell._replace(text=each) for each in map(cleaned, parts) if each)
    return [_one(field, each, choices, language) for each in cells] or None


def _one(field: Field, cell: Cell, choices: Choices, language: str) -> Any:
    column, text, is_typed = field.column, cell.text, cell.kind == "text"
    if column.type == "date":
        return _date(text, language)
    is_time = column.param.unit in ("h", "h/day") or column.path[-1:] == ("start_hour",)
    if is_time and (clock := _CLOCK.fullmatch(text)):
        return int(clock[1]) + int(clock[2]) / 60
    if not is_typed and STORED_DATE.fullmatch(text):
        raise _bad("sheet_became_date")
    if column.type in ("number", "whole"):
        return _number(field, cell, language)
    text = text if is_typed else text.removesuffix(".0")
    if column.type == "flag":
        if (truth := truth_of(text)) is None:
            raise _bad("sheet_yes_or_no")
        return truth
    if column.type == "json":
        with suppress(ValueError, RecursionError):
            return json.loads(text)
        raise _bad("invalid")
    if (value := choices.value_of(text)) is not None:
        return value
    if column.type == "choice":
        raise _bad("choice", value=text, choices=field.offered)
    if column.key in _DIGITS and text.isdigit():
        return text.zfill(_DIGITS[column.key]) if not is_typed or len(text) == 5 else text
    return _municipality(text) if column.key == "site.municipality_code" else text


def _number(field: Field, cell: Cell, language: str) -> float:
    text, is_share = cell.text.lstrip("'"), field.unit == "%"
    try:
        if cell.kind != "text":
            value = float(text)
        elif text.endswith("%") and not is_share:
            raise ValueError
        else:
            value = parse_number(text.removesuffix(field.unit), language)
    except AmbiguousNumber as doubt:
        decimal = f"{doubt.as_decimal:.4f}".replace(".", "," if language == "it" else ".")
        both = {"thousands": doubt.as_thousands, "decimal": decimal}
        raise _bad("sheet_ambiguous", value=text, **both) from None
    except ValueError:
        raise _bad("sheet_not_a_number", value=text) from None
    if is_share and cell.kind == "percent":
        value = float(f"{value * 100:.15g}")
    if field.column.type == "whole" and not value.is_integer():
        raise _bad("sheet_not_whole", value=value)
    return int(value) if value.is_integer() and abs(value) < 1e15 else value


def _date(text: str, language: str) -> str:
    with suppress(ValueError):
        if parts := _DAY_FIRST.fullmatch(text):
            day, month, year = map(int, parts.groups())
            if language == "it" or day > 12 or day == month:
                return date(year, month, day).isoformat()
        return date.fromisoformat(text[:10]).isoformat()
    raise _bad("date")


def _municipality(text: str) -> str:
    """Its code, if the text is the name of just one."""
    wanted = plain(text)
    names = municipalities().items()
    codes = [code for code, name in names if wanted in (plain(name), plain(name[:-5]))]
    return codes[0] if len(codes) == 1 else text
