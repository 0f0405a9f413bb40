"""What every format must respect, even in an unfinished draft."""

import unicodedata

from assessments.exchange.editions.faults import Fault, fault, objection
from assessments.services.sources import KINDS
from factors.checks import FACTOR_ID
from factors.edition import Edition

MOST_FACTORS, MOST_BANDS, LONGEST_TEXT = 500, 40, 2000
_DIRECTION_MARKS = frozenset("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069")


def text_faults(place: str, text: str) -> list[Fault]:
    if len(text) > LONGEST_TEXT:
        return [fault(place, "string_too_long", limit=LONGEST_TEXT)]
    if any(unicodedata.category(c) in ("Cc", "Cs") or c in _DIRECTION_MARKS for c in text):
        return [fault(place, "unprintable")]
    return []


def code_faults(place: str, code: str, *editions: Edition) -> list[Fault]:
    """Factors, kinds of source and unrated activities share one set of codes."""
    if not FACTOR_ID.fullmatch(code):
        return [objection(place, "bad_code")]
    if code in KINDS or any(code in edition.unrated for edition in editions):
        return [fault(place, "code_taken", value=code)]
    return []


def count_faults(place: str, count: int, most: int) -> list[Fault]:
    if count > most:
        return [fault(place, "too_long", limit=most)]
    return [] if count else [objection(place, "missing_value")]
