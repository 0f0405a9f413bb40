"""Following a job, and cancelling it."""

import json
import re

from playwright.sync_api import expect

from tests.browser.actions import PRINTED, go_to, press, upload
from tests.support.dossiers import case, emitting


def test_a_slow_file_saves_itself_and_cancelling_loses_no_typing(example):
    page, large = example, case("worked-example")
    area = large["areas"][0]["id"]
    large["sources"] += [emitting(0.01, id=f"S{n}", area=area) for n in range(2100)]
    page.goto("/dossiers/upload/")
    upload(page, "a.json", json.dumps(large).encode(), "Carica")
    go_to(page, "Verifica e relazione")
    press(page, "Genera la relazione")
    answer = page.locator("textarea").first
    answer.fill("Non ancora salvato")
    page.get_by_role("button", name="Annulla").click()
    expect(page.locator("#job")).to_contain_text("La richiesta è stata annullata")
    expect(answer).to_have_value("Non ancora salvato")

    page.on("dialog", lambda dialog: dialog.accept())
    with page.expect_download(**PRINTED) as saved:
        page.get_by_role("link", name=re.compile("per Word")).click()
        expect(page.get_by_role("progressbar")).to_be_visible()
    assert saved.value.path().read_bytes().startswith(b"PK")
    expect(page.get_by_role("status").filter(has_text="Il file è pronto")).to_be_visible()
