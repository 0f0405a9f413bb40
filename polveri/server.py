"""Running the web server and the worker on this machine, and stopping both together."""

import ctypes
import http.client
import os
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

HOST = "127.0.0.1"
_WORKER = ("celery", "--quiet", "--app=polveri.celery", "worker", "--pool=solo")
_QUEUES = "--queues=celery,mail,short,long"  # It runs a job from each at once.
_ALONE = ("--without-gossip", "--without-mingle", "--without-heartbeat")
_NO_SCHEDULER = "--include=polveri.operations.unscheduled"
THREADS = 8
_WEB = (
    "gunicorn",
    "polveri.wsgi",
    f"--threads={THREADS}",
    "--log-level=warning",
    "--no-control-socket",
)
_GRACE_SECONDS = 3
_PR_SET_PDEATHSIG = 1

Process = subprocess.Popen[bytes]


def serve(listener: socket.socket, on_ready: Callable[[str], None]) -> bool:
    """Run until a signal asks to stop. Return False if the web server stopped by itself.

    It is ready once `/healthz` answers, and `on_ready` is told what that said.
    """
    stop = threading.Event()
    for each in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        signal.signal(each, lambda *_: stop.set())
    web = _spawn(*_WEB, f"--bind=fd://{listener.fileno()}", keep=(listener.fileno(),))
    worker = _spawn(*_WORKER, _QUEUES, *_ALONE, _NO_SCHEDULER)
    ready = False
    try:
        while web.poll() is None and not stop.wait(1 if ready else 0.05):
            if not ready and (health := health_at(listener.getsockname()[1])):
                ready = True
                on_ready(health)
            if ready and worker.poll() is not None:
                worker = _spawn(*_WORKER, _QUEUES, *_ALONE, _NO_SCHEDULER)
    finally:
        _end(web, worker)
    return stop.is_set()


def _spawn(module: str, *arguments: str, keep: tuple[int, ...] = ()) -> Process:
    """A child in a group of its own: Ctrl-C reaches only us, and we end the whole group."""
    # The child must import this very copy of the product, whatever folder it starts in.
    paths = [str(Path(__file__).parent.parent), *filter(None, [os.environ.get("PYTHONPATH")])]
    return subprocess.Popen(  # noqa: S603
        [sys.executable, "-P", "-m", module, *arguments],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)},
        stdin=subprocess.DEVNULL,
        pass_fds=keep,
        start_new_session=True,
        preexec_fn=_end_with_parent if sys.platform == "linux" else None,
    )


def _end_with_parent() -> None:
    ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGTERM)


def health_at(port: int) -> str:
    """What `/healthz` says, or nothing if the server does not answer yet."""
    connection = http.client.HTTPConnection(HOST, port, timeout=4)
    try:
        connection.request("GET", "/healthz")
        response = connection.getresponse()
        is_ours = response.getheader("Content-Type") == "text/plain"
        return response.read().decode().strip() if is_ours else f"pages: error {response.status}"
    except (OSError, http.client.HTTPException):
        return ""
    finally:
        connection.close()


def _end(*processes: Process) -> None:
    """A report that is cut short is made again at the next start."""
    for process in processes:
        process.terminate()
    for process in processes:
        with suppress(subprocess.TimeoutExpired):
            process.wait(_GRACE_SECONDS)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
