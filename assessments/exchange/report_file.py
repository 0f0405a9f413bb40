"""Taking the dossier back out of a report."""

import logging
from io import BytesIO

from pypdf import PdfReader

from assessments.services.problems import InvalidDossier, Problem

# pypdf logs each oddity of a damaged file. The user gets one message instead.
logging.getLogger("pypdf").setLevel(logging.CRITICAL)


def embedded_file(pdf: bytes, name: str) -> bytes:
    try:
        files = PdfReader(BytesIO(pdf)).attachment_list
        content = next((file.content for file in files if file.name == name), None)
    except Exception as error:  # A damaged file makes pypdf raise errors of every type.
        raise InvalidDossier(Problem((), "damaged_pdf")) from error
    if content is None:
        raise InvalidDossier(Problem((), "foreign_pdf"))
    return content
