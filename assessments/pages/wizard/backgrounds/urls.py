from django.urls import path

from assessments.pages.wizard.backgrounds import overlay, site_plans, views

urlpatterns = [
    path("", views.backgrounds, name="backgrounds"),
    path("scale/", views.scale, name="backgrounds_scale"),
    path("service/", views.fetch, name="backgrounds_fetch"),
    path("service/status/", views.status, name="backgrounds_status"),
    path("service/delete/", views.delete, {"site_plan": False}, name="backgrounds_delete"),
    path("plan/", site_plans.upload, name="backgrounds_upload"),
    path("plan/<uuid:pk>/", site_plans.confirm, name="backgrounds_confirm"),
    path("plan/picture/", overlay.overlay, name="backgrounds_overlay"),
    path("plan/printing/", site_plans.printing, name="backgrounds_printing"),
    path("plan/delete/", views.delete, {"site_plan": True}, name="backgrounds_site_plan_delete"),
]
