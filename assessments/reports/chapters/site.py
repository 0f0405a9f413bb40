"""Steps 1 to 4: the description of the site."""

from collections.abc import Iterator

from assessments.presentation.flows import size_text
from assessments.presentation.municipalities import municipality_name
from assessments.presentation.schedule import clock_text, months_text
from assessments.reports.blocks import Block, Column, Facts, Heading, Paragraph, Table
from assessments.reports.chapters.context import DASH, Context
from assessments.reports.chapters.diagram import block_diagram
from assessments.services.schema.dossier import TRANSPORTS, Dossier
from assessments.services.schema.fields import Model, declared
from assessments.services.schema.schedule import PERIODS, Schedule
from assessments.services.schema.site import Site

_LEADING = ("cadastre", "material", "snap")
# Any other declared field of the site gets a row in the first chapter's table.
_TOLD_ELSEWHERE = (
    *("municipality_code", "description", "terrain", "rain_days", "background_pm10_ug_m3"),
    "sensitivity_in_report",
)


def activity(context: Context) -> Iterator[Block]:
    applicant, site = context.dossier.applicant, context.dossier.site
    yield context.step_heading(1, new_page=True)
    yield Facts(context.facts(applicant, *declared(type(applicant))))
    code = site.municipality_code
    yield Facts(
        [
            *context.facts(site, "name"),
            ("Comune", f"{municipality_name(code)}, codice ISTAT {code}"),
            *context.facts(site, *_LEADING, *_rest_of(Site, "name", *_LEADING, *_TOLD_ELSEWHERE)),
            *context.facts(context.dossier, *_rest_of(Dossier, "title")),
        ]
    )
    if site.description:
        yield Paragraph(site.description)


def _rest_of(model: type[Model], *told: str) -> list[str]:
    return [name for name in declared(model) if name not in told]


def schedule(context: Context) -> Iterator[Block]:
    yield context.step_heading(2)
    yield Paragraph(
        "Le emissioni sono medie sulle ore di lavoro: le quantità giornaliere e annue sono "
        "ripartite sulle ore e sui giorni dell’area in cui si trova la sorgente."
    )
    columns = [
        Column("Area", 34),
        Column("Ore al giorno", 12, numeric=True),
        Column("Giorni all’anno", 13, numeric=True),
        Column("Periodo", 21),
        Column("Mesi di attività", 20),
    ]
    areas = context.assessment.areas
    yield Table(columns, [[each.area.name, *_times(context, each.schedule)] for each in areas])


def _times(context: Context, times: Schedule) -> list[str]:
    writer = context.writer
    period = writer.choice(times.period, PERIODS)
    if times.start_hour is not None:
        period += f", dalle {clock_text(times.start_hour)}"
    hours, days = writer.exact(times.hours_per_day), writer.exact(times.days_per_year)
    return [hours, days, period, months_text(times.months, writer)]


def layout(context: Context) -> Iterator[Block]:
    yield context.step_heading(3)
    yield Paragraph(
        "Ogni sorgente è contrassegnata da un codice, che la identifica nei flussi di massa e nel "
        "resto della relazione. L’ultima colonna rinvia al capitolo che ne riporta il calcolo."
    )
    columns = [
        Column("Codice", 9),
        Column("Sorgente", 39),
        Column("Attività di riferimento", 45),
        Column("Cap.", 7, numeric=True),
    ]
    for result in context.assessment.areas:
        yield Heading(2, result.area.name)
        rows = [
            [s.id, s.name, context.activities.of(s).name, str(s.wizard_step(context.edition))]
            for s in (emission.source for emission in result.total.emissions)
        ]
        yield Table(columns, rows) if rows else Paragraph("Nell’area non vi sono sorgenti.")


def flows(context: Context) -> Iterator[Block]:
    dossier, writer = context.dossier, context.writer
    yield context.step_heading(4)
    if not dossier.flows:
        yield Paragraph("Non sono indicati flussi: ogni sorgente riporta la propria quantità.")
        return
    origin = context.origin(dossier.origins.get("flows")).rstrip(".")
    yield Paragraph(
        "Dove una sorgente non riporta una quantità propria, il materiale trattato è la somma dei "
        f"flussi in ingresso. Origine dei dati: {origin}."
    )
    yield from block_diagram(context)
    columns = [
        Column("Da", 31),
        Column("A", 31),
        Column("Portata\n(Mg/h)", 10, numeric=True),
        Column("Trasporto", 16),
        Column("Pezzatura", 12),
    ]
    rows = [
        [
            *(context.source_labels[end] if end else "Esterno" for end in (flow.from_, flow.to)),
            writer.exact(flow.mass_Mg_h),
            writer.choice(flow.transport, TRANSPORTS),
            size_text(flow.size_mm, writer) or DASH,
        ]
        for flow in dossier.flows
    ]
    yield Table(columns, rows)
