"""Assessing a dossier, and writing its report."""

from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory

from assessments.commands import report as command
from assessments.commands.files import assess_document
from assessments.exchange.dossier_file import edition_in
from assessments.library.errors import Error, Problem, speaking
from assessments.library.loading import Dossier, File, Source, content_of, loaded
from assessments.library.result import Result, result_from
from assessments.presentation.writer import Writer
from assessments.reports import MissingLibraries
from assessments.services.assessment import Assessment
from assessments.services.problems import InvalidInput
from factors.edition import Edition
from factors.shipped import SHIPPED_IDS, shipped_editions
from polveri.language import DEFAULT_LANGUAGE


def assess(dossier: Source, *, edition: File | None = None, lang: str = DEFAULT_LANGUAGE) -> Result:
    """Compute a dossier, or anything that `load` takes.

    `edition` replaces the one that it names: a shipped edition's id, or an edition's file.
    `lang`, "it" or "en", is the language of findings, labels and errors.
    """
    with speaking(lang) as writer:
        return result_from(_assessed(dossier, edition, writer)[1], lang)


def report(
    dossier: Source,
    output: str | PathLike[str],
    *,
    edition: File | None = None,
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
        (read, assessment), source = _assessed(dossier, edition, writer), Path(folder, "source")
        try:
            source.write_bytes(read._report)
            command.write_report(assessment, source, path, lang)
        except MissingLibraries as error:
            raise Error(Problem("output", "missing_libraries", error.message(writer))) from error
        except OSError as error:
            message = writer.gettext("The file cannot be written: {reason}.", reason=error.strerror)
            raise Error(Problem("output", "unwritable", message)) from error
    return path


def _assessed(source: Source, edition: File | None, writer: Writer) -> tuple[Dossier, Assessment]:
    given = None if edition is None else _edition(edition, writer)
    dossier = loaded(source, given, complete=True)
    own = dossier._edition_file if dossier.get("edition") == dossier._edition_id else None
    return dossier, assess_document(dossier, own, given)


def _edition(given: File, writer: Writer) -> Edition:
    from assessments.exchange.editions import BadEdition, usable_edition

    if isinstance(given, str) and (given in SHIPPED_IDS or not Path(given).suffix):
        return edition_in({"edition": given}, shipped_editions())
    try:
        return usable_edition(content_of(given))
    except InvalidInput as error:
        raise InvalidInput(*(each.under("edition") for each in error.problems)) from None
    except BadEdition as error:
        found = (Problem("edition", "bad_edition", text) for text in error.messages(writer))
        raise Error(*found) from None
