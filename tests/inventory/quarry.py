"""A quarry with a source for each algorithm, working 8 hours on 200 days."""

from datetime import datetime, timedelta
from itertools import pairwise

from tests.support.dossiers import EAST, NORTH, SITE, rate, source

HOURS = 1600
HALVED = [{"kind": "declared", "measure": "barrier", "efficiency_pct": 50, "justification": "Sì."}]
# What INEMAR's input table holds for each source, worked out from the dossier below.
INPUTS = {
    "dragline": ((18, None, 38), {"VALORE_INDICATORE": 30 * HOURS, "ALTEZZA_CADUTA": 1.5}),
    "dozer": ((21, None, 39), {"VALORE_INDICATORE": 2 * 200, "CONTENUTO_LIMO": 7}),
    "pile": ((24, 25, 23), {"VALORE_INDICATORE": 48, "PERC_UMIDITA_MATERIALE": 4}),
    "high": ((27, 28, 26), {"VALORE_INDICATORE": 40, "DIAMETRO_BASE_CUMULO": 6}),
    "low": ((30, 31, 29), {"VALORE_INDICATORE": 40, "DIAMETRO_BASE_CUMULO": 20}),
    # Two round trips of 500 m an hour.
    "road": ((33, 34, 32), {"VALORE_INDICATORE": 2000, "PESO_MEDIO_AUTOMEZZO": 28}),
    "blast": ((36, 37, 35), {"VALORE_INDICATORE": 24, "SUPERFICIE_FRONTE_ESPLOSIONE": 900}),
}
INPUTS["dragline"][1].update(PERC_UMIDITA_MATERIALE=5)
INPUTS["dozer"][1].update(PERC_UMIDITA_MATERIALE=8)
INPUTS["road"][1].update(CONTENUTO_LIMO=14, NUMERO_GIORNI_PIOGGIA=73, PERC_ABBATTIMENTO=50)
for _shape in ("high", "low"):
    INPUTS[_shape][1].update(ALTEZZA_CUMULO=4, NUMERO_MOVIMENTAZIONI_H=3)


def quarry(name="Cava Grande", **site):
    erosion = {"disturbed_m2": 40, "rate": rate(3, "n/h")}
    sources = [
        source("factor", id="crusher", factor="secondary_crushing", controlled=True, rate=None),
        source("factor", id="holes", factor="overburden_drilling", rate=rate(900, "n/year")),
        source("dragline", id="dragline", rate=rate(30, "m3/h")),
        source("bulldozing", id="dozer", rate=rate(2, "h/day")),
        source("pile_handling", id="pile", rate=None),
        source("pile_erosion", id="high", **erosion),
        source("pile_erosion", id="low", diameter_m=20, **erosion),
        source("unpaved_road", id="road", rate=rate(48, "Mg/h"), mitigations=HALVED),
        source("blasting", id="blast", rate=rate(24, "n/year")),
        source("negligible", id="washer"),
    ]
    chain = [None, "road", "crusher", "washer", "pile"]
    corners = [[EAST + x, NORTH + y] for x, y in ((0, 0), (80, 0), (80, 60), (0, 60), (0, 0))]
    return {
        "format": "polveri-dossier",
        "version": 1,
        "title": name,
        "applicant": {"name": "Impresa Esempio"},
        "site": SITE | {"name": name, "rain_days": 73, "crs": "EPSG:3003"} | site,
        "schedule": {"hours_per_day": 8, "days_per_year": 200},
        "areas": [
            {"id": "A", "name": "Cava", "geometry": {"type": "Polygon", "coordinates": [corners]}}
        ],
        "sources": sources,
        "flows": [
            {"from": start, "to": end, "mass_Mg_h": 48, "transport": "conveyor"}
            for start, end in pairwise(chain)
        ],
        "receptors": [],
    }


def winds(hours=8760):
    return [(hour * 7 % 53) / 8 for hour in range(hours)]


def station_file(year, hours, unit="m/s"):
    """It rains on every fifth day."""
    start = datetime(year, 1, 1)
    rows = [
        f"{start + timedelta(hours=n):%Y-%m-%d %H:%M},{speed},{2 * (n % 120 == 5)}"
        for n, speed in enumerate(winds(hours))
    ]
    heading = f"time,wind speed{f' ({unit})' if unit else ''},precipitation (mm)"
    return "\n".join([heading, *rows]).encode()
