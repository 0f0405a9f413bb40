"""Showing each look in Chromium, at both widths, with everything unfolded."""

import os
import shutil

from playwright.sync_api import sync_playwright

from tests.support.accessibility import DESKTOP, PHONE, findings

_UNFOLD = """() => {
  for (const each of document.querySelectorAll("details")) each.open = true;
}"""


def checked(address, looks):
    """Each look, a width, and what was found there and not at the width before."""
    with sync_playwright() as playwright:
        path = os.environ.get("CHROMIUM") or shutil.which("chromium")
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        context = browser.new_context(base_url=address, reduced_motion="reduce")
        context.set_default_timeout(120_000)
        page, errors = context.new_page(), []
        page.on("pageerror", lambda error: errors.append(["script-error", str(error)]))
        for look in looks:
            errors.clear()
            context.clear_cookies()
            context.add_cookies(
                [{"name": k, "value": v, "url": address} for k, v in look.cookies.items()]
            )
            page.set_viewport_size(DESKTOP)
            _show(page, look)
            before = []
            for size in (DESKTOP, PHONE):
                page.set_viewport_size(size)
                page.evaluate(_UNFOLD)
                found = findings(page) + errors
                yield look, size["width"], [each for each in found if each not in before]
                before = found


def _show(page, look):
    """As it was when it was found. Its scripts, styles and later requests are the server's."""
    page.goto("/healthz")
    page.evaluate("(url) => history.replaceState(null, '', url)", look.url)
    page.set_content(look.html)
    if page.locator("[data-scene]").count():
        page.wait_for_load_state("networkidle")
    if look.route == "api_docs":
        _use_swagger(page)


def _use_swagger(page):
    """One operation is tried, with a body, and the schemas and the token's dialog are opened."""
    page.locator('.opblock-summary-control:has([data-path$="/assess"])').click()
    for control in (".try-out__btn", ".execute", ".models-control"):
        page.locator(control).click()
    page.locator(".live-responses-table").wait_for()
    page.locator(".models .json-schema-2020-12-expand-deep-button").first.click()
    page.locator(".btn.authorize").click()
