"""Polveri beside LibreOffice on the worked example: its assessment, and its PDF.

The two take turns. The first turn is not counted: it makes LibreOffice's profile, brings both into
the disk's cache, and warms this process. The assessment is a whole `polveri` process, and the PDF a
job of this one, as in a worker. LibreOffice is always a whole process, with its default settings,
so its PDF has no tags and is not PDF/A.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from zipfile import ZIP_DEFLATED, ZipFile

from pypdf import PdfReader

from benchmarks.dossiers import EXAMPLE
from benchmarks.measuring import Measure, report
from benchmarks.pdf import job

_ADVICE = "This needs LibreOffice: sudo apt-get install libreoffice-{calc,writer,math}"
_TURNS = 9
# Every sheet as CSV, with unrounded figures: the quickest output that needs all the formulas.
_ALL_SHEETS = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,false,false,false,-1"
_POLVERI = (sys.executable, "-m", "polveri")


def _timed(line: list[str]) -> tuple[float, float]:
    """Seconds of wall time and of CPU, with those of the processes that it starts."""
    began = time.perf_counter()
    with subprocess.Popen(line, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    assert status == 0, line
    return time.perf_counter() - began, usage.ru_utime + usage.ru_stime


def _race(
    what: str, ours: Callable[[], tuple[float, float]], theirs: list[str], goal: float
) -> Iterator[Measure]:
    turns = [(ours(), _timed(theirs)) for _ in range(1 + _TURNS)][1:]
    walls = []
    for name, times in zip(("Polveri", "LibreOffice"), zip(*turns, strict=True), strict=True):
        wall, cpu = zip(*times, strict=True)
        walls.append(median(wall))
        note = f"from {min(wall):.2f} to {max(wall):.2f} s, CPU {median(cpu):.2f} s"
        yield Measure(f"{what}, {name}", walls[-1], None, "s", note)
    yield Measure(f"{what}, Polveri / LibreOffice", walls[0] / walls[1], goal, "×")


def _converting(source: Path, kind: str) -> list[str]:
    profile = f"-env:UserInstallation={(source.parent / 'profile').as_uri()}"
    target = ["--convert-to", kind, "--outdir", str(source.parent)]
    return ["soffice", profile, "--headless", *target, str(source)]


def _reporting(output: Path) -> list[str]:
    return [*_POLVERI, "report", str(EXAMPLE), "-o", str(output)]


def _without_results(workbook: Path, bare: Path) -> None:
    """With no stored result to show, LibreOffice has to compute every formula."""
    with ZipFile(workbook) as whole, ZipFile(bare, "w", ZIP_DEFLATED) as written:
        for name in whole.namelist():
            written.writestr(name, re.sub(rb"</f><v>[^<]*</v>", b"</f>", whole.read(name)))


def _assessment(folder: Path) -> Iterator[Measure]:
    assess, bare = [*_POLVERI, "assess", str(EXAMPLE)], folder / "bare.xlsx"
    _timed(_reporting(folder / "whole.xlsx"))
    _without_results(folder / "whole.xlsx", bare)
    ours, theirs = partial(_timed, assess), _converting(bare, _ALL_SHEETS)
    yield from _race("the assessment", ours, theirs, goal=0.5)
    total = json.loads(subprocess.check_output([*assess, "--json"]))["total"]["pm10_g_h"]
    digits = repr(total)[:10].encode()
    assert any(digits in sheet.read_bytes() for sheet in folder.glob("*.csv")), "No such total."
    with ZipFile(bare) as given:
        assert not any(digits in given.read(name) for name in given.namelist()), "It was given."


def _pdf(folder: Path) -> Iterator[Measure]:
    ours, word = folder / "report.pdf", folder / "word.docx"
    _timed(_reporting(word))
    subprocess.run(_converting(word, "pdf"), capture_output=True, check=False)
    if not word.with_suffix(".pdf").exists():
        sys.exit(_ADVICE)
    yield from _race("the PDF", partial(job, ours), _converting(word, "pdf"), goal=1)
    for pdf in (ours, word.with_suffix(".pdf")):
        ending = "".join(page.extract_text() for page in PdfReader(pdf).pages[-2:])
        assert "Sottoscrizione" in ending, f"{pdf.name} lacks the last chapter."


def measures() -> Iterator[Measure]:
    with TemporaryDirectory() as folder:
        yield from _assessment(Path(folder))
        yield from _pdf(Path(folder))


if __name__ == "__main__":
    if not shutil.which("soffice"):
        sys.exit(_ADVICE)
    report(measures())
