from django.urls import include, path

from assessments.pages.edition_admin import editing, files, publishing, stack_pages, views

_draft = [
    path("", editing.about, name="draft"),
    path("tables/<slug:page>/", editing.table, name="draft_table"),
    path("factor/", editing.factor, name="draft_factor_new"),
    path("factor/<str:key>/", editing.factor, name="draft_factor"),
    path("band/", editing.band, name="draft_band"),
    path("stacks/<slug:table>/", stack_pages.listing, name="draft_stack_list"),
    path("stacks/<slug:table>/new/", stack_pages.row, name="draft_stack_new"),
    path("stacks/<slug:table>/new/<str:category>/", stack_pages.row, name="draft_stack_new_of"),
    path("stacks/<slug:table>/row/<str:key>/", stack_pages.row, name="draft_stack_row"),
    path("files/", files.files, name="draft_files"),
    path("files/<slug:extension>/", files.export, name="draft_export"),
    path("changes/", views.changes, name="draft_changes"),
    path("impact/", publishing.preview, name="draft_preview"),
    path("publish/", publishing.publish, name="draft_publish"),
    path("delete/", views.discard, name="draft_discard"),
]

urlpatterns = [
    path("", views.index, name="editions"),
    path("drafts/<uuid:draft>/", include(_draft)),
    path("published/<str:code>/", views.edition, name="edition"),
]
