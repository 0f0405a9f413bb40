"""What stops a calculation. Like findings, problems leave as a code with parameters."""

from dataclasses import dataclass, field
from typing import Any

Path = tuple[str | int, ...]

# A draft may have these, and still be stored, downloaded and uploaded again.
GAPS = frozenset(
    {"missing", "one_of", "no_activity", "needs_density", "no_distance", "area_in_no_group"}
)


@dataclass(frozen=True)
class Problem:
    path: Path
    code: str
    params: dict[str, Any] = field(default_factory=dict)

    @property
    def is_gap(self) -> bool:
        """Whether something is still to be filled in, as opposed to wrong."""
        return self.code in GAPS

    @property
    def location(self) -> str:
        """The path as the file format writes it: `sources[2].rate.value`."""
        parts = (f"[{part}]" if isinstance(part, int) else f".{part}" for part in self.path)
        return "".join(parts).removeprefix(".")

    def under(self, *prefix: str | int) -> "Problem":
        return Problem(prefix + self.path, self.code, self.params)


class InvalidInput(ValueError):
    def __init__(self, *problems: Problem) -> None:
        super().__init__("; ".join(f"{p.location}: {p.code}" for p in problems))
        self.problems = problems
