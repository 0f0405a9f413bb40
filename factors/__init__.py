"""Editions of the method: every number that the calculation uses, with its reference."""
