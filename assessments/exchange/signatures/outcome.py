"""What the check of a signed copy ends in: its signers, or a refusal."""

from dataclasses import dataclass
from typing import Any

from assessments.services.problems import InvalidInput, Problem


@dataclass(frozen=True)
class Signer:
    name: str
    tax_code: str  # Or empty.
    issuer: str
    signed_at: str  # ISO 8601 in UTC, as the signer's clock declares it. Or empty.
    kind: str  # "pades" or "cades".
    trust: str  # "unchecked", "trusted", "untrusted" or "expired".


def refusal(code: str, **params: Any) -> InvalidInput:
    return InvalidInput(Problem((), code, params))
