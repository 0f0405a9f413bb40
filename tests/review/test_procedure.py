"""A case's way, from the request for more information to a renewal."""

from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import timezone

from assessments.review.conditions import drafted_conditions
from assessments.review.deadlines import years_after
from tests.support.dossiers import assessment, case
from tests.support.haul import SILT
from tests.support.review import Person

pytestmark = pytest.mark.django_db


def remark_name(filing):
    return f"remark-{filing.case.remarks.get(is_open=True).pk}"


def test_a_remark_shows_at_its_field_and_is_answered_there(filing):
    filing.requested()
    page, name = filing.opened.edit("sources", "P"), remark_name(filing)
    order = [page.html.index(mark) for mark in ('id="id_silt_pct"', f'id="{name}"', "Mitigation 1")]
    assert order == sorted(order)
    assert "Documentare il limo." in page.text(name)
    assert "Remark 1 has no answer" in filing.submit().text("obstacles")

    refused = page.send({name: "Adottato il 17 %.", "silt_pct": "molto"})
    assert refused.values()[name] == "Adottato il 17 %."
    assert refused.send(silt_pct="17").was_saved
    assert "Adottato" not in filing.officer.visit(f"{filing.desk}remarks/").text()
    assert "Version 2 is submitted" in filing.submit().text()
    assert filing.case.state == "in_review"
    assert "Adottato il 17 %." in filing.officer.visit(f"{filing.desk}remarks/").text()


@pytest.mark.parametrize(
    ("pin", "path"),
    [
        ('["schedule","days_per_year"]', "steps/2/"),
        ('["site","background_pm10_ug_m3"]', "steps/11/"),
        ('["applicant"]', "steps/1/"),
        ('["attachments","scheda.pdf"]', "attachments/"),
        ('["receptors","R","distances_m","A"]', ("receptors", "R")),
        ('["sources","P"]', ("sources", "P")),
        ("", "filing/"),
    ],
)
def test_a_remark_shows_on_the_page_of_its_pin(filing, pin, path):
    filing.opened.post("attachments/", file=SimpleUploadedFile("scheda.pdf", b"x"), kind="other")
    filing.requested(pin)
    path = path if isinstance(path, str) else filing.opened.path_of(*path)
    assert remark_name(filing) in filing.opened.visit(path).html
    assert f"id_{remark_name(filing)}" not in filing.opened.visit("steps/9/").html


def test_a_remark_follows_a_renamed_source_and_outlives_a_deleted_one(filing):
    name = remark_name(filing.requested())
    filing.opened.edit("sources", "P").send(id="Q")
    assert filing.opened.edit("sources", "Q").by_id(name) is not None
    filing.opened.post(filing.opened.path_of("sources", "Q") + "delete/")
    assert "[P] Pista di cava" in filing.opened.visit("filing/").text(name)


def test_an_old_page_does_not_undo_an_answer(filing):
    name = remark_name(filing.requested())
    old = filing.opened.edit("sources", "P")
    filing.opened.visit("filing/").send({name: "Risposta."})
    assert old.send(silt_pct="12").was_saved
    assert filing.case.remarks.get().answer == "Risposta."


def test_the_applicant_sees_nothing_internal(filing):
    filing.in_review()
    filing.act("noted", text="Segreto uno.")
    filing.remark(text="Segreto due.", by=filing.technician)
    filing.act("advised", filing.technician, outcome="favourable", text="Parere riservato.")

    def seen():
        paths = ("filing/", "access/", filing.opened.path_of("sources", "P"))
        pages = [filing.opened.visit(path).html for path in paths]
        return "".join([*pages, filing.opened.client.get("/messages/").text])

    assert "Segreto" not in seen()
    assert "Parere riservato." not in seen()
    assert "Segreto uno." in filing.technician.visit(filing.desk).text()
    filing.act("approved")
    assert "Segreto" not in seen()
    assert "Parere riservato." in seen()


def test_a_request_needs_a_remark_and_a_sent_one_is_final(filing):
    assert "at least one remark" in filing.in_review().act("requested").text()
    filing.remark()
    filing.remark()
    pk = filing.case.remarks.get().pk
    filing.act("requested")
    page = filing.officer.post(f"{filing.desk}remarks/{pk}/", pin=SILT, text="Altro.")
    filing.officer.post(f"{filing.desk}remarks/{pk}/delete/")
    assert page.values()["text"] == "Altro."
    assert filing.case.remarks.get().text == "Documentare il limo."


def test_wording_is_kept_for_the_next_remark(filing):
    filing.in_review().remark(text="Allegare il certificato.", title="Certificato")
    options = filing.technician.visit(f"{filing.desk}remarks/new/").by_id("wording")
    assert {option.text: option.get("value") for option in options}[
        "Certificato"
    ] == "Allegare il certificato."


def test_of_two_officers_only_the_first_decides(filing):
    filing.in_review()
    approval = filing.officer.visit(f"{filing.desk}acts/approved/")
    notice = Person("second", "officer").visit(f"{filing.desk}acts/warned/")
    approval.send(reasons="Va bene.")
    late = notice.send(reasons="Non va bene.")
    assert "Nothing was done" in late.text()
    assert late.values()["reasons"] == "Non va bene."
    assert "Nothing was done" in approval.send(reasons="Va bene.").text()
    assert [act.verb for act in filing.case.acts.all()] == ["submitted", "opened", "approved"]


def test_nobody_decides_on_a_version_that_they_did_not_see(filing):
    stale = filing.in_review().officer.visit(f"{filing.desk}acts/approved/")
    filing.remark()
    filing.act("requested")
    filing.answer(silt_pct="17")
    assert "has moved on" in stale.send(reasons="Va bene.").text()
    assert filing.case.state == "in_review"


def test_approving_without_a_favourable_opinion_needs_reasons(filing):
    assert filing.in_review().act("approved").error_of("reasons")
    filing.act("advised", filing.technician, outcome="unfavourable", text="No.")
    assert filing.act("approved").error_of("reasons")
    filing.act("advised", filing.technician, outcome="conditional", text="Sì, con bagnatura.")
    filing.act("approved", conditions="Prima.\r\n\r\n \r\nSeconda,\r\nsu due righe.")
    data, today = filing.case.acts.last().data, timezone.localdate()
    assert data["conditions"] == ["Prima.", "Seconda,\nsu due righe."]
    assert data["valid_until"][:4] == str(today.year + 15)


def test_a_refusal_waits_for_the_notice_and_its_term(filing, wait):
    filing.in_review()
    filing.officer.post(f"{filing.desk}acts/refused/", reasons="No.", token=filing.case.turn)
    assert filing.case.state == "in_review"
    filing.act("warned", reasons="Soglia superata.")
    wait(10)
    assert "The applicant has until" in filing.act("refused").text()
    wait(1)
    filing.act("refused")
    assert (filing.case.state, filing.case.acts.last().text) == ("refused", "Soglia superata.")


def test_observations_reach_the_officer_who_may_then_approve(filing):
    filing.in_review().act("warned", reasons="Soglia superata.")
    study = SimpleUploadedFile("studio.pdf", b"modello")
    filing.own_act("replied", text="Si allega lo studio.", file=study)
    assert "Si allega lo studio." in filing.officer.visit(f"{filing.desk}acts/approved/").text()
    enclosure = f"{filing.desk}papers/{filing.paper('enclosure').pk}/"
    assert filing.officer.download(enclosure) == b"modello"
    filing.act("approved", reasons="Lo studio dimostra il rispetto dei limiti.")
    assert filing.case.state == "approved"


def test_after_a_withdrawal_a_new_case_starts_unseen(filing):
    filing.requested().own_act("withdrew")
    assert filing.case.state == "withdrawn"
    filing.opened.post("filing/reopen/", kind="renewal")
    assert filing.dossier.cases.count() == 1
    filing.opened.post("filing/reopen/", kind="new")
    assert filing.officer.visit(filing.desk).status == 404
    assert "Version 2 is submitted" in filing.submit().text()
    assert filing.officer.visit(filing.desk).status == 200


def test_a_change_starts_from_the_approved_version(filing):
    filing.opened.post("attachments/", file=SimpleUploadedFile("a.pdf", b"uno"), kind="other")
    approved = filing.approved().opened.file()
    filing.opened.post("filing/reopen/", kind="change")
    filing.opened.edit("sources", "P").send(silt_pct="17")
    filing.opened.post(f"attachments/{filing.dossier.attachments.get().pk}/delete/")
    filing.submit()
    filing.own_act("withdrew")

    filing.opened.post("filing/reopen/", kind="renewal")
    assert filing.opened.file() == approved
    assert filing.dossier.attachments.get().file.read() == b"uno"
    assert (filing.case.kind, filing.case.based_on.number) == ("renewal", 1)
    filing.opened.edit("sources", "P").send(silt_pct="9")
    filing.opened.post("filing/discard/")
    assert (filing.opened.file(), filing.case.state) == (approved, "withdrawn")


def test_a_change_keeps_the_permits_term(filing, wait):
    until = filing.approved().case.acts.last().data["valid_until"]
    wait(400)
    filing.opened.post("filing/reopen/", kind="change")
    assert (
        filing.in_review().officer.visit(f"{filing.desk}acts/approved/").values()["until"] == until
    )


def test_a_permit_given_on_a_leap_day_ends_in_february():
    assert years_after(date(2028, 2, 29), 15) == date(2043, 2, 28)


def test_conditions_are_drafted_from_the_dossier():
    def text(name):
        return " ".join(" ".join(drafted_conditions(assessment(case(name)))).split())

    drawn = text("drawn-site")
    assert "«Fronte di scavo» l’attività non supera 8 ore al giorno e 180 giorni" in drawn
    assert "«Pista di servizio» e «Piazzale» l’attività non supera 8 ore al giorno e 240" in drawn
    assert "[4] Escavatore, 480 Mg/giorno" in drawn
    # Eq. 9: 100 − 0.8 × 0.34 × 3.6 × 8 / 0.3.
    assert "almeno 0,3 l/m² d’acqua a intervalli non superiori a 8 h" in drawn
    assert "73,9 %" in drawn
    assert "Prima dell’avvio dell’attività" in drawn
    assert "monitoraggio del PM10 per almeno il 15 %" in text("worked-example")
    mitigated = text("worked-example-mitigated")
    assert "monitoraggio" not in mitigated
    assert "efficienza non inferiore a 80 %" in mitigated
