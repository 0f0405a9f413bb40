from django.urls import URLPattern, URLResolver, include, path

from assessments.pages import personal_data
from assessments.pages.public.catalogue.views import catalogue, edition_file, editions
from assessments.pages.public.verification.views import verify, verify_code
from assessments.pages.shared import downloads
from assessments.pages.wizard.edition.views import edition
from assessments.pages.wizard.stacks.views import StackPage, overview
from assessments.pages.wizard.views import actions, attachments, dossiers, report, steps
from assessments.pages.wizard.views.entries import AreaPage, EntryPage, FlowPage, ReceptorPage, edit
from assessments.pages.wizard.views.sources import SourcePage
from assessments.pages.wizard.workbook.views import template
from assessments.services.stacks import STEP


def _list_routes(name: str, page: type[EntryPage], *, duplicable: bool = False) -> list[URLPattern]:
    item, which = f"{name}/<int:pk>/", {"name": name}
    routes = [
        path(f"{name}/new/", edit, {"page": page}, name=f"{name}_new"),
        path(item, edit, {"page": page}, name=f"{name}_edit"),
        path(f"{item}delete/", actions.delete, which, name=f"{name}_delete"),
    ]
    if duplicable:
        routes.append(path(f"{item}duplicate/", actions.duplicate, which, name=f"{name}_duplicate"))
    return routes


_dossier: list[URLPattern | URLResolver] = [
    path("", steps.resume, name="dossier"),
    path(f"steps/{STEP}/", overview, name="stacks"),
    path("steps/<int:number>/", steps.step, name="step"),
    path("steps/skip/", steps.skip, name="skip"),
    *_list_routes("areas", AreaPage, duplicable=True),
    *_list_routes("sources", SourcePage, duplicable=True),
    *_list_routes("flows", FlowPage),
    *_list_routes("receptors", ReceptorPage),
    *_list_routes("stacks", StackPage, duplicable=True),
    *(
        path(f"{part}/", include(f"assessments.pages.wizard.{part}.urls"))
        for part in ("map", "gis", "backgrounds", "diagram", "weather")
    ),
    path("plans/", include("assessments.pages.wizard.plans.urls")),
    path("margins/", include("assessments.pages.wizard.margins.urls")),
    path("workbook/", include("assessments.pages.wizard.workbook.urls")),
    path("edition/", edition, name="dossier_edition"),
    path("practices/", steps.practices, name="practices"),
    path("attachments/", attachments.attachments, name="attachments"),
    path("attachments/<int:pk>/", attachments.download, name="attachments_download"),
    path(
        "attachments/<int:pk>/delete/",
        actions.delete,
        {"name": "attachments"},
        name="attachments_delete",
    ),
    path("report/", report.report, name="report"),
    path("report/status/", report.status, name="report_status"),
    path("report/pdf/", report.pdf, name="report_pdf"),
    path("report/word/", report.word, name="report_word"),
    path("file/", report.dossier_file, name="dossier_file"),
    path("duplicate/", dossiers.duplicate, name="dossier_duplicate"),
    path("delete/", dossiers.delete, name="dossier_delete"),
    path("", include("assessments.pages.filing.urls")),
]

urlpatterns = [
    path("accounts/export/", personal_data.export, name="account_export"),
    path("accounts/export/file/", personal_data.export_file, name="account_export_file"),
    path("accounts/close/", personal_data.close, name="account_close"),
    path("administration/editions/", include("assessments.pages.edition_admin.urls")),
    path("api/v1/", include("assessments.api.urls")),
    path("catalogue/", catalogue, name="catalogue"),
    path("catalogue/editions/", editions, name="catalogue_editions"),
    path("catalogue/editions/file/", edition_file, name="catalogue_edition_file"),
    path("dossiers/", dossiers.index, name="dossiers"),
    path("dossiers/new/", dossiers.new, name="dossier_new"),
    path("dossiers/example/", dossiers.example, name="dossier_example"),
    path("dossiers/upload/", dossiers.upload, name="dossier_upload"),
    path("dossiers/template/", template, name="dossier_template"),
    path("dossiers/<uuid:dossier>/", include(_dossier)),
    path("downloads/<uuid:download>/", downloads.waiting, name="download"),
    path("checks/", include("assessments.pages.paper_check.urls")),
    path("", include("assessments.pages.inventory.urls")),
    path("review/", include("assessments.pages.desk.urls")),
    path("verify/", verify, name="verify"),
    path("verify/<str:code>/", verify_code, name="verify_code"),
]
