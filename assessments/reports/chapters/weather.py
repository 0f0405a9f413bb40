"""The wind of step 7 and the rain of step 9."""

from collections.abc import Iterator

from assessments.reports.blocks import Block, Column, Facts, Paragraph, Table
from assessments.reports.chapters.context import Context
from assessments.services.schema.fields import declared
from assessments.services.schema.wind import MeasuredWind, WindDistribution
from polveri.dates import dated


def wind(context: Context) -> Iterator[Block]:
    wind, writer = context.dossier.wind, context.writer
    if not isinstance(wind, MeasuredWind):
        yield Paragraph(
            "In mancanza di dati anemometrici del sito si adotta la distribuzione del vento di "
            "riferimento delle Linee guida (stazione di Empoli-Riottoli), con l’equazione (3′)."
        )
        return
    yield Paragraph("Si adottano i dati anemometrici del sito, con l’equazione (3).")
    ends = ("dal", wind.period_from), ("al", wind.period_to)
    period = " ".join(dated(word, day) for word, day in ends if day)
    if days := wind.typical_year_days:
        period = f"anno tipo di {days} giorni, con mesi scelti {period or 'in anni diversi'}"
    if wind.covers_a_year is False:
        period += " (inferiore al minimo di un anno)"
    facts = dict(context.facts(wind, *declared(type(wind))))
    facts.setdefault(writer.gettext(declared(MeasuredWind)["station"].param.label), "non indicata")
    yield Facts([*facts.items(), ("Periodo dei dati", period or "non indicato")])
    if isinstance(wind, WindDistribution):
        columns = [Column("Velocità u (m/s)", 17, True), Column("Frequenza f (%)", 17, True)]
        rows = [[writer.exact(c.speed_m_s), writer.exact(c.share_pct)] for c in wind.classes]
        yield Table(columns, rows)


def rain(context: Context) -> Iterator[Block]:
    if days := context.dossier.site.rain_days:
        yield Paragraph(
            f"I giorni di pioggia ({context.writer.exact(days)} all’anno) riducono soltanto "
            "l’emissione annua delle piste non pavimentate, mai quella oraria. Origine del dato: "
            f"{context.origin(context.dossier.origins.get('rain_days')).rstrip('.')}."
        )
