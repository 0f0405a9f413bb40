"""The file that a request carries, within its limits."""

from io import BytesIO

from django.http import HttpRequest
from django.utils.translation import gettext as _

from assessments.api.errors import Failure, invalid_request, worded
from assessments.drafts.editions import under_own
from assessments.drafts.entry import Document
from assessments.exchange.dossier_file import read_json
from assessments.exchange.opening import read_document
from assessments.services.problems import Problem
from factors.store import available

MB = 1024**2
VISITOR_BYTES, ACCOUNT_BYTES = 2 * MB, 50 * MB
_WRAPPING_BYTES = 16 * 1024  # What a multipart form adds to its file.
_OTHER_FORMATS = (b"%PDF-", b"PK\x03\x04")


def check_size(request: HttpRequest, limit: int) -> None:
    """By the declared length, beyond which Django reads nothing."""
    length = request.headers.get("Content-Length", "")
    if not length and "Transfer-Encoding" in request.headers:
        raise Failure(411, "length_required", _("The request must have a Content-Length."))
    if length.isdecimal() and int(length) > limit + _WRAPPING_BYTES * _is_form(request):
        text = _("The file is larger than {limit} MB.").format(limit=limit // MB)
        raise Failure(413, "too_large", text)


def file_in(request: HttpRequest) -> bytes:
    """The body itself, whatever type it claims, or else the `file` of a form."""
    check_size(request, ACCOUNT_BYTES if request.user.is_authenticated else VISITOR_BYTES)
    if not _is_form(request):
        return request.read()
    if not (upload := request.FILES.get("file")):
        raise invalid_request(worded([Problem(("file",), "missing")]))
    return bytes(upload.read())


def json_in(content: bytes) -> Document:
    """For a visitor. The readers of other formats cost too much to offer to everyone."""
    if content.startswith(_OTHER_FORMATS):
        raise Failure(415, "json_only", _("Without a token, only a dossier in JSON is read."))
    return read_json(content)


def document_in(content: bytes, *, complete: bool = False) -> Document:
    """As the upload page reads it. With `complete`, a workbook's gaps are told by cell."""
    return under_own(*read_document(BytesIO(content), complete=complete, known=available()))


def _is_form(request: HttpRequest) -> bool:
    return request.method == "POST" and request.content_type == "multipart/form-data"
