"""Who may do what, in which state, and where it leads."""

from collections.abc import Collection
from typing import NamedTuple

from assessments.review.models import Paper, State
from assessments.review.models.case import CLOSED, OPEN
from polveri.accounts.models import User

APPLICANT, OFFICER, TECHNICIAN = User.Role.APPLICANT, User.Role.OFFICER, User.Role.TECHNICIAN
_OFFICE = (OFFICER, TECHNICIAN)
_UNDER_EXAMINATION = (State.IN_REVIEW, State.REFUSAL_NOTICE)
_FILED = (*OPEN, State.APPROVED)


class Rule(NamedTuple):
    """`APPLICANT` stands for anyone who can edit the dossier.

    An `aside` does not move the case on, so it makes nobody's open form stale. An `internal` act
    is hidden from the applicant.
    """

    roles: Collection[str]
    states: Collection[str]
    leads_to: State | None = None
    papers: tuple[Paper.Kind, ...] = ()
    aside: bool = False
    internal: bool = False


_SUBMISSION = (Paper.Kind.REPORT, Paper.Kind.RECEIPT)
RULES = {
    "submitted": Rule([APPLICANT], [State.DRAFT], State.SUBMITTED, _SUBMISSION),
    "answered": Rule(
        [APPLICANT], [State.INFO_REQUESTED], State.IN_REVIEW, (*_SUBMISSION, Paper.Kind.ANSWERS)
    ),
    "signed": Rule([APPLICANT], _FILED, aside=True),
    "registered": Rule([APPLICANT], _FILED, aside=True),
    "replied": Rule([APPLICANT], [State.REFUSAL_NOTICE]),
    "withdrew": Rule([APPLICANT], OPEN, State.WITHDRAWN),
    "assigned": Rule(_OFFICE, OPEN, aside=True, internal=True),
    "noted": Rule(_OFFICE, (*OPEN, *CLOSED), aside=True, internal=True),
    "accepted": Rule(_OFFICE, OPEN, aside=True, internal=True),
    "doubted": Rule(_OFFICE, OPEN, aside=True, internal=True),
    "opened": Rule([OFFICER], [State.SUBMITTED], State.IN_REVIEW),
    "requested": Rule([OFFICER], _UNDER_EXAMINATION, State.INFO_REQUESTED, (Paper.Kind.REQUEST,)),
    "advised": Rule([TECHNICIAN], (State.SUBMITTED, *_UNDER_EXAMINATION), internal=True),
    "warned": Rule(
        [OFFICER],
        [State.IN_REVIEW, State.INFO_REQUESTED],
        State.REFUSAL_NOTICE,
        (Paper.Kind.NOTICE,),
    ),
    "approved": Rule([OFFICER], _UNDER_EXAMINATION, State.APPROVED, (Paper.Kind.DECISION,)),
    "refused": Rule([OFFICER], [State.REFUSAL_NOTICE], State.REFUSED, (Paper.Kind.DECISION,)),
}
SUBMISSIONS = ("submitted", "answered")
DECISIONS = ("approved", "refused")
# Remarks can be drafted until the request goes out.
REMARKS_IN = (State.SUBMITTED, *_UNDER_EXAMINATION)


def possible(role: str, state: str) -> set[str]:
    return {verb for verb, rule in RULES.items() if role in rule.roles and state in rule.states}
