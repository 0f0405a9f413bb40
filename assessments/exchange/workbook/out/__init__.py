"""Writing a dossier's workbook."""

from io import BytesIO
from typing import Any

from assessments.exchange.embedded import to_carry
from assessments.exchange.spreadsheets.safe import new_workbook
from assessments.exchange.workbook import stamp as stamps
from assessments.exchange.workbook.layout import sheets_of
from assessments.exchange.workbook.out import guide
from assessments.exchange.workbook.out.inputs import SPARE_ROWS, Written, write_input
from assessments.exchange.workbook.out.page import INPUT_TAB, METHOD_TAB, RESULT_TAB, Page, Styles
from assessments.exchange.workbook.out.results import write_results
from assessments.exchange.workbook.out.validation import Rules
from assessments.exchange.workbook.reshaping import spread
from assessments.exchange.workbook.rows import rows_of
from assessments.exchange.workbook.topics import RESULTS
from assessments.presentation.provenance import edition_name
from assessments.presentation.writer import Writer
from assessments.services.assessment import Assessment
from assessments.services.supplements import names_in
from factors.edition import Edition

MOST_TERMS = 20_000
_BEFORE = {"outcome": RESULT_TAB, "summary": RESULT_TAB}
_AFTER = {"working": RESULT_TAB, "comparison": RESULT_TAB}
_AFTER |= dict.fromkeys(("edition", "thresholds", "findings", "watch"), METHOD_TAB)


def assessed_workbook(assessment: Assessment, language: str) -> bytes:
    document = assessment.dossier.model_dump(by_alias=True, exclude_unset=True)
    return workbook_bytes(document, assessment.edition, language, assessment)


def workbook_bytes(
    document: dict[str, Any], edition: Edition, language: str, assessment: Assessment | None = None
) -> bytes:
    """Without the document's assessment, as for a draft with gaps, it holds only the inputs."""
    writer, stream, lack = Writer(language, edition), BytesIO(), "" if assessment else "gaps"
    if assessment and sum(len(each.terms) + 2 for each in assessment.comparisons) > MOST_TERMS:
        assessment, lack = None, "size"
    carried = to_carry(document, edition, writer)
    # Even those that it does not need yet, since rows may be added.
    names = dict(names_in(document)) | {each.kind: edition_name(each) for each in edition.chosen}
    document = spread(document | {"edition": edition_name(edition), "supplements": names})
    with new_workbook(stream) as book:
        styles, pages = Styles(book), {}

        def add(tabs: dict[str, str]) -> None:
            for name, tab in tabs.items():
                pages[name] = Page(styles, writer.gettext(RESULTS[name]), tab)

        add({"guide": METHOD_TAB} | (_BEFORE if assessment else {}))
        add({"ducted": RESULT_TAB} if assessment and assessment.ducted.stacks else {})
        tabs = list(pages.values())[1:]
        inputs = [
            Written(sheet, Page(styles, sheet.title, INPUT_TAB), list(rows_of(sheet, document)))
            for sheet in sheets_of(edition, writer).values()
        ]
        add((_AFTER if assessment else {}) | {"lists": METHOD_TAB})
        tabs += [*(each.page for each in inputs), *(pages[n] for n in _AFTER if n in pages)]
        pages["lists"].sheet.hide()

        stamp = _write_inputs(inputs, pages["lists"], writer)
        stamp.carry(carried)
        if assessment:
            write_results(pages, inputs, assessment, writer)
            guide.write_findings(pages["findings"], assessment, writer)
        guide.write_guide(pages["guide"], edition, lack, tabs, writer)
        guide.write_stamp(Page(styles, stamps.TITLE, METHOD_TAB), stamp, writer)
    return stream.getvalue()


def _write_inputs(inputs: list[Written], lists: Page, writer: Writer) -> stamps.Stamp:
    listed = (each for each in inputs if "id" in each.order)
    codes = {each.sheet.key: each.span("id", 0, len(each.rows) + SPARE_ROWS) for each in listed}
    rules = Rules(lists, codes, writer)
    return stamps.Stamp(sheets={e.sheet.key: write_input(e, rules, writer) for e in inputs})
