"""Dossiers with stacks, alone or beside diffuse dust."""

import jsonschema_rs
import pytest

from tests.support.api import described, refusal
from tests.support.haul import ready_dossier
from tests.support.stacks import FILTER, site, stack

pytestmark = pytest.mark.django_db

BOTH = ready_dossier() | {"stacks": [FILTER]}


def undescribed(value, schema):
    """The keys of an answer that `openapi.json` does not name."""
    if "$ref" in schema:
        schema = described()["components"]["schemas"][schema["$ref"].rpartition("/")[2]]
    if isinstance(value, list):
        return {key for item in value for key in undescribed(item, schema["items"])}
    if not isinstance(value, dict):
        return set()
    known = schema["properties"]
    inner = (undescribed(value[key], known[key]) for key in value.keys() & known.keys())
    return (value.keys() - known.keys()).union(*inner)


@pytest.mark.parametrize("document", [BOTH, site(FILTER)], ids=["both", "only"])
def test_they_are_assessed_stored_and_described(visitor, api, document):
    assert jsonschema_rs.is_valid(visitor.get("schemas/dossier"), document)
    answer = visitor.call("post", "assess", document).json()
    # 25,000 Nm³/h at 10 and at 2 mg/Nm³.
    assert [each["mass_flow_g_h"] for each in answer["stacks"][0]["pollutants"]] == [250, 50]
    assert undescribed(answer, {"$ref": "/Result"}) == set()
    path = api.create(ready_dossier())
    assert api.replace(path, document).json()["gaps"] == []
    assert api.get(f"{path}/result")["stacks"] == answer["stacks"]
    assert api.call("post", f"{path}/report").status_code == 202


def test_a_site_with_stacks_only_is_submitted(api):
    document = site(stack(("dust", 5)))
    path = api.create(document)
    waiting = [each["finding"] for each in api.get(f"{path}/submission")["obstacles"]]
    answers = [{"code": f["code"], "subject": f["subject"], "text": "Visto."} for f in waiting]
    api.replace(path, document | {"answers": answers})
    case = api.submit(path).json()
    assert case["state"] == "submitted"
    frozen = api.get(f"cases/{case['id']}/versions/1")["result"]
    assert frozen["stacks"][0]["pollutants"][0]["mass_flow_g_h"] == 5


def test_an_error_names_the_pollutant(visitor):
    response = visitor.call("post", "assess", site(stack(("dust", 1), ("B/III", -1))))
    path = "stacks[0].pollutants[1].concentration_mg_Nm3"
    assert refusal(response)[2:] == ((path, "greater_than_equal"),)


def test_one_huge_plant_is_too_much_for_a_visitor(visitor):
    stacks = [stack(*[("dust", 1)] * 3, id=f"E{n}", plant="Forno") for n in range(200)]
    assert refusal(visitor.call("post", "assess", site(*stacks))) == (413, "too_large")
    assert visitor.call("post", "assess", site(*stacks[:5])).status_code == 200
