from django.urls import path

from polveri.organisations import views

urlpatterns = [
    path("", views.index, name="organisations"),
    path("<int:pk>/", views.organisation, name="organisation"),
    path("<int:pk>/name/", views.rename, name="organisation_name"),
    path("<int:pk>/members/<int:member>/", views.member, name="organisation_member"),
    path("<int:pk>/invitations/<int:invitation>/revoke/", views.revoke, name="organisation_revoke"),
    path("invitations/<str:token>/", views.invitation, name="invitation"),
]
