"""All that WeasyPrint may load. Any other address is refused, and stops the report."""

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
