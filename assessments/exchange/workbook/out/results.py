"""The sheets of formulas, from the services' own working on numbers that know their cells."""

from assessments.exchange.workbook.out import method
from assessments.exchange.workbook.out.calculation_sheet import Ledger
from assessments.exchange.workbook.out.change_alarms import Watch
from assessments.exchange.workbook.out.comparisons import Comparisons
from assessments.exchange.workbook.out.ducted import DuctedSheet
from assessments.exchange.workbook.out.inputs import Written
from assessments.exchange.workbook.out.outcome import VerdictCells
from assessments.exchange.workbook.out.page import HEADINGS_ROW, Live, Page
from assessments.exchange.workbook.out.summary import Summary
from assessments.exchange.workbook.out.tracking import Tracked, Tracker
from assessments.presentation.activities import Activities
from assessments.presentation.provenance import file_warning, numbers_of
from assessments.presentation.writer import Writer
from assessments.services.assessment import Assessment
from assessments.services.emission import ANNUAL, ANNUAL_WITH_RAIN, Emission
from assessments.services.figures import Figures, calculate
from assessments.services.schema.dossier import Dossier
from assessments.services.schema.fields import declared
from assessments.services.schema.schedule import AreaSchedule, Schedule
from assessments.services.working import Coefficients, Working

_TIMES = ("hours_per_day", "days_per_year")


def write_results(
    pages: dict[str, Page], inputs: list[Written], assessment: Assessment, writer: Writer
) -> None:
    edition, watch = assessment.edition, Watch(pages["watch"], writer)
    constants = method.write_values(pages["edition"], edition, watch, writer)
    lookup = method.write_thresholds(pages["thresholds"], edition, watch, writer)
    cells = {path: cell for each in inputs for path, cell in each.addresses()}
    tracker, ledger = (
        Tracker(cells, constants, edition),
        Ledger(pages["working"], constants, writer),
    )
    dossier = _with_own_times(tracker.tracked(assessment.dossier), tracker, ledger, writer)
    figures = calculate(dossier, edition)
    _write_working(figures, ledger, writer)

    summary = Summary(pages["summary"], ledger, cells, writer)
    summary.write(figures)
    for result in (each for each in figures.areas if each.area.id in summary.areas):
        what = writer.gettext("{area} · whether it emits", area=result.area.name)
        watch.expect(what, f"IF({summary.areas[result.area.id]}>0,1,0)", int(result.emits))
    if figures.ducted.stacks:
        DuctedSheet(pages["ducted"], ledger, writer).write(figures.ducted, inputs, watch)
    counted = [each for each in inputs if each.sheet.computed_with]
    for each in counted:
        watch.sheet(each, tracker.optional)

    outcome = VerdictCells(pages["outcome"], figures, lookup, writer)
    outcome.page.note(method.edition_line(edition, writer))
    outcome.page.purpose = writer.gettext("The verdict at each receptor, and that of the dossier.")
    warnings = (file_warning(each, writer) for each in numbers_of(assessment))
    outcome.page.put(HEADINGS_ROW + 3, 0, " ".join(filter(None, warnings)), "alarm")
    comparisons = Comparisons(pages["comparison"], lookup, summary.areas, writer)
    outcome.write(comparisons, constants["limit.view_angle_deg"])
    status = outcome.conclude(summary.site, watch)
    ledger.page.mark_alarm((HEADINGS_ROW + 1, 4, ledger.page.row, 4))
    shown = ("summary", "ducted", "working", "comparison", "edition", "thresholds", "watch")
    for page in [
        *(each.page for each in counted),
        *(pages[name] for name in shown if name in pages),
    ]:
        page.show_status(status)


def _with_own_times(dossier: Dossier, tracker: Tracker, ledger: Ledger, writer: Writer) -> Dossier:
    """Each area gets a row for its hours and one for its days: its own, or else the site's."""
    areas = []
    for at, area in enumerate(dossier.areas):
        ledger.open(writer.gettext("Hours and days: {area}", area=area.name), area.id)
        own, schedule = {}, dossier.schedule_of(area)
        for name in _TIMES:
            value, param = getattr(schedule, name), declared(Schedule)[name].param
            site = tracker.cells["schedule", name]
            live = Live(tracker.either(("areas", at, "schedule", name), site), value)
            cell = ledger.line(writer.gettext(param.label), live, param.unit, "", param.symbol)
            own[name] = Tracked(value, cell)
        times = (area.schedule or AreaSchedule()).model_copy(update=own)
        areas.append(area.model_copy(update={"schedule": times}))
    return dossier.model_copy(update={"areas": areas})


def _write_working(figures: Figures, ledger: Ledger, writer: Writer) -> None:
    activities = Activities(figures.edition, writer)
    for emission in figures.emissions:
        source = emission.source
        _allow_for_rain(emission, figures)
        ledger.open(f"[{source.id}] {source.name}", source.id, activities.of(source).counted)
        for step in emission.trace:
            ledger.cell_of(step)


def _allow_for_rain(emission: Emission, figures: Figures) -> None:
    """With no rain days the services leave the term out. Here some may yet be typed."""
    for of, step in emission.annual.items():
        if emission.source.lowered_by_rain and step.formula is ANNUAL:
            rain, working = (
                figures.dossier.site.given("rain_days"),
                Working(Coefficients(figures.edition)),
            )
            emission.annual[of] = working.apply(ANNUAL_WITH_RAIN, *step.inputs, rain, of=of)
            emission.trace[emission.trace.index(step)] = emission.annual[of]
