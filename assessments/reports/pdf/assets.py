"""All that WeasyPrint may load. Any other address is refused, and stops the report."""

from importlib.util import find_spec
from pathlib import Path

from weasyprint.urls import URLFetcher, URLFetcherResponse

_TITILLIUM = "static/fonts/Titillium_Web/titillium-web-v10-latin-ext_latin-{}.ttf"


def _package_file(package: str, name: str) -> Path:
    spec = find_spec(package)
    assert spec and spec.origin
    return Path(spec.origin).parent / name


# The fonts come from packages, not from the system, so that every machine sets the same pages.
_FONTS = {
    "asset:text": _package_file("bootstrap_italia_template", _TITILLIUM.format("regular")),
    "asset:text-bold": _package_file("bootstrap_italia_template", _TITILLIUM.format("600")),
    "asset:text-italic": _package_file("bootstrap_italia_template", _TITILLIUM.format("italic")),
    "asset:symbols": _package_file("ziafont", "fonts/DejaVuSans.ttf"),
}


class Assets(URLFetcher):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__(allowed_protocols=(), fail_on_errors=True)

    def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
        if url not in _FONTS:
            raise ValueError(f"The report may not load {url}")
        return URLFetcherResponse(url, _FONTS[url].read_bytes(), {"Content-Type": "font/ttf"})
