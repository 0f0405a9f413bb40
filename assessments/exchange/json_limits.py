"""Stopping JSON that is small enough to be read, but whose objects or errors would fill the memory.

An empty object takes 3 bytes in a file and 70 in memory. Its errors take some thousands.
"""

import json
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from pydantic import TypeAdapter, ValidationError

from assessments.services import limits
from assessments.services.parsing import too_many_errors
from assessments.services.schema.dossier import Dossier

# An open string runs to the end, so that the search never starts again inside it.
_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"?', re.DOTALL)


def has_over(limit: int, signs: str, text: str) -> bool:
    """Whether JSON has more of these signs than the limit, outside its strings."""
    if sum(map(text.count, signs)) <= limit:
        return False
    return sum(map(_STRING.sub("", text).count, signs)) > limit


def check_errors(document: dict[str, Any]) -> None:
    """Count a dossier's errors an item at a time: validating it whole would hold them all."""
    count = 0
    for errors in _errors(document):
        if (count := count + errors) > limits.ERRORS:
            raise too_many_errors()


def _errors(document: dict[str, Any]) -> Iterator[int]:
    for name, value in document.items():
        if name not in Dossier.model_fields:
            yield 1
        elif name in limits.LIST_LENGTHS and isinstance(value, list):
            yield from (_errors_in(name, [item]) for item in value)
        else:
            yield _errors_in(name, value)


def _errors_in(name: str, value: Any) -> int:
    fields = json.dumps(value).count('":')
    if fields > 2 * limits.ERRORS:  # A sound item has some hundreds at most.
        return fields
    try:
        _adapter(name).validate_python(value, strict=True)
    except ValidationError as error:
        return error.error_count()
    return 0


@cache
def _adapter(name: str) -> TypeAdapter[Any]:
    return TypeAdapter(Dossier.model_fields[name].rebuild_annotation())
