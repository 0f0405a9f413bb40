"""All that WeasyPrint may load. Any other address is refused, and stops the report."""

from collections.abc import Iterator
from contextlib import contextmanager

from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from assessments.reports.fonts import FONTS

_FONTS = {f"asset:{name}": path for name, path in FONTS.items()}


class Assets(URLFetcher):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(allowed_protocols=(), fail_on_errors=True)

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        if url not in _FONTS:
            raise ValueError(f"The report may not load {url}")
        return URLFetcherResponse(url, _FONTS[url].read_bytes(), {"Content-Type": "font/ttf"})


@contextmanager
def font_configuration() -> Iterator[FontConfiguration]:
    """Removes WeasyPrint's copies of the fonts, which would wait for the garbage collector."""
    fonts = FontConfiguration()
    try:
        yield fonts
    finally:
        fonts.__del__()
