"""What a cell says, however it was typed or saved. A wrong cell is noted, and reading goes on."""

import re
import unicodedata
from collections.abc import Iterable
from contextlib import suppress

from assessments.exchange.editions.faults import Fault, fault, objection
from assessments.exchange.editions.finding import Found
from assessments.exchange.editions.form import text_faults
from assessments.exchange.editions.layout import NUMBERS
from assessments.exchange.spreadsheets.grids import Cell
from assessments.exchange.spreadsheets.safe import unguarded
from assessments.exchange.spreadsheets.words import ERROR, NOTHING, STORED_DATE, bare, truth_of
from assessments.presentation.writer import Writer
from polveri.language import LANGUAGES
from polveri.numbers import AmbiguousNumber, NotANumber, parse_number


class Reader:
    def __init__(self, tables: Iterable[Found], faults: list[Fault]) -> None:
        self.faults = faults
        marks, self.italian = set(), True
        for table in tables:
            self.italian &= table.language == "it"
            cells = (row[c] for row in table.rows for c in NUMBERS if c in row)
            marks |= {_decimal_mark(cell.text) for cell in cells if cell.kind == "text"}
        self.marks = marks - {""}

    def text(self, cell: Cell, was: str | None = None) -> str:
        """`was` is kept if it differs only by spaces, or by signs that Windows-1252 lacks."""
        text = unguarded(re.sub(r"[ \t\r\n]+", " ", cell.text).strip())
        text = unicodedata.normalize("NFC", text)
        if cell.kind == "error" or ERROR.fullmatch(text):
            self.faults.append(fault(cell.place, "error_cell"))
        elif cell.kind != "text" and STORED_DATE.fullmatch(text):
            self.faults.append(fault(cell.place, "became_date"))
        elif found := text_faults(cell.place, text):
            self.faults += found
        elif was and _is_copy(" ".join(text.split()), " ".join(was.split())):
            return was
        else:
            return text if cell.kind == "text" else text.removesuffix(".0")
        return ""

    def required(self, cell: Cell) -> str:
        before = len(self.faults)
        if (text := self.text(cell)) in NOTHING and before == len(self.faults):
            self.faults.append(objection(cell.place, "missing_value"))
        return "" if text in NOTHING else text

    def number(
        self, cell: Cell, was: float | None = None, unit: str = "", *, optional: bool = False
    ) -> float | None:
        if (text := self.text(cell) if optional else self.required(cell)) in NOTHING:
            return None
        try:
            value = self._parsed(text.removesuffix("%")) if cell.kind == "text" else float(text)
        except AmbiguousNumber as doubt:
            both = {"thousands": doubt.as_thousands, "decimal": f"{doubt.as_decimal:.4f}"}
            if self.italian:
                both["decimal"] = f"{doubt.as_decimal:.4f}".replace(".", ",")
            self.faults.append(fault(cell.place, "ambiguous", value=text, **both))
            return None
        except ValueError:
            self.faults.append(fault(cell.place, "not_a_number", value=text))
            return None
        if unit == "%" and cell.kind == "percent":
            value = float(f"{value * 100:.15g}")
        elif unit != "%" and text.endswith("%"):
            value = float(f"{value / 100:.15g}")
        elif unit == "%" and cell.kind == "number_or_percent" and 0 < value <= 1 and value != was:
            self.faults.append(fault(cell.place, "unclear_percent"))
        # A spreadsheet keeps 15 digits.
        return was if was is not None and f"{value:.15g}" == f"{was:.15g}" else value

    def _parsed(self, text: str) -> float:
        """The file settles `1.038` if all its other numbers have one decimal mark."""
        try:
            return parse_number(text, "it" if self.italian and "." not in self.marks else "en")
        except AmbiguousNumber as doubt:
            if len(self.marks) != 1 or (self.italian and "," in text):
                raise
            return doubt.as_decimal if self.marks & set(text) else doubt.as_thousands

    def flag(self, cell: Cell) -> bool:
        if (truth := truth_of(self.text(cell))) is None:
            self.faults.append(fault(cell.place, "yes_or_no"))
        return bool(truth)

    def choice(self, cell: Cell, labels: dict[str, str]) -> str | None:
        """By its code, or by its label in either language."""
        if (text := self.text(cell)) in NOTHING:
            return None
        for code, label in labels.items():
            if bare(text) in (bare(code), *(bare(Writer(one).gettext(label)) for one in LANGUAGES)):
                return code
        writer = Writer("it" if self.italian else "en")
        choices = tuple(map(writer.gettext, labels.values()))
        self.faults.append(fault(cell.place, "choice", value=text, choices=choices))
        return None

    def check_unit(self, cell: Cell, unit: str) -> None:
        if not is_unit(text := self.text(cell), unit):
            code = "missing_unit" if text in NOTHING else "other_unit"
            self.faults.append(objection(cell.place, code, unit=unit))


def is_unit(text: str, unit: str) -> bool:
    """Case matters: a mg is no Mg."""

    def plain(written: str) -> str:
        signs = re.sub(r"[\s^]", "", unicodedata.normalize("NFKC", written))
        return re.sub(r"\bt\b", "Mg", signs).replace("Kg", "kg")

    names = (unit, *(Writer(language).unit(unit) for language in LANGUAGES))
    return plain(text) in map(plain, names) if unit else text in NOTHING


def _decimal_mark(text: str) -> str:
    with suppress(AmbiguousNumber, NotANumber):
        parse_number(text[:100].strip().removesuffix("%"), "en")
        if (marks := re.findall("[.,]", text)) and marks.count(marks[-1]) == 1:
            return str(marks[-1])
    return ""


def _is_copy(text: str, original: str) -> bool:
    return len(text) == len(original) and all(
        new == old or (new in "?'" and not old.encode("cp1252", "ignore"))
        for new, old in zip(text, original, strict=True)
    )
