"""The export's tables, named and laid out after those that INEMAR's text describes."""

from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from assessments.services.inventory.algorithms import OUTSIDE
from assessments.services.inventory.ducted import StackLine
from assessments.services.inventory.lines import InventoryLine

Row = tuple[str | float | None, ...]
POLLUTANT_CODES = {"pm10": "PM10", "pm25": "PM2.5", "tsp": "PTS"}
METHOD_CODES = {"edition": "EDIZIONE", "inemar": "INEMAR"}
ORIGIN_CODES = {
    "permitted": "AUTORIZZATO",
    "declared": "DICHIARATO",
    "flows": "DA_FLUSSI_DICHIARATI",
    "days": "DA_GIORNI_DICHIARATI",
}
_WIND_CODES = {
    "hourly": "ORARIO",
    "reference": "RIFERIMENTO",
    "speed": "VELOCITA_MEDIA",
    "distribution": "DISTRIBUZIONE",
}
NO_FACTOR = "n.d.: fattore non disponibile"


class ExportTable(NamedTuple):
    """In `layout`, a name that ends in # is a whole number, in % a real one, and else a text."""

    name: str
    layout: str

    @property
    def columns(self) -> list[str]:
        return [each.rstrip("#%") for each in self.layout.split()]

    @property
    def types(self) -> list[type]:
        return [{"#": int, "%": float}.get(each[-1], str) for each in self.layout.split()]


Batch = Mapping[ExportTable, list[Row]]
ABOUT = ExportTable("LEGGIMI", "VOCE VALORE")
SITES = ExportTable(
    "P_STABILIMENTO",
    "ID_STABILIMENTO# ANNO# NOME IMPRESA ISTAT_COMUNE COMUNE PROVINCIA SNAP PROCEDIMENTO VERSIONE# "
    "EDIZIONE IN_VIGORE_DAL IN_VIGORE_AL GIORNI_IN_VIGORE# ORIGINE_DATO SUPERAMENTO# METODO "
    "PM10_T% PM25_T% PTS_T% SORGENTI_SENZA_PM25# SORGENTI_SENZA_PTS# PM10_SENZA_MITIGAZIONI_T% "
    "POSIZIONE LONGITUDINE% LATITUDINE%",
)
INPUTS = ExportTable(
    "MP_MOVIMENTAZIONE",
    "ID_MOVIMENTAZIONE# ID_STABILIMENTO# VERSIONE# CODICE_SORGENTE DESCRIZIONE SNAP ID_ALGORITMO# "
    "SCC ORIGINE_DATO VALORE_INDICATORE% UNITA_INDICATORE ORE_ANNUE_ATTIVITA% PERC_ABBATTIMENTO% "
    "FATTORE_CON_ABBATTIMENTO# PERC_UMIDITA_MATERIALE% CONTENUTO_LIMO% ALTEZZA_CADUTA% "
    "PESO_MEDIO_AUTOMEZZO% ALTEZZA_CUMULO% DIAMETRO_BASE_CUMULO% RAPPORTO_ALTEZZA_DIAMETRO% "
    "NUMERO_MOVIMENTAZIONI_H% NUMERO_GIORNI_PIOGGIA% SUPERFICIE_FRONTE_ESPLOSIONE% VENTO",
)
RESULTS = ExportTable(
    "MP_RIS_INTERMEDI_MOVIMENTAZIONE",
    "ID_MOVIMENTAZIONE# ID_STABILIMENTO# ISTAT_COMUNE SNAP ID_ALGORITMO# SCC METODO ID_PROCESSO# "
    "INQUINANTE FATTORE_EMISSIONE_MP% VALORE_EMISSIONE% NOTA",
)
TOTALS = ExportTable(
    "TAB_OUTPUT",
    "ANNO# ISTAT_COMUNE COMUNE SNAP INQUINANTE TIPO_EMISSIONE METODO VALORE_EMISSIONE% "
    "SORGENTI_SENZA_FATTORE#",
)
STACKS = ExportTable(
    "EMISSIONI_CONVOGLIATE",
    "ID_STABILIMENTO# VERSIONE# ISTAT_COMUNE SNAP CODICE_CAMINO DESCRIZIONE ORIGINE_DATO CLASSE "
    "SOSTANZA POLVERI# FLUSSO_DI_MASSA_G_H% ORE_ANNUE_ATTIVITA% VALORE_EMISSIONE%",
)
TABLES = (ABOUT, TOTALS, SITES, INPUTS, RESULTS, STACKS)
HOURLY = ExportTable(
    "MP_RIS_INTERMEDI_MOVIMENTAZIONE_ORARI",
    "ID_STABILIMENTO# VERSIONE# CODICE_SORGENTE ISTAT_COMUNE SNAP METODO ORA VELOCITA_VENTO% "
    "ID_PROCESSO# INQUINANTE VALORE_EMISSIONE_ORARIA%",
)
OPEN_DATA = ExportTable(
    "comuni", "anno# codice_istat comune provincia inquinante tonnellate% completezza metodo"
)


class Sink(Protocol):
    """It is made with a scratch folder and its tables."""

    def add(self, batch: Batch) -> None: ...

    def close(self) -> Path: ...


class Written(dict[Any, str]):
    """Values as text, each written once: most cells repeat, and a look-up runs at C's speed."""

    def __init__(self, write: Callable[[Any], str]) -> None:
        self._write = write

    def __missing__(self, value: Any) -> str:
        self[value] = text = self._write(value)
        return text


def input_row(number: int, site: int, version: int, snap: str, line: InventoryLine) -> Row:
    return (
        *(number, site, version, line.source, line.name, snap, _algorithm(line), line.scc),
        *(ORIGIN_CODES[line.origin], line.indicator, line.unit, line.hours, line.abatement_pct),
        None if line.controlled is None else int(line.controlled),
        *(line.moisture_pct, line.silt_pct, line.drop_height_m, line.weight_Mg),
        *(line.height_m, line.diameter_m),
        (line.height_m or 0) / line.diameter_m if line.diameter_m else None,
        *(line.disturbances_h, line.rain_days, line.face_m2, line.wind and _WIND_CODES[line.wind]),
    )


def result_rows(place: Row, method: str, line: InventoryLine) -> Iterator[Row]:
    """`place` is the first four columns. An unknown has its row, with no value."""
    common = *place, _algorithm(line), line.scc, METHOD_CODES[method]
    factors = line.factors or (None, None, None)
    for code, process, factor, tonnes in zip(
        POLLUTANT_CODES.values(), line.processes, factors, line.tonnes, strict=True
    ):
        if tonnes is None:
            yield *common, None, code, None, None, NO_FACTOR
        else:
            yield *common, process, code, factor, tonnes, None


def stack_row(place: Row, line: StackLine) -> Row:
    """`place` is the first four columns."""
    return (
        *(*place, line.stack, line.name, ORIGIN_CODES[line.origin], line.code, line.substance),
        *(int(line.is_dust), line.mass_flow_g_h, line.hours, line.tonnes),
    )


def _algorithm(line: InventoryLine) -> int | None:
    return None if line.algorithm == OUTSIDE else line.algorithm
