"""What a library might do in a child process. `main` does the one that it is asked for."""

import json
import os
import signal
import sys
import time
from pathlib import Path


def main(output, name, *arguments):
    globals()[name](output, *arguments)


def look_around(output, *arguments):
    print("A library's chatter.", flush=True)
    files = {path.name: path.read_text() for path in Path().iterdir()}
    seen = {"arguments": arguments, "files": files, "environment": dict(os.environ)}
    output.write(json.dumps(seen | {"folder": str(Path.cwd()), "modules": [*sys.modules]}).encode())


def lines(output):
    output.write(b"".join(b"%d" % number * 30_000 + b"\n" for number in range(20)))


def _begin(output):
    output.write(b"%d\nhalf a li" % os.getpid())
    output.flush()


def spin(output):
    _begin(output)
    sum(range(10**15))  # One call, in which Python handles no signal.


def spin_without_the_timer(output):
    signal.setitimer(signal.ITIMER_PROF, 0)
    spin(output)


def sleep(output):
    signal.alarm(0)
    _begin(output)
    time.sleep(600)


def close_and_sleep(output):
    signal.alarm(0)
    _begin(output)
    output.close()
    time.sleep(600)


def swell(output):
    _begin(output)
    bytes(500 * 1024**2)


def crash(output):
    _begin(output)
    os.abort()


def flood(output):
    while True:
        output.write(bytes(1000))


def fail(output):
    raise LookupError("our own mistake")
