"""What needs no token, and the limits on it."""

import json

import jsonschema_rs
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from assessments.exchange.editions import usable_edition
from assessments.models import Dossier
from tests.support.api import Caller, described, operations, refusal
from tests.support.dossiers import CASES, EAST, NORTH, case, result
from tests.support.haul import ready_dossier, road_g_h

pytestmark = pytest.mark.django_db


def test_the_operations_keep_their_names_and_addresses():
    one, version = "/dossiers/{dossier}", "/cases/{case}/versions/{version}"
    assert {n: f"{m} {p.removeprefix('/api/v1')}" for n, (m, p) in operations().items()} == {
        "assess_dossier": "post /assess",
        "list_editions": "get /editions",
        "get_edition": "get /editions/{edition}",
        "list_supplements": "get /supplements",
        "get_supplement": "get /supplements/{supplement}",
        "get_dossier_schema": "get /schemas/dossier",
        "get_account": "get /me",
        "list_dossiers": "get /dossiers",
        "create_dossier": "post /dossiers",
        "get_dossier": f"get {one}",
        "replace_dossier": f"put {one}",
        "get_result": f"get {one}/result",
        "attach_file": f"post {one}/attachments",
        "get_attachment": f"get {one}/attachments/{{sha256}}",
        "request_report": f"post {one}/report",
        "get_report": f"get {one}/report",
        "get_report_pdf": f"get {one}/report/pdf",
        "get_report_docx": f"get {one}/report/docx",
        "get_workbook": f"get {one}/workbook",
        "check_submission": f"get {one}/submission",
        "submit_dossier": f"post {one}/submission",
        "answer_remark": f"put {one}/remarks/{{number}}",
        "list_cases": "get /cases",
        "get_case": "get /cases/{case}",
        "get_paper": "get /cases/{case}/papers/{paper}",
        "get_version": f"get {version}",
        "get_version_docx": f"get {version}/docx",
        "get_version_workbook": f"get {version}/workbook",
        "get_package": f"get {version}/package",
    }


def test_assess_computes_and_stores_nothing(visitor):
    answer = visitor.call("post", "assess", ready_dossier()).json()
    assert answer["total"]["pm10_g_h"] == pytest.approx(road_g_h(6))
    assert answer["verdict"] == "no_action"
    assert not Dossier.objects.exists()


@pytest.mark.parametrize("name", CASES)
def test_assess_gives_all_that_the_command_gives(visitor, name):
    assert visitor.call("post", "assess", case(name)).json() == result(case(name))


def test_the_example_of_the_docs_page_can_be_assessed_and_submitted(api):
    body = described()["paths"]["/api/v1/assess"]["post"]["requestBody"]
    example = body["content"]["application/json"]["example"]
    assert api.call("post", "assess", example).status_code == 200
    assert api.submit(api.create(example)).status_code == 201


def test_a_file_is_read_however_it_is_sent(visitor):
    content = json.dumps(ready_dossier()).encode("utf-16")
    as_form = visitor.call("post", "assess", form={"file": SimpleUploadedFile("a.json", content)})
    as_curl = visitor.client.post("/api/v1/assess", content, "application/x-www-form-urlencoded")
    assert as_form.json()["total"]["pm10_g_h"] == as_curl.json()["total"]["pm10_g_h"] > 0
    assert refusal(visitor.call("post", "assess", form={"other": "x"}))[2] == ("file", "missing")


def test_errors_name_each_field_in_the_language_asked_for(visitor):
    wrong = ready_dossier()
    wrong["sources"][0]["rate"]["value"] = -1
    wrong["site"]["materiale"] = "x"
    response = visitor.call("post", "assess", wrong)
    assert refusal(response) == (
        *(422, "invalid_dossier"),
        ("site.materiale", "unknown_field"),
        ("sources[0].rate.value", "greater_than_equal"),
    )
    assert "Did you mean “material”?" in response.json()["problems"][0]["message"]
    italian = visitor.client.post("/api/v1/assess", wrong, "application/json")
    assert italian.json()["message"] == "La pratica non è valida."
    assert refusal(visitor.call("get", "editions", lang="de"))[2] == ("lang", "choice")


@pytest.mark.parametrize(
    ("body", "problem"),
    [
        (b"", ("", "empty_file")),
        (b'{"format": ', ("", "bad_json")),
        (b"[]", ("format", "not_a_dossier")),
        (b"[" * 100_000, ("", "too_deep")),
        (ready_dossier() | {"edition": "x"}, ("edition", "choice")),
        (ready_dossier() | {"title": "\ud800"}, ("title", "unprintable")),
    ],
    ids=lambda value: value[1] if isinstance(value, tuple) else "",
)
def test_what_is_no_dossier_is_refused(visitor, body, problem):
    assert refusal(visitor.call("post", "assess", body)) == (422, "invalid_dossier", problem)


def test_a_wrong_address_or_method_has_the_same_shape(visitor):
    assert refusal(visitor.call("post", "nothing")) == (404, "not_found")
    response = visitor.call("get", "assess")
    assert (*refusal(response), response["Allow"]) == (405, "method_not_allowed", "POST")


def test_a_fault_of_ours_shows_nothing_of_itself(visitor, monkeypatch):
    monkeypatch.setattr("assessments.api.public.assess", lambda *_: {}["secret"])
    visitor.client.raise_request_exception = False
    response = visitor.client.post("/api/v1/assess", ready_dossier(), "application/json")
    assert refusal(response) == (500, "server_error")
    assert b"secret" not in response.content


def test_a_visitor_sends_two_megabytes_of_json_and_a_token_more(visitor, api):
    full = json.dumps(ready_dossier()).encode().ljust(2 * 1024**2)
    assert visitor.call("post", "assess", full).status_code == 200
    assert refusal(visitor.call("post", "assess", full + b" ")) == (413, "too_large")
    assert api.call("post", "assess", full + b" ").status_code == 200
    assert refusal(visitor.call("post", "assess", b"%PDF-1.7")) == (415, "json_only")
    assert refusal(api.call("post", "assess", b"%PDF-1.7"))[2] == ("", "damaged_pdf")
    chunked = visitor.client.generic("POST", "/api/v1/assess", HTTP_TRANSFER_ENCODING="chunked")
    assert refusal(chunked) == (411, "length_required")


def test_a_small_file_cannot_ask_a_visitor_s_way_into_much_work(visitor):
    def site(receptors):
        road = {"type": "LineString", "coordinates": [[EAST, NORTH], [EAST + 20_000, NORTH]]}
        house = {"name": "Casa", "geometry": {"type": "Point", "coordinates": [EAST, NORTH + 80]}}
        document = ready_dossier()
        document["site"]["crs"] = "EPSG:3003"
        document["areas"][0] |= {"geometry": road, "split": True}
        return document | {"receptors": [house | {"id": f"R{n}"} for n in range(receptors)]}

    # The road is 200 parts, so 51 receptors make 10,200 terms.
    assert refusal(visitor.call("post", "assess", site(51))) == (413, "too_large")
    assert visitor.call("post", "assess", site(2)).status_code == 200


def test_visitors_and_accounts_have_their_own_rates(visitor, api, owner, settings, wait):
    settings.RATE_LIMITS = {"api_visitor": (2, 60), "api_account": (3, 60)}
    assert [visitor.call("get", "editions").status_code for _ in range(3)] == [200, 200, 429]
    late = Caller(secret="polveri_wrong").call("get", "me")
    assert refusal(late) == (429, "too_many_requests")
    assert 0 < int(late["Retry-After"]) <= 60
    callers = [api, api, Caller(owner), Caller(owner)]
    assert [each.call("get", "editions").status_code for each in callers] == [200] * 3 + [429]
    wait(1)
    assert visitor.call("get", "editions").status_code == 200


def test_editions_are_listed_and_each_is_a_file_for_the_commands(visitor):
    listed = visitor.get("editions")["items"]
    assert [(e["id"], e["is_default"]) for e in listed] == [
        ("prqa-2018", True),
        ("dgp-2009", False),
    ]
    content = visitor.call("get", "editions/dgp-2009").content
    assert usable_edition(content).fingerprint == listed[1]["fingerprint"]
    assert refusal(visitor.call("get", "editions/other")) == (404, "not_found")


def test_the_json_schema_takes_the_cases_and_refuses_wrong_fields(visitor):
    schema = visitor.get("schemas/dossier")
    jsonschema_rs.meta.validate(schema)
    validator = jsonschema_rs.validator_for(schema)
    for name in CASES:
        validator.validate(case(name))
    for wrong in ({"silt_pct": 101}, {"limo": 6}, {"rate": {"value": 1, "unit": "t/h"}}):
        document = ready_dossier()
        document["sources"][0] |= wrong
        assert not validator.is_valid(document)
    assert schema["$defs"]["Flow"]["properties"]["mass_Mg_h"]["description"] == "In Mg/h."


def test_the_docs_page_takes_everything_from_this_server(client):
    from tests.support.pages import visit

    page = visit(client, "/api/v1/")
    assets = [
        e.get("src") or e.get("href") for e in page.root.iter() if e.tag in ("script", "link")
    ]
    assert any(each.startswith("/static/ninja/swagger-ui-bundle.") for each in assets)
    assert {client.head(each).status_code for each in assets} == {200}
    assert "unsafe" not in page.response["Content-Security-Policy"]
