"""The report: `chapters` describe it once, as `blocks`, which `pdf` and `word` render."""

import gc
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from types import MappingProxyType

from assessments.presentation.writer import Writer
from assessments.reports.blocks import Letter, Report, Seal
from assessments.services.assessment import Assessment

Progress = Callable[[int], None]
Pictures = Mapping[str, bytes]  # The files of the map’s backgrounds, by SHA-256.
NO_PICTURES: Pictures = MappingProxyType({})
SYSTEM_PACKAGES = "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"


class MissingLibraries(RuntimeError):
    def message(self, writer: Writer) -> str:
        return writer.gettext(
            "The PDF needs system libraries. On Debian or Ubuntu, type: {command}",
            command=f"sudo apt-get install {SYSTEM_PACKAGES}",
        )


@contextmanager
def _few_collections() -> Iterator[None]:
    """Layout makes millions of objects that live to its end. Scanning them again is wasted."""
    thresholds = gc.get_threshold()
    gc.set_threshold(500_000)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)


@_few_collections()
def report_pdf(
    assessment: Assessment,
    progress: Progress = lambda percent: None,
    pictures: Pictures = NO_PICTURES,
    seal: Seal | None = None,
) -> bytes:
    """Tagged PDF/A-3 with the dossier file embedded. The same arguments give the same bytes."""
    from assessments.reports.chapters import describe

    progress(5)
    return _pdf(describe(assessment, pictures, seal), progress)


@_few_collections()
def report_docx(
    assessment: Assessment, pictures: Pictures = NO_PICTURES, seal: Seal | None = None
) -> bytes:
    """A copy to edit, which says that the PDF is the version of record."""
    from assessments.reports.chapters import describe
    from assessments.reports.word.render import render

    return render(describe(assessment, pictures, seal))


def letter_pdf(letter: Letter) -> bytes:
    return _pdf(letter, lambda percent: None)


def _pdf(paper: Report | Letter, progress: Progress) -> bytes:
    from assessments.reports.pdf.formulas import formulas_in, typeset_meanwhile
    from assessments.reports.pdf.loading import is_loaded, load_weasyprint

    # Only a process's first PDF has imports to wait for, and so a use for a second core.
    with typeset_meanwhile([] if is_loaded() else formulas_in(paper.body)) as typeset:
        try:
            load_weasyprint()
        except OSError as error:
            raise MissingLibraries from error
        from assessments.reports.pdf.render import render

        return render(paper, progress, typeset)
