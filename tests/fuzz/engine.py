"""One target under atheris. It goes on after a failure, and keeps one input for each place."""

import os
import sys
import traceback
from pathlib import Path
from random import Random

import atheris

FOUND = 3
_HANG_SECONDS, _MEMORY_MB, _INPUT_BYTES = 120, 2048, 1 << 20


def cpu_seconds():
    return sum(os.times()[:4])  # With the children, which convert workbooks.


def fuzz(name, target, seconds, folder):
    places, runs, accepted, seeds = set(), 0, 0, target.seeds()
    sound, origin = list(seeds), None
    (corpus := folder / "corpus").mkdir(exist_ok=True)
    for number, seed in enumerate(sound):
        (corpus / f"seed-{number}").write_bytes(seed)
    end = cpu_seconds() + seconds

    def keep(content, error):
        frames = traceback.extract_tb(error.__traceback__)
        last = [each for each in frames if each.filename.startswith(str(Path.cwd()))][-1]
        place = f"{type(error).__name__}-{Path(last.filename).stem}-{last.lineno}"
        if place not in places:
            places.add(place)
            (folder / place).write_bytes(content)
            traceback.print_exception(error)
            print(f"{folder / place}: {str(error)[:200]}", flush=True)

    def run(content):
        nonlocal runs, accepted
        runs += 1
        try:
            if target.check(content):
                accepted += 1
                if origin is not None:  # So that odd values pile up in an input that is sound.
                    sound[origin] = content
        except Exception as error:
            keep(content, error)
        if cpu_seconds() > end:  # libFuzzer's own limit is on wall time.
            print(f"{name}: {runs} inputs, {accepted} accepted, {len(places)} failures", flush=True)
            os._exit(FOUND if places else 0)

    def mutate(content, most, seed):
        """libFuzzer's inputs are mostly refused ones, whose changes never reach the calculation."""
        nonlocal origin
        dice = Random(seed)
        if (origin := dice.randrange(len(sound)) if dice.random() < 0.7 else None) is not None:
            content = seeds[origin] if dice.random() < 0.02 else sound[origin]
        if dice.random() < target.share_of_bytes:
            return atheris.Mutate(content, min(most, 2 * len(content) + 20))
        try:
            return target.mutate(content, dice)[:most]
        except target.malformed:
            return dice.choice(seeds)

    limits = {"timeout": _HANG_SECONDS, "rss_limit_mb": _MEMORY_MB, "max_len": _INPUT_BYTES}
    flags = [f"-{key}={value}" for key, value in limits.items()]
    flags += ["-mutate_depth=1", "-cross_over=0", "-len_control=0", f"-artifact_prefix={folder}/"]
    atheris.Setup([name, str(corpus), *flags], run, custom_mutator=mutate)
    atheris.Fuzz()


def main(name, seconds, folder):
    with atheris.instrument_imports(include=["assessments", "factors", "polveri"]):
        from tests.fuzz.targets import TARGETS

        target = TARGETS[name]
        target.check(target.seeds()[0])  # Much of the product is imported when first used.
    fuzz(name, target, int(seconds), Path(folder))


if __name__ == "__main__":
    main(*sys.argv[1:])
