"""The one exception that bad input raises."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from assessments.presentation.problems import printable, problem_message
from assessments.presentation.writer import Writer
from assessments.services.problems import InvalidInput
from polveri.language import LANGUAGES

_PROBLEMS_SHOWN = 20


@dataclass(frozen=True)
class Problem:
    path: str
    code: str
    message: str

    def __str__(self) -> str:
        return ": ".join(filter(None, [printable(self.path), self.message]))


class Error(Exception):
    """A dossier, an edition or an output that cannot be used.

    Each of its `problems` has a `path` such as `sources[2].rate.value`, a `code` and a `message`.
    """

    __module__ = "polveri"

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = list(problems)

    def __str__(self) -> str:
        more = ["…"] * (len(self.problems) > _PROBLEMS_SHOWN)
        return "\n".join([*map(str, self.problems[:_PROBLEMS_SHOWN]), *more])


@contextmanager
def speaking(lang: str) -> Iterator[Writer]:
    """Within it, the services' problems become an `Error` in that language."""
    if lang not in LANGUAGES:
        raise ValueError(f"lang must be one of {LANGUAGES}, not {lang!r}")
    writer = Writer(lang)
    try:
        yield writer
    except InvalidInput as error:
        worded = (Problem(p.location, p.code, problem_message(p, writer)) for p in error.problems)
        raise Error(*worded) from None
