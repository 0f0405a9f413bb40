"""What is kept about the account itself. No secret, and no hash of one, is among it."""

from typing import Any

from allauth.account.models import EmailAddress
from allauth.mfa.models import Authenticator
from allauth.socialaccount.models import SocialAccount

from polveri.accounts.models import User
from polveri.audit.models import Entry
from polveri.audit.trail import trail_of
from polveri.tokens.models import Token

_SIGN_IN = {
    "addresses": (EmailAddress, ("email", "verified", "primary")),
    "identities": (SocialAccount, ("provider", "uid", "date_joined", "last_login", "extra_data")),
    "second_factors": (Authenticator, ("type", "created_at", "last_used_at")),
}


def profile(user: User) -> dict[str, Any]:
    own = ("email", "name", "role", "date_joined", "last_login")
    memberships = [
        {
            "organisation": each.organisation.name,
            **{name: getattr(each, name) for name in ("manages", "starts_at", "ends_at")},
        }
        for each in user.memberships.select_related("organisation").order_by("pk")
    ]
    tokens = Token.objects.filter(user=user).order_by("pk")
    dates = ("created_at", "expires_at", "used_at", "revoked_at")
    return {
        **{name: getattr(user, name) for name in own},
        **{
            key: list(model.objects.filter(user=user).values(*columns))
            for key, (model, columns) in _SIGN_IN.items()
        },
        "memberships": memberships,
        "tokens": list(tokens.values("name", "can_write", *dates)),
    }


def messages(user: User) -> list[dict[str, Any]]:
    names = ("created_at", "address", "subject", "body", "sent_at", "read_at")
    return [{name: getattr(each, name) for name in names} for each in user.inbox.reverse()]


def activity(user: User) -> dict[str, Any]:
    """The audit trail of what they did, and of what was done to their account, and in what role."""

    def told(entry: Entry) -> dict[str, Any]:
        names = ("at", "actor_role", "verb", "what", "topic", "detail")
        return {name: getattr(entry, name) for name in names}

    return {
        "by_you": [told(each) for each in Entry.objects.filter(actor=user).reverse().iterator()],
        "about_you": [told(each) for each in trail_of(user).exclude(actor=user).reverse()],
    }
