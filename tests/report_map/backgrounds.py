"""Giving a dossier its backgrounds, through the pages."""

from django.core.files.uploadedfile import SimpleUploadedFile

from assessments import models
from polveri.jobs import running
from tests.support import map_sites
from tests.support.map_sites import picture


def fetch(opened):
    opened.client.post(opened.url + "backgrounds/service/", {"service": "orthophoto"})
    assert "its turn" in opened.visit("backgrounds/service/status/").text("fetching")
    running.run(str(models.BackgroundRequest.objects.get(dossier=opened.row).job_id))
    return opened.visit("backgrounds/")


def upload(opened, files):
    chosen = [SimpleUploadedFile(name, content) for name, content in files.items()]
    return opened.post("backgrounds/plan/", files=chosen, preview="")


def upload_turned_plan(opened):
    return upload(opened, {"p.png": picture(), "p.pgw": map_sites.turned_world_file()}).send()
