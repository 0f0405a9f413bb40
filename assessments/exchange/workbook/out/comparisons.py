"""Each area at its distance: the look-up of its thresholds, and its term of the two ratios."""

from assessments.exchange.workbook.out.formulas import formula_of, series_of
from assessments.exchange.workbook.out.method import Lookup
from assessments.exchange.workbook.out.page import HEADINGS_ROW, Content, Live, Page
from assessments.exchange.workbook.out.tracking import Tracked
from assessments.presentation.writer import Writer
from assessments.services.comparison import Comparison, Term
from assessments.services.schema.dossier import DEFAULT_GROUP
from assessments.services.text import gettext_noop as _

_COLUMNS = (
    (_("Area"), "", 40),
    (_("Share of the area"), "", 11),
    (_("PM10"), "g/h", 12),
    (_("Distance"), "m", 12),
    (_("Working days a year"), "", 12),
    (_("Band of distance"), "", 11),
    (_("Band of days"), "", 11),
    (_("Lower threshold"), "g/h", 12),
    (_("Upper threshold"), "g/h", 12),
    (_("Ratio to the lower threshold"), "", 15),
    (_("Ratio to the upper threshold"), "", 15),
)
_SHARE, _PM10, _DISTANCE, _DAYS, _FAR, _BAND, _LOWER, _UPPER, _RATIOS = range(1, 10)


def taken(value: float | None) -> tuple[Content, str]:
    """An input's cell, or else a figure of the drawing, with the style that tells them apart."""
    if isinstance(value, Tracked):
        return Live(value.cell, value), ""
    return value, "fixed" * (value is not None)


def names_of(comparison: Comparison, writer: Writer) -> tuple[str, str]:
    group, receptor = comparison.group.id, comparison.receptor
    return (
        writer.gettext("All the areas") if group == DEFAULT_GROUP else group,
        f"[{receptor.id}] {receptor.name}" if receptor else writer.gettext("No receptor"),
    )


class Comparisons:
    def __init__(self, page: Page, lookup: Lookup, areas: dict[str, str], writer: Writer) -> None:
        self.page, self._lookup, self._areas, self._writer = page, lookup, areas, writer
        gettext = writer.gettext
        page.note(gettext("Cells in yellow come from the drawing, and are not recalculated."))
        page.headings([(gettext(n) + f" ({unit})" * bool(unit), w) for n, unit, w in _COLUMNS])

    def write(self, comparison: Comparison) -> list[Live]:
        """Its PM10, and its two ratios."""
        page = self.page
        page.section(" → ".join(names_of(comparison, self._writer)), len(_COLUMNS))
        first = page.row
        for term in comparison.terms:
            self._term(term, comparison)
        spans = [page.span(first, c, page.row - 1) if comparison.terms else "0" for c in range(11)]
        sums = {_PM10: Live(f"SUM({spans[_PM10]})", comparison.pm10_g_h)}
        for column, step in enumerate((comparison.lower, comparison.upper), _RATIOS):
            sums[column] = Live(series_of(step.formula, spans[column]), step.value)
        cells = [self._writer.gettext("Total"), *map(sums.get, range(1, len(_COLUMNS)))]
        styles = ["", "", "hourly", *[""] * 6, "settled", "settled"]
        row = page.add(cells, [f"{each} total" for each in styles])
        return [Live(page.at(row, column), each.value) for column, each in sums.items()]

    def close(self) -> None:
        self.page.mark_alarm((HEADINGS_ROW + 1, _PM10, self.page.row, len(_COLUMNS)))

    def _term(self, term: Term, comparison: Comparison) -> None:
        page, lookup, area, cell = self.page, self._lookup, term.area, term.cell
        at = [page.at(page.row, column) for column in range(len(_COLUMNS))]
        name = area.area.name
        if term.part:
            name = self._writer.gettext("{area}, part {number}", area=name, number=term.part)
        distance, style = taken(term.distance_m)
        far: Content = cell.distance_band + 1  # With no receptor, it is the farthest.
        if distance is not None:
            far = Live(lookup.distance_band(at[_DISTANCE]), cell.distance_band + 1)
        cells: list[Content] = [
            name,
            term.emission.value / area.total.pm10_g_h,
            Live(f"{self._areas[area.area.id]}*{at[_SHARE]}", term.emission.value),
            distance,
            taken(area.schedule.days_per_year)[0],
            far,
            Live(lookup.day_band(at[_DAYS]), cell.day_band + 1),
            Live(f"INDEX({lookup.lower},{at[_BAND]},{at[_FAR]})", cell.lower.value),
            Live(f"INDEX({lookup.upper},{at[_BAND]},{at[_FAR]})", cell.upper.value),
        ]
        sides = (comparison.lower, _LOWER, cell.lower), (comparison.upper, _UPPER, cell.upper)
        for step, column, threshold in sides:
            named = dict(zip(step.formula.each, (at[_PM10], at[column]), strict=True))
            value = step.formula.compute(term.emission, threshold)
            cells.append(Live(formula_of(step.formula, named), value))
        share = "ratio fixed" * bool(term.part)
        page.add(cells, ["wrap", share, "hourly", style, *[""] * 5, "settled", "settled"])
