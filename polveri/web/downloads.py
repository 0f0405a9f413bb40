"""An answer that the browser saves as a file."""

import socket

from django.http import HttpRequest
from django.utils.http import content_disposition_header


def saved_as(name: str, kind: str) -> dict[str, str]:
    """Its headers. The name may hold a user's text."""
    name = "".join(filter(str.isprintable, name))
    return {
        "Content-Type": kind,
        "Content-Disposition": content_disposition_header(True, name) or "",
    }


def has_hung_up(request: HttpRequest) -> bool:
    """Whether nobody is left to take the answer. Only gunicorn tells, and not under its own TLS."""
    if type(connection := request.META.get("gunicorn.socket")) is not socket.socket:
        return False
    try:
        return not connection.recv(1, socket.MSG_PEEK | socket.MSG_DONTWAIT)
    except OSError as error:
        return not isinstance(error, BlockingIOError)
