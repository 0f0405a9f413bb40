"""The PRQA’s rules for ducted emissions: the first kind of supplement."""

from factors.stacks.rules import StackRules

__all__ = ["StackRules"]
