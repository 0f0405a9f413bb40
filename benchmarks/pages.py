"""The wizard's pages, asked of a real server over HTTP."""

import json
import os
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import cycle
from statistics import median
from tempfile import TemporaryDirectory
from typing import Any

import requests

from benchmarks.dossiers import repeated_example
from benchmarks.measuring import Measure, p95, report

_DOSSIERS = 30
_PASSWORD = os.urandom(12).hex()


@contextmanager
def server(folder: str) -> Iterator[tuple[str, float]]:
    """A running `polveri start`: its address, and the seconds that it took to be ready."""
    began = time.perf_counter()
    command = [sys.executable, "-m", "polveri", "start"]
    own = {"PORT": "0", "POLVERI_DATA_DIR": folder, "DATABASE_URL": "", "REDIS_URL": ""}
    with subprocess.Popen(command, env=os.environ | own, stdout=subprocess.PIPE) as process:
        try:
            assert process.stdout
            address = process.stdout.readline().split()[-1].decode()
            yield address, time.perf_counter() - began
        finally:
            process.terminate()


def page_times(address: str, document: dict[str, Any], rounds: int) -> dict[str, list[float]]:
    """Each page is asked once to warm the server, and then once in each round."""
    session = requests.Session()
    session.trust_env = False
    session.get(f"{address}accounts/signup/")

    def post(url: str, files: Any = None, **data: str) -> requests.Response:
        data["csrfmiddlewaretoken"] = str(session.cookies["csrftoken"])
        return session.post(url, data, files=files, allow_redirects=False)

    post(
        f"{address}accounts/signup/",
        email="bench@example.org",
        password1=_PASSWORD,
        password2=_PASSWORD,
    )
    # The server remembers the last few dossiers. Going round more than those finds each forgotten.
    file = {"file": ("large.json", json.dumps(document))}
    uploads = [post(f"{address}dossiers/upload/", file) for _ in range(_DOSSIERS)]
    base, *others = (
        address + each.headers["Location"][1:].removesuffix("report/") for each in uploads
    )
    forgotten = cycle(others)
    paths = {f"step {n}": f"steps/{n}/" for n in range(1, 13)}
    for name, step in (("sources", 9), ("flows", 4), ("areas", 3), ("receptors", 11)):
        paths[f"form of {name}"] = re.findall(
            rf"{name}/\d+/", session.get(f"{base}steps/{step}/").text
        )[0]
    paths |= {name: f"{name}/" for name in ("sources/new", "practices", "attachments", "report")}
    asks: dict[str, Callable[[], requests.Response]] = {
        name: partial(session.get, base + path) for name, path in paths.items()
    }
    road = {"id": "C", "name": "Pista", "area": "scavo", "rate-unit": "Mg/h", "preview": "1"}
    road |= {"length_m": "60", "empty_Mg": "16", "payload_Mg": "24", "silt_pct": "14"}
    asks["live working"] = partial(post, base + paths["form of sources"], None, **road)

    # Each round starts with a save.
    asks = {"step 3, after a save": asks["step 3"]} | asks
    asks["step 3, first opening"] = lambda: session.get(f"{next(forgotten)}steps/3/")
    times: dict[str, list[float]] = {name: [] for name in asks}
    for _ in range(1 + rounds):
        post(f"{base}steps/skip/", step="10")
        for name, ask in asks.items():
            began = time.perf_counter()
            response = ask()
            times[name].append(time.perf_counter() - began)
            assert response.status_code == 200 and not response.history, name
    return {name: seconds[1:] for name, seconds in times.items()}


def measures() -> Iterator[Measure]:
    with TemporaryDirectory() as folder:
        with server(folder):
            pass
        with server(folder) as (address, seconds):
            yield Measure("polveri start, second time", seconds, 5, "s")
            time.sleep(3)  # The worker is still starting, on the same cores.
            times = page_times(address, repeated_example(10), rounds=40)
    for name, each in times.items():
        note = f"median {1000 * median(each):.0f} ms"
        yield Measure(f"{name}, 300 sources, 95 %", 1000 * p95(each), 100, "ms", note)


if __name__ == "__main__":
    report(measures())
