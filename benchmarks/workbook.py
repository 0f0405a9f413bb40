"""A workbook of 300 sources, written and read by whole commands."""

import json
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.dossiers import repeated_example
from benchmarks.measuring import Measure, command, report


def measures() -> Iterator[Measure]:
    with tempfile.TemporaryDirectory() as folder:
        source, book, back = (f"{folder}/{name}" for name in ("a.json", "a.xlsx", "b.json"))
        Path(source).write_text(json.dumps(repeated_example(10)))
        written, _ = command("report", source, "-o", book, runs=5)
        yield Measure("workbook of 300 sources, written", written, 2, "s")
        read, _ = command("report", book, "-o", back, runs=5)
        yield Measure("workbook of 300 sources, read", read, 2, "s")


if __name__ == "__main__":
    report(measures())
