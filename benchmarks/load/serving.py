"""The web server and the worker, run by the very commands of `docker-compose.yml`."""

import os
import secrets
import shlex
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, NamedTuple

import yaml

from polveri.server import health_at

_ROOT = Path(__file__).parent.parent.parent
_HOST = "polveri.example.org"
PROXY_HEADERS = {"Host": _HOST, "X-Forwarded-Proto": "https", "Origin": f"https://{_HOST}"}
Process = subprocess.Popen[bytes]


def production() -> dict[str, str]:
    """The variables, which the benchmark shares with the servers so as to sign people in."""
    return {
        "POLVERI_PRODUCTION": "1",
        "POLVERI_URL": f"https://{_HOST}",
        "POLVERI_SECRET_KEY": secrets.token_hex(32),
        **dict.fromkeys(("POLVERI_SMTP_URL", "POLVERI_S3_URL"), ""),
    }


def command_of(service: str) -> list[str]:
    services = yaml.safe_load((_ROOT / "docker-compose.yml").read_text())["services"]
    return shlex.split(services[service]["command"])


def _free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


@contextmanager
def _running(command: list[str], variables: dict[str, str], log: IO[bytes]) -> Iterator[Process]:
    """All stay in one session: Linux would give each session an equal share, whatever `nice` is."""
    process = subprocess.Popen(
        command, env=os.environ | variables, cwd=_ROOT, stdout=log, stderr=log
    )
    try:
        yield process
    finally:
        process.terminate()
        try:
            process.wait(10)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()


def _cpu_seconds(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return sum(map(int, fields[11:15])) / os.sysconf("SC_CLK_TCK")


class Servers(NamedTuple):
    port: int
    web: Process
    worker: Process

    def _web_workers(self) -> list[int]:
        children = Path(f"/proc/{self.web.pid}/task/{self.web.pid}/children").read_text()
        return [int(each) for each in children.split()]

    def web_cpu(self) -> float:
        return sum(map(_cpu_seconds, self._web_workers()))

    def worker_cpu(self) -> float:
        """With that of the children that run its jobs, be they alive or replaced."""
        pid = self.worker.pid
        lists = Path(f"/proc/{pid}/task").glob("*/children")
        children = [int(each) for listed in lists for each in listed.read_text().split()]
        return sum(map(_cpu_seconds, [pid, *children]))

    def web_megabytes(self) -> float:
        """The peak of the largest process."""
        states = (Path(f"/proc/{each}/status").read_text() for each in self._web_workers())
        return max(int(each.partition("VmHWM:")[2].split()[0]) for each in states) * 1024 / 1e6


@contextmanager
def serving(log: IO[bytes]) -> Iterator[Servers]:
    """The broker is a Redis of their own."""
    port, broker = _free_port(), _free_port()
    with ExitStack() as stack:
        variables = {
            "PATH": os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]),
            "PYTHONPATH": str(_ROOT),
            "REDIS_URL": f"redis://127.0.0.1:{broker}/0",
            "TMPDIR": stack.enter_context(TemporaryDirectory()),
        }
        redis = ["redis-server", "--bind", "127.0.0.1", "--port", str(broker), "--save", ""]
        stack.enter_context(_running(redis, variables, log))
        worker = stack.enter_context(_running(command_of("worker"), variables, log))
        on_loopback = [*command_of("web"), f"--bind=127.0.0.1:{port}"]
        web = stack.enter_context(_running(on_loopback, variables, log))
        while not health_at(port):
            if web.poll() is not None:
                raise SystemExit(f"The web server did not start: see {log.name}")
            time.sleep(0.2)
        yield Servers(port, web, worker)
