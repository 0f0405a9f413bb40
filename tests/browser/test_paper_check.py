from playwright.sync_api import expect

from tests.browser.actions import fill, follow, press, sign_up
from tests.support.dossiers import CASES_DIR
from tests.support.signed_pdfs import tiny_report


def drop(page, path):
    """As the desktop does it: Chromium itself makes the events, from a file on disk."""
    devtools = page.context.new_cdp_session(page)
    data = {"items": [], "files": [str(path)], "dragOperationsMask": 1}
    with page.expect_navigation():
        for kind in ("dragEnter", "dragOver", "drop"):
            devtools.send("Input.dispatchDragEvent", {"type": kind, "x": 9, "y": 300, "data": data})


def test_a_foreign_pdf_leads_to_a_check_that_names_the_slip(page, email, tmp_path):
    page.goto("/accounts/signup/")
    sign_up(page, email)
    page.wait_for_url("**/dossiers/")
    (foreign := tmp_path / "relazione.pdf").write_bytes(tiny_report())
    drop(page, foreign)
    follow(page, "Controlla una relazione cartacea")
    with page.expect_navigation():
        press(page, "Nuovo controllo")
    fill(page, {"Ore di attività": "8", "Giorni di attività": "220", "Attività": "Vagliatura"})
    fill(page, {"Quantità": "200", "PM10 dichiarato": "74"})
    expect(page.locator("#result-sources-0")).to_contain_text("fattore con abbattimento al posto")
    expect(page.locator("#strip [data-total]")).to_have_text("860 g/h")
    page.reload()
    expect(page.locator("#strip [data-verdict]")).to_contain_text(["Nessuna", "Monitoraggio"])

    page.goto("/dossiers/")
    drop(page, CASES_DIR / "marble-quarry-paper-report.json")
    expect(page.locator("#panel [data-total]")).to_have_text("21,5 g/h")
    expect(page.get_by_text("Nessuna delle sviste più comuni")).to_have_count(3)
