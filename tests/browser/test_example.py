"""The guideline's example, mitigated through the forms."""

from playwright.sync_api import expect

from tests.browser.actions import download_report, expect_result, fill, follow, go_to, save
from tests.support.dossiers import case
from tests.support.pdfs import page_texts

MEASURES = {"suppressant": "Prodotto antipolvere", "enclosure": "Inscatolamento"}


def test_from_monitoring_to_no_action(example):
    page, mitigated = example, case("worked-example-mitigated")
    expect_result(page, "834 g/h", "Monitoraggio")

    for source in (each for each in mitigated["sources"] if "mitigations" in each):
        (measure,) = source["mitigations"]
        follow(page, f"[{source['id']}] {source['name']}")
        fill(
            page,
            {"Misura": MEASURES[measure["measure"]], "Efficienza": str(measure["efficiency_pct"])},
        )
        fill(page, {"Motivazione dell’efficienza": measure["justification"]})
        if measure["measure"] == "suppressant":
            expect(page.locator("#working")).to_contain_text("Scheda tecnica mancante")
            with page.expect_file_chooser() as chooser:
                page.get_by_role("button", name="Carica un nuovo file").first.click()
            chooser.value.set_files(
                {"name": "scheda.pdf", "mimeType": "application/pdf", "buffer": b"%PDF"}
            )
            expect(page.locator("#working")).not_to_contain_text("Scheda tecnica mancante")
        save(page)

    go_to(page, "Flussi di massa")
    for mass, flow in zip(page.locator(".flows input").all(), mitigated["flows"], strict=True):
        mass.fill(str(flow["mass_Mg_h"]))
    expect_result(page, "470 g/h", "Nessuna azione")
    save(page)
    expect_result(page, "470 g/h", "Nessuna azione")

    cover, summary, *body = page_texts(download_report(page))
    assert "Bozza" not in cover
    assert "470 g/h" in summary
    assert "nessuna azione" in summary
    assert "allegato «scheda.pdf»" in " ".join(body)


def test_no_page_is_wider_than_a_phone(example):
    page = example
    base = page.url.split("steps/")[0]
    road = page.get_by_role("link", name="[C]").get_attribute("href")
    page.set_viewport_size({"width": 360, "height": 740})
    closing = [f"{base}{name}/" for name in ("practices", "attachments", "report", "sources/new")]
    for url in (
        "/",
        "/catalogue/",
        "/dossiers/",
        road,
        *closing,
        *(f"{base}steps/{n}/" for n in range(1, 13)),
    ):
        page.goto(url)
        assert page.evaluate("document.documentElement.scrollWidth") == 360, url


def test_the_menu_folds_on_a_phone(page):
    menu = page.get_by_role("navigation", name="Principale")
    expect(menu.get_by_role("link", name="Catalogo")).to_be_visible()
    page.set_viewport_size({"width": 390, "height": 800})
    expect(menu.get_by_role("link")).to_have_count(0)
    menu.get_by_text("Menu").click()
    menu.get_by_role("link", name="Catalogo").click()
    page.wait_for_url("**/catalogue/")
    expect(menu.get_by_role("link")).to_have_count(0)
