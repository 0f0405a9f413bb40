"""What the file commands share: their options, reading a dossier, and reporting bad input."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from assessments.commands.progress import with_progress
from assessments.exchange.dossier_file import NONE_GIVEN, Given, edition_in, naming
from assessments.exchange.embedded import Carried, embedded_sets
from assessments.exchange.opening import read_document
from assessments.presentation.problems import located_message, printable
from assessments.presentation.writer import Writer
from assessments.services import limits
from assessments.services.assessment import Assessment, assess
from assessments.services.parsing import parse
from assessments.services.problems import InvalidInput, Problem
from factors.number_set import NumberSet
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


def add_dossier_options(parser: ArgumentParser) -> None:
    add_common_options(parser)
    parser.add_argument(
        "--supplement",
        type=Path,
        metavar="FILE",
        action="append",
        default=[],
        help="compute with the supplement in this file, such as rules for stacks",
    )


def with_edition(command: Callable[[Namespace, Given], int]) -> Callable[[Namespace], int]:
    """Read `--edition` and `--supplement` first. If one is bad, the command does not start.

    A command that goes through several `options.files` shows its progress.
    """

    def run(options: Namespace) -> int:
        paths = [(path, False) for path in getattr(options, "supplement", ())]
        given = {}
        for path, is_edition in [(options.edition, True)] * bool(options.edition) + paths:
            if not (read := _given_in(path, Writer(options.lang), is_edition=is_edition)):
                return BAD_INPUT
            given[read.kind] = read
        with with_progress(getattr(options, "files", [])) as options.files:
            return command(options, given)

    return run


def _given_in(path: Path, writer: Writer, *, is_edition: bool) -> NumberSet | None:
    """None, after saying why, if the file cannot be used."""
    from assessments.exchange.editions import BadEdition, usable_edition, usable_supplement

    try:
        with reading_file(path) as stream:
            content = stream.read(limits.FILE_BYTES + 1)
        return usable_edition(content) if is_edition else usable_supplement(content)
    except InvalidInput as error:
        complain_of(path, error, writer)
    except BadEdition as error:
        for message in error.messages(writer):
            complain(path, printable(message))
    return None


@contextmanager
def reading_file(path: Path) -> Iterator[IO[bytes]]:
    try:
        with path.open("rb") as stream:
            yield stream
    except OSError as error:
        raise InvalidInput(Problem((), "unreadable", {"reason": error.strerror})) from None


def assess_file(path: Path, given: Given = NONE_GIVEN) -> Assessment:
    with reading_file(path) as stream:
        document, carried = read_document(stream, given=given, complete=True)
    return assess_document(document, carried, given)


def assess_document(document: dict[str, Any], carried: Carried, given: Given) -> Assessment:
    """Under what is given, or else what came inside the file, or else what it names."""
    if not (given := {**embedded_sets(carried, but=given), **given}):
        return assess(parse(document), edition_in(document))
    edition = edition_in(document, given=given)
    return assess(parse(naming(edition, document)), edition)


def complain(path: Path, message: str) -> int:
    print(f"{printable(str(path))}: {message}", file=sys.stderr)
    return BAD_INPUT


def complain_of(path: Path, error: InvalidInput, writer: Writer) -> int:
    for problem in error.problems[:_PROBLEMS_SHOWN]:
        complain(path, located_message(problem, writer))
    if (more := len(error.problems) - _PROBLEMS_SHOWN) > 0:
        complain(path, writer.gettext("Further problems: {count}.", count=more))
    return BAD_INPUT
