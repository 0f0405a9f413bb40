"""Days in Italian sentences, where an article drops its vowel before «otto» and «undici»."""

import re
from datetime import date

_ELIDED = {"il": "l’", "Il": "L’", "al": "all’", "dal": "dall’", "del": "dell’"}
_BEFORE_A_VOWEL = re.compile(rf"\b({'|'.join(_ELIDED)}) 0?(?=(?:8|11)/\d\d/\d{{4}})")


def elided(sentence: str) -> str:
    """«il 08/12/2026» becomes «l’8/12/2026». It is for our own words, never for a user's."""
    return _BEFORE_A_VOWEL.sub(lambda found: _ELIDED[found[1]], sentence)


def dated(article: str, day: date | str) -> str:
    """`day` may be in ISO form."""
    return elided(f"{article} {date.fromisoformat(str(day)):%d/%m/%Y}")
