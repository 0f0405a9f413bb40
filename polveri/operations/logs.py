"""Logs as lines of JSON, which hold no personal data.

No pattern can recognise a name or a typed text, so nothing is searched for and removed. A line
holds only what is known to be harmless: words that stand in source code, numbers and identifiers.
"""

import errno
import inspect
import json
import logging
import re
import threading
import traceback
import warnings
from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from datetime import UTC, datetime
from pathlib import PurePath
from types import MappingProxyType
from typing import Any
from uuid import UUID

CONTEXT: ContextVar[Mapping[str, str]] = ContextVar("log", default=MappingProxyType({}))
WITHHELD = "[withheld]"
_OURS = ("polveri", "assessments", "factors")
_SHA256 = re.compile("[0-9a-f]{64}")
_MOST_CAUSES = 5

logger = logging.getLogger(__name__)

CONFIGURATION = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"json": {"class": f"{__name__}.JsonFormatter"}},
    "handlers": {
        "problems": {"class": "logging.StreamHandler", "level": "WARNING", "formatter": "json"},
        "events": {"class": "logging.StreamHandler", "formatter": "json"},
    },
    "root": {"handlers": ["problems"], "level": "WARNING"},
    "loggers": {
        "polveri": {"handlers": ["events"], "level": "INFO", "propagate": False},
        "django.request": {"level": "ERROR"},
        # Its own handler would print addresses and paths.
        "gunicorn.error": {"handlers": [], "propagate": True},
    },
}


class JsonFormatter(logging.Formatter):
    """It reads the caller's stack, so its handler must run on the thread that logs."""

    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, Any] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": _message(record),
            "pid": record.process,
            **CONTEXT.get(),
            **getattr(record, "fields", {}),
        }
        # Django logs some answers after the middleware has returned.
        if request_id := getattr(getattr(record, "request", None), "request_id", None):
            line["request_id"] = request_id
        if record.levelno >= logging.WARNING:
            line.setdefault("source", _place(record.pathname, record.lineno, record.funcName))
        if record.exc_info and record.exc_info[1]:
            line["errors"] = list(_chain(record.exc_info[1]))
        return json.dumps(line)


def capture_stray_output() -> None:
    """Warnings and dying threads would print their messages as they are."""

    def log_death(death: threading.ExceptHookArgs) -> None:
        logger.error("A thread died.", exc_info=death.exc_value)

    def log_warning(text: object, kind: type[Warning], file: str, line: int, *_: object) -> None:
        source = {"source": _place(file, line, "")}
        logger.warning("A warning of the kind %s.", kind.__name__, extra={"fields": source})

    threading.excepthook = log_death
    warnings.showwarning = log_warning  # type: ignore[assignment]


def _message(record: logging.LogRecord) -> str:
    if not isinstance(record.msg, str) or not _is_in_source(record.msg):
        return WITHHELD
    is_ours = record.name.partition(".")[0] in _OURS
    values: object
    if isinstance(record.args, Mapping):
        values = {name: _harmless(each, is_ours) for name, each in record.args.items()}
    else:
        values = tuple(_harmless(each, is_ours) for each in record.args or ())
    try:
        return record.msg % values if values else record.msg
    except (TypeError, ValueError, KeyError):
        return record.msg


def _is_in_source(text: str) -> bool:
    """Whether it is a caller's own constant, and so was not put together from data."""
    frame = inspect.currentframe()
    while frame := frame and frame.f_back:
        if any(text is each for each in frame.f_code.co_consts):
            return True
        if any(text is each for name, each in list(frame.f_globals.items()) if name.isupper()):
            return True
    return False


def _harmless(value: object, is_ours: bool) -> object:
    if value is None or isinstance(value, int | float | UUID):
        return value
    if is_ours:
        if isinstance(value, PurePath):  # The operator's files. A user's names are never paths.
            return str(value)
        if isinstance(key := getattr(value, "pk", None), int | UUID):
            return key
        if isinstance(value, str | Exception) and _SHA256.fullmatch(str(value)):
            return str(value)
        if isinstance(value, str) and value in _names_of(BaseException):
            return value
    return type(value).__name__ if isinstance(value, BaseException) else WITHHELD


def _names_of(kind: type) -> Iterator[str]:
    yield kind.__name__
    kinds: list[type] = kind.__subclasses__()
    for each in kinds:
        yield from _names_of(each)


def _chain(error: BaseException | None) -> Iterator[dict[str, Any]]:
    """The error, then its causes. Their messages often quote data, so codes stand in for them."""
    for _ in range(_MOST_CAUSES):
        if error is None:
            return
        frames = traceback.walk_tb(error.__traceback__)
        yield {
            "type": f"{type(error).__module__}.{type(error).__qualname__}",
            "code": _code(error),
            "stack": [_place(f.f_code.co_filename, line, f.f_code.co_name) for f, line in frames],
        }
        error = error.__cause__ or error.__context__


def _code(error: BaseException) -> object:
    for name in ("smtp_code", "sqlstate", "sqlite_errorname"):
        if code := getattr(error, name, None):
            return str(code)
    return errno.errorcode.get(error.errno or 0) if isinstance(error, OSError) else None


def _place(file: str, line: int, function: str) -> str:
    return f"{'/'.join(PurePath(file).parts[-3:])}:{line} {function}".strip()
