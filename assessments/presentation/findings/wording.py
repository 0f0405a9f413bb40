"""The parts of a finding's message."""

from typing import NamedTuple


class Wording(NamedTuple):
    """`seen` is said for each case, the rest for the first. `unit` is that of their numbers.

    `why` cites the guideline, unless `seen` does.
    """

    title: str
    seen: str | dict[str, str]
    why: str | dict[str, str]
    action: str
    unit: str = ""
