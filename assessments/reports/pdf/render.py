"""From the report's description to the bytes of the PDF."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path

from weasyprint import CSS, HTML, Attachment
from weasyprint.logger import PROGRESS_LOGGER
from weasyprint.text.fonts import FontConfiguration

from assessments.exchange.dossier_file import EMBEDDED_EDITION, EMBEDDED_NAME
from assessments.reports import Progress
from assessments.reports.blocks import Letter, Report
from assessments.reports.pdf.assets import Assets
from assessments.reports.pdf.html import Html
from assessments.reports.pdf.images import Images

# PDF/A wants a date on an embedded file. The real one would change the bytes at every run.
_FIXED_DATE = datetime(2000, 1, 1)
_HTML_BYTES_A_PAGE = 7_000


def render(paper: Report | Letter, progress: Progress) -> bytes:
    assets, fonts = Assets(), FontConfiguration()
    images = Images(fonts)
    html = Html(paper, images.address_of).document()
    css = (Path(__file__).parent / "report.css").read_text(encoding="utf-8")
    with _following_layout(progress, pages=3 + len(html) // _HTML_BYTES_A_PAGE):
        pdf: bytes = HTML(string=html, url_fetcher=assets).write_pdf(
            stylesheets=[CSS(string=css, font_config=fonts, url_fetcher=assets)],
            font_config=fonts,
            cache=images,
            attachments=_attachments(paper) if isinstance(paper, Report) else [],
            pdf_variant="pdf/a-3a",
        )
    return pdf


def _attachments(report: Report) -> list[Attachment]:
    files = [
        (EMBEDDED_NAME, report.dossier_file, "Dati di ingresso del calcolo"),
        (EMBEDDED_EDITION, report.edition_file, "Edizione del metodo"),
    ]
    return [
        Attachment(
            string=content,
            name=name,
            description=description,
            created=_FIXED_DATE,
            modified=_FIXED_DATE,
            relationship="Source",
        )
        for name, content, description in files
        if content
    ]


@contextmanager
def _following_layout(progress: Progress, pages: int) -> Iterator[None]:
    """Turn WeasyPrint's log into a percentage. `pages` is only an estimate."""

    class Follower(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            match str(record.msg).partition(" - ")[0], record.args:
                case "Step 3", _:
                    progress(10)
                case "Step 5", (int(page),) if "Page" in str(record.msg):
                    progress(20 + 55 * min(page, pages) // pages)
                case "Step 6", _:
                    progress(80)

    follower, level = Follower(), PROGRESS_LOGGER.level
    PROGRESS_LOGGER.addHandler(follower)
    PROGRESS_LOGGER.setLevel(logging.INFO)
    try:
        yield
    finally:
        PROGRESS_LOGGER.removeHandler(follower)
        PROGRESS_LOGGER.setLevel(level)
