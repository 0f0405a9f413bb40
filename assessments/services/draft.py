"""Assessing a dossier that is still being written: what is complete is computed."""

from dataclasses import dataclass
from typing import Any

from assessments.services import limits
from assessments.services.assessment import Assessment
from assessments.services.consistency import inconsistencies
from assessments.services.figures import calculate
from assessments.services.parsing import parse, with_its_lists
from assessments.services.problems import InvalidInput, Problem
from assessments.services.schema.dossier import Dossier
from assessments.services.sources.base import Source
from factors.edition import Edition

# What stands in for a missing field, so that the rest can be parsed. None of it is ever shown:
# without a schedule, whatever depends on one is left out.
STAND_INS: dict[str, Any] = {
    "title": "-",
    "applicant": {"name": "-"},
    "site": {"name": "-", "municipality_code": "000000", "material": "-"},
    "schedule": {"hours_per_day": 1, "days_per_year": 1},
}
_IDENTITY = ("id", "area", "name", "kind", "factor")


@dataclass
class Draft:
    """`pending` holds the ids of the sources that could not be computed."""

    assessment: Assessment
    problems: list[Problem]
    pending: set[str]
    has_schedule: bool

    @property
    def has_verdict(self) -> bool:
        figures = self.assessment
        return self.has_schedule and bool(figures.emissions and figures.comparisons)

    @property
    def is_complete(self) -> bool:
        """Whether it can be reported on."""
        return not self.problems and (self.has_verdict or self.assessment.dossier.has_only_stacks)


def assess_draft(data: Any, edition: Edition) -> Draft:
    """Raise `InvalidInput` only if something is wrong, not if something is missing."""
    dossier, problems = _parse_with_gaps(data)
    outlines = {problem.path[:2] for problem in problems if problem.path[0] == "sources"}
    found = inconsistencies(dossier, edition)
    problems += [each for each in found if not (each.is_gap and each.path[:2] in outlines)]
    if wrong := [problem for problem in problems if not problem.is_gap]:
        raise InvalidInput(*wrong)

    has_schedule = not any(problem.path[0] == "schedule" for problem in problems)
    unready = {problem.path[1] for problem in problems if problem.path[0] == "sources"}
    pending = {
        source.id
        for index, source in enumerate(dossier.sources)
        if index in unready or (not has_schedule and _needs_schedule(source))
    }
    ready: dict[str, Any] = {"sources": [s for s in dossier.sources if s.id not in pending]}
    if any(problem.path[0] == "groups" for problem in problems):
        ready["groups"] = []
    figures = calculate(dossier.model_copy(update=ready), edition, limits.TERMS_ON_A_SERVER)
    if not has_schedule:
        figures.comparisons = []
    return Draft(Assessment.of(figures), problems + figures.unplaced, pending, has_schedule)


def _needs_schedule(source: Source) -> bool:
    return source.rate is not None and not source.rate.unit.endswith("/h")


def _parse_with_gaps(data: Any) -> tuple[Dossier, list[Problem]]:
    try:
        return parse(data), []
    except InvalidInput as error:
        gaps = list(error.problems)
        if not all(map(can_wait, gaps)):
            raise
    data = with_its_lists(data)
    filled = data | {"sources": list(data["sources"])}
    for gap in gaps:
        match gap.path:
            case ("sources", int(index), *_):
                filled["sources"][index] = _outline(data["sources"][index])
            case (str(name),):
                filled[name] = STAND_INS[name]
            case (str(name), _):
                filled[name] = STAND_INS[name] | filled[name]
    return parse(filled), gaps


def _outline(source: dict[str, Any]) -> dict[str, Any]:
    """Enough of an incomplete source to check what it names, and what names it."""
    outline = {key: source[key] for key in _IDENTITY if key in source}
    return outline if source["kind"] == "factor" else outline | {"kind": "negligible"}


def can_wait(problem: Problem) -> bool:
    match problem.path:
        case ("sources", _, *_, field):
            return problem.is_gap and field not in _IDENTITY
        case (name, *_):
            return problem.is_gap and name in STAND_INS
    return False
