"""Write a dossier's report (.pdf, .docx), its workbook (.xlsx) or its dossier file (.json)."""

import json
import os
import threading
from argparse import ArgumentParser, Namespace
from pathlib import Path

from assessments.commands.files import (
    add_dossier_options,
    assess_file,
    complain,
    complain_of,
    with_edition,
)
from assessments.commands.table import edition_lines, file_fields
from assessments.exchange.dossier_file import Given, dossier_bytes
from assessments.exchange.opening import read_pictures
from assessments.presentation.problems import printable
from assessments.presentation.provenance import numbers_of
from assessments.presentation.writer import Writer
from assessments.reports import MissingLibraries, Pictures, report_docx, report_pdf
from assessments.services.assessment import Assessment
from assessments.services.problems import InvalidInput


def _pictures(assessment: Assessment, source: Path) -> Pictures:
    """A report that is made from a report takes the map's backgrounds from it."""
    if not (source.is_file() and any(a.georeference for a in assessment.dossier.attachments)):
        return {}
    with source.open("rb") as stream:
        return read_pictures(stream)


def _pdf(assessment: Assessment, source: Path, language: str) -> bytes:
    return report_pdf(assessment, pictures=_pictures(assessment, source))


def _docx(assessment: Assessment, source: Path, language: str) -> bytes:
    return report_docx(assessment, _pictures(assessment, source))


def _xlsx(assessment: Assessment, source: Path, language: str) -> bytes:
    from assessments.exchange.workbook.out import assessed_workbook

    return assessed_workbook(assessment, language)


def _json(assessment: Assessment, source: Path, language: str) -> bytes:
    return dossier_bytes(assessment.dossier)


_WRITERS = {".pdf": _pdf, ".docx": _docx, ".xlsx": _xlsx, ".json": _json}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", type=Path, metavar="FILE", help="a dossier in JSON, a workbook or a report PDF"
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="OUT",
        help="a .pdf, .docx, .xlsx or .json file",
    )
    add_dossier_options(parser)


@with_edition
def run(options: Namespace, given: Given) -> int:
    writer, output = Writer(options.lang), options.output
    if output.suffix.lower() not in ENDINGS:
        message = writer.gettext("The name must end in {endings}.", endings=" / ".join(_WRITERS))
        return complain(output, message)
    try:
        assessment = assess_file(options.file, given)
        write_report(assessment, options.file, output, options.lang)
    except InvalidInput as error:
        return complain_of(options.file, error, writer)
    except MissingLibraries as error:
        complain(output, error.message(writer))
        return 1
    except OSError as error:
        message = writer.gettext("The file cannot be written: {reason}.", reason=error.strerror)
        return complain(output, message)
    if options.json:
        result = {"output": str(output), "verdict": assessment.verdict.value}
        print(json.dumps(result | file_fields(assessment)))
    else:
        written = writer.gettext("Written: {name}", name=printable(str(output)))
        print(written, *edition_lines(numbers_of(assessment), writer), sep="\n")
    return 0


ENDINGS = _WRITERS.keys()


def write_report(assessment: Assessment, source: Path, output: Path, language: str) -> None:
    """In the format of the output's extension, which is one of `ENDINGS`."""
    _replace(output, _WRITERS[output.suffix.lower()](assessment, source, language))


def _replace(path: Path, content: bytes) -> None:
    """A failed write leaves an earlier file as it was."""
    partial = path.with_name(f".polveri-{os.getpid()}-{threading.get_native_id()}.part")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
