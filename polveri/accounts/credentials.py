"""Taking away the ways into an account."""

from allauth.mfa.models import Authenticator
from allauth.socialaccount.models import SocialAccount
from django.http import HttpRequest

from polveri.accounts import sessions
from polveri.accounts.models import User
from polveri.tokens.models import Token


def sign_out_everywhere(user: User, but: HttpRequest | None = None) -> None:
    """Ends what was opened with the credentials as they were: sessions and API tokens."""
    sessions.end_all(user, but)
    Token.objects.filter(user=user).revoke()


def strip(user: User) -> None:
    """Leaves only the password."""
    Authenticator.objects.filter(user=user).delete()
    SocialAccount.objects.filter(user=user).delete()
    sign_out_everywhere(user)
