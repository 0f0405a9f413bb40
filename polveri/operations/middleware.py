"""Giving each request an id, a line in the log and a place in the metrics."""

import logging
import re
import time
import uuid

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from polveri.middleware import Handler
from polveri.operations import counting
from polveri.operations.logs import CONTEXT

_HEADER = "X-Request-ID"
_RANDOM_ID = re.compile(r"[0-9a-f]{32}|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_METHODS = ("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS")
_PROBES = ("/healthz", "/metrics")

logger = logging.getLogger(__name__)


def observed(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        given = request.headers.get(_HEADER, "")
        request_id = given if _RANDOM_ID.fullmatch(given) else uuid.uuid4().hex
        request.request_id = request_id  # type: ignore[attr-defined]
        began, outer = time.perf_counter(), CONTEXT.set({"request_id": request_id})
        try:
            response = get_response(request)
            _record(request, response.status_code, time.perf_counter() - began)
        finally:
            CONTEXT.reset(outer)
        response[_HEADER] = request_id
        return response

    return middleware


def _record(request: HttpRequest, status: int, seconds: float) -> None:
    route = _route_of(request)
    if route in _PROBES and status == 200:
        return
    method = request.method if request.method in _METHODS else "other"
    fields = {"method": method, "route": route, "status": status, "ms": round(seconds * 1000)}
    logger.info("Request.", extra={"fields": fields})
    if settings.METRICS_TOKEN:
        counting.count_request(route, method, status, seconds)


def _route_of(request: HttpRequest) -> str:
    """The pattern and never the path, which may hold a token or a verification code."""
    if request.resolver_match:
        return f"/{request.resolver_match.route}"
    return "static" if request.path.startswith(settings.STATIC_URL or "") else "unmatched"
