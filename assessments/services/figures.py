"""The calculation from a checked dossier to its figures."""

from dataclasses import dataclass

from assessments.services import limits
from assessments.services.comparison import AreaResult, Comparer, Comparison
from assessments.services.emission import Emission, emission_of
from assessments.services.flows import Balance
from assessments.services.geometry import Drawing
from assessments.services.problems import InvalidInput, Problem
from assessments.services.schema.dossier import Dossier, Receptor
from assessments.services.sources.base import Setting
from assessments.services.stacks.site import Ducted, assess_stacks
from assessments.services.totals import Total, total_of
from assessments.services.wind import wind_term
from assessments.services.working import Coefficients, Step, Working
from factors.edition import Edition


@dataclass
class Figures:
    """`unplaced` holds the missing distances. A comparison leaves those areas out."""

    dossier: Dossier
    edition: Edition
    balance: Balance
    drawing: Drawing
    emissions: list[Emission]
    areas: list[AreaResult]
    total: Total
    comparisons: list[Comparison]
    unplaced: list[Problem]
    ducted: Ducted


def calculate(dossier: Dossier, edition: Edition, most_terms: int = limits.TERMS) -> Figures:
    drawing = Drawing(dossier, edition.number("limit.area_side_m"))
    drawing.check()
    coefficients, balance = Coefficients(edition), Balance(dossier.flows)
    wind = wind_term(dossier.wind, Working(coefficients))
    emissions = emissions_of(dossier, coefficients, balance, wind)
    by_area: dict[str, list[Emission]] = {area.id: [] for area in dossier.areas}
    for emission in emissions:
        by_area[emission.source.area].append(emission)
    areas = [
        AreaResult(a, dossier.schedule_of(a), total_of(by_area[a.id], Working(coefficients)))
        for a in dossier.areas
    ]
    if _terms(dossier, areas, drawing) > most_terms:
        raise InvalidInput(Problem(("receptors",), "too_many_terms", {"limit": most_terms}))
    total = total_of(emissions, Working(coefficients))
    comparisons, unplaced = _compare(dossier, areas, Comparer(coefficients, drawing))
    ducted = assess_stacks(dossier.stacks, edition)
    return Figures(
        dossier, edition, balance, drawing, emissions, areas, total, comparisons, unplaced, ducted
    )


def emissions_of(
    dossier: Dossier, coefficients: Coefficients, balance: Balance, wind: list[Step]
) -> list[Emission]:
    rain_days = dossier.site.given("rain_days")
    settings = {}
    for area in dossier.areas:
        schedule = dossier.schedule_of(area)
        time = schedule.given("hours_per_day"), schedule.given("days_per_year")
        settings[area.id] = Setting(coefficients.edition, schedule, time, wind)
    emissions = []
    for source in dossier.sources:
        inflows, working = balance.inflows.get(source.id, []), Working(coefficients)
        emissions.append(emission_of(source, settings[source.area], inflows, rain_days, working))
    return emissions


def _terms(dossier: Dossier, areas: list[AreaResult], drawing: Drawing) -> int:
    """Groups, parts and receptors are each within a limit, and multiply."""
    drawn = [each for each in dossier.receptors if each.geometry]
    terms = {}
    for area in (each.area for each in areas if each.emits):
        is_cut = drawn and area.split and area.geometry
        parts = len(list(drawing.parts(drawn[0], area))) if is_cut else 1
        terms[area.id] = len(dossier.receptors) + (parts - 1) * len(drawn)
    return sum(terms.get(area, 0) for group in dossier.effective_groups() for area in group.areas)


def _compare(
    dossier: Dossier, areas: list[AreaResult], comparer: Comparer
) -> tuple[list[Comparison], list[Problem]]:
    emitting = [result for result in areas if result.emits]
    unplaced = [
        Problem(("receptors", index, "distances_m", area), "no_distance", {"area": area})
        for index, receptor in enumerate(dossier.receptors)
        for area in (r.area.id for r in emitting if not comparer.knows_distance(receptor, r.area))
    ]
    receptors: list[Receptor | None] = [*dossier.receptors] or [None]
    comparisons = []
    for group in dossier.effective_groups():
        members = [result for result in emitting if result.area.id in group.areas]
        for receptor in receptors:
            placed = [
                r for r in members if not receptor or comparer.knows_distance(receptor, r.area)
            ]
            if placed or not members:
                comparisons.append(comparer.compare(group, placed, receptor))
    return comparisons, unplaced
