"""Serving frozen files."""

import logging
from collections.abc import Callable
from io import BytesIO

from django.http import FileResponse, HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render

from assessments.review import vault

logger = logging.getLogger(__name__)


def download(request: HttpRequest, name: str, read: Callable[[], bytes]) -> HttpResponseBase:
    """Always as a download. A file that is not what its record says is never served."""
    try:
        content = read()
    except vault.Damaged as error:
        return damaged(request, error)
    kind = "application/pdf" if name.endswith(".pdf") else "application/octet-stream"
    name = "".join(filter(str.isprintable, name))
    return FileResponse(BytesIO(content), as_attachment=True, filename=name, content_type=kind)


def damaged(request: HttpRequest, error: vault.Damaged) -> HttpResponse:
    logger.error("The frozen file %s is missing or altered.", error)
    return render(request, "review/damaged.html", status=500)
