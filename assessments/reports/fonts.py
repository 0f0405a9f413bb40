"""The report's fonts. They come from packages, so that every machine sets the same pages."""

from polveri.packages import package_file

_TITILLIUM = "static/fonts/Titillium_Web/titillium-web-v10-latin-ext_latin-{}.ttf"

FONTS = {
    "text": package_file("bootstrap_italia_template", _TITILLIUM.format("regular")),
    "text-bold": package_file("bootstrap_italia_template", _TITILLIUM.format("600")),
    "text-italic": package_file("bootstrap_italia_template", _TITILLIUM.format("italic")),
    "symbols": package_file("ziafont", "fonts/DejaVuSans.ttf"),
}
