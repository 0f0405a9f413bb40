"""From the report's description to the bytes of the PDF."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from xml.etree.ElementTree import Element

from cssselect2 import ElementWrapper
from weasyprint import CSS, HTML
from weasyprint.logger import PROGRESS_LOGGER

from assessments.reports.blocks import Letter, Progress, Report
from assessments.reports.pdf.assets import Assets, font_configuration
from assessments.reports.pdf.html import Html
from assessments.reports.pdf.images import Images
from assessments.reports.pdf.lettering import Lettering
from assessments.reports.pdf.saving import saved

_ELEMENTS_A_PAGE = 130


class _Tree(HTML):  # type: ignore[misc]
    """A document that needs no parsing, and no style but the report's."""

    def __init__(self, root: Element, assets: Assets) -> None:
        self.etree_element, self.wrapper_element = root, ElementWrapper.from_html_root(root)
        self.base_url, self.url_fetcher, self.media_type = None, assets, "print"

    def _ua_stylesheets(self, forms: bool = False) -> list[CSS]:
        return []


def render(paper: Report | Letter, progress: Progress) -> bytes:
    assets = Assets()
    css = (Path(__file__).parent / "report.css").read_text(encoding="utf-8")
    with font_configuration() as fonts:
        lettering = Lettering(fonts)
        images = Images(lettering)
        root = Html(paper, images.address_of).document()
        lettering.make_printable(root)
        with _following_layout(progress, pages=3 + len(list(root.iter())) // _ELEMENTS_A_PAGE):
            document = _Tree(root, assets).render(
                stylesheets=[CSS(string=css, font_config=fonts, url_fetcher=assets)],
                font_config=fonts,
                cache=images,
                output_intent="srgb",
            )
            return saved(document, paper)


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
