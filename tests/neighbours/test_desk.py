"""Which sites the desk counts, what it records, and what reaches the applicant."""

import re
from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from assessments.drafts import rows
from assessments.neighbours import footprints
from assessments.neighbours.models import Footprint
from assessments.neighbours.survey import Survey
from assessments.review import applying, examining
from assessments.review.acting import Move
from assessments.review.history import History
from assessments.review.models import Paper
from assessments.review.printing import add_paper
from assessments.review.vault import Damaged
from assessments.review.versions import assessment_of
from polveri.audit.trail import trail_of
from tests.support.api import Caller
from tests.support.dossiers import area, receptor
from tests.support.neighbours import quarry, submitted
from tests.support.review import Person, run_jobs

pytestmark = pytest.mark.django_db
SOUTH = quarry("Sud", 123, 0, -120, "EPSG:25832")
TYPED = {"areas": [area()], "receptors": [receptor(distances_m={"A": 90})]}


@pytest.fixture
def officer():
    return Person("officer", "officer")


@pytest.fixture
def firm():
    return Person("firm")


@pytest.fixture
def own(firm):
    return submitted(quarry("Nord", 100, 0, 120), firm.user)


def tab(case, query=""):
    return f"/review/{case.pk}/neighbours/{query}"


def counted_g_h(case, officer):
    survey = Survey(assessment_of(case.version), case.dossier_id, officer.user)
    return [round(share.alone.pm10_g_h) for joint in survey.joints for share in joint.shares]


def approve(case, officer, days=365):
    examining.open_review(case, Move(officer.user))
    add_paper(History(case).submission, Paper.Kind.REPORT, "r.pdf", b"x")
    examining.approve(case, Move(officer.user), "", [], timezone.localdate() + timedelta(days))


def changed(case, g_h):
    move = Move(case.version.author)
    applying.reopen(case.dossier, move, "change")
    document = rows.load(case.dossier)
    document["sources"][0] |= quarry("X", g_h, 0, 0)["sources"][0]
    rows.store(case.dossier, document)
    return applying.submit(case.dossier, Move(move.by))


def test_a_site_counts_once_while_it_is_under_review_or_permitted(own, officer, wait):
    other = submitted(SOUTH)
    assert counted_g_h(own, officer) == [123]
    approve(other, officer)
    larger = changed(other, 160)
    assert counted_g_h(own, officer) == [160]
    applying.withdraw(larger, Move(larger.version.author))
    assert counted_g_h(own, officer) == [123]
    smaller = changed(other, 70)
    assert counted_g_h(own, officer) == [123]  # The permit still allows it.
    assert f"case {other}, the heavier here" in officer.visit(tab(own)).text()
    approve(smaller, officer, days=10)
    wait(10)
    assert counted_g_h(own, officer) == [70]
    wait(1)
    assert counted_g_h(own, officer) == []


def test_a_site_is_not_its_own_neighbour(own, officer):
    approve(own, officer)
    change = changed(own, 150)
    assert counted_g_h(change, officer) == counted_g_h(own, officer) == []
    twin = submitted(quarry("Nord", 100, 5, 120))
    page = officer.visit(tab(change))
    assert "may be the same site" in page.text("sites") and "All sites together" not in page.text()
    assert "All sites together" in officer.visit(tab(change, f"?switch={twin.dossier_id}")).text()


def test_the_radius_is_adjustable_and_a_site_can_be_left_out(own, officer):
    other = submitted(quarry("Lontana", 50, 1240, 0))
    assert "No other drawn site" in officer.visit(tab(own)).text()
    page = officer.visit(tab(own, "?radius=1250,5"))
    assert "Cava Lontana" in page.text("sites") and "All sites together" in page.text()
    link = page.root.find(".//td[@class='actions']/a").get("href")
    page = officer.visit(link)
    assert str(other.dossier_id) in link and "left out" in page.text("sites")
    assert "All sites together" not in page.text()
    for bad in ("1.200", "molto", "0", "1e9"):
        page = officer.visit(tab(own, f"?radius={bad}"))
        assert page.error_of("radius") and "Sites within 500 m" in page.text()


def test_sites_with_typed_distances_are_listed_and_never_summed(own, officer):
    typed = submitted(quarry("Dichiarata", 100, 0, 0, **TYPED))
    elsewhere = quarry("Altrove", 100, 0, 0, **TYPED)
    elsewhere["site"]["municipality_code"] = "046017"
    submitted(elsewhere)
    page = officer.visit(tab(own))
    assert "Cava Dichiarata" in page.text("uncertain") and "Altrove" not in page.html
    assert "All sites together" not in page.text()
    page = officer.visit(tab(typed))
    assert "no receptor with a place" in page.text() and "Cava Nord" in page.text("uncertain")
    assert "cannot be told" in officer.visit(f"/review/{own.pk}/").text("neighbours")


def test_a_quotation_tells_the_applicant_nothing_of_another_firm(own, officer, firm, mailoutbox):
    other = submitted(SOUTH)
    examining.open_review(own, Move(officer.user))
    for _twice in range(2):
        officer.post(tab(own, "quote/"), joint='["R","all"]')
    remark = own.remarks.get()
    assert remark.pin == ["receptors", "R"]
    assert "soglia inferiore è 0,575" in remark.text  # 100 / 174
    assert "raggiunge la soglia inferiore" in remark.text
    examining.request_information(own, Move(officer.user))
    seen = firm.visit(f"/dossiers/{own.dossier_id}/filing/").text()
    by_api = str(Caller(firm.user).get(f"dossiers/{own.dossier_id}/submission"))
    assert "effetto cumulativo" in seen and "effetto cumulativo" in by_api
    run_jobs("mail")
    mails = [each.body for each in mailoutbox if firm.user.email in each.to]
    assert mails
    seen = " ".join([seen, by_api, *mails])
    for secret in ("Sud", str(other), "123 g", "0,707", "1,28"):  # Its ratio, and the sum.
        assert secret not in seen
    assert firm.visit(tab(own)).status == firm.visit(tab(own, "map/")).status == 403
    own.refresh_from_db()
    assert own.verdict == "no_action"
    assert "Nothing was saved" in officer.post(tab(own, "quote/"), joint='["R","all"]').text()


def test_a_quotation_holds_no_figure_that_depends_on_another_firm(own, officer):
    submitted(SOUTH), submitted(quarry("Est", 125, 120, 0))
    officer.post(tab(own, "quote/"), joint='["R","all"]')
    text = own.remarks.get().text
    assert "supera la soglia superiore" in text  # 348 g/h against 347.
    assert re.findall(r"\d[\d,]*", text) == ["500", "0,575", "0,288"]
    assert "changed meanwhile" in officer.post(tab(own, "quote/"), joint="?").text()


def test_a_neighbour_that_the_officer_can_edit_counts_with_no_name(own, officer):
    other = submitted(SOUTH, officer.user)
    page = officer.visit(tab(own, f"?switch={other.dossier_id}"))
    assert "1.28" in page.text() and "leaving this case to a colleague" in page.text()
    shown = page.html + officer.client.get(tab(own, "map/")).content.decode()
    assert "Sud" not in shown and f"/review/{other.pk}/" not in shown and str(other) not in shown


def test_reading_is_recorded_on_both_cases(own, officer):
    other = submitted(SOUTH)
    officer.visit(tab(own)), officer.visit(tab(own))
    assert [e.detail for e in trail_of(other).filter(verb="seen_as_neighbour")] == [str(own)]
    assert [e.detail for e in trail_of(own).filter(verb="sought_neighbours")] == ["v1, 500 m"]


def test_the_queries_do_not_grow_with_the_neighbours(own, officer):
    counts = []
    for east in (120, -120, 250):
        submitted(quarry("X", 10, east, 0))
        with CaptureQueriesContext(connection) as queries:
            officer.visit(tab(own))
        counts.append(len(queries))
    assert counts[1] == counts[2]


def test_earlier_versions_get_a_footprint_and_a_damaged_one_is_not_hidden(
    own, officer, monkeypatch
):
    submitted(SOUTH)
    Footprint.objects.all().delete()

    def damaged(version):
        raise Damaged

    with monkeypatch.context() as patch:
        patch.setattr(footprints, "assessment_of", damaged)
        footprints.on_migration()
    assert "Coltivazione Sud" in officer.visit(tab(own)).text("uncertain")
    footprints.on_migration()
    assert counted_g_h(own, officer) == [123]
