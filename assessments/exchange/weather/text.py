"""From the lines of a text to its columns, by the first separator that gives a table."""

import csv
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice

from assessments.exchange.weather import standards, yearbook
from assessments.exchange.weather.columns import Column, Row, at_row
from assessments.exchange.weather.scanning import Scanner
from assessments.exchange.weather.table import Context
from assessments.services.problems import InvalidInput

# The comma comes late, as it also marks decimals. Two spaces part headings that have one inside.
_SEPARATORS = ("\t", ";", "|", ",", "  ", " ")
_SPACES = {"  ": re.compile(r"\s{2,}"), " ": re.compile(r"\s+(?![(\[\s])")}
_SAMPLE_LINES, _LINES_A_ROW = 300, 5


def columns_of_text(lines: Iterable[str], context: Context, file_name: str) -> list[Column]:
    lines = iter(lines)
    sample = list(islice(lines, _SAMPLE_LINES))
    for separator in _SEPARATORS:
        is_used = separator in _SPACES or any(separator in line for line in sample)
        if is_used and _gives_table(sample, separator, context, file_name):
            context.separator = separator[0]
            return columns_of_rows(
                rows_of(chain(sample, lines), separator, context.source), context, file_name
            )
    # A spreadsheet that opened a CSV with another separator saves each line as one quoted cell.
    if sum(line.startswith('"') for line in sample) > len(sample) / 2:
        whole = (
            line.strip().rstrip(";,")[1:-1].replace('""', '"') for line in chain(sample, lines)
        )
        if not context.separator:
            return columns_of_text(whole, replace(context, separator='"'), file_name)
    return []


def _gives_table(sample: list[str], separator: str, context: Context, file_name: str) -> bool:
    try:
        rows = list(rows_of(sample, separator, context.source))
    except InvalidInput:  # A quote is left open. Reading the whole text says where.
        rows = list(rows_of((line.replace('"', "") for line in sample), separator, context.source))
    trial = replace(context, separator=separator[0])
    try:
        return bool(columns_of_rows(rows, trial, file_name))
    except InvalidInput:
        return separator != "  "  # It is a table, with a faulty row.


def rows_of(lines: Iterable[str], separator: str, source: str) -> Iterator[Row]:
    if separator in _SPACES:
        split = _SPACES[separator].split
        yield from ((n, split(line.strip())) for n, line in enumerate(lines, 1))
        return
    reader, number = csv.reader(lines, delimiter=separator, skipinitialspace=True), 0
    try:
        for cells in reader:
            if reader.line_num > number + _LINES_A_ROW:
                break
            yield number + 1, cells
            number = reader.line_num
        else:
            return
    except csv.Error:
        pass
    raise InvalidInput(at_row(source, number + 1, "weather_quote"))


def columns_of_rows(rows: Iterable[Row], context: Context, file_name: str) -> list[Column]:
    rows = iter(rows)
    sample = list(islice(rows, _SAMPLE_LINES))
    rows = chain(sample, rows)
    if known := standards.standard_of(sample, file_name):
        standard, station = known
        context = replace(context, station=station, typical=standard is standards.EPW, separator="")
        rows = standards.as_table(rows, standard, context.source)
    elif any(yearbook.names_months(cells) for _number, cells in sample):
        rows = yearbook.as_series(rows, context.source)
    elif any(yearbook.hours_in(cells) for _number, cells in sample):
        rows = yearbook.as_hourly_series(rows)
    return Scanner(context).scan(rows)
