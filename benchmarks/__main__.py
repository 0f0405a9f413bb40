"""Runs benchmarks by name, each in a process of its own. Exits 1 if one misses a goal or fails."""

import argparse
import subprocess
import sys
import time

from benchmarks.postgres import PERMITS, filled_region

# Each is a module of this package, which exits 1 on a missed goal.
BENCHMARKS = (
    "calculation",
    "margins",
    "plans",
    "pdf",
    "workbook",
    "weather",
    "signatures",
    "slips",
    "limits",
    "pages",
    "crowding",
    "libreoffice",
    "scaling",
)
# These work on a copy of the region's database.
IN_THE_REGION = ("office", "neighbours", "inventory", "load")


def run(name: str, *arguments: str) -> bool:
    print(f"== {name}", flush=True)
    began = time.perf_counter()
    status = subprocess.call([sys.executable, "-m", f"benchmarks.{name}", *arguments])
    print(f"   ({time.perf_counter() - began:.0f} s)", flush=True)
    return status == 0


def main() -> None:
    every = (*BENCHMARKS, *IN_THE_REGION)
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"by default: {' '.join(every)}")
    parser.add_argument(
        "--keep", action="store_true", help="use the region that an earlier run kept, or keep this"
    )
    parser.add_argument("--permits", type=int, default=PERMITS, help="the size of the region")
    options = parser.parse_args()
    if unknown := [name for name in options.names if name not in every]:
        parser.error(f"no benchmark is named {unknown[0]}: choose from {', '.join(every)}")
    names = options.names or every
    missed = [name for name in names if name in BENCHMARKS and not run(name)]
    if regional := [name for name in names if name in IN_THE_REGION]:
        with filled_region(options.permits, keep=options.keep) as region:
            missed += [name for name in regional if not run(name, "--region", region)]
    if missed:
        sys.exit(f"Missed or failed: {', '.join(missed)}")


if __name__ == "__main__":
    main()
