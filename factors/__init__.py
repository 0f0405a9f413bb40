"""Editions of the method and their supplements: every number in use, with its reference."""
