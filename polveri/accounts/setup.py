"""Creating the first admin."""

import hashlib
import secrets

from allauth.account.models import EmailAddress
from django.db import transaction
from django.db.models import QuerySet

from polveri.accounts import credentials
from polveri.accounts.models import SetupLink, User
from polveri.audit.trail import log


def first_admin_token() -> str | None:
    """A new token, which ends the earlier ones. None once there is an admin."""
    SetupLink.objects.all().delete()
    if User.objects.filter(role=User.Role.ADMIN, is_active=True).exists():
        return None
    token = secrets.token_urlsafe(24)
    SetupLink.objects.create(token_sha256=hashed(token))
    return token


def links_for(token: str) -> QuerySet[SetupLink]:
    return SetupLink.objects.filter(token_sha256=hashed(token))


@transaction.atomic
def create_first_admin(token: str, email: str, password: str) -> User | None:
    """Whoever holds the link runs the installation, so an existing account is made admin too."""
    used, _ = links_for(token).delete()
    if not used:
        return None
    user = User.objects.filter(email=email.lower()).first() or User(email=email.lower())
    user.role, user.is_active = User.Role.ADMIN, True
    user.set_password(password)
    user.save()
    credentials.strip(user)  # Someone else may have signed up with the address.
    EmailAddress.objects.filter(user=user).delete()
    EmailAddress.objects.create(user=user, email=user.email, primary=True, verified=True)
    log(user, "role_granted", user, f"{user.email}: {user.get_role_display()}")
    return user


def hashed(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
