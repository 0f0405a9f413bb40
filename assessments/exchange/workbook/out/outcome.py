"""The verdict of each comparison and of the dossier, and the status line of every sheet."""

from assessments.exchange.workbook.out.change_alarms import EDITION, STRUCTURE, Watch
from assessments.exchange.workbook.out.comparisons import Comparisons, names_of, taken
from assessments.exchange.workbook.out.formulas import formula_of, settled
from assessments.exchange.workbook.out.method import Lookup
from assessments.exchange.workbook.out.page import (
    ALARM,
    HEADINGS_ROW,
    STATUS_ROW,
    Live,
    Page,
    quoted,
)
from assessments.presentation.verdicts import obligation, verdict_name
from assessments.presentation.writer import Writer
from assessments.services.figures import Figures
from assessments.services.text import gettext_noop as _
from assessments.services.thresholds import RANKS, VERDICT, Verdict, worst

_COLUMNS = (
    (_("Group"), "", 22),
    (_("Receptor"), "", 38),
    (_("PM10"), "g/h", 12),
    (_("Ratio to the lower threshold"), "", 15),
    (_("Ratio to the upper threshold"), "", 15),
    (_("View angle"), "°", 12),
    (_("Gravity, from 0 to 3"), "", 11),
    (_("Verdict"), "", 32),
)
_LOWER, _UPPER, _ANGLE, _RANK, _LAST = range(3, 8)
_TABLE_ROW = HEADINGS_ROW + 5
_STALE = _(
    "These results are out of date: upload the workbook to Polveri. See the sheet “{sheet}”."
)
_OTHER_EDITION = _("The edition’s values were changed: these are not Polveri’s results.")


class VerdictCells:
    def __init__(self, page: Page, figures: Figures, lookup: Lookup, writer: Writer) -> None:
        self.page, self._figures, self._lookup, self._writer = page, figures, lookup, writer
        self._verdict = worst([each.verdict for each in figures.comparisons])

    def write(self, comparisons: Comparisons, widest: str) -> None:
        """`widest` is the cell of the largest view angle at which the thresholds apply."""
        page, gettext = self.page, self._writer.gettext
        page.row = _TABLE_ROW
        page.headings([(gettext(n) + f" ({unit})" * bool(unit), w) for n, unit, w in _COLUMNS])
        ranks = {each.key: repr(each.value) for each in RANKS}
        for each in self._figures.comparisons:
            at = [page.at(page.row, column) for column in range(len(_COLUMNS))]
            angle, style = taken(each.view_angle_deg)
            can_surround = each.emitting and angle is not None
            facts = {
                "R_inf": settled(at[_LOWER]),
                "R_sup": settled(at[_UPPER]),
                "surrounded": f"{settled(at[_ANGLE])}>{widest}" if can_surround else "FALSE",
            }
            rank = Live(formula_of(VERDICT, facts | ranks), list(Verdict).index(each.verdict))
            name = verdict_name(each.verdict, self._writer)
            verdict = Live(f"INDEX({self._lookup.verdicts},{at[_RANK]}+1,1)", name)
            cells = *names_of(each, self._writer), *comparisons.write(each), angle, rank, verdict
            styles = "wrap", "wrap", "hourly", "ratio", "ratio", style, "", "bold spaced"
            page.add(cells, [f"{one} ruled" for one in styles])
        comparisons.close()
        page.mark_alarm((_TABLE_ROW + 1, 2, page.row, _LAST))
        first = f"D{_TABLE_ROW + 2}"  # A ratio is never shown rounded across 1.
        page.mark((_TABLE_ROW + 1, _LOWER, page.row, _UPPER), f"=ABS({first}-1)<0.001", "settled")
        page.sheet.hide_gridlines(2)

    def conclude(self, total: str, watch: Watch) -> Live:
        """The dossier's own verdict, above the table. It gives the status for the other sheets."""
        page, writer, figures = self.page, self._writer, self._figures
        gettext, name = writer.gettext, verdict_name(self._verdict, writer)
        rank = f"MAX({page.span(_TABLE_ROW + 1, _RANK, page.row - 1)})+1"
        stale, row, pm10 = watch.changed(STRUCTURE), HEADINGS_ROW, figures.total.pm10_g_h
        verdict, duty = (f"INDEX({self._lookup.verdicts},{rank},{column})" for column in (1, 2))
        for at, label in enumerate((_("Verdict"), _("What it requires"), _("Total PM10 (g/h)"))):
            page.put(row + at, 0, gettext(label), "bold")
        undecided = quoted(gettext("To be recomputed in Polveri"))
        page.put(row, 1, Live(f"IF({stale},{undecided},{verdict})", name), "bold large")
        page.sheet.merge_range(row + 1, 1, row + 1, _LAST, "")
        page.sheet.set_row(row + 1, 48)
        text = obligation(self._verdict, figures.edition, writer)
        page.put(row + 1, 1, Live(f'IF({stale},"",{duty})', text), "wrap")
        page.put(row + 2, 1, Live(total, pm10), "hourly left bold")
        page.mark_alarm((row + 2, 1, row + 2, 1))

        lead, middle = f"{gettext('Verdict')}: ", f" · {gettext('PM10')} "
        line = f'{quoted(lead)}&{page.at(row, 1)}&{quoted(middle)}&ROUND({total},2)&" g/h"'
        warning = quoted(f"{ALARM} {gettext(_STALE, sheet=watch.page.title)}")
        altered = f'IF({watch.changed(EDITION)},{quoted(f"{gettext(_OTHER_EDITION)} ")},"")'
        value = f"{lead}{name}{middle}{writer.exact(round(pm10, 2))} g/h"
        page.show_status(Live(f"IF({stale},{warning},{altered}&{line})", value))
        return Live(page.at(STATUS_ROW, 0), value)
