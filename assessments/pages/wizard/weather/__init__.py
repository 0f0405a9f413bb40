"""Wind and rain from a station’s files."""
