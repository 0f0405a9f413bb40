"""One road near one house: the smallest dossier whose verdict turns on its silt."""

SILT = '["sources","P","silt_pct"]'


def road_g_h(silt_pct):
    """Eq. 6: one round trip of 100 m an hour, at a mean weight of 16 + 24/2 Mg."""
    return 1000 * 0.423 * (silt_pct / 12) ** 0.9 * (28 / 3) ** 0.45 * 0.2


def ready_dossier():
    """The thresholds at 80 m and 220 days are 174 and 347 g/h. It has one answered warning."""
    road = {"id": "P", "area": "A", "name": "Pista di cava", "kind": "unpaved_road", "silt_pct": 6}
    road |= {"length_m": 100, "empty_Mg": 16, "payload_Mg": 24}
    site = {"name": "Il Poggio", "municipality_code": "048014", "material": "calcare"}
    return {
        "format": "polveri-dossier",
        "version": 1,
        "title": "Cava del Poggio",
        "applicant": {"name": "Impresa Esempio"},
        "site": site | {"background_pm10_ug_m3": 24},
        "schedule": {"hours_per_day": 8, "days_per_year": 220},
        "areas": [{"id": "A", "name": "Cava"}],
        "sources": [road | {"rate": {"value": 24, "unit": "Mg/h"}}],
        "receptors": [{"id": "R", "name": "Podere", "distances_m": {"A": 80}}],
        "skipped_steps": [5, 6, 7, 8, 10],
        "answers": [{"code": "background_high", "text": "Stazione urbana, cautelativa."}],
    }
