"""Numbers as people read and type them. Pages, commands and the report all go through here."""

import math
import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Context, Decimal

NBSP = "\u00a0"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_EXACT_DIGITS = 12
_WIDE = Context(prec=400, rounding=ROUND_HALF_UP)


def format_number(
    value: float, language: str, digits: int | None = None, edges: Sequence[float] = ()
) -> str:
    """Write a value with `digits` significant digits, or as it was given if that is None.

    Whole units are never rounded away. Digits are added until the written value lies on the same
    side of every one of the sorted `edges` as the value itself.
    """
    exact = Decimal(f"{value + 0.0:.{_EXACT_DIGITS}g}")
    shown = exact
    for count in range(digits, _EXACT_DIGITS) if digits else ():
        rounded = exact.quantize(
            Decimal(1).scaleb(min(0, exact.adjusted() + 1 - count)), None, _WIDE
        )
        if _side(float(rounded), edges) == _side(round(value, 9), edges):
            shown = rounded
            break
    if shown == exact:
        shown = exact.normalize()
    if shown and shown.adjusted() < -4:  # The typeface's superscript 4 is too small to read.
        power = str(shown.adjusted()).translate(_SUPERSCRIPTS)
        text = f"{shown.scaleb(-shown.adjusted()):f}·10{power}"
    else:
        # Thousands are parted by a space, as a point or a comma could be read either way.
        text = f"{shown:,f}".replace(",", NBSP) if abs(shown) >= 10_000 else f"{shown:f}"
    return text.replace(".", ",") if language == "it" else text


def _side(value: float, edges: Sequence[float]) -> tuple[int, int]:
    return bisect_left(edges, value), bisect_right(edges, value)


def editable_number(value: float, language: str) -> str:
    """Write a value for an input, so that `parse_number` reads back exactly the same."""
    text = f"{Decimal(repr(float(value))).normalize():f}"
    if language == "it":
        return text.replace(".", ",")
    return f"{text}0" if _AMBIGUOUS.fullmatch(text) else text


class NotANumber(ValueError):
    pass


class AmbiguousNumber(ValueError):
    """The one separator could mark thousands or decimals."""

    def __init__(self, as_thousands: float, as_decimal: float) -> None:
        self.as_thousands, self.as_decimal = as_thousands, as_decimal


_AMBIGUOUS = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_NUMBER = re.compile(
    r"""(?P<sign>[+-]?)
    (?P<whole>[0-9]* | [1-9][0-9]{0,2} (?P<group>[ .,']) [0-9]{3} (?:(?P=group)[0-9]{3})*)
    (?:(?P<point>[.,])(?P<decimals>[0-9]*))?
    (?:\ ?(?:[eE]|[x×*·]\ ?10\^)(?P<power>[+-]?[0-9]{1,3}))?""",
    re.VERBOSE,
)
_PLAIN = str.maketrans("−–’⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--'-0123456789")


def parse_number(text: str, language: str) -> float:
    """Read `1,5`, `1.5`, `1.234,5`, `1 234,5`, `1,234.5`, `4,3E-3` and `4,3·10⁻³`.

    `1.500` is ambiguous. So is `1,500`, except in Italian, where a lone comma is always decimal.
    """
    text = re.sub(r"10(?=[⁻⁰¹²³⁴-⁹])", "10^", " ".join(text.split()))
    if re.search(r"[⁰¹²³⁴-⁹]", text) and "^" not in text:
        raise NotANumber(text)
    text = text.translate(_PLAIN)
    if _AMBIGUOUS.fullmatch(text) and not ("," in text and language == "it"):
        raise AmbiguousNumber(float(re.sub("[.,]", "", text)), float(text.replace(",", ".")))
    match = _NUMBER.fullmatch(text)
    if not match or not (match["whole"] or match["decimals"]):
        raise NotANumber(text)
    if match["group"] and match["group"] == match["point"]:
        raise NotANumber(text)
    whole = re.sub(r"\D", "", match["whole"]) or "0"
    value = float(f"{match['sign']}{whole}.{match['decimals'] or 0}e{match['power'] or 0}")
    if not math.isfinite(value) or (not value and f"{whole}{match['decimals'] or ''}".strip("0")):
        raise NotANumber(text)
    return value + 0.0  # Minus zero becomes zero.
