"""The guideline's summary sheet for each area, and the totals of every pollutant."""

from collections.abc import Iterator

from assessments.presentation.notation import Run, symbol_runs
from assessments.presentation.sources import citation, mitigation_summary, source_inputs
from assessments.presentation.writer import POLLUTANT_NAMES
from assessments.reports.blocks import Block, Column, Heading, Paragraph, Table, Text, Together
from assessments.reports.chapters.context import DASH, Context, listed
from assessments.services.emission import Emission
from assessments.services.totals import Total
from assessments.services.working import POLLUTANTS

_COLUMNS = [
    Column("Attività", 21),
    Column("Riferimento", 17),
    Column("Parametri", 19),
    Column("Mitigazione ed efficienza", 19),
    Column("Fattore risultante", 16, numeric=True),
    Column("PM10\n(g/h)", 8, numeric=True),
]


def summary_sheet(context: Context) -> Iterator[Block]:
    yield Heading(1, "Scheda tecnica di riepilogo", context.chapter(13))
    for result in context.assessment.areas:
        if rows := [_row(context, emission) for emission in result.total.emissions]:
            total = context.figure(result.total.hourly, "pm10")
            yield Heading(2, result.area.name)
            yield Table(_COLUMNS, rows, ["Totale dell’area", "", "", "", "", total])
    yield Together(list(_totals(context)))


def _row(context: Context, emission: Emission) -> list[Text]:
    source, writer = emission.source, context.writer
    activity, factor = context.activities.of(source), emission.resulting_factor()
    return [
        context.source_labels[source.id],
        citation(emission, activity).replace("; ", "\n", 1) or "Trascurabile",
        _parameters(context, emission) or DASH,
        "\n".join(mitigation_summary(emission, activity, writer)) or DASH,
        writer.amount(factor.value, factor.unit, 3, activity.counted) if factor else DASH,
        context.figure(emission.hourly, "pm10"),
    ]


def _parameters(context: Context, emission: Emission) -> list[Run]:
    if emission.basis is None:
        return []
    activity, per_hour = context.activities.of(emission.source), emission.basis.activity
    runs = [Run(context.writer.amount(per_hour.value, per_hour.unit, 3, activity.counted))]
    for row in source_inputs(emission, activity, context.writer):
        if row.symbol and row.field != "factor_value":  # That has a column of its own.
            runs += [Run("\n"), *symbol_runs(row.symbol, ""), Run(f"\u00a0=\u00a0{row.value}")]
    return runs


def _totals(context: Context) -> Iterator[Block]:
    site = context.assessment.total
    names = {of: context.writer.gettext(POLLUTANT_NAMES[of]) for of in POLLUTANTS}

    def figures(total: Total) -> list[str]:
        return [
            context.figure(steps, of) + "*" * (of in steps and bool(total.left_out[of]))
            for steps in (total.hourly, total.annual)
            for of in POLLUTANTS
        ]

    yield Heading(2, "Emissioni orarie e annue per inquinante")
    yield Paragraph(
        "L’emissione annua di ogni sorgente, in tonnellate, è quella oraria moltiplicata per le "
        "ore "
        "al giorno e per i giorni all’anno della sua area e divisa per un milione. Per le piste "
        "non "
        "pavimentate si detraggono gli eventuali giorni di pioggia (capitolo 9)."
    )
    columns = [
        Column(f"{name}\n({unit})", 11, numeric=True)
        for unit in ("g/h", "t/anno")
        for name in names.values()
    ]
    rows = [[each.area.name, *figures(each.total)] for each in context.assessment.areas]
    yield Table([Column("Area", 34), *columns], rows, ["Totale del sito", *figures(site)])
    for of in POLLUTANTS:
        if left_out := site.left_out[of]:
            codes = listed([f"[{source}]" for source in left_out])
            lead = f"* Il totale di {names[of]} esclude le sorgenti prive di fattore"
            yield Paragraph(f"{lead}: {codes}.", "small")
