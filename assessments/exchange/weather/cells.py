"""A cell as a number."""

import re
from math import inf, nan

from assessments.exchange.weather.columns import Part
from assessments.exchange.weather.names import is_unit, plain, unit_in
from polveri.numbers import AmbiguousNumber, NotANumber, parse_number

_MISSING = re.compile(
    r"[\W_]*|#.*|x+|m|\\n|n\W{0,2}[adrpcv]\.?|nan|-?inf|null[oa]?|none|nil|miss(ing)?"
    r"|no ?data|err(ore?)?|invalid[oa]?|fuori servizio|guasto"
    r"|(dato )?(mancante|assente|non (disp(\.|onibile)|valid(at)?o|rilevato|pervenuto))|manc\.?"
)
# A calm, a trace of rain, or less than the instrument can tell.
CALM = re.compile(r"c|calm[ae]?( di vento)?")
_NOTHING = re.compile(rf"{CALM.pattern}|t|tr\.?|tracc(e|ia)|traces?|< ?(0[.,]\d+|1)")
_PLAIN = re.compile(r" *(-?[0-9]{1,20}(?:[.,][0-9]+)?) *")
_WITH_UNIT = re.compile(r"([-+]?[\d.,]+) ?(\D.*)")
_REMEMBERED = 20_000


def number_in(text: str) -> float | None:
    """A lone point or comma marks decimals: no speed and no rainfall reaches a thousand."""
    if match := _PLAIN.fullmatch(text):
        return float(match[1].replace(",", "."))
    cleaned = plain(text).lstrip("'=").strip('"')  # Spreadsheets mark a number as text so.
    try:
        return parse_number(cleaned, "it")
    except AmbiguousNumber as doubt:
        return doubt.as_decimal
    except NotANumber:
        return None


class Cells(dict[str, float]):
    """The value of each text in a column. A station repeats few, so each is read only once."""

    def __init__(self, part: Part, marks: frozenset[float]) -> None:
        self.part, self.marks = part, marks

    def __missing__(self, text: str) -> float:
        if len(self) > _REMEMBERED:
            self.clear()
        value = number_in(text)
        self[text] = self._word(text) if value is None else nan if value in self.marks else value
        return self[text]

    def _word(self, text: str) -> float:
        word = plain(text)
        if _MISSING.fullmatch(word):
            return nan
        if _NOTHING.fullmatch(word):
            return 0
        split = _WITH_UNIT.fullmatch(word)
        if split and is_unit(split[2]) and (value := number_in(split[1])) is not None:
            self.part.units.add(unit_in(split[2]))
            return value
        self.part.first_unreadable = self.part.first_unreadable or text.strip()
        return inf
