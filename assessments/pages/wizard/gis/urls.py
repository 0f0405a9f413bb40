from django.urls import path

from assessments.pages.wizard.gis import views

urlpatterns = [
    path("", views.upload, name="gis_upload"),
    path("<uuid:pk>/", views.preview, name="gis_preview"),
    path("geojson/", views.export, {"extension": "geojson"}, name="gis_geojson"),
    path("geopackage/", views.export, {"extension": "gpkg"}, name="gis_geopackage"),
]
