"""The guideline's summary sheet: a row for each source, and the totals."""

from assessments.exchange.workbook.out.calculation_sheet import Ledger
from assessments.exchange.workbook.out.page import HEADINGS_ROW, Content, Live, Page, quoted
from assessments.exchange.workbook.out.tracking import Tracked
from assessments.presentation.activities import Activities, Activity
from assessments.presentation.notation import symbol_runs
from assessments.presentation.sources import abatement_name, citation, measure_name, source_inputs
from assessments.presentation.writer import POLLUTANT_NAMES, Writer
from assessments.services.emission import Emission
from assessments.services.figures import Figures
from assessments.services.problems import Path
from assessments.services.schema.fields import declared
from assessments.services.text import gettext_noop as _
from assessments.services.totals import Total
from assessments.services.working import POLLUTANTS, Step

_FIRST_FIGURE, _PM10 = 7, 8
_FIGURES = ("hourly", "hourly bold", "hourly", "hourly", "annual", "annual", "annual")
_WORDS = ("", "wrap", "wrap", "wrap", "wrap", "factor", "spaced wrap")
_Quantity = tuple[str, str, float, str]  # What precedes it, its cell, its value and its unit.


class Summary:
    """`areas` and `site` are the addresses of the PM10 totals."""

    def __init__(self, page: Page, ledger: Ledger, cells: dict[Path, str], writer: Writer) -> None:
        self.page, self._ledger, self._cells, self._writer = page, ledger, cells, writer
        self.areas: dict[str, str] = {}
        self.site = ""

    def write(self, figures: Figures) -> None:
        page, gettext = self.page, self._writer.gettext
        page.note(gettext("The totals of PM2.5 and TSP leave out the sources that have no factor."))
        page.headings(self._headings(), frozen=2)
        activities = Activities(figures.edition, self._writer)
        index = {source.id: at for at, source in enumerate(figures.dossier.sources)}
        styles = [f"{each} ruled" for each in (*_WORDS, *_FIGURES)]
        for at, result in enumerate(figures.areas):
            if emissions := result.total.emissions:
                page.section(Live(self._cells["areas", at, "name"], result.area.name), len(styles))
                first = page.row
                for each in emissions:
                    name = Live(
                        self._cells["sources", index[each.source.id], "name"], each.source.name
                    )
                    words = self._words(each, activities.of(each.source))
                    steps = (self._ledger.live(step) if step else None for step in _steps(each))
                    page.add([each.source.id, name, *words, *map(self._known, steps)], styles)
                self.areas[result.area.id] = self._total(
                    _("Total of the area"), result.total, first
                )
        page.row += 1
        self.site = self._total(_("Total of the site"), figures.total, HEADINGS_ROW + 1)
        page.mark_alarm((HEADINGS_ROW + 1, _FIRST_FIGURE - 2, page.row, len(styles)))
        page.sheet.hide_gridlines(2)

    def _headings(self) -> list[tuple[str, float]]:
        gettext, unit = self._writer.gettext, self._writer.unit
        words = [_("Code"), _("Activity"), _("Reference"), _("Parameters")]
        words += _("Mitigation and its efficiency"), _("Resulting factor"), _("Unit")
        names = [gettext(POLLUTANT_NAMES[of]) for of in POLLUTANTS]
        figures = [f"{name} ({unit(each)})" for each in ("g/h", "t/year") for name in names]
        figures.insert(0, gettext("PM10 without mitigation") + " (g/h)")
        widths = 9, 36, 34, 24, 44, 12, 13
        return [*zip(map(gettext, words), widths, strict=True), *((each, 12) for each in figures)]

    def _known(self, figure: Live | None) -> Content:
        return figure or self._writer.gettext("n/a")

    def _total(self, label: str, total: Total, first: int) -> str:
        """SUBTOTAL passes over the other subtotals, and over what is unknown."""
        page, sums = self.page, []
        for column, step in enumerate(_steps(total), _FIRST_FIGURE):
            span = page.span(first, column, page.row - 1)
            sums.append(self._known(Live(f"SUBTOTAL(9,{span})", step.value) if step else None))
        words = [None, self._writer.gettext(label), *[None] * (_FIRST_FIGURE - 2)]
        styles = [f"{each} total" for each in (*_WORDS, *_FIGURES)]
        return page.at(page.add([*words, *sums], styles), _PM10)

    def _words(self, emission: Emission, activity: Activity) -> list[Content]:
        writer, ledger, source = self._writer, self._ledger, emission.source
        if (basis := emission.basis) is None or not (factor := emission.resulting_factor()):
            return [writer.gettext("Negligible emission"), *[None] * 4]
        unit = writer.unit(basis.activity.unit, activity.counted)
        inputs = [("", ledger.cell_of(basis.activity), basis.activity.value, unit)]
        for row in source_inputs(emission, activity, writer):
            if row.symbol and isinstance(value := getattr(source, row.field), Tracked):
                symbol = "".join(run.text for run in symbol_runs(row.symbol))
                unit = writer.unit(declared(type(source))[row.field].param.unit)
                inputs += [(f"{symbol} = ", value.cell, value, unit)] * bool(unit)
        names = [measure_name(each, writer) for each in source.mitigations]
        measures = list(zip(names, emission.efficiencies, strict=True))
        if emission.abatement:
            measures.insert(0, (abatement_name(source, activity, writer), emission.abatement))
        efficiencies = [(f"{n}: ", ledger.cell_of(f), f.value, "%") for n, f in measures]
        parts = filter(None, [basis.factors["pm10"], emission.remaining])
        return [
            citation(emission, activity).replace("; ", "\n", 1),
            self._listed(inputs, 4),
            self._listed(efficiencies, 1),
            Live("*".join(map(ledger.cell_of, parts)), factor.value),
            writer.unit(factor.unit, activity.counted),
        ]

    def _listed(self, quantities: list[_Quantity], decimals: int) -> Live | None:
        """Words with live numbers in them, a line for each."""
        formulas, lines = [], []
        for lead, cell, value, unit in quantities:
            formulas.append(f"{quoted(lead)}&ROUND({cell},{decimals})&{quoted(f' {unit}')}")
            lines.append(f"{lead}{self._writer.exact(round(value, decimals))} {unit}")
        return Live("&CHAR(10)&".join(formulas), "\n".join(lines)) if lines else None


def _steps(figures: Emission | Total) -> list[Step | None]:
    steps = (each.get(of) for each in (figures.hourly, figures.annual) for of in POLLUTANTS)
    return [figures.unmitigated, *steps]
