"""How a signed copy is refused."""

from typing import Any

from assessments.services.problems import InvalidInput, Problem


def refusal(code: str, **params: Any) -> InvalidInput:
    return InvalidInput(Problem((), code, params))
