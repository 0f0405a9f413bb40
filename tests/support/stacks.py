"""Stacks for tests. The flow of 1000 Nm³/h makes a concentration in mg/Nm³ a mass flow in g/h."""

import json

from assessments.exchange.result import result_of
from assessments.services.assessment import assess
from assessments.services.parsing import parse
from factors.shipped import shipped_edition

FILTER = {
    "id": "E1",
    "name": "Filtro del frantoio",
    "height_m": 12,
    "flow_Nm3_h": 25000,
    "hours_per_year": 1760,
    "thermal_input_MW": 0,
    "category": None,
    "pollutants": [
        {"class": "dust", "concentration_mg_Nm3": 10},
        {"class": "B/III", "substance": "Quarzo", "concentration_mg_Nm3": 2},
    ],
    "buildings": [{"distance_m": 8, "height_m": 9, "length_m": 30, "width_m": 12}],
    "openings": [{"distance_m": 40, "top_m": 11}],
}


def pollutant(code, concentration, substance=None, **more):
    return {"class": code, "concentration_mg_Nm3": concentration, "substance": substance} | more


def stack(*pollutants, id="E1", flow=1000, **more):
    """Each pollutant is the arguments of `pollutant`, or its result."""
    listed = [each if isinstance(each, dict) else pollutant(*each) for each in pollutants]
    own = {"id": id, "name": f"Camino {id}", "height_m": 15, "hours_per_year": 2000}
    return own | {"flow_Nm3_h": flow, "pollutants": listed} | more


def site(*stacks):
    """A dossier with stacks only."""
    return {
        "format": "polveri-dossier",
        "version": 1,
        "title": "Impianto di prova",
        "applicant": {"name": "Conglomerati di prova S.r.l."},
        "site": {"name": "Stabilimento", "municipality_code": "048017", "material": "Inerti"},
        "schedule": {"hours_per_day": 8, "days_per_year": 220},
        "areas": [],
        "sources": [],
        "receptors": [],
        "stacks": json.loads(json.dumps(stacks)),
    }


def assessed(*stacks, edition=None):
    return assess(parse(site(*stacks)), edition or shipped_edition("prqa-2018"))


def result(*stacks, edition=None):
    return result_of(assessed(*stacks, edition=edition), "en")


def outcomes(*stacks, edition=None):
    """The limit of every pollutant, and whether it is met."""
    found = result(*stacks, edition=edition)["stacks"]
    return [(p["limit_mg_Nm3"], p["complies"]) for each in found for p in each["pollutants"]]


def findings(*stacks):
    """The messages by code, those on diffuse dust aside."""
    found = result(*stacks)["findings"]
    json.dumps([each.facts for each in assessed(*stacks).findings])  # A submission needs them.
    return {each["code"]: each["message"] for each in found if each["code"] != "no_receptor"}
