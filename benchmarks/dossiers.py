"""Large dossiers."""

import json
import math
from pathlib import Path
from typing import Any

EXAMPLE = Path(__file__).parent.parent / "assessments" / "examples" / "worked-example.json"


def repeated_example(times: int) -> dict[str, Any]:
    """The example's 2 areas, 30 sources and 28 flows, `times` over. The first keeps its ids."""
    document: dict[str, Any] = json.loads(EXAMPLE.read_bytes())
    suffixes = ["", *(f".{n}" for n in range(1, times))]
    ids = {"areas": ("id",), "sources": ("id", "area"), "flows": ("from", "to")}
    for name, keys in ids.items():
        document[name] = [
            item | {key: item[key] and item[key] + suffix for key in keys}
            for suffix in suffixes
            for item in document[name]
        ]
    document["receptors"][0]["distances_m"] = {area["id"]: 180 for area in document["areas"]}
    return document


def long_road() -> dict[str, Any]:
    """A small file that asks for much: 10 km of road in 8 phases, split against 150 houses."""

    def place(metres: float, aside: float = 0) -> list[int]:
        return [round(1_657_000 + metres), round(4_841_000 + 60 * math.sin(metres / 700) + aside)]

    line = {"type": "LineString", "coordinates": [place(250 * n) for n in range(41)]}
    houses = [place(33 + 66.6 * n, (60 + n % 7 * 20) * (-1) ** n) for n in range(150)]
    phases = [f"F{n}" for n in range(8)]
    work: dict[str, Any] = {"kind": "factor", "factor": "topsoil_removal", "density_Mg_m3": 1.7}
    work |= {"name": "Scotico", "rate": {"value": 12_000, "unit": "m3/year"}}
    site = {"name": "Variante", "municipality_code": "048014", "material": "terre"}
    return {
        "format": "polveri-dossier",
        "version": 1,
        "title": "Strada",
        "applicant": {"name": "Impresa Esempio"},
        "site": site | {"crs": "EPSG:3003"},
        "schedule": {"hours_per_day": 8, "days_per_year": 100},
        "areas": [{"id": each, "name": each, "geometry": line, "split": True} for each in phases],
        "sources": [work | {"id": f"S{each}", "area": each} for each in phases],
        "receptors": [
            {"id": f"R{n}", "name": f"Casa {n}", "geometry": {"type": "Point", "coordinates": at}}
            for n, at in enumerate(houses)
        ],
        "groups": [{"id": f"G{each}", "areas": [each], "justification": "Fasi"} for each in phases],
    }
