"""Runs each case, or those whose names start as given, in a child whose memory is capped.

It prints a line of JSON for each: what was said, and what the refusal cost.
"""

import json
import os
import resource
import sys
import time
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory

from assessments.exchange.editions import BadEdition
from assessments.presentation.problems import located_message
from assessments.presentation.writer import Writer
from assessments.services.problems import InvalidInput
from tests.limits.cases import CASES, assessed
from tests.limits.files import MB, dossier

CAP_BYTES = 400 * MB  # Beyond what the idle program has. The file itself counts.
_ENDLESS_SECONDS = 60


def _forked(work, *arguments):
    """The child's status. A fork, since each import of the readers would take a second."""
    if not (child := os.fork()):
        try:
            work(*arguments)
        finally:
            os._exit(bool(sys.exception()))
    return os.waitpid(child, 0)[1]


def _memory(field):
    status = Path("/proc/self/status").read_text()
    return 1024 * int(status.partition(f"{field}:")[2].split()[0])


def _said(case, content):
    writer = Writer("en")
    try:
        case.read(content)
    except InvalidInput as error:
        return "\n".join(located_message(each, writer) for each in error.problems[:50])
    except BadEdition as error:
        return "\n".join(error.messages(writer))
    except Exception as error:
        return f"It raised {error!r:.200}."
    return "It was accepted."


def _refuse(name, path):
    caps = {
        resource.RLIMIT_AS: _memory("VmSize") + CAP_BYTES,
        resource.RLIMIT_CPU: _ENDLESS_SECONDS,
        resource.RLIMIT_CORE: 0,
    }
    for kind, cap in caps.items():
        resource.setrlimit(kind, (cap, resource.getrlimit(kind)[1]))
    idle, began = _memory("VmRSS"), time.process_time()
    said = _said(CASES[name], path.read_bytes())
    seconds = time.process_time() - began + sum(os.times()[2:4])
    cost = {"seconds": seconds, "megabytes": (_memory("VmHWM") - idle) / 1e6}
    print(json.dumps({"name": name, "said": said} | cost), flush=True)


def main(starts):
    warnings.simplefilter("ignore")
    assessed(dossier())
    with TemporaryDirectory() as folder:
        path = Path(folder, "file")
        for name in (each for each in CASES if each.startswith(tuple(starts) or "")):
            assert not _forked(lambda case: path.write_bytes(case.make()), CASES[name]), name
            if status := _forked(_refuse, name, path):
                print(json.dumps({"name": name, "said": f"It ended with {status}."}), flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
