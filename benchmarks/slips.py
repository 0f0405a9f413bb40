"""The search for slips: its speed, and how often it explains a figure that no slip gave."""

import time
from collections.abc import Iterator
from random import Random

from assessments.services.assessment import Assessment, assess
from assessments.services.parsing import parse
from assessments.services.slips import Inquiry
from benchmarks.dossiers import repeated_example
from benchmarks.measuring import Measure, report
from factors.shipped import DEFAULT_ID, shipped_edition


def _assessment() -> Assessment:
    return assess(parse(repeated_example(10)), shipped_edition(DEFAULT_ID))


def unrelated_figures(digits: int, rounds: int = 10) -> tuple[float, float, float]:
    """Seconds for 300 sources; the percentage given a slip, and given one with no caveat.

    Each figure is drawn between a thirtieth of the right one and thirty times it.
    """
    assessment, dice = _assessment(), Random(0)  # noqa: S311
    emitting = [each for each in assessment.emissions if each.pm10_g_h] * rounds
    figures = [float(f"{e.pm10_g_h * 30 ** dice.uniform(-1, 1):.{digits}g}") for e in emitting]
    began = time.process_time()
    found = [Inquiry(assessment, *pair).explanation for pair in zip(emitting, figures, strict=True)]
    seconds = (time.process_time() - began) / rounds
    named = [each for each in found if each.matches]
    firm = [each for each in named if not each.weak]
    return seconds, 100 * len(named) / len(found), 100 * len(firm) / len(found)


def measures() -> Iterator[Measure]:
    seconds, named, firm = unrelated_figures(digits=3)
    yield Measure("slips, 300 sources that all differ", seconds, 1, "s")
    note = f"{firm:.1f} % with no caveat"
    yield Measure("slips named for an unrelated figure of three digits", named, 10, "%", note)


if __name__ == "__main__":
    report(measures())
