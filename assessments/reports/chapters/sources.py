"""Steps 5 to 10: each source with its inputs, its working and its result."""

from collections.abc import Iterator
from itertools import groupby

from assessments.presentation.notation import Run, symbol_runs
from assessments.presentation.sources import (
    Stated,
    abatement_name,
    citation,
    measure_name,
    source_inputs,
    stated,
)
from assessments.presentation.working import line_of, split_by_pollutant
from assessments.presentation.writer import Counted
from assessments.reports.blocks import (
    Block,
    Calculation,
    Column,
    Facts,
    Heading,
    Paragraph,
    Table,
    Text,
    Together,
)
from assessments.reports.chapters import sieve, weather
from assessments.reports.chapters.context import DASH, Context
from assessments.services.emission import ANNUAL, Emission
from assessments.services.schema.fields import declared
from assessments.services.schema.mitigation import DeclaredMeasure, Mitigation
from assessments.services.sources.base import SOURCE_STEPS, Source
from assessments.services.sources.material import sieve_analysis_of
from assessments.services.working import Step

_LEGEND = (
    "Nei capitoli da 5 a 10, Q è la quantità media per ora di lavoro, EF il fattore di emissione, "
    "C l’efficienza di una mitigazione, E l’emissione oraria, h le ore al giorno e g i giorni "
    "all’anno. Gli altri simboli sono i dati della sorgente, i risultati delle righe precedenti o "
    "i coefficienti del riferimento citato, e i loro valori compaiono nello stesso ordine accanto "
    "alla formula. Si arrotonda solo nella stampa. Un inquinante privo di fattore è indicato con "
    "«n.d.» e non è mai considerato nullo."
)


def calculations(context: Context) -> Iterator[Block]:
    by_step: dict[int, list[Emission]] = {step: [] for step in SOURCE_STEPS}
    for emission in context.assessment.emissions:
        by_step[emission.source.wizard_step(context.edition)].append(emission)
    legend = [Paragraph(_LEGEND, "small")]
    for step, emissions in by_step.items():
        yield context.step_heading(step)
        if not emissions:
            yield Paragraph("Non applicabile: il proponente non indica sorgenti di questo tipo.")
            continue
        yield from legend
        legend = []
        if step == 7:
            yield from weather.wind(context)
        if step == 9:
            yield from weather.rain(context)
        for emission in emissions:
            yield from _source(context, emission)


def _source(context: Context, emission: Emission) -> list[Block]:
    """A source stays on one page, unless it has a table of inputs: a page may end after that."""
    about = _about(context, emission)
    if emission.basis is None:
        return [Together([*about, Paragraph("Emissione trascurabile, assunta nulla.", "result")])]
    if inputs := list(_inputs(context, emission)):
        titles = f"Calcolo di [{emission.source.id}]", "Formula", "Valori e risultato"
        analysis = sieve.sieve_analysis(context, emission.source)
        working = Together(_working(context, emission, titles))
        return [Together([*about, *inputs]), *analysis, working]
    return [Together([*about, *_working(context, emission)])]


def _about(context: Context, emission: Emission) -> list[Block]:
    source = emission.source
    activity = context.activities.of(source)
    line = [context.area_names[source.area], activity.name, citation(emission, activity)]
    abatement = abatement_name(source, activity, context.writer).lower()
    remark = f"Abbattimento: {abatement}." if abatement else activity.caveat
    facts = [
        ("Attività effettiva", source.stands_for),
        *context.facts(source, "justification", "declared_pm10_g_h"),
    ]
    return [
        Heading(2, context.source_labels[source.id]),
        Paragraph(f"{' · '.join(filter(None, line))}\n{remark}".strip(), "small"),
        Facts([*facts, *(_measure(context, measure) for measure in source.mitigations)]),
    ]


def _working(
    context: Context, emission: Emission, titles: tuple[str, str, str] | None = None
) -> list[Block]:
    counted = context.activities.of(emission.source).counted
    # The plain annual formula is the same for every source, and stands once with the totals.
    main, others = split_by_pollutant([s for s in emission.trace if s.formula is not ANNUAL])
    briefs = [list(steps) for _, steps in groupby(others, lambda step: step.pollutant)]
    return [
        Calculation([line_of(step, context.writer, counted) for step in main], titles),
        *(Paragraph(_in_brief(context, steps, counted), "small") for steps in briefs),
        Paragraph(_result(context, emission), "result"),
    ]


def _inputs(context: Context, emission: Emission) -> Iterator[Block]:
    source = emission.source
    rows: list[list[Text]] = [
        [_labelled(row), row.value, _origin(context, source, row.field)]
        for row in source_inputs(emission, context.activities.of(source), context.writer)
    ]
    if rows:
        yield Table([Column("Dato", 34), Column("Valore", 27), Column("Origine", 39)], rows)


def _origin(context: Context, source: Source, field: str) -> str:
    if field == "silt_pct" and sieve_analysis_of(source) and field not in source.origins:
        return sieve.ORIGIN
    return (
        context.origin(source.origins.get(field)) if field in source.values_with_origin() else DASH
    )


def _measure(context: Context, measure: Mitigation) -> tuple[str, Text]:
    writer, fields = context.writer, declared(type(measure))
    rows = stated(measure, [n for n in fields if n not in ("measure", "data_sheet")], writer)
    lines = [[*_labelled(row), Run(f": {row.value}")] for row in rows]
    for name, field in fields.items():
        default = context.edition.constants.get(field.param.default)
        if default and getattr(measure, name) is None:
            value = f"{writer.exact(default.value, default.unit)} ({default.reference})"
            row = Stated(name, writer.gettext(field.param.label), field.param.symbol, value)
            lines.append([*_labelled(row), Run(f": {value}")])
    if isinstance(measure, DeclaredMeasure) and measure.data_sheet:
        lines.append([Run(f"Scheda tecnica: {context.attachment(measure.data_sheet)}")])
    runs = [run for line in lines for run in (Run("\n"), *line)][1:]
    return f"Mitigazione: {measure_name(measure, writer).lower()}", runs


def _labelled(row: Stated) -> list[Run]:
    return [Run(f"{row.label}\u00a0"), *symbol_runs(row.symbol)] if row.symbol else [Run(row.label)]


def _in_brief(context: Context, steps: list[Step], counted: Counted) -> list[Run]:
    """The same formulas as for PM10, with another pollutant's numbers put in."""
    lines = [line_of(step, context.writer, counted) for step in steps]
    runs = [Run(f"{lines[0].pollutant}: ")]
    for line in lines:
        whole = [*symbol_runs(line.symbol), Run(" "), *line.runs, Run(line.result), Run("; ")]
        runs += [Run(run.text) if run.style == "italic" else run for run in whole]
    return [*runs[:-1], Run(".")]


def _result(context: Context, emission: Emission) -> str:
    def amount(step: Step | None) -> str:
        return context.writer.amount(step.value if step else None, "g/h")

    hourly = emission.hourly
    text = f"PM10: {amount(hourly['pm10'])}"
    if emission.unmitigated is not hourly["pm10"]:
        text += f" (senza mitigazioni {amount(emission.unmitigated)})"
    return f"{text} · PM2,5: {amount(hourly.get('pm25'))} · PTS: {amount(hourly.get('tsp'))}"
