"""An asphalt plant’s stack, added to the guideline’s quarry."""

from playwright.sync_api import expect

from tests.browser.actions import download_report, expect_result, fill, follow, go_to, press, save
from tests.support.pdfs import page_texts


def test_an_asphalt_plants_stack_reaches_the_report(example):
    page = example
    go_to(page, "Camini")
    follow(page, "Aggiungi un camino")
    category = "9 – Conglomerati bituminosi (impianti fissi)"
    fill(page, {"Nome": "Essiccatore", "Categoria": category})
    press(page, "Aggiungi: Polveri totali")
    fill(page, {"Altezza dal piano": "15", "Portata massima": "30000"})
    expect(page.locator("#working")).to_contain_text("600 g/h")
    save(page)
    expect_result(page, "834 g/h", "Monitoraggio")

    text = " ".join(page_texts(download_report(page)))
    summary = text.partition("Quadro riassuntivo delle emissioni")[2]
    assert "[E1] Essiccatore 30 000 15" in summary
    assert "E1 Polveri totali 20 mg/Nm³ 600 g/h 20 mg/Nm³ con O₂ al 17 % Rispettato" in summary
