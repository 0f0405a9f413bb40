from django.urls import path

from assessments.wizard.margins import views

urlpatterns = [
    path("", views.headroom, name="headroom"),
    path("sensitivity/", views.sensitivity, name="sensitivity"),
    path("watering/", views.watering, name="watering"),
]
