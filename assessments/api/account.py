"""Whose token it is."""

from django.http import HttpRequest
from ninja import Router

from assessments.api import schemas
from polveri.organisations.members import organisations_of
from polveri.tokens.models import Token

router = Router(tags=["Account"])


@router.get("/me", response=schemas.Account)
def get_account(request: HttpRequest) -> schemas.Account:
    """The token's owner, and the organisations in which they can create a dossier."""
    token: Token = vars(request)["auth"]
    firms = organisations_of(token.user)
    return schemas.Account(
        email=token.user.email,
        name=token.user.name,
        role=token.user.role,
        organisations=[schemas.Organisation(id=each.pk, name=each.name) for each in firms],
        token_right="write" if token.can_write else "read",
        token_expires_at=token.expires_at,
    )
