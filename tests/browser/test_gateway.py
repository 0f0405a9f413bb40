"""SPID and the second factor in a real browser, which holds redirects to the page's policy."""

from playwright.sync_api import expect

from tests.support import gateway
from tests.support.server import started
from tests.support.signin import totp


def test_from_spid_to_the_second_factor(open_page, tmp_path):
    client = {
        "POLVERI_OIDC_CLIENT_ID": gateway.CLIENT,
        "POLVERI_OIDC_CLIENT_SECRET": gateway.SECRET,
    }
    with (
        gateway.running() as provider,
        started(tmp_path / "data", POLVERI_OIDC_ISSUER=provider.issuer, **client) as server,
    ):
        page = open_page(server.address, "/accounts/login/?next=/accounts/2fa/activate/")
        page.get_by_role("button", name="Entra con SPID o CIE").click()
        expect(page.get_by_label("Nome e cognome")).to_have_value("Nome Cognome")
        page.get_by_role("button", name="Registrati").click()
        page.get_by_label("Codice dell’app").fill(totp(page.inner_text("#secret")))
        page.get_by_role("button", name="Attiva").click()
        recovery_code = page.inner_text("#codes").split()[0]

        page.evaluate("localStorage.setItem('typed', 'never saved')")
        page.get_by_role("button", name="Esci").click()
        page.get_by_role("link", name="Accedi").first.click()
        assert page.evaluate("localStorage.length") == 0
        page.get_by_role("button", name="Entra con SPID o CIE").click()
        page.get_by_label("Codice").fill(recovery_code)
        page.get_by_role("button", name="Accedi").click()
        page.wait_for_url("**/dossiers/")
