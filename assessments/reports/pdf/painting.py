"""Paints the boxes that WeasyPrint has laid out, and marks each as content or as decoration.

It knows what `report.css` uses: plain backgrounds, solid square borders, text and images, in the
document's order. WeasyPrint's own painter knows all of CSS, and is slower for it.
"""

from typing import Any

from weasyprint.draw.color import get_color
from weasyprint.draw.text import draw_emojis, draw_first_line
from weasyprint.formatting_structure import boxes
from weasyprint.layout.absolute import AbsolutePlaceholder
from weasyprint.layout.replaced import replacedbox_layout
from weasyprint.matrix import Matrix
from weasyprint.svg.text import TextBox
from weasyprint.text.line_break import create_layout

from assessments.reports.pdf.lettering import font_of
from assessments.reports.pdf.structure import Structure, Tag

_DECORATION = "/Artifact BMC"
_RUNNING = "/Artifact<</Type/Pagination>>BDC"


class Painter:
    """Takes over the painting of a document's pages, and gathers its `structure` meanwhile."""

    def __init__(self, document: Any) -> None:
        self.structure = Structure(len(document.pages))
        self.glyphs: dict[tuple[object, ...], tuple[bytes, Any]] = {}
        for index, page in enumerate(document.pages):
            page.paint = _Page(self, index, page._page_box).paint


class _Page:
    def __init__(self, painter: Painter, index: int, box: Any) -> None:
        self._structure, self._glyphs = painter.structure, painter.glyphs
        self._index, self._box = index, box
        self._rectangles: list[str] = []
        self._marked: Tag | None = None
        self._is_marking = False
        self._before_break: Any = None

    def paint(self, stream: Any, scale: float) -> None:
        self._stream, self._out = stream, stream.stream
        with stream.stacked():
            stream.transform(a=scale, d=scale)
            under = len(self._out)
            for box in self._box.children:
                # What stands in the margins has no tag.
                self._walk(box, None if isinstance(box, boxes.MarginBox) else self._structure.root)
            if self._is_marking:
                self._out.append(b"EMC")
            self._out.insert(under, "\n".join((_DECORATION, *self._rectangles, "EMC")))

    def _walk(self, box: Any, tag: Tag | None) -> None:
        if isinstance(box, AbsolutePlaceholder):
            box = box._box
        if isinstance(box, boxes.TextBox):
            self._text(box, tag)
            return
        if isinstance(box, boxes.LineBox):
            self._before_break = _last_of(box) if box.resume_at else None
        else:
            if tag is not None and box.element is not None:
                tag = self._tag_of(box, tag)
            self._decorate(box)
        if isinstance(box, boxes.ReplacedBox):
            self._image(box, tag)
        for child in box.children:
            self._walk(child, tag)

    def _tag_of(self, box: Any, parent: Tag) -> Tag | None:
        tag = self._structure.tag_of(box.element, parent, self._index)
        if tag.role == "THead" and tag.page != self._index:
            return None  # It is only repeated.
        if box.link_annotation is not None:
            self._structure.add_link(tag, self._index, box.link_annotation, box.element.text)
        if tag.role == "LI" and box.element_tag.endswith("::marker"):
            return self._structure.part_of(tag, "Lbl", self._index)
        return tag

    def _mark(self, tag: Tag | None) -> None:
        if tag is not None and tag.role == "LI":
            tag = self._structure.part_of(tag, "LBody", self._index)
        if self._is_marking:
            if tag is self._marked:
                return
            self._out.append(b"EMC")
        self._marked, self._is_marking = tag, True
        if tag is None:
            self._out.append(_RUNNING)
        else:
            number = self._structure.add_content(tag, self._index)
            self._out.append(f"/{tag.role}<</MCID {number}>>BDC")

    def _decorate(self, box: Any) -> None:
        top, bottom = box.border_top_width, box.border_bottom_width
        left, right = box.border_left_width, box.border_right_width
        is_filled = box.style["background_color"].alpha
        if not (is_filled or top or bottom or left or right):
            return
        x, y = box.border_box_x(), box.border_box_y()
        width, height = box.border_width(), box.border_height()
        for name, is_drawn, rectangle in (
            ("background_color", is_filled, (x, y, width, height)),
            ("border_top_color", top, (x, y, width, top)),
            ("border_bottom_color", bottom, (x, y + height - bottom, width, bottom)),
            ("border_left_color", left, (x, y, left, height)),
            ("border_right_color", right, (x + width - right, y, right, height)),
        ):
            if is_drawn:
                shape = "{:.3f} {:.3f} {:.3f} {:.3f} re f".format(*rectangle)
                self._rectangles.append(f"{_fill(box.style, name)} {shape}")

    def _text(self, box: Any, tag: Tag | None) -> None:
        if not box.text:
            return
        text, style = box.text, box.style
        if box is self._before_break and not text.endswith(("-", "–", "/")):
            text += " "  # Or a screen reader would run two lines' words together.
        self._mark(tag)
        key = text, font_of(style)
        if key not in self._glyphs:
            self._glyphs[key] = self._shaped(text, box)
        glyphs, emojis = self._glyphs[key]
        x, y = box.position_x, box.position_y + box.baseline
        self._out += f"{_fill(style, 'color')} BT 1 0 0 -1 {x:.3f} {y:.3f} Tm", glyphs, b"ET"
        draw_emojis(self._stream, style, x, y, emojis)

    def _shaped(self, text: str, box: Any) -> tuple[bytes, Any]:
        """The operators that show a text, wherever it stands."""
        start = len(self._out)
        line = TextBox(create_layout(text, box.style, None, None, 0), box.style)
        line.baseline = box.baseline
        self._stream._current_font = None
        emojis = draw_first_line(self._stream, line, "clip", "none", Matrix())
        self._stream._current_font = None
        operators = self._out[start + 1 :]  # The first one sets the position.
        del self._out[start:]
        return b"\n".join(operators), emojis

    def _image(self, box: Any, tag: Tag | None) -> None:
        width, height, x, y = replacedbox_layout(box)
        self._mark(tag)
        with self._stream.stacked():
            self._stream.transform(e=x, f=y)
            if tag is not None:
                matrix = self._stream.ctm
                corners = *matrix.transform_point(0, height), *matrix.transform_point(width, 0)
                tag.entries += "/A<</O/Layout/BBox[{:.2f} {:.2f} {:.2f} {:.2f}]>>".format(*corners)
            box.replacement.draw(self._stream, width, height, box.style)


def _last_of(box: Any) -> Any:
    return _last_of(box.children[-1]) if box.children else box


def _fill(style: Any, name: str) -> str:
    """The operator that sets one of a style's colours. It is kept in the style."""
    key = f"fill:{name}"
    if key not in style:
        red, green, blue = get_color(style, name).to("srgb").coordinates
        style[key] = f"{red:.4f} {green:.4f} {blue:.4f} rg"
    return str(style[key])
