"""What the file commands share: their options, reading a dossier, and reporting bad input."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from assessments.commands.progress import with_progress
from assessments.exchange.dossier_file import edition_in
from assessments.exchange.embedded import embedded_edition
from assessments.exchange.opening import read_document
from assessments.presentation.problems import located_message, printable
from assessments.presentation.writer import Writer
from assessments.services import limits
from assessments.services.assessment import Assessment, assess
from assessments.services.parsing import parse
from assessments.services.problems import InvalidInput, Problem
from factors.edition import Edition
from factors.shipped import shipped_editions
from polveri.language import DEFAULT_LANGUAGE, LANGUAGES

BAD_INPUT = 2
_PROBLEMS_SHOWN = 50


def add_common_options(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object a file")
    parser.add_argument(
        "--lang", choices=LANGUAGES, default=DEFAULT_LANGUAGE, help="language of the messages"
    )
    parser.add_argument(
        "--edition", type=Path, metavar="FILE", help="compute under the edition in this file"
    )


def with_edition(command: Callable[[Namespace, Edition | None], int]) -> Callable[[Namespace], int]:
    """Read `--edition` first. If it is bad, the command does not start.

    A command that goes through several `options.files` shows its progress.
    """

    def start(options: Namespace, edition: Edition | None) -> int:
        with with_progress(getattr(options, "files", [])) as options.files:
            return command(options, edition)

    def run(options: Namespace) -> int:
        if (path := options.edition) is None:
            return start(options, None)
        from assessments.exchange.editions import BadEdition, usable_edition

        writer = Writer(options.lang)
        try:
            with reading_file(path) as stream:
                edition = usable_edition(stream.read(limits.FILE_BYTES + 1))
        except InvalidInput as error:
            return complain_of(path, error, writer)
        except BadEdition as error:
            for message in error.messages(writer):
                complain(path, printable(message))
            return BAD_INPUT
        return start(options, edition)

    return run


@contextmanager
def reading_file(path: Path) -> Iterator[IO[bytes]]:
    try:
        with path.open("rb") as stream:
            yield stream
    except OSError as error:
        raise InvalidInput(Problem((), "unreadable", {"reason": error.strerror})) from None


def assess_file(path: Path, edition: Edition | None = None) -> Assessment:
    """Under the given edition, or else the one inside a report, or else the one that is named."""
    with reading_file(path) as stream:
        document, embedded = read_document(stream, under=edition, complete=True)
    return assess_document(document, embedded, edition)


def assess_document(
    document: dict[str, Any], embedded: bytes | None, edition: Edition | None
) -> Assessment:
    if edition is None and embedded is not None:
        edition = embedded_edition(embedded)
    if edition:
        return assess(parse(document | {"edition": edition.id}), edition)
    return assess(parse(document), edition_in(document, shipped_editions(), "unknown_edition"))


def complain(path: Path, message: str) -> int:
    print(f"{printable(str(path))}: {message}", file=sys.stderr)
    return BAD_INPUT


def complain_of(path: Path, error: InvalidInput, writer: Writer) -> int:
    for problem in error.problems[:_PROBLEMS_SHOWN]:
        complain(path, located_message(problem, writer))
    if (more := len(error.problems) - _PROBLEMS_SHOWN) > 0:
        complain(path, writer.gettext("Further problems: {count}.", count=more))
    return BAD_INPUT
