"""From the report's description to the bytes of the PDF."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from xml.etree.ElementTree import tostring

from weasyprint import CSS, HTML
from weasyprint.urls import URLFetcher

from assessments.reports.blocks import Letter, Progress, Report
from assessments.reports.pdf.figures import Images
from assessments.reports.pdf.formulas import typeset
from assessments.reports.pdf.html import Html
from assessments.reports.pdf.lettering import Lettering
from assessments.reports.pdf.saving import saved

_ELEMENTS_A_PAGE = 130

# WeasyPrint tells its progress only to this log, which is of no use in the server's own.
_PROGRESS_LOG = logging.getLogger("weasyprint.progress")
_PROGRESS_LOG.setLevel(logging.INFO)
_PROGRESS_LOG.propagate = False


class _Html(HTML):  # type: ignore[misc]
    """With no browser's style under the report's: that would take a fifth of the time."""

    def _ua_stylesheets(self, forms: bool = False) -> list[CSS]:
        return []


def render(paper: Report | Letter, progress: Progress) -> bytes:
    lettering = Lettering()
    images = Images(lettering)
    root = Html(paper, images.address_of).document()
    lettering.make_printable(root)
    markup = "<!DOCTYPE html>" + tostring(root, encoding="unicode", method="html")
    # Every picture is in `images`. Any other address is refused, and stops the report.
    nothing = URLFetcher(allowed_protocols=(), fail_on_errors=True)
    with _following_layout(progress, pages=3 + len(list(root.iter())) // _ELEMENTS_A_PAGE):
        document = _Html(string=markup, url_fetcher=nothing).render(
            stylesheets=[_style_sheet()],
            font_config=lettering.fonts,
            cache=images,
            output_intent="srgb",
        )
        return saved(document, root, paper)


def prime() -> None:
    """Reads the style sheet and the formulas' font, which every PDF then finds ready."""
    _style_sheet()
    typeset("<math><mi>E</mi></math>")


@cache
def _style_sheet() -> CSS:
    return CSS(string=Path(__file__).with_name("report.css").read_text(encoding="utf-8"))


@contextmanager
def _following_layout(progress: Progress, pages: int) -> Iterator[None]:
    """Turn WeasyPrint's log into a percentage. `pages` is only an estimate."""
    thread = threading.get_ident()

    class Follower(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            match str(record.msg).partition(" - ")[0], record.args:
                case "Step 3", _:
                    progress(10)
                case "Step 5", (int(page),) if "Page" in str(record.msg):
                    progress(20 + 40 * min(page, pages) // pages)
                case "Step 6", _:
                    progress(65)
                case "Step 7", _:
                    progress(85)

    follower = Follower()
    follower.addFilter(lambda record: threading.get_ident() == thread)
    _PROGRESS_LOG.addHandler(follower)
    try:
        yield
    finally:
        _PROGRESS_LOG.removeHandler(follower)
