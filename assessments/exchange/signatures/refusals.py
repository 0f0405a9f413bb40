"""How a signed copy is refused."""

from typing import Any

from assessments.services.problems import InvalidDossier, Problem


def refusal(code: str, **params: Any) -> InvalidDossier:
    return InvalidDossier(Problem((), code, params))
