"""Opening whatever holds a dossier: its own file, a report, a signed copy or a workbook."""

from collections.abc import Mapping
from typing import IO, Any

from assessments.exchange.dossier_file import NONE_GIVEN, Given, read_json
from assessments.exchange.embedded import EMBEDDED_NAME, FILE_NAMES, Carried
from assessments.exchange.json_text import WORKBOOK_STARTS
from assessments.exchange.p7m import is_pdf, unwrapped
from assessments.services.problems import InvalidInput, Problem
from factors.number_set import NumberSet


def read_document(
    stream: IO[bytes],
    *,
    given: Given = NONE_GIVEN,
    complete: bool = False,
    known: Mapping[str, NumberSet] | None = None,
) -> tuple[dict[str, Any], Carried]:
    """The decoded JSON of a dossier file, of the one inside a report, or of a workbook.

    With it come the files of its edition and supplements, if it has any. Fields are unchecked,
    except a workbook's, whose faults are told by cell: `read_workbook` takes the other arguments.
    """
    content, carried = unwrapped(stream), {}
    if is_workbook(content):
        from assessments.exchange.workbook.reading import read_workbook

        return read_workbook(content, given=given, complete=complete, known=known)[:2]
    if is_pdf(content):
        from assessments.exchange.report_file import embedded_files

        dossier, *others = embedded_files(content, EMBEDDED_NAME, *FILE_NAMES.values())
        if dossier is None:
            raise InvalidInput(Problem((), "foreign_pdf"))
        carried = {kind: e for kind, e in zip(FILE_NAMES, others, strict=True) if e is not None}
        content = dossier
    return read_json(content), carried


def is_workbook(content: bytes) -> bool:
    return content.startswith(WORKBOOK_STARTS)


def read_pictures(stream: IO[bytes]) -> dict[str, bytes]:
    """The backgrounds inside a report, by SHA-256. A dossier file has none."""
    if not is_pdf(content := unwrapped(stream)):
        return {}
    from assessments.exchange.report_file import embedded_pictures

    return embedded_pictures(content)
