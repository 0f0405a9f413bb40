"""The product's words for what django-allauth says, whose own Italian is informal."""

from django.utils.translation import gettext_lazy as _

_LATER = _("Too many attempts. Try again later.")
_EXPIRED = _("The code has expired. Start again.")
_TAKEN = _("This address already has an account.")
_LINKED = _("You can now sign in with SPID or CIE.")

ERRORS = {
    "duplicate_email": _("This is already your address."),
    "email_password_mismatch": _("The address or the password is wrong."),
    "email_taken": _TAKEN,
    "enter_current_password": _("This is not the current password."),
    "incorrect_code": _("The code is wrong, or has already been used."),
    "incorrect_password": _("The password is wrong."),
    "too_many_login_attempts": _LATER,
    "rate_limited": _LATER,
}
# By the name of allauth's template. The others say what the page already shows.
MESSAGES = {
    "logged_out": _("You have signed out."),
    "password_changed": _("The password has been changed. Other devices must sign in again."),
    "password_set": _("The password has been set."),
    "email_confirmed": _("The address is confirmed."),
    "email_confirmation_failed": _TAKEN,
    "process_expired": _EXPIRED,
    "totp_activated": _("The second factor is on."),
    "totp_deactivated": _("The second factor is off."),
    "account_connected": _LINKED,
    "account_connected_updated": _LINKED,
    "account_connected_other": _("This identity is already linked to another account."),
    "account_disconnected": _("The identity is no longer linked."),
}
# These are written in allauth's forms. Listing them puts our translation before its own.
_OF_FORMS = (
    _("You must type the same password each time."),
    _("Forgot your password?"),
    _("Current Password"),
    _("New Password"),
    _("New Password (again)"),
    _("Password (again)"),
    _("Authenticator code"),
)
