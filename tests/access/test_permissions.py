"""Every route, by GET and POST, as every kind of visitor. A route with no rule fails a test."""

import re
import uuid

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from assessments.drafts import sharing
from assessments.pages.edition_admin.actions import start_draft
from assessments.review.models import Wording
from factors.models import Draft, StoredEdition
from polveri.accounts.setup import first_admin_token
from polveri.organisations import members
from tests.support.haul import ready_dossier
from tests.support.review import Filing, Person
from tests.support.routes import ROUTES
from tests.support.stacks import stack

pytestmark = pytest.mark.django_db

PUBLIC = {
    *("home", "health", "language", "catalogue", "verify", "verify_code", "logo"),
    *("catalogue_editions", "catalogue_edition_file"),
    *(f"account_{name}" for name in ("login", "logout", "signup", "inactive", "confirm_email")),
    *("account_email_verification_sent", "mfa_authenticate", "socialaccount_signup"),
    *(f"account_reset_password{end}" for end in ("", "_done", "_from_key", "_from_key_done")),
}
SIGNED_IN = {
    *("dossiers", "dossier_new", "dossier_example", "dossier_upload", "dossier_template"),
    *("welcome", "profile", "tokens", "inbox", "organisations", "invitation"),
    *(f"account_{name}" for name in ("email", "change_password", "set_password", "reauthenticate")),
    *(f"mfa_{name}" for name in ("index", "reauthenticate", "activate_totp", "deactivate_totp")),
    *("mfa_view_recovery_codes", "mfa_generate_recovery_codes"),
    *("socialaccount_connections", "sign_out_others"),
}
SIGNED_IN |= {"checks", "account_export", "account_close"}
SIGNED_IN |= {"account_export_file", "download"}
PUBLIC |= {"accessibility", "privacy"}
# With no gateway they are not found: tests/accounts tries them with one.
OF_GATEWAY = {"gateway", "gateway_callback"}
# A check is its maker's alone: tests/paper_check tries a real one.
OF_CHECK = {"check", "check_status", "check_pdf", "check_delete"}
# So is a job, but for a few kinds: tests/jobs tries real ones.
OF_JOB = {"job_cancel"}
OFFICE = {"desk"}
OFFICE |= {"inventory", "inventory_open_data", "inventory_exports", "inventory_download"}
OFFICE |= {f"inventory_{name}" for name in ("map", "municipalities", "sites", "sources", "stacks")}
OF_PERMIT = {"inventory_site", "inventory_working", "inventory_hours"}
OFFICE |= OF_PERMIT
OFFICE_AND_ADMIN = {"wordings", "wording"}
MEMBERS = {"organisation"}
MANAGERS = {"organisation_name", "organisation_member", "organisation_revoke"}
# Any other route must lie under a dossier or a case, and so falls under that one's rule.
ANYONE_WHO_READS = {
    "dossier_duplicate",
    "filing_reprint",
    "filing_paper",
    "filing_package",
    "filing_word",
    "filing_workbook",
    "filing_compare",
}
OWNERS_ONLY = {"dossier_delete", "access", "access_move", "access_end"}
# No sign-in opens these. Their own tests try their tokens.
OWN_SECRET = {"first_admin", "metrics"}
# The dossier has no such thing, or the address needs more than a path.
MAY_BE_ABSENT = {"report_pdf", "backgrounds_overlay", "case_site_plan", "case_part", "logo"}
MAY_BE_ABSENT |= {"case_neighbours_map", "declaration", "inventory_download", *OF_PERMIT}
MAY_BE_ABSENT |= {"mfa_deactivate_totp", "mfa_view_recovery_codes"}
# The first would end the visit, and the second is a button: it answers 405 to everyone.
NOT_TRIED = {("account_logout", "post"), ("organisation_revoke", "get")}

ROLES = ["applicant", "officer", "technician", "admin"]
INSIDERS = ["manager", "member", "editor", "reader", "officer who edits"]
VISITORS = ["signed out", *ROLES, "former member", "former partner", *INSIDERS]


ADMIN = {name for name, path in ROUTES.items() if path.startswith("administration/")}
OF_DOSSIER = {name for name, path in ROUTES.items() if path.startswith("dossiers/<uuid:dossier>/")}
OF_CASE = {name for name, path in ROUTES.items() if path.startswith("review/<int:case>/")}


def test_every_route_has_a_rule():
    ruled = PUBLIC | SIGNED_IN | ADMIN | OFFICE | MEMBERS | MANAGERS | OF_DOSSIER | OF_CASE
    ruled |= OFFICE_AND_ADMIN
    ruled |= OF_CHECK | OF_JOB | OF_GATEWAY
    assert set(ROUTES) - OWN_SECRET == ruled & set(ROUTES)


def expected(name, who, method):
    """What stops the visitor, or None if nothing does."""
    if name in PUBLIC:
        return None
    if name in OF_GATEWAY:
        return 404
    if who == "signed out":
        return "sign in"
    if name in OF_CHECK | OF_JOB:
        return 404
    if name in ADMIN:
        return None if who == "admin" else 403
    if name in OFFICE_AND_ADMIN:
        return None if who in ("officer", "technician", "admin", "officer who edits") else 403
    if name in OFFICE | OF_CASE:
        if who == "officer who edits":
            return 404 if name in OF_CASE else None
        return None if who in ("officer", "technician") else 403
    if name in MEMBERS | MANAGERS:
        if who == "member":
            return 403 if name in MANAGERS or method == "post" else None
        return None if who == "manager" else 404
    if name in OF_DOSSIER:
        if who not in INSIDERS:
            return 404
        if method == "get" or who in ("manager", "member") or name in ANYONE_WHO_READS:
            return None
        return 403 if who == "reader" or name in OWNERS_ONLY else None
    return None


@pytest.fixture
def full(filing, store, owner):
    """A case that waits for answers, so that both the draft and the desk are open."""
    flow = {"from": None, "to": "P", "mass_Mg_h": 24, "transport": "truck"}
    document = ready_dossier() | {"flows": [flow], "stacks": [stack(("dust", 5))]}
    full = Filing(store(document), filing.officer, filing.technician)
    full.opened.post("attachments/", file=SimpleUploadedFile("scheda.pdf", b"x"), kind="other")
    sharing.share(owner, full.dossier, members.found(Person("partner").user, "Altro"), False, None)
    members.invite(owner, full.dossier.organisation, "new@example.org", False, None)
    for base in StoredEdition.objects.filter(pk__startswith="prqa-2018"):
        start_draft(owner, base)
    return full.requested()


def address(name, full, dossier=None):
    firm, case = full.dossier.organisation, full.case
    values = {
        "dossier": (dossier or full.dossier).pk,
        "case": case.pk,
        "number": 1,
        "version": 1,
        "paper": full.paper("report").pk,
        "remark": case.remarks.get().pk,
        "verb": "noted" if name in OF_CASE else "withdrew",
        "share": full.dossier.shares.first().pk,
        "wording": Wording.objects.first().pk,
        "member": firm.memberships.earliest("pk").pk,
        "invitation": firm.invitations.get().pk,
        "uidb36": "1",
        **{"year": 2025, "site": 1, "export": 1},
        "draft": Draft.objects.get(based_on__kind="stacks" if "_stack" in name else "edition").pk,
        **{"page": "bands", "key": "screening", "extension": "json", "code": "dgp-2009"},
    }
    if name.startswith("draft_stack"):
        table = "limits" if name.endswith("_of") else "categories"
        values |= {"table": table, "key": "9", "category": "9"}
    if name in ADMIN | MEMBERS | MANAGERS:
        values["pk"] = full.officer.user.pk if name in ADMIN else firm.pk
    elif "<int:pk>" in ROUTES[name]:
        values["pk"] = getattr(full.dossier, name.partition("_")[0]).first().pk
    wanted = re.findall(r"<(?:\w+:)?(\w+)>", ROUTES[name])
    return reverse(name, kwargs={key: values.get(key, uuid.UUID(int=0)) for key in wanted})


def client_of(who, full, owner):
    if who in ("signed out", "manager"):
        return Client() if who == "signed out" else full.opened.client
    role = who.split()[0]
    person = Person("visitor", role if role in ROLES else "applicant")
    own = members.found(person.user, "Un’altra impresa")
    ends_at = timezone.now() if who.startswith("former") else None
    if who.endswith("member"):
        full.dossier.organisation.memberships.create(user=person.user, ends_at=ends_at)
    elif who not in ROLES:
        full.dossier.shares.create(organisation=own, can_edit=who != "reader", ends_at=ends_at)
    return person.client


def stopped_by(name, response):
    if response.status_code == 302 and response.url.startswith("/accounts/login/?next="):
        return "sign in"
    assert response.status_code < 500, name
    unknown = {"verify_code", "invitation", "account_confirm_email"}  # Their keys are made up.
    return (
        response.status_code if response.status_code in (403, 404) and name not in unknown else None
    )


@pytest.mark.parametrize("who", VISITORS)
def test_each_visitor_reaches_what_they_may_and_no_more(who, full, owner):
    client, wrong = client_of(who, full, owner), {}
    for name in sorted(set(ROUTES) - OWN_SECRET):
        url = address(name, full)
        for method in ("get", "post"):
            if (name, method) in NOT_TRIED:
                continue
            with transaction.atomic():
                seen = stopped_by(name, getattr(client, method)(url))
                transaction.set_rollback(True)
            wanted = expected(name, who, method)
            if seen != wanted and not (wanted is None and seen == 404 and name in MAY_BE_ABSENT):
                wrong[name, method] = seen, wanted
    assert wrong == {}


def test_a_reader_cannot_write_by_calling_it_a_preview(full, owner):
    client, before = client_of("reader", full, owner), full.opened.file()
    for name in OF_DOSSIER - ANYONE_WHO_READS:
        assert client.post(address(name, full), {"preview": 1}).status_code == 403
    assert full.opened.file() == before


def test_each_act_needs_its_role(full):
    for person, verbs in (
        (full.technician, ("opened", "requested", "warned", "approved", "refused")),
        (full.officer, ("advised",)),
    ):
        assert {person.post(f"{full.desk}acts/{verb}/").status for verb in verbs} == {403}
    assert full.opened.post("filing/acts/approved/").status == 404


def test_nothing_is_reached_through_another_dossier_or_case(full, filing, client):
    before = full.opened.file()
    for name in OF_DOSSIER:
        if re.search("<int:(pk|paper|share|version)>", ROUTES[name]):
            url = address(name, full, dossier=filing.dossier)
            response = client.get(url)
            assert response.status_code == 404 or response.url == filing.opened.url, name
            client.post(url, {"id": "X", "name": "X"})
    assert full.opened.file() == before
    assert full.dossier.shares.get().is_current
    filing.in_review()
    for path in (f"papers/{full.paper('report').pk}/", f"remarks/{full.case.remarks.get().pk}/"):
        assert filing.officer.visit(filing.desk + path).status == 404


def test_the_first_admin_needs_the_latest_token():
    old, token = first_admin_token(), first_admin_token()
    assert Client().get(f"/setup/{token}/").status_code == 200
    for wrong in (old, "guess"):
        assert Client().get(f"/setup/{wrong}/").status_code == 404
        assert Client().post(f"/setup/{wrong}/").status_code == 404
