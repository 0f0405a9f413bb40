"""The parts of a finding's message."""

from typing import NamedTuple


class Wording(NamedTuple):
    """`seen` is said for each case, the rest for the first. `unit` is that of their numbers.

    A warning's English `seen` is hashed into the mark by which an officer accepts its answer, so
    rewording it reopens every such acceptance. `why` cites the guideline, unless `seen` does.
    """

    title: str
    seen: str | dict[str, str]
    why: str | dict[str, str]
    action: str
    unit: str = ""
