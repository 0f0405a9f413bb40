"""The columns of a workbook's sheets, read while another process is still converting them."""

import csv
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, groupby, islice

from assessments.exchange.isolation import Stopped, TooMuchOutput
from assessments.exchange.spreadsheets import converter
from assessments.exchange.weather.columns import Column, refusal
from assessments.exchange.weather.limits import Allowance, too_much
from assessments.exchange.weather.table import Context
from assessments.exchange.weather.text import columns_of_rows, columns_of_text

_SAMPLE_ROWS = 100


def columns_of_workbook(content: bytes, context: Context, file_name: str) -> list[Column]:
    try:
        with converter.converting(content, context.allowance.left["size"]) as batches:
            rows = csv.reader(_lines(batches, context.allowance))
            return list(_columns(rows, context, file_name))
    except TooMuchOutput:
        raise too_much() from None
    except (Stopped, csv.Error):
        raise refusal("weather_workbook") from None


def _lines(batches: Iterator[bytes], allowance: Allowance) -> Iterator[str]:
    for batch in batches:
        allowance.spend("size", len(batch))
        yield from (line.decode(errors="replace") for line in batch.splitlines(keepends=True))


def _columns(rows: Iterator[list[str]], context: Context, file_name: str) -> Iterator[Column]:
    name = ""
    for is_mark, group in groupby(rows, lambda cells: cells[:1] == [converter.SHEET_MARK]):
        sample = list(islice(group, _SAMPLE_ROWS))
        if is_mark:
            name = "".join(sample[-1][1:])
            continue
        context.allowance.spend("files")
        own = replace(context, source=", ".join(filter(None, [context.source, name])))
        sheet = chain(sample, group)  # noqa: B031
        if len(sample[0]) > 1:
            yield from columns_of_rows(enumerate(sheet, 1), own, file_name)
        else:  # A CSV that was opened with another separator has each line in one cell.
            yield from columns_of_text(map("".join, sheet), own, file_name)
