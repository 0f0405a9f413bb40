"""Jobs for a real child, which imports them from here. They need no database."""

import os
import signal
import tempfile
import time


def quick(job, progress):
    progress(50)


def endless(job, progress):
    """It never calls back after this, as a library deep in its work does not."""
    tempfile.mkstemp()
    progress(30)
    time.sleep(600)


def greedy(job, progress):
    held = []
    for _ in range(100):
        held.append(b"x" * 10_000_000)
        time.sleep(0.01)


def fatal(job, progress):
    os.kill(os.getpid(), signal.SIGKILL)


def wrong(job, progress):
    raise ZeroDivisionError
