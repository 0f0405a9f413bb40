"""From signing up to the PDF, with one source of each step."""

from playwright.sync_api import expect

from tests.browser.actions import (
    download_report,
    expect_result,
    fill,
    follow,
    go_to,
    press,
    save,
    sign_up,
)
from tests.support.pdfs import page_texts

ROAD = {
    "Quantità": "144",
    "Unità": "Mg/giorno",
    "Lunghezza": "50",
    "Peso del mezzo a vuoto": "16",
    "Carico utile": "24",
    "Contenuto di limo": "14",
}
PILE = {"Quantità": "0,75", "Altezza del cumulo": "2", "Volume del cumulo": "16"}
BLAST = {
    "Quantità": "22",
    "Unità": "volate/anno",
    "Superficie del fronte": "900",
    "Profondità": "9",
}
# Steps 5 to 9 are rows 11, B, 20–21, E and C of the guideline's example.
# The blast is 0.52 · 0.00022 · 900^1.5 kg, 22 times in 1760 hours.
SOURCES = [
    ("Frantumazione, vagliatura", "Vagliatura SCC", {"Usa il fattore": True}, "53,7"),
    (
        "Scotico e sbancamento",
        "Carico del materiale di copertura",
        {"Quantità": "12", "Unità": "m³/h", "Densità": "1.5"},
        "135",
    ),
    (
        "stoccaggio di cumuli",
        "Formazione e movimentazione",
        {"Quantità": "114 400", "Unità": "Mg/anno", "Umidità": "4,8"},
        "14,7",
    ),
    ("Erosione del vento", "Erosione del vento dai cumuli", PILE, "0,176"),
    ("Transito dei mezzi", "pista non pavimentata", ROAD, "99,6"),
    ("Mine ed esplosivi", "Mine ed esplosivi", BLAST, "38,6"),
]


def test_a_small_quarry_gets_its_report(page, email):
    page.get_by_role("link", name="Registrati").click()
    sign_up(page, email)
    press(page, "Nuova pratica")
    fill(page, {"Titolo": "Cava del Poggio", "Ragione sociale": "Inerti di prova S.r.l."})
    fill(page, {"Denominazione": "Il Poggio", "Comune": "Carrara (MS)", "Materiale": "calcare"})
    save(page, "Salva e continua")
    fill(page, {"Ore di attività": "8", "Giorni di attività": "220"})
    save(page, "Salva e continua")

    for step, activity, values, grams in SOURCES:
        go_to(page, step)
        follow(page, activity)
        fill(page, values)
        if "Quantità" in values:
            expect(page.locator("[data-source]")).to_have_text(f"{grams} g/h")
        save(page)
    go_to(page, "Flussi di massa")
    follow(page, "Aggiungi un flusso")
    page.get_by_label("A", exact=True).select_option(label="[S1] Vagliatura")
    fill(page, {"Portata": "145", "Trasporto": "Camion"})
    save(page)
    go_to(page, "Recettori e soglie")
    follow(page, "Aggiungi un recettore")
    fill(page, {"Nome": "Podere", "Area di lavoro": "80"})
    save(page)
    # 341.7 g/h lies between 174 and 347.
    expect_result(page, "342 g/h", "Monitoraggio")
    expect(page.locator(".steps li.todo, .steps li.errors")).to_have_count(0)

    cover, summary, *body = page_texts(download_report(page))
    assert "Cava del Poggio" in cover
    assert "Carrara (MS)" in cover
    assert "174 / 347" in summary
    for *_, grams in SOURCES:
        assert f"PM10: {grams} g/h" in " ".join(body)
