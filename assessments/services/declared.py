"""The figures that someone else's report declares, set against those that its own data give."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from assessments.services.assessment import Assessment
from assessments.services.emission import Emission
from assessments.services.figures import calculate
from assessments.services.findings.registry import off_by
from assessments.services.slips import Inquiry
from assessments.services.slips.inquiry import last_digit
from assessments.services.sources.base import Rate, Source
from assessments.services.sources.custom import CustomSource
from assessments.services.working import settled

# A `slight` difference is a large share of a small emission, and raises no finding.
Standing = Literal["undeclared", "agrees", "slight", "differs"]


@dataclass
class Checked:
    emission: Emission
    inquiry: Inquiry | None
    standing: Standing

    @property
    def stated_g_h(self) -> float:
        """Where the report declares nothing, the recomputed figure stands in."""
        return self.inquiry.declared if self.inquiry else self.emission.pm10_g_h


def checked_sources(assessment: Assessment, digits: Mapping[str, float]) -> list[Checked]:
    """`digits` has, by source, the unit of the last digit with which its figure was written."""
    raised = {each.subject for each in assessment.findings if each.code == "declared_differs"}
    percent, found = assessment.edition.number("check.declared_pct"), []
    for emission in assessment.emissions:
        source, computed = emission.source, emission.pm10_g_h
        if (given := source.declared_pm10_g_h) is None:
            found.append(Checked(emission, None, "undeclared"))
            continue
        inquiry = Inquiry(assessment, emission, given, digits.get(source.id))
        agrees = inquiry.fits(computed) or not off_by(given, computed, percent, computed)
        standing: Standing = "differs" if source.id in raised else "agrees" if agrees else "slight"
        found.append(Checked(emission, inquiry, standing))
    return found


def as_declared(assessment: Assessment) -> Assessment:
    """The same site and receptors, with each source emitting what the report says."""
    sources = [_emitting_as_declared(source) for source in assessment.dossier.sources]
    dossier = assessment.dossier.model_copy(update={"sources": sources})
    return Assessment(**vars(calculate(dossier, assessment.edition)), findings=[])


def _emitting_as_declared(source: Source) -> Source:
    if source.declared_pm10_g_h is None:
        return source
    return CustomSource.model_construct(
        id=source.id,
        area=source.area,
        name=source.name,
        kind="custom",
        rate=Rate.model_construct(value=1, unit="h/h"),
        factor_value=source.declared_pm10_g_h,
        factor_unit="g/h",
        pollutant="pm10",
        reference="-",
    )


def adds_up(total: float, digit: float | None, sources: list[Checked]) -> bool:
    """Whether a report's own total is the sum of its lines, however each of them was rounded."""
    rounding = (digit or last_digit(total)) / 2
    rounding += math.fsum(each.inquiry.rounding for each in sources if each.inquiry)
    return settled(abs(total - math.fsum(each.stated_g_h for each in sources)) - rounding) <= 0


def difference_pct(stated: float, computed: float) -> float | None:
    """None where there is nothing, or next to nothing, to take a percentage of."""
    return 100 * (stated - computed) / computed if settled(computed) else None
