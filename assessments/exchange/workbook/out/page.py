"""One sheet being written: its heading, its styles, and the addresses of its cells."""

import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_col_to_name

from assessments.exchange.spreadsheets import safe

STATUS_ROW, HEADINGS_ROW = 2, 4
ALARM = "⚠"  # The status starts with it when the figures cannot be trusted.
INPUT_TAB, RESULT_TAB, METHOD_TAB = "#0066cc", "#00805a", "#8a97a3"
_TALLEST = 300
_NO_XML = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15, "font_color": "#17324d"},
    "note": {"font_color": "#4a5a6a"},
    "heading": safe.HEADING_STYLE | {"valign": "vcenter", "border": 1, "border_color": "#ffffff"},
    "section": {"bold": True, "bg_color": "#e3ebf3"},
    "bold": {"bold": True},
    "large": {"font_size": 13},
    "wrap": {"text_wrap": True},
    "clipped": {"align": "fill", "font_color": "#8a97a3"},
    "left": {"align": "left"},
    "right": {"align": "right"},
    "spaced": {"align": "left", "indent": 1},
    "ruled": {"bottom": 1, "bottom_color": "#d5dce3"},
    "total": {"bold": True, "top": 1},
    "text": {"num_format": "@"},
    "input": {"font_color": "#0047b3"},
    "boxed": {"border": 1, "border_color": "#c5cdd5", "bg_color": "#f7faff"},
    "fixed": {"italic": True, "bg_color": "#fff4d6"},
    "unused": {"bg_color": "#e6e6e6"},
    "alarm": {"bold": True, "font_color": "#b3152b"},
    "struck": {"font_strikeout": True, "font_color": "#8a97a3"},
    "hourly": {"num_format": "#,##0.00", "align": "right"},
    "annual": {"num_format": "#,##0.0000", "align": "right"},
    "factor": {"num_format": "0.00E+00", "align": "right"},
    "ratio": {"num_format": "0.000"},
    "settled": {"num_format": "0.000000000"},
}


class Live(NamedTuple):
    """A formula, and the value that a viewer shows if it does not calculate."""

    formula: str
    value: float | str


Content = Live | str | float | None


def quoted(text: str) -> str:
    """Text inside a formula, where 255 characters are the most."""
    return '"' + _NO_XML.sub(" ", text[:120]).replace('"', '""') + '"'


class Styles(dict[str, Any]):
    """By names parted by spaces."""

    def __init__(self, book: Any) -> None:
        self.book = book

    def __missing__(self, names: str) -> Any:
        merged = {key: value for name in names.split() for key, value in _STYLES[name].items()}
        self[names] = self.book.add_format({"valign": "top"} | merged)
        return self[names]


class Page:
    """`row` is the next one that `add` writes."""

    def __init__(self, styles: Styles, title: str, tab: str) -> None:
        self.styles, self.title, self.row = styles, title, HEADINGS_ROW
        self.purpose = ""
        self._widths: list[float] = []
        self._lines: dict[int, int] = {}  # Of the rows below the headings that need several.
        self._top = 0
        self.sheet = sheet = safe.new_sheet(styles.book, title)
        self.prefix = f"{title}!" if title.isalpha() and title.isascii() else f"'{title}'!"
        sheet.set_tab_color(tab)
        sheet.set_paper(9)
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        sheet.set_footer("&L&A&R&P / &N")
        sheet.set_row(HEADINGS_ROW - 1, 6)
        self.put(0, 0, title, "title")

    def at(self, row: int, column: int) -> str:
        return f"{self.prefix}{xl_col_to_name(column)}{row + 1}"

    def span(self, row: int, column: int, last_row: int, last_column: int | None = None) -> str:
        left, right = (xl_col_to_name(each) for each in (column, last_column or column))
        return f"{self.prefix}${left}${row + 1}:${right}${last_row + 1}"

    def put(self, row: int, column: int, content: Content, style: str = "") -> None:
        if "wrap" in style and row >= self._top and column < len(self._widths):
            self._make_room(row, column, content.value if isinstance(content, Live) else content)
        if isinstance(content, Live):
            formula, value = content.formula.replace(self.prefix, ""), content.value
            value = _NO_XML.sub(" ", value) if isinstance(value, str) else float(value)
            self.sheet.write_formula(row, column, formula, self.styles[style], value)
        elif isinstance(content, float | int):
            self.sheet.write_number(row, column, content, self.styles[style])
        else:
            self.sheet.write(row, column, content or "", self.styles[style])

    def _make_room(self, row: int, column: int, text: str | float | None) -> None:
        """LibreOffice, and viewers that only draw, do not fit a row to its text."""
        width = self._widths[column] - 2
        lines = sum(1 + int(len(line) // width) for line in str(text or "").split("\n"))
        if lines > self._lines.get(row, 1):
            self._lines[row] = lines
            self.sheet.set_row(row, min(15 * lines + 2, _TALLEST))

    def add(self, contents: Iterable[Content], styles: Sequence[str] | str = "") -> int:
        """Write the next row, and give its number."""
        for column, content in enumerate(contents):
            self.put(
                self.row, column, content, styles if isinstance(styles, str) else styles[column]
            )
        self.row += 1
        return self.row - 1

    def note(self, text: str) -> None:
        self.purpose = text
        self.put(1, 0, text, "note")

    def headings(self, columns: Sequence[tuple[str, float]], *, frozen: int = 0) -> None:
        """Each with its width. They stay in view, and so do the `frozen` columns on the left."""
        for at, (_heading, width) in enumerate(columns):
            self.sheet.set_column(at, at, width)
        lines = max(-(-len(heading) // max(width - 3, 1)) for heading, width in columns)
        row = self.add((heading for heading, _width in columns), "heading")
        self.sheet.set_row(row, 15 * lines + 6)
        self._widths, self._top = [width for _heading, width in columns], self.row
        if row == HEADINGS_ROW:
            self.sheet.freeze_panes(row + 1, frozen)
            self.sheet.repeat_rows(row)

    def section(self, text: Content, columns: int) -> None:
        self.add([text, *[None] * (columns - 1)], "section")

    def mark(self, area: tuple[int, int, int, int], when: str, style: str) -> None:
        """Give a style to the cells for which a formula, written for the first of them, holds."""
        form = self.styles.book.add_format(_STYLES[style])
        self.sheet.conditional_format(*area, {"type": "formula", "criteria": when, "format": form})

    def show_status(self, status: Live) -> None:
        self.put(STATUS_ROW, 0, status, "bold")
        self.mark_alarm((STATUS_ROW, 0, STATUS_ROW, 0), "alarm")

    def mark_alarm(self, area: tuple[int, int, int, int], style: str = "struck") -> None:
        self.mark(area, f'=LEFT($A${STATUS_ROW + 1},1)="{ALARM}"', style)
