"""Members, invitations, sharing and roles."""

from datetime import timedelta

import pytest
from django.utils import timezone

from assessments.models import Dossier
from polveri.inbox.models import Message
from polveri.organisations.members import found
from polveri.organisations.models import Invitation
from tests.support.pages import visit
from tests.support.review import Person, run_jobs

pytestmark = pytest.mark.django_db


def in_days(days):
    return (timezone.localdate() + timedelta(days)).isoformat()


def invite(filing, email, **more):
    page = filing.opened.client.post(firm_url(filing), {"email": email, **more})
    return "/" + page.context["link"].split("/", 3)[3]


def firm_url(filing):
    return f"/organisations/{filing.dossier.organisation_id}/"


def sees(person, filing):
    return person.visit(filing.opened.url).status == 200


def test_an_invitation_works_once_for_its_address_only(filing, mailoutbox):
    link, colleague, other = invite(filing, "Collega@example.org"), Person("collega"), Person("x")
    run_jobs("mail")
    assert link in mailoutbox[0].body
    assert not Message.objects.exists()
    assert link.split("/")[-2] not in str(vars(Invitation.objects.get()))
    other.post(link)
    colleague.visit(link)
    assert (sees(other, filing), sees(colleague, filing)) == (False, False)
    colleague.post(link)
    assert sees(colleague, filing)
    assert colleague.visit(link).status == 404
    assert colleague.post(firm_url(filing), email="y@example.org").status == 403


def test_an_old_invitation_is_void(filing, wait):
    link = invite(filing, "collega@example.org")
    wait(15)
    assert Person("collega").post(link).status == 404


def test_access_ends_after_its_last_day_and_history_keeps_the_name(filing, wait):
    colleague = Person("collega")
    colleague.post("/accounts/profile/", name="Nome Di Prova")
    colleague.post(invite(filing, "collega@example.org", last_day=in_days(3)))
    colleague.visit(filing.opened.url + "steps/2/").send({"schedule-hours_per_day": "9"})
    wait(3)
    assert sees(colleague, filing)
    wait(1)
    assert not sees(colleague, filing)
    assert "Poggio" not in colleague.visit("/dossiers/").text()
    assert "Nome Di Prova (collega@example.org)" in filing.opened.visit("access/").text()
    assert "Nome Di Prova" in filing.opened.client.get(firm_url(filing)).text


@pytest.mark.parametrize("typed", [{"end": ""}, {}, {"manages": "on", "last_day": in_days(9)}])
def test_the_last_manager_stays(filing, owner, typed):
    membership = owner.memberships.get()
    response = filing.opened.client.post(f"{firm_url(filing)}members/{membership.pk}/", typed)
    assert "One manager must remain" in response.text
    assert owner.memberships.filter(manages=True, ends_at=None).exists()


def test_a_member_can_leave_but_not_promote_themselves(filing):
    colleague = Person("collega")
    colleague.post(invite(filing, "collega@example.org"))
    url = f"{firm_url(filing)}members/{colleague.user.memberships.get().pk}/"
    assert colleague.post(url, manages="on").status == 403
    colleague.post(url, end="", manages="on")
    assert not sees(colleague, filing)


def test_a_share_gives_its_right_until_its_day_or_its_end(filing, wait):
    partner, step = Person("studio"), filing.opened.url + "steps/2/"
    code = found(partner.user, "Studio").code
    assert (
        "No organisation has this code"
        in filing.opened.post("access/", code="X", right="read").text()
    )
    filing.opened.post("access/", code=code.lower(), right="read", last_day=in_days(1))
    assert "reading only" in partner.visit(step).text("standing")
    assert partner.visit(step).send({"schedule-hours_per_day": "9"}).status == 403
    wait(2)
    assert not sees(partner, filing)
    filing.opened.post("access/", code=code, right="edit")
    assert partner.visit(step).send({"schedule-hours_per_day": "9"}).was_saved
    filing.opened.post(f"access/{filing.dossier.shares.latest('pk').pk}/end/")
    assert not sees(partner, filing)


def test_dossiers_go_only_to_ones_own_organisations(filing, owner, client):
    second, foreign = found(owner, "Seconda"), found(Person("x").user, "Altrui")
    first = filing.dossier.organisation
    for firm, expected in ((foreign, first), (second, second)):
        client.post("/dossiers/new/", {"organisation": firm.pk})
        filing.opened.post("access/move/", organisation=firm.pk)
        moved = Dossier.objects.get(pk=filing.dossier.pk)
        assert Dossier.objects.latest("created_at").organisation == moved.organisation == expected


def test_only_an_admin_grants_a_role_and_not_to_themselves(filing, owner):
    admin, url = Person("admin", "admin"), f"/administration/users/{owner.pk}/role/"
    assert filing.officer.post(url, role="officer").status == 403
    filing.opened.client.post("/accounts/profile/", {"name": "X", "role": "officer"})
    assert filing.opened.client.get("/review/").status_code == 403
    admin.post(url, role="technician")
    assert filing.opened.client.get("/review/").status_code == 200
    assert "owner@example.org: ARPAT technician" in admin.visit("/administration/trail/").text()
    assert admin.post(f"/administration/users/{admin.user.pk}/role/", role="officer").status == 403


def test_an_invitation_ends_with_the_access_that_it_gives(filing, wait):
    link = invite(filing, "collega@example.org", last_day=in_days(1))
    wait(3)
    assert Person("collega").post(link).status == 404


def test_invitations_cannot_be_used_to_send_mail_in_bulk(filing, limited, settings):
    settings.ACCOUNT_RATE_LIMITS = settings.ACCOUNT_RATE_LIMITS | {"invite": "2/h/user"}
    for number in range(3):
        page = filing.opened.client.post(firm_url(filing), {"email": f"n{number}@example.org"})
    assert "Try again in an hour" in page.content.decode()
    assert Message.objects.count() == 2


def test_both_sides_of_an_invitation_see_when_its_access_would_end(filing):
    link = invite(filing, "collega@example.org", last_day="2099-03-01")
    for page in (Person("collega").visit(link), visit(filing.opened.client, firm_url(filing))):
        assert "Last day of access: 01/03/2099" in page.text()
