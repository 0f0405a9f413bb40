"""The routes under accounts/. Of django-allauth's, only those that the product uses."""

from allauth.account import views as account
from allauth.mfa.base import views as mfa
from allauth.mfa.recovery_codes import views as codes
from allauth.mfa.totp import views as totp
from allauth.socialaccount import views as social
from django.urls import path, re_path

from polveri.accounts import views
from polveri.accounts.gateway import views as gateway
from polveri.tokens.views import tokens

_RESET_KEY = r"^password/reset/key/(?P<uidb36>[0-9A-Za-z]+)-(?P<key>.+)/$"

urlpatterns = [
    path("profile/", views.profile, name="profile"),
    path("tokens/", tokens, name="tokens"),
    path("welcome/", views.welcome, name="welcome"),
    path("signup/", account.signup, name="account_signup"),
    path("login/", account.login, name="account_login"),
    path("logout/", views.sign_out, name="account_logout"),
    path("logout/others/", views.sign_out_others, name="sign_out_others"),
    path("inactive/", account.account_inactive, name="account_inactive"),
    path("reauthenticate/", account.reauthenticate, name="account_reauthenticate"),
    path("email/", views.confirmed(account.email), name="account_email"),
    path("confirm-email/", account.email_verification_sent, name="account_email_verification_sent"),
    re_path(
        r"^confirm-email/(?P<key>[-:\w]+)/$", views.confirm_by_link, name="account_confirm_email"
    ),
    path("password/change/", account.password_change, name="account_change_password"),
    path(
        "password/set/",
        account.password_set,
        name="account_set_password",
    ),
    path("password/reset/", account.password_reset, name="account_reset_password"),
    path("password/reset/done/", account.password_reset_done, name="account_reset_password_done"),
    path(
        "password/reset/key/done/",
        account.password_reset_from_key_done,
        name="account_reset_password_from_key_done",
    ),
    re_path(_RESET_KEY, account.password_reset_from_key, name="account_reset_password_from_key"),
    path("2fa/", mfa.index, name="mfa_index"),
    path("2fa/authenticate/", views.second_step, name="mfa_authenticate"),
    path("2fa/reauthenticate/", mfa.reauthenticate, name="mfa_reauthenticate"),
    path("2fa/activate/", totp.activate_totp, name="mfa_activate_totp"),
    path("2fa/deactivate/", totp.deactivate_totp, name="mfa_deactivate_totp"),
    path("2fa/codes/", codes.view_recovery_codes, name="mfa_view_recovery_codes"),
    path("2fa/codes/new/", codes.generate_recovery_codes, name="mfa_generate_recovery_codes"),
    path("oidc/", gateway.start, name="gateway"),
    path("oidc/callback/", gateway.callback, name="gateway_callback"),
    path("oidc/signup/", social.signup, name="socialaccount_signup"),
    path(
        "oidc/identities/",
        views.confirmed(social.connections),
        name="socialaccount_connections",
    ),
]
