"""The report's Word copy, from the draft's page and from a submitted version's."""

from io import BytesIO

import docx
import pytest

from polveri.audit.trail import trail_of

pytestmark = pytest.mark.django_db


def text_at(page, client, path):
    assert f'href="{path}' in page.html
    response = client.get(path)
    assert response.filename.endswith(".docx")
    return " ".join(docx.Document(BytesIO(response.getvalue())).element.xpath("//w:t/text()"))


def test_a_draft_gives_it_once_it_is_complete(filing, blank):
    opened = filing.opened
    text = text_at(opened.visit("report/"), opened.client, f"{opened.url}report/word/")
    assert filing.dossier.title in text and "Codice di verifica" not in text
    assert "report/word/" not in blank.visit("report/").html
    assert "Complete the missing data first." in blank.visit("report/word/").text()


def test_a_version_gives_it_as_it_was_submitted(filing):
    filing.requested()
    opened, code = filing.opened, filing.case.acts.first().code
    before = text_at(opened.visit("filing/"), opened.client, f"{opened.url}versions/1/word/")
    assert f"Codice di verifica del PDF:  {code}" in before
    opened.edit("sources", "P").send({"name": "Nome cambiato"})
    assert "Nome cambiato" in text_at(
        opened.visit("report/"), opened.client, f"{opened.url}report/word/"
    )
    officer = filing.officer
    assert text_at(officer.visit(filing.desk), officer.client, f"{filing.desk}word/") == before
    assert "downloaded" in [entry.verb for entry in trail_of(filing.case)]
