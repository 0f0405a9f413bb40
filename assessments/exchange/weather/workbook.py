"""The columns of a workbook's sheets."""

import csv
import subprocess
import sys
from contextlib import suppress
from dataclasses import replace

from assessments.exchange.decoding import lines_of
from assessments.exchange.weather import sheets
from assessments.exchange.weather.columns import Column, refusal
from assessments.exchange.weather.table import Context
from assessments.exchange.weather.text import columns_of_rows, columns_of_text


def columns_of_workbook(content: bytes, context: Context, file_name: str) -> list[Column]:
    found: list[Column] = []
    all_sheets = _as_csv(content, context.allowance.size).split(sheets.SHEET_MARK.encode())[1:]
    context.allowance.spend(size=sum(map(len, all_sheets)), files=len(all_sheets))
    for sheet in all_sheets:
        name, _, table = sheet.partition(b"\n")
        place = [context.source, name.decode(errors="replace") if len(all_sheets) > 1 else ""]
        own = replace(context, source=", ".join(filter(None, place)))
        try:
            columns = columns_of_rows(enumerate(csv.reader(lines_of(table)), 1), own, file_name)
            # A CSV that was opened with another separator has each line in its first cell.
            lines = ("".join(cells[:1]) for cells in csv.reader(lines_of(table)))
            found += columns or columns_of_text(lines, own, file_name)
        except csv.Error:
            raise refusal("weather_workbook") from None
    return found


def _as_csv(content: bytes, most: int) -> bytes:
    """At most one byte more than `most`, as a few shared strings can fill a great many cells."""
    command, pipe = [sys.executable, "-P", sheets.__file__], subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL) as process:  # noqa: S603
        assert process.stdin and process.stdout
        with suppress(BrokenPipeError), process.stdin:
            process.stdin.write(content)
        text: bytes = process.stdout.read(most + 1)
        if len(text) > most:
            process.kill()
    if process.returncode:
        raise refusal("weather_workbook")
    return text
