"""The kinds of supplement, and those that come with the product."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any, NamedTuple

from factors.number_set import Supplement
from factors.stacks import StackRules


class Shipped(NamedTuple):
    """`folder` is under `editions`, and its TOML files make one table."""

    kind: str
    folder: str


KINDS: dict[str, type[Supplement]] = {StackRules.kind: StackRules}
# The oldest first. To correct a number, ship another: filed reports rest on these.
SHIPPED = {"prqa-2018-stacks": Shipped(StackRules.kind, "stacks")}


@cache
def shipped_supplement(code: str) -> Supplement:
    """It is read when first needed."""
    content: dict[str, Any] = {"id": code, "origin": "shipped"}
    for part in (files("factors") / "editions" / SHIPPED[code].folder).iterdir():
        if part.name.endswith(".toml"):
            content |= tomllib.loads(part.read_text(encoding="utf-8"))
    return KINDS[SHIPPED[code].kind].model_validate(content)


def first_supplement(kind: str) -> Supplement:
    """What a dossier means if it names none, and the model of what the code reads."""
    return shipped_supplement(next(code for code, each in SHIPPED.items() if each.kind == kind))
