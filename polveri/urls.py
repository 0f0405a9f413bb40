from django.urls import include, path
from django.views.i18n import set_language

from polveri import views
from polveri.accounts import views as accounts

urlpatterns = [
    path("", views.home, name="home"),
    path("healthz", views.health, name="health"),
    path("language/", set_language, name="language"),
    path("accounts/", include("allauth.account.urls")),
    path("setup/<str:token>/", accounts.first_admin, name="first_admin"),
    path("administration/", accounts.administration, name="administration"),
    path("administration/users/<int:pk>/active/", accounts.set_active, name="set_active"),
    path("", include("assessments.urls")),
]
