"""A program that turns the workbook at a path into CSV, with a mark before each sheet.

It is a process of its own because the library lays a sheet out whole: two cells in opposite
corners ask for gigabytes, and a failed allocation aborts the process.
"""

import csv
import resource
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import TextIOWrapper
from tempfile import NamedTemporaryFile

SHEET_MARK = "\x00sheet\x00"
_MEMORY_BYTES, _SECONDS = 700 * 1024**2, 60
_REMEMBERED = 50_000


@contextmanager
def converting(content: bytes, *skipped: str) -> Iterator[subprocess.Popen[bytes]]:
    """This program at work on a workbook. Its output is the CSV, less the `skipped` sheets."""
    with NamedTemporaryFile() as file:  # From a pipe, the library would keep a copy in memory.
        file.write(content)
        file.flush()
        command, out = [sys.executable, "-P", __file__, file.name, *skipped], subprocess.PIPE
        with subprocess.Popen(command, stdout=out, stderr=subprocess.DEVNULL) as process:  # noqa: S603
            try:
                yield process
            finally:
                process.kill()


class _Texts(dict[object, str]):
    """Writing a number is slow, and a station repeats few."""

    def __missing__(self, value: object) -> str:
        text = str(value)
        if isinstance(value, float) and len(self) < _REMEMBERED:
            self[value] = text
        return text


def main() -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    limits = {
        resource.RLIMIT_AS: _MEMORY_BYTES,
        resource.RLIMIT_CPU: _SECONDS,
        resource.RLIMIT_CORE: 0,
    }
    for kind, limit in limits.items():
        with suppress(ValueError):  # The system's own limit is lower, or it has none of this kind.
            resource.setrlimit(kind, (limit, limit))
    workbook = CalamineWorkbook.from_path(sys.argv[1])
    with TextIOWrapper(sys.stdout.buffer, "utf-8", newline="") as output:
        names = [s.name for s in workbook.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        writer, text_of = csv.writer(output), _Texts().__getitem__
        for name in names:
            if name not in sys.argv[2:] and (sheet := workbook.get_sheet_by_name(name)).height:
                writer.writerow([SHEET_MARK, name if len(names) > 1 else ""])
                writer.writerows(map(text_of, row) for row in sheet.iter_rows())


if __name__ == "__main__":
    main()
