"""The main pages under axe-core, and the wizard by keyboard."""

import re

from playwright.sync_api import expect

from tests.browser.actions import PASSWORD, PRINTED, field, go_to, press
from tests.browser.keyboard import Keyboard
from tests.support.accessibility import PHONE, findings


def test_the_main_pages_pass_axe(example):
    page, found = example, {}
    go_to(page, "Transito dei mezzi")
    found["step"] = findings(page)
    page.locator("main td a").first.click()
    field(page, "Lunghezza").fill("molta")
    with page.expect_navigation():
        press(page, "Salva")
    page.set_viewport_size(PHONE)
    found["refused form"] = findings(page)
    for path in ("/", "/dossiers/", "/accounts/close/"):
        page.goto(path)
        found[path] = findings(page)
    assert found == {name: [] for name in found}

    page.evaluate("document.querySelector('main').append(document.createElement('input'))")
    assert [rule for rule, _ in findings(page)] == ["label"]


def test_the_wizard_is_finished_by_keyboard_at_phone_width(page, email):
    page.set_viewport_size(PHONE)
    keys = Keyboard(page)
    keys.go("link", "Registrati")
    keys.fill({"Email": email})
    for each in page.locator("input[type=password]").all():
        keys.reach(each)
        page.keyboard.insert_text(PASSWORD)
    keys.go("button", "Registrati")
    keys.go("button", "Nuova pratica")
    keys.fill({"Titolo": "Cava", "Ragione sociale": "Inerti", "Denominazione": "Poggio"})
    keys.fill({"Comune": "Carrara", "Materiale": "calcare"})
    keys.go("button", "Salva e continua")

    keys.fill({"Ore di attività": "25", "Giorni di attività": "220"})
    keys.go("button", "Salva e continua")
    expect(page.get_by_role("alert").filter(visible=True)).to_be_focused()
    keys.reach(page.get_by_role("alert").get_by_role("link"))
    page.keyboard.press("Enter")
    expect(field(page, "Ore di attività")).to_be_focused()
    page.keyboard.press("Control+A")
    page.keyboard.type("8")
    keys.go("button", "Salva e continua")

    keys.step("Scotico e sbancamento")
    keys.go("link", "Carico del materiale di copertura")
    keys.fill({"Quantità": "30"})
    # 30 Mg/h at 0.0075 kg/Mg. The preview's swap leaves the focus in the field.
    expect(page.locator("[data-source]")).to_have_text("225 g/h")
    expect(field(page, "Quantità")).to_be_focused()
    keys.go("button", "Salva", exact=True)

    keys.step("Frantumazione, vagliatura")
    keys.go("button", "Salta tutti")
    keys.step("Flussi di massa")
    keys.go("link", "Aggiungi un flusso")
    keys.reach(page.get_by_label("A", exact=True))
    page.keyboard.type("[S1]")
    keys.fill({"Portata": "30", "Trasporto": "Camion"})
    keys.go("button", "Salva", exact=True)
    keys.step("Recettori e soglie")
    keys.go("link", "Aggiungi un recettore")
    keys.fill({"Nome": "Podere", "Area di lavoro": "80"})

    # A swap that replaces the focused element gives the focus to its like.
    keys.reach(link := page.locator("#panel").get_by_role("link", name="Piani"))
    replaced = link.element_handle()
    page.evaluate("htmx.trigger('#form', 'restored')")
    replaced.wait_for_element_state("hidden")
    expect(link).to_be_focused()
    keys.go("button", "Salva", exact=True)
    keys.step(re.compile("^12"))
    keys.step("Verifica e relazione")
    expect(page.locator(".steps li.todo, .steps li.errors")).to_have_count(0)

    keys.go("button", "Genera la relazione")
    report = page.get_by_role("link", name="Scarica la relazione (PDF)")
    expect(report).to_be_visible(**PRINTED)
    keys.reach(report)
    with page.expect_download() as download:
        page.keyboard.press("Enter")
    assert download.value.path().read_bytes().startswith(b"%PDF")
