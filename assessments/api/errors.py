"""The one shape of an error, and how each exception takes it."""

import logging
from collections.abc import Iterable, Mapping
from typing import Any

from django.core.exceptions import BadRequest, PermissionDenied, SuspiciousOperation
from django.http import Http404, HttpRequest, JsonResponse, UnreadablePostError
from django.http.multipartparser import MultiPartParserError
from django.utils.translation import gettext as _
from ninja.errors import HttpError, ValidationError

from assessments.api import schemas
from assessments.presentation.problems import problem_message
from assessments.presentation.writer import Writer
from assessments.review.acting import Refused
from assessments.services.problems import InvalidInput, Problem
from polveri.jobs.models import Job
from polveri.jobs.wording import reason_of
from polveri.middleware import page_language
from polveri.outages.causes import is_outage
from polveri.outages.page import RETRY_AFTER

logger = logging.getLogger(__name__)
MOST_PROBLEMS = 100
_UNREADABLE = (
    BadRequest,
    HttpError,
    MultiPartParserError,
    SuspiciousOperation,
    UnreadablePostError,
)
_LIMITS = {"greater_than_equal": "ge", "less_than_equal": "le", "string_too_long": "max_length"}
_CODES = {"missing": "missing", "int_parsing": "integer_expected", "string_type": "text_expected"}
_STOPS = {
    Job.CANCELLED: "cancelled",
    Job.OUT_OF_TIME: "out_of_time",
    Job.OUT_OF_MEMORY: "out_of_memory",
    Job.LOST: "lost",
}


class Failure(Exception):
    def __init__(
        self,
        status: int,
        code: str,
        message: str,
        problems: Iterable[schemas.Problem] = (),
        headers: Mapping[str, str] | None = None,
    ) -> None:
        self.status, self.headers = status, dict(headers or {})
        self.error = schemas.Error(code=code, message=message, problems=[*problems][:MOST_PROBLEMS])

    def response(self) -> JsonResponse:
        return JsonResponse(
            self.error.model_dump(serialize_as_any=True), status=self.status, headers=self.headers
        )


def worded(problems: Iterable[Problem]) -> list[schemas.Problem]:
    writer = Writer(page_language())
    return [
        schemas.Problem(path=each.location, code=each.code, message=problem_message(each, writer))
        for each in [*problems][:MOST_PROBLEMS]
    ]


def invalid_request(problems: Iterable[schemas.Problem]) -> Failure:
    return Failure(422, "invalid_request", _("The request is not valid."), problems)


def not_found() -> Failure:
    return Failure(404, "not_found", _("It does not exist, or you cannot see it."))


def server_error() -> Failure:
    return Failure(500, "server_error", _("The server has met an error, and has logged it."))


def failure_of(job: Job) -> schemas.JobFailure | None:
    if job.state != Job.State.FAILED:
        return None
    text = reason_of(job) or server_error().error.message
    return schemas.JobFailure(code=_STOPS.get(job.failure, "error"), message=text)


def answer(request: HttpRequest, error: Any) -> JsonResponse:
    """Whatever an operation raised."""
    return _failure_of(error).response()


def _failure_of(error: Exception) -> Failure:
    match error:
        case Failure():
            return error
        case InvalidInput():
            text = _("The dossier is not valid.")
            return Failure(422, "invalid_dossier", text, worded(error.problems))
        case ValidationError():
            return invalid_request(worded(map(_problem, error.errors)))
        case Http404():
            return not_found()
        case PermissionDenied():
            return Failure(403, "forbidden", _("You can read this dossier, but not change it."))
        case Refused():
            return Failure(409, "refused", str(error))
        case _ if isinstance(error, _UNREADABLE):
            return Failure(400, "bad_request", _("The request cannot be read."))
    logger.error("A request to the API failed.", exc_info=error)
    if is_outage(error):
        text = _("The server cannot read or write its data. Try again in a few minutes.")
        return Failure(503, "unavailable", text, headers=RETRY_AFTER)
    return server_error()


def _problem(detail: dict[str, Any]) -> Problem:
    """A location starts with the part of the request, and for a body with the argument too."""
    place, *path = detail["loc"]
    where, kind = tuple(path[place == "body" :]), detail["type"]
    if kind in _LIMITS:
        return Problem(where, kind, {"limit": detail["ctx"][_LIMITS[kind]]})
    return Problem(where, _CODES.get(kind, "invalid"))
