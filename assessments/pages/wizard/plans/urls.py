from django.urls import path

from assessments.pages.wizard.plans import applying, views

urlpatterns = [
    path("", views.plans, name="plans"),
    path("apply/", applying.apply, name="plans_apply"),
    path("undo/", applying.undo, name="plans_undo"),
    path("keep/", applying.keep, name="plans_keep"),
]
