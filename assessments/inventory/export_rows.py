"""A selection as the rows of the export's tables. Exports are in Italian, as reports are."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import count

from django.utils import timezone

from assessments.exchange.inventory import tables
from assessments.exchange.inventory.tables import METHOD_CODES, POLLUTANT_CODES, Batch, Row
from assessments.inventory.filters import described
from assessments.inventory.models import Permit, Tally
from assessments.inventory.selection import Selection, stack_lines_of
from assessments.presentation.inventory import METHOD_NOTES
from assessments.presentation.municipalities import municipality_name, province_name
from assessments.presentation.writer import Writer
from assessments.services.inventory.estimate import Amounts
from assessments.services.working import POLLUTANTS

_SITES_A_BATCH = 100
_NOTES = (
    ("Tracciato", "Segue le tabelle descritte nel manuale del modulo Materiali Polverulenti."),
    ("Tracciato", "Non è mai stato caricato in un’installazione di INEMAR."),
    ("Emissioni", "Tonnellate nell’anno, per i soli giorni di vigenza di ogni autorizzazione."),
    ("Celle vuote", "Un’emissione vuota non è zero: manca il fattore per quell’inquinante."),
    (
        "FATTORE_EMISSIONE_MP",
        "Grammi per unità dell’indicatore, dove il fattore non è una formula.",
    ),
    ("PERC_ABBATTIMENTO", "Mitigazioni della pratica, applicate in tutti gli algoritmi."),
    ("ID_ALGORITMO", "Vuoto per strade asfaltate e fattori propri, che INEMAR non prevede."),
    ("ID_PROCESSO", "Vuoto dove il manuale non indica il numero: vale il codice SCC."),
    ("EMISSIONI_CONVOGLIATE", "Flusso di massa autorizzato per ore. Non entrano in alcun totale."),
)


def batches(selection: Selection, progress: Callable[[float], None]) -> Iterator[Batch]:
    """A site is read in one query, and the totals add up the very rows that were written."""
    yield {tables.ABOUT: list(_about(selection))}
    sites = sorted(set(selection.tallies().values_list("site", flat=True)))
    numbers, totals = count(1), defaultdict[tuple[str, str], Amounts](Amounts)
    for first in range(0, len(sites), _SITES_A_BATCH):
        progress(first / len(sites))
        batch: dict[tables.ExportTable, list[Row]] = defaultdict(list)
        tallies = selection.tallies().filter(permit__site__in=sites[first : first + _SITES_A_BATCH])
        for tally in tallies.select_related("estimate", "permit__case").order_by("site", "permit"):
            lines, place = selection.lines_of(tally), (tally.municipality, tally.snap)
            amounts = Amounts.of(lines)
            totals[place] = Amounts.added([totals[place], amounts])
            batch[tables.SITES].append(_site_row(selection, tally, amounts))
            site = tally.site, tally.permit.number, tally.snap
            for line, number in zip(lines, numbers, strict=False):
                batch[tables.INPUTS].append(tables.input_row(number, *site, line))
                key = number, tally.site, *place
                batch[tables.RESULTS] += tables.result_rows(key, selection.method, line)
            for each in () if selection.algorithm else stack_lines_of(tally):
                batch[tables.STACKS].append(tables.stack_row((*site[:2], *place), each))
        yield batch
    yield {tables.TOTALS: list(_total_rows(selection, totals))}


def _total_rows(selection: Selection, totals: dict[tuple[str, str], Amounts]) -> Iterator[Row]:
    kind = "MP", METHOD_CODES[selection.method]
    for (code, snap), amounts in sorted(totals.items()):
        place = selection.year, code, municipality_name(code), snap
        for of in POLLUTANTS:
            yield *place, POLLUTANT_CODES[of], *kind, amounts.tonnes(of), amounts.left_out(of)


def _about(selection: Selection) -> Iterator[Row]:
    writer = Writer("it")
    yield "Anno", str(selection.year)
    yield "Metodo", METHOD_CODES[selection.method]
    yield "Metodo", writer.gettext(METHOD_NOTES[selection.method])
    yield "Selezione", "; ".join(described(selection, writer).values()) or "Tutti i siti"
    yield "Estratto il", f"{timezone.localtime():%Y-%m-%dT%H:%M}"
    for permit in unread_in(selection.year):
        yield "Escluso perché illeggibile", f"Procedimento {permit.case}"
    yield from _NOTES


def unread_in(year: int) -> list[Permit]:
    unread = Permit.objects.filter(is_readable=False).select_related("case")
    return [permit for permit in unread if year in permit.span.years]


def _site_row(selection: Selection, tally: Tally, amounts: Amounts) -> Row:
    permit, code = tally.permit, tally.municipality
    span = permit.span.within(selection.year)
    position = "DISEGNO" if permit.is_drawn else "CENTRO_DEL_COMUNE" if permit.longitude else None
    return (
        *(permit.site, selection.year, permit.name, permit.applicant),
        *(code, municipality_name(code), province_name(tally.province), tally.snap),
        *(f"n. {permit.case}", permit.number, permit.edition),
        *(span.first.isoformat(), span.last.isoformat(), span.days),
        tables.ORIGIN_CODES["declared" if tally.is_declared else "permitted"],
        *(int(tally.is_exceeded), METHOD_CODES[selection.method]),
        *map(amounts.tonnes, POLLUTANTS),
        *(amounts.pm25_left_out, amounts.tsp_left_out, amounts.unmitigated_pm10),
        *(position, permit.longitude, permit.latitude),
    )
