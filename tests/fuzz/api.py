"""Runs schemathesis against a scratch server on loopback. `scripts/fuzz api` starts it."""

# ruff: noqa: E402

import hashlib
import os
import subprocess
import sys
import threading
from pathlib import Path

os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"

import django

django.setup()

from django.conf import settings
from django.core.management import call_command
from django.core.servers.basehttp import ThreadedWSGIServer, WSGIRequestHandler
from django.core.wsgi import get_wsgi_application

from assessments.drafts.dossiers import create_dossier
from assessments.review import examining
from assessments.review.acting import Move
from assessments.review.models import Case, Paper
from polveri.accounts.models import User
from tests.support.api import Caller
from tests.support.haul import ready_dossier
from tests.support.review import run_jobs

# No schema can say that a source's area must exist, so 422 may answer data that fits it. Trying
# each bound of each field of a dossier takes too long, so dossiers are only drawn at random.
CONFIGURATION = """
[checks.positive_data_acceptance]
expected-statuses = ["2xx", "401", "403", "404", "409", "413", "422"]

[parameters]
"path.dossier" = "{dossier}"
"path.case" = {case}
"path.paper" = {paper}
"path.sha256" = "{sha256}"

[[operations]]
include-operation-id = ["assess_dossier", "create_dossier", "replace_dossier"]
phases.coverage.enabled = false
"""


class Quiet(WSGIRequestHandler):
    def log_message(self, *arguments):
        pass


def seeded():
    """A token, and a case that waits for answers, on which every operation has something to do."""
    owner = User.objects.create(email="owner@example.org")
    officer = User.objects.create(email="officer@example.org", role="officer")
    api, dossier = Caller(owner), create_dossier(owner, ready_dossier())[0]
    api.attach(f"dossiers/{dossier.pk}")
    api.submit(f"dossiers/{dossier.pk}")
    run_jobs()
    case = Case.objects.get()
    examining.open_review(case, Move(officer))
    examining.draft_remark(case, officer, ("sources", "P", "silt_pct"), "Documentare il limo.")
    examining.request_information(case, Move(officer))
    known = {"dossier": dossier.pk, "case": case.pk, "paper": Paper.objects.first().pk}
    return api.secret, known | {"sha256": hashlib.sha256(b"scheda").hexdigest()}


def main():
    settings.RATE_LIMITS = dict.fromkeys(settings.RATE_LIMITS, (10**9, 60))
    settings.ALLOWED_HOSTS.append("testserver")
    call_command("migrate", verbosity=0)
    secret, known = seeded()
    server = ThreadedWSGIServer(("127.0.0.1", 0), Quiet)
    server.set_app(get_wsgi_application())
    threading.Thread(target=server.serve_forever, daemon=True).start()
    (settings.DATA_DIR / "schemathesis.toml").write_text(CONFIGURATION.format(**known))
    address = f"http://127.0.0.1:{server.server_port}/api/v1/openapi.json"
    command = [Path(sys.executable).with_name("schemathesis"), "run", address]
    options = ["--checks=all", f"--header=Authorization: Bearer {secret}", *sys.argv[1:]]
    return subprocess.call([*command, *options], cwd=settings.DATA_DIR)


if __name__ == "__main__":
    sys.exit(main())
