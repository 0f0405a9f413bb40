"""The conditions of a permit, drafted in Italian from what the assessment relies on."""

from collections import defaultdict
from collections.abc import Iterator

from assessments.presentation.schedule import months_text
from assessments.presentation.sources import abatement_name, measure_name
from assessments.reports.chapters.context import Context, listed
from assessments.review.stack_conditions import stack_conditions
from assessments.services.assessment import Assessment
from assessments.services.emission import Emission
from assessments.services.schema.mitigation import Watering
from assessments.services.schema.statements import PRACTICES
from assessments.services.thresholds import Verdict

_MODEL = "una valutazione modellistica della dispersione con dati specifici del sito"


def drafted_conditions(assessment: Assessment) -> list[str]:
    context = Context(assessment)
    parts = [
        _times,
        _throughput,
        _abatement,
        _measures,
        _practices,
        _groups,
        _receptors,
        stack_conditions,
    ]
    if assessment.dossier.has_only_stacks:
        parts = [_practices, stack_conditions]
    general = (
        "L’attività è svolta in conformità alla relazione tecnica approvata. Ogni variazione di "
        "aree, lavorazioni, quantità o mitigazioni è comunicata preventivamente alla Regione."
    )
    # A blank line parts one condition from the next in the officer's form.
    return [general, *(" ".join(text.split()) for part in parts for text in part(context))]


def _times(context: Context) -> Iterator[str]:
    writer, areas = context.writer, defaultdict(list)
    for result in context.assessment.areas:
        times = result.schedule
        limit = f"{writer.exact(times.hours_per_day)} ore al giorno"
        limit += f" e {writer.exact(times.days_per_year)} giorni all’anno"
        limit += ", in periodo notturno" * (times.period == "night")
        if times.months and len(set(times.months)) < 12:
            limit += f", nei soli mesi di {months_text(times.months, writer).lower()}"
        areas[limit].append(f"«{result.area.name}»")
    for limit, names in areas.items():
        where = f"{'Nelle aree' if len(names) > 1 else 'Nell’area'} {listed(names)}"
        yield f"{where} l’attività non supera {limit}."


def _throughput(context: Context) -> Iterator[str]:
    """What is fed from within the site follows from these quantities."""
    flows, writer = context.dossier.flows, context.writer
    fed_from_outside = {flow.to for flow in flows if flow.from_ is None}
    for result in context.assessment.areas:
        limits = []
        for source in (emission.source for emission in result.total.emissions):
            label, mass = context.source_labels[source.id], context.assessment.balance.mass_in
            if source.rate:
                counted = context.activities.of(source).counted
                limits.append(
                    f"{label}, {writer.exact(source.rate.value, source.rate.unit, counted)}"
                )
            elif source.id in fed_from_outside:
                limits.append(f"{label}, {writer.exact(mass(source.id) or 0, 'Mg/h')}")
        if limits:
            yield (
                f"Nell’area «{result.area.name}» non sono superate le seguenti quantità (quelle "
                f"orarie come media sulle ore di lavoro): {'; '.join(limits)}."
            )


def _abatement(context: Context) -> Iterator[str]:
    by_control = defaultdict(list)
    for source in context.dossier.sources:
        if name := abatement_name(source, context.activities.of(source), context.writer):
            by_control[name].append(context.source_labels[source.id])
    for name, labels in by_control.items():
        yield (
            f"È mantenuto in efficienza l’abbattimento mediante {name.lower()} sulle seguenti "
            f"lavorazioni: {'; '.join(labels)}."
        )


def _measures(context: Context) -> Iterator[str]:
    for emission in context.assessment.emissions:
        label = context.source_labels[emission.source.id]
        for index in range(len(emission.efficiencies)):
            yield f"{label}: {_measure(context, emission, index)}"


def _measure(context: Context, emission: Emission, index: int) -> str:
    writer, measure = context.writer, emission.source.mitigations[index]
    efficiency = writer.amount(emission.efficiencies[index].value, "%")
    if isinstance(measure, Watering):
        text = (
            f"la pista è bagnata con almeno {writer.exact(measure.litres_m2, 'l/m2')} d’acqua a "
            f"intervalli non superiori a {writer.exact(measure.interval_h, 'h')} "
            f"(efficienza stimata: {efficiency})."
        )
    else:
        name = measure_name(measure, writer).lower()
        text = f"è adottata la misura «{name}», con efficienza non inferiore a {efficiency}."
        if measure.dosage:
            text += f" Dosaggio: {measure.dosage.rstrip('.')}."
        if measure.data_sheet:
            text += f" Scheda tecnica: «{measure.data_sheet}»."
    if measure.verification:
        return f"{text} Modalità di verifica: {measure.verification.rstrip('.')}."
    if isinstance(measure, Watering) or measure.measure in ("wetting", "suppressant", "sweeping"):
        return f"{text} I trattamenti sono annotati in un registro tenuto presso il sito."
    return text


def _practices(context: Context) -> Iterator[str]:
    if stated := context.dossier.practices:
        adopted = [context.writer.choice(each, PRACTICES).lower() for each in stated.adopted]
        if items := [*adopted, *filter(None, [stated.other and stated.other.rstrip(".")])]:
            yield f"Sono osservate le buone pratiche dichiarate: {'; '.join(items)}."


def _groups(context: Context) -> Iterator[str]:
    if len(groups := context.dossier.groups) > 1:
        yield (
            "Restano ferme le condizioni dichiarate per valutare separatamente i gruppi di aree "
            f"{listed([f'«{group.id}»' for group in groups])}."
        )


def _receptors(context: Context) -> Iterator[str]:
    def where(*verdicts: Verdict) -> str:
        found = (c.receptor for c in context.assessment.comparisons if c.verdict in verdicts)
        names = (context.receptor_labels[r.id] if r else "il recettore più vicino" for r in found)
        return listed(list(dict.fromkeys(names)))

    writer, number = context.writer, context.edition.number
    if places := where(Verdict.MONITORING):
        yield (
            f"Presso {places} è eseguito il monitoraggio del PM10 per almeno il "
            f"{writer.exact(number('monitoring.share_pct'), '%')} dei giorni di un anno (circa "
            f"{writer.exact(number('monitoring.days'), 'day')}, distribuiti nelle diverse "
            f"stagioni); in alternativa è presentata {_MODEL}. Gli esiti sono trasmessi alla "
            "Regione e ad ARPAT."
        )
    if places := where(Verdict.MODELLING_REQUIRED, Verdict.INCOMPATIBLE):
        yield (
            f"Prima dell’avvio dell’attività è presentata {_MODEL}, che dimostri il rispetto dei "
            f"valori limite di qualità dell’aria presso {places}."
        )
