"""A page that was opened before someone else acted."""

import pytest

from tests.support.haul import SILT
from tests.support.review import Person

pytestmark = pytest.mark.django_db


def test_a_request_goes_out_only_with_the_remarks_that_its_sender_read(filing):
    filing.in_review().remark()
    page = filing.officer.visit(f"{filing.desk}acts/requested/")
    filing.remark(SILT, "Aggiunta da ARPAT.", filing.technician)
    page = page.send(text="Premessa.")
    assert filing.case.state == "in_review"
    assert "Aggiunta da ARPAT." in page.text()
    assert page.send().was_saved
    assert filing.case.acts.last().text == "Premessa."


def test_a_mistake_in_a_field_does_not_make_a_stale_form_fresh(filing):
    page = filing.in_review().technician.visit(f"{filing.desk}acts/advised/")
    filing.remark()
    filing.act("requested")
    filing.answer(silt_pct="17")
    page = page.send(text="Sulla prima versione.").send(outcome="favourable")
    assert "the case has moved on" in page.text()
    assert page.send().was_saved


def test_of_two_officers_who_take_a_case_the_first_keeps_it(filing):
    filing.submit()
    second = Person("second", "officer")
    form = second.visit("/review/").by_id("take")
    filing.officer.post(f"{filing.desk}assign/", officer=filing.officer.user.pk)
    sent = {each.get("name"): each.get("value") for each in form.iter("input")}
    assert "changed meanwhile" in second.post(f"{filing.desk}assign/", **sent).text()
    assert filing.case.officer == filing.officer.user


def test_saving_an_assignment_leaves_the_one_that_was_not_touched(filing):
    filing.submit()
    url, technician = f"{filing.desk}assign/", filing.technician
    technician.post(url, technician=technician.user.pk)
    as_shown = {"seen-officer": "", "seen-technician": "", "technician": ""}
    filing.officer.post(url, officer=filing.officer.user.pk, **as_shown)
    assert (filing.case.officer, filing.case.technician) == (filing.officer.user, technician.user)
