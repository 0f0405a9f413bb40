"""The columns of a workbook's sheets, read while another process is still converting them."""

import csv
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain, groupby, islice
from typing import IO

from assessments.exchange.weather import sheets
from assessments.exchange.weather.columns import Column, refusal
from assessments.exchange.weather.limits import Allowance
from assessments.exchange.weather.table import Context
from assessments.exchange.weather.text import columns_of_rows, columns_of_text

_SAMPLE_ROWS, _BATCH_BYTES = 100, 64 * 1024


def columns_of_workbook(content: bytes, context: Context, file_name: str) -> list[Column]:
    with sheets.converting(content) as process, suppress(csv.Error):
        assert process.stdout
        rows = csv.reader(_lines(process.stdout, context.allowance))
        found = list(_columns(rows, context, file_name))
        if process.wait() == 0:
            return found
    raise refusal("weather_workbook")


def _lines(stream: IO[bytes], allowance: Allowance) -> Iterator[str]:
    """The size is counted here, as a few shared strings can fill a great many cells."""
    while batch := stream.read(_BATCH_BYTES) + stream.readline(allowance.left["size"] + 1):
        allowance.spend("size", len(batch))
        yield from (line.decode(errors="replace") for line in batch.splitlines(keepends=True))


def _columns(rows: Iterator[list[str]], context: Context, file_name: str) -> Iterator[Column]:
    name = ""
    for is_mark, group in groupby(rows, lambda cells: cells[:1] == [sheets.SHEET_MARK]):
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
