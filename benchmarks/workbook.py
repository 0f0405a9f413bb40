"""A workbook of 300 sources, written and read by whole commands."""

import json
import tempfile
from collections.abc import Callable
from pathlib import Path

from benchmarks.dossiers import repeated_example


def workbook(command: Callable[..., tuple[float, float]]) -> tuple[float, float]:
    """The seconds to write it and to read it, as `command` measures a process."""
    with tempfile.TemporaryDirectory() as folder:
        source, book, back = (f"{folder}/{name}" for name in ("a.json", "a.xlsx", "b.json"))
        Path(source).write_text(json.dumps(repeated_example(10)))
        written = command("report", source, "-o", book, runs=5)[0]
        return written, command("report", book, "-o", back, runs=5)[0]
