"""What a user does, by the words on the page."""

import re

from playwright.sync_api import expect

PASSWORD = "ghiaia-e-sabbia-42"
PRINTED = {"timeout": 120_000}


def sign_up(page, email):
    page.get_by_label("Email").fill(email)
    for field in page.locator("input[type=password]").all():
        field.fill(PASSWORD)
    page.get_by_role("main").get_by_role("button").click()


def field(page, label):
    """The first visible field whose label starts with these words."""
    found = page.get_by_label(re.compile(rf"^\s*{re.escape(label)}"))
    return found.filter(visible=True).first


def fill(page, values):
    for label, value in values.items():
        control = field(page, label)
        if value is True:
            control.check()
        elif control.evaluate("element => element.tagName") == "SELECT":
            control.select_option(label=value)
        else:
            control.fill(value)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def save(page, button="Salva"):
    with page.expect_navigation():
        press(page, button)
    expect(page.get_by_text("Modifiche salvate.")).to_be_visible()


def follow(page, name):
    page.get_by_role("main").get_by_role("link", name=name).first.click()
    page.wait_for_load_state()


def go_to(page, step):
    page.get_by_role("navigation", name="Passi").get_by_role("link", name=step).click()
    page.wait_for_load_state()


def expect_result(page, total, verdict):
    expect(page.locator("#panel [data-total]")).to_have_text(total)
    expect(page.locator("#panel [data-verdict]")).to_contain_text(verdict)


def download(page, name):
    with page.expect_download(**PRINTED) as started_download:
        page.get_by_role("link", name=name).first.click(**PRINTED)
    return started_download.value.path().read_bytes()


def upload(page, name, content, button):
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.locator("input[type=file]").set_input_files(file)
    press(page, button)


def download_report(page):
    go_to(page, "Verifica e relazione")
    press(page, "Genera la relazione")
    expect(page.get_by_role("progressbar")).to_be_visible()
    return download(page, "Scarica la relazione (PDF)")
