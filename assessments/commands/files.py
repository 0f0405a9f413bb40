"""What the file commands share: their options, reading a dossier, and reporting bad input."""

import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from assessments.exchange.dossier_file import edition_in, read_document
from assessments.presentation.problems import located_message, printable
from assessments.presentation.writer import Writer
from assessments.services.assessment import Assessment, assess
from assessments.services.parsing import parse
from assessments.services.problems import InvalidDossier, Problem
from factors.shipped import shipped_editions
from polveri.language import DEFAULT_LANGUAGE, LANGUAGES

BAD_INPUT = 2
_PROBLEMS_SHOWN = 50


def add_common_options(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object a file")
    parser.add_argument(
        "--lang", choices=LANGUAGES, default=DEFAULT_LANGUAGE, help="language of the messages"
    )


@contextmanager
def reading_file(path: Path) -> Iterator[IO[bytes]]:
    try:
        with path.open("rb") as stream:
            yield stream
    except OSError as error:
        raise InvalidDossier(Problem((), "unreadable", {"reason": error.strerror})) from None


def assess_file(path: Path) -> Assessment:
    with reading_file(path) as stream:
        document = read_document(stream)
    return assess(parse(document), edition_in(document, shipped_editions()))


def complain(path: Path, message: str) -> int:
    print(f"{printable(str(path))}: {message}", file=sys.stderr)
    return BAD_INPUT


def complain_of(path: Path, error: InvalidDossier, writer: Writer) -> int:
    for problem in error.problems[:_PROBLEMS_SHOWN]:
        complain(path, located_message(problem, writer))
    if (more := len(error.problems) - _PROBLEMS_SHOWN) > 0:
        complain(path, writer.gettext("Further problems: {count}.", count=more))
    return BAD_INPUT
