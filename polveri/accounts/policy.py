"""The settings of signing in: django-allauth's, and those of passwords and sessions."""

from typing import Any

HOUR = 3600
FRESH_FOR = 600  # How long a proof of who one is opens the sensitive pages.

POLICY: dict[str, Any] = {
    "AUTHENTICATION_BACKENDS": ["allauth.account.auth_backends.AuthenticationBackend"],
    "AUTH_PASSWORD_VALIDATORS": [{"NAME": "polveri.accounts.passwords.Rules"}],
    # The second reads earlier passwords, each of which is hashed again at its next use.
    "PASSWORD_HASHERS": [
        "polveri.accounts.passwords.Hasher",
        "django.contrib.auth.hashers.PBKDF2PasswordHasher",
    ],
    "PASSWORD_RESET_TIMEOUT": HOUR,
    "SESSION_ENGINE": "polveri.accounts.session_store",
    "LOGIN_URL": "account_login",
    "LOGIN_REDIRECT_URL": "welcome",
    "ACCOUNT_ADAPTER": "polveri.accounts.adapter.Adapter",
    "ACCOUNT_PASSWORD_RESET_TOKEN_GENERATOR": "polveri.accounts.links.ResetTokens",
    "ACCOUNT_SIGNUP_REDIRECT_URL": "dossiers",
    "ACCOUNT_SIGNUP_FORM_CLASS": "polveri.accounts.signup.NameForm",
    "ACCOUNT_SIGNUP_FIELDS": ["email*", "password1*", "password2*"],
    "ACCOUNT_USER_MODEL_USERNAME_FIELD": None,
    "ACCOUNT_LOGIN_METHODS": {"email"},
    "ACCOUNT_SESSION_REMEMBER": True,
    "ACCOUNT_CHANGE_EMAIL": True,
    "ACCOUNT_EMAIL_VERIFICATION": "none",
    "ACCOUNT_EMAIL_VERIFICATION_SUPPORTS_RESEND": True,
    "ACCOUNT_EMAIL_CONFIRMATION_EXPIRE_DAYS": 1,
    "ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS": False,
    "ACCOUNT_REAUTHENTICATION_REQUIRED": True,
    "ACCOUNT_REAUTHENTICATION_METHODS": ["password", "mfa"],
    "ACCOUNT_REAUTHENTICATION_TIMEOUT": FRESH_FOR,
    "ACCOUNT_RATE_LIMITS": {
        "login_failed": None,  # `lockout` counts these.
        "signup": "20/m/ip,100/h/ip",
        "change_password": "5/m/user,20/h/user",
        # Each of these makes the server send mail.
        "reset_password": "20/m/ip,5/h/key",
        "confirm_email": "1/10s/key,10/h/key",
        "manage_email": "10/m/user,30/d/user",
        "invite": "30/h/user",
    },
    "MFA_ADAPTER": "polveri.accounts.second_factor.adapter.Adapter",
    "MFA_FORMS": {
        "authenticate": "polveri.accounts.second_factor.forms.SignInForm",
        "reauthenticate": "polveri.accounts.second_factor.forms.ConfirmForm",
    },
    "MFA_TOTP_ISSUER": "Polveri",
    "MFA_TOTP_TOLERANCE": 1,
    "MFA_RECOVERY_CODE_DIGITS": 10,
    "MFA_RECOVERY_CODES_SHOW_ONCE": True,
    "MFA_ALLOW_UNVERIFIED_EMAIL": True,  # Production lets nobody in with one.
    "SOCIALACCOUNT_ADAPTER": "polveri.accounts.gateway.adapter.Adapter",
    "SOCIALACCOUNT_AUTO_SIGNUP": False,
    "SOCIALACCOUNT_EMAIL_AUTHENTICATION": False,
}

PRODUCTION_POLICY: dict[str, Any] = {
    # A link would let someone sign up with another's address, and wait for its owner to click.
    "ACCOUNT_EMAIL_VERIFICATION": "mandatory",
    "ACCOUNT_EMAIL_VERIFICATION_BY_CODE_ENABLED": True,
    "SESSION_COOKIE_AGE": HOUR,  # Since the last request: see `sessions`.
    # With this prefix, no other host of the domain can set them.
    "SESSION_COOKIE_NAME": "__Host-sessionid",
    "CSRF_COOKIE_NAME": "__Host-csrftoken",
}
