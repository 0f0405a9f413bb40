"""The HTTP API. It holds no rule of its own: it calls what the pages call."""
