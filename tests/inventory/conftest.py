import json
from datetime import UTC, date, datetime

import pytest

from assessments.drafts.dossiers import create_dossier
from assessments.review.models import Version
from assessments.review.vault import sha256
from factors.shipped import DEFAULT_ID, shipped_edition
from polveri.audit.trail import attributed_to
from tests.inventory.quarry import quarry
from tests.support.review import Person


@pytest.fixture
def holder(db):
    return Person("holder")


@pytest.fixture
def officer(db):
    return Person("officer", "officer")


@pytest.fixture
def permit(holder, officer):
    """Writes an approval's records alone, as a release without the inventory left them."""
    edition = shipped_edition(DEFAULT_ID).model_dump_json()

    def permit(document=None, day="2020-01-01", until="2035-01-01", dossier=None, **altered):
        document = document or quarry()
        dossier = dossier or create_dossier(holder.user, document)[0]
        at = datetime.fromisoformat(day).replace(hour=10, tzinfo=UTC)
        case = dossier.cases.create(
            state="approved", submitted_on=date.fromisoformat(day), officer=officer.user
        )
        files = {"dossier": json.dumps(document), "edition": edition, "result": '{"findings": []}'}
        case.version = Version.objects.create(
            **{"dossier": dossier, "case": case, "number": dossier.versions.count() + 1},
            **{"author": holder.user, "created_at": at, "pm10_g_h": 0, "warnings": []},
            **{f"{name}_file": text for name, text in files.items()} | altered,
            **{f"{name}_sha256": sha256(text.encode()) for name, text in files.items()},
        )
        case.save()
        data = {"version": case.version, "at": at, "data": {"valid_until": until}}
        case.acts.create(number=1, verb="approved", **data, **attributed_to(officer.user))
        return dossier

    return permit
