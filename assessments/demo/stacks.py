"""The stacks of an invented quarry that also makes asphalt."""

from typing import Any

PLACES = [(270, 85), (305, 62)]  # In the yard, in metres from the site’s origin.
_CONFIRMED = ["outlet", "no_substitute", "sampling", "certificate", "other_regimes"]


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
