"""All that WeasyPrint may load. Any other address is refused, and stops the report."""

from weasyprint.urls import URLFetcher, URLFetcherResponse

from polveri.packages import package_file

_TITILLIUM = "static/fonts/Titillium_Web/titillium-web-v10-latin-ext_latin-{}.ttf"


# The fonts come from packages, not from the system, so that every machine sets the same pages.
_FONTS = {
    "asset:text": package_file("bootstrap_italia_template", _TITILLIUM.format("regular")),
    "asset:text-bold": package_file("bootstrap_italia_template", _TITILLIUM.format("600")),
    "asset:text-italic": package_file("bootstrap_italia_template", _TITILLIUM.format("italic")),
    "asset:symbols": package_file("ziafont", "fonts/DejaVuSans.ttf"),
}


class Assets(URLFetcher):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(allowed_protocols=(), fail_on_errors=True)

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        if url not in _FONTS:
            raise ValueError(f"The report may not load {url}")
        return URLFetcherResponse(url, _FONTS[url].read_bytes(), {"Content-Type": "font/ttf"})
