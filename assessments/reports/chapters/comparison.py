"""Steps 11 and 12: the receptors, the comparison with the thresholds, and the groups."""

from collections.abc import Iterator

from assessments.presentation.verdicts import day_band, distance_band, verdict_name
from assessments.presentation.working import line_of
from assessments.reports.blocks import (
    Block,
    Calculation,
    Column,
    Facts,
    Heading,
    Paragraph,
    Table,
    Together,
    VerdictBox,
)
from assessments.reports.chapters.cartography import cartography
from assessments.reports.chapters.context import DASH, Context, clipped, listed
from assessments.reports.chapters.sensitivity import sensitivity
from assessments.services.comparison import Comparison, Term
from assessments.services.geometry.systems import system_label
from assessments.services.thresholds import Verdict, verdict_of

_REASONS = {
    Verdict.NO_ACTION: "Il rapporto con la soglia inferiore è minore di 1.",
    Verdict.MONITORING: "La soglia inferiore è raggiunta; quella superiore non è superata.",
    Verdict.INCOMPATIBLE: "Il rapporto con la soglia superiore è maggiore di 1.",
}


def overview(context: Context, comparisons: list[Comparison]) -> Table:
    """One row a comparison, for the summary."""
    writer = context.writer
    columns = [
        Column("Recettore", 29),
        Column("PM10\n(g/h)", 9, numeric=True),
        Column("Soglie inf. / sup.\n(g/h)", 15, numeric=True),
        Column("Emissione /\nsoglia inf.", 11, numeric=True),
        Column("Emissione /\nsoglia sup.", 11, numeric=True),
        Column("Esito", 25),
    ]
    rows = [
        [
            clipped(_title(context, each), 56),
            writer.number(each.pm10_g_h, "g/h"),
            f"{writer.exact(cell.lower.value)} / {writer.exact(cell.upper.value)}"
            if (cell := each.common_cell)
            else ("secondo l’area" if each.terms else DASH),
            writer.number(each.lower.value),
            writer.number(each.upper.value),
            verdict_name(each.verdict, writer),
        ]
        for each in comparisons
    ]
    return Table(columns, rows)


def receptors(context: Context) -> Iterator[Block]:
    dossier, site = context.dossier, context.dossier.site
    yield context.step_heading(11)
    yield Paragraph(
        "L’emissione di PM10 di ogni area (E) è rapportata alle soglie (T) che corrispondono alla "
        "sua "
        "distanza dal recettore e ai suoi giorni di attività, e i rapporti delle aree che agiscono "
        "insieme si sommano. Non è richiesta alcuna azione se la somma riferita alle soglie "
        "inferiori è minore di 1; l’emissione non è compatibile se quella riferita alle soglie "
        "superiori è maggiore di 1; nei casi intermedi occorre il monitoraggio presso il recettore "
        "o una valutazione modellistica."
    )
    maps = [] if context.assessment.drawing.is_empty else ["in fondo a questo capitolo"]
    maps += [f"«{a.name}»" for a in dossier.attachments if a.kind == "map" and not a.georeference]
    typed = any(not t.drawn and c.receptor for c in context.assessment.comparisons for t in c.terms)
    background = context.facts(site, "background_pm10_ug_m3")
    origin = context.origin(dossier.origins.get("background_pm10_ug_m3"))
    yield Facts(
        [
            *context.facts(site, "terrain"),
            *((label, f"{value} (origine: {origin})") for label, value in background),
            ("Origine delle distanze", context.origin(dossier.origins.get("distances")) * typed),
            ("Sistema di riferimento", site.crs and system_label(site.crs)),
            ("Cartografia", listed(maps) or "non allegata"),
        ]
    )
    each = (Together(list(_comparison(context, c))) for c in context.assessment.comparisons)
    yield from cartography(context, [*each, *sensitivity(context)])


def _title(context: Context, comparison: Comparison) -> str:
    receptor = comparison.receptor
    title = context.receptor_labels[receptor.id] if receptor else "In assenza di recettori"
    return f"{title}, gruppo «{comparison.group.id}»" if context.dossier.groups else title


def _comparison(context: Context, comparison: Comparison) -> Iterator[Block]:
    writer = context.writer
    yield Heading(2, _title(context, comparison))
    if comparison.terms:
        columns = [
            Column("Area", 23),
            Column("PM10\n(g/h)", 9, numeric=True),
            Column("Distanza\n(m)", 10, numeric=True),
            Column("Fascia", 15),
            Column("Giorni all’anno", 21),
            Column("Soglia inf.\n(g/h)", 11, numeric=True),
            Column("Soglia sup.\n(g/h)", 11, numeric=True),
        ]
        yield Table(columns, [_term(context, term) for term in comparison.terms])
        yield Calculation([line_of(step, writer) for step in (comparison.lower, comparison.upper)])
    else:
        yield Paragraph("Nessuna area del gruppo emette PM10.")
    reason = _REASONS[verdict_of(comparison.lower.value, comparison.upper.value, surrounded=False)]
    title = verdict_name(comparison.verdict, writer)
    yield VerdictBox(comparison.verdict, title, f"{reason} {_angle(context, comparison)}".strip())


def _term(context: Context, term: Term) -> list[str]:
    writer, edition, cell = context.writer, context.edition, term.cell
    distance = DASH if term.distance_m is None else writer.number(term.distance_m, "m", 4)
    table = cell.lower.reference.removeprefix("§2, ")
    days = writer.exact(term.area.schedule.days_per_year)
    return [
        term.area.area.name + (f", parte {term.part}" if term.part else ""),
        writer.number(term.emission.value, "g/h"),
        distance,
        distance_band(cell.distance_band, edition, writer),
        f"{days} ({day_band(cell.day_band, edition, writer)}, {table})",
        writer.exact(cell.lower.value),
        writer.exact(cell.upper.value),
    ]


def _angle(context: Context, comparison: Comparison) -> str:
    if not (comparison.receptor and comparison.emitting):
        return ""
    if comparison.view_angle_deg is None:
        return "L’angolo sotto cui il recettore vede le sorgenti non è indicato."
    angle = context.writer.amount(comparison.view_angle_deg, "deg")
    limit = context.writer.exact(context.edition.number("limit.view_angle_deg"), "deg")
    seen = f"Il recettore vede le sorgenti sotto un angolo di {angle}"
    if comparison.surrounded:
        return f"{seen}: oltre {limit} le soglie non sono applicabili."
    return f"{seen}, entro il limite di {limit}."


def groups(context: Context) -> Iterator[Block]:
    yield context.step_heading(12)
    if len(context.dossier.areas) < 2:
        yield Paragraph("Non applicabile: l’attività si svolge in un’unica area.")
    elif not context.dossier.groups:
        yield Paragraph(
            "Tutte le aree sono considerate concorrere insieme all’impatto: per ogni recettore i "
            "loro rapporti con le soglie sono sommati."
        )
    else:
        yield Paragraph(
            "Le aree sono riunite nei gruppi seguenti, ciascuno confrontato con le soglie "
            "separatamente. L’esito complessivo è il più gravoso."
        )
        rows = [
            [
                group.id,
                listed([context.area_names[area] for area in group.areas]),
                group.justification or "non indicata",
            ]
            for group in context.dossier.groups
        ]
        yield Table([Column("Gruppo", 18), Column("Aree", 32), Column("Motivazione", 50)], rows)
