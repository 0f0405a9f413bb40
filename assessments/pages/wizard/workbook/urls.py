from django.urls import path

from assessments.pages.wizard.workbook import pasting, views

urlpatterns = [
    path("", views.workbook, name="workbook"),
    path("file/", views.file, name="workbook_file"),
    path("<uuid:pk>/", views.preview, name="workbook_preview"),
    path("sources/", pasting.paste, {"name": "sources"}, name="paste_sources"),
    path("flows/", pasting.paste, {"name": "flows"}, name="paste_flows"),
]
