"""Opening whatever holds a dossier: its own file, a report, a signed copy or a workbook."""

from typing import IO, Any

from assessments.exchange.dossier_file import read_json
from assessments.exchange.embedded import EMBEDDED_EDITION, EMBEDDED_NAME
from assessments.exchange.json_text import WORKBOOK_STARTS
from assessments.exchange.p7m import is_pdf, unwrapped
from assessments.services.problems import InvalidInput, Problem
from factors.edition import Edition


def read_document(
    stream: IO[bytes], *, under: Edition | None = None, complete: bool = False
) -> tuple[dict[str, Any], bytes | None]:
    """The decoded JSON of a dossier file, of the one inside a report, or of a workbook.

    With it comes the edition's file, if there is one. Fields are unchecked, except a workbook's,
    whose faults are told by cell: `read_workbook` takes the other two arguments.
    """
    content, edition = unwrapped(stream), None
    if is_workbook(content):
        from assessments.exchange.workbook.reading import read_workbook

        return read_workbook(content, under=under, complete=complete)[:2]
    if is_pdf(content):
        from assessments.exchange.report_file import embedded_files

        dossier, edition = embedded_files(content, EMBEDDED_NAME, EMBEDDED_EDITION)
        if dossier is None:
            raise InvalidInput(Problem((), "foreign_pdf"))
        content = dossier
    return read_json(content), edition


def is_workbook(content: bytes) -> bool:
    return content.startswith(WORKBOOK_STARTS)


def read_pictures(stream: IO[bytes]) -> dict[str, bytes]:
    """The backgrounds inside a report, by SHA-256. A dossier file has none."""
    if not is_pdf(content := unwrapped(stream)):
        return {}
    from assessments.exchange.report_file import embedded_pictures

    return embedded_pictures(content)
