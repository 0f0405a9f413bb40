"""The services of docker-compose.yml as processes of this machine, without Docker."""

import os
import shlex
import socket
import subprocess
import sys
import uuid
from contextlib import ExitStack, contextmanager
from itertools import cycle
from pathlib import Path

import redis
import requests
import yaml

from tests.support.requiring import lacking
from tests.support.server import ROOT, environment

SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
HOST = "polveri.example.org"
REDIS = os.environ.get("TEST_REDIS_URL", "redis://127.0.0.1:6379")


@contextmanager
def empty_redis_database():
    """One of the machine's numbered databases that nobody uses, and is left as it was found."""
    for number in range(15, 0, -1):
        with redis.from_url(url := f"{REDIS}/{number}", socket_connect_timeout=3) as client:
            try:
                is_ours = not client.dbsize() and client.set("polveri", uuid.uuid4().hex, nx=True)
            except redis.ConnectionError:
                lacking("Redis at TEST_REDIS_URL")
            if is_ours:
                try:
                    yield url
                finally:
                    made = ("polveri", "celery*", "mail", "short", "long", "_kombu.*", "unacked*")
                    client.delete(*(key for pattern in made for key in client.scan_iter(pattern)))
                return
    lacking("an empty database in Redis")


class Container:
    """It shares no folder with another, as if each were on a machine of its own."""

    def __init__(self, service, folder, variables):
        self.service, self.folder = SERVICES[service], folder
        (folder / "tmp").mkdir(parents=True)
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        given = self.service["environment"].items()
        fixed = {name: value for name, value in given if value and "$" not in value}
        self.environment = environment(folder / "data", **fixed, **variables) | {
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
            "PYTHONPATH": str(ROOT),
            "TMPDIR": str(folder / "tmp"),
            "PORT": str(self.port),
            "GUNICORN_CMD_ARGS": f"--bind=127.0.0.1:{self.port}",
        }

    def run(self, *command):
        return subprocess.run(
            command or shlex.split(self.service["command"]),
            cwd=self.folder,
            env=self.environment,
            capture_output=True,
            text=True,
        )

    @contextmanager
    def up(self):
        with (self.folder / "log").open("w") as log:
            command = shlex.split(self.service["command"])
            self.process = subprocess.Popen(
                command, cwd=self.folder, env=self.environment, stdout=log, stderr=log
            )
        with ExitStack() as stack:
            stack.callback(self.process.kill)
            stack.callback(self.process.wait, 90)
            stack.callback(self.process.terminate)
            yield self

    def log(self):
        return (self.folder / "log").read_text()

    def is_healthy(self):
        kind, *words = (each.replace("$$", "$") for each in self.service["healthcheck"]["test"])
        return self.run(*(["sh", "-c", *words] if kind == "CMD-SHELL" else words)).returncode == 0


class Proxy(requests.adapters.HTTPAdapter):
    """It ends TLS in name only, and gives each request to the next web server in turn."""

    def __init__(self, ports):
        super().__init__()
        self.ports, self.passed = cycle(ports), 0

    def session(self):
        session = requests.Session()
        session.trust_env = False
        session.headers["Origin"] = f"https://{HOST}"
        session.mount("https://", self)
        session.mount("http://", self)
        return session

    def send(self, request, **options):
        inner = request.copy()
        inner.url = f"http://127.0.0.1:{next(self.ports)}{request.path_url}"
        scheme = request.url.partition(":")[0]
        inner.headers.update(
            {"Host": HOST, "X-Forwarded-Proto": scheme, "X-Forwarded-For": "203.0.113.9"}
        )
        response = super().send(inner, **options)
        response.url, response.request = request.url, request
        self.passed += not request.path_url.startswith("/metrics")
        return response
