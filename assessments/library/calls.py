"""Assessing a dossier, and writing its report."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory

from assessments.commands import report as command
from assessments.commands.files import assess_document
from assessments.exchange.dossier_file import Given, edition_in
from assessments.library.errors import Error, Problem, speaking
from assessments.library.loading import Dossier, File, Source, content_of, loaded, still_carried
from assessments.library.result import Result, result_from
from assessments.presentation.writer import Writer
from assessments.reports import MissingLibraries
from assessments.services.assessment import Assessment
from assessments.services.problems import InvalidInput
from factors.number_set import NumberSet
from factors.shipped import SHIPPED_KINDS, shipped_editions
from factors.supplements import SHIPPED, shipped_supplement
from polveri.language import DEFAULT_LANGUAGE


def assess(
    dossier: Source,
    *,
    edition: File | None = None,
    supplements: Sequence[File] = (),
    lang: str = DEFAULT_LANGUAGE,
) -> Result:
    """Compute a dossier, or anything that `load` takes.

    `edition` replaces the one that it names: a shipped edition's id, or an edition's file.
    Each of `supplements` does the same for its kind.
    `lang`, "it" or "en", is the language of findings, labels and errors.
    """
    with speaking(lang) as writer:
        return result_from(_assessed(dossier, _given(edition, supplements, writer))[1], lang)


def report(
    dossier: Source,
    output: str | PathLike[str],
    *,
    edition: File | None = None,
    supplements: Sequence[File] = (),
    lang: str = DEFAULT_LANGUAGE,
) -> Path:
    """Write what `polveri report` writes for the extension of `output`, and return its path.

    The report is always in Italian: `lang` is the language of errors, and of a workbook.
    """
    path = Path(output).expanduser()
    with speaking(lang) as writer, TemporaryDirectory() as folder:
        if path.suffix.lower() not in command.ENDINGS:
            endings = " / ".join(command.ENDINGS)
            message = writer.gettext("The name must end in {endings}.", endings=endings)
            raise Error(Problem("output", "unknown_format", message))
        read, assessment = _assessed(dossier, _given(edition, supplements, writer))
        source = Path(folder, "source")
        try:
            source.write_bytes(read._report)
            command.write_report(assessment, source, path, lang)
        except MissingLibraries as error:
            raise Error(Problem("output", "missing_libraries", error.message(writer))) from error
        except OSError as error:
            message = writer.gettext("The file cannot be written: {reason}.", reason=error.strerror)
            raise Error(Problem("output", "unwritable", message)) from error
    return path


def _assessed(source: Source, given: Given) -> tuple[Dossier, Assessment]:
    dossier = loaded(source, given, complete=True)
    return dossier, assess_document(dossier, still_carried(dossier), given)


def _given(edition: File | None, supplements: Sequence[File], writer: Writer) -> Given:
    listed = [supplements] if isinstance(supplements, str | bytes | PathLike) else supplements
    read = [_numbers(each, "supplements", writer) for each in listed]
    read += [] if edition is None else [_numbers(edition, "edition", writer)]
    return {each.kind: each for each in read}


def _numbers(given: File, argument: str, writer: Writer) -> NumberSet:
    from assessments.exchange.editions import BadEdition, usable_edition, usable_supplement

    is_edition = argument == "edition"
    if isinstance(given, str) and (given in SHIPPED_KINDS or not Path(given).suffix):
        if is_edition:
            return edition_in({"edition": given}, shipped_editions())
        if given in SHIPPED:
            return shipped_supplement(given)
    try:
        return (usable_edition if is_edition else usable_supplement)(content_of(given))
    except InvalidInput as error:
        raise InvalidInput(*(each.under(argument) for each in error.problems)) from None
    except BadEdition as error:
        found = (Problem(argument, "bad_edition", text) for text in error.messages(writer))
        raise Error(*found) from None
