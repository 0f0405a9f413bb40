"""Problems in words."""

import math
import reprlib
from difflib import get_close_matches
from typing import Any

from assessments.presentation.problems import (
    backgrounds,
    dossier,
    drawing,
    gis,
    sheets,
    sieve,
    signatures,
    weather,
)
from assessments.presentation.writer import Writer
from assessments.services.problems import Problem

MESSAGES = {
    code: text
    for topic in (dossier, drawing, backgrounds, gis, sheets, sieve, signatures, weather)
    for code, text in topic.MESSAGES.items()
}
_LISTED_AT_MOST = 25
_QUOTED_AT_MOST = 80


def problem_message(problem: Problem, writer: Writer, names: dict[str, str] | None = None) -> str:
    """`names` has what a page calls the fields and the areas that a message may mention."""
    params = {name: _written(value, writer) for name, value in problem.params.items()}
    for mention in ("other_field", "area"):
        if names and problem.params.get(mention) in names:
            params[mention] = names[problem.params[mention]]
    message = writer.gettext(MESSAGES[problem.code], **params)
    if not (choices := [str(choice) for choice in problem.params.get("choices", ())]):
        return message
    if problem.code != "wrong_measure":
        by_folded = {choice.casefold(): choice for choice in choices}
        cutoff = 0.4 if problem.code == "unknown_field" else 0.6
        if near := get_close_matches(params["value"].casefold(), by_folded, 1, cutoff):
            hint = writer.gettext("Did you mean “{name}”?", name=by_folded[near[0]])
            return f"{message} {printable(hint)}"
    listed = ", ".join(choices[:_LISTED_AT_MOST]) + ("…" * (len(choices) > _LISTED_AT_MOST))
    hint = writer.gettext("Possible: {choices}.", choices=listed)
    return f"{message} {printable(hint)}"


def located_message(problem: Problem, writer: Writer) -> str:
    """The field's path in the file, then the reason."""
    location = printable(problem.location)
    return ": ".join(filter(None, [location, problem_message(problem, writer)]))


def printable(text: str) -> str:
    """Users' text with nothing in it that could steer a terminal."""
    return "".join(char if char.isprintable() or char == "\u00a0" else " " for char in text)


def _written(value: Any, writer: Writer) -> str:
    if isinstance(value, float | int) and not isinstance(value, bool) and math.isfinite(value):
        return writer.exact(value)
    return printable(value[:_QUOTED_AT_MOST]) if isinstance(value, str) else reprlib.repr(value)
