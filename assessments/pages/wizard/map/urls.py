from django.urls import path

from assessments.pages.wizard.map import views

urlpatterns = [
    path("scene/", views.scene, name="map_scene"),
    path("change/", views.change, name="map_change"),
    path("grid/", views.grid, name="map_grid"),
    path("place/", views.place, name="map_place"),
    path("system/", views.system, name="map_system"),
]
