"""What a heading says: the quantity and its unit, in Italian, English or German."""

import re
import unicodedata
from functools import lru_cache
from typing import Literal

Kind = Literal["wind", "gust", "rain", "other", "unknown"]

# Each unit's size in m/s or in mm. A rate of rain is also multiplied by the hours of its step.
SPEED_UNITS = {"m/s": 1, "km/h": 1 / 3.6, "kn": 1852 / 3600, "mph": 0.44704, "ft/s": 0.3048}
SPEED_UNITS |= {"0.1 m/s": 0.1, "cm/s": 0.01}
RAIN_UNITS = {"mm": 1, "0.1 mm": 0.1, "cm": 10, "m": 1000, "in": 25.4, "mm/h": 1}

_PER = r" ?(?:/|_|per|al|all'|at)? ?"
_TENTH = r"(?:0[.,]1|1/10|decimi(?: di)?|tenths? of(?: an?)?) ?"
_TIMES_TEN = r" ?[x×*] ?10(?! ?[m\d])"
_SPELLINGS = {
    "0.1 m/s": rf"{_TENTH}m ?/ ?s|dm/s|m/s{_TIMES_TEN}",
    "0.1 mm": rf"{_TENTH}(?:mm|millimetr[oi])|mm/10|mm{_TIMES_TEN}",
    "cm/s": r"cm ?/ ?s(?:ec)?",
    "km/h": rf"(?:km|chilometri|kilomet(?:er|re)s){_PER}(?:h|hr|ora|orari|hour)|kph",
    "m/s": rf"(?:m|mt|metri|met(?:er|re)s)[.·*]?{_PER}(?:s|sec|second[oi]?)|mps",
    "kn": r"kn|sknt|kts?|knots?|nodi|knoten",
    "mph": rf"mph|mp/h|(?:mi|miles|miglia){_PER}(?:h|hour|ora|orarie)",
    "ft/s": r"ft ?/ ?s|fps",
    "mm/h": r"mm ?/ ?(?:h|hr|ora)",
    "mm": r"mm(?![/:-](?:aa|yy|dd|gg|ss))|millimet[a-z]+|(?:kg|l)[ /]m(?:\*\*|\^)?-?[2q]",
    "cm": r"cm(?= ?[)\]]|$)",
    "in": r"inch(?:es)?|pollici|in(?= ?[)\]]|$)",
    "m": r"(?<=[(\[])m(?=[)\]])",
}
_UNITS = {
    unit: re.compile(rf"(?<![a-z/:])(?:{text})(?![a-z])") for unit, text in _SPELLINGS.items()
}

_OTHER = re.compile(
    r"\b(dir|dv\b|wd|dd\b|sett(or|\b)|richtung|temp(?!o)|umid|humid|press|radia|irrag|shower"
    r"|qual|flag|stato\b|tipo\b|valid[oa]\b|prob|dev|std|sd\b|sigma|durata|duration|hours\b|calm"
    r"|chill|run\b|sfilato|percors|componen|vertical|bagnat|evapo|livello|portata"
    r"|cloud|dew|soil|lat(itud.*)?\b|lon(gitud.*)?\b|attrito|friction|classe"
    r"|giorni|n(um(ero)?)? (di )?dati|count\b|attributes|validita"
    r"|filato|winddir|provenienza|bearing|deg\b|degree|gradi\b|ore (di|con)\b"
    r"|sole\b|solegg|insola|eliof|sunshine)|(?<!\bn)°|%"
)
# These may also be a remark in a heading, as in “Precipitation (rain and snow)”.
_OTHER_IF_FIRST = re.compile(r"\b(quota|elevation|neve|nev[oi]|snow)")
_COMPONENT = re.compile(r"\b[uvw] ?10\b")  # The speed at 10 m to some, a component to others.
_PEAK = re.compile(
    r"raff|gust|\b(v|vv|ws|vel|vento|wind|windspeed)?(max|min\b|minim|mass(im|\b))|picco|peak"
    r"|\b(boe|hi\b|high|colp[oi]|folat)|wpgt"
)
_WIND = re.compile(
    r"\b(vel|v?vento\b|vento(med|vel)|wind|ws(\d+m?)?\b|wspd|wdsp|awnd"
    r"|vv|ff\b|speed|anemo|vmed|sknt)"
)
_RAIN = re.compile(
    r"\b(prec(\b|\d|ip|tot)|piogg|pluv|rain|prcp|niederschlag|rr\d*\b|valore cumulato)"
)
_RAIN_SYMBOL = re.compile(r"((p|pp|pr|tp|r|cumulata) )?[(\[]?mm[)\]]?")
_MINUTES = re.compile(r"\d+[ -]?min\b")
_TIME = re.compile(
    r"(dat[ae]|(mess )?datum|giorno|day|gg|dd|ora|ore|orario|time|hour|hh|hr|anno|year"
    r"|aaaa|yyyy|inizio|fine|start|end|tempo|istante|zeit|valid|utc|dt)(\b|ora|time|stamp|mm)"
)


@lru_cache(4096)
def plain(text: str) -> str:
    """In lower case, with no accents and no underscores."""
    letters = unicodedata.normalize("NFKD", text[:300].replace("’", "'").replace("−", "-"))
    kept = "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Cf"))
    return " ".join(kept.casefold().replace("_", " ").split())


@lru_cache(4096)
def words(text: str) -> str:
    """As `plain`, with `VelVento` as two words."""
    return plain(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text[:300]))


def unit_in(text: str, among: dict[str, float] | None = None) -> str:
    found = (unit for unit, spelling in _UNITS.items() if spelling.search(plain(text)))
    return next((unit for unit in found if among is None or unit in among), "")


def is_unit(text: str) -> bool:
    return any(spelling.fullmatch(plain(text).strip("()[] ")) for spelling in _UNITS.values())


def is_time(heading: str) -> bool:
    return bool(_TIME.match(words(heading).lstrip("#([ "))) and kind_of(heading) not in (
        "wind",
        "rain",
    )


@lru_cache(4096)
def kind_of(heading: str) -> Kind:
    text = _MINUTES.sub("", words(heading))
    remark = _OTHER_IF_FIRST.search(text)
    before = text[: remark.start()] if remark else ""
    if _OTHER.search(text) or (remark and not _is_remark(before, text)):
        return "other"
    if _RAIN.search(text) or (_RAIN_SYMBOL.fullmatch(text) and text != "mm"):
        return "other" if _PEAK.search(text) else "rain"
    if _PEAK.search(text):
        return "gust"
    if _COMPONENT.search(text):
        return "unknown"
    return "wind" if names_wind(heading) or unit_in(heading, SPEED_UNITS) else "unknown"


def names_wind(heading: str) -> bool:
    """By its words, and not by its unit alone."""
    return bool(_WIND.search(words(heading)))


def _is_remark(before: str, text: str) -> bool:
    is_whole_rain = _RAIN.search(before) and re.search(r"piogg|rain", text)
    return bool(is_whole_rain or _WIND.search(before))
