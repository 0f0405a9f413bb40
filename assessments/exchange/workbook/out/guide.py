"""The sheets of words: how to use the workbook, its findings, and its record of itself."""

from assessments.exchange.workbook.out.method import edition_line
from assessments.exchange.workbook.out.page import Page
from assessments.exchange.workbook.stamp import Stamp, chunks_of
from assessments.presentation.findings import LEVEL_NAMES, finding_message, finding_title
from assessments.presentation.labels import Labels
from assessments.presentation.provenance import KIND_NAMES, file_warning
from assessments.presentation.writer import Writer
from assessments.services.assessment import Assessment
from assessments.services.text import gettext_noop as _
from factors.edition import Edition

_WIDTH = 112
_USE = (
    _("Filling it in"),
    _(
        "The sheets with a blue tab hold the dossier. Edit them, save as .xlsx or .ods, and upload "
        "the file to Polveri: it shows the differences before they apply. Keep the headings. You "
        "may move rows and columns, and add your own columns and sheets, which are ignored."
    ),
)
_FORMULAS = (
    (
        _("What recalculates"),
        _(
            "The sheets with a green tab are formulas over the inputs and the edition’s values, "
            "down to the thresholds and the verdict. They follow any number that you change: a "
            "quantity, a parameter, an efficiency, a flow, hours and days, the wind, a typed "
            "distance."
        ),
    ),
    (
        _("What does not"),
        _(
            "Distances, shares and view angles that come from the drawing are fixed values, in "
            "yellow. The findings are those of the moment when the workbook was written. Neither "
            "changes until Polveri reads the workbook."
        ),
    ),
    (
        _("Changes of structure"),
        _(
            "The formulas cannot follow a row that is added, removed or sorted, another choice "
            "from a list, a coordinate, most cells that are filled or emptied, or a number typed "
            "as text or as a percentage. A warning then replaces the verdict at the top of each "
            "sheet, and the figures are struck out. Upload the workbook, and download it again."
        ),
    ),
    (
        _("Version of record"),
        _("The PDF report is the version of record. Polveri never reads this workbook’s results."),
    ),
)
NO_RESULTS = {
    "gaps": _(
        "The sheets of formulas are added once the dossier is complete: fill it in, upload it, "
        "and download it again."
    ),
    "size": _(
        "There are too many comparisons for a spreadsheet, so this one holds only the inputs."
    ),
}


def write_guide(page: Page, edition: Edition, lack: str, tabs: list[Page], writer: Writer) -> None:
    """`lack` is a key of `NO_RESULTS`, or empty if the formulas are there."""
    gettext = writer.gettext
    page.note(gettext("A Polveri dossier: the diffuse dust of a site, by the ARPAT guideline."))
    page.sheet.set_column(0, 0, 28)
    page.sheet.set_column(1, 1, _WIDTH)
    page.sheet.hide_gridlines(2)
    parts = [_USE, *([(_("Results"), NO_RESULTS[lack])] if lack else _FORMULAS)]
    lines = [(gettext(title), gettext(text)) for title, text in parts]
    method = [edition_line(edition, writer), edition.act, file_warning(edition, writer)]
    lines.append((gettext("Edition of the method"), "\n".join(filter(None, method))))
    lines.append((gettext("Fingerprint"), edition.fingerprint))
    for each in edition.chosen:
        about = [writer.pick(each.title), each.act, file_warning(each, writer), each.fingerprint]
        lines.append((gettext(KIND_NAMES[each.kind]), "\n".join(filter(None, about))))
    for title, text in lines:
        height = sum(len(line) // _WIDTH + 1 for line in text.split("\n"))
        page.sheet.set_row(page.add([title, text], ["bold ruled", "wrap ruled"]), 15 * height + 8)
    page.row += 1
    page.add([gettext("Sheet"), gettext("Content")], "heading")
    for tab in tabs:
        row = page.add([None, tab.purpose], "wrap")
        page.sheet.write_url(row, 0, f"internal:{tab.at(0, 0)}", string=tab.title)


def write_findings(page: Page, assessment: Assessment, writer: Writer) -> None:
    gettext, labels = writer.gettext, Labels(assessment, writer)
    page.note(gettext("As they stood when the workbook was written: they are not recalculated."))
    names = map(gettext, (_("Level"), _("Finding"), _("About"), _("Description")))
    page.headings(list(zip(names, (13, 38, 38, 90), strict=True)))
    for each in assessment.findings:
        about = labels.subject(each.code, each.subject)
        words = finding_title(each, writer), about, finding_message(each, writer)
        page.add([gettext(LEVEL_NAMES[each.level]), *words], "wrap ruled")
    if not assessment.findings:
        page.add([gettext("The checks found nothing to point out.")])


def write_stamp(page: Page, stamp: Stamp, writer: Writer) -> None:
    page.note(
        writer.gettext(
            "Do not edit this sheet. It records the headings, the digits that a cell cannot hold, "
            "and an edition that does not come with Polveri."
        )
    )
    page.sheet.set_column(0, 0, 140)
    page.sheet.print_area(0, 0, 1, 0)
    for chunk in chunks_of(stamp):
        page.add([chunk], "clipped")
