from playwright.sync_api import expect

from tests.browser.actions import field, go_to, save


def test_the_diagram_follows_a_typed_input_and_leads_to_a_sieve_analysis(example):
    page = example
    go_to(page, "Flussi di massa")
    hopper = page.locator("#diagram [data-source='1']")
    field(page, "Esterno al sito").fill("149")
    expect(hopper).to_contain_text("Entrano 200")
    save(page)
    page.get_by_role("link", name="Lascia invariati").click()
    expect(hopper).to_contain_text("Escono 170")

    page.locator("#diagram [data-source='C']").click()
    page.get_by_text("Calcola il limo").click()
    field(page, "Setacci").fill("2 435,4\n0,075 380,2\nfondo 55,2")
    expect(field(page, "Contenuto di limo")).to_have_value("6,339")
