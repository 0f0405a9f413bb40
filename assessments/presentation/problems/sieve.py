"""What can be wrong with a sieve analysis."""

MESSAGES: dict[str, str] = {}
