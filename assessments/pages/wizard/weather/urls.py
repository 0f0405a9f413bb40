from django.urls import path

from assessments.pages.wizard.weather import views

urlpatterns = [
    path("", views.upload, name="weather"),
    path("check/", views.check, name="weather_check"),
]
