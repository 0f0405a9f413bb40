"""Asking for a code, under the lockout."""

from typing import Any

from allauth.mfa.base.forms import AuthenticateForm, BaseAuthenticateForm, ReauthenticateForm
from cryptography.fernet import InvalidToken
from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _

from polveri.accounts import lockout


class _Counted(BaseAuthenticateForm):  # type: ignore[misc]
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["code"].widget.attrs |= {"inputmode": "numeric", "autofocus": True}

    def clean_code(self) -> str:
        counts = lockout.of_code(self.user)
        lockout.attempt(counts)
        try:
            code: str = super().clean_code()
        except InvalidToken:
            text = _("The installation’s key has changed: the second factor must be reset.")
            raise ValidationError(text) from None
        lockout.was_right(counts)
        return code


class SignInForm(_Counted, AuthenticateForm):  # type: ignore[misc]
    pass


class ConfirmForm(_Counted, ReauthenticateForm):  # type: ignore[misc]
    pass
