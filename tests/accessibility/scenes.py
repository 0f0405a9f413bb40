"""The pages that the demo alone does not lead to, and then each role's walk through the links."""

import time
from types import SimpleNamespace

from allauth.account.forms import default_token_generator
from allauth.account.utils import user_pk_to_url_str
from django.core.files.uploadedfile import SimpleUploadedFile as File
from django.template.loader import render_to_string
from django.test import Client, override_settings

from assessments.downloads.models import Download
from assessments.drafts.dossiers import create_dossier, empty_document
from assessments.models import Dossier
from assessments.review.models import Act, Case, Remark
from polveri.accounts.gateway.configuration import Gateway
from polveri.accounts.models import SetupLink, User
from polveri.accounts.setup import hashed
from polveri.jobs.models import Job
from polveri.organisations import members
from tests.accessibility.finding import Look
from tests.support import editions, gateway, map_sites
from tests.support.dossiers import case
from tests.support.gis_samples import at, box, feature, geojson
from tests.support.pages import Page, visit
from tests.support.signin import PASSWORD, TWICE, through, totp
from tests.support.weather import series


class Actor:
    """Every page that they see on the way is noted."""

    def __init__(self, finder, name=None, language="it"):
        self.user = name and User.objects.get(email=f"{name}@example.org")
        self.finder, self.client = finder, finder.client(self.user, language)

    def saw(self, page, **how):
        self.finder.note(page, **how)
        return page

    def get(self, url):
        return self.saw(visit(self.client, url))

    def post(self, url, **data):
        return self.saw(Page(self.client, self.client.post(url, data, follow=True)))

    def walk(self, *starts):
        self.finder.crawl(self.client, *starts, "/")

    def new(self, document):
        return f"/dossiers/{create_dossier(self.user, document)[0].pk}/"


def play(finder):
    firm, officer, admin = (Actor(finder, name) for name in ("impresa", "regione", "admin"))
    drafts = _drafts(firm)
    _cases(firm, officer)
    _editions(admin)
    _accounts(finder, firm)
    _signing_in(finder)
    _failures(finder, firm)
    _jobs_done()
    code = Act.objects.exclude(code=None).first().code
    Actor(finder).walk(f"/verify/{code}/", "/verify/AAAA/")
    firm.walk(*drafts, "/dossiers/example/", "/dossiers/upload/")
    for name, language in {
        "regione": "it",
        "admin": "it",
        "consulente": "en",
        "arpat": "en",
    }.items():
        Actor(finder, name, language).walk()


def _jobs_done():
    deadline = time.monotonic() + 300
    while Job.objects.filter(state__in=("queued", "running")).exists():
        assert time.monotonic() < deadline, "The worker does not finish."
        time.sleep(0.5)


def _drafts(firm):
    """Gives where the walk starts: a full draft, one with a drawn site, and an empty one."""
    example, blank = firm.new(case("worked-example")), firm.new(empty_document("Cava"))
    stacks = f"/dossiers/{Dossier.objects.get(versions=None, site__name__icontains='Gine').pk}/"
    firm.post(example + "attachments/", file=File("scheda.pdf", b"%PDF"), kind="other")
    firm.saw(firm.get(example + "report/").send(make=""))

    stale = firm.get(example + "steps/1/")
    stale.send(title="Cava del Poggio")
    firm.saw(stale.send(title="Cava del Colle"), is_error=True)  # A conflict.

    shapes = feature("Polygon", [box(0, 0, 80, 60)]), feature("LineString", at((9, 9), (90, 30)))
    firm.post(blank + "gis/", preview=1, file=File("sito.geojson", geojson(*shapes)))
    wind = series("Vento (km/h)", [8, 14, 20] * 16)
    firm.post(example + "weather/?step=7", files=[File("vento.csv", wind.encode())])
    firm.client.get(stacks + "workbook/file/")
    _jobs_done()
    workbook = firm.client.get(stacks + "workbook/file/").getvalue()
    firm.get(f"/downloads/{Download.objects.get().pk}/")
    firm.post(example + "workbook/", preview=1, file=File("cava.xlsx", workbook))
    firm.saw(firm.get(stacks + "workbook/flows/").send(rows="\tS1\t99", preview=""))
    for url in (example + "workbook/", example + "gis/", "/dossiers/upload/", "/checks/"):
        firm.post(url, preview=1, file=File("rotto.json", b'{"format": 1}'))

    drawn = firm.new(map_sites.quarry())
    plan = [File("p.png", map_sites.picture()), File("p.pgw", map_sites.turned_world_file())]
    firm.saw(firm.post(drawn + "backgrounds/plan/", files=plan, preview="").send())

    planned = firm.new(case("worked-example"))
    ticket = firm.get(planned + "plans/").root.find(".//input[@name='plan']").get("value")
    firm.post(planned + "plans/apply/", plan=ticket)

    first_flow = Dossier.objects.get(pk=stacks.split("/")[2]).flows.first()
    firm.saw(firm.get(f"{stacks}flows/{first_flow.pk}/").send(mass_Mg_h="50"))

    firm.post("/checks/", blank="")
    firm.post("/checks/", file=File("cava.json", firm.client.get(example + "file/").content))
    firm.saw(firm.get("/accounts/tokens/").send(name="Gestionale"))
    return [
        *(f"{url}steps/{number}/" for url in (example, stacks) for number in range(1, 14)),
        *(firm.get(f"{blank}steps/{number}/").url for number in range(1, 14)),
    ]


def _cases(firm, officer):
    permit = f"/dossiers/{Case.objects.filter(state='approved').first().dossier_id}/"
    firm.post(permit + "filing/reopen/", kind="change")
    firm.get(permit + "filing/discard/")
    for each in Case.objects.exclude(state="draft"):
        firm.get(f"/dossiers/{each.dossier_id}/filing/")
    desk = f"/review/{Case.objects.filter(state='in_review').first().pk}/"
    officer.post(desk + "remarks/new/", pin='["sources","S2","silt_pct"]', text="Documentare.")
    officer.get(f"{desk}remarks/{Remark.objects.latest('pk').pk}/")
    officer.post("/inventory/exports/", format="zip")


def _editions(admin):
    editions.publish(editions.amended(), admin.user)
    draft = admin.post("/administration/editions/", copy="dgp-2009").url.partition("/tables/")[0]
    own = admin.client.get(f"{draft.rstrip('/')}/files/json/").getvalue()
    admin.post(f"{draft.rstrip('/')}/files/", file=File("edizione.json", own))
    editions.publish(editions.amended_rules({("classes", "dust", "limit_mg_Nm3"): 5}), admin.user)
    admin.post("/administration/editions/", copy="prqa-2018-stacks")


def _accounts(finder, firm):
    guest, visitor = Actor(finder, "consulente"), Actor(finder)
    home = members.home_of(firm.user)
    guest.get(members.invite(firm.user, home, guest.user.email, False, None))
    firm.post(f"/organisations/{home.pk}/", email="collega@example.org")
    SetupLink.objects.create(token_sha256=hashed("token"))
    visitor.get("/setup/token/")
    key = f"{user_pk_to_url_str(guest.user)}-{default_token_generator.make_token(guest.user)}"
    for path in ("inactive", "confirm-email", "confirm-email/wrong", "password/reset/done"):
        visitor.get(f"/accounts/{path}/")
    for path in (key, "1-wrong", "done"):
        visitor.get(f"/accounts/password/reset/key/{path}/")
    for path in ("logout", "reauthenticate", "export", "close"):
        firm.get(f"/accounts/{path}/")


def _signing_in(finder):
    newcomer = Actor(finder)
    newcomer.post("/accounts/signup/", email="nuovo@example.org", **TWICE)
    newcomer.post("/dossiers/example/")
    newcomer.get("/accounts/close/")
    secret = newcomer.get("/accounts/2fa/activate/").text("secret")
    newcomer.post("/accounts/2fa/activate/", code=totp(secret))
    for path in ("", "reauthenticate/", "deactivate/", "codes/", "codes/new/"):
        newcomer.get(f"/accounts/2fa/{path}")
    Actor(finder).post("/accounts/login/", login="nuovo@example.org", password=PASSWORD)

    with gateway.running() as provider:
        own = Gateway(provider.issuer, gateway.CLIENT, gateway.SECRET)
        with override_settings(GATEWAY=own):
            citizen = Actor(finder)
            for path in ("login/", "oidc/"):
                citizen.get(f"/accounts/{path}")
            citizen.saw(visit(citizen.client, "/accounts/oidc/callback/"), route="gateway_callback")
            through(SimpleNamespace(post=citizen.post, visit=citizen.get))
            citizen.post("/accounts/oidc/signup/", email="spid@example.org")
            for path in ("profile/", "oidc/identities/", "password/set/"):
                citizen.get(f"/accounts/{path}")


def _failures(finder, firm):
    firm.get("/nowhere/")
    firm.get("/administration/")
    careless = Client(enforce_csrf_checks=True)
    careless.who = "visitor"
    firm.saw(Page(careless, careless.post("/accounts/login/")), route="expired")
    for name in ("429", "500", "outage", "too_large"):
        html = render_to_string(f"{name}.html", {"LANGUAGE_CODE": "it"})
        finder.looks.append(Look(name, "visitor", "/failure/", {}, html, is_error=True))
