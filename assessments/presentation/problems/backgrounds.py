"""What can be wrong with a map’s background."""

MESSAGES: dict[str, str] = {}
