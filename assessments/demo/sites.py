"""An invented quarry, drawn in the middle of a municipality."""

from typing import Any, NamedTuple

import numpy as np

from assessments.drafts.entry import Document
from assessments.presentation.municipalities import municipality_bounds
from assessments.services.geometry.systems import convert_points
from assessments.services.schema.dossier import FORMAT, VERSION

PLACES = [(270, 85), (305, 62)]  # In the yard, in metres from the site’s origin.
_CONFIRMED = ["outlet", "no_substitute", "sampling", "certificate", "other_regimes"]

_SYSTEM = "EPSG:3003"
_FACE = [(0, 0), (85, -8), (92, 55), (40, 74), (-4, 52), (0, 0)]
_ROAD = [(88, 20), (150, 12), (215, 38), (250, 60)]
_YARD = [(250, 40), (325, 46), (322, 108), (246, 100), (250, 40)]


class Quarry(NamedTuple):
    """`house_m` is how far south of the road the nearest house stands."""

    name: str
    municipality: str
    material: str
    mass_Mg_h: float
    house_m: float
    silt_pct: float = 14
    has_stacks: bool = False
    blasts: int = 0  # A year.
    shift_m: tuple[float, float] = (0, 0)  # East and north of the middle.


def document_of(quarry: Quarry, firm: str) -> Document:
    bounds = municipality_bounds(quarry.municipality)
    assert bounds
    centre = np.array(bounds).reshape(2, 2).mean(axis=0, keepdims=True)
    origin = convert_points(centre, "EPSG:4326", _SYSTEM).round() + quarry.shift_m

    def shape(kind: str, points: list[Any]) -> dict[str, Any]:
        placed = (np.array(points) + origin).tolist()
        nested = {"Point": placed[0], "LineString": placed, "Polygon": [placed]}
        return {"type": kind, "coordinates": nested[kind]}

    site = {"name": quarry.name, "municipality_code": quarry.municipality, "crs": _SYSTEM}
    house = shape("Point", [(150, 12 - quarry.house_m)])
    return {
        "format": FORMAT,
        "version": VERSION,
        "title": f"{quarry.name}: coltivazione e lavorazione di {quarry.material}",
        "applicant": {"name": firm},
        "site": site | {"material": quarry.material, "terrain": "complex", "rain_days": 80},
        "schedule": {"hours_per_day": 8, "days_per_year": 220},
        "areas": [
            {"id": "A1", "name": "Fronte di scavo", "geometry": shape("Polygon", _FACE)},
            {"id": "A2", "name": "Pista", "geometry": shape("LineString", _ROAD), "split": True},
            {"id": "A3", "name": "Piazzale", "geometry": shape("Polygon", _YARD)},
        ],
        "sources": _sources(quarry),
        "flows": _flows(quarry.mass_Mg_h),
        "receptors": [
            {"id": "R1", "name": "Casa colonica", "geometry": house},
            {"id": "R2", "name": "Borgo", "geometry": shape("Point", [(430, 260)])},
        ],
        "stacks": [
            stack | {"geometry": shape("Point", [place])}
            for stack, place in zip(stacks(), PLACES, strict=True)
            if quarry.has_stacks
        ],
        "practices": {"adopted": ["cover_loads", "stop_in_strong_wind"]},
        "skipped_steps": [] if quarry.blasts else [8, 10],
        "answers": [
            {
                "code": "terrain_not_flat",
                "text": "I recettori si trovano oltre un crinale boscato, a quota superiore al "
                "piazzale: le soglie restano cautelative.",
            }
        ],
    }


def _sources(quarry: Quarry) -> list[dict[str, Any]]:
    interval_h = round(440 / quarry.mass_Mg_h)  # About 80 %, whatever the traffic.
    watering = {"kind": "watering", "litres_m2": 0.5, "interval_h": interval_h}
    road = {"length_m": 175, "empty_Mg": 14, "payload_Mg": 24, "mitigations": [watering]}
    listed: list[tuple[str, str, dict[str, Any]]] = [
        ("A1", "Carico dei dumper", {"factor": "bulk_loading", "step": 6}),
        (
            "A2",
            "Trasporto all’impianto",
            {"kind": "unpaved_road", "silt_pct": quarry.silt_pct} | road,
        ),
        ("A3", "Frantoio", {"factor": "secondary_crushing", "controlled": True}),
        ("A3", "Vaglio", {"factor": "screening", "controlled": True}),
        ("A3", "Cumuli di prodotto", {"kind": "pile_handling", "moisture_pct": 3}),
    ]
    if quarry.blasts:
        pile = {"kind": "pile_erosion", "height_m": 4, "diameter_m": 14, "disturbed_pct": 30}
        blast = {"kind": "blasting", "face_m2": 750, "depth_m": 10}
        listed += [
            ("A3", "Erosione dei cumuli", pile | {"rate": {"value": 3, "unit": "n/h"}}),
            ("A1", "Volate", blast | {"rate": {"value": quarry.blasts, "unit": "n/year"}}),
        ]
    return [
        {"id": f"S{number}", "area": area, "name": name, "kind": "factor"} | fields
        for number, (area, name, fields) in enumerate(listed, start=1)
    ]


def _flows(mass_Mg_h: float) -> list[dict[str, Any]]:
    ends = [None, "S1", "S2", "S3", "S4", "S5", None]
    means = ["loader", "truck", "truck", "conveyor", "conveyor", "truck"]
    return [
        {"from": start, "to": end, "mass_Mg_h": mass_Mg_h, "transport": transport}
        for start, end, transport in zip(ends, ends[1:], means, strict=False)
    ]


def stacks() -> list[dict[str, Any]]:
    common = {"outlet": "vertical", "abatement": "Filtro a maniche", "hours_per_day": 8}
    shed = {"name": "Capannone", "height_m": 6, "length_m": 30, "width_m": 12}
    crusher = {
        "id": "E1",
        "name": "Filtro del frantoio",
        "height_m": 16,
        "diameter_m": 0.8,
        "flow_Nm3_h": 25000,
        "temperature_C": 20,
        "hours_per_year": 1760,
        "pollutants": [_emits("Polveri totali", "dust", 10), _emits("Quarzo", "B/III", 2)],
        "buildings": [shed | {"distance_m": 8}],
        "confirmed": list(_CONFIRMED),
    }
    dryer = {
        "id": "E2",
        "name": "Essiccatore dell’impianto di conglomerato",
        "category": "9",
        "height_m": 18,
        "diameter_m": 0.7,
        "flow_Nm3_h": 18000,
        "temperature_C": 110,
        "thermal_input_MW": 7.5,
        "hours_per_year": 1200,
        "pollutants": [
            _emits("Polveri totali", "dust", 20),
            _emits("Ossidi di azoto", "C/IV", 300),
            _emits("Ossidi di zolfo", "C/IV", 200),
            _emits("Carbonio organico totale (COT)", "other", 100),
        ],
        "buildings": [shed | {"distance_m": 25}],
        "confirmed": [*_CONFIRMED, "sulphur", "waste_recovery", "silos", "diffuse"],
    }
    return [crusher | common, dryer | common]


def _emits(substance: str, code: str, concentration: float) -> dict[str, Any]:
    return {"class": code, "substance": substance, "concentration_mg_Nm3": concentration}
