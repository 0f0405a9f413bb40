"""Turning a workbook into CSV, with a mark before each sheet.

It is done in a child process because the library lays a sheet out whole: two cells in opposite
corners ask for gigabytes, and a failed allocation aborts the process.
"""

import csv
from collections.abc import Collection, Iterator
from contextlib import AbstractContextManager
from io import TextIOWrapper
from typing import IO

from assessments.exchange.isolation import Limits, Stopped, running

SHEET_MARK = "\x00sheet\x00"
_FILE = "workbook"  # With no extension, the library tells the format by the content.
# The clock also runs while the child waits for its output to be read.
_CPU_SECONDS, _CLOCK_SECONDS, _MEMORY_BYTES = 60, 240, 700 * 1024**2
_REMEMBERED = 50_000


def converting(
    content: bytes, most_bytes: int, skipped: Collection[str] = ()
) -> AbstractContextManager[Iterator[bytes]]:
    """The CSV as it comes, less the `skipped` sheets. A damaged workbook raises `Stopped` too.

    `most_bytes` bounds the CSV, as a few shared strings can fill a great many cells.
    """
    limits = Limits(_CPU_SECONDS, _CLOCK_SECONDS, _MEMORY_BYTES, most_bytes)
    return running(__name__, list(skipped), {_FILE: content}, limits)


class _Texts(dict[object, str]):
    """Writing a number is slow, and a station repeats few."""

    def __missing__(self, value: object) -> str:
        text = str(value)
        if isinstance(value, float) and len(self) < _REMEMBERED:
            self[value] = text
        return text


def main(output: IO[bytes], *skipped: str) -> None:
    """The child's program."""
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    text = TextIOWrapper(output, "utf-8", newline="")
    writer, text_of = csv.writer(text), _Texts().__getitem__
    try:
        workbook = CalamineWorkbook.from_path(_FILE)
        names = [s.name for s in workbook.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        for name in names:
            if name not in skipped and (sheet := workbook.get_sheet_by_name(name)).height:
                writer.writerow([SHEET_MARK, name if len(names) > 1 else ""])
                writer.writerows(map(text_of, row) for row in sheet.iter_rows())
    except BaseException as error:  # The library's panics are no `Exception`.
        raise Stopped from error
    text.detach()  # It is flushed, and the output stays open.
