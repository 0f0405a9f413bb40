"""Limits on how often something may be asked, counted in the database for all processes."""
