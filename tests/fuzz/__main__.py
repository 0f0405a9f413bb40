"""Fuzzes each target in a process of its own, and exits 1 if anything is found."""

import subprocess
import sys
from argparse import ArgumentParser
from pathlib import Path

from tests.fuzz.targets import TARGETS

parser = ArgumentParser(prog="scripts/fuzz", description=__doc__)
parser.add_argument("targets", nargs="*", metavar="TARGET", help=f"of {', '.join(TARGETS)}")
parser.add_argument("--seconds", type=int, default=60, metavar="N", help="of CPU, for each target")
parser.add_argument("--folder", type=Path, default=Path("build/fuzz"), help="for what is kept")
parser.add_argument("--replay", type=Path, metavar="FILE", help="run one target on one input")
options = parser.parse_args()
if unknown := set(options.targets) - set(TARGETS):
    parser.error(f"no such target: {', '.join(sorted(unknown))}")
if options.replay:
    if len(options.targets) != 1:
        parser.error("--replay needs one target")
    TARGETS[options.targets[0]].check(options.replay.read_bytes())
    sys.exit()

failed = False
for name in options.targets or TARGETS:
    (folder := options.folder / name).mkdir(parents=True, exist_ok=True)
    command = [sys.executable, "-m", "tests.fuzz.engine", name, str(options.seconds), folder]
    with (folder / "log").open("w") as log:
        status = subprocess.call(command, stderr=log)
    if status not in (0, 3):
        print(f"{name}: stopped by a crash, a hang or a lack of memory. See {log.name}")
    failed |= status != 0
sys.exit(failed)
