"""An admin publishes new values. New dossiers take them, and nobody's past changes."""

import json

import pytest
from playwright.sync_api import expect

from polveri.cli import run_file_command
from tests.browser.actions import download, expect_result, fill, follow, go_to, press, upload
from tests.support.dossiers import rate
from tests.support.haul import ready_dossier

SCREEN = {"id": "V", "area": "A", "name": "Vaglio", "kind": "factor", "factor": "screening"}
# At 0.0043 kg/Mg that is 129 g/h, under the threshold of 174.
PLANT = ready_dossier() | {"sources": [SCREEN | {"rate": rate(30, "Mg/h"), "step": 9}]}


def change(admin, tab, cell, value):
    admin.get_by_role("navigation", name="Bozza").get_by_role("link", name=tab).click()
    admin.locator(f"[name='{cell}']").fill(value)
    fill(admin, {"Motivo della modifica": "Allegato 2 del nuovo piano."})
    with admin.expect_navigation():
        press(admin, "Salva")
    expect(admin.locator("td.changed input")).to_have_value(value)


def open_file(applicant, document):
    applicant.goto("/dossiers/upload/")
    upload(applicant, "cava.json", json.dumps(document).encode(), "Carica")


def test_a_new_edition_changes_new_dossiers_alone(installation, tmp_path, capsys):
    admin = installation.admin
    applicant = installation.visitor("/accounts/signup/", "impresa@example.org")
    open_file(applicant, PLANT)
    go_to(applicant, "Presentazione e iter")
    press(applicant, "Presenta la versione 1")
    report, filing = download(applicant, "Relazione tecnica"), applicant.url

    admin.goto("/administration/editions/")
    admin.locator("button[value='prqa-2018']").click()
    names = {"id": "prqa-2025", "title-it": "PRQA 2025", "title-en": "Plan", "act": "DCR 59/2025"}
    for name, text in names.items():
        admin.locator(f"[name='{name}']").fill(text)
    press(admin, "Salva")
    change(admin, "Fattori", "factors-screening-pm10", "0,0052")
    change(admin, "Soglie", "day_bands-2-thresholds-1-lower", "150")
    follow(admin, "Verifica e pubblicazione")
    press(admin, "Calcola gli effetti")
    row = admin.get_by_role("row").filter(has_text="Cava del Poggio")
    for said in ("129 g/h", "Nessuna azione", "156 g/h", "Monitoraggio", "0,0052", "150 g/h"):
        expect(row).to_contain_text(said)
    press(admin, "Pubblica l’edizione")
    expect(admin.get_by_role("status")).to_contain_text("pubblicata")

    applicant.goto("/dossiers/")
    press(applicant, "Nuova pratica")
    expect(applicant.get_by_label("Edizione del metodo")).to_have_value("prqa-2025")
    open_file(applicant, PLANT | {"edition": "prqa-2025"})
    expect_result(applicant, "156 g/h", "Monitoraggio")

    applicant.goto(filing)
    expect_result(applicant, "129 g/h", "Nessuna azione")
    assert download(applicant, "Relazione tecnica") == report
    (path := tmp_path / "relazione.pdf").write_bytes(report)
    assert run_file_command("assess", [str(path), "--json"]) == 0
    result = json.loads(capsys.readouterr().out)
    assert (result["edition"], result["verdict"]) == ("prqa-2018", "no_action")
    assert result["total"]["pm10_g_h"] == pytest.approx(129)
