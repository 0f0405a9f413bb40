"""What can be wrong with a GIS or CAD file."""

MESSAGES: dict[str, str] = {}
