"""Personal tokens, with which a program acts as its user through the API."""
