"""One dossier from its submission to a verified decision, as three people work on it."""

import json
import re

import pytest
from playwright.sync_api import expect

from tests.browser.actions import PRINTED, download, fill, follow, go_to, press, save, upload
from tests.support.haul import ready_dossier, road_g_h
from tests.support.pdfs import page_texts
from tests.support.signing import Authority


@pytest.fixture
def visitors(installation):
    """An applicant, an officer, a technician and a stranger."""
    admin, names = installation.admin, ("impresa", "regione", "arpat")
    people = [installation.visitor("/accounts/signup/", f"{name}@example.org") for name in names]
    admin.goto("/administration/")
    for name, role in (("regione", "Funzionario della Regione"), ("arpat", "Tecnico ARPAT")):
        row = admin.get_by_role("row").filter(has_text=f"{name}@")
        row.get_by_role("combobox").select_option(label=role)
        row.get_by_role("button", name="Attribuisci").click()
        expect(admin.get_by_role("status")).to_contain_text(role)
    return *people, installation.visitor("/")


def expect_state(page, state):
    expect(page.locator("[data-state]").first).to_have_text(state)


def open_case(page):
    page.goto("/review/")
    follow(page, "Cava del Poggio")


def test_a_dossier_goes_from_submission_to_a_verified_decision(visitors):
    applicant, officer, technician, stranger = visitors

    follow(applicant, "Carica")
    upload(applicant, "cava.json", json.dumps(ready_dossier()).encode(), "Carica")
    officer.goto("/review/")
    expect(officer.get_by_text("Nessun procedimento")).to_be_visible()
    go_to(applicant, "Presentazione e iter")
    press(applicant, "Presenta la versione 1")
    expect_state(applicant, "Presentata")
    first_report = download(applicant, "Relazione tecnica")
    follow(applicant, "Carica la copia firmata")
    upload(applicant, "firmata.pdf", Authority().signer().pades(first_report), "Carica e verifica")
    expect(applicant.get_by_text("Firmatario di prova").first).to_be_visible()

    # The officer doubts the silt, tries another, and asks about it.
    open_case(officer)
    press(officer, "Avvia l’istruttoria")
    expect_state(officer, "In istruttoria")
    officer.locator("summary", has_text="Pista di cava").click()
    follow(officer, "Simulazione: Contenuto di limo")
    officer.get_by_role("textbox").fill("17")
    expect(officer.locator("#outcome")).to_contain_text(f"{road_g_h(17):.0f} g/h")
    expect(officer.locator("#outcome")).to_contain_text("L’esito cambia.")
    follow(officer, "Valutazione")
    officer.locator("summary", has_text="Pista di cava").click()
    follow(officer, "Aggiungi una richiesta: Contenuto di limo")
    fill(officer, {"Inserisci un testo tipo": "Contenuto di limo"})
    press(officer, "Salva la richiesta")
    follow(officer, "Prepara la lettera")
    press(officer, "Invia la richiesta")
    expect_state(officer, "In attesa di integrazioni")

    # The applicant finds the remark at the field, and answers it there.
    applicant.goto("/messages/")
    follow(applicant, "Integrazioni richieste")
    letter = page_texts(download(applicant, "Richiesta di integrazioni"))[0]
    assert "Si chiede di documentare il contenuto di limo" in letter
    applicant.locator(".remark.asked").get_by_role("link").click()
    expect(applicant.locator(".field:has(#id_silt_pct) + .remark")).to_contain_text("Si chiede")
    fill(applicant, {"Contenuto di limo": "17", "Risposta alla richiesta": "Adottato il 17 %."})
    save(applicant)
    go_to(applicant, "Presentazione e iter")
    press(applicant, "Presenta la versione 2")
    expect_state(applicant, "In istruttoria")
    expect(applicant.get_by_role("link", name="Scarica il plico")).to_be_visible(**PRINTED)

    open_case(technician)
    follow(technician, "Richieste")
    expect(technician.get_by_text("Adottato il 17 %.")).to_be_visible()
    follow(technician, "Vedi che cosa è cambiato")
    effect = f"+{road_g_h(17) - road_g_h(6):.0f}"
    expect(technician.get_by_role("row").filter(has_text="6 % → 17 %")).to_contain_text(effect)
    follow(technician, "Valutazione")
    follow(technician, "Esprimi il parere")
    fill(technician, {"Parere": "Favorevole con prescrizioni", "Motivazione": "Con monitoraggio."})
    press(technician, "Registra il parere")
    expect(technician.get_by_text("Il parere è stato registrato.")).to_be_visible()

    open_case(officer)
    follow(officer, "Accogli l’istanza")
    conditions = officer.get_by_label("Prescrizioni")
    conditions.fill(conditions.input_value() + "\n\nLa velocità è limitata a 20 km/h.")
    press(officer, "Adotta il provvedimento")
    expect_state(officer, "Accolta")

    applicant.reload()
    decision = download(applicant, "Provvedimento")
    text = " ".join(page_texts(decision))
    for said in ("24 Mg/h", "monitoraggio del PM10", "20 km/h", "Con monitoraggio.", "versione 2"):
        assert said in text

    stranger.get_by_role("link", name="Verifica un documento").click()
    upload(stranger, "provvedimento.pdf", decision, "Verifica")
    expect(stranger.locator("#answer")).to_contain_text("Il documento è autentico.")
    expect(stranger.locator("#later")).to_contain_text("Non sono state presentate")
    stranger.goto("/verify/")
    code = re.search(r"Codice di verifica: (\S+)", page_texts(first_report)[0])[1]
    fill(stranger, {"Codice di verifica": code})
    press(stranger, "Verifica")
    expect(stranger.locator("#later")).to_contain_text("versione successiva: la n. 2")
