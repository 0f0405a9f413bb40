"""The regional plan’s rules for ducted emissions, as part of an edition."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any

from factors.stacks.rules import StackRules

__all__ = ["StackRules", "prqa_rules"]


@cache
def prqa_rules() -> StackRules:
    """Those of the 2018 plan. They come with the release, and are read when first needed."""
    content: dict[str, Any] = {}
    for name in ("rules", "substances", "categories"):
        part = files("factors") / "editions" / "stacks" / f"{name}.toml"
        content |= tomllib.loads(part.read_text(encoding="utf-8"))
    return StackRules.model_validate(content)
