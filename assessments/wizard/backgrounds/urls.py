from django.urls import path

from assessments.wizard.backgrounds import overlay, plans, views

urlpatterns = [
    path("", views.backgrounds, name="backgrounds"),
    path("scale/", views.scale, name="backgrounds_scale"),
    path("service/", views.fetch, name="backgrounds_fetch"),
    path("service/status/", views.status, name="backgrounds_status"),
    path("service/delete/", views.delete, {"plan": False}, name="backgrounds_delete"),
    path("plan/", plans.upload, name="backgrounds_upload"),
    path("plan/<uuid:pk>/", plans.confirm, name="backgrounds_confirm"),
    path("plan/picture/", overlay.overlay, name="backgrounds_overlay"),
    path("plan/printing/", plans.printing, name="backgrounds_printing"),
    path("plan/delete/", views.delete, {"plan": True}, name="backgrounds_plan_delete"),
]
