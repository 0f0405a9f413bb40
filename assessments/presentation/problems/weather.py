"""What can be wrong with a weather file."""

MESSAGES: dict[str, str] = {}
