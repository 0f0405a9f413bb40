"""Limits on how often something may be asked, and on how many costly requests run at once."""
