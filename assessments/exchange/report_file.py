"""Taking the dossier, its edition and its map’s backgrounds back out of a report."""

import hashlib
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any

from pypdf import PdfReader
from pypdf.errors import LimitReachedError

from assessments.services.problems import InvalidInput, Problem

# pypdf logs each oddity of a damaged file. The user gets one message instead.
logging.getLogger("pypdf").setLevel(logging.CRITICAL)


def embedded_files(pdf: bytes, *names: str) -> list[bytes | None]:
    """The content of each, or None where the PDF has no file of that name."""
    with _opened(pdf) as reader:
        files = list(reader.attachment_list)
        return [next((f.content for f in files if f.name == name), None) for name in names]


def embedded_pictures(pdf: bytes) -> dict[str, bytes]:
    """The JPEGs that the pages show, by SHA-256. Each is in the PDF byte for byte."""
    with _opened(pdf) as reader:
        return {hashlib.sha256(jpeg).hexdigest(): jpeg for jpeg in _jpegs(reader)}


@contextmanager
def _opened(pdf: bytes) -> Iterator[PdfReader]:
    try:
        yield PdfReader(BytesIO(pdf))
    except Exception as error:  # A damaged file makes pypdf raise errors of every type.
        is_large = any(isinstance(each, LimitReachedError) for each in (error, error.__context__))
        code = "pdf_too_intricate" if is_large else "damaged_pdf"
        raise InvalidInput(Problem((), code)) from error


def _jpegs(reader: PdfReader) -> Iterator[bytes]:
    seen = set()
    page: Any
    for page in reader.pages:
        resources = page["/Resources"]
        for reference in resources["/XObject"].values() if "/XObject" in resources else ():
            if reference.idnum not in seen:
                seen.add(reference.idnum)
                if (stream := reference.get_object()).get("/Filter") == "/DCTDecode":
                    yield stream.get_data()
