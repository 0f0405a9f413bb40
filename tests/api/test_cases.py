"""From a draft to its decision, with the applicant using nothing but the API."""

import hashlib
from io import BytesIO
from zipfile import ZipFile

import pytest

from polveri.audit.trail import trail_of
from tests.support.api import Caller, refusal
from tests.support.haul import ready_dossier, road_g_h
from tests.support.review import run_jobs

pytestmark = pytest.mark.django_db


def test_each_obstacle_names_its_place_and_can_be_removed(api, filing):
    document = ready_dossier() | {"answers": [], "skipped_steps": [5, 6, 7, 8]}
    measure = {"kind": "declared", "measure": "suppressant", "efficiency_pct": 60}
    document["sources"][0]["mitigations"] = [measure | {"data_sheet": "scheda.pdf"}]
    path = api.create(document)
    response = api.submit(path)
    assert refusal(response) == (
        *(409, "not_ready"),
        ("skipped_steps", "step_to_do"),
        ("sources[0]", "missing_justification"),
        ("answers", "unanswered_warning"),
        ("attachments", "not_attached"),
    )
    readiness = api.get(f"{path}/submission")
    assert (readiness["can_submit"], readiness["obstacles"]) == (False, response.json()["problems"])
    warning = readiness["obstacles"][2]["finding"]
    document["answers"] = [{"code": warning["code"], "subject": warning["subject"], "text": "Sì."}]
    document["skipped_steps"].append(10)
    document["sources"][0]["mitigations"][0]["justification"] = "Dalla scheda."
    api.replace(path, document)
    api.attach(path)
    assert api.get(f"{path}/submission")["can_submit"]
    case = api.submit(path).json()
    package = f"cases/{case['id']}/versions/1/package"
    assert refusal(api.call("get", package)) == (409, "report_pending")
    run_jobs()
    assert ZipFile(BytesIO(api.get(package))).read("allegati/01-scheda.pdf") == b"scheda"


def test_only_the_revision_that_was_seen_is_submitted_and_only_once(api, path, filing):
    seen = api.get(path)["revision"]
    api.attach(path)
    assert refusal(api.call("post", f"{path}/submission", revision=seen)) == (409, "stale_revision")
    response = api.submit(path)
    assert api.client.get(response["Location"]).json()["state"] == "submitted"
    assert response.json()["acts"][0]["papers_pending"]
    for again in (api.submit(path), api.replace(path, ready_dossier()), api.attach(path)):
        assert refusal(again) == (409, "read_only")
    stored = api.get(path)
    assert (stored["state"], stored["case"], stored["can_edit"]) == (
        "submitted",
        filing.case.pk,
        False,
    )
    assert [entry.verb for entry in trail_of(filing.case)] == ["submitted"]


def test_a_request_is_answered_and_the_decision_read(api, path, filing):
    filing.requested()
    document = api.get(path)["dossier"]
    document["sources"][0]["silt_pct"] = 8
    document["sources"].insert(0, document["sources"][0] | {"id": "Q"})
    api.replace(path, document)
    [remark] = api.get(f"{path}/submission")["remarks"]
    assert (remark["path"], remark["text"]) == ("sources[1].silt_pct", "Documentare il limo.")
    assert refusal(api.submit(path))[2] == ("sources[1].silt_pct", "unanswered_remark")
    assert refusal(api.call("put", f"{path}/remarks/1", {"answer": 3}))[2][0] == "answer"
    assert api.call("put", f"{path}/remarks/2", {"answer": "x"}).status_code == 404
    api.call("put", f"{path}/remarks/1", {"answer": "Misurato."})
    assert api.submit(path).json()["acts"][-1]["remarks"][0]["answer"] == "Misurato."
    run_jobs()
    filing.act("advised", filing.technician, outcome="favourable", text="Nulla osta.")
    filing.act("approved")

    [listed] = api.get("cases", dossier=filing.dossier.pk, state="approved")["items"]
    case = f"cases/{listed['id']}"
    decision = api.get(case)["decision"]
    assert (listed["version"], decision["outcome"]) == (2, "approved")
    assert "220 giorni" in " ".join(decision["conditions"])
    assert decision["valid_until"] > decision["day"]
    paper = api.get(f"{case}/papers/{decision['paper']['id']}")
    assert hashlib.sha256(paper).hexdigest() == decision["paper"]["sha256"]
    totals = [api.get(f"{case}/versions/{n}")["result"]["total"]["pm10_g_h"] for n in (1, 2)]
    assert totals == pytest.approx([road_g_h(6), 2 * road_g_h(8)])
    assert api.get("cases", state="refused")["count"] == 0


def test_the_office_alone_reads_its_notes_and_each_look_is_recorded(api, filing):
    filing.in_review().act("noted", text="Sentire il Comune.")
    case, office = f"cases/{filing.case.pk}", Caller(filing.technician.user)
    assert [act["kind"] for act in api.get(case)["acts"]] == ["submitted", "opened"]
    assert office.get(case)["acts"][-1]["text"] == "Sentire il Comune."
    for caller in (api, office):
        caller.get(f"{case}/papers/{filing.paper('report').pk}")
    looks = trail_of(filing.case).filter(verb__in=["viewed", "downloaded"])
    assert [(e.actor_role, e.verb) for e in looks.exclude(actor=filing.officer.user)] == [
        ("technician", "downloaded"),
        ("technician", "viewed"),
    ]


def test_the_office_reads_the_version_and_never_the_draft(api, path, filing):
    office = Caller(filing.officer.user)
    assert (office.get("cases")["count"], office.get("dossiers")["count"]) == (0, 0)
    filing.requested()
    api.replace(path, ready_dossier() | {"title": "Bozza riservata"})
    api.call("put", f"{path}/remarks/1", {"answer": "Bozza riservata"})
    case = f"cases/{filing.case.pk}"
    seen = [office.get(each) for each in ("cases", case, f"{case}/versions/1", "dossiers")]
    assert seen[2]["dossier"]["title"] == "Cava del Poggio"
    assert "riservata" not in str(seen)


def test_no_paper_is_reached_through_another_case(api, filing):
    filing.submit()
    other = api.submit(api.create(ready_dossier())).json()["id"]
    assert api.call("get", f"cases/{other}/papers/{filing.paper('report').pk}").status_code == 404
