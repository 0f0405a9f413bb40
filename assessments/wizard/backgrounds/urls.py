from django.urls import path

from assessments.wizard.backgrounds import overlay

urlpatterns = [path("plan/picture/", overlay.overlay, name="backgrounds_overlay")]
