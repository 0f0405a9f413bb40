"""A dossier that uses every field that changes no figure."""

from tests.support.dossiers import case


def with_statements():
    document = case("worked-example-mitigated")
    measured = {"kind": "measured", "note": "Prova per setacciatura", "attachment": "prova.pdf"}
    document["applicant"] |= {
        "tax_code": "12345670017",
        "vat_number": "12345670017",
        "address": "Via della Cava 1, Empoli",
        "pec": "impresa@pec.example.org",
        "technician": "Il tecnico dell’esempio",
    }
    document["site"] |= {
        "description": "Cava di pianura.\nImpianto a umido.",
        "cadastre": "Foglio 12, particelle 3 e 4",
        "terrain": "complex",
        "rain_days": 80,
        "background_pm10_ug_m3": 18,
        "snap": "4.6.23",
    }
    document["schedule"] |= {"start_hour": 7.5, "months": [3, 4, 5, 6, 7, 9, 10, 11]}
    document["areas"][1]["schedule"] = {"period": "night", "months": [6]}
    document["wind"] = {
        "kind": "distribution",
        "classes": [{"speed_m_s": 1.125, "share_pct": 60}, {"speed_m_s": 4, "share_pct": 40}],
        "station": "Stazione di prova",
        "representativeness": "A 3 km, alla stessa quota.",
        "period_from": "2020-01-01",
        "period_to": "2024-12-31",
    }
    road, haul = document["sources"][2], document["sources"][7]
    road["origins"] = {"silt_pct": measured, "length_m": {"kind": "assumed", "note": "Per eccesso"}}
    road["mitigations"][0] |= {"data_sheet": "scheda.pdf", "dosage": "0,5 l/m² ogni due settimane"}
    haul["mitigations"] = [
        {
            "kind": "watering",
            "litres_m2": 0.5,
            "interval_h": 8,
            "verification": "Contalitri sigillato",
        }
    ]
    document["sources"][26]["step"] = 7
    return document | {
        "groups": [
            {"id": "Scavo", "areas": ["scavo"], "justification": "Un argine le separa."},
            {"id": "Impianto", "areas": ["impianto"], "justification": "Un argine le separa."},
        ],
        "origins": {"flows": {"kind": "published", "note": "Progetto"}, "rain_days": measured},
        "practices": {"adopted": ["wash_wheels"], "other": "Siepe perimetrale", "storage": "Teli"},
        "skipped_steps": [10],
        "answers": [{"code": "terrain_not_flat", "text": "Il pendio è dolce."}],
        "attachments": [
            {"name": "scheda.pdf", "kind": "data_sheet", "size_bytes": 10, "sha256": "ab" * 32},
            {"name": "prova.pdf", "kind": "lab_report", "description": "Limo della pista"},
        ],
    }
