from django.urls import path

from assessments.pages.wizard.diagram import scaling, views

urlpatterns = [
    path("", views.diagram, name="diagram"),
    path("svg/", views.download, name="diagram_svg"),
    path("scale/", scaling.scale, name="flows_scale"),
]
