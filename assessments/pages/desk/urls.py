from django.urls import include, path

from assessments.pages.desk import (
    acts,
    case,
    drawings,
    margins,
    neighbours,
    queue,
    records,
    remarks,
    what_if,
    wordings,
)

_case = [
    path("", case.overview, name="case"),
    path("part/", case.part, name="case_part"),
    path("map/", drawings.scene, name="case_map"),
    path("map/plan/", drawings.site_plan, name="case_site_plan"),
    path("diagram/", drawings.diagram, name="case_diagram"),
    path("what-if/", what_if.what_if, name="case_what_if"),
    path("neighbours/", neighbours.neighbours, name="case_neighbours"),
    path("neighbours/map/", neighbours.scene, name="case_neighbours_map"),
    path("neighbours/quote/", neighbours.quote, name="case_neighbours_quote"),
    path("margins/", margins.margins, name="case_margins"),
    path("compare/", records.compare, name="case_compare"),
    path("history/", records.history, name="case_history"),
    path("trail/", records.trail, name="case_trail"),
    path("papers/<int:paper>/", records.paper, name="case_paper"),
    path("attachments/<int:number>/", records.attachment, name="case_attachment"),
    path("package/", records.package, name="case_package"),
    path("word/", records.word, name="case_word"),
    path("workbook/", records.workbook, name="case_workbook"),
    path("reprint/", records.reprint, name="case_reprint"),
    path("acts/<slug:verb>/", acts.act, name="case_act"),
    path("assign/", acts.assign, name="case_assign"),
    path("findings/", acts.settle, name="case_settle"),
    path("remarks/", remarks.remarks, name="case_remarks"),
    path("remarks/new/", remarks.edit, name="case_remark_new"),
    path("remarks/<int:remark>/", remarks.edit, name="case_remark"),
    path("remarks/<int:remark>/delete/", remarks.delete, name="case_remark_delete"),
]

urlpatterns = [
    path("", queue.queue, name="desk"),
    path("wordings/", wordings.wordings, name="wordings"),
    path("wordings/<int:wording>/", wordings.wordings, name="wording"),
    path("<int:case>/", include(_case)),
]
