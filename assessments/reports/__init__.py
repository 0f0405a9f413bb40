"""The report: `chapters` describe it once, as `blocks`, which `pdf` and `word` render.

Those are imported when they are first needed: they are slow to load, and the PDF needs Pango.
"""

from contextlib import redirect_stdout, suppress
from functools import cache
from importlib import import_module
from threading import Lock

from assessments.presentation.writer import Writer
from assessments.reports.blocks import NO_PICTURES, Letter, Pictures, Progress, Report, Seal
from assessments.services.assessment import Assessment

__all__ = [
    "NO_PICTURES",
    "MissingLibraries",
    "Pictures",
    "Progress",
    "letter_pdf",
    "report_docx",
    "report_pdf",
    "warm_up",
]

SYSTEM_PACKAGES = "libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0"
_IMPORTING = Lock()


class MissingLibraries(RuntimeError):
    def message(self, writer: Writer) -> str:
        return writer.gettext(
            "The PDF needs system libraries. On Debian or Ubuntu, type: {command}",
            command=f"sudo apt-get install {SYSTEM_PACKAGES}",
        )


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


def report_docx(
    assessment: Assessment,
    pictures: Pictures = NO_PICTURES,
    seal: Seal | None = None,
    progress: Progress = lambda percent: None,
) -> bytes:
    """A copy to edit, which says that the PDF is the version of record."""
    from assessments.reports.chapters import describe
    from assessments.reports.word.render import render

    progress(5)
    return render(describe(assessment, pictures, seal), progress)


def letter_pdf(letter: Letter) -> bytes:
    return _pdf(letter, lambda percent: None)


def warm_up() -> None:
    """Does once what every report would do first, for a worker that waits for its jobs.

    Missing libraries are for a job to report.
    """
    for name in ("chapters", "map.plates", "word.render"):
        import_module(f"{__name__}.{name}")
    with suppress(MissingLibraries):
        _import_weasyprint()
        from assessments.reports.pdf.render import prime

        prime()


def _pdf(paper: Report | Letter, progress: Progress) -> bytes:
    _import_weasyprint()
    from assessments.reports.pdf.render import render

    return render(paper, progress)


@cache
def _import_weasyprint() -> None:
    try:
        # Where Pango is missing, it prints advice of its own.
        with _IMPORTING, redirect_stdout(None):
            import_module("weasyprint")
    except OSError as error:
        raise MissingLibraries from error
