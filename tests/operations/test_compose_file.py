"""What can be known of the containers without building them."""

import os
import re
import shutil
import subprocess
import time

import pytest
import yaml

from tests.support.compose import SERVICES
from tests.support.requiring import program
from tests.support.server import ROOT

DOCKERFILE = (ROOT / "Dockerfile").read_text()
REQUIRED = {
    "POLVERI_URL": "https://polveri.example.org",
    "POLVERI_SECRET_KEY": "k" * 64,
    "POLVERI_SMTP_URL": "smtp://mail.example.org",
    "POLVERI_MAIL_FROM": "polveri@example.org",
    "POSTGRES_PASSWORD": "first",
    "REDIS_PASSWORD": "second",
}


def config(folder, variables):
    shutil.copy(ROOT / "docker-compose.yml", folder)
    (folder / ".env").write_text("".join(f"{name}={value}\n" for name, value in variables.items()))
    return subprocess.run(
        [program("docker-compose"), "config"],
        cwd=folder,
        env={"PATH": os.environ["PATH"]},
        capture_output=True,
        text=True,
    )


def test_compose_accepts_it_and_only_the_web_server_is_reachable(tmp_path):
    done = config(tmp_path, REQUIRED | {"POLVERI_S3_REGION": "eu-south-1"})
    assert done.returncode == 0, done.stderr
    services = yaml.safe_load(done.stdout)["services"]
    assert [name for name, each in services.items() if "ports" in each] == ["web"]
    assert "127.0.0.1" in str(services["web"]["ports"])
    variables = services["worker"]["environment"]
    assert variables["DATABASE_URL"] == "postgresql://polveri:first@postgres/polveri"
    assert variables["POLVERI_S3_REGION"] == "eu-south-1"
    assert variables.get("POLVERI_WMS_CADASTRE") is None  # An empty one would switch it off.


@pytest.mark.parametrize("name", ["POLVERI_SECRET_KEY", "POSTGRES_PASSWORD", "REDIS_PASSWORD"])
def test_no_secret_has_a_default(tmp_path, name):
    done = config(tmp_path, REQUIRED | {name: ""})
    assert done.returncode != 0
    assert "openssl rand" in done.stderr


def test_nothing_runs_as_root_or_unwatched():
    assert re.findall(r"^USER (.*)", DOCKERFILE, re.M) == ["10001:10001"]
    for name, service in SERVICES.items():
        assert service.get("user") == (None if service["image"] == "polveri" else name)
        assert "healthcheck" in service or name == "migrate"


@pytest.mark.parametrize(("age_s", "is_alive"), [(5, True), (20 * 60, False), (-2 * 3600, False)])
def test_only_a_recent_pulse_shows_a_worker_alive(tmp_path, age_s, is_alive):
    (pulse := tmp_path / "polveri-pulse").touch()
    os.utime(pulse, (time.time() - age_s,) * 2)
    _, command = SERVICES["worker"]["healthcheck"]["test"]
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    done = subprocess.run(["sh", "-c", command.replace("$$", "$")], env=environment)
    assert (done.returncode == 0) is is_alive


def test_every_variable_reaches_the_containers():
    sources = " ".join(path.read_text() for path in (ROOT / "polveri").rglob("*.py"))
    read = set(re.findall(r'"(POLVERI_[A-Z0-9_]*[A-Z])"', sources))
    assert read - set(SERVICES["web"]["environment"]) == {"POLVERI_DATA_DIR"}  # The image sets it.


def test_the_image_gets_what_it_copies_and_the_libraries_of_the_report():
    copied = re.findall(r"^COPY ([^-].*) \S+$", DOCKERFILE, re.M)
    names = {name for line in copied for name in line.split()}
    assert names == set(re.findall(r"^!(.*)", (ROOT / ".dockerignore").read_text(), re.M))
    assert all((ROOT / name).exists() for name in names)
    assert (
        re.search(r"PDF_PACKAGES=\((.*)\)", (ROOT / "scripts/setup.sh").read_text())[1]
        in DOCKERFILE
    )
