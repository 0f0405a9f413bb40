"""The PDF of a check of someone else's report, in Italian."""

from collections.abc import Iterator, Mapping
from datetime import date
from typing import Any

from assessments.presentation.declared import ShownCheck, ShownSource, Stated
from assessments.presentation.municipalities import municipality_name
from assessments.presentation.sources import citation, measure_name, source_inputs
from assessments.presentation.verdicts import obligation, verdict_name
from assessments.reports.blocks import (
    Block,
    Calculation,
    Column,
    Facts,
    Heading,
    Letter,
    Paragraph,
    Signature,
    Table,
    Together,
    VerdictBox,
)
from assessments.reports.chapters.comparison import overview
from assessments.reports.chapters.context import Context, clipped
from assessments.reports.chapters.edition import edition_citation
from assessments.services.assessment import Assessment
from assessments.services.schema.fields import declared

_TITLE = "Controllo dei calcoli di una relazione sulle polveri diffuse"
_LIMITS = (
    "Il ricalcolo usa i dati della relazione così come sono stati trascritti, e non ne giudica "
    "l’attendibilità. Una svista «compatibile» riproduce il valore dichiarato entro il suo "
    "arrotondamento: è un’ipotesi da riscontrare sulla relazione, non la prova di un errore. "
    "Polveri è software libero e non è uno strumento ufficiale della Regione Toscana né di ARPAT."
)


def check_letter(
    assessment: Assessment, document: Mapping[str, Any], stated: Stated, author: str, day: date
) -> Letter:
    """The names come from `document`: a check may lack some that a dossier must have."""
    context, site = Context(assessment), document.get("site", {})
    check = ShownCheck(assessment, stated, context.writer)
    code = site.get("municipality_code")
    place = filter(None, [site.get("name"), code and municipality_name(code), site.get("material")])
    facts = [
        ("Relazione", document.get("title")),
        ("Proponente", document.get("applicant", {}).get("name")),
        ("Sito", ", ".join(place)),
        ("Edizione del metodo", edition_citation(context.edition)),
        ("Data del controllo", f"{day:%d/%m/%Y}"),
    ]
    notes: list[Block] = [Heading(2, "Note"), Paragraph(stated.notes)] if stated.notes else []
    body = [
        Facts(facts),
        *_summary(context, check),
        *_thresholds(context, check),
        *_findings(check),
        *notes,
        *_site(context),
        *(_source(context, each) for each in check.sources),
        Together([Paragraph(_LIMITS, "small"), Signature([("Controllo eseguito da", author)])]),
    ]
    return Letter(author, _TITLE, body, _TITLE, clipped(document.get("title") or author, 80))


def _summary(context: Context, check: ShownCheck) -> Iterator[Block]:
    writer, verdict = context.writer, context.assessment.verdict
    title = f"Esito con i valori ricalcolati: {verdict_name(verdict, writer).lower()}"
    yield VerdictBox(verdict, title, obligation(verdict, context.edition, writer))
    said = check.conclusions
    if check.claimed:
        name = verdict_name(check.claimed.verdict, writer).lower()
        said = [f"Esito con i valori dichiarati: {name}.", *said]
    if said:
        yield Paragraph(" ".join(said), "alert" if check.has_differences else "plain")
    yield Heading(2, "Emissioni di PM10 dichiarate e ricalcolate")
    columns = [
        Column("Sorgente", 42),
        Column("Dichiarata\n(g/h)", 13, numeric=True),
        Column("Ricalcolata\n(g/h)", 13, numeric=True),
        Column("Scarto", 14, numeric=True),
        Column("Riscontro", 18),
    ]
    rows = [[context.source_labels[s.source.id], *s.pair, s.standing_name] for s in check.sources]
    rows += [[f"Totale di «{name}»", *pair, ""] for name, pair in check.areas]
    yield Table(columns, rows, ["Totale", *check.total, ""])


def _thresholds(context: Context, check: ShownCheck) -> Iterator[Block]:
    for name, figures in (("dichiarati", check.claimed), ("ricalcolati", context.assessment)):
        if figures:
            heading = Heading(2, f"Confronto con le soglie: valori {name}")
            yield Together([heading, overview(context, figures.comparisons)])


def _findings(check: ShownCheck) -> Iterator[Block]:
    if rows := [[about, f"{title}. {seen}"] for _code, about, title, seen in check.findings]:
        yield Heading(2, "Rilievi")
        yield Table([Column("Oggetto", 21), Column("Rilievo", 79)], rows)


def _site(context: Context) -> Iterator[Block]:
    dossier, writer = context.dossier, context.writer
    times = "hours_per_day", "days_per_year", "period"
    rows = context.facts(dossier.schedule, *times) + context.facts(dossier.site, "terrain")
    for area in dossier.areas:
        if area.schedule and (own := context.facts(area.schedule, *times)):
            rows.append((f"Orario di «{area.name}»", "; ".join(value for _label, value in own)))
    rows.append(("Vento", _wind(context)))
    distances: dict[str, dict[str, None]] = {}
    for each in context.assessment.comparisons:
        for term in each.terms if each.receptor else ():
            assert each.receptor
            area_name = term.area.area.name + (f", parte {term.part}" if term.part else "")
            said = f"{writer.amount(term.distance_m, 'm', 4)} da «{area_name}»"
            distances.setdefault(context.receptor_labels[each.receptor.id], {})[said] = None
    yield Heading(2, "Dati comuni a tutte le sorgenti")
    yield Facts([*rows, *((label, "; ".join(said)) for label, said in distances.items())])


def _wind(context: Context) -> str:
    wind, exact = context.dossier.wind, context.writer.exact
    if wind.kind == "reference":
        return "distribuzione di riferimento delle Linee guida"
    if wind.kind == "speed":
        return f"velocità media di {exact(wind.speed_m_s, 'm/s')}"
    return "; ".join(
        f"{exact(c.speed_m_s, 'm/s')}: {exact(c.share_pct, '%')}" for c in wind.classes
    )


def _source(context: Context, shown: ShownSource) -> Together:
    source, writer = shown.source, context.writer
    line = context.area_names[source.area], shown.activity.name
    inputs = [(r.label, r.value) for r in source_inputs(shown.emission, shown.activity, writer)]
    for measure in source.mitigations:
        numbers = [name for name, each in declared(type(measure)).items() if each.type is float]
        values = ", ".join(f"{a.lower()} {b}" for a, b in context.facts(measure, *numbers))
        inputs.append((measure_name(measure, writer), values))
    result = f"PM10 ricalcolato: {shown.pair.recomputed}\u00a0g/h"
    if shown.standing != "undeclared":
        result += f" · dichiarato: {shown.pair.declared}\u00a0g/h · {shown.standing_name.lower()}"
    about = filter(None, [*line, citation(shown.emission, shown.activity)])
    return Together(
        [
            Heading(2, context.source_labels[source.id]),
            Paragraph(" · ".join(about), "small"),
            *([Paragraph("; ".join(f"{a}: {b}" for a, b in inputs) + ".")] if inputs else []),
            Calculation(shown.lines),
            Paragraph(result, "result"),
            *([Paragraph(shown.slips, "alert")] if shown.slips else []),
        ]
    )
