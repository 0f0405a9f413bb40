"""An optional part of step 11: how the verdict depends on the inputs that are assumed."""

from collections.abc import Iterator

from assessments.reports.blocks import Block, Column, Figure, Heading, Paragraph, Table, Together
from assessments.reports.chapters.context import Context
from assessments.reports.paper import TEXT_ROOM_MM

_MM_A_POINT = 25.4 / 72
_METHOD = (
    "Ogni dato non misurato è fatto variare, da solo, nell’intervallo indicato dalle Linee guida, "
    "ripetendo il calcolo; le sorgenti che adottano lo stesso valore variano insieme. Il risultato "
    "è espresso come rapporto con la soglia inferiore nel confronto più gravoso."
)
_LEGEND = (
    "Rapporto con la soglia inferiore al variare di ciascun dato. Il colore indica l’esito "
    "all’estremo dell’intervallo, riportato anche in tabella; la freccia, una barra fuori scala."
)


def sensitivity(context: Context) -> Iterator[Block]:
    if not context.dossier.site.sensitivity_in_report:
        return
    from assessments.presentation.margins.drawing import chart_svg
    from assessments.presentation.margins.sensitivity import ShownSensitivity

    shown = ShownSensitivity(context.assessment, context.writer)
    yield Heading(2, "Analisi di sensibilità")
    yield Paragraph(f"{_METHOD} {shown.measured}".strip())
    yield Paragraph(
        f"{shown.conclusion} {shown.advice}".strip(), "plain" if shown.survives else "alert"
    )
    if not shown.rows:
        return
    width = TEXT_ROOM_MM[0]
    svg, height = chart_svg(shown, width / _MM_A_POINT)
    alt = "Grafico di sensibilità. I valori sono riportati nella tabella che segue."
    chart = Figure(svg, width, height * _MM_A_POINT, alt, _LEGEND)
    columns = [
        Column("Dato", 30),
        Column("Valore e intervallo", 24),
        Column("Rapporto agli estremi", 19),
        Column("Esito", 27),
    ]
    rows = [
        [
            f"{row.label}\n{row.sources}",
            f"{row.value}\n{row.range}",
            row.ratios.replace("; ", "\n"),
            "\n".join(row.turns) or "Invariato",
        ]
        for row in shown.rows
    ]
    others = Paragraph(f"Altri dati, di minor peso, non riportati: {shown.left_out}.", "small")
    yield Together([chart, Table(columns, rows), *[others] * bool(shown.left_out)])
