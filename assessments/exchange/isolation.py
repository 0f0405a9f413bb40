"""Running a library on a user's files, in a child process that has limits.

A few bytes can make a library ask for gigabytes, run for hours or crash, and only a process can be
stopped whatever it is doing. The child starts afresh, in a folder that holds only the given files,
with none of our secrets in its environment. What it gives back is bytes, for the caller to parse.
It is no sandbox: it keeps the user's rights, so each program shuts its own library's doors.
"""

import fcntl
import json
import math
import os
import resource
import selectors
import signal
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import IO, NamedTuple

_INHERITED = ("LD_LIBRARY_PATH", "PYTHONHOME", "GDAL_DATA", "PROJ_DATA")
_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1"}  # Each thread would reserve memory against the limit.
_BATCH_BYTES = 64 * 1024
_WRITTEN_BYTES = 64 * 1024**2  # Of one file, such as that of its complaints.
_GAVE_UP = 3  # An exit status. Python's own for an error are 1 and 2.


class Limits(NamedTuple):
    """`cpu_seconds` count once the program is loaded. `memory_bytes` is its address space."""

    cpu_seconds: float
    clock_seconds: float
    memory_bytes: int
    output_bytes: int


class Stopped(Exception):
    """The child passed a limit, or crashed. A program raises it to give up on a file."""


class TooMuchOutput(Stopped):
    pass


@contextmanager
def running(
    program: str,
    arguments: Sequence[str],
    files: Mapping[str, bytes],
    limits: Limits,
    environment: Mapping[str, str] | None = None,
) -> Iterator[Iterator[bytes]]:
    """The output of `main(output, *arguments)` in the module `program`, as it comes.

    Each batch is whole lines. Reading may raise `Stopped`, or `RuntimeError` if the program itself
    is at fault. The names of `files` become paths, so they must be ours and never a user's.
    """
    order = json.dumps([program, list(arguments), limits])
    with TemporaryDirectory(prefix="polveri-child-") as folder, TemporaryFile() as complaints:
        for name, content in files.items():
            Path(folder, name).write_bytes(content)
        with subprocess.Popen(  # noqa: S603
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()", order],
            cwd=folder,
            env={**_environment(folder), **(environment or {})},
            stdin=subprocess.PIPE,  # Never written to: see `_end_with_parent`.
            stdout=subprocess.PIPE,
            stderr=complaints,
        ) as child:
            try:
                yield _output(child, limits, complaints)
            finally:
                child.kill()


def _environment(folder: str) -> dict[str, str]:
    paths = [Path(__file__).parents[2], *(Path(each).absolute() for each in sys.path)]
    own = {"PYTHONPATH": os.pathsep.join(map(str, paths)), "TMPDIR": folder}
    return {key: os.environ[key] for key in _INHERITED if key in os.environ} | _ONE_THREAD | own


def _output(
    child: subprocess.Popen[bytes], limits: Limits, complaints: IO[bytes]
) -> Iterator[bytes]:
    assert child.stdout
    deadline, room = time.monotonic() + limits.clock_seconds, limits.output_bytes
    begun = bytearray()  # A line whose end has not come.
    for chunk in _chunks(child.stdout, deadline):
        if (room := room - len(chunk)) < 0:
            raise TooMuchOutput
        lines, end, rest = chunk.rpartition(b"\n")
        if end:
            yield b"".join([begun, lines, end])
            begun.clear()
        begun += rest
    try:
        status = child.wait(deadline - time.monotonic())
    except subprocess.TimeoutExpired:
        raise Stopped from None
    if status < 0 or status == _GAVE_UP:  # A crash or a limit ends it by a signal.
        raise Stopped
    if status:
        complaints.seek(max(0, complaints.seek(0, os.SEEK_END) - 2000))
        raise RuntimeError(complaints.read().decode(errors="replace"))
    if begun:
        yield bytes(begun)


def _chunks(pipe: IO[bytes], deadline: float) -> Iterator[bytes]:
    with selectors.DefaultSelector() as selector:
        selector.register(pipe, selectors.EVENT_READ)
        while (left := deadline - time.monotonic()) > 0 and selector.select(left):
            if not (chunk := os.read(pipe.fileno(), _BATCH_BYTES)):
                return
            yield chunk
    raise Stopped


def serve() -> None:
    """The child's side."""
    name, arguments, given = json.loads(sys.argv[1])
    limits = Limits(*given)
    _end_with_parent(limits.clock_seconds)
    output = os.fdopen(os.dup(1), "wb", _BATCH_BYTES)
    os.dup2(2, 1)  # What a library prints is no part of the answer.
    program = import_module(name)
    _confine(limits)
    try:
        program.main(output, *arguments)
        output.flush()
    except (Stopped, MemoryError):
        os._exit(_GAVE_UP)
    os._exit(0)  # Taking the objects apart would only spend the time that is left.


def _end_with_parent(clock_seconds: float) -> None:
    """A parent that is killed stops nobody, but its end of the pipe closes.

    That raises SIGIO, which ends a process on Linux. Elsewhere the alarm does, later.
    """
    fatal = {signal.SIGIO, signal.SIGALRM, signal.SIGPROF}
    for each in fatal:  # The parent may have ignored or blocked them, and that is inherited.
        signal.signal(each, signal.SIG_DFL)
    signal.pthread_sigmask(signal.SIG_UNBLOCK, fatal)
    signal.alarm(math.ceil(clock_seconds))
    fcntl.fcntl(0, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(0, fcntl.F_SETFL, os.O_ASYNC | os.O_NONBLOCK)
    with suppress(BlockingIOError):
        if not os.read(0, 1):  # It closed before we listened.
            os._exit(_GAVE_UP)


def _confine(limits: Limits) -> None:
    """The timer is exact. The limit on CPU is in whole seconds, but cannot be taken back."""
    signal.setitimer(signal.ITIMER_PROF, limits.cpu_seconds)
    most = {
        resource.RLIMIT_CPU: math.ceil(time.process_time() + limits.cpu_seconds),
        resource.RLIMIT_AS: limits.memory_bytes,
        resource.RLIMIT_FSIZE: _WRITTEN_BYTES,
        resource.RLIMIT_CORE: 0,
    }
    for kind, limit in most.items():
        with suppress(ValueError):  # A lower limit is in force, or the system has none such.
            resource.setrlimit(kind, (limit, limit))
