"""Two quarries, of two firms and in two coordinate systems, on either side of one house."""

import subprocess
import sys

from playwright.sync_api import expect

from tests.browser.actions import fill, follow, press
from tests.support.server import ROOT, environment


def test_two_quarries_pass_alone_and_fail_together(page, address, data_dir):
    variables = environment(data_dir, DJANGO_SETTINGS_MODULE="polveri.settings")
    command = [sys.executable, "-m", "tests.browser.two_quarries"]
    session = subprocess.check_output(command, cwd=ROOT, env=variables, text=True).strip()
    page.context.add_cookies([{"name": "sessionid", "value": session, "url": address}])

    page.goto("/review/")
    for name in ("Nord", "Sud"):
        row = page.get_by_role("row").filter(has_text=f"Coltivazione {name}")
        expect(row).to_contain_text("Nessuna azione")
    follow(page, "Coltivazione Nord")
    expect(page.locator(".summary [data-verdict]")).to_contain_text("Nessuna azione")
    expect(page.locator("#neighbours [data-verdict]")).to_contain_text("Monitoraggio")

    follow(page, "Vedi i siti vicini")
    verdicts = page.locator(".joint [data-verdict]")
    expect(verdicts).to_contain_text(["Nessuna azione", "Nessuna azione", "Monitoraggio"])
    expect(page.locator(".together")).to_contain_text("1,28")  # (100 + 123) / 174
    expect(page.locator(".map-canvas .map-area.foreign")).to_have_count(1)
    expect(page.locator(".map-canvas .map-receptor.monitoring")).to_be_visible()

    fill(page, {"Raggio": "70"})
    press(page, "Cerca")
    expect(page.get_by_text("Nessun altro sito disegnato")).to_be_visible()
    page.go_back()
    page.get_by_role("button", name="Cita in una richiesta").click()
    expect(page.locator(".remark")).to_contain_text("raggiunge la soglia inferiore")
    expect(page.locator(".remark")).not_to_contain_text("Sud")
