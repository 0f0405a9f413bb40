"""The list of a user's dossiers."""

from tests.support.haul import ready_dossier
from tests.support.pages import visit


def test_a_dossier_is_found_by_its_site_or_its_applicant(store, blank, client):
    document = ready_dossier()
    document["site"]["name"] = "Località Fornace"
    store(document)
    for query in ("tà forn", "impresa es"):
        listed = visit(client, f"/dossiers/?q={query}").text()
        assert "Impresa Esempio · Empoli" in listed
        assert "Untitled dossier" not in listed
    assert "Nothing matches" in visit(client, "/dossiers/?q=calcare").text()
    assert "Untitled dossier" in visit(client, "/dossiers/").text()
