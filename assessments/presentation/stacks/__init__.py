"""Stacks and their checks, in words."""
