"""Text in the report's fonts, and in no others that the machine may have."""

import ctypes
import os
import re
import unicodedata
from ctypes.util import find_library
from typing import Any
from xml.etree.ElementTree import Element

from weasyprint.css.properties import INITIAL_VALUES
from weasyprint.svg.text import Style, TextBox
from weasyprint.text.ffi import ffi, fontconfig, pango, pangoft2
from weasyprint.text.fonts import FontConfiguration
from weasyprint.text.line_break import create_layout

from assessments.reports.fonts import FONTS

# Text is set at this size and then scaled: Pango rounds sizes as small as a drawing's units.
SET_AT = 64
_BEYOND_LATIN = re.compile("[^\t\n -~\xa0-\xac\xae-\xff]")

# The heavier file calls itself a family of its own.
_FONT_RULES = b"""<fontconfig><match target="scan">
<test name="family"><string>Titillium Web SemiBold</string></test>
<edit name="family" mode="prepend"><string>Titillium Web</string></edit>
</match></fontconfig>"""

# The one function of Fontconfig that is needed here and that WeasyPrint does not declare.
_LIBRARY = ctypes.CDLL(find_library("fontconfig") or "libfontconfig.so.1")
_empty_configuration = _LIBRARY.FcConfigCreate
_empty_configuration.restype = ctypes.c_void_p


def _own_fonts() -> FontConfiguration:
    """WeasyPrint's starts from the system's fonts and rules. Pango is given ours in their place."""
    fonts = FontConfiguration()
    own = ffi.gc(ffi.cast("FcConfig *", _empty_configuration()), fontconfig.FcConfigDestroy)
    if not fontconfig.FcConfigParseAndLoadFromMemory(own, _FONT_RULES, True):
        raise RuntimeError("Fontconfig refused the report's rules")
    for path in FONTS.values():
        if not fontconfig.FcConfigAppFontAddFile(own, os.fsencode(path)):
            raise RuntimeError(f"Fontconfig cannot read {path}")
    pangoft2.pango_fc_font_map_set_config(ffi.cast("PangoFcFontMap *", fonts.font_map), own)
    return fonts


class Lettering:
    """One for each PDF: its `fonts` cannot be shared between threads, or across a fork."""

    def __init__(self) -> None:
        self.fonts = _own_fonts()
        self._printed: dict[str, str] = {}

    def line(self, text: str, weight: int = 400, slant: str = "normal") -> Any:
        style = Style(
            INITIAL_VALUES,
            font_family=["Titillium Web", "DejaVu Sans"],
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
            kind = unicodedata.category(character)
            if kind in ("Cc", "Cf"):
                self._printed[character] = ""
            else:  # A font may have a character of private use, but it means nothing.
                is_known = kind != "Co" and self._has(character)
                self._printed[character] = character if is_known else "\ufffd"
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
