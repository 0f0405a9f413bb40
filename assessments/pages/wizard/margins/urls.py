from django.urls import path

from assessments.pages.wizard.margins import views

urlpatterns = [
    path("", views.headroom, name="headroom"),
    path("sensitivity/", views.sensitivity, name="sensitivity"),
    path("watering/", views.watering, name="watering"),
]
