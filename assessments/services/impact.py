"""What another edition does to a dossier, and which of its numbers do it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from assessments.services.assessment import Assessment
from assessments.services.emission import Emission
from assessments.services.working import Figure, Step, settled
from factors.cells import CellPath, path_of_constant
from factors.edition import Constant


@dataclass(frozen=True)
class Cause:
    """`path` is the number's cell in the later edition."""

    path: CellPath
    old: float | None
    new: float


def differs(before: Assessment, after: Assessment) -> bool:
    return before.verdict != after.verdict or bool(
        settled(after.total.pm10_g_h - before.total.pm10_g_h)
    )


def causes_of(before: Assessment, after: Assessment) -> list[Cause]:
    """For one dossier under two editions. Those of the sources that move most come first."""
    moved = Counter[Cause]()
    for old, new in zip(before.emissions, after.emissions, strict=True):
        if effect := abs(settled(new.pm10_g_h - old.pm10_g_h)):
            moved.update(dict.fromkeys(_of_source(new, before), effect))
    of_verdict = _of_verdict(before, after) if before.verdict != after.verdict else ()
    return list(dict.fromkeys([*(cause for cause, _effect in moved.most_common()), *of_verdict]))


def _constants(figure: Figure) -> Iterator[Constant]:
    if isinstance(figure, Constant):
        yield figure
    elif isinstance(figure, Step):
        for each in figure.inputs:
            yield from _constants(each)


def _of_source(new: Emission, before: Assessment) -> Iterator[Cause]:
    for constant in _constants(new.hourly["pm10"]):
        was = before.edition.constants.get(constant.key)
        if not was or was.value != constant.value:
            yield Cause(path_of_constant(constant.key), was.value if was else None, constant.value)


def _of_verdict(before: Assessment, after: Assessment) -> Iterator[Cause]:
    """A band that has moved shows as the other threshold that it brings."""
    for old, new in zip(before.comparisons, after.comparisons, strict=True):
        if old.verdict == new.verdict:
            continue
        limits = ["limit.view_angle_deg"] * (old.surrounded != new.surrounded)
        if len(old.terms) != len(new.terms):
            limits.append("limit.area_side_m")
        else:
            for was, now in zip(old.terms, new.terms, strict=True):
                for first, second in (
                    (was.cell.lower, now.cell.lower),
                    (was.cell.upper, now.cell.upper),
                ):
                    if first.value != second.value:
                        yield Cause(path_of_constant(second.key), first.value, second.value)
        for key in limits:
            if (value := before.edition.number(key)) != after.edition.number(key):
                yield Cause(path_of_constant(key), value, after.edition.number(key))
