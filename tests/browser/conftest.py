"""Chromium against a real `polveri start`, in Italian."""

import os
import re
import shutil
import uuid
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.actions import sign_up
from tests.support.server import started

expect.set_options(timeout=20_000)

_FEATURES_OFF = (
    # Each new window would load two pages for its address bar, and start a spare process.
    "WebUIOmniboxPopup,WebUIOmniboxAimPopup,SpareRendererForSitePerProcess",
    # The switch replaces Playwright's own, so what matters of that is repeated.
    "AvoidUnnecessaryBeforeUnloadCheckSync,DestroyProfileOnBrowserClose,PaintHolding",
    "HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,AimEnabled,LensOverlay,MediaRouter",
    "NetworkTimeServiceQuerying,OptimizationHints,PreconnectToSearch",
)
_ARGUMENTS = ["--disable-gpu", f"--disable-features={','.join(_FEATURES_OFF)}"]


@pytest.fixture(scope="session")
def data_dir(tmp_path_factory):
    return tmp_path_factory.mktemp("browser") / "data"


@pytest.fixture(scope="session")
def address(data_dir):
    with started(data_dir) as server:
        yield server.address


@pytest.fixture(scope="module")
def browser():
    # Not for the session: under Playwright's event loop, Django refuses other tests' queries.
    with sync_playwright() as playwright:
        path = os.environ.get("CHROMIUM") or shutil.which("chromium")
        yield playwright.chromium.launch(executable_path=path, args=_ARGUMENTS)


@pytest.fixture
def open_page(browser):
    """Opens a page in a window of its own. A script error or a blocked resource fails the test."""
    contexts, errors = [], []

    def open_page(address, path):
        contexts.append(context := browser.new_context(base_url=address, reduced_motion="reduce"))
        context.on("weberror", lambda error: errors.append(str(error.error)))
        context.on(
            "console", lambda m: "Content Security" in m.text and errors.append(m.text[-200:])
        )
        page = context.new_page()
        page.goto(path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def page(open_page, address):
    """On the home page."""
    return open_page(address, "/")


@pytest.fixture
def installation(open_page, tmp_path):
    """A server for one test alone, with its first admin signed in."""

    def visitor(path, email=None):
        page = open_page(server.address, path)
        if email:
            sign_up(page, email)
            page.wait_for_url("**/dossiers/")
        return page

    with started(tmp_path / "data") as server:
        admin = visitor(re.search(r"\S+/setup/\S+", server.printed)[0], "admin@example.org")
        yield SimpleNamespace(admin=admin, visitor=visitor)


@pytest.fixture
def email():
    return f"{uuid.uuid4().hex[:8]}@example.org"


@pytest.fixture
def example(page, email):
    """Signed up, with the guideline's example open."""
    page.get_by_role("link", name="Parti dall’esempio").click()
    sign_up(page, email)
    page.get_by_role("button", name="Parti dall’esempio").click()
    expect(page.locator("[data-total]")).to_have_text("834 g/h")
    return page
