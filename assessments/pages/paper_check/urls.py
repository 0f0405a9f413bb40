from django.urls import path

from assessments.pages.paper_check import listing, views

urlpatterns = [
    path("", listing.index, name="checks"),
    path("<uuid:check>/", views.page, name="check"),
    path("<uuid:check>/status/", views.status, name="check_status"),
    path("<uuid:check>/pdf/", views.pdf, name="check_pdf"),
    path("<uuid:check>/delete/", listing.delete, name="check_delete"),
]
