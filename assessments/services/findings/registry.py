"""The mechanism of findings. A check is a function that yields a subject and parameters."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

from assessments.services.figures import Figures
from assessments.services.keys import Key
from assessments.services.working import settled

Level = Literal["error", "warning", "note"]
About = Literal["source", "area", "receptor", "stack", "site"]
Hits = Iterator[tuple[str | None, dict[str, Any]]]
LEVELS: tuple[Level, ...] = ("error", "warning", "note")
_NO_FACTS = ("key", "table", "reference", "why", "inquiry")  # Places, and explanations.


@dataclass(frozen=True)
class Check:
    """`step` is where the wizard shows the finding. None means the step of its source."""

    code: str
    level: Level
    about: About
    step: int | None
    run: Callable[[Figures], Hits]


@dataclass
class Finding:
    """One code and subject. `cases` holds the parameters of each time that the check hit.

    `recorded` is the message that it was submitted with, where this release would say otherwise.
    """

    check: Check
    subject: str | None
    cases: list[dict[str, Any]]
    recorded: str = ""

    @property
    def code(self) -> str:
        return self.check.code

    @property
    def level(self) -> Level:
        return self.check.level

    @property
    def key(self) -> Key:
        """The input to look at first. A case names a `field` of the subject, or any `key`."""
        first = self.cases[0]
        owner: Key = (f"{self.check.about}s", self.subject) if self.subject else ()
        parts = (int(p) if p.isdigit() else p for p in first.get("field", "").split(".") if p)
        return tuple(first.get("key") or (*owner, *parts))

    @property
    def facts(self) -> list[dict[str, Any]]:
        """What it found, with no words, as JSON can hold it."""
        return [
            {name: _fact(value) for name, value in case.items() if name not in _NO_FACTS}
            for case in self.cases
        ]


def _fact(value: Any) -> Any:
    """A figure counts to the digits that a message shows. An object gives its `identity`."""
    if isinstance(value, float | int):
        return f"{value:.4g}"
    return value if value is None or isinstance(value, str) else value.identity


CHECKS: dict[str, Check] = {}


def check(
    level: Level, about: About, step: int | None = None
) -> Callable[[Callable[[Figures], Hits]], Check]:
    """Register a check. The function's name is the finding's code."""

    def register(run: Callable[[Figures], Hits]) -> Check:
        CHECKS[run.__name__] = Check(run.__name__, level, about, step, run)
        return CHECKS[run.__name__]

    return register


def findings_of(figures: Figures) -> list[Finding]:
    """Errors first, then warnings, then notes."""
    found: dict[tuple[str, str | None], Finding] = {}
    for each in sorted(CHECKS.values(), key=lambda each: LEVELS.index(each.level)):
        for subject, params in each.run(figures):
            finding = found.setdefault((each.code, subject), Finding(each, subject, []))
            if params not in finding.cases:
                finding.cases.append(params)
    return list(found.values())


def off_by(first: float, second: float, percent: float, of: float) -> bool:
    """Whether two values differ by more than a percentage of a third."""
    return settled(abs(first - second) - of * percent / 100) > 0
