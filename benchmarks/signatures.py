"""The CPU time of checking a signed copy of the example's report, its child process included."""

import os
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from assessments.exchange.signatures import check_signed
from benchmarks.measuring import Measure, command, report
from tests.support.signing import Authority

_EXAMPLE = Path(__file__).parents[1] / "tests/cases/worked-example.json"


def _seconds(copy: bytes, original: bytes, signers: int) -> float:
    began = sum(os.times()[:4])
    assert len(check_signed(copy, original, ())) == signers
    return sum(os.times()[:4]) - began


def measures() -> Iterator[Measure]:
    with tempfile.TemporaryDirectory() as folder:
        command("report", str(_EXAMPLE), "-o", str(path := Path(folder, "a.pdf")), runs=1)
        original = most = path.read_bytes()
    signer = Authority().signer()  # type: ignore[no-untyped-call]
    for _ in range(20):
        most = signer.pades(most)
    for what, copy, signers in (
        ("a .p7m", signer.p7m(original), 1),
        ("a signed PDF", signer.pades(original), 1),
        ("a PDF with 20 signatures", most, 20),
    ):
        seconds = median(_seconds(copy, original, signers) for _ in range(5))
        yield Measure(f"checking {what}", seconds, None, "s")


if __name__ == "__main__":
    report(measures())
