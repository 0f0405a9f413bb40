from django.urls import include, path
from django.views.i18n import set_language

from polveri import views
from polveri.accounts import administration
from polveri.accounts import views as accounts
from polveri.authority import views as authority
from polveri.inbox.views import inbox
from polveri.jobs.views import cancel
from polveri.operations.views import health, metrics

handler400 = "polveri.web.oversized.bad_request"
handler500 = "polveri.outages.page.failed_request"
urlpatterns = [
    path("", views.home, name="home"),
    path("healthz", health, name="health"),
    path("metrics", metrics, name="metrics"),
    path("logo/<slug:sha256>.png", authority.logo, name="logo"),
    path("accessibility/", authority.accessibility, name="accessibility"),
    path("privacy/", authority.privacy, name="privacy"),
    path("language/", set_language, name="language"),
    path("accounts/", include("polveri.accounts.urls")),
    path("setup/<str:token>/", accounts.first_admin, name="first_admin"),
    path("administration/", administration.accounts, name="administration"),
    path("administration/settings/", authority.settings, name="administration_settings"),
    path("administration/trail/", administration.trail, name="administration_trail"),
    path("administration/users/<int:pk>/role/", administration.set_role, name="set_role"),
    path("administration/users/<int:pk>/active/", administration.set_active, name="set_active"),
    path("administration/users/<int:pk>/2fa/", administration.reset_factor, name="reset_factor"),
    path("organisations/", include("polveri.organisations.urls")),
    path("messages/", inbox, name="inbox"),
    path("jobs/<uuid:job>/cancel/", cancel, name="job_cancel"),
    path("", include("assessments.urls")),
]
