"""A sieve analysis as a table and a working, for the page and the report alike."""

from dataclasses import dataclass

from assessments.presentation.working import WorkingLine, line_of
from assessments.presentation.writer import Writer
from assessments.services.schema.sieve import SieveAnalysis
from assessments.services.working import Coefficients, Working
from factors.edition import Edition


@dataclass
class Grading:
    titles: list[str]
    rows: list[list[str]]
    total: list[str]
    lines: list[WorkingLine]


def grading_of(analysis: SieveAnalysis, writer: Writer, edition: Edition) -> Grading:
    gettext = writer.gettext

    def share(value: float | None) -> str:
        return "–" if value is None else writer.number(value, "%", 4)

    rows = [
        [
            gettext("Pan") if row.opening_mm is None else writer.exact(row.opening_mm),
            writer.exact(row.retained_g),
            share(row.retained_pct),
            share(row.passing_pct),
        ]
        for row in analysis.grading()
    ]
    return Grading(
        [
            gettext("Sieve (mm)"),
            gettext("Retained (g)"),
            gettext("Retained (%)"),
            gettext("Cumulative passing (%)"),
        ],
        rows,
        [gettext("Total"), writer.exact(analysis.total_g), share(100), share(None)],
        [line_of(step, writer) for step in analysis.worked(Working(Coefficients(edition)))],
    )
