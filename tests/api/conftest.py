import pytest


@pytest.fixture
def path(filing):
    """Of the owner's dossier, which is ready to be submitted."""
    return f"dossiers/{filing.dossier.pk}"
