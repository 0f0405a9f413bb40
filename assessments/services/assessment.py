"""The whole method: a dossier and an edition in, an assessment out."""

from dataclasses import dataclass
from fnmatch import filter as matching
from typing import Any

from assessments.services import limits
from assessments.services.comparison import Comparison
from assessments.services.consistency import inconsistencies
from assessments.services.figures import Figures, calculate
from assessments.services.findings import Finding, findings_of
from assessments.services.problems import InvalidInput
from assessments.services.schema.dossier import Dossier
from assessments.services.supplements import needed_kinds
from assessments.services.thresholds import Verdict, worst
from factors.edition import Constant, Edition, Erratum
from factors.number_set import Supplement


@dataclass
class Assessment(Figures):
    findings: list[Finding]

    @classmethod
    def of(cls, figures: Figures) -> "Assessment":
        fields: dict[str, Any] = {**vars(figures), "findings": findings_of(figures)}
        return cls(**fields)

    @property
    def verdict(self) -> Verdict:
        return worst([comparison.verdict for comparison in self.comparisons])

    @property
    def deciding(self) -> Comparison:
        """Of the comparisons that give the verdict, the highest against its thresholds."""
        verdict = self.verdict
        giving = [each for each in self.comparisons if each.verdict == verdict]
        return max(giving, key=lambda each: each.lower.value)

    @property
    def supplements(self) -> list[Supplement]:
        """Those that its figures rest on."""
        return [self.edition.supplement(kind) for kind in needed_kinds(vars(self.dossier))]

    def worst_first(self) -> list[Comparison]:
        def gravity(each: Comparison) -> tuple[int, float]:
            return list(Verdict).index(each.verdict), each.lower.value

        return sorted(self.comparisons, key=gravity, reverse=True)

    def errata(self) -> list[Erratum]:
        """Those of the official text that touch this calculation."""
        used = {finding.code for finding in self.findings}
        for step in (step for emission in self.emissions for step in emission.trace):
            used.add(step.formula.id)
            used.update(figure.key for figure in step.inputs if isinstance(figure, Constant))
        return [
            erratum
            for erratum in self.edition.errata
            if any(matching(used, pattern) for pattern in erratum.touches)
        ]


def assess(dossier: Dossier, edition: Edition, most_terms: int = limits.TERMS) -> Assessment:
    """Raise `InvalidInput`, with all that is wrong, if the dossier cannot be computed."""
    if problems := list(inconsistencies(dossier, edition)):
        raise InvalidInput(*problems)
    figures = calculate(dossier, edition, most_terms)
    if figures.unplaced:
        raise InvalidInput(*figures.unplaced)
    return Assessment.of(figures)
