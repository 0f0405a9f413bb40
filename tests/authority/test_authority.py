"""The admin's settings: the authority's name and logo, the time limits, the standard wording."""

from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from PIL import Image, PngImagePlugin
from pypdf import PdfReader

from assessments.review.letters import pdf_of
from assessments.review.models import Wording
from polveri.authority.models import Authority
from tests.support.pages import visit
from tests.support.pdfs import page_texts
from tests.support.review import Person

pytestmark = pytest.mark.django_db

SETTINGS = "/administration/settings/"
NAME = "Provincia <b>di Prova</b> & C."


@pytest.fixture
def admin():
    return Person("admin", "admin")


def picture(size=(30, 20), colour="red", mode="RGB", kind="PNG", **options):
    Image.new(mode, size, colour).save(buffer := BytesIO(), kind, **options)
    return buffer.getvalue()


def save(admin, logo=None, **typed):
    file = {"logo": SimpleUploadedFile("logo.png", logo)} if logo else {"logo": None}
    return admin.visit(SETTINGS).send(typed | file)


def served_logo():
    image = visit(Client(), "/").by_id("authority").find("img")
    return None if image is None else Client().get(image.get("src")).content


def test_the_header_shows_the_name_and_the_logo_until_it_is_removed(admin):
    assert (visit(Client(), "/").text("authority"), served_logo()) == ("Regione Toscana", None)
    assert save(admin, picture(), name=NAME).was_saved
    assert save(admin, reply_days="20").text("authority") == NAME
    assert Image.open(BytesIO(served_logo())).getpixel((0, 0)) == (255, 0, 0)
    save(admin, no_logo="on")
    assert served_logo() is None
    assert save(admin, picture()).was_saved


def test_a_logo_is_encoded_again_within_bounds(admin):
    (info := PngImagePlugin.PngInfo()).add_text("Author", "riservato")
    save(admin, picture((2400, 100), (0, 0, 0, 0), "RGBA", pnginfo=info) + b"<script>")
    logo = Image.open(BytesIO(content := served_logo()))
    assert (logo.size, logo.getpixel((0, 0))) == ((1200, 50), (255, 255, 255))
    assert b"riservato" not in content
    assert b"<script>" not in content

    (turned := Image.Exif())[0x0112] = 6
    save(admin, picture(kind="JPEG", exif=turned))
    assert Image.open(BytesIO(served_logo())).size == (20, 30)
    save(admin, picture(mode="I;16", colour=100 * 257))
    assert Image.open(BytesIO(served_logo())).getpixel((0, 0)) == (100, 100, 100)


def test_a_bad_logo_is_refused_and_the_typing_kept(admin):
    huge = picture((6000, 5000), 0, "1")
    for content in (b"<svg/>", picture(kind="GIF"), picture((300, 300))[:-60], huge):
        page = save(admin, content, name=NAME)
        assert ("million pixels" if content is huge else "PNG or JPEG") in page.error_of("logo")
        assert page.values()["name"] == NAME
    assert not Authority.objects.exists()


def test_a_bad_limit_is_refused_at_its_field(admin):
    wrong = [("reply_days", each) for each in ("", "0", "1.000", "-3", "9" * 5000, "²")]
    wrong += [("permit_years", "100"), ("completeness_days", "121")]
    for field, typed in (*wrong, ("extended_decision_days", "119")):
        assert save(admin, **{field: typed}).error_of(field)
    assert not Authority.objects.exists()


def test_each_change_is_in_the_trail_and_none_overwrites_another_unseen(admin):
    stale = Person("other", "admin").visit(SETTINGS)
    save(admin, reply_days="20", permit_years="10")
    save(admin)
    trail = admin.visit("/administration/trail/").text()
    assert (trail.count("Setting changed"), "10 → 20" in trail, "15 → 10" in trail) == (2, 1, 1)

    refused = stale.send(name=NAME, logo=None)
    assert (refused.was_saved, Authority.in_force().reply_days) == (False, 20)
    assert refused.send(logo=None).text("authority") == NAME


def test_a_letter_printed_later_has_the_name_and_logo_of_its_act(filing, admin):
    save(admin, picture(), name=NAME)
    act = filing.requested().paper("request").act
    save(admin, picture(colour="blue"), name="Ente successivo")
    pdf = pdf_of(act, "request", lambda percent: None)
    assert NAME in page_texts(pdf)[0]
    (logo,) = PdfReader(BytesIO(pdf)).pages[0].images
    assert logo.image.getpixel((0, 0)) == (255, 0, 0)


def test_an_admin_keeps_the_standard_wording_on_the_record(admin):
    assert "Saved." in admin.post("/review/wordings/", title="Piste", text="Chiarire.").text()
    assert "already in use" in admin.post("/review/wordings/", title="Piste", text="Altro.").text()
    admin.post(f"/review/wordings/{Wording.objects.get(title='Piste').pk}/", delete="")
    trail = admin.visit("/administration/trail/").text()
    assert (trail.count("Standard wording saved"), trail.count("wording deleted")) == (1, 1)
    assert not Wording.objects.filter(title="Piste").exists()


@pytest.mark.parametrize("name", ["accessibility", "privacy"])
def test_the_footer_leads_to_the_authoritys_page_once_it_is_set(name, admin):
    def links():
        return [each.get("href") for each in visit(Client(), "/").root.findall(".//footer//a")]

    field, own = f"{name}_url", f"https://ente.example/{name}?a&b"
    assert f"/{name}/" in links()
    assert "has not linked one yet" in admin.visit(f"/{name}/").text()
    form = admin.visit(SETTINGS)
    for wrong in ("javascript:alert(1)", "ente.example", "https://ente.example/" + "a" * 500):
        assert form.send({field: wrong, "logo": None}).error_of(field)
    assert form.send({field: own, "logo": None}).was_saved
    assert (own in links(), f"/{name}/" in links()) == (True, False)
    assert "has not linked one yet" not in admin.visit(f"/{name}/").text()
