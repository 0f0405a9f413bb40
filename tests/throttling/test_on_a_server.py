"""Slots on a real `polveri start`. A request holds one for as long as its body is kept back."""

import json
import os
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlsplit

import requests

from tests.support.dossiers import case
from tests.support.server import started, until

BODY = json.dumps(case("worked-example")).encode()


def test_twelve_at_once_are_refused_and_a_slot_outlives_neither_client_nor_process(tmp_path):
    session = requests.Session()
    session.trust_env, session.headers["Connection"] = False, "close"

    def assess(_=None):
        return session.post(f"{server.address}api/v1/assess", BODY, timeout=120)

    def holding():
        """It asks again if one of our own looks took the slot first."""
        while True:
            held = socket.create_connection(("127.0.0.1", urlsplit(server.address).port))
            held.sendall(b"POST /api/v1/assess HTTP/1.1\r\nHost: localhost\r\n")
            held.sendall(b"Content-Length: 100000\r\n\r\n{")
            if any(assess().status_code == 429 for _ in range(5)):
                return held
            held.close()

    with started(tmp_path / "data") as server:
        with holding(), ThreadPoolExecutor(12) as senders:
            answers = list(senders.map(assess, range(12)))
            assert {(a.status_code, a.headers["Retry-After"]) for a in answers} == {(429, "2")}
            for path in ("", "healthz", "api/v1/editions"):
                assert session.get(server.address + path, timeout=120).status_code == 200
        until(lambda: assess().status_code == 200, "the slot of a client that left is free")

        with holding():
            web = next(
                p for p in server.children() if "wsgi" in Path(f"/proc/{p}/cmdline").read_text()
            )
            (serving,) = Path(f"/proc/{web}/task/{web}/children").read_text().split()
            os.kill(int(serving), signal.SIGKILL)
            until(lambda: not Path(f"/proc/{serving}").exists(), "the process ends")
            assert assess().status_code == 200
