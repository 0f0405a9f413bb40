"""The edition's values and its thresholds, as cells that the formulas look up."""

from dataclasses import dataclass

from assessments.exchange.workbook.out.change_alarms import EDITION, Watch
from assessments.exchange.workbook.out.page import Page
from assessments.presentation import verdicts
from assessments.presentation.editions import cell_label, row_label
from assessments.presentation.provenance import edition_name
from assessments.presentation.writer import Writer
from assessments.services.text import gettext_noop as _
from assessments.services.thresholds import Verdict
from factors.edition import Edition

_NOT_READ = _("Changing these values changes the formulas’ results, but Polveri never reads them.")


def edition_line(edition: Edition, writer: Writer) -> str:
    return writer.gettext(
        "Edition {name}: {title}", name=edition_name(edition), title=writer.pick(edition.title)
    )


def write_values(page: Page, edition: Edition, watch: Watch, writer: Writer) -> dict[str, str]:
    """The address of each number, by its key."""
    gettext, cells, values = writer.gettext, {}, []
    page.note(f"{edition_line(edition, writer)}. {gettext(_NOT_READ)}")
    names = map(gettext, (_("Description"), _("Value"), _("Unit"), _("Reference"), _("Code")))
    page.headings(list(zip(names, (80, 13, 13, 34, 44), strict=True)))
    first = page.row
    for key, constant in sorted(edition.constants.items(), key=lambda p: p[0] in edition.values):
        if key in edition.values:
            label = row_label(("values", key), edition, writer)
        else:
            label = cell_label(tuple(key.split(".")), edition, writer)
        line = label, constant.value, writer.unit(constant.unit), constant.reference, key
        cells[key] = page.at(page.add(line, ("wrap", "", "spaced", "note", "note")), 1)
        values.append(constant.value)
    watch.numbers(page, first, 1, values, EDITION)
    return cells


@dataclass
class Lookup:
    """The ranges of the sheet of thresholds. `edges` is empty if there is one band of distance."""

    edges: str
    from_days: str
    excluded: str
    lower: str
    upper: str
    verdicts: str

    def distance_band(self, distance: str) -> str:
        return f"1+SUMPRODUCT(--({distance}>{self.edges}))" if self.edges else "1"

    def day_band(self, days: str) -> str:
        """The bands descend, so the first that is reached follows those that are not."""
        start = self.from_days
        return f"1+SUMPRODUCT(({days}<{start})+({days}={start})*{self.excluded})"


def write_thresholds(page: Page, edition: Edition, watch: Watch, writer: Writer) -> Lookup:
    gettext, days, count = writer.gettext, edition.day_bands, len(edition.distance_bands)
    page.note(f"{edition_line(edition, writer)}. {gettext(_NOT_READ)}")
    page.purpose = gettext(
        "The thresholds by distance and by days, and what each verdict requires."
    )
    page.sheet.set_column(0, 0, 36)
    page.sheet.set_column(1, count + 3, 17)
    distances = [verdicts.distance_band(at, edition, writer) for at in range(count)]
    edges = [band.up_to_m for band in edition.distance_bands[:-1]]
    page.add([gettext("Band of distance"), *distances], "heading")
    row = page.add([gettext("Distance up to (m)"), *edges])
    for column, edge in enumerate(edges, 1):
        watch.numbers(page, row, column, [edge], EDITION)
    spans = [page.span(row, 1, row, count - 1) if edges else ""]

    names = [verdicts.day_band(at, edition, writer) for at in range(len(days))]
    starts = [[band.from_days, int(band.from_excluded)] for band in days]
    headings = [gettext("Band of days"), gettext("From days"), gettext("That day excluded (1)")]
    first, last = _matrix(page, headings, names, starts, watch)
    spans += [page.span(first, column, last) for column in (1, 2)]
    for side, title in (("lower", _("Lower threshold")), ("upper", _("Upper threshold"))):
        values = [[getattr(each, side) for each in band.thresholds] for band in days]
        first, last = _matrix(page, [f"{gettext(title)} (g/h)", *distances], names, values, watch)
        for row, band in enumerate(days, first):
            page.put(row, count + 1, band.reference, "note spaced")
        spans.append(page.span(first, 1, last, count))

    page.row += 1
    first = page.add([gettext("Verdict"), gettext("What it requires")], "heading") + 1
    for verdict in Verdict:
        name = verdicts.verdict_name(verdict, writer)
        page.sheet.merge_range(page.row, 1, page.row, 5, "")
        page.sheet.set_row(page.row, 64)
        page.add([name, verdicts.obligation(verdict, edition, writer)], "wrap")
    return Lookup(*[*spans, page.span(first, 0, page.row - 1, 1)])


def _matrix(
    page: Page, headings: list[str], names: list[str], values: list[list[float]], watch: Watch
) -> tuple[int, int]:
    """Its first and last rows."""
    page.row += 1
    page.sheet.set_row(page.row, 32)
    first = page.add(headings, "heading") + 1
    for name, row in zip(names, values, strict=True):
        page.add([name, *row])
    for column, numbers in enumerate(zip(*values, strict=True), 1):
        watch.numbers(page, first, column, numbers, EDITION)
    return first, page.row - 1
