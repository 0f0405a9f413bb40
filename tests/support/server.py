"""A real `polveri start`, on a free port of loopback."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parents[2]
_SETTINGS = ("DJANGO_SETTINGS_MODULE", "DATABASE_URL", "REDIS_URL", "POLVERI_SMTP_URL")


@dataclass
class Server:
    process: subprocess.Popen
    address: str
    printed: str

    def children(self):
        pid = self.process.pid
        return [int(each) for each in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]


def until(condition, what="the condition holds"):
    deadline = time.monotonic() + 300
    while not (found := condition()):
        assert time.monotonic() < deadline, f"It never happened: {what}."
        time.sleep(0.1)
    return found


def environment(data_dir, **more):
    inherited = {name: value for name, value in os.environ.items() if name not in _SETTINGS}
    patient = {"POLVERI_SHORT_JOB_SECONDS": "300"}  # On a slow machine too, a job runs once.
    return inherited | patient | {"POLVERI_DATA_DIR": str(data_dir), "PORT": "0"} | more


@contextmanager
def started(data_dir, command=(sys.executable, str(ROOT / "manage.py")), stderr=None, **variables):
    with subprocess.Popen(
        [*command, "start"],
        cwd=data_dir.parent,
        env=environment(data_dir, **variables),
        stdout=subprocess.PIPE,
        stderr=stderr,
        text=True,
    ) as process:
        try:
            printed = ""
            while "Ctrl-C" not in printed:
                line = process.stdout.readline()
                assert line, f"It stopped before it was ready:\n{printed}"
                printed += line
            yield Server(process, printed.split("\n")[0].split()[-1], printed)
        finally:
            process.send_signal(signal.SIGINT)
            process.wait(30)
