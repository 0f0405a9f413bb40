"""Text in the report's fonts, apart from the page's layout."""

import re
import unicodedata
from typing import Any
from xml.etree.ElementTree import Element

from weasyprint.css.properties import INITIAL_VALUES
from weasyprint.svg.text import Style, TextBox
from weasyprint.text.ffi import ffi, pango
from weasyprint.text.fonts import FontConfiguration
from weasyprint.text.line_break import create_layout

# Text is set at this size and then scaled: Pango rounds sizes as small as a drawing's units.
SET_AT = 64
_BEYOND_LATIN = re.compile("[^\t\n -~\xa0-\xac\xae-\xff]")


def font_of(style: Any) -> tuple[float, int, str]:
    """All that tells one of the report's fonts from another."""
    return style["font_size"], style["font_weight"], style["font_style"]


class Lettering:
    def __init__(self, fonts: FontConfiguration) -> None:
        self.fonts = fonts
        self._printed: dict[str, str] = {}

    def line(self, text: str, weight: int = 400, slant: str = "normal") -> Any:
        style = Style(
            INITIAL_VALUES,
            font_family=["Report Text", "Report Symbols"],
            font_size=SET_AT,
            font_style=slant,
            font_weight=weight,
            lang="it",
        )
        style.font_config = self.fonts
        return TextBox(create_layout(text, style, None, None, 0), style)

    def printable(self, text: str) -> str:
        """With U+FFFD for a character that no font has, which would break PDF/A and PDF/UA.

        Invisible controls go too: one of them would reverse the figures that follow it.
        """
        return _BEYOND_LATIN.sub(lambda found: self._character(found[0]), text)

    def make_printable(self, root: Element) -> None:
        for element in root.iter():
            element.text = element.text and self.printable(element.text)
            element.tail = element.tail and self.printable(element.tail)
            for name in ("data-head", "data-foot"):
                if text := element.get(name):
                    element.set(name, self.printable(text))

    def _character(self, character: str) -> str:
        if character not in self._printed:
            if unicodedata.category(character) in ("Cc", "Cf"):
                self._printed[character] = ""
            else:
                self._printed[character] = character if self._has(character) else "\ufffd"
        return self._printed[character]

    def _has(self, character: str) -> bool:
        layout = self.line(character).pango_layout  # It owns the line.
        run = layout.get_first_line()[0].runs
        if run == ffi.NULL:
            return True
        glyphs = run.data.glyphs
        return not any(
            each.glyph & pango.PANGO_GLYPH_UNKNOWN_FLAG and each.glyph != pango.PANGO_GLYPH_EMPTY
            for each in glyphs.glyphs[0 : glyphs.num_glyphs]
        )
