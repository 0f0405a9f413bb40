from django.urls import path

from assessments.pages.filing import access, views

urlpatterns = [
    path("filing/", views.filing, name="filing"),
    path("filing/submit/", views.submit, name="filing_submit"),
    path("filing/acts/<slug:verb>/", views.act, name="filing_act"),
    path("filing/reopen/", views.reopen, name="filing_reopen"),
    path("filing/discard/", views.discard, name="filing_discard"),
    path("filing/reprint/", views.reprint, name="filing_reprint"),
    path("filing/papers/<int:paper>/", views.paper, name="filing_paper"),
    path("versions/<int:version>/package/", views.package, name="filing_package"),
    path("versions/<int:version>/word/", views.word, name="filing_word"),
    path("versions/<int:version>/workbook/", views.workbook, name="filing_workbook"),
    path("versions/compare/", views.compare, name="filing_compare"),
    path("access/", access.access, name="access"),
    path("access/move/", access.move, name="access_move"),
    path("access/<int:share>/end/", access.end, name="access_end"),
]
