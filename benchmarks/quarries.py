"""An invented quarry of 40 sources of every kind, drawn somewhere in Tuscany."""

from itertools import cycle, islice
from random import Random
from typing import Any

import numpy as np

from assessments.presentation.municipalities import municipalities, municipality_bounds
from assessments.services.geometry.systems import DEGREES, convert_points
from assessments.services.schema.dossier import FORMAT, VERSION

SOURCES = 40
_SYSTEMS = ("EPSG:3003", "EPSG:3003", "EPSG:25832", "EPSG:6707", "EPSG:32632", DEGREES)
_SNAPS = ("4.6.16",) * 7 + ("4.6.23", "4.6.25", "4.6.26")
_METRES_A_DEGREE = (80_800, 111_100)
# In metres: the face, the road, the yard, and two houses.
_PLAN = np.array(
    [
        *[(0, 0), (80, -5), (88, 60), (-4, 55), (0, 0)],
        *[(84, 20), (160, 10), (240, 55)],
        *[(240, 40), (315, 45), (312, 105), (236, 100), (240, 40)],
        *[(150, -130), (450, 260)],
    ]
)
Json = dict[str, Any]


def quarry(number: int, random: Random) -> Json:
    code = random.choice(sorted(municipalities("Toscana")))
    bounds = municipality_bounds(code)
    assert bounds
    origin = random.uniform(bounds[0], bounds[2]), random.uniform(bounds[1], bounds[3])
    system = random.choice(_SYSTEMS)
    points = convert_points(_PLAN / _METRES_A_DEGREE + origin, DEGREES, system).tolist()
    site = {"name": f"Cava {number}", "municipality_code": code, "material": "calcare"}
    more = {"crs": system, "snap": random.choice(_SNAPS), "rain_days": random.randrange(60, 110)}

    def drawn(id: str, name: str, kind: str, coordinates: Any) -> Json:
        return {"id": id, "name": name, "geometry": {"type": kind, "coordinates": coordinates}}

    return {
        "format": FORMAT,
        "version": VERSION,
        "edition": "dgp-2009" if random.random() < 0.2 else "prqa-2018",
        "title": f"Coltivazione della cava {number}",
        "applicant": {"name": f"Impresa di prova {number}"},
        "site": site | more,
        "schedule": {"hours_per_day": 8, "days_per_year": random.randrange(120, 300)},
        "areas": [
            drawn("A1", "Fronte di scavo", "Polygon", [points[:5]]),
            drawn("A2", "Pista", "LineString", points[5:8]) | {"split": True},
            drawn("A3", "Piazzale", "Polygon", [points[8:13]]),
        ],
        "sources": _sources(random),
        "receptors": [
            drawn("R1", "Casa colonica", "Point", points[13]),
            drawn("R2", "Borgo", "Point", points[14]),
        ],
    }


def _sources(random: Random) -> list[Json]:
    size = random.lognormvariate(0, 0.7)
    watering = [{"kind": "watering", "litres_m2": 0.5, "interval_h": 8}]
    road = {"length_m": 175, "empty_Mg": 14, "payload_Mg": 24}
    own = {"factor_value": 1.2, "factor_unit": "g/Mg", "pollutant": "pm10", "reference": "FIRE"}
    kinds: list[tuple[str, str, float, str, Json]] = [
        ("A1", "factor", 200, "n/year", {"factor": "overburden_drilling"}),
        ("A1", "blasting", 6, "n/year", {"face_m2": 800, "depth_m": 9}),
        ("A1", "dragline", 3, "m3/h", {"drop_height_m": 1.5, "moisture_pct": 5}),
        ("A1", "bulldozing", 0.2, "h/day", {"silt_pct": 7, "moisture_pct": 8}),
        ("A2", "unpaved_road", 8, "Mg/h", road | {"silt_pct": 14, "mitigations": watering}),
        ("A3", "factor", 12, "Mg/h", {"factor": "secondary_crushing", "controlled": True}),
        ("A3", "factor", 12, "Mg/h", {"factor": "screening", "controlled": True}),
        ("A3", "factor", 12, "Mg/h", {"factor": "conveyor_transfer"}),
        ("A3", "pile_handling", 12, "Mg/h", {"moisture_pct": 3}),
        ("A3", "pile_erosion", 2, "n/h", {"height_m": 4, "diameter_m": 12}),
        ("A3", "paved_road", 4, "Mg/h", road | {"silt_loading_g_m2": 4}),
        ("A3", "custom", 4, "Mg/h", own | {"justification": "Carico con pala."}),
    ]
    return [
        {"id": f"S{n}", "area": area, "name": f"Sorgente {n}", "kind": kind, **fields}
        | {"rate": {"value": round(rate * size * random.uniform(0.5, 1.5), 3), "unit": unit}}
        for n, (area, kind, rate, unit, fields) in enumerate(islice(cycle(kinds), SOURCES), 1)
    ]
