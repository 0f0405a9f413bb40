"""The CPU time and the memory that each refusal in `tests/limits/cases.py` takes."""

import json
import subprocess
import sys
from collections.abc import Iterator

from benchmarks.measuring import Measure, report


def measures() -> Iterator[Measure]:
    printed = subprocess.check_output([sys.executable, "-m", "tests.limits.capped"])
    for each in map(json.loads, printed.splitlines()):
        assert "seconds" in each, each
        yield Measure(each["name"], each["seconds"], 3, "s", f"{each['megabytes']:4.0f} MB")


if __name__ == "__main__":
    report(measures())
