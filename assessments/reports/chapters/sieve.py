"""The sieve analysis that a source's silt comes from."""

from assessments.presentation.sieve import grading_of
from assessments.reports.blocks import Block, Calculation, Column, Paragraph, Table, Together
from assessments.reports.chapters.context import Context
from assessments.services.sources.base import Source
from assessments.services.sources.material import sieve_analysis_of

ORIGIN = "misurato (analisi granulometrica riportata di seguito)"


def sieve_analysis(context: Context, source: Source) -> list[Block]:
    if not (analysis := sieve_analysis_of(source)):
        return []
    grading = grading_of(analysis, context.writer, context.edition)
    columns = [Column(title, 25, numeric=True) for title in grading.titles]
    opening = Paragraph(
        f"Analisi granulometrica di [{source.id}]. Il contenuto di limo è la frazione della massa "
        "secca che passa al setaccio da 75 µm (200 mesh).",
        "small",
    )
    table = Table(columns, grading.rows, grading.total)
    return [Together([opening, table, Calculation(grading.lines)])]
